package org.kilotakt.solver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.solver.local.DraftSchedule;
import org.kilotakt.solver.local.InitialLoading;
import org.kilotakt.solver.local.Moves;
import org.kilotakt.solver.local.SmoothedObjective;
import org.kilotakt.solver.local.UndoTrail;

/**
 * Simulated annealing on a draft, in turns. A turn starts from the plant at rest or from one of the best drafts so far,
 * and cools down once. The first turns are short, so that there soon is a schedule.
 */
final class LocalSearch {
    /** Work is counted in the numbers that moves change. */
    private static final double WORK_PER_SECOND = 2.5e7;

    private static final double FIRST_WORK_PER_DECISION = 1500;
    private static final double FULL_WORK_PER_DECISION = 2e4;
    private static final double LEAST_WORK = 2e5;
    private static final int STAGES = 150;
    private static final int ELITE = 4;

    /** These mostly start afresh: which campaigns a turn ends with is decided early, and partly by luck. */
    private static final int FIRST_TURNS = 6;

    private static final double LEAST_SECONDS_BETWEEN_REPORTS = 0.1;

    private final Portfolio portfolio;
    private final DraftSchedule draft;
    private final UndoTrail.Copy rest;
    private final RandomSource random;
    private final Moves moves;
    private final SmoothedObjective smoothed;
    private final List<Kept> elite = new ArrayList<>();
    private int turns;
    private double work;
    private double secondsPerWork = 1 / WORK_PER_SECOND;
    private double nextReport;
    private @Nullable Kept best;
    private @Nullable Candidate known;
    private @Nullable Schedule sketch;

    private record Kept(UndoTrail.Copy copy, double value) {}

    /** @param rest a copy of the draft at rest */
    LocalSearch(Portfolio portfolio, DraftSchedule draft, UndoTrail.Copy rest, long seed) {
        this.portfolio = portfolio;
        this.draft = draft;
        this.rest = rest;
        random = new RandomSource(seed);
        moves = new Moves(draft, random);
        smoothed = new SmoothedObjective(
                draft, portfolio.goal().terms(), portfolio.goal().limits());
        work = Math.max(LEAST_WORK, Math.min(WORK_PER_SECOND / 2, FIRST_WORK_PER_DECISION * draft.size()));
        nextReport = portfolio.secondsSpent() + LEAST_SECONDS_BETWEEN_REPORTS;
    }

    /**
     * Searches a simpler plan than the portfolio's, on its clock.
     *
     * @param draft at rest
     */
    static Optional<Schedule> beside(
            Portfolio whole,
            Goal goal,
            Duration enough,
            Duration most,
            DraftSchedule draft,
            @Nullable Schedule start,
            long seed) {
        Portfolio own = new Portfolio(goal, new Effort(enough, most, 0, whole.clock(), true), any -> {});
        LocalSearch annealing = new LocalSearch(own, draft, draft.copy(), seed);
        if (start != null) {
            annealing.adopt(start);
            own.offer(start, draft.measures());
        }
        while (!own.shouldStop() && !whole.shouldStop()) {
            annealing.turn();
        }
        return Optional.ofNullable(own.bestSchedule());
    }

    /** The end of the last turn, if that found no valid schedule. */
    @Nullable
    Schedule sketch() {
        return sketch;
    }

    void turn() {
        takeUp(portfolio.incumbentAndBound().best());
        double full = Math.max(LEAST_WORK, FULL_WORK_PER_DECISION * draft.size());
        double affordable = 0.97 * portfolio.secondsLeft() / secondsPerWork;
        boolean pressed = affordable < 2 * full;
        boolean fresh = elite.isEmpty() || !pressed && random.chance(turns < FIRST_TURNS ? 0.5 : 0.35);
        draft.restore(
                fresh
                        ? rest
                        : elite.get(pressed ? 0 : random.below(1 + random.below(elite.size())))
                                .copy());
        double hottest = smoothed.scale()
                * (fresh
                        ? random.between(0.2, portfolio.incumbentAndBound().best() == null && turns > 0 ? 5 : 1)
                        : pressed && turns < 3 && affordable > work ? 0.5 : random.between(0.01, 0.3));
        boolean first = turns++ == 0 && elite.isEmpty();
        smoothed.begin(
                smoothed.scale() * (portfolio.incumbentAndBound().best() == null ? 10 : 3),
                () -> !pressed && turns > FIRST_TURNS && random.chance(fresh ? 0.3 : 0.1));
        best = null;
        if (fresh && (first || random.chance(0.5))) {
            smoothed.cool(hottest);
            new InitialLoading(draft, smoothed, random).load();
            keepIfBest();
        } else if (!fresh && affordable > full && turns > 2 && random.chance(0.6) && moves.kick()) {
            hottest = smoothed.scale() * random.between(0.1, 0.3);
        }
        // Where a full turn would hardly fit, one long turn does more than several short ones.
        double planned =
                !first && (affordable < 2.5 * work || pressed && !fresh && affordable < full) ? affordable : work;
        cool(hottest, Math.min(smoothed.scale() / 1000, smoothed.finest() / 100), planned);
        work = Math.min(full, work * (best == null ? 2 : 15));
        Kept found = best;
        sketch = found == null ? draft.schedule() : null;
        if (found != null) {
            keep(found);
            report();
        }
    }

