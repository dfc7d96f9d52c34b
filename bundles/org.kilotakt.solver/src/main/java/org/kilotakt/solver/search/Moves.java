package org.kilotakt.solver.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Picks the next move. Kinds that have lately been taken, for the work that they cost, are tried more often. */
public final class Moves {
    private static final int PICKS = 256;
    private static final int KICKS_TRIED = 30;

    /** The share of the work that goes to all kinds alike. */
    private static final double EVEN = 0.4;

    private static final double MEMORY = 0.8;

    /** What a move costs before it has changed anything, in changed numbers. */
    private static final int OVERHEAD = 25;

    private final Draft draft;
    private final Dice dice;
    private final List<IntPredicate> kinds = new ArrayList<>();
    private final WindowMoves windows;
    private final int[] picks = new int[PICKS];
    private final double[] tried;
    private final double[] worked;
    private final double[] taken;
    private int last;
    private double noise;

    public Moves(Draft draft, Dice dice) {
        this.draft = draft;
        this.dice = dice;
        OutputMoves output = new OutputMoves(draft, dice);
        JobMoves jobs = new JobMoves(draft, dice);
        windows = new WindowMoves(draft, dice, output, jobs);
        if (output.isPossible()) {
            kinds.addAll(List.of(
                    output::nudge,
                    output::repaint,
                    output::supply,
                    output::transfer,
                    output::changeSpeed,
                    output::reassign,
                    output::encroach));
        }
        if (draft.orders.steps.length > 0) {
            kinds.addAll(List.of(jobs::relocate, jobs::displace, jobs::rebuild, slot -> jobs.shift()));
        }
        Arrays.stream(draft.generators).forEach(generator -> kinds.add(slot -> generator.move(dice, slot)));
        Arrays.stream(draft.batteries).forEach(battery -> kinds.add(slot -> battery.move(dice, slot)));
        kinds.addAll(List.of(windows::swap, windows::rotate, this::reroute));
        kinds.add(this::combine);
        tried = new double[kinds.size()];
        worked = new double[kinds.size()];
        taken = new double[kinds.size()];
        learn(0);
    }

    /** A change to the order of campaigns that no temperature would let through, whatever it costs. Returns whether there is one. */
    public boolean kick() {
        for (int tries = 0; tries < KICKS_TRIED; tries++) {
            if (windows.overturn() && draft.settle()) {
                draft.keep();
                return true;
            }
            draft.undo();
        }
        return false;
    }

    /** Changes the draft; returns false if that came to nothing. */
    public boolean propose() {
        last = dice.among(picks);
        return kinds.get(last).test(dice.below(draft.plan.slots()));
    }

    /**
     * Returns the work that the move took.
     *
     * @param useful whether it is taken and makes a difference
     */
    public int note(boolean useful) {
        int work = OVERHEAD + draft.books.journal.changes() + draft.books.journal.takeSpent();
        tried[last]++;
        worked[last] += work;
        taken[last] += useful ? 1 : 0;
        return work;
    }

    /** @param scale about how much a slot's state matters */
    public void learn(double scale) {
        noise = scale;
        double[] yields = new double[tried.length];
        Arrays.setAll(yields, kind -> Math.sqrt((taken[kind] + 0.1) / (worked[kind] + OVERHEAD)));
        double allYields = Arrays.stream(yields).sum();
        double[] shares = new double[tried.length];
        Arrays.setAll(
                shares,
                kind -> (EVEN / tried.length + (1 - EVEN) * yields[kind] / allYields)
                        * (tried[kind] + 1)
                        / (worked[kind] + OVERHEAD));
        double perPick = Arrays.stream(shares).sum() / PICKS;
        double reached = dice.share() * perPick;
        for (int pick = 0, kind = 0; pick < PICKS; pick++, reached += perPick) {
            for (; kind < shares.length - 1 && reached >= shares[kind]; kind++) {
                reached -= shares[kind];
            }
            picks[pick] = kind;
        }
        for (double[] counts : List.of(tried, worked, taken)) {
            Arrays.setAll(counts, kind -> counts[kind] * MEMORY);
        }
    }

    /** A gap is filled in another way than seems cheapest. */
    private boolean reroute(int slot) {
        Track track = dice.among(draft.tracks);
        double size = dice.chance(0.3) ? 0 : noise * dice.between(0.03, 3);
        track.reroute(slot, size == 0 ? null : () -> size * dice.share());
        return track.work(slot) == Track.REST;
    }

    /** Two moves at once, mostly at the same time of day: under a peak, or with one mould, one needs the other. */
    private boolean combine(int slot) {
        return anyOther().test(slot) && anyOther().test(dice.chance(0.7) ? slot : dice.below(draft.plan.slots()));
    }

    private IntPredicate anyOther() {
        int kind = dice.among(picks);
        return kinds.get(kind == kinds.size() - 1 ? dice.below(kind) : kind);
    }
}
