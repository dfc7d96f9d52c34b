package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.formulation.Timetable;

/**
 * Answers one goal after another for a plan, with the methods that suit its structure. Each goal starts from the best of
 * the earlier answers that it allows.
 */
public final class Solver {
    /** HiGHS gets nowhere in the time if a timetable has more choices than so many, and so many more for each second. */
    private static final double CHOICES_AT_ONCE = 200_000;

    private static final double CHOICES_PER_SECOND = 500;

    private final Plan plan;
    private final SolveSettings settings;
    private final Programs programs;
    private final List<Drafts> drafts;
    private final Set<Measure> wanted;
    private final List<Candidate> pool;
    private final PathProver paths;

    /** @param wanted all measures that the goals will name */
    public Solver(Plan plan, Set<Measure> wanted, SolveSettings settings) {
        this(plan, wanted, settings, new CopyOnWriteArrayList<>());
    }

    private Solver(Plan plan, Set<Measure> wanted, SolveSettings settings, List<Candidate> pool) {
        this.plan = plan;
        this.wanted = wanted;
        this.pool = pool;
        this.settings = settings;
        programs = new Programs(plan, wanted, settings);
        paths = new PathProver(plan, programs, settings.seed());
        drafts = Stream.generate(() -> new Drafts(plan))
                .limit(settings.threads())
                .toList();
    }

    /**
     * Solvers that share the threads and the earlier answers, for goals that can be worked on side by side. Where a search
     * beside the prover pays, that is this one alone.
     */
    public List<Solver> split() {
        return programs.kind() != Programs.Kind.PATHS || settings.threads() == 1
                ? List.of(this)
                : Stream.generate(() -> new Solver(
                                plan,
                                wanted,
                                settings.withSearch(settings.gap(), 1, settings.seed(), EnumSet.of(Method.PATHS)),
                                pool))
                        .limit(settings.threads())
                        .toList();
    }

    /** Lets each goal that allows this schedule start from it. It must be valid. */
    public void startFrom(Candidate known) {
        pool.add(known);
    }

    /** Loads what the first solve would otherwise wait for. */
    public static void warmUp() {
        Highs.warmUp();
    }

    /** @param listener hears of each better schedule and bound, one at a time; what it throws ends the search */
    public Standing minimize(Goal goal, Effort effort, Consumer<Standing> listener) throws InterruptedException {
        Race race = new Race(goal, effort, listener);
        pool.stream()
                .filter(known -> goal.allows(known.claimed()))
                .min(Comparator.comparingDouble(known -> goal.valueFor(known.claimed())))
                .ifPresent(race::offer);
        Candidate start = race.standing().best();
        race.proved(goal.floor());
        AtomicReference<Solutions> formulated = new AtomicReference<>();
        Standing standing = race.run(lanes(race, formulated));
        Optional.ofNullable(formulated.get()).ifPresent(programs::remember);
        Optional.ofNullable(standing.best()).filter(best -> best != start).ifPresent(pool::add);
        return standing;
    }

    /** The least distance between two values that a sum of measures can take, if they lie on a grid. */
    public OptionalDouble stepOf(MeasureSum sum) {
        double perHour = Math.abs(sum.factorOfOnly(Measure.MAKESPAN));
        return perHour > 0
                ? OptionalDouble.of(perHour * plan.timeline().slotHours())
                : isTooLargeFor(0) ? OptionalDouble.empty() : programs.stepOf(sum);
    }

    /** The first thread proves, and the others improve the best schedule. */
    private List<Runnable> lanes(Race race, AtomicReference<Solutions> formulated) {
        long seed = settings.seed() * 1021L + pool.size();
        IntFunction<Improver> improver = lane -> new Improver(
                race,
                plan,
                settings.methods().stream()
                        .filter(method -> method != Method.CP && method != Method.OUTLINE
                                || lane == Math.min(1, settings.threads() - 1))
                        .collect(Collectors.toSet()),
                drafts.get(lane),
                formulated::get,
                seed * 1031 + lane);
        List<Runnable> lanes = new ArrayList<>(List.of(() -> lead(race, formulated, improver.apply(0))));
        if (programs.kind() != Programs.Kind.SEQUENCING) {
            IntStream.range(1, settings.threads())
                    .forEach(lane -> lanes.add(() -> improver.apply(lane).run(() -> true, true)));
        }
        return lanes;
    }

    private void lead(Race race, AtomicReference<Solutions> formulated, Improver improver) {
        Set<Method> methods = settings.methods();
        UnaryOperator<Watcher> sharing =
                watcher -> settings.threads() > 1 ? watcher : new Relay(race, watcher, improver::turn);
        if (programs.kind() == Programs.Kind.PATHS) {
            paths.prove(race, sharing);
            return;
        }
        boolean alone = methods.equals(Set.of(Method.LOCAL));
        if (alone || isTooLargeFor(race.secondsLeft())) {
            // Only a proof can tell that there is no schedule, so the search does not get all the time to find one.
            double patience = alone ? Double.POSITIVE_INFINITY : race.secondsLeft() / 2;
            improver.run(() -> race.standing().best() != null || race.secondsSpent() < patience, false);
            if (race.shouldStop() || alone) {
                return;
            }
        }
        Solutions solutions = programs.open(race);
        formulated.set(solutions);
        if (programs.kind() == Programs.Kind.SEQUENCING) {
            CpSat.run(solutions.attempt(Double.MAX_VALUE), settings.threads(), solutions);
        } else if (methods.contains(Method.MIP) && race.isHasty()) {
            Highs.run(solutions.attempt(Double.MAX_VALUE), sharing.apply(solutions));
        } else if (methods.contains(Method.MIP)) {
            Highs.prove(solutions.attempt(Double.MAX_VALUE), sharing.apply(solutions));
        } else if (methods.contains(Method.CP) && solutions.matrix().isWhole()) {
            CpSat.run(solutions.attempt(Double.MAX_VALUE), 1, solutions);
        } else {
            improver.run(() -> true, false);
        }
    }

    private boolean isTooLargeFor(double seconds) {
        return programs.kind() == Programs.Kind.TIMETABLE
                && settings.methods().contains(Method.LOCAL)
                && Timetable.choicesOf(plan) > CHOICES_AT_ONCE + CHOICES_PER_SECOND * seconds;
    }
}
