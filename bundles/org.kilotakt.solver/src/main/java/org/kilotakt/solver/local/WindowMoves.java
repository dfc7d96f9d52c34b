package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.Collections;
import org.kilotakt.solver.engine.RandomSource;

/** Moves whole stretches of a machine's work, products and operations alike. */
final class WindowMoves {
    private final DraftSchedule draft;
    private final OperationPlaces operations;
    private final RandomSource random;
    private final OutputMoves output;
    private final JobMoves jobs;
    private final Stretch first;
    private final Stretch second;

    /** What has been taken out of a window. */
    private static final class Stretch {
        final Mode[] making;
        final int[] steps;
        final int[] offsets;
        int length;
        int count;

        Stretch(DraftSchedule draft) {
            making = new Mode[draft.plan.slots()];
            steps = new int[draft.operations.steps.length];
            offsets = new int[steps.length];
        }
    }

    WindowMoves(DraftSchedule draft, RandomSource random, OutputMoves output, JobMoves jobs) {
        this.draft = draft;
        this.random = random;
        this.output = output;
        this.jobs = jobs;
        operations = draft.operations;
        first = new Stretch(draft);
        second = new Stretch(draft);
    }

    /** Two windows of one length change places, on one machine or on two. */
    boolean swap(int slot) {
        MachineDraft machineDraft = random.among(draft.machineDrafts);
        MachineDraft other = random.chance(0.5) ? machineDraft : random.among(draft.machineDrafts);
        int from = cutFrom(machineDraft, slot);
        int length = cutFrom(
                        machineDraft,
                        Math.min(
                                machineDraft.slots,
                                from + (random.chance(0.7) ? random.few() : random.spread(machineDraft.slots))))
                - from;
        int there =
                cutFrom(other, other != machineDraft && random.chance(0.3) ? from : random.below(machineDraft.slots));
        if (length == 0
                || there + length > machineDraft.slots
                || other == machineDraft && Math.abs(there - from) < length
                || cutFrom(other, there + length) != there + length) {
            return false;
        }
        take(machineDraft, from, length, first);
        take(other, there, length, second);
        return put(other, there, first)
                && put(machineDraft, from, second)
                && join(machineDraft, from)
                && join(machineDraft, from + length)
                && join(other, there)
                && join(other, there + length);
    }

    /** Two neighbouring windows change places. Where one is short and empty, that shifts the other. */
    boolean rotate(int slot) {
        MachineDraft machineDraft = random.among(draft.machineDrafts);
        int from = cutFrom(
                machineDraft,
                random.chance(0.1) ? 0 : random.chance(0.6) ? OutputMoves.edgeFrom(machineDraft, slot) : slot);
        int middle = cutAfter(machineDraft, from);
        int to = cutAfter(machineDraft, middle);
        if (random.chance(0.3)) {
            to = middle;
            middle = from;
            from = cutFrom(machineDraft, Math.max(0, middle - random.few()));
        }
        if (from == middle || middle == to) {
            return false;
        }
        take(machineDraft, from, middle - from, first);
        take(machineDraft, middle, to - middle, second);
        return put(machineDraft, from, second)
                && put(machineDraft, from + second.length, first)
                && join(machineDraft, from)
                && join(machineDraft, from + second.length)
                && join(machineDraft, to);
    }

    /** Two machines exchange all their work, or one does its own in the opposite order. */
    boolean swapOrReverseAll() {
        MachineDraft machineDraft = random.among(draft.machineDrafts);
        MachineDraft other = random.among(draft.machineDrafts);
        take(machineDraft, 0, machineDraft.slots, first);
        if (other == machineDraft) {
            Collections.reverse(Arrays.asList(first.making));
        } else {
            take(other, 0, machineDraft.slots, second);
        }
        boolean whole = put(other, 0, first) && (other == machineDraft || put(machineDraft, 0, second));
        for (int seam = 0; whole && seam <= machineDraft.slots; seam++) {
            whole = join(machineDraft, seam) && join(other, seam);
        }
        return whole
                && Arrays.stream(first.making)
                                .filter(Mode::works)
                                .mapToInt(Mode::product)
                                .distinct()
                                .count()
                        > 1;
    }

    private int cutAfter(MachineDraft machineDraft, int from) {
        double kind = random.share();
        int slot = Math.min(machineDraft.slots, from + (kind < 0.7 ? random.few() : random.spread(machineDraft.slots)));
        return cutFrom(
                machineDraft,
                kind < 0.3 ? slot : kind < 0.95 ? OutputMoves.edgeFrom(machineDraft, slot) : machineDraft.slots);
    }

    /** The first slot from this one on that is not in the middle of a batch or operation. */
    private int cutFrom(MachineDraft machineDraft, int from) {
        int slot = from;
        while (machineDraft.workAt(slot).phase() > 0 || isMidOperation(machineDraft, slot)) {
            slot++;
        }
        return slot;
    }

    private boolean isMidOperation(MachineDraft machineDraft, int slot) {
        for (int place = 0;
                machineDraft.workAt(slot).kind() == Mode.Kind.OPERATING && place < operations.places(machineDraft);
                place++) {
            int step = operations.holder(machineDraft, slot, place);
            if (step != OperationPlaces.NOWHERE && operations.start(step) < slot) {
                return true;
            }
        }
        return false;
    }

    private void take(MachineDraft machineDraft, int from, int length, Stretch into) {
        into.length = length;
        into.count = 0;
        for (int offset = 0; offset < length; offset++) {
            int slot = from + offset;
            for (int place = 0;
                    machineDraft.workAt(slot).kind() == Mode.Kind.OPERATING && place < operations.places(machineDraft);
                    place++) {
                int step = operations.holder(machineDraft, slot, place);
                if (step != OperationPlaces.NOWHERE) {
                    into.steps[into.count] = step;
                    into.offsets[into.count++] = operations.start(step) - from;
                    operations.lift(step);
                }
            }
            into.making[offset] = machineDraft.workAt(slot);
            machineDraft.put(slot, MachineDraft.REST);
        }
    }

    private boolean put(MachineDraft machineDraft, int from, Stretch stretch) {
        for (int offset = 0; offset < stretch.length; offset++) {
            Mode mode = stretch.making[offset];
            if (mode.works()) {
                int like = machineDraft.modeTable.making(mode.product(), mode.level());
                if (like < 0
                        || machineDraft.modeTable.modes[like].length() != mode.length()
                        || !machineDraft.accepts(from + offset, like)
                        || machineDraft.work(from + offset) != MachineDraft.REST) {
                    return false;
                }
                machineDraft.put(from + offset, like + mode.phase());
            }
        }
        for (int index = 0; index < stretch.count; index++) {
            int step = stretch.steps[index];
            OperationPlaces.Way way = jobs.wayOn(step, machineDraft);
            int start = from + stretch.offsets[index];
            int end = way.machineDraft() == machineDraft
                    ? operations.endFrom(step, way, start, true)
                    : OperationPlaces.NOWHERE;
            if (end == OperationPlaces.NOWHERE) {
                return false;
            }
            operations.place(step, way, start, end);
        }
        return true;
    }

    private boolean join(MachineDraft machineDraft, int seam) {
        return output.makeWay(machineDraft, seam, random.side());
    }
}
