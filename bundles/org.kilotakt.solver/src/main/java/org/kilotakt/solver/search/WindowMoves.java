package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.Collections;

/** Moves whole stretches of a machine's work, products and operations alike. */
final class WindowMoves {
    private final Draft draft;
    private final Orders orders;
    private final Dice dice;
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

        Stretch(Draft draft) {
            making = new Mode[draft.plan.slots()];
            steps = new int[draft.orders.steps.length];
            offsets = new int[steps.length];
        }
    }

    WindowMoves(Draft draft, Dice dice, OutputMoves output, JobMoves jobs) {
        this.draft = draft;
        this.dice = dice;
        this.output = output;
        this.jobs = jobs;
        orders = draft.orders;
        first = new Stretch(draft);
        second = new Stretch(draft);
    }

    /** Two windows of one length change places, on one machine or on two. */
    boolean swap(int slot) {
        Track track = dice.among(draft.tracks);
        Track other = dice.chance(0.5) ? track : dice.among(draft.tracks);
        int from = cutFrom(track, slot);
        int length =
                cutFrom(track, Math.min(track.slots, from + (dice.chance(0.7) ? dice.few() : dice.spread(track.slots))))
                        - from;
        int there = cutFrom(other, other != track && dice.chance(0.3) ? from : dice.below(track.slots));
        if (length == 0
                || there + length > track.slots
                || other == track && Math.abs(there - from) < length
                || cutFrom(other, there + length) != there + length) {
            return false;
        }
        take(track, from, length, first);
        take(other, there, length, second);
        return put(other, there, first)
                && put(track, from, second)
                && join(track, from)
                && join(track, from + length)
                && join(other, there)
                && join(other, there + length);
    }

    /** Two neighbouring windows change places. Where one is short and empty, that shifts the other. */
    boolean rotate(int slot) {
        Track track = dice.among(draft.tracks);
        int from = cutFrom(track, dice.chance(0.1) ? 0 : dice.chance(0.6) ? OutputMoves.edgeFrom(track, slot) : slot);
        int middle = cutAfter(track, from);
        int to = cutAfter(track, middle);
        if (dice.chance(0.3)) {
            to = middle;
            middle = from;
            from = cutFrom(track, Math.max(0, middle - dice.few()));
        }
        if (from == middle || middle == to) {
            return false;
        }
        take(track, from, middle - from, first);
        take(track, middle, to - middle, second);
        return put(track, from, second)
                && put(track, from + second.length, first)
                && join(track, from)
                && join(track, from + second.length)
                && join(track, to);
    }

    /** Two machines exchange all their work, or one does its own in the opposite order. */
    boolean overturn() {
        Track track = dice.among(draft.tracks);
        Track other = dice.among(draft.tracks);
        take(track, 0, track.slots, first);
        if (other == track) {
            Collections.reverse(Arrays.asList(first.making));
        } else {
            take(other, 0, track.slots, second);
        }
        boolean whole = put(other, 0, first) && (other == track || put(track, 0, second));
        for (int seam = 0; whole && seam <= track.slots; seam++) {
            whole = join(track, seam) && join(other, seam);
        }
        return whole
                && Arrays.stream(first.making)
                                .filter(Mode::works)
                                .mapToInt(Mode::product)
                                .distinct()
                                .count()
                        > 1;
    }

    private int cutAfter(Track track, int from) {
        double kind = dice.share();
        int slot = Math.min(track.slots, from + (kind < 0.7 ? dice.few() : dice.spread(track.slots)));
        return cutFrom(track, kind < 0.3 ? slot : kind < 0.95 ? OutputMoves.edgeFrom(track, slot) : track.slots);
    }

    /** The first slot from this one on that is not in the middle of a batch or operation. */
    private int cutFrom(Track track, int from) {
        int slot = from;
        while (track.workAt(slot).phase() > 0 || isMidOperation(track, slot)) {
            slot++;
        }
        return slot;
    }

    private boolean isMidOperation(Track track, int slot) {
        for (int place = 0; track.workAt(slot).kind() == Mode.Kind.OPERATING && place < orders.places(track); place++) {
            int step = orders.holder(track, slot, place);
            if (step != Orders.NOWHERE && orders.start(step) < slot) {
                return true;
            }
        }
        return false;
    }

    private void take(Track track, int from, int length, Stretch into) {
        into.length = length;
        into.count = 0;
        for (int offset = 0; offset < length; offset++) {
            int slot = from + offset;
            for (int place = 0;
                    track.workAt(slot).kind() == Mode.Kind.OPERATING && place < orders.places(track);
                    place++) {
                int step = orders.holder(track, slot, place);
                if (step != Orders.NOWHERE) {
                    into.steps[into.count] = step;
                    into.offsets[into.count++] = orders.start(step) - from;
                    orders.lift(step);
                }
            }
            into.making[offset] = track.workAt(slot);
            track.put(slot, Track.REST);
        }
    }

    private boolean put(Track track, int from, Stretch stretch) {
        for (int offset = 0; offset < stretch.length; offset++) {
            Mode mode = stretch.making[offset];
            if (mode.works()) {
                int like = track.repertoire.making(mode.product(), mode.level());
                if (like < 0
                        || track.repertoire.modes[like].length() != mode.length()
                        || !track.accepts(from + offset, like)
                        || track.work(from + offset) != Track.REST) {
                    return false;
                }
                track.put(from + offset, like + mode.phase());
            }
        }
        for (int index = 0; index < stretch.count; index++) {
            int step = stretch.steps[index];
            Orders.Way way = jobs.wayOn(step, track);
            int start = from + stretch.offsets[index];
            int end = way.track() == track ? orders.endFrom(step, way, start, true) : Orders.NOWHERE;
            if (end == Orders.NOWHERE) {
                return false;
            }
            orders.place(step, way, start, end);
        }
        return true;
    }

    private boolean join(Track track, int seam) {
        return output.makeWay(track, seam, dice.side());
    }
}
