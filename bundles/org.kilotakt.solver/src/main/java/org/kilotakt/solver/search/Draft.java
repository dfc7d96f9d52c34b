package org.kilotakt.solver.search;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;

/** A schedule in the making. Each machine always keeps its own rules; those that tie machines together may be broken. */
public final class Draft {
    final Plan plan;
    final Scales scales;
    final Loads loads;
    final Books books;
    final Track[] tracks;
    final Orders orders;
    final Cogenerator[] generators;
    final Battery[] batteries;
    private final Marks changed;
    private final IntToDoubleFunction spare;

    private Draft(Plan plan) {
        this.plan = plan;
        scales = new Scales(plan);
        loads = new Loads(plan);
        books = new Books(plan, scales);
        changed = new Marks(plan.machines().size());
        tracks = IntStream.range(0, plan.machines().size())
                .mapToObj(index -> new Track(plan, index, loads, books, changed))
                .toArray(Track[]::new);
        orders = new Orders(plan, tracks, loads, books);
        spare = plan.operationsEndEarly() ? slot -> orders.spareIn(tracks, slot) : slot -> 0;
        generators = plan.assets(Asset.Cogeneration.class).stream()
                .map(unit -> new Cogenerator(plan, unit, loads, books))
                .toArray(Cogenerator[]::new);
        batteries = plan.assets(Asset.Battery.class).stream()
                .map(battery -> new Battery(plan, battery, books))
                .toArray(Battery[]::new);
    }

    /** The plant at rest, or at its anchor. Empty for the few plans that a draft cannot hold, and where a machine can neither rest nor run on. */
    public static Optional<Draft> of(Plan plan) {
        Anchor anchor = plan.anchor();
        return Optional.of(plan)
                .filter(any -> Encoding.SLOTS.takes(Feature.usedBy(plan, Set.of())))
                .map(Draft::new)
                .filter(draft -> anchor == null ? draft.rest() : new Mooring(draft, anchor).moor());
    }

    /** How many things there are to decide. */
    public int size() {
        return plan.slots() * (tracks.length + generators.length + batteries.length);
    }

    /** Brings the books up to date after a move. Returns false if a machine cannot do as it is told, or the anchor forbids it. */
    public boolean settle() {
        for (int index = changed.take(); index >= 0; index = changed.take()) {
            if (!tracks[index].mend()) {
                return false;
            }
        }
        orders.settle();
        books.settle();
        return books.journal.changesKeepLocks();
    }

    public boolean keepsAnchor() {
        return books.journal.keepsLocks();
    }

    /** Returns whether the compass would now say something else of the same draft. */
    public boolean keep() {
        books.journal.keep();
        books.peaks.settle(true);
        boolean rebased = books.journal.changes() > 0;
        books.journal.keep();
        return rebased;
    }

    public void undo() {
        books.undo();
        orders.forget();
        for (int index = changed.take(); index >= 0; index = changed.take()) {
            tracks[index].forget();
        }
    }

    public Journal.Copy copy() {
        return books.journal.copy();
    }

    /** The compass must be set again afterwards. */
    public void restore(Journal.Copy copy) {
        books.journal.restore(copy);
    }

    /** Takes over a valid schedule of the plan, as nearly as its steps allow. The draft must be at rest. */
    public void adopt(Schedule schedule) {
        new Transcript(this).adopt(schedule);
        settle();
        keep();
    }

    public Schedule schedule() {
        return new Transcript(this).schedule();
    }

    public Map<Measure, Double> measures() {
        double[] values = new double[Measure.values().length];
        measure(values);
        Map<Measure, Double> measures = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            measures.put(
                    measure,
                    measure.parts().stream()
                            .mapToDouble(part -> values[part.ordinal()])
                            .sum());
        }
        return measures;
    }

    void measure(double[] values) {
        books.tally.copyTo(values);
        books.peaks.addExactly(values);
        values[Measure.MAKESPAN.ordinal()] = makespan(false);
    }

    /** @param softly whether to count the last slot for less the fewer machines work in it */
    double makespan(boolean softly) {
        return books.makespan(softly, spare);
    }

    /** Takes all work out of a slot, and with it the rest of an operation or batch. */
    void clear(Track track, int slot) {
        Mode mode = track.workAt(slot);
        for (int place = 0; mode.kind() == Mode.Kind.OPERATING && place < orders.places(track); place++) {
            if (orders.holder(track, slot, place) != Orders.NOWHERE) {
                orders.lift(orders.holder(track, slot, place));
            }
        }
        for (int phase = 0; mode.kind() == Mode.Kind.MAKING && phase < mode.length(); phase++) {
            int at = slot - mode.phase() + phase;
            if (track.work(at) == mode.index() - mode.phase() + phase) {
                track.put(at, Track.REST);
            }
        }
    }

    private boolean rest() {
        boolean charged = Arrays.stream(batteries).allMatch(Battery::rest);
        settle();
        keep();
        return charged
                && Arrays.stream(tracks)
                        .allMatch(track -> IntStream.concat(
                                        IntStream.of(Track.REST), Arrays.stream(track.repertoire.makings))
                                .anyMatch(mode -> fill(track, mode)));
    }

    private boolean fill(Track track, int mode) {
        track.reroute(0, null);
        for (int slot = 0; slot < track.slots && mode != Track.REST; slot++) {
            track.put(slot, track.accepts(slot, mode) ? mode : Track.REST);
        }
        boolean possible = settle();
        if (possible) {
            keep();
        } else {
            undo();
        }
        return possible;
    }
}
