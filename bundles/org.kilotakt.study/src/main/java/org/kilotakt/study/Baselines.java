package org.kilotakt.study;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Method;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;

/** Finds what a schedule's output would cost if it were made as early as possible. Schedules with the same output share one. */
final class Baselines {
    private static final Duration MOST_FOR_MOVING = Duration.ofSeconds(2);

    private final StudyRequest request;
    private final Plan plan;
    private final Map<List<Product>, Optional<Baseline>> found = new HashMap<>();

    Baselines(StudyRequest request) {
        this.request = request;
        plan = request.plan();
    }

    /** Whether anything in the plan that a schedule can steer has a price or emits. */
    static boolean matter(Plan plan) {
        Tariff tariff = plan.tariff();
        return Stream.of(tariff.buy(), tariff.emits()).anyMatch(profile -> profile.min() != 0 || profile.max() != 0)
                || !tariff.peaks().charges().isEmpty()
                || !plan.fuels().isEmpty();
    }

    Optional<Baseline> of(Solution solution, Budget.Slice slice) throws InterruptedException {
        Plan fixed = Deliveries.fixedAt(plan, solution.schedule());
        if (!found.containsKey(fixed.products())) {
            found.put(
                    fixed.products(),
                    solve(
                            Earliness.of(
                                    fixed, solution.assessment().flows().load().max()),
                            solution.schedule(),
                            slice));
        }
        return requireNonNull(found.get(fixed.products()));
    }

    private Optional<Baseline> solve(Plan early, Schedule own, Budget.Slice slice) throws InterruptedException {
        SolveSettings given = request.settings();
        SolveSettings settings = given.withSearch(0, given.threads(), given.seed(), EnumSet.allOf(Method.class));
        List<Objective> objectives = List.of(Earliness.OBJECTIVE);
        Board unseen = new Board("", snapshot -> {});
        Rolling rolling = request.rolling();
        Run run = rolling == null
                ? earliest(new Optimizer(early, objectives, settings, unseen), own, slice)
                : new RollingStudy(early, objectives, rolling, settings, unseen)
                        .run("", new Budget(slice.clock(), slice.most()));
        return Optional.ofNullable(run.solution()).map(solution -> {
            Assessment priced = Audit.assess(plan, solution.schedule());
            return new Baseline(priced.measures(), priced.bill(), run.status() == Status.OPTIMAL);
        });
    }

    /**
     * Where machines are nearly full, the same output is hard to hit from scratch. The search then moves the schedule itself
     * forward, but not at once: in a short time it keeps some of its regard for prices, and so understates the saving.
     */
    private static Run earliest(Optimizer optimizer, Schedule own, Budget.Slice slice) throws InterruptedException {
        List<Step> steps = List.of(Step.best(Earliness.OBJECTIVE));
        Instant halfway = new Budget(slice.clock(), slice.most()).slice(2).enough();
        Run run = optimizer.run(
                "", steps, new Budget.Slice(slice.clock(), Collections.min(List.of(slice.enough(), halfway)), halfway));
        if (run.solution() != null) {
            return run;
        }
        optimizer.startFrom(own);
        Run moved = optimizer.run(
                "",
                steps,
                new Budget(slice.clock(), slice.most()).atMost(MOST_FOR_MOVING).slice(1));
        Solution solution = moved.solution();
        return solution != null && solution.schedule().equals(own) && moved.status() != Status.OPTIMAL ? run : moved;
    }
}
