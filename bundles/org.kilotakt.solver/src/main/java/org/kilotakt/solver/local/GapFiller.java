package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/**
 * Fills a gap between two pieces of work by a shortest path through slots and states.
 * So a move decides only on work, and ramps, standby and changeovers follow.
 */
final class GapFiller {
    /** For the state after a gap: it ends with the horizon. */
    static final int CLOSING = -1;

    static final int[] NO_WAY = {};

    /** A route is the set-up that it begins with, and then for each stay, the last first, its start, mode and set-up. */
    static final int PER_STAY = 3;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** Whether a route depends on what other machines take, so that it cannot be remembered. */
    final boolean sharesResources;

    private final ModeTable modeTable;
    private final Staffing staffing;
    private final UndoTrail trail;
    private final int lastState;
    private final boolean[] mayChangeOver;
    private final double[][] prices;
    private final Profile[] entries;
    private final Map<Long, StayGraph> graphs = new HashMap<>();
    private final long[] kinds;
    private final long[] times;
    private final int[][] routes;
    private double setupPrice;
    private double[] slotCosts = {};
    private double[] entering = {};
    private double[] leaving = {};
    private int[] enteredFrom = {};
    private int[] begun = {};

    /** @param before a state, like {@code after}; see {@link StayGraph} for the set-ups */
    record Gap(int from, int to, int before, int after, int held, int wanted, boolean free) {}

    /** @param memory how many routes to remember; a power of two */
    GapFiller(Plan plan, ModeTable modeTable, ScheduleCosts scheduleCosts, int memory) {
        this.modeTable = modeTable;
        staffing = scheduleCosts.staffing;
        trail = scheduleCosts.trail;
        Machine machine = modeTable.machine;
        lastState = machine.last() == null ? -1 : modeTable.state(machine.last());
        mayChangeOver = new boolean[plan.slots() + 1];
        for (int slot = 0; slot < plan.slots(); slot++) {
            mayChangeOver[slot] =
                    machine.changeover() == null || !machine.changeover().atShiftStart() || plan.startsShift(slot);
        }
        sharesResources = Arrays.stream(modeTable.holdings).anyMatch(SlotLoad::needsAnything)
                || machine.states().stream()
                        .anyMatch(state -> !state.produces() && !state.needs().isEmpty());
        prices = Arrays.stream(modeTable.modes)
                .map(mode -> new double[mode.kind() == Mode.Kind.WAITING ? plan.slots() : 0])
                .toArray(double[][]::new);
        entries = machine.states().stream()
                .map(state -> state.expense().perEntry())
                .toArray(Profile[]::new);
        kinds = new long[memory];
        times = new long[memory];
        routes = new int[memory][];
        price(new double[Measure.ALL.size()], slot -> 1);
    }

    /** Routes are cheapest at these prices of the measures, and of a kW in each slot. */
    void price(double[] factors, IntToDoubleFunction perKilowatt) {
        setupPrice = factors[Measure.SETUP_COST.index()];
        for (Mode mode : modeTable.modes) {
            Arrays.setAll(prices[mode.index()], slot -> {
                double price = mode.load().power().at(slot) * perKilowatt.applyAsDouble(slot);
                for (SlotLoad.Entry entry : mode.load().entries()) {
                    price += entry.kind() == SlotLoad.Kind.MEASURE
                            ? factors[entry.index()] * entry.amount().at(slot)
                            : 0;
                }
                return modeTable.allows(mode.state(), slot) ? price : NEVER;
            });
        }
        Arrays.fill(times, -1);
    }

    /** The cheapest route if other machines took no resources. It is cached. */
    int[] route(Gap gap) {
        long kind = graphOf(gap) * (entries.length + 1) + gap.after + 1;
        long time = (long) gap.from << Integer.SIZE | gap.to;
        long mixed = (time * 0x9E3779B97F4A7C15L + kind) * 0xD1B54A32D192ED03L;
        int place = (int) (mixed >>> 40) & routes.length - 1;
        if (times[place] != time || kinds[place] != kind) {
            routes[place] = search(gap, false, null);
            times[place] = time;
            kinds[place] = kind;
        }
        return routes[place];
    }

