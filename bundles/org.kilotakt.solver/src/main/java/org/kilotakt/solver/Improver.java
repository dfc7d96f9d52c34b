package org.kilotakt.solver;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;

/** One thread's search for better schedules. Its methods take turns, and those that have lately gained get more time. */
final class Improver {
    private static final long WAIT_NANOS = 5_000_000;
    private static final double FADING = 0.7;
    private static final double LEAST_CREDIT = 0.1;
    /** A better schedule is worth more than a better bound. */
    private static final double BOUND_CREDIT = 0.4;

    private static final double FIRST_CP_SECONDS = 4;

    /** With more decisions than about this, CP-SAT on one thread is still busy with its root when its turn ends. */
    private static final int SMALL = 3000;

    private final Race race;
    private final Plan plan;
    private final Drafts drafts;
    private final Supplier<@Nullable Solutions> formulated;
    private final long seed;
    private final Map<Method, Double> credits = new EnumMap<>(
            Map.of(Method.LOCAL, 1.0, Method.LNS, 0.4, Method.CP, LEAST_CREDIT, Method.OUTLINE, BOUND_CREDIT));

    /** The time that each method has had, divided by its credit then. */
    private final Map<Method, Double> served =
            new EnumMap<>(Map.of(Method.LOCAL, 0.0, Method.LNS, 2.5, Method.CP, 20.0, Method.OUTLINE, 40.0));

    private @Nullable Annealing annealing;
    private @Nullable Neighbourhoods neighbourhoods;
    private @Nullable Bounding bounding;
    private boolean boundRose;
    private double cpSeconds = FIRST_CP_SECONDS;

    /** @param formulated null until the matrix is built */
    Improver(
            Race race,
            Plan plan,
            Set<Method> methods,
            Drafts drafts,
            Supplier<@Nullable Solutions> formulated,
            long seed) {
        this.race = race;
        this.plan = plan;
        this.drafts = drafts;
        this.formulated = formulated;
        this.seed = seed;
        served.keySet().retainAll(methods);
    }

    /** @param waits whether another thread may yet bring something to start from */
    void run(BooleanSupplier goesOn, boolean waits) {
        while (!race.shouldStop() && goesOn.getAsBoolean()) {
            if (!turn()) {
                if (!waits) {
                    return;
                }
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }

    /** Returns false if no method had anything to do. */
    boolean turn() {
        for (Method method : served.keySet().stream()
                .sorted(Comparator.comparing(served::get))
                .toList()) {
            double before = race.value();
            double begin = race.secondsSpent();
            if (turnOf(method)) {
                double credit = credits.getOrDefault(method, LEAST_CREDIT);
                double seconds = race.secondsSpent() - begin;
                double had = served.getOrDefault(method, 0.0);
                // One that could not run has saved up nothing.
                served.replaceAll((other, time) -> Math.max(time, had));
                served.replace(method, had + seconds / credit);
                credits.put(
                        method,
                        method == Method.OUTLINE && boundRose
                                ? BOUND_CREDIT
                                : race.value() < before
                                        ? 1
                                        : Math.max(LEAST_CREDIT, credit * Math.pow(FADING, seconds)));
                return true;
            }
        }
        return false;
    }

    private boolean turnOf(Method method) {
        if (method == Method.LOCAL) {
            boolean ran = drafts.use(
                    (draft, rest) -> {
                        Annealing own = annealing == null ? new Annealing(race, draft, rest, seed) : annealing;
                        annealing = own;
                        own.turn();
                    },
                    race::shouldStop);
            Optional.ofNullable(formulated.get()).ifPresent(Solutions::catchUp);
            return ran;
        }
        Solutions solutions = formulated.get();
        if (solutions == null || !(solutions.formulation() instanceof Timetable)) {
            return false;
        }
        if (method == Method.OUTLINE) {
            Bounding own = bounding == null
                    ? new Bounding(race, solutions.formulation().program().sharpened(solutions.matrix()))
                    : bounding;
            bounding = own;
            boundRose = own.turn();
            if (own.isDone()) {
                served.remove(Method.OUTLINE);
            }
            return true;
        }
        solutions.catchUp();
        if (method == Method.LNS) {
            Neighbourhoods own =
                    neighbourhoods == null ? new Neighbourhoods(race, solutions, plan, seed) : neighbourhoods;
            neighbourhoods = own;
            return own.turn(annealing == null ? null : annealing.sketch());
        }
        Matrix matrix = solutions.matrix();
        if (!matrix.isWhole()
                || solutions.best() != null
                        && matrix.variables().stream()
                                        .filter(variable -> variable.spot() != null)
                                        .count()
                                > SMALL) {
            served.remove(Method.CP);
            return false;
        }
        // It proves small, tightly coupled plans that the linear relaxation says little about.
        CpSat.run(solutions.attempt(cpSeconds), 1, solutions);
        cpSeconds *= 2;
        return true;
    }
}
