package org.kilotakt.solver;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.CpSat;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Variable;

/** Improves the best schedule by solving parts of it again while the rest stays as it is. */
final class Neighbourhoods implements Runnable {
    private static final double SECONDS_EACH = 0.5;
    private static final long WAIT_NANOS = 10_000_000;
    /** Most small programs are proven sooner than this, and a second search would only take their processor time. */
    private static final long HEAD_START_NANOS = 300_000_000;

    private static final int TRIES_UNTIL_STUCK = 10;
    private static final double FIRST_TURN_SECONDS = 5;
    /** With more decisions than about this, CP-SAT on one thread is still busy with its root when its turn ends. */
    private static final int SMALL = 3000;

    private enum Shape {
        WINDOW,
        TWO_WINDOWS,
        MACHINES,
        MACHINES_IN_WINDOW
    }

    private final Race race;
    private final Timetable timetable;
    private final Random random;
    private final List<String> machines;
    private final int slots;
    private final boolean takesTurns;
    private boolean guessed;
    /** For each shape, the share of the schedule that is freed: more after a quick solve, less after a slow one. */
    private final double[] shares = new double[Shape.values().length];

    /** @param takesTurns whether to hand over to CP-SAT for a while when the search is stuck */
    Neighbourhoods(Race race, Plan plan, Timetable timetable, long seed, boolean takesTurns) {
        this.timetable = timetable;
        this.takesTurns = takesTurns;
        this.race = race;
        random = new Random(seed);
        machines = plan.machines().stream().map(Machine::name).collect(Collectors.toCollection(ArrayList::new));
        slots = plan.slots();
        Arrays.fill(shares, Math.min(0.25, 150.0 / (slots * Math.max(1, machines.size()))));
    }

    @Override
    public void run() {
        long begin = System.nanoTime();
        boolean fresh = race.best() == null;
        // Also beside an earlier run's schedule, which can be a far worse start under other weights.
        rest();
        double turn = takesTurns && race.matrix().isWhole() ? FIRST_TURN_SECONDS : 0;
        boolean small = race.matrix().variables().stream()
                        .filter(variable -> variable.spot() != null)
                        .count()
                <= SMALL;
        int tries = 0;
        while (!race.shouldStop()) {
            double[] best = race.best();
            if (System.nanoTime() - begin < HEAD_START_NANOS || best == null && turn == 0 && !fresh) {
                LockSupport.parkNanos(WAIT_NANOS);
            } else if (fresh) {
                followGuess();
                fresh = false;
            } else if (best == null || turn > 0 && small && tries >= TRIES_UNTIL_STUCK) {
                // It proves small, tightly coupled plans that the linear relaxation says little about.
                CpSat.run(race.attempt(turn), 1, race);
                turn *= 2;
                tries = 0;
            } else {
                tries = improve(best) ? 0 : tries + 1;
            }
        }
    }

    void runUntilStuck() {
        if (race.best() == null && !guessed) {
            rest();
            followGuess();
        }
        int tries = 0;
        for (double[] best = race.best();
                best != null && tries < TRIES_UNTIL_STUCK && !race.shouldStop();
                best = race.best()) {
            tries = improve(best) ? 0 : tries + 1;
        }
    }

    /** Where demands are only targets, making nothing is a first schedule, and one that branching can take long to find. */
    private void rest() {
        solve(new double[race.matrix().variables().size()], spot -> !spot.optional(), FIRST_TURN_SECONDS);
    }

    /** With the set-ups fixed, what remains is nearly a linear program. */
    private void followGuess() {
        guessed = true;
        double[] values = new double[race.matrix().variables().size()];
        BitSet fixed = new BitSet();
        timetable.guessSetups(random).forEach((index, value) -> {
            values[index] = value;
            fixed.set(index);
        });
        if (!fixed.isEmpty()) {
            solve(values, fixed, race.best() == null ? race.secondsLeft() : FIRST_TURN_SECONDS);
        }
    }

    /** Returns whether there is now a better schedule. */
    private boolean improve(double[] best) {
        Shape shape = Shape.values()[random.nextInt(shares.length)];
        double before = race.value();
        double begin = busySeconds();
        solve(best, choose(shape, shares[shape.ordinal()]), SECONDS_EACH);
        boolean quick = busySeconds() - begin < SECONDS_EACH / 3;
        shares[shape.ordinal()] = Math.min(0.9, shares[shape.ordinal()] * (quick ? 1.2 : 0.75));
        return race.value() < before;
    }

    private void solve(double[] best, Predicate<Variable.Spot> free, double seconds) {
        BitSet fixed = new BitSet();
        for (int i = 0; i < best.length; i++) {
            Variable.Spot spot = race.matrix().variables().get(i).spot();
            fixed.set(i, spot != null && !free.test(spot));
        }
        solve(best, fixed, seconds);
    }

    private void solve(double[] best, BitSet fixed, double seconds) {
        double end = busySeconds() + seconds;
        Highs.run(
                new Attempt(
                        race.matrix(), best, fixed, Math.min(10 * seconds, race.secondsLeft()), 1e-6, random.nextInt()),
                new Watcher() {
                    @Override
                    public void found(double[] values) {
                        race.found(values);
                    }

                    /** A bound for a part says nothing about the whole. */
                    @Override
                    public void proved(double bound) {}

                    @Override
                    public boolean shouldStop() {
                        return race.shouldStop() || busySeconds() > end;
                    }
                });
    }

    /** Processor time, so that a busy computer slows the search but does not shrink its neighbourhoods. */
    private static double busySeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    private Predicate<Variable.Spot> choose(Shape shape, double share) {
        return switch (shape) {
            case WINDOW -> window(share);
            case TWO_WINDOWS -> window(share / 2).or(window(share / 2));
            case MACHINES -> someMachines(share);
            case MACHINES_IN_WINDOW -> someMachines(Math.sqrt(share)).and(window(Math.sqrt(share)));
        };
    }

    private Predicate<Variable.Spot> window(double share) {
        int length = Math.max(2, (int) (share * slots));
        int from = Math.max(0, Math.min(slots - length, random.nextInt(slots + length / 2) - length * 3 / 4));
        return spot -> spot.slot() >= from && spot.slot() < from + length;
    }

    /** Assets stay free, to follow what the machines do. */
    private Predicate<Variable.Spot> someMachines(double share) {
        Collections.shuffle(machines, random);
        Set<String> kept = Set.copyOf(machines.subList(
                Math.min(machines.size(), (int) Math.max(1, share * machines.size() + random.nextDouble())),
                machines.size()));
        return spot -> !kept.contains(spot.owner());
    }
}
