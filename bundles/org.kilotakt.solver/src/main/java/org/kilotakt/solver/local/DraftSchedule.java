package org.kilotakt.solver.local;

import java.util.Arrays;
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
public final class DraftSchedule {
    final Plan plan;
    final TypicalChanges scales;
    final SlotLoads loads;
    final ScheduleCosts scheduleCosts;
    final MachineDraft[] machineDrafts;
    final OperationPlaces operations;
    final CogenerationDraft[] generators;
    final BatteryDraft[] batteries;
    private final DirtySet changed;
    private final IntToDoubleFunction spare;

    private DraftSchedule(Plan plan) {
        this.plan = plan;
        scales = new TypicalChanges(plan);
        loads = new SlotLoads(plan);
        scheduleCosts = new ScheduleCosts(plan, scales);
        changed = new DirtySet(plan.machines().size());
        machineDrafts = IntStream.range(0, plan.machines().size())
                .mapToObj(index -> new MachineDraft(plan, index, loads, scheduleCosts, changed))
                .toArray(MachineDraft[]::new);
        operations = new OperationPlaces(plan, machineDrafts, loads, scheduleCosts);
        spare = plan.operationsEndEarly() ? slot -> operations.spareIn(machineDrafts, slot) : slot -> 0;
        generators = plan.assets(Asset.Cogeneration.class).stream()
                .map(unit -> new CogenerationDraft(plan, unit, loads, scheduleCosts))
                .toArray(CogenerationDraft[]::new);
        batteries = plan.assets(Asset.Battery.class).stream()
                .map(battery -> new BatteryDraft(plan, battery, scheduleCosts))
                .toArray(BatteryDraft[]::new);
    }

    /** The plant at rest, or at its anchor. Empty for the few plans that a draft cannot hold, and where a machine can neither rest nor run on. */
    public static Optional<DraftSchedule> of(Plan plan) {
        Anchor anchor = plan.anchor();
        return Optional.of(plan)
                .filter(any -> Encoding.SLOTS.takes(Feature.usedBy(plan, Set.of())))
                .map(DraftSchedule::new)
                .filter(draft -> anchor == null ? draft.rest() : new FixedDecisions(draft, anchor).followAnchor());
    }

    /** How many things there are to decide. */
    public int size() {
        return plan.slots() * (machineDrafts.length + generators.length + batteries.length);
    }

    /** Updates the costs after a move. Returns false if a machine cannot do as it is told, or the anchor forbids it. */
    public boolean settle() {
        for (int index = changed.take(); index >= 0; index = changed.take()) {
            if (!machineDrafts[index].repair()) {
                return false;
            }
        }
        operations.settle();
        scheduleCosts.settle();
        return scheduleCosts.trail.changesKeepLocks();
    }

    public boolean keepsAnchor() {
        return scheduleCosts.trail.keepsLocks();
    }

    /** Returns true if the smoothed objective must be computed again. */
    public boolean keep() {
        scheduleCosts.trail.keep();
        scheduleCosts.peaks.settle(true);
        boolean rebased = scheduleCosts.trail.changes() > 0;
        scheduleCosts.trail.keep();
        return rebased;
    }

    public void undo() {
        scheduleCosts.undo();
        operations.forget();
        for (int index = changed.take(); index >= 0; index = changed.take()) {
            machineDrafts[index].forget();
        }
    }

    /** Keeps the changes or undoes them, and returns which. */
    boolean keepIf(boolean valid) {
        if (valid) {
            keep();
        } else {
            undo();
        }
        return valid;
    }

    public UndoTrail.Copy copy() {
        return scheduleCosts.trail.copy();
    }

    /** The smoothed objective must be given its goal again afterwards. */
    public void restore(UndoTrail.Copy copy) {
        scheduleCosts.trail.restore(copy);
    }

    /** Takes over a valid schedule of the plan, as nearly as its steps allow. The draft must be at rest. */
    public void adopt(Schedule schedule) {
        new ScheduleConverter(this).adopt(schedule);
        settle();
        keep();
    }

    public Schedule schedule() {
        return new ScheduleConverter(this).schedule();
    }

    public Map<Measure, Double> measures() {
        double[] values = new double[Measure.ALL.size()];
        measure(values);
        Map<Measure, Double> measures = Measure.newMap();
        for (Measure measure : Measure.ALL) {
            measures.put(
                    measure,
                    measure.parts().stream()
                            .mapToDouble(part -> values[part.index()])
                            .sum());
        }
        measures.keySet().removeAll(Measure.OF_LATENESS);
        measures.keySet().removeAll(Measure.OF_TRADE);
        return measures;
    }

    void measure(double[] values) {
        scheduleCosts.measureTotals.copyTo(values);
        scheduleCosts.peaks.addExactly(values);
        values[Measure.MAKESPAN.index()] = makespan(false);
    }

    /** @param softly whether to count the last slot for less the fewer machines work in it */
    double makespan(boolean softly) {
        return scheduleCosts.makespan(softly, spare);
    }

    /** Takes all work out of a slot, and with it the rest of an operation or batch. */
    void clear(MachineDraft machineDraft, int slot) {
        Mode mode = machineDraft.workAt(slot);
        for (int place = 0; mode.kind() == Mode.Kind.OPERATING && place < operations.places(machineDraft); place++) {
            if (operations.holder(machineDraft, slot, place) != OperationPlaces.NOWHERE) {
                operations.lift(operations.holder(machineDraft, slot, place));
            }
        }
        for (int phase = 0; mode.kind() == Mode.Kind.MAKING && phase < mode.length(); phase++) {
            int at = slot - mode.phase() + phase;
            if (machineDraft.work(at) == mode.index() - mode.phase() + phase) {
                machineDraft.put(at, MachineDraft.REST);
            }
        }
    }

    private boolean rest() {
        boolean charged = Arrays.stream(batteries).allMatch(BatteryDraft::rest);
        settle();
        keep();
        return charged
                && Arrays.stream(machineDrafts)
                        .allMatch(machineDraft -> IntStream.concat(
                                        IntStream.of(MachineDraft.REST), Arrays.stream(machineDraft.modeTable.makings))
                                .anyMatch(mode -> fill(machineDraft, mode)));
    }

    private boolean fill(MachineDraft machineDraft, int mode) {
        machineDraft.reroute(0, null);
        for (int slot = 0; slot < machineDraft.slots && mode != MachineDraft.REST; slot++) {
            machineDraft.put(slot, machineDraft.accepts(slot, mode) ? mode : MachineDraft.REST);
        }
        return keepIf(settle());
    }
}
