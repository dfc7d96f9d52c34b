package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.program.Variable;

/** Improves the best schedule by solving parts of it again while the rest stays as it is. */
final class Neighbourhoods implements Runnable {
    private static final double SECONDS_EACH = 2;
    private static final long WAIT_NANOS = 10_000_000;
    /** Most small programs are proven sooner than this, and a second search would only take their processor time. */
    private static final long HEAD_START_NANOS = 300_000_000;

    private enum Shape {
        WINDOW,
        TWO_WINDOWS,
        MACHINES,
        MACHINES_IN_WINDOW
    }

    private final Race race;
    private final Random random;
    private final List<String> machines;
    private final int slots;
    /** For each shape, the share of the schedule that is freed: more after a quick solve, less after a slow one. */
    private final double[] shares = new double[Shape.values().length];

    Neighbourhoods(Race race, Plan plan, long seed) {
        this.race = race;
        random = new Random(seed);
        machines = plan.machines().stream().map(Machine::name).collect(Collectors.toCollection(ArrayList::new));
        slots = plan.slots();
        Arrays.fill(shares, Math.min(0.25, 150.0 / (slots * Math.max(1, machines.size()))));
    }

    @Override
    public void run() {
        long begin = System.nanoTime();
        while (!race.shouldStop()) {
            double[] best = race.best();
            if (best == null || System.nanoTime() - begin < HEAD_START_NANOS) {
                java.util.concurrent.locks.LockSupport.parkNanos(WAIT_NANOS);
            } else {
                improve(best, Shape.values()[random.nextInt(shares.length)]);
            }
        }
    }

    private void improve(double[] best, Shape shape) {
        Predicate<Variable.Spot> free = choose(shape, shares[shape.ordinal()]);
        BitSet fixed = new BitSet();
        for (int i = 0; i < best.length; i++) {
            Variable.Spot spot = race.matrix().variables().get(i).spot();
            fixed.set(i, spot != null && !free.test(spot));
        }
        long begin = System.nanoTime();
        Highs.run(
                new Attempt(
                        race.matrix(), best, fixed, Math.min(SECONDS_EACH, race.secondsLeft()), 1e-5, random.nextInt()),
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
                        return race.shouldStop();
                    }
                });
        boolean quick = System.nanoTime() - begin < SECONDS_EACH * 1e9 / 4;
        shares[shape.ordinal()] = Math.min(0.9, shares[shape.ordinal()] * (quick ? 1.2 : 0.75));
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
