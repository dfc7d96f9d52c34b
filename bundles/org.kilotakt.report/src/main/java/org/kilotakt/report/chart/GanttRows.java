package org.kilotakt.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** The rows of a schedule's Gantt chart: machines under their groups, and then the resources. */
final class GanttRows {
    final GanttColours colours;
    private final Solution solution;
    private final Theme theme;
    private final Map<String, Row> machines = new LinkedHashMap<>();
    private final Map<String, List<String>> groups = new LinkedHashMap<>();
    private final Map<String, Row> ofGroups = new HashMap<>();
    private final List<Row> resources;

    /** @param load the share of its open time in which it works; null where that is not shown */
    record Row(Subject subject, List<Bar> bars, @Nullable Double load) {}

    GanttRows(Solution solution, Theme theme) {
        this.solution = solution;
        this.theme = theme;
        colours = new GanttColours(solution, theme);
        boolean hasJobs = !solution.assessment().jobs().isEmpty();
        solution.schedule()
                .machines()
                .forEach((name, own) -> machines.put(
                        name,
                        new Row(
                                new Subject(Subject.Kind.MACHINE, name),
                                MachineRow.of(name, solution, colours),
                                hasJobs ? loadOf(name, own) : null)));
        Optional.ofNullable(solution.backdrop().shop())
                .ifPresent(shop -> shop.groups().forEach((name, members) -> {
                    List<String> known =
                            members.stream().filter(machines::containsKey).toList();
                    if (known.size() > 1) {
                        groups.put(name, known);
                    }
                }));
        resources = solution.assessment().resources().stream()
                .map(usage -> new Row(
                        new Subject(Subject.Kind.RESOURCE, usage.resource()),
                        levels(
                                new Subject(Subject.Kind.RESOURCE, usage.resource()),
                                usage.used(),
                                usage.capacity(),
                                " taken"),
                        null))
                .toList();
    }

    /** A group stands where its first machine would. */
    List<Row> under(BoardLook look) {
        boolean searched = look.findsMachines(solution);
        Map<String, String> groupOf = new HashMap<>();
        groups.forEach((group, members) -> members.forEach(member -> groupOf.put(member, group)));
        List<Row> rows = new ArrayList<>();
        Set<String> listed = new HashSet<>();
        for (String name : machines.keySet()) {
            String group = groupOf.get(name);
            if (group == null || listed.add(group)) {
                List<String> members = groups.getOrDefault(group, List.of(name)).stream()
                        .filter(member -> !searched || look.finds(member) || group != null && look.finds(group))
                        .toList();
                if (group != null && !members.isEmpty()) {
                    rows.add(ofGroups.computeIfAbsent(group, this::rowOf));
                }
                members.stream()
                        .filter(member ->
                                group == null || searched || !look.folded().contains(group))
                        .forEach(member -> rows.add(machines.get(member)));
            }
        }
        rows.addAll(searched ? List.of() : resources);
        return rows;
    }

    private Row rowOf(String group) {
        List<String> members = groups.getOrDefault(group, List.of());
        int slots = solution.backdrop().timeline().slots();
        int[] working = new int[slots];
        members.forEach(member -> worked(
                        requireNonNull(solution.schedule().machines().get(member)))
                .forEach(
                        segment -> IntStream.range(segment.from(), segment.to()).forEach(slot -> working[slot]++)));
        Subject subject = new Subject(Subject.Kind.GROUP, group);
        return new Row(
                subject,
                levels(
                        subject,
                        Profile.from(slots, slot -> working[slot]),
                        Profile.constant(slots, members.size()),
                        " machines at work"),
                members.stream()
                        .map(machines::get)
                        .map(Row::load)
                        .filter(Objects::nonNull)
                        .mapToDouble(load -> load)
                        .average()
                        .orElse(0));
    }

    private static Stream<MachineSchedule.Segment> worked(MachineSchedule machine) {
        return machine.segments().stream()
                .filter(segment -> segment.activity().job() != null
                        || segment.activity().product() != null
                        || segment.activity().setup() != null);
    }

    private double loadOf(String name, MachineSchedule machine) {
        int slots = solution.backdrop().timeline().slots();
        double open = slots
                - Optional.ofNullable(solution.backdrop().closed().get(name))
                        .map(closed -> closed.sum(new Span(0, slots)))
                        .orElse(0.0);
        return open <= 0
                ? 0
                : worked(machine)
                                .mapToInt(segment -> segment.to() - segment.from())
                                .sum()
                        / open;
    }

    /** A full row is all that there are at most. */
    private List<Bar> levels(Subject subject, Profile used, Profile capacity, String what) {
        double most = Math.max(used.max(), capacity.max());
        List<Bar> bars = new ArrayList<>();
        for (int from = 0, to; from < used.slots(); from = to) {
            to = from + 1;
            while (to < used.slots() && used.at(to) == used.at(from) && capacity.at(to) == capacity.at(from)) {
                to++;
            }
            if (used.at(from) > 0) {
                String count = Numbers.significant(used.at(from), 3);
                boolean group = subject.kind() == Subject.Kind.GROUP;
                bars.add(new Bar(
                        from,
                        to,
                        new Bar.Level(0, used.at(from) / most),
                        group ? theme.grid : theme.purchases,
                        most > 1 && !group ? count : "",
                        count + " of " + Numbers.plain(capacity.at(from)) + what,
                        subject));
            }
        }
        return bars;
    }
}
