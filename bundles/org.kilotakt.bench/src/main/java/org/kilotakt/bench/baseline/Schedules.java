package org.kilotakt.bench.baseline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kilotakt.bench.baseline.NumberedShop.Placement;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** Turns start times into a schedule for the audit. Batteries stay idle. */
final class Schedules {
    private Schedules() {}

    static Schedule of(NumberedShop shop, List<Placement> placements) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        for (int machine = 0; machine < shop.machines(); machine++) {
            int number = machine;
            List<Placement> own = placements.stream()
                    .filter(each -> each.option().machine() == number)
                    .sorted(Comparator.comparingInt(Placement::start))
                    .toList();
            machines.put(shop.machine(machine).name(), ofMachine(shop, machine, own));
        }
        Map<String, Profile> dispatch = new HashMap<>();
        shop.plan()
                .steeredAssets()
                .forEach(name -> dispatch.put(name, Profile.constant(shop.plan().slots(), 0)));
        return new Schedule(machines, dispatch, Map.of());
    }

    private static MachineSchedule ofMachine(NumberedShop shop, int number, List<Placement> placements) {
        Machine machine = shop.machine(number);
        SlotSubset calendar = shop.calendar(number);
        // A machine with work in progress begins at work.
        Activity rest = Activity.in(
                Stream.concat(Stream.of(machine.state(machine.initial().state())), machine.states().stream())
                        .filter(state -> !state.produces())
                        .findFirst()
                        .orElseThrow()
                        .name());
        Activity[] slots = new Activity[shop.plan().slots()];
        Arrays.fill(slots, rest);
        int setup = -1;
        for (Placement each : placements) {
            String product = each.task().operation().product();
            int setupSlots = shop.setupSlots(setup, each.option());
            if (setupSlots > 0) {
                String state = requireNonNull(machine.changeover()).states().get(0);
                Arrays.fill(
                        slots, each.setupStart(), each.setupStart() + setupSlots, Activity.settingUp(state, product));
            }
            setup = each.option().setup() < 0 ? setup : each.option().setup();
            for (int done = 0; done < each.option().way().slots(); done++) {
                int slot = calendar.slot(calendar.before(each.start()) + done);
                List<Activity.Task> tasks = new ArrayList<>(slots[slot].tasks());
                tasks.add(each.task().job().task(each.task().step()));
                slots[slot] = Activity.running(each.option().way().state(), tasks)
                        .at(each.option().way().speed());
            }
        }
        NumberedShop.warmUpOf(machine).ifPresent(state -> warmUp(machine, calendar, state, slots));
        String opening = machine.changeover() == null
                ? null
                : machine.setups()
                        .get(placements.stream()
                                .mapToInt(each -> each.option().setup())
                                .filter(first -> first >= 0)
                                .findFirst()
                                .orElse(0));
        return new MachineSchedule(opening, Arrays.asList(slots));
    }

    /** Before each stretch of work the machine warms up, or it stays on standby if that takes less energy. */
    private static void warmUp(Machine machine, SlotSubset calendar, Machine.State warmUp, Activity[] slots) {
        Machine.State standby = warmUp.successors().stream()
                .map(machine::state)
                .filter(state -> !state.produces())
                .findFirst()
                .orElseThrow();
        int length = warmUp.stay().leastSlots();
        int idleSince = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            if (slots[slot].state().equals(machine.initial().state())) {
                continue;
            }
            int gap = slot - idleSince;
            boolean cheaper =
                    gap * standby.power().max() <= length * warmUp.power().max();
            if (calendar.covers(idleSince, gap) && (gap <= length || cheaper)) {
                Arrays.fill(slots, idleSince, slot, Activity.in(standby.name()));
            } else {
                Arrays.fill(slots, slot - length, slot, Activity.in(warmUp.name()));
            }
            idleSince = slot + 1;
        }
    }
}
