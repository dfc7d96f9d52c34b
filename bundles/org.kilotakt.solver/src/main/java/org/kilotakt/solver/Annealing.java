package org.kilotakt.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.search.Compass;
import org.kilotakt.solver.search.Dice;
import org.kilotakt.solver.search.Draft;
import org.kilotakt.solver.search.Journal;
import org.kilotakt.solver.search.Loading;
import org.kilotakt.solver.search.Moves;

/**
 * Simulated annealing on a draft, in turns. A turn starts from the plant at rest or from one of the best drafts so far,
 * and cools down once. The first turns are short, so that there soon is a schedule.
 */
final class Annealing {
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

    private final Race race;
    private final Draft draft;
    private final Journal.Copy rest;
    private final Dice dice;
    private final Moves moves;
    private final Compass compass;
    private final List<Kept> elite = new ArrayList<>();
    private int turns;
    private double work;
    private double secondsPerWork = 1 / WORK_PER_SECOND;
    private double nextReport;
    private @Nullable Kept best;
    private @Nullable Candidate known;
    private @Nullable Schedule sketch;

    private record Kept(Journal.Copy copy, double value) {}

    /** @param rest a copy of the draft at rest */
    Annealing(Race race, Draft draft, Journal.Copy rest, long seed) {
        this.race = race;
        this.draft = draft;
        this.rest = rest;
        dice = new Dice(seed);
        moves = new Moves(draft, dice);
        compass = new Compass(draft, race.goal().terms(), race.goal().limits());
        work = Math.max(LEAST_WORK, Math.min(WORK_PER_SECOND / 2, FIRST_WORK_PER_DECISION * draft.size()));
        nextReport = race.secondsSpent() + LEAST_SECONDS_BETWEEN_REPORTS;
    }

    /** The end of the last turn, if that found no valid schedule. */
    @Nullable
    Schedule sketch() {
        return sketch;
    }

    void turn() {
        takeUp(race.standing().best());
        double full = Math.max(LEAST_WORK, FULL_WORK_PER_DECISION * draft.size());
        double affordable = 0.97 * race.secondsLeft() / secondsPerWork;
        boolean pressed = affordable < 2 * full;
        boolean fresh = elite.isEmpty() || !pressed && dice.chance(turns < FIRST_TURNS ? 0.5 : 0.35);
        draft.restore(
                fresh
                        ? rest
                        : elite.get(pressed ? 0 : dice.below(1 + dice.below(elite.size())))
                                .copy());
        double hottest = compass.scale()
                * (fresh
                        ? dice.between(0.2, race.standing().best() == null && turns > 0 ? 5 : 1)
                        : pressed && turns < 3 && affordable > work ? 0.5 : dice.between(0.01, 0.3));
        boolean first = turns++ == 0 && elite.isEmpty();
        compass.begin(
                compass.scale() * (race.standing().best() == null ? 10 : 3),
                () -> !pressed && turns > FIRST_TURNS && dice.chance(fresh ? 0.3 : 0.1));
        best = null;
        if (fresh && (first || dice.chance(0.5))) {
            compass.cool(hottest);
            new Loading(draft, compass, dice).load();
            look();
        } else if (!fresh && affordable > full && turns > 2 && dice.chance(0.6) && moves.kick()) {
            hottest = compass.scale() * dice.between(0.1, 0.3);
        }
        // Where a full turn would hardly fit, one long turn does more than several short ones.
        double planned =
                !first && (affordable < 2.5 * work || pressed && !fresh && affordable < full) ? affordable : work;
        cool(hottest, Math.min(compass.scale() / 1000, compass.finest() / 100), planned);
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
            draft.restore(rest);
            compass.openHorizon();
            draft.adopt(leader.schedule());
            keep(new Kept(draft.copy(), race.goal().valueFor(leader.claimed())));
        }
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
        double begin = race.secondsSpent();
        double allowed = 0.97 * race.secondsLeft();
        double done = 0;
        double progress = 0;
        for (int stage = 0; progress < 1 && !race.shouldStop(); stage++) {
            double temperature = hottest * Math.pow(coldest / hottest, progress);
            if (stage <= progress * STAGES) {
                compass.adapt(progress < 0.8);
                moves.learn(compass.scale());
            } else {
                stage--;
            }
            compass.cool(temperature);
            double spent = walk(temperature, Math.min(planned / STAGES, WORK_PER_SECOND / 100));
            race.clock().spend(spent / WORK_PER_SECOND);
            done += spent;
            progress = Math.max(done / planned, (race.secondsSpent() - begin) / allowed);
            if (race.secondsSpent() > nextReport) {
                report();
            }
        }
        secondsPerWork = done > 0 ? (race.secondsSpent() - begin) / done : secondsPerWork;
    }

    private double walk(double temperature, double planned) {
        double current = compass.guide();
        double lowest = Double.POSITIVE_INFINITY;
        long done = 0;
        long nextLook = 0;
        while (done < planned) {
            double next = moves.propose() && draft.settle() ? compass.guide() : Double.POSITIVE_INFINITY;
            double rise = next - current;
            boolean taken = rise <= 0 || rise < 20 * temperature && dice.chance(Math.exp(-rise / temperature));
            done += moves.note(taken && Math.abs(rise) > 1e-3 * temperature);
            if (!taken) {
                draft.undo();
                continue;
            }
            current = draft.keep() ? compass.guide() : next;
            // An exact look and a copy cost about as much as the draft is large.
            if (current < lowest && done >= nextLook && compass.isSound()) {
                lowest = current;
                nextLook = done + 10L * draft.size();
                look();
            }
        }
        look();
        return done;
    }

    private void look() {
        double value = compass.value();
        if (value < (best == null ? Double.POSITIVE_INFINITY : best.value - 1e-10 * Math.abs(value))
                && draft.keepsAnchor()) {
            best = new Kept(draft.copy(), value);
        }
    }

    /** The audit of a large schedule takes a while, so the pause after it is a multiple of that. */
    private void report() {
        Kept found = best;
        if (found != null && race.isImprovedBy(found.value)) {
            double begin = race.secondsSpent();
            Journal.Copy now = draft.copy();
            draft.restore(found.copy);
            Candidate candidate = new Candidate(draft.schedule(), draft.measures());
            draft.restore(now);
            known = candidate;
            race.offer(candidate);
            nextReport =
                    race.secondsSpent() + Math.max(LEAST_SECONDS_BETWEEN_REPORTS, 15 * (race.secondsSpent() - begin));
        }
    }
}
