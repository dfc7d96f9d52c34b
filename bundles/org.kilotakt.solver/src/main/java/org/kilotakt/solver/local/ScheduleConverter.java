package org.kilotakt.solver.local;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** From a draft to a schedule, and back. */
final class ScheduleConverter {
    private final DraftSchedule draft;
    private final Plan plan;
    private final OperationPlaces operations;

    ScheduleConverter(DraftSchedule draft) {
        this.draft = draft;
        plan = draft.plan;
        operations = draft.operations;
    }

    Schedule schedule() {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        Arrays.stream(draft.machineDrafts)
                .forEach(machineDraft -> machines.put(machineDraft.modeTable.machine.name(), schedule(machineDraft)));
        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>();
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            renewables.put(
                    renewable.name(), new RenewableOutput(plan, renewable).use(draft.scheduleCosts.powerBalance));
        }
        return new Schedule(machines, draft.scheduleCosts.powerBalance.dispatch(), renewables);
    }

    MachineSchedule schedule(MachineDraft machineDraft) {
        return new MachineSchedule(
                setupAt(machineDraft, -1),
                IntStream.range(0, machineDraft.slots)
                        .mapToObj(slot -> activityAt(machineDraft, slot))
                        .toList());
    }

    void adopt(Schedule schedule) {
        Map<Activity.Task, Integer> open = new HashMap<>();
        IntStream.range(0, operations.steps.length).filter(operations::isPlaced).forEach(operations::lift);
        IntStream.range(0, operations.steps.length).forEach(step -> open.put(operations.steps[step].task(), step));
        for (MachineDraft machineDraft : draft.machineDrafts) {
            MachineSchedule own =
                    Objects.requireNonNull(schedule.machines().get(machineDraft.modeTable.machine.name()));
            placeOperations(machineDraft, own.activities(), open);
            adopt(machineDraft, own);
        }
        Arrays.stream(draft.generators).forEach(generator -> generator.adopt(schedule));
        Arrays.stream(draft.batteries).forEach(battery -> battery.adopt(schedule));
    }

    private Activity activityAt(MachineDraft machineDraft, int slot) {
        Machine machine = machineDraft.modeTable.machine;
        Mode mode = machineDraft.modeAt(slot);
        String state = machine.states().get(mode.state()).name();
        boolean divided = machine.divides();
        if (mode.kind() == Mode.Kind.OPERATING) {
            List<Integer> steps = IntStream.range(0, operations.places(machineDraft))
                    .map(place -> operations.holder(machineDraft, slot, place))
                    .filter(step -> step != OperationPlaces.NOWHERE)
                    .sorted()
                    .boxed()
                    .toList();
            return Activity.running(
                            state,
                            steps.stream()
                                    .map(step -> operations.steps[step].task())
                                    .toList())
                    .at(operations.way(steps.get(0)).given().speed());
        } else if (mode.kind() == Mode.Kind.MAKING) {
            String product = plan.products().get(mode.product()).name();
            return divided
                    ? Activity.dividing(
                            state,
                            machine.openShare(slot),
                            List.of(new Activity.Portion(
                                    product,
                                    0,
                                    Numbers.asWritten(mode.level() * machine.openShare(slot) * plan.slotHours()))))
                    : Activity.making(state, product, mode.level());
        }
        boolean changing =
                machine.changeover() != null && machine.changeover().states().contains(state);
        return divided
                ? Activity.dividing(state, machine.openShare(slot), List.of())
                : Activity.settingUp(state, changing ? setupAt(machineDraft, slot) : null);
    }

    private static @Nullable String setupAt(MachineDraft machineDraft, int slot) {
        return machineDraft.setupAt(slot) < 0 ? null : machineDraft.modeTable.setups.get(machineDraft.setupAt(slot));
    }

    private void placeOperations(
            MachineDraft machineDraft, List<Activity> activities, Map<Activity.Task, Integer> open) {
        for (int slot = 0; slot < machineDraft.slots; slot++) {
            Activity activity = activities.get(slot);
            for (Activity.Task task : activity.tasks()) {
                Integer step = open.remove(task);
                if (step != null) {
                    OperationPlaces.Way way =
                            operations.wayOf(step, machineDraft, activity).orElseThrow();
                    operations.place(step, way, slot, operations.endFrom(step, way, slot, false));
                }
            }
        }
    }

    private void adopt(MachineDraft machineDraft, MachineSchedule own) {
        ModeTable modeTable = machineDraft.modeTable;
        int[] modes = new int[machineDraft.slots];
        int[] setups = new int[machineDraft.slots + 1];
        setups[0] = own.openingSetup() == null ? -1 : modeTable.setups.indexOf(own.openingSetup());
        for (int slot = 0; slot < machineDraft.slots; slot++) {
            Activity activity = own.activities().get(slot);
            Mode before = modeTable.modes[slot == 0 ? ModeTable.BLANK : modes[slot - 1]];
            int state = modeTable.state(activity.state());
            int coming = activity.setup() == null ? setups[slot] : modeTable.setups.indexOf(activity.setup());
            Changeover.Pair pair = coming == setups[slot] ? null : modeTable.pair(setups[slot], coming);
            if (activity.job() != null) {
                modes[slot] = modeTable.operating(
                        activity.state(),
                        machineDraft.workAt(slot).product() < 0
                                ? null
                                : plan.products()
                                        .get(machineDraft.workAt(slot).product())
                                        .name());
            } else if (before.phase() < before.length() - 1) {
                modes[slot] = before.index() + 1;
            } else if (modeTable.machine.states().get(state).produces()) {
                modes[slot] = making(modeTable, activity);
            } else {
                modes[slot] = before.state() == state
                        ? before.index()
                        : modeTable.waiting(state, pair == null ? 1 : pair.energyShare());
            }
            int needed = modeTable.modes[modes[slot]].setup();
            setups[slot + 1] = needed >= 0 ? needed : coming;
        }
        machineDraft.adopt(modes, setups);
    }

    /** Of a divided slot, only its longest portion. */
    private int making(ModeTable modeTable, Activity activity) {
        Optional<Activity.Portion> longest =
                activity.portions().stream().max(Comparator.comparingDouble(Activity.Portion::hours));
        double level = longest.map(portion -> portion.hours() / plan.slotHours() / activity.share())
                .orElse(activity.speed());
        String product = longest.isPresent() ? longest.get().product() : activity.product();
        return modeTable.making(activity.state(), product, level).orElseThrow().index();
    }
}
