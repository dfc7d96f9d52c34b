package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.kilotakt.solver.engine.RandomSource;

/** Picks the next move. Kinds that have lately been taken, for the work that they cost, are tried more often. */
public final class Moves {
    private static final int PICKS = 256;
    private static final int KICKS_TRIED = 30;

    /** The share of the work that goes to all kinds alike. */
    private static final double EVEN = 0.4;

    private static final double MEMORY = 0.8;

    /** What a move costs before it has changed anything, in changed numbers. */
    private static final int OVERHEAD = 25;

    private final DraftSchedule draft;
    private final RandomSource random;
    private final List<IntPredicate> kinds = new ArrayList<>();
    private final WindowMoves windows;
    private final int[] picks = new int[PICKS];
    private final double[] tried;
    private final double[] worked;
    private final double[] taken;
    private int last;
    private double noise;

    public Moves(DraftSchedule draft, RandomSource random) {
        this.draft = draft;
        this.random = random;
        OutputMoves output = new OutputMoves(draft, random);
        JobMoves jobs = new JobMoves(draft, random);
        windows = new WindowMoves(draft, random, output, jobs);
        if (output.isPossible()) {
            kinds.addAll(List.of(
                    output::resize,
                    output::overwrite,
                    output::supply,
                    output::transfer,
                    output::changeSpeed,
                    output::reassign,
                    output::extendCampaign));
        }
        if (draft.operations.steps.length > 0) {
            kinds.addAll(List.of(jobs::relocate, jobs::displace, jobs::rebuild, slot -> jobs.shift()));
        }
        Arrays.stream(draft.generators).forEach(generator -> kinds.add(slot -> generator.move(random, slot)));
        Arrays.stream(draft.batteries).forEach(battery -> kinds.add(slot -> battery.move(random, slot)));
        kinds.addAll(List.of(windows::swap, windows::rotate, this::reroute));
        kinds.add(this::combine);
        tried = new double[kinds.size()];
        worked = new double[kinds.size()];
        taken = new double[kinds.size()];
        learn(0);
    }

    /**
     * Changes the order of campaigns whatever that costs, since annealing would never accept it. Returns whether it
     * could.
     */
    public boolean kick() {
        for (int tries = 0; tries < KICKS_TRIED; tries++) {
            if (draft.keepIf(windows.swapOrReverseAll() && draft.settle())) {
                return true;
            }
        }
        return false;
    }

    /** Changes the draft; returns false if that came to nothing. */
    public boolean propose() {
        last = random.among(picks);
        return kinds.get(last).test(random.below(draft.plan.slots()));
    }

    /**
     * Returns the work that the move took.
     *
     * @param useful whether it is taken and makes a difference
     */
    public int note(boolean useful) {
        int work = OVERHEAD + draft.scheduleCosts.trail.changes() + draft.scheduleCosts.trail.takeSpent();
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
        double reached = random.share() * perPick;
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
        MachineDraft machineDraft = random.among(draft.machineDrafts);
        double size = random.chance(0.3) ? 0 : noise * random.between(0.03, 3);
        machineDraft.reroute(slot, size == 0 ? null : () -> size * random.share());
        return machineDraft.work(slot) == MachineDraft.REST;
    }

    /** Two moves at once, mostly at the same time of day: under a peak, or with one mould, one needs the other. */
    private boolean combine(int slot) {
        return anyOther().test(slot) && anyOther().test(random.chance(0.7) ? slot : random.below(draft.plan.slots()));
    }

    private IntPredicate anyOther() {
        int kind = random.among(picks);
        return kinds.get(kind == kinds.size() - 1 ? random.below(kind) : kind);
    }
}
