package org.kilotakt.solver.sequence;

import java.util.Arrays;

/** A machine's time from its opening on, as blocks of work with the gap before each. The last gap leads to the horizon's end. */
final class WorkBlocks {
    static final int GAP_FROM = 0;
    /** Where the gap ends and the work begins. */
    static final int FROM = 1;

    static final int TO = 2;
    static final int STATE_BEFORE = 3;
    static final int STATE = 4;
    static final int SETUP_BEFORE = 5;
    static final int SETUP = 6;
    static final int PREFERENCE = 7;

    /** The route that was taken. Unlike the fields before it, it does not tell blocks apart. */
    static final int ROUTE = 8;

    static final int WIDTH = 9;

    int[] fields = new int[4 * WIDTH];
    /** Of the fields in use. */
    int length;
    /** The rules that the work itself breaks, whatever the gaps. */
    int faults;

    int firstSetup;

    /** For each block, the part of its last slot that the operation before the gap takes. */
    double[] worked = new double[4];

    private final Workstation machine;
    private final int slots;
    /** Of a machine with several places: the start of each run of work, and its operation. */
    private long[] runs = new long[8];

    /** For the gap to the end of the horizon: that of the work which begins last. */
    private int lastPreference;

    private int at;
    private int state;
    private int setup;
    private double lastShare;

    WorkBlocks(Workstation machine, int slots) {
        this.machine = machine;
        this.slots = slots;
    }

    void read(Sequences sequences) {
        length = 0;
        faults = 0;
        at = machine.opening.slot();
        state = machine.opening.state();
        setup = machine.opening.setup() == SetupMatrix.ANY ? firstNeeded(sequences) : machine.opening.setup();
        firstSetup = at == 0 ? setup : machine.opening.firstSetup();
        int count = 0;
        lastPreference = 0;
        lastShare = 1;
        for (int lane = machine.firstLane; lane < machine.firstLane + machine.lanes; lane++) {
            for (int op = sequences.first[lane]; op != Sequences.NONE; op = sequences.next[op]) {
                count = readRuns(sequences, op, count);
            }
        }
        Arrays.sort(runs, 0, count);
        for (int run = 0; run < count; run++) {
            add(sequences, (int) runs[run], (int) (runs[run] >> Integer.SIZE));
        }
        append(slots, slots, StateRoutes.END, setup, lastPreference);
        checkStays();
    }

    GapRouter gap(int block, GapRouter router) {
        return router.gap(
                machine,
                fields[block + GAP_FROM],
                fields[block + FROM],
                fields[block + STATE_BEFORE],
                fields[block + STATE],
                fields[block + SETUP_BEFORE],
                fields[block + SETUP]);
    }

    boolean isSame(int block, WorkBlocks others, int other) {
        boolean same = worked[block / WIDTH] == others.worked[other / WIDTH];
        for (int field = 0; field < ROUTE && same; field++) {
            same = fields[block + field] == others.fields[other + field];
        }
        return same;
    }

    private int readRuns(Sequences sequences, int op, int known) {
        Way way = sequences.way[op];
        int end = Math.min(slots, sequences.end[op]);
        int count = known;
        if (machine.waits != null && end == machine.opening.slot()) {
            lastShare = way.lastShare();
        }
        for (int from = way.resume(Math.max(machine.opening.slot(), sequences.start[op]));
                from < end;
                from = way.resume(way.runEnd(from, end))) {
            if (machine.lanes == 1) {
                add(sequences, op, from);
            } else {
                runs = count == runs.length ? Arrays.copyOf(runs, 2 * count) : runs;
                runs[count++] = keyOf(from, op);
            }
        }
        return count;
    }

    private static long keyOf(int from, int op) {
        return (long) from << Integer.SIZE | op;
    }

    private int firstNeeded(Sequences sequences) {
        int needed = FrozenPast.idleSetup(machine.setups);
        long earliest = Long.MAX_VALUE;
        for (int lane = machine.firstLane; machine.hasSetups && lane < machine.firstLane + machine.lanes; lane++) {
            int op = sequences.first[lane];
            while (op != Sequences.NONE && sequences.way[op].setup() == SetupMatrix.ANY) {
                op = sequences.next[op];
            }
            if (op != Sequences.NONE && keyOf(sequences.start[op], op) < earliest) {
                earliest = keyOf(sequences.start[op], op);
                needed = sequences.way[op].setup();
            }
        }
        return needed;
    }

    private void add(Sequences sequences, int op, int from) {
        Way way = sequences.way[op];
        int to = way.runEnd(from, Math.min(slots, sequences.end[op]));
        int needed = way.setup() == SetupMatrix.ANY ? setup : way.setup();
        faults += machine.graph.states[way.state()].calendar().isOpen(from, to) ? 0 : 1;
        lastPreference = sequences.route[op] >> Short.SIZE;
        if (from < at) {
            faults += machine.places == 1 || way.state() != state || needed != setup ? 1 : 0;
            at = Math.max(at, to);
            fields[length - WIDTH + TO] = at;
        } else {
            append(from, to, way.state(), needed, sequences.route[op] & Short.MAX_VALUE);
        }
        lastShare = machine.waits != null && to == sequences.end[op] ? way.lastShare() : 1;
    }

    private void append(int from, int to, int nextState, int nextSetup, int preference) {
        fields = length == fields.length ? Arrays.copyOf(fields, 2 * length) : fields;
        worked = length == WIDTH * worked.length ? Arrays.copyOf(worked, 2 * worked.length) : worked;
        worked[length / WIDTH] = lastShare;
        fields[length + GAP_FROM] = at;
        fields[length + FROM] = from;
        fields[length + TO] = to;
        fields[length + STATE_BEFORE] = state;
        fields[length + STATE] = nextState;
        fields[length + SETUP_BEFORE] = setup;
        fields[length + SETUP] = nextSetup;
        fields[length + PREFERENCE] = preference;
        length += WIDTH;
        at = to;
        state = nextState;
        setup = nextSetup;
    }

    /** Blocks that follow each other in one state are one stay. */
    private void checkStays() {
        int since = machine.opening.slot();
        int least = machine.opening.leastSlots();
        int most = machine.opening.mostSlots();
        for (int block = 0; block < length; block += WIDTH) {
            int before = fields[block + STATE_BEFORE];
            int left = fields[block + GAP_FROM];
            if (left == fields[block + FROM] && before == fields[block + STATE]) {
                continue;
            }
            if (machine.graph.states[before].produces()) {
                boolean outlasts = left == slots && machine.graph.mayOutlast(before);
                faults += left - since < least && !outlasts || left - since > most ? 1 : 0;
            }
            if (fields[block + STATE] != StateRoutes.END) {
                since = fields[block + FROM];
                least = machine.graph.states[fields[block + STATE]].leastSlots();
                most = machine.graph.states[fields[block + STATE]].mostSlots();
            }
        }
    }
}
