package org.kilotakt.solver.sequence;

/** Books a machine's gaps and states. After a move, only the blocks that differ are routed again. */
final class MachineCosts {
    private final Workstation machine;
    private final ScheduleFigures bookings;
    private final GapRouter router;
    private final double slotHours;
    private WorkBlocks current;
    private WorkBlocks former;

    MachineCosts(Instance instance, Workstation machine, ScheduleFigures bookings, GapRouter router) {
        this.machine = machine;
        this.bookings = bookings;
        this.router = router;
        slotHours = instance.slotHours;
        current = new WorkBlocks(machine, instance.slots);
        former = new WorkBlocks(machine, instance.slots);
    }

    WorkBlocks blocks() {
        return current;
    }

    boolean hasFaults() {
        boolean found = current.faults > 0;
        for (int block = 0; block < current.length; block += WorkBlocks.WIDTH) {
            found |= current.fields[block + WorkBlocks.ROUTE] == GapRouter.NO_ROUTE;
        }
        return found;
    }

    /** Forgets the blocks, for bookings that have been cleared. */
    void clear() {
        current.length = 0;
        current.faults = 0;
    }

    void bookPast() {
        for (FrozenPast.Stay stay : machine.opening.past()) {
            if (stay.entered()) {
                enter(stay.state(), stay.from(), 1);
            }
            stay(stay.state(), stay.from(), stay.to(), stay.share(), 1);
            hold(stay.setup(), stay.from(), stay.to(), 1);
            bookings.figures[FigureIndex.SETUP_COST] += stay.changeoverCost();
        }
    }

    void update(Sequences sequences) {
        undo();
        current.read(sequences);
        bookings.figures[FigureIndex.MACHINE_FAULTS] += current.faults - former.faults;
        int old = 0;
        for (int block = 0; block < current.length; block += WorkBlocks.WIDTH) {
            for (;
                    old < former.length
                            && former.fields[old + WorkBlocks.FROM] < current.fields[block + WorkBlocks.FROM];
                    old += WorkBlocks.WIDTH) {
                book(former, old, -1);
            }
            if (old < former.length && current.isSame(block, former, old)) {
                current.fields[block + WorkBlocks.ROUTE] = former.fields[old + WorkBlocks.ROUTE];
                old += WorkBlocks.WIDTH;
            } else {
                current.fields[block + WorkBlocks.ROUTE] =
                        current.gap(block, router).choose(current.fields[block + WorkBlocks.PREFERENCE]);
                book(current, block, 1);
            }
        }
        for (; old < former.length; old += WorkBlocks.WIDTH) {
            book(former, old, -1);
        }
    }

    /** Returns to the blocks before the last update. */
    void undo() {
        WorkBlocks other = current;
        current = former;
        former = other;
    }

    private void book(WorkBlocks blocks, int block, int sign) {
        int[] fields = blocks.fields;
        int gapFrom = fields[block + WorkBlocks.GAP_FROM];
        int from = fields[block + WorkBlocks.FROM];
        int state = fields[block + WorkBlocks.STATE];
        int switchesAt = from;
        int next = state;
        if (fields[block + WorkBlocks.ROUTE] == GapRouter.NO_ROUTE) {
            bookings.figures[FigureIndex.MACHINE_FAULTS] += sign;
        } else if (gapFrom < from) {
            blocks.gap(block, router).lay(fields[block + WorkBlocks.ROUTE]);
            StateRoutes.Route route = router.route(fields[block + WorkBlocks.ROUTE]);
            for (int stay = 0; stay < route.states().length; stay++) {
                if (stay > 0 || !route.continues()) {
                    enter(route.states()[stay], router.bounds[stay], sign);
                }
                stay(
                        route.states()[stay],
                        router.bounds[stay],
                        router.bounds[stay + 1],
                        router.shareOf(route, stay),
                        sign);
            }
            next = route.states()[0];
            switchesAt = route.changeoverAt() < 0 ? from : router.bounds[route.changeoverAt()];
        }
        waitAfter(
                fields[block + WorkBlocks.STATE_BEFORE],
                next,
                gapFrom - 1,
                blocks.worked[block / WorkBlocks.WIDTH],
                sign);
        if (state != StateRoutes.END) {
            if (gapFrom < from || state != fields[block + WorkBlocks.STATE_BEFORE]) {
                enter(state, from, sign);
            }
            stay(state, from, fields[block + WorkBlocks.TO], 1, sign);
        }
        bookings.figures[FigureIndex.SETUP_COST] +=
                sign * machine.setups.cost(fields[block + WorkBlocks.SETUP_BEFORE], fields[block + WorkBlocks.SETUP]);
        hold(fields[block + WorkBlocks.SETUP_BEFORE], gapFrom, switchesAt, sign);
        hold(fields[block + WorkBlocks.SETUP], switchesAt, fields[block + WorkBlocks.TO], sign);
    }

    /** @param worked the part of the slot before the wait */
    private void waitAfter(int work, int next, int slot, double worked, int sign) {
        int[][] waits = machine.waits;
        if (worked < 1 && waits != null && waits[work][next + 1] != StateRoutes.END) {
            bookings.waitIn(machine.graph.states[waits[work][next + 1]].usage(), slot, sign, worked);
        }
    }

    /** For an operation of the frozen past that ended before its last slot. */
    void bookPastWait(Way way, int end) {
        for (FrozenPast.Stay stay : machine.opening.past()) {
            if (stay.from() == end) {
                waitAfter(way.state(), stay.state(), end - 1, way.lastShare(), 1);
            }
        }
    }

    private void enter(int number, int slot, int sign) {
        StateRoutes.State state = machine.graph.states[number];
        bookings.figures[FigureIndex.SETUP_COST] += sign * state.entryCost().at(slot);
        bookings.book(state.entering(), slot, slot + 1, sign);
    }

    private void stay(int number, int from, int to, double share, int sign) {
        StateRoutes.State state = machine.graph.states[number];
        double filled = machine.filled[number];
        if (!state.produces() || machine.places > 1) {
            bookings.book(state.usage(), from, to, sign);
            if (share != 1 || filled < 1) {
                bookings.shorten(state.usage(), from, to, sign, share, filled);
            }
        }
        if (machine.graph.changeoverStep(number) >= 0) {
            bookings.figures[FigureIndex.CHANGEOVER_TIME] += sign * (to - from) * slotHours * share * filled;
        }
    }

    private void hold(int setup, int from, int to, int sign) {
        if (setup != SetupMatrix.ANY) {
            bookings.book(machine.held[setup], from, to, sign);
        }
    }
}
