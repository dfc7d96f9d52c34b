package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** The loads of a machine: each has a set-up, a start and a length, and holds the operations that have the same. */
final class LoadRows {
    private final TimetableContext site;
    private final Machine machine;
    private final Map<Optional<String>, NavigableSet<Integer>> lengths = new HashMap<>();
    private final Map<Load, List<OperationStart>> loads = new LinkedHashMap<>();

    private record Load(@Nullable String setup, String state, int slot, int slots) {}

    LoadRows(TimetableContext site, Machine machine) {
        this.site = site;
        this.machine = machine;
        site.plan()
                .operations()
                .forEach(operation -> operation.ways().stream()
                        .filter(way -> way.machine().equals(machine.name()))
                        .forEach(way -> lengths.computeIfAbsent(
                                        Optional.ofNullable(operation.product()), key -> new TreeSet<>())
                                .add(way.slots())));
    }

    /** Its own, and those of the longer operations that it could share a load with. */
    Set<Integer> lengthsOf(Job.Operation operation, Job.Way way) {
        return requireNonNull(lengths.get(Optional.ofNullable(operation.product())))
                .tailSet(way.slots(), true);
    }

    void offer(Job.Operation operation, OperationStart start) {
        loads.computeIfAbsent(
                        new Load(operation.product(), start.way().state(), start.slot(), start.slots().length),
                        key -> new ArrayList<>())
                .add(start);
    }

    /** To be called once all starts are offered. */
    void add() {
        Program program = site.program();
        RowOrigin origin = new RowOrigin("load", machine.name(), machine.location());
        Map<Integer, List<Linear>> running = new TreeMap<>();
        loads.forEach((load, starts) -> {
            Linear on = program.count(
                    machine.name(),
                    1,
                    origin.name(
                            "load of " + load.slots() + " slots" + (load.setup() == null ? "" : " for " + load.setup()),
                            load.slot()));
            program.atMost(
                    Linear.sum(starts.stream()
                            .map(start -> start.taken().times(start.way().size()))),
                    on,
                    origin);
            starts.forEach(start ->
                    program.atMost(start.taken(), on.times(start.taken().high()), origin));
            program.atMost(on, OperationStart.taken(starts, start -> start.way().slots() == load.slots()), origin);
            IntStream.range(load.slot(), load.slot() + load.slots())
                    .forEach(slot -> running.computeIfAbsent(slot, key -> new ArrayList<>())
                            .add(on));
        });
        running.values().forEach(own -> program.atMost(Linear.sum(own), Linear.ONE, origin));
    }
}