    /** @param noise added to the price of each state in each slot */
    int[] search(Gap gap, boolean withPenalties, @Nullable DoubleSupplier noise) {
        StayGraph.Stay[] stays = graphs.computeIfAbsent(
                        graphOf(gap), key -> new StayGraph(modeTable, gap.before, gap.held, gap.wanted, gap.free))
                .all;
        int count = stays.length;
        int length = gap.to - gap.from;
        makeRoom((length + 1) * count);
        trail.spend((length + 1) * count);
        for (int step = 0; step <= length; step++) {
            for (StayGraph.Stay stay : stays) {
                leave(stay, step, count, step == length && gap.after == CLOSING);
            }
            for (int index = 0; index < count && step < length; index++) {
                enter(stays[index], step, count, gap.from + step);
                slotCosts[step * count + index] = costOf(stays[index], gap.from + step, withPenalties)
                        + (noise == null ? 0 : noise.getAsDouble());
            }
        }
        int best = -1;
        for (StayGraph.Stay stay : stays) {
            boolean ends = gap.after == CLOSING
                    ? lastState < 0 || stay.state == lastState
                    : stay.state == gap.after || modeTable.mayFollow(stay.state, gap.after);
            if (ends
                    && stay.last
                    && leaving[length * count + stay.index] < (best < 0 ? NEVER : leaving[length * count + best])) {
                best = stay.index;
            }
        }
        return best < 0 ? NO_WAY : trace(stays, best, gap);
    }

    private long graphOf(Gap gap) {
        long setups = modeTable.setups.size() + 1L;
        return (((gap.before + 1) * setups + gap.held + 1) * setups + gap.wanted + 1) * 2 + (gap.free ? 1 : 0);
    }

    private double costOf(StayGraph.Stay stay, int slot, boolean withPenalties) {
        if (stay.mode == ModeTable.BLANK) {
            return NEVER;
        }
        double price = prices[stay.mode][slot];
        return !withPenalties
                ? price
                : price
                        + staffing.addedPenalty(modeTable.modes[stay.mode].load(), slot)
                        + (stay.setup < 0 ? 0 : staffing.addedPenalty(modeTable.holdings[stay.setup], slot));
    }

    /** The least cost at which the stay can be over after so many slots of the gap. */
    private void leave(StayGraph.Stay stay, int step, int count, boolean atEnd) {
        int place = step * count + stay.index;
        int least = atEnd && stay.mayGoOn ? Math.min(1, stay.least) : stay.least;
        double best = stay.first && step == 0 && least == 0 ? 0 : NEVER;
        int start = 0;
        boolean endless = stay.most == StayGraph.ENDLESS;
        if (endless && step > 0) {
            best = leaving[place - count] + slotCosts[place - count];
            start = begun[place - count];
        }
        double spent = 0;
        int longest = Math.min(step, endless ? stay.least : stay.most);
        for (int slots = 1; slots <= longest; slots++) {
            spent += slotCosts[place - slots * count];
            if (slots >= least && entering[place - slots * count] + spent < best) {
                best = entering[place - slots * count] + spent;
                start = step - slots;
            }
        }
        leaving[place] = best;
        begun[place] = start;
    }

    private void enter(StayGraph.Stay stay, int step, int count, int slot) {
        int row = step * count;
        double best = NEVER;
        Changeover.Pair pair = stay.pair;
        if (pair == null || mayChangeOver[slot]) {
            for (int before : stay.after) {
                if (leaving[row + before] < best) {
                    best = leaving[row + before];
                    enteredFrom[row + stay.index] = before;
                }
            }
        }
        entering[row + stay.index] = stay.first && step == 0
                ? 0
                : best + setupPrice * (entries[stay.state].at(slot) + (pair == null ? 0 : pair.cost()));
    }

    private int[] trace(StayGraph.Stay[] stays, int last, Gap gap) {
        int[] route = new int[1 + 4 * PER_STAY];
        int size = 1;
        StayGraph.Stay stay = stays[last];
        for (int step = gap.to - gap.from; step > 0; ) {
            step = begun[step * stays.length + stay.index];
            route = size == route.length ? Arrays.copyOf(route, 2 * size - 1) : route;
            route[size++] = gap.from + step;
            route[size++] = stay.mode;
            route[size++] = stay.setup;
            stay = stay.first ? stay : stays[enteredFrom[step * stays.length + stay.index]];
        }
        route[0] = stay.setup;
        return Arrays.copyOf(route, size);
    }

    private void makeRoom(int size) {
        if (size > leaving.length) {
            slotCosts = new double[2 * size];
            entering = new double[2 * size];
            leaving = new double[2 * size];
            enteredFrom = new int[2 * size];
            begun = new int[2 * size];
        }
    }
}
