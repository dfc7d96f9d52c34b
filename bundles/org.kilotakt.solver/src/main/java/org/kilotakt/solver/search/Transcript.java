package org.kilotakt.solver.search;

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
final class Transcript {
    private final Draft draft;
    private final Plan plan;
    private final Orders orders;

    Transcript(Draft draft) {
        this.draft = draft;
        plan = draft.plan;
        orders = draft.orders;
    }

    Schedule schedule() {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        Arrays.stream(draft.tracks).forEach(track -> machines.put(track.repertoire.machine.name(), schedule(track)));
        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>();
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            renewables.put(renewable.name(), new Harvest(plan, renewable).use(draft.books.bus));
        }
        return new Schedule(machines, draft.books.bus.dispatch(), renewables);
    }

    MachineSchedule schedule(Track track) {
        return new MachineSchedule(
                setupAt(track, -1),
                IntStream.range(0, track.slots)
                        .mapToObj(slot -> activityAt(track, slot))
                        .toList());
    }

    void adopt(Schedule schedule) {
        Map<Activity.Task, Integer> open = new HashMap<>();
        IntStream.range(0, orders.steps.length).filter(orders::isPlaced).forEach(orders::lift);
        IntStream.range(0, orders.steps.length).forEach(step -> open.put(orders.steps[step].task(), step));
        for (Track track : draft.tracks) {
            MachineSchedule own = Objects.requireNonNull(schedule.machines().get(track.repertoire.machine.name()));
            placeOperations(track, own.activities(), open);
            adopt(track, own);
        }
        Arrays.stream(draft.generators).forEach(generator -> generator.adopt(schedule));
        Arrays.stream(draft.batteries).forEach(battery -> battery.adopt(schedule));
    }

    private Activity activityAt(Track track, int slot) {
        Machine machine = track.repertoire.machine;
        Mode mode = track.modeAt(slot);
        String state = machine.states().get(mode.state()).name();
        boolean divided = machine.slots() == Machine.Slots.DIVIDED;
        if (mode.kind() == Mode.Kind.OPERATING) {
            return Activity.running(
                    state,
                    IntStream.range(0, orders.places(track))
                            .map(place -> orders.holder(track, slot, place))
                            .filter(step -> step != Orders.NOWHERE)
                            .sorted()
                            .mapToObj(step -> orders.steps[step].task())
                            .toList());
        } else if (mode.kind() == Mode.Kind.MAKING) {
            String product = plan.products().get(mode.product()).name();
            return divided
                    ? Activity.dividing(
                            state,
                            machine.openShare(slot),
                            List.of(new Activity.Portion(
                                    product,
                                    0,
                                    Numbers.asWritten(mode.level()
                                            * machine.openShare(slot)
                                            * plan.timeline().slotHours()))))
                    : Activity.making(state, product, mode.level());
        }
        boolean changing =
                machine.changeover() != null && machine.changeover().states().contains(state);
        return divided
                ? Activity.dividing(state, machine.openShare(slot), List.of())
                : Activity.settingUp(state, changing ? setupAt(track, slot) : null);
    }

    private static @Nullable String setupAt(Track track, int slot) {
        return track.setupAt(slot) < 0 ? null : track.repertoire.setups.get(track.setupAt(slot));
    }

    private void placeOperations(Track track, List<Activity> activities, Map<Activity.Task, Integer> open) {
        for (int slot = 0; slot < track.slots; slot++) {
            Activity activity = activities.get(slot);
            for (Activity.Task task : activity.tasks()) {
                Integer step = open.remove(task);
                if (step != null) {
                    Orders.Way way = Arrays.stream(orders.steps[step].ways())
                            .filter(each -> each.track() == track
                                    && each.given().state().equals(activity.state()))
                            .findFirst()
                            .orElseThrow();
                    orders.place(step, way, slot, orders.endFrom(step, way, slot, false));
                }
            }
        }
    }

    private void adopt(Track track, MachineSchedule own) {
        Repertoire repertoire = track.repertoire;
        int[] modes = new int[track.slots];
        int[] setups = new int[track.slots + 1];
        setups[0] = own.openingSetup() == null ? -1 : repertoire.setups.indexOf(own.openingSetup());
        for (int slot = 0; slot < track.slots; slot++) {
            Activity activity = own.activities().get(slot);
            Mode before = repertoire.modes[slot == 0 ? Repertoire.BLANK : modes[slot - 1]];
            int state = repertoire.state(activity.state());
            int coming = activity.setup() == null ? setups[slot] : repertoire.setups.indexOf(activity.setup());
            Changeover.Pair pair = coming == setups[slot] ? null : repertoire.pair(setups[slot], coming);
            if (activity.job() != null) {
                modes[slot] = repertoire.operating(
                        activity.state(),
                        track.workAt(slot).product() < 0
                                ? null
                                : plan.products()
                                        .get(track.workAt(slot).product())
                                        .name());
            } else if (before.phase() < before.length() - 1) {
                modes[slot] = before.index() + 1;
            } else if (repertoire.machine.states().get(state).produces()) {
                modes[slot] = making(repertoire, state, activity);
            } else {
                modes[slot] = before.state() == state
                        ? before.index()
                        : repertoire.waiting(state, pair == null ? 1 : pair.energyShare());
            }
            int needed = repertoire.modes[modes[slot]].setup();
            setups[slot + 1] = needed >= 0 ? needed : coming;
        }
        track.adopt(modes, setups);
    }

    /** Of a divided slot, only its longest portion. */
    private int making(Repertoire repertoire, int state, Activity activity) {
        Optional<Activity.Portion> longest =
                activity.portions().stream().max(Comparator.comparingDouble(Activity.Portion::hours));
        double level = longest.map(portion -> portion.hours() / plan.timeline().slotHours() / activity.share())
                .orElse(activity.speed());
        int product = draft.loads.product(longest.isPresent() ? longest.get().product() : activity.product());
        return Arrays.stream(repertoire.makingsOf[product])
                .mapToObj(mode -> repertoire.modes[mode])
                .filter(mode -> mode.state() == state)
                .min(Comparator.comparingDouble(mode -> Math.abs(mode.level() - level)))
                .orElseThrow()
                .index();
    }
}
