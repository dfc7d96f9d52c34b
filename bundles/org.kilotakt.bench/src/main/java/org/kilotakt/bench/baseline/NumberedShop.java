package org.kilotakt.bench.baseline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Window;

/** A plan's jobs and machines, numbered. */
final class NumberedShop {
    /**
     * @param number among all operations; those of a job follow each other
     * @param step its place in its job, from 0
     */
    record Task(int number, Job job, int step, List<Option> options) {
        Job.Operation operation() {
            return job.operations().get(step);
        }

        boolean isLast() {
            return step + 1 == job.operations().size();
        }
    }

    /**
     * @param setup the number of the set-up that it needs on its machine; -1 for none
     * @param needs of the operation and of the machine's state
     */
    record Option(int machine, Job.Way way, int setup, Map<String, Double> needs) {
        boolean pauses() {
            return way.workable() != null;
        }
    }

    /** @param setupStart the slot in which its changeover begins, if it needs one */
    record Placement(Task task, Option option, int setupStart, int start) {}

    /** The length of a changeover that is forbidden. */
    static final int NEVER = Integer.MAX_VALUE;

    private final Plan plan;
    private final List<Task> tasks = new ArrayList<>();
    private final List<SlotSubset> calendars = new ArrayList<>();
    private final List<int[][]> setupSlots = new ArrayList<>();

    NumberedShop(Plan plan) {
        this.plan = plan;
        Map<String, Integer> numbers =
                numbered(plan.machines().stream().map(Machine::name).toList());
        List<Map<String, Integer>> setups = new ArrayList<>();
        for (Machine machine : plan.machines()) {
            Map<String, Integer> own = machine.changeover() == null ? Map.of() : numbered(machine.setups());
            setups.add(own);
            setupSlots.add(setupMatrix(machine.changeover(), own));
        }
        Map<Integer, Window> pausing = new HashMap<>();
        for (Job job : plan.jobs()) {
            for (int step = 0; step < job.operations().size(); step++) {
                String product = job.operations().get(step).product();
                List<Option> options = new ArrayList<>();
                for (Job.Way way : job.operations().get(step).ways()) {
                    int machine = requireNonNull(numbers.get(way.machine()));
                    Map<String, Double> needs = new HashMap<>(way.needs());
                    machine(machine)
                            .state(way.state())
                            .needs()
                            .forEach((name, count) -> needs.merge(name, count, Double::sum));
                    options.add(new Option(
                            machine,
                            way,
                            product == null ? -1 : setups.get(machine).getOrDefault(product, -1),
                            Map.copyOf(needs)));
                    if (way.workable() != null) {
                        pausing.put(machine, way.workable());
                    }
                }
                tasks.add(new Task(tasks.size(), job, step, options));
            }
        }
        Map<BitSet, SlotSubset> shared = new HashMap<>();
        for (int machine = 0; machine < machines(); machine++) {
            calendars.add(shared.computeIfAbsent(
                    workable(machine(machine), pausing.get(machine)), open -> new SlotSubset(open, plan.slots())));
        }
    }

    private static Map<String, Integer> numbered(List<String> names) {
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        return numbers;
    }

    private static int[][] setupMatrix(@Nullable Changeover changeover, Map<String, Integer> setups) {
        int[][] slots = new int[setups.size()][setups.size()];
        if (changeover != null) {
            IntStream.range(0, slots.length).forEach(from -> Arrays.setAll(slots[from], to -> to == from ? 0 : NEVER));
            changeover
                    .pairs()
                    .forEach(pair ->
                            slots[requireNonNull(setups.get(pair.from()))][requireNonNull(setups.get(pair.to()))] =
                                    requireNonNull(pair.slots()));
        }
        return slots;
    }

    private BitSet workable(Machine machine, @Nullable Window window) {
        BitSet open = new BitSet();
        IntStream.range(0, plan.slots())
                .filter(slot -> window == null ? plan.workableShare(machine, slot) > 0 : window.contains(slot))
                .forEach(open::set);
        warmUpOf(machine).ifPresent(state -> open.clear(0, state.stay().leastSlots()));
        return open;
    }

    /** The state through which alone the machine gets out of its initial one, unless that produces. */
    static Optional<Machine.State> warmUpOf(Machine machine) {
        List<String> next = machine.state(machine.initial().state()).successors();
        return next.stream()
                .findFirst()
                .map(machine::state)
                .filter(state -> next.size() == 1
                        && !state.produces()
                        && !machine.state(machine.initial().state()).produces());
    }

    Plan plan() {
        return plan;
    }

    List<Task> tasks() {
        return tasks;
    }

    int machines() {
        return plan.machines().size();
    }

    Machine machine(int number) {
        return plan.machines().get(number);
    }

    /** The slots in which the machine can work. Machines with the same slots share one. */
    SlotSubset calendar(int machine) {
        return calendars.get(machine);
    }

    /** @param from the machine's set-up; -1 before its first operation */
    int setupSlots(int from, Option to) {
        return from < 0 || to.setup() < 0 ? 0 : setupSlots.get(to.machine())[from][to.setup()];
    }

    /** The lengths of all changeovers that can come before this option. */
    IntStream setupsBefore(Option option) {
        return IntStream.range(0, setupSlots.get(option.machine()).length).map(from -> setupSlots(from, option));
    }

    Map<String, Double> setupNeeds(int machine) {
        Changeover changeover = machine(machine).changeover();
        return changeover == null || changeover.states().isEmpty()
                ? Map.of()
                : machine(machine).state(changeover.states().get(0)).needs();
    }

    /** The factor of a measure in the last objective, also as a part of the total cost. */
    double weightOf(Measure measure) {
        return plan.objectives().get(plan.objectives().size() - 1).toMinimize().factors().entrySet().stream()
                .filter(term -> term.getKey().parts().contains(measure))
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    Profile baseLoad() {
        return plan.assets(Asset.BaseLoad.class).stream()
                .map(Asset.BaseLoad::power)
                .reduce(Profile.constant(plan.slots(), 0), Profile::plus);
    }

    /** The tariff's limit on purchased power; infinite if there is none. */
    double limit(int slot) {
        return plan.tariff().limits().stream()
                .filter(limit -> limit.holdsIn(slot))
                .mapToDouble(limit -> limit.power().at(slot))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The required limit on the mean power of each metering interval; infinite if there is none. */
    double meteredLimit() {
        return plan.requirements().stream()
                .filter(each -> each.excess().factorOfOnly(Measure.PEAK_POWER) > 0)
                .mapToDouble(each -> -each.excess().constant() / each.excess().factorOfOnly(Measure.PEAK_POWER))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
