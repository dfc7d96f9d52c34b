package org.kilotakt.solver.sequence;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;

/** Spells sequences out as each machine's segments. */
final class ScheduleWriter {
    private final Instance instance;
    private final Sequences sequences;
    private final GapRouter router;
    private final Workstation machine;
    private final List<MachineSchedule.Segment> segments = new ArrayList<>();

    private ScheduleWriter(IncrementalCosts costs, Workstation machine) {
        this.machine = machine;
        sequences = costs.sequences;
        instance = sequences.instance;
        router = costs.router;
    }

    /** @param costs final ones, without a fault of any machine */
    static Map<String, MachineSchedule> write(IncrementalCosts costs) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        for (Workstation machine : costs.sequences.instance.machines) {
            machines.put(
                    machine.name, new ScheduleWriter(costs, machine).write(costs.machines[machine.index].blocks()));
        }
        return machines;
    }

    private MachineSchedule write(WorkBlocks blocks) {
        for (FrozenPast.Stay stay : machine.opening.past()) {
            addStay(stay.state(), stay.setup(), stay.from(), stay.to());
        }
        int[] fields = blocks.fields;
        for (int block = 0; block < blocks.length; block += WorkBlocks.WIDTH) {
            blocks.gap(block, router).lay(fields[block + WorkBlocks.ROUTE]);
            int[] states = router.route(fields[block + WorkBlocks.ROUTE]).states();
            for (int stay = 0; stay < states.length; stay++) {
                addStay(states[stay], fields[block + WorkBlocks.SETUP], router.bounds[stay], router.bounds[stay + 1]);
            }
            if (fields[block + WorkBlocks.STATE] != StateRoutes.END) {
                addStay(
                        fields[block + WorkBlocks.STATE],
                        SetupMatrix.ANY,
                        fields[block + WorkBlocks.FROM],
                        fields[block + WorkBlocks.TO]);
            }
        }
        return MachineSchedule.ofSegments(
                machine.hasSetups ? machine.setups.names.get(blocks.firstSetup) : null, segments);
    }

    private void addStay(int state, int setup, int from, int to) {
        String name = machine.graph.states[state].name();
        if (machine.graph.states[state].produces()) {
            for (int slot = from; slot < to; ) {
                slot = addWork(name, slot, to);
            }
        } else {
            segments.add(new MachineSchedule.Segment(
                    from,
                    to,
                    Activity.settingUp(
                            name, machine.graph.changeoverStep(state) < 0 ? null : machine.setups.names.get(setup))));
        }
    }

    /** Adds the operations that run in this slot, up to where that changes, and returns that slot. */
    private int addWork(String state, int slot, int limit) {
        List<Activity.Task> tasks = new ArrayList<>();
        int until = limit;
        Double speed = null;
        for (int lane = machine.firstLane; lane < machine.firstLane + machine.lanes; lane++) {
            int op = sequences.lastBefore(lane, slot + 1);
            if (op != Sequences.NONE && sequences.end[op] > slot) {
                Way way = sequences.way[op];
                boolean runs = way.resume(slot) == slot;
                until = Math.min(until, runs ? way.runEnd(slot, sequences.end[op]) : way.resume(slot));
                if (runs) {
                    for (int member = sequences.firstOfLoad(op);
                            member != Sequences.NONE;
                            member = sequences.nextInLoad(member)) {
                        tasks.add(instance.operations[member].task());
                    }
                    speed = way.extras().speed();
                }
            } else {
                int next = sequences.following(lane, op);
                until = next == Sequences.NONE ? until : Math.min(until, sequences.start[next]);
            }
        }
        segments.add(new MachineSchedule.Segment(
                slot, until, Activity.running(state, tasks).at(speed)));
        return until;
    }
}