    /** Another method's schedule joins the best drafts. */
    private void takeUp(@Nullable Candidate leader) {
        if (leader != null && leader != known) {
            known = leader;
            adopt(leader.schedule());
            keep(new Kept(draft.copy(), portfolio.goal().valueFor(leader.claimed())));
        }
    }

    private void adopt(Schedule schedule) {
        draft.restore(rest);
        smoothed.openHorizon();
        draft.adopt(schedule);
    }

    private void keep(Kept kept) {
        if (elite.stream().noneMatch(other -> Math.abs(other.value - kept.value) <= 1e-9 * Math.abs(kept.value))) {
            elite.add(kept);
            elite.sort(Comparator.comparingDouble(Kept::value));
            elite.subList(Math.min(ELITE, elite.size()), elite.size()).clear();
        }
    }

    /** It cools faster than planned if the time would not last. */
    private void cool(double hottest, double coldest, double planned) {
        double begin = portfolio.secondsSpent();
        double allowed = 0.97 * portfolio.secondsLeft();
        double done = 0;
        double progress = 0;
        for (int stage = 0; progress < 1 && !portfolio.shouldStop(); stage++) {
            double temperature = hottest * Math.pow(coldest / hottest, progress);
            if (stage <= progress * STAGES) {
                smoothed.adapt(progress < 0.8);
                moves.learn(smoothed.scale());
            } else {
                stage--;
            }
            smoothed.cool(temperature);
            double spent = walk(temperature, Math.min(planned / STAGES, WORK_PER_SECOND / 100));
            portfolio.clock().spend(spent / WORK_PER_SECOND);
            done += spent;
            progress = Math.max(done / planned, (portfolio.secondsSpent() - begin) / allowed);
            if (portfolio.secondsSpent() > nextReport) {
                report();
            }
        }
        secondsPerWork = done > 0 ? (portfolio.secondsSpent() - begin) / done : secondsPerWork;
    }

    private double walk(double temperature, double planned) {
        double current = smoothed.penalizedValue();
        double lowest = Double.POSITIVE_INFINITY;
        long done = 0;
        long nextCheck = 0;
        while (done < planned) {
            double next = moves.propose() && draft.settle() ? smoothed.penalizedValue() : Double.POSITIVE_INFINITY;
            double rise = next - current;
            boolean taken = rise <= 0 || rise < 20 * temperature && random.chance(Math.exp(-rise / temperature));
            done += moves.note(taken && Math.abs(rise) > 1e-3 * temperature);
            if (!taken) {
                draft.undo();
                continue;
            }
            current = draft.keep() ? smoothed.penalizedValue() : next;
            // An exact evaluation and a copy take time in line with the size of the draft.
            if (current < lowest && done >= nextCheck && smoothed.hasNoPenalty()) {
                lowest = current;
                nextCheck = done + 10L * draft.size();
                keepIfBest();
            }
        }
        keepIfBest();
        return done;
    }

    private void keepIfBest() {
        double value = smoothed.value();
        if (value < (best == null ? Double.POSITIVE_INFINITY : best.value - 1e-10 * Math.abs(value))
                && draft.keepsAnchor()) {
            best = new Kept(draft.copy(), value);
        }
    }

    /** The audit of a large schedule takes a while, so the pause after it is a multiple of that. */
    private void report() {
        Kept found = best;
        if (found != null && portfolio.isImprovedBy(found.value)) {
            double begin = portfolio.secondsSpent();
            UndoTrail.Copy now = draft.copy();
            draft.restore(found.copy);
            Candidate candidate = new Candidate(draft.schedule(), draft.measures());
            draft.restore(now);
            known = candidate;
            portfolio.offer(candidate);
            nextReport = portfolio.secondsSpent()
                    + Math.max(LEAST_SECONDS_BETWEEN_REPORTS, 15 * (portfolio.secondsSpent() - begin));
        }
    }
}
