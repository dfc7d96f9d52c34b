package org.kilotakt.exchange.dispatch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.EarlyEnds;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.TableFile;

/** Reads a schedule from a table, from the sheets of a workbook, or from all tables in a folder. */
public final class DispatchReader {
    private final Plan plan;
    private final Path path;
    private final ListedTimes times;
    private final DecisionRows decisions;
    private final List<Listed> rows = new ArrayList<>();
    private final List<String> assumptions = new ArrayList<>();
    private final Map<String, MachineRows> machines = new LinkedHashMap<>();
    private final Map<String, ListedValues> outputs = new LinkedHashMap<>();
    private final Map<List<Object>, ListedValues> curtailed = new HashMap<>();
    private final Map<String, BitSet> soldSeparately = new HashMap<>();

    /** @param machine null for a row of an asset or another decision */
    private record Listed(
            DispatchRow row,
            DispatchRow.Times times,
            @Nullable MachineRows machine) {}

    /** @param step the plan's own, which a row's hours and share are for */
    public DispatchReader(Plan plan, Duration step, Path path) {
        this.plan = plan;
        times = new ListedTimes(plan.timeline());
        this.path = path;
        decisions = new DecisionRows(plan);
        PlanNames names = new PlanNames(plan);
        plan.machines().forEach(machine -> machines.put(machine.name(), new MachineRows(plan, step, names, machine)));
    }

    /** Null while the plan's slots fit all times that have been read. */
    @Nullable
    public Duration finerGrid() {
        return times.finerGrid();
    }

    /** Empty if the lists need a {@link #finerGrid}. */
    public Optional<ReadSchedule> read() throws IOException {
        for (Path file : filesIn(path)) {
            for (RecordList list : listsIn(file)) {
                read(list, file);
            }
        }
        if (finerGrid() != null) {
            return Optional.empty();
        }
        for (Listed listed : rows) {
            MachineRows machine = listed.machine;
            if (machine == null && !listed.row.text(DispatchColumn.DECISION).isEmpty()) {
                decisions.add(listed.row, listed.times.slots(plan.timeline()));
            } else if (machine == null) {
                addAsset(listed.row, listed.times.slots(plan.timeline()));
            } else {
                machine.add(listed.row, listed.times);
            }
        }
        ReadSchedule read = gathered();
        times.explain(() -> EarlyEnds.of(plan, read.schedule()));
        return Optional.of(read).filter(any -> finerGrid() == null);
    }

    private ReadSchedule gathered() throws IOException {
        Map<String, MachineSchedule> schedules = new LinkedHashMap<>();
        for (Map.Entry<String, MachineRows> machine : machines.entrySet()) {
            schedules.put(machine.getKey(), machine.getValue().schedule(assumptions::add, path));
        }
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        plan.steeredAssets().forEach(name -> dispatch.put(name, filled(name, outputs.get(name), "idle")));
        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>();
        plan.assets(Asset.Renewable.class).stream()
                .map(Asset::name)
                .forEach(name -> renewables.put(
                        name,
                        new Schedule.RenewableUse(
                                IntStream.range(0, plan.slots())
                                        .mapToObj(soldSeparately.getOrDefault(name, new BitSet())::get)
                                        .toList(),
                                IntStream.rangeClosed(1, plan.cases().size())
                                        .mapToObj(number ->
                                                filled(name, curtailed.get(List.of(name, number)), "not curtailed"))
                                        .toList())));
        return new ReadSchedule(
                new Schedule(schedules, dispatch, renewables, decisions.decisions(assumptions::add)),
                plan.timeline(),
                assumptions.stream().distinct().toList());
    }

    static List<RecordList> listsIn(Path file) throws IOException {
        List<RecordList> lists = DispatchRow.reading(() -> RecordList.ofSheets(
                TableFile.of(file, file.toString()),
                List.of(DispatchColumn.FROM.header(), DispatchColumn.TO.header())));
        if (lists.isEmpty()) {
            throw new IOException(file + " is no dispatch list: it needs the columns machine, from and to");
        }
        return lists;
    }

    /** Whether a file in a folder of lists is read. Hidden files and the lock files of spreadsheets are not. */
    public static boolean isTable(Path file) {
        return String.valueOf(file.getFileName()).matches("(?i)(?!~\\$|\\.).*\\.(csv|tsv|xlsx)");
    }

