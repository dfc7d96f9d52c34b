package org.kilotakt.solver.sequence;

/** When an operation can run next to its neighbours on a machine, given calendars, changeovers and states. */
final class LaneTiming {
    private final Sequences sequences;
    private final GapRouter router;
    private final int slots;

    LaneTiming(Sequences sequences, GapRouter router) {
        this.sequences = sequences;
        this.router = router;
        slots = sequences.instance.slots;
    }

    /** The first start from {@code slot} on, after the operation {@code before} or the machine's opening. */
    int earliest(int before, Way way, int slot) {
        Workstation machine = way.machine();
        int free = sequences.freeAfter(machine, before);
        int setup = sequences.setupAfter(machine, before);
        int start = way.earliestStart(Math.max(slot, machine.changedOver(free, setup, way.setup())));
        if (!isRouted(machine) || bridges(before, free, setup, way, start)) {
            return start;
        }
        // Ramps and stays make some gaps too short. Doubling and halving find one that is not, in few tries.
        int tooEarly = start;
        int late = way.earliestStart(start + 1);
        for (int step = 1; !bridges(before, free, setup, way, late); step *= 2) {
            tooEarly = late;
            late = way.earliestStart(late + step);
        }
        if (late >= slots && !bridges(before, free, setup, way, way.latestStart(slots))) {
            return start;
        }
        while (late - tooEarly > 1) {
            int middle = (tooEarly + late) >>> 1;
            int tried = way.earliestStart(middle);
            if (tried < late && bridges(before, free, setup, way, tried)) {
                late = tried;
            } else {
                tooEarly = middle;
            }
        }
        return late;
    }

    /**
     * The last start at which it ends by {@code limit} and leaves room before the operation {@code after}; negative if
     * there is none.
     *
     * @param setup what the machine is set up for after it
     */
    int latest(Way way, int setup, int after, int limit) {
        if (after == Sequences.NONE) {
            return way.latestStart(limit);
        }
        Workstation machine = way.machine();
        Way following = sequences.way[after];
        int due = sequences.start[after];
        int start = way.latestStart(Math.min(limit, machine.changeOverBy(due, setup, following.setup())));
        int tried = start;
        for (int step = 0; isRouted(machine) && tried >= 0; step++) {
            if (router.gap(machine, way.endFrom(tried), due, way.state(), following.state(), setup, following.setup())
                    .canBeBridged()) {
                return tried;
            }
            tried = way.latestStart(way.endFrom(tried) - 1 - step * step / 4);
        }
        return start;
    }

    /** A quick test that settles most pairs of neighbours. */
    boolean surelyFits(int before, int op) {
        Way way = sequences.way[op];
        return sequences.end[before] <= sequences.start[op]
                && way.setup() == sequences.way[before].setup()
                && way.machine().needsOnlyRoom;
    }

    /** Whether the operation starts late enough after the one before it in its lane. */
    boolean fits(int op) {
        return sequences.joined[op]
                || earliest(sequences.previous[op], sequences.way[op], sequences.start[op]) == sequences.start[op];
    }

    private static boolean isRouted(Workstation machine) {
        return !machine.isPlain && machine.lanes == 1;
    }

    private boolean bridges(int before, int free, int setup, Way way, int start) {
        Workstation machine = way.machine();
        int state = before == Sequences.NONE || sequences.end[before] <= machine.opening.slot()
                ? machine.opening.state()
                : sequences.way[before].state();
        return router.gap(machine, free, start, state, way.state(), setup, way.setup())
                .canBeBridged();
    }
}
