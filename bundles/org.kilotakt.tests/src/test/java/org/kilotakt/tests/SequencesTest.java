package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.sequence.Instance;

/** The search on sequences, alone. The audit confirms each schedule and its measures, or the solve fails. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SequencesTest {
    private static final double CLOSE = 1e-4;
    private static final SolveOptions ALONE = Plans.exactly().withMethods(Set.of(Method.SEQUENCE));

    /** The MIP's bound holds it from below, and its schedule holds the search's bound from above. */
    @Property(tries = 40, seed = "1")
    void itFindsAScheduleWhereTheMipDoesAndNeitherBeatsTheOthersBound(@ForAll long seed) {
        agreesWithTheMip(new RandomJobs(seed, false).text() + "study s = optimize x");
    }

    @Property(tries = 60, seed = "11", maxDiscardRatio = 20)
    void soItDoesOnAShopFloor(@ForAll long seed) {
        agreesWithTheMip(new RandomShopFloor(seed, false).text() + "study s = optimize x");
    }

    private static void agreesWithTheMip(String text) {
        // In finer slots the MIP would take seconds to begin.
        Assume.that(Plans.plan(text).timeline().slotHours() == 1);
        Run own = solve(text, ALONE.withWorkLimit(0.03));
        Run mip = solve(text, Plans.exactly().withMethods(Set.of(Method.MIP)).withWorkLimit(0.1));

        assertThat(valueOf(own)).as(text).isGreaterThanOrEqualTo(boundOf(mip) - CLOSE);
        assertThat(boundOf(own)).as(text).isLessThanOrEqualTo(valueOf(mip) + CLOSE);
        if (mip.solution() != null) {
            Statistics.label("found")
                    .collect(own.solution() != null)
                    .coverage(coverage -> coverage.check(true).percentage(share -> share > 95));
        }
    }

    @Property(tries = 40, seed = "2")
    void itPlansAgainAroundWhatIsFrozenPinnedOrClosed(@ForAll long seed) throws IOException {
        String text = new RandomJobs(seed, false).text() + "study s = optimize x";
        Assume.that(Plans.plan(text).timeline().slotHours() == 1);
        Result first = Plans.solve(Plans.file(text.replace("optimize x", "optimize y")), ALONE.withWorkLimit(0.01));
        Assume.that(first.runs().get(0).solution() != null);
        Random random = new Random(seed);
        boolean fails = random.nextBoolean();
        String changed = fails
                ? text.replace("machine m0 {", "window down = from 13:00 to 17:00\nmachine m0 { closed during down ")
                : text;
        SolveOptions again = ALONE.withWorkLimit(0.03)
                .withReplanning(Replanning.from(Plans.saved(first, Path.of("target")))
                        .at(first.backdrop().timeline().clock(random.nextInt(14)))
                        .withPins(Stream.of("m1", "j0", "j3")
                                .filter(any -> random.nextInt(4) == 0)
                                .toList())
                        .withChangeCost(random.nextInt(3)));

        Run run = solve(changed, again);
        Run mip = solve(changed, again.withMethods(Set.of(Method.MIP)).withWorkLimit(0.1));

        assertThat(valueOf(run)).as(changed).isGreaterThanOrEqualTo(boundOf(mip) - CLOSE);
        assertThat(boundOf(run)).as(changed).isLessThanOrEqualTo(valueOf(mip) + CLOSE);
        assertThat(fails
                        || Instance.of(Plans.request(Plans.file(changed), again).plan())
                                .isPresent())
                .as(changed)
                .isTrue();
        if (fails && mip.solution() != null) {
            Statistics.label("found")
                    .collect(run.solution() != null)
                    .coverage(coverage -> coverage.check(true).percentage(share -> share > 85));
        }
    }

    /** 3 h of 10 kW go into the two hours at 1 EUR and one at 5: 70 EUR. The battery covers 5 kWh of that one at 1: 50. */
    @Example
    void theBatteryIsDispatchedForTheSchedule() {
        Run run = solve(Plans.HORIZON.formatted(5) + """
                tariff t { buy at [9, 1, 1, 5, 9] EUR/kWh }
                battery store { capacity 5 kWh  power 5 kW  efficiency 100 % }
                machine m
                job j { operation on m takes 3 h power 10 kW }
                objective cost = minimize energy_cost""", ALONE.withWorkLimit(0.1));

        assertThat(run.value()).isCloseTo(50, within(CLOSE));
    }

    /** Each of three jobs wants the hour at 1 EUR, which alone would bound the cost by 3. One machine has 1 + 4 + 6. */
    @Example
    void theBoundKnowsThatAMachineRunsOneOperationAtATime() {
        Run run = solve(Plans.HORIZON.formatted(5) + """
                tariff t { buy at [9, 1, 4, 6, 9] EUR/kWh }
                machine m
                job j { copies 3  operation on m takes 1 h power 1 kW }
                objective cost = minimize energy_cost""", ALONE.withWorkLimit(0.1));

        assertThat(run.value()).isCloseTo(11, within(CLOSE));
        assertThat(run.status()).isEqualTo(Status.OPTIMAL);
    }

    /** The dispatch rules overrun a horizon that is as short as it can be. */
    @Example
    void aPricedShopFitsAHorizonWithoutSlack() {
        Random random = new Random(1);
        StringBuilder shop =
                new StringBuilder("machine m0  machine m1  machine m2  machine m3  machine m4  machine m5\n");
        for (int job = 0; job < 10; job++) {
            shop.append("job j").append(job).append(" {");
            random.ints(0, 6)
                    .distinct()
                    .limit(6)
                    .boxed()
                    .toList()
                    .forEach(machine -> shop.append(
                            " operation on m%d takes %d h power 1 kW".formatted(machine, 1 + random.nextInt(20))));
            shop.append(" }\n");
        }
        int least = (int) Plans.best(600, shop + "objective length = minimize makespan");

        Run run = solve(
                Plans.HORIZON.formatted(least) + shop
                        + "tariff t { buy at 1 EUR/kWh }\nobjective cost = minimize energy_cost",
                ALONE.withWorkLimit(1));

        assertThat(run.solution()).isNotNull();
    }

    /** The shortest order, b before a, takes 5 h. With a's deadline it takes 4 + 1 + 4. */
    @Example
    void aDeadlineHoldsWhileTheMakespanIsShortened() {
        Run run = solve(Plans.HORIZON.formatted(20) + """
                machine m  machine n
                job a { operation on m takes 4 h  deadline 2025-03-17 04:00 }
                job b { operation on m takes 1 h  operation on n takes 4 h }
                objective length = minimize makespan""", ALONE.withWorkLimit(0.05));

        assertThat(run.value()).isEqualTo(9);
    }

    /** Its timetable would have 16 million variables. */
    @Example
    void aShopBeyondTheLimitOfTheTimetableIsSolvedButNotGenerated() {
        String jobs = IntStream.range(0, 200)
                .mapToObj(job -> "job j%d { operation on a takes %d min power 5 kW  operation on b takes 30 min }\n"
                        .formatted(job, 20 + job))
                .collect(Collectors.joining());
        PlanFile file = Plans.file("""
                horizon from 2025-03-17 00:00 for 28 d step 1 min zone "UTC"
                window day = from 06:00 to 22:00
                tariff t { buy at if day then 30 ct/kWh else 10 ct/kWh }
                machine a  machine b
                objective cost = minimize energy_cost
                """ + jobs);

        Run run = Plans.solve(file, Plans.exactly().withWorkLimit(0.3)).runs().get(0);

        // 23,900 minutes at 5 kW, of which at most 13,440 fit into the nights.
        assertThat(run.bound()).isCloseTo(5 * (13_440 * 0.1 + 10_460 * 0.3) / 60, within(0.01));
        assertThat(run.value()).isLessThan(1.05 * run.bound());
        assertThatThrownBy(() -> file.generate(Target.MPS, SolveOptions.defaults()))
                .isInstanceOf(PlanException.class)
                .hasMessageContaining("choices");
    }

    @Example
    void aWorkLimitRepeatsExactly() {
        PlanFile plan = Plans.file(Plans.example("job-shop"));

        assertThat(Plans.solve(plan, ALONE.withWorkLimit(0.1)).runs())
                .isEqualTo(Plans.solve(plan, ALONE.withWorkLimit(0.1)).runs());
    }

    private static Run solve(String text, SolveOptions options) {
        try {
            return Plans.solve(Plans.file(text), options).runs().get(0);
        } catch (AssertionError e) {
            throw new AssertionError(text, e);
        }
    }

    private static double valueOf(Run run) {
        return Objects.requireNonNullElse(run.value(), Double.POSITIVE_INFINITY);
    }

    private static double boundOf(Run run) {
        return run.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : Objects.requireNonNullElse(run.bound(), Double.NEGATIVE_INFINITY);
    }
}