    static List<Path> filesIn(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try (Stream<Path> all = Files.list(path)) {
            List<Path> tables = all.filter(DispatchReader::isTable).sorted().toList();
            if (tables.isEmpty()) {
                throw new IOException(path + " holds no CSV or xlsx file");
            }
            return tables;
        }
    }

    private void read(RecordList list, Path file) throws IOException {
        if (Stream.of(DispatchColumn.MACHINE, DispatchColumn.ASSET, DispatchColumn.DECISION)
                .noneMatch(column -> list.has(column.header()))) {
            throw new IOException(file + " has a list with the columns from and to, but without machine or asset");
        }
        list.headersBeside(Arrays.stream(DispatchColumn.values())
                        .map(DispatchColumn::header)
                        .toList())
                .forEach(header -> assumptions.add(
                        "the column '" + header + "' of " + file.getFileName() + " has no meaning, and is not read"));
        for (int index = 0; index < list.size(); index++) {
            DispatchRow row = new DispatchRow(list, index);
            DispatchRow.Times own = row.times(plan.timeline());
            if (row.text(DispatchColumn.ASSET).isEmpty()
                            && row.text(DispatchColumn.DECISION).isEmpty()
                    || !row.text(DispatchColumn.MACHINE).isEmpty()) {
                addMachine(row, own);
            } else {
                times.add(own.from(), row, DispatchColumn.FROM);
                times.add(own.to(), row, DispatchColumn.TO);
                rows.add(new Listed(row, own, null));
            }
        }
    }

    /** A row without work may be the wait after some that ends inside a slot. It then counts from the next one. */
    private void addMachine(DispatchRow row, DispatchRow.Times own) throws IOException {
        String name = row.neededName(DispatchColumn.MACHINE, machines.keySet());
        long step = plan.timeline().step().toSeconds();
        long from = own.from();
        if (from % step != 0
                && own.to() % step == 0
                && row.text(DispatchColumn.JOB).isEmpty()
                && row.text(DispatchColumn.PRODUCT).isEmpty()) {
            times.addEnd(name, from, row.text(DispatchColumn.STATE), row);
            from += step - from % step;
        }
        times.add(from, row, DispatchColumn.FROM);
        times.addEnd(name, own.to(), null, row);
        times.add(Math.round(3600 * row.number(DispatchColumn.SLOT_HOURS, 0)), row, DispatchColumn.SLOT_HOURS);
        rows.add(new Listed(row, new DispatchRow.Times(from, own.to()), machines.get(name)));
    }

    private void addAsset(DispatchRow row, Span span) throws IOException {
        List<String> steered = plan.steeredAssets();
        String name = row.neededName(
                DispatchColumn.ASSET,
                Stream.concat(
                                steered.stream(),
                                plan.assets(Asset.Renewable.class).stream().map(Asset::name))
                        .toList());

        DispatchColumn column = steered.contains(name) ? DispatchColumn.OUTPUT_KW : DispatchColumn.CURTAILED_KW;
        double power = row.number(column, Double.NaN);
        if (Double.isNaN(power)) {
            throw row.fault(column, name + " needs a number in " + column.header());
        }
        ListedValues values = column == DispatchColumn.OUTPUT_KW
                ? outputs.computeIfAbsent(name, key -> new ListedValues(plan))
                : curtailed.computeIfAbsent(
                        List.of(
                                name,
                                row.count(DispatchColumn.CASE, plan.cases().size())),
                        key -> new ListedValues(plan));
        values.put(row, name, span, power);
        String apart = row.text(DispatchColumn.SOLD_SEPARATELY);
        if (apart.equalsIgnoreCase("yes")) {
            soldSeparately.computeIfAbsent(name, key -> new BitSet()).set(span.from(), span.to());
        } else if (!apart.isEmpty() && !apart.equalsIgnoreCase("no")) {
            throw row.fault(DispatchColumn.SOLD_SEPARATELY, "this must be yes, no or empty");
        }
    }

    private Profile filled(String asset, @Nullable ListedValues listed, String meaning) {
        ListedValues values = listed == null ? new ListedValues(plan) : listed;
        values.gaps().ifPresent(gaps -> assumptions.add(asset + " is " + meaning + " " + gaps));
        return values.filled(slot -> 0);
    }
}
