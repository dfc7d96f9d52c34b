package org.kilotakt.solver.sequence;

import org.kilotakt.solver.engine.RandomSource;

/** The operations that are late, are left out, or take part in a broken rule. In a large shop, moves would seldom hit them by chance. */
final class CriticalOperations {
    private final Problem problem;
    private final IncrementalCosts costs;
    private final Instance instance;
    private final Sequences sequences;
    private final boolean countsLateness;
    private final int[] found;
    private final boolean[] faulty;
    /** How many break a rule. They lie at the front of {@link #found}, and the {@link #late} ones at its back. */
    private int breaking;

    private int late;

    CriticalOperations(Problem problem, IncrementalCosts costs) {
        this.problem = problem;
        this.costs = costs;
        instance = problem.instance;
        sequences = costs.sequences;
        countsLateness = problem.countsLateness();
        found = new int[instance.size()];
        faulty = new boolean[instance.machines.length];
    }

    void find() {
        double[] figures = costs.bookings.figures;
        boolean overruns = figures[FigureIndex.OVERRUN] > 0;
        boolean lacks = figures[FigureIndex.RESOURCE_EXCESS] > FigureIndex.NOISE;
        boolean exceeds = figures[FigureIndex.POWER_EXCESS] > FigureIndex.NOISE;
        boolean faults = figures[FigureIndex.MACHINE_FAULTS] > 0;
        for (int machine = 0; faults && machine < faulty.length; machine++) {
            faulty[machine] = costs.machines[machine].hasFaults();
        }
        breaking = 0;
        late = 0;
        for (int op : instance.movable) {
            int last = instance.lastOf(instance.operations[op].job());
            if (!sequences.isPlaced(op)) {
                found[found.length - ++late] = op;
            } else if (overruns
                            && (sequences.end[last] > problem.deadlines[last] || !instance.isClassic && overruns(op))
                    || (lacks || exceeds) && isInExcess(op, lacks, exceeds)
                    || faults && faulty[sequences.way[op].machine().index]) {
                found[breaking++] = op;
            } else if (countsLateness
                    && sequences.end[last] * instance.slotHours > instance.dues[instance.operations[op].job()]) {
                found[found.length - ++late] = op;
            }
        }
    }

    /** With this probability each, one that breaks a rule or one that is late; otherwise any that may move. */
    int pick(RandomSource random, double probability) {
        double draw = random.share();
        return draw < probability && breaking > 0
                ? found[random.below(breaking)]
                : 1 - draw < probability && late > 0
                        ? found[found.length - 1 - random.below(late)]
                        : random.among(instance.movable);
    }

    private boolean overruns(int op) {
        return sequences.end[op] > problem.deadlines[op] || sequences.start[op] > instance.operations[op].latestStart();
    }

    private boolean isInExcess(int op, boolean lacks, boolean exceeds) {
        SlotUsage usage = sequences.way[op].usage();
        int from = sequences.start[op];
        int to = Math.min(instance.slots, sequences.end[op]);
        SiteLoad site = costs.bookings.site;

        boolean inExcess = exceeds && site != null && from < to && site.exceedsCaps(from, to);
        for (int index = 0; lacks && index < usage.resources.length; index++) {
            inExcess |= isShort(usage.resources[index], from, to);
        }
        inExcess |= lacks && costs.bookings.materialsFrom(sequences.way[op], false) > from;
        Workstation machine = sequences.way[op].machine();
        int free = sequences.freeAfter(machine, sequences.previous[op]);
        for (int step = 0; lacks && step < machine.graph.changeover.length; step++) {
            for (int resource : machine.graph.states[machine.graph.changeover[step]].usage().resources) {
                inExcess |= isShort(resource, free, Math.min(from, to));
            }
        }
        return inExcess;
    }

    private boolean isShort(int resource, int from, int to) {
        return costs.bookings.loads[resource] instanceof ResourceLoad load && load.lastShortage(from, to, 0) >= 0;
    }
}
