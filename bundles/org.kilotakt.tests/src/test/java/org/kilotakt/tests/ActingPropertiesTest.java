package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.EnumerationChecks.CLOSE;
import static org.kilotakt.tests.EnumerationChecks.MOST_SCHEDULES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Method;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Study;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.local.DraftSchedule;
import org.kilotakt.study.conflict.ConflictFinder;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.rolling.WindowPlan;

/** Conflicts, baselines, re-planning, rolling and exports on random tiny plans. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ActingPropertiesTest {
    private static Path folder;

    @BeforeContainer
    static void makeFolder() throws IOException {
        folder = Files.createTempDirectory(Path.of("target"), "acting");
    }

    /** By a list of all schedules, which knows nothing of the solver. */
    @Property(tries = 200, seed = "1", maxDiscardRatio = 40)
    void aConflictHasNoScheduleButHasOneWithoutAnyOfItsStatements(@ForAll long seed) {
        PlanFile file = Plans.random(seed, true);
        String text = Plans.textOf(file);
        Assume.that(Plans.solve(text).runs().get(0).status() == Status.INFEASIBLE);
        Plan plan = Plans.plan(text);
        Conflict conflict = Plans.solve(file, Plans.exactly().withRemarks(true))
                .runs()
                .get(0)
                .remarks()
                .conflict();
        assertThat(conflict).as(text).isNotNull();
        assertThat(conflict.minimal()).as(text).isTrue();
        Enumeration clashing =
                new Enumeration(ConflictFinder.keeping(plan, conflict, any -> true), plan.objectives(), MOST_SCHEDULES);
        Assume.that(clashing.size() <= MOST_SCHEDULES);
        Assume.that(
                new Enumeration(ConflictFinder.keeping(plan, conflict, any -> false), plan.objectives(), MOST_SCHEDULES)
                                .size()
                        <= MOST_SCHEDULES);
        assertThat(clashing.points()).as(text + conflict).isEmpty();
        for (Conflict.Statement member : conflict.statements()) {
            assertThat(new Enumeration(ConflictFinder.keeping(plan, conflict, each -> each != member)).hasSchedule())
                    .as(text + member)
                    .isTrue();
        }
        Statistics.label("conflict")
                .collect(conflict.statements().size() > 1)
                .coverage(coverage -> coverage.check(true).count(count -> count >= 10));
    }

    @Property(tries = 400, seed = "2", maxDiscardRatio = 40)
    void arithmeticNeverWarnsOfAPlanThatHasASchedule(@ForAll long seed) {
        PlanFile file = Plans.random(seed, false);
        Assume.that(
                file.check().stream().anyMatch(warning -> warning.message().matches(".* needs? at least .* h on .*")));
        assertThat(Plans.solve(file, Plans.exactly()).runs().get(0).status())
                .as(Plans.textOf(file))
                .isEqualTo(Status.INFEASIBLE);
    }

    @Property(tries = 60, seed = "3", maxDiscardRatio = 10)
    void aScheduleWithAPriceHasABaseline(@ForAll long seed) {
        PlanFile file = Plans.random(seed, false);
        Run run = Plans.solve(file, Plans.exactly().withRemarks(true)).runs().get(0);
        Assume.that(run.solution() != null && run.solution().backdrop().price().max() > 0);
        assertThat(run.remarks().baseline()).as(Plans.textOf(file)).isNotNull();
    }

    /** The audit checks each schedule for what is held, and the solver's count of moved work. */
    @Property(tries = 200, seed = "4", maxDiscardRatio = 10)
    void replanningFindsTheBestOfTheSchedulesThatKeepTheAnchor(@ForAll long seed) throws IOException {
        PlanFile file = Plans.random(seed, seed % 2 == 0);
        String text = Plans.textOf(file);
        Result other = Plans.solve(text.replace("optimize x", "optimize y"));
        Assume.that(other.runs().get(0).solution() != null);
        Plan plan = Plans.plan(text);
        Random random = new Random(seed);
        List<String> names = Stream.of(
                        plan.machines().stream().map(Machine::name),
                        plan.jobs().stream().map(Job::name),
                        plan.products().stream().map(Product::name),
                        plan.steeredAssets().stream())
                .flatMap(each -> each)
                .toList();
        SolveOptions options = Plans.exactly()
                .withReplanning(Replanning.from(Plans.saved(other, folder))
                        .at(plan.timeline().clock(random.nextInt(plan.slots())))
                        .withPins(names.stream()
                                .filter(any -> random.nextInt(6) == 0)
                                .toList())
                        .withChangeCost(random.nextInt(3)));
        StudyRequest request = Plans.request(file, options);
        Objective objective = ((Study.Optimize) request.study()).objectives().get(0);
        String context = text + request.plan().anchor();
        Run run = Plans.solve(file, options.withMethods(Set.of(Method.MIP)))
                .runs()
                .get(0);
        assertThat(run.status()).as(context).isEqualTo(Status.OPTIMAL);
        double best = objective.sign() * run.value();
        assertThat(best)
                .as(context)
                .isLessThanOrEqualTo(objective
                                .toMinimize()
                                .valueFor(other.runs()
                                        .get(0)
                                        .solution()
                                        .assessment()
                                        .measures())
                        + CLOSE);
        Assume.that(request.plan().slots() <= Enumeration.MOST_SLOTS);
        if (seed % 2 == 0) {
            Enumeration all = new Enumeration(request.plan(), List.of(objective), MOST_SCHEDULES);
            if (all.size() <= MOST_SCHEDULES) {
                double listed = all.points().stream()
                        .mapToDouble(point -> point[0])
                        .min()
                        .orElseThrow();
                assertThat(best).as(context).isCloseTo(listed, within(CLOSE));
            }
        }
        double searched = objective.sign()
                * Plans.solve(file, options.withMethods(Set.of(Method.LOCAL)).withWorkLimit(0.02))
                        .runs()
                        .get(0)
                        .value();
        assertThat(searched).as(context).isGreaterThanOrEqualTo(best - CLOSE);
        Statistics.label("searched")
                .collect(DraftSchedule.of(request.plan()).isPresent() && searched < best + CLOSE)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 50));
    }

    @Property(tries = 150, seed = "5", maxDiscardRatio = 10)
    void replanningWithNothingChangedIsNeverWorseHoweverShortTheTime(@ForAll long seed) throws IOException {
        PlanFile file = Plans.random(seed, false);
        Result first = Plans.solve(file, Plans.exactly());
        Assume.that(first.runs().get(0).solution() != null);
        Timeline timeline = first.backdrop().timeline();
        Replanning again = Replanning.from(Plans.saved(first, folder))
                .at(timeline.clock(Math.floorMod(seed, timeline.slots() + 1)));
        assertThat(Plans.solve(file, Plans.exactly().withReplanning(again).withWorkLimit(0.001))
                        .runs()
                        .get(0)
                        .value())
                .as(Plans.textOf(file))
                .isCloseTo(first.runs().get(0).value(), within(CLOSE));
    }

    /** A study fails if the audit rejects the joined windows. */
    @Property(tries = 200, seed = "6", maxDiscardRatio = 10)
    void windowsJoinIntoAValidScheduleThatIsNoBetterThanTheOptimum(@ForAll long seed) {
        PlanFile file = Plans.random(seed, seed % 2 == 0);
        Plan plan = Plans.planOf(file);
        Assume.that(WindowPlan.obstacleIn(plan).isEmpty());
        Run whole = Plans.solve(file, Plans.exactly()).runs().get(0);
        Duration slot = plan.timeline().step();
        Run rolled = Plans.solve(
                        file,
                        Plans.exactly()
                                .withRollingHorizon(
                                        slot.multipliedBy(1 + Math.floorMod(seed >> 8, 2)),
                                        slot.multipliedBy(Math.floorMod(seed >> 16, 2))))
                .runs()
                .get(0);
        if (rolled.solution() != null) {
            double sign = plan.objectives().get(0).sign();
            assertThat(sign * rolled.value())
                    .as(Plans.textOf(file))
                    .isGreaterThanOrEqualTo(sign * whole.value() - CLOSE);
        } else if (whole.solution() != null) {
            assertThat(rolled.status()).as(Plans.textOf(file)).isEqualTo(Status.UNKNOWN);
        }
        Assume.that(whole.solution() != null);
        Statistics.label("rolled")
                .collect(rolled.solution() != null)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 90));
    }

    @Property(tries = 60, seed = "7", maxDiscardRatio = 10)
    void anExportedScheduleIsAuditedToTheSameBill(@ForAll long seed) throws IOException, PlanException {
        PlanFile file = Plans.random(seed, false);
        Result result = Plans.solve(file, Plans.exactly());
        Solution solution = result.runs().get(0).solution();
        Assume.that(solution != null);
        Exported.write(result, folder, "plan");
        for (Path schedule : List.of(
                folder.resolve("plan.schedule.xlsx"), folder.resolve("plan.dispatch"), Plans.saved(result, folder))) {
            Review review = Kilotakt.create().audit(file, SolveOptions.defaults(), schedule, null);
            assertThat(review.violations()).as(Plans.textOf(file)).isEmpty();
            assertThat(review.assumptions()).as(Plans.textOf(file)).isEmpty();
            assertThat(review.solution().assessment().bill())
                    .as(Plans.textOf(file))
                    .usingRecursiveComparison()
                    .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-7, Double.class)
                    .isEqualTo(solution.assessment().bill());
        }
    }
}
