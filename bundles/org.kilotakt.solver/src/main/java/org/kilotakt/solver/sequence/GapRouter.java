package org.kilotakt.solver.sequence;

/** Finds a machine's stays between two operations. A route is priced by prefix sums, whatever the gap's length. */
final class GapRouter {
    static final int NO_ROUTE = -1;

    /** After {@link #lay}: stay {@code i} lasts from {@code bounds[i]} to {@code bounds[i + 1]}. */
    final int[] bounds = new int[StateRoutes.LONGEST_ROUTE + 1];

    private final double[] weights;
    private final int slots;
    private final double slotHours;
    private final int[] least = new int[StateRoutes.LONGEST_ROUTE];
    private final int[] most = new int[StateRoutes.LONGEST_ROUTE];
    private Workstation machine;
    private StateRoutes.Route[] routes = {};
    private int from;
    private int to;
    private int fromState;
    private int toState;
    private int changeoverSlots;
    private double changeoverShare;

    /** @param weights of the figures; they decide which route is the cheapest */
    GapRouter(Instance instance, double[] weights) {
        this.weights = weights;
        slots = instance.slots;
        slotHours = instance.slotHours;
        machine = instance.machines[0];
    }

    /** Names the gap that the other methods are about. */
    GapRouter gap(Workstation on, int begin, int end, int stateBefore, int stateAfter, int fromSetup, int toSetup) {
        machine = on;
        from = begin;
        to = end;
        fromState = stateBefore;
        toState = stateAfter;
        changeoverSlots = on.setups.slots(fromSetup, toSetup);
        changeoverShare = changeoverSlots == 0 ? 1 : on.setups.share(fromSetup, toSetup);
        routes = on.graph.routes(stateBefore, stateAfter, changeoverSlots != 0);
        return this;
    }

    StateRoutes.Route route(int number) {
        return routes[number];
    }

    /** The share of a stay's power that is drawn. */
    double shareOf(StateRoutes.Route route, int stay) {
        return stay == route.changeoverAt() ? changeoverShare : 1;
    }

    /** Work that passes the horizon is at fault already, so any gap leads to it. */
    boolean canBeBridged() {
        boolean possible = to >= slots && toState != StateRoutes.END;
        for (int number = 0; number < routes.length && !possible; number++) {
            possible = lay(number);
        }
        return possible;
    }

    /** @param preference 0 for the cheapest route; any other number picks one, if that fits */
    int choose(int preference) {
        if (preference > 0 && routes.length > 0 && lay(preference % routes.length)) {
            return preference % routes.length;
        }
        int best = NO_ROUTE;
        double lowest = Double.POSITIVE_INFINITY;
        for (int number = 0; number < routes.length; number++) {
            double value = lay(number) ? valueOf(routes[number]) : lowest;
            if (value < lowest) {
                lowest = value;
                best = number;
            }
        }
        return best;
    }

    /** Sets the bounds, and returns whether the route keeps all rules. */
    boolean lay(int number) {
        StateRoutes.Route route = routes[number];
        int count = route.states().length;
        boolean leavesOpening =
                from == machine.opening.slot() && !machine.graph.states[fromState].produces() && !route.continues();
        if (changeoverSlots == SetupMatrix.FORBIDDEN
                || leavesOpening
                        && machine.opening.leastSlots() > 0
                        && !(from == slots && machine.graph.mayOutlast(fromState))
                || (count == 0) != (from == to)
                || !findLengths(route)) {
            return false;
        }
        bounds[0] = from;
        bounds[count] = to;
        for (int stay = 1; stay <= route.pivot(); stay++) {
            bounds[stay] = earliestEntry(route, stay, Math.min(slots, bounds[stay - 1] + least[stay - 1]));
        }
        for (int stay = count - 1; stay > route.pivot(); stay--) {
            int before = calendarOf(route, stay - 1).latestStart(bounds[stay + 1] - least[stay], least[stay - 1]);
            bounds[stay] = before < 0 ? before : before + least[stay - 1];
        }
        for (int stay = 0; stay < count; stay++) {
            int length = bounds[stay + 1] - bounds[stay];
            if (length < least[stay]
                    || length > most[stay]
                    || !calendarOf(route, stay).isOpen(bounds[stay], bounds[stay + 1])) {
                return false;
            }
        }
        int[] shiftStarts = machine.shiftStarts;
        return shiftStarts == null
                || route.changeoverAt() < 0
                || shiftStarts[bounds[route.changeoverAt()]] == bounds[route.changeoverAt()];
    }

    /** Returns whether the stays can add up to the gap. */
    private boolean findLengths(StateRoutes.Route route) {
        int count = route.states().length;
        long shortest = 0;
        long longest = 0;
        for (int stay = 0; stay < count; stay++) {
            StateRoutes.State state = machine.graph.states[route.states()[stay]];
            boolean timed = stay == route.changeoverAt() && changeoverSlots > 0;
            boolean continued = stay == 0 && route.continues();
            least[stay] = timed
                    ? changeoverSlots
                    : continued ? Math.max(1, machine.opening.leastSlots()) : state.leastSlots();
            most[stay] = timed ? changeoverSlots : continued ? machine.opening.mostSlots() : state.mostSlots();
            if (stay == count - 1 && toState == StateRoutes.END && machine.graph.mayOutlast(route.states()[stay])) {
                least[stay] = 1;
            }
            shortest += least[stay];
            longest += most[stay];
        }
        return shortest <= to - from && to - from <= longest;
    }

    private int earliestEntry(StateRoutes.Route route, int stay, int slot) {
        int[] shiftStarts = stay == route.changeoverAt() ? machine.shiftStarts : null;
        int entry = calendarOf(route, stay).earliestStart(slot, least[stay]);
        while (shiftStarts != null && entry < to && shiftStarts[entry] != entry) {
            entry = calendarOf(route, stay).earliestStart(shiftStarts[entry], least[stay]);
        }
        return entry;
    }

    private SlotCalendar calendarOf(StateRoutes.Route route, int stay) {
        return machine.graph.states[route.states()[stay]].calendar();
    }

    private double valueOf(StateRoutes.Route route) {
        double value = 0;
        for (int stay = 0; stay < route.states().length; stay++) {
            StateRoutes.State state = machine.graph.states[route.states()[stay]];
            double entry =
                    stay == 0 && route.continues() ? 0 : state.entryCost().at(bounds[stay]);
            value += shareOf(route, stay) * state.usage().drawValue(bounds[stay], bounds[stay + 1], weights)
                    + weights[FigureIndex.SETUP_COST]
                            * (entry + state.usage().timeCost(bounds[stay], bounds[stay + 1]));
        }
        int at = route.changeoverAt();
        return at < 0
                ? value
                : value
                        + weights[FigureIndex.CHANGEOVER_TIME]
                                * slotHours
                                * (bounds[at + machine.graph.changeover.length] - bounds[at]);
    }
}
