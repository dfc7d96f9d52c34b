package org.kilotakt.study.rolling;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.Candidate;
import org.kilotakt.study.conflict.ConflictFinder;
import org.kilotakt.study.optimize.Optimizer;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.Referee;
import org.kilotakt.study.optimize.TimeBudget;

/** Solves a long horizon window by window. The schedule is audited as a whole, but nothing is proven about how good it is. */
public final class RollingStudy {
    private static final int MOST_STEPS_BACK = 4;

    /** About how many windows' time one may take before an easier one is tried in its place. */
    private static final double PATIENCE = 4;

    private final Plan plan;
    private final List<Objective> objectives;
    private final SolveSettings settings;
    private final ProgressPublisher progress;
    private final List<Rolling.Ends> windows;

    private record Attempt(Plan window, Run run) {}

    public RollingStudy(
            Plan plan,
            List<Objective> objectives,
            Rolling rolling,
            SolveSettings settings,
            ProgressPublisher progress) {
        this.plan = plan;
        this.objectives = objectives;
        this.settings = settings;
        this.progress = progress;
        windows = rolling.windowsOf(plan.timeline());
    }

    public Run run(String name, TimeBudget budget) throws InterruptedException {
        Deque<ScheduleSoFar> kept = new ArrayDeque<>(List.of(ScheduleSoFar.none(plan)));
        for (Rolling.Ends window : windows) {
            int wanted = window.kept();
            if (wanted <= kept.getFirst().end()) {
                continue;
            }
            int end = window.planned();
            Attempt first = attempt(kept.getFirst(), end, budget);
            Attempt attempt = first;
            // The windows before may have left too much to do, so ever more of them are planned again.
            for (int back = 1;
                    attempt.run().status() == Status.INFEASIBLE && kept.size() > 1 && back <= MOST_STEPS_BACK;
                    back *= 2) {
                IntStream.range(0, Math.min(back, kept.size() - 1)).forEach(any -> kept.removeFirst());
                attempt = attempt(kept.getFirst(), end, budget);
            }
            Solution solution = attempt.run().solution();
            if (solution == null) {
                return failed(name, attempt.window().slots() == plan.slots() ? attempt : first, budget);
            }
            ScheduleSoFar past = kept.getFirst();
            OptionalInt boundary = end == plan.slots()
                    ? OptionalInt.of(end)
                    : new WindowBoundaries(past.plus(solution.schedule(), end - past.end())).near(wanted, past.end());
            // Without a boundary nothing is kept, and the next window is longer.
            boundary.ifPresent(slot -> kept.addFirst(past.plus(solution.schedule(), slot - past.end())));
        }
        Solution whole = new Referee(plan).confirm(new Candidate(kept.getFirst().schedule(), Map.of()));
        return new Run(
                name,
                Status.FEASIBLE,
                objectives.stream()
                        .map(objective -> new Stage(
                                objective.name(),
                                objective.unit(),
                                objective.value().valueFor(whole.assessment().measures()),
                                null,
                                false))
                        .toList(),
                whole);
    }

    /** It asks for a share of later work first, and then only for what falls due in the window. */
    private Attempt attempt(ScheduleSoFar past, int end, TimeBudget budget) throws InterruptedException {
        int left =
                1 + (int) windows.stream().filter(window -> window.kept() > end).count();
        Attempt strict = solve(
                new WindowPlan(past, end, false).plan(),
                end == plan.slots()
                        ? budget.slice(1)
                        : budget.part(PATIENCE / (left + PATIENCE)).slice(1),
                budget.slice(left));
        return strict.run().solution() != null || end == plan.slots()
                ? strict
                : solve(new WindowPlan(past, end, true).plan(), budget.slice(1), budget.slice(left));
    }

    /** @param longest for a window that has no schedule when its {@code share} is over */
    private Attempt solve(Plan window, TimeBudget.Slice longest, TimeBudget.Slice share) throws InterruptedException {
        return new Attempt(
                window,
                new Optimizer(window, objectives, settings, progress)
                        .run(
                                nameOf(window),
                                Optimizer.lexicographic(objectives, 0),
                                new TimeBudget.Slice(
                                        share.clock(),
                                        Collections.min(List.of(share.enough(), longest.most())),
                                        longest.most())));
    }

    /** Other choices in the windows before might have helped, so only a window that is the whole plan proves it infeasible. */
    private Run failed(String name, Attempt attempt, TimeBudget budget) throws InterruptedException {
        Plan window = attempt.window();
        boolean proven = attempt.run().status() == Status.INFEASIBLE;
        if (!proven || window.slots() == plan.slots()) {
            return new Run(name, attempt.run().status(), List.of(), null);
        }
        Conflict conflict = new ConflictFinder(
                        settings, budget.clock(), budget.slice(1).most())
                .find(window, any -> {})
                .map(found -> found.with(Conflict::window, nameOf(window)))
                .orElse(null);
        return new Run(name, Status.UNKNOWN, List.of(), null, Remarks.of(conflict));
    }

    private static String nameOf(Plan window) {
        return window.timeline().clock(0) + " to " + window.timeline().clock(window.slots());
    }
}
