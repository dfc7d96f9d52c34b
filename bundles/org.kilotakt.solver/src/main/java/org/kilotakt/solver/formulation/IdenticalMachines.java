package org.kilotakt.solver.formulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Network;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/**
 * Machines that differ only in name, as one network with a unit of flow for each. A node is a time and a state, with how
 * long the machine must and may still stay in it. An arc is a slot of waiting or making, a whole operation, or a step
 * from one state to the next.
 */
final class IdenticalMachines {
    private static final int ENDLESS = Integer.MAX_VALUE;

    private final TimetableContext site;
    private final List<Machine> machines;
    private final Machine machine;
    private final boolean free;
    private final Map<Node, List<Arc>> leaving = new TreeMap<>(Comparator.comparingInt(Node::slot)
            .thenComparing(Node::ready)
            .thenComparingInt(Node::state)
            .thenComparingInt(Node::must)
            .thenComparingInt(Node::may));
    private final Node source;
    private final Node sink;
    private final List<Arc> arcs = new ArrayList<>();
    private final List<Linear> flows = new ArrayList<>();

    /** @param ready whether the state for the coming slot is chosen */
    private record Node(int slot, boolean ready, int state, int must, int may) {}

    /** What a machine can do in a state: wait, make with a setting, or run the operation of one of some alike jobs. */
    record Work(Machine.State state, Machine.@Nullable Setting setting, Job.@Nullable Way way, List<Job> jobs) {
        int length() {
            return way == null ? 1 : way.slots();
        }

        /** In the slot that is so many after its start. */
        double power(int start, int after) {
            return way != null
                    ? way.power().at(start + after) * (after == way.slots() - 1 ? way.lastShare() : 1)
                    : (setting != null ? setting.fastest().power() : state.power()).at(start);
        }
    }

    /** @param work null for a step, which takes no time */
    private record Arc(Node from, Node to, @Nullable Work work, double entryCost) {}

    /** Work that starts in a slot, on so many of the machines. */
    record Start(Work work, int slot, Linear machines) {}

    /** @param works those of the first machine */
    IdenticalMachines(TimetableContext site, List<Machine> machines, List<Work> works) {
        this.site = site;
        this.machines = machines;
        machine = machines.get(0);
        free = machine.movesFreely()
                && machine.last() == null
                && machine.initial().mostSlots() == null;
        Machine.Initial initial = machine.initial();
        source = free
                ? new Node(0, true, 0, 0, ENDLESS)
                : new Node(
                        0,
                        false,
                        indexOf(initial.state()),
                        initial.leastSlots(),
                        Objects.requireNonNullElse(initial.mostSlots(), ENDLESS));
        sink = new Node(site.slots() + 1, false, 0, 0, 0);
        leaving.put(sink, List.of());
        Deque<Node> open = new ArrayDeque<>(List.of(source));
        while (!open.isEmpty()) {
            Node node = open.pop();
            if (!leaving.containsKey(node)) {
                List<Arc> onward = node.slot == site.slots() ? end(node) : node.ready ? work(node, works) : steps(node);
                leaving.put(node, onward);
                onward.forEach(arc -> open.push(arc.to));
            }
        }
        leaving.values().forEach(arcs::addAll);
        route(volumeOf(works));
    }

    List<Start> starts() {
        return IntStream.range(0, arcs.size())
                .filter(index -> arcs.get(index).work != null)
                .mapToObj(index -> new Start(
                        Objects.requireNonNull(arcs.get(index).work), arcs.get(index).from.slot, flows.get(index)))
                .toList();
    }

    Linear entryCosts() {
        return Linear.sum(
                IntStream.range(0, arcs.size()), index -> flows.get(index).times(arcs.get(index).entryCost));
    }

    /** Takes the flow apart into one path for each machine. */
    void read(double[] values, Function<Work, Activity> activityOf, Map<String, MachineSchedule> schedules) {
        Map<Node, Deque<Arc>> taken = new HashMap<>();
        for (int index = 0; index < arcs.size(); index++) {
            Arc arc = arcs.get(index);
            for (long unit = Math.round(flows.get(index).valueIn(values)); unit > 0; unit--) {
                taken.computeIfAbsent(arc.from, key -> new ArrayDeque<>()).add(arc);
            }
        }
        for (Machine each : machines) {
            List<Activity> activities = new ArrayList<>();
            for (Node node = source; node != sink; ) {
                Arc arc = Objects.requireNonNull(taken.get(node)).pop();
                if (arc.work != null) {
                    activities.addAll(Collections.nCopies(arc.work.length(), activityOf.apply(arc.work)));
                }
                node = arc.to;
            }
            schedules.put(each.name(), new MachineSchedule(null, activities));
        }
    }

    /** A machine that is alone works for as long as all jobs take together. */
    private Network.@Nullable Volume volumeOf(List<Work> works) {
        List<Work> operations = works.stream().filter(work -> work.way != null).toList();
        boolean known = site.plan().machines().size() == 1
                && !operations.isEmpty()
                && operations.stream().mapToInt(work -> work.jobs.size()).sum()
                        == site.plan().jobs().size();
        return known
                ? new Network.Volume(
                        arcs.stream()
                                .mapToInt(arc -> arc.work == null || arc.work.way == null ? 0 : arc.work.length())
                                .toArray(),
                        operations.stream()
                                .mapToInt(work -> work.length() * work.jobs.size())
                                .sum())
                : null;
    }

    private void route(Network.@Nullable Volume volume) {
        Map<Node, Integer> numbers = new HashMap<>();
        leaving.keySet().forEach(node -> numbers.put(node, numbers.size()));
        RowOrigin origin = new RowOrigin("transition", machine.name(), machine.location());
        VariableName name = origin.name("arc");
        // Given the work, the steps are a transport problem, whose corners are whole.
        arcs.forEach(arc -> flows.add(
                arc.work == null && arc.entryCost == 0
                        ? site.program().implied(machines.size(), name)
                        : site.program().integer(0, machines.size(), name)));
        site.program()
                .route(
                        machines.size(),
                        numbers.size(),
                        arcs.stream().map(Arc::from).mapToInt(numbers::get).toArray(),
                        arcs.stream().map(Arc::to).mapToInt(numbers::get).toArray(),
                        flows,
                        volume,
                        origin);
    }

    private List<Arc> end(Node node) {
        Machine.State state = machine.states().get(node.state);
        boolean over = node.must == 0 || OpenEnd.cutsShort(machine, state);
        return over && (machine.last() == null || machine.last().equals(state.name()))
                ? List.of(new Arc(node, sink, null, 0))
                : List.of();
    }

    private List<Arc> steps(Node node) {
        List<Arc> steps = new ArrayList<>();
        if (node.may > 0) {
            steps.add(new Arc(node, new Node(node.slot, true, node.state, Math.max(1, node.must), node.may), null, 0));
        }
        for (String name : node.must == 0 ? machine.states().get(node.state).successors() : List.<String>of()) {
            Machine.State next = machine.state(name);
            steps.add(new Arc(
                    node,
                    new Node(
                            node.slot,
                            true,
                            indexOf(name),
                            Math.max(1, next.stay().leastSlots()),
                            Objects.requireNonNullElse(next.stay().mostSlots(), ENDLESS)),
                    null,
                    next.expense().perEntry().at(node.slot)));
        }
        return steps;
    }

    private List<Arc> work(Node node, List<Work> works) {
        List<Arc> found = new ArrayList<>();
        for (Work work : works) {
            int end = node.slot + work.length();
            Span allowed = work.jobs.isEmpty()
                    ? new Span(0, site.slots())
                    : work.jobs.get(0).allowed();
            if ((free || work.state == machine.states().get(node.state))
                    && work.length() <= node.may
                    && node.slot >= allowed.from()
                    && end <= Math.min(site.slots(), allowed.to())
                    && (machine.closures().isEmpty()
                            || IntStream.range(node.slot, end)
                                    .allMatch(slot -> site.plan().allows(machine, work.state, slot)))) {
                found.add(new Arc(
                        node,
                        new Node(
                                end,
                                free,
                                node.state,
                                Math.max(0, node.must - work.length()),
                                node.may == ENDLESS ? ENDLESS : node.may - work.length()),
                        work,
                        0));
            }
        }
        return found;
    }

    private int indexOf(String state) {
        return machine.states().indexOf(machine.state(state));
    }
}
