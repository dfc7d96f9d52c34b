package org.kilotakt.exchange.dispatch;

import static java.util.Objects.requireNonNull;

import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.TrueEnds;

/**
 * What one machine does, or all assets, or all else that is decided, as rows in the order of time. It holds every decision of a schedule.
 *
 * @param rows a cell is a {@link String}, a {@link Number}, or a {@link LocalDateTime}
 */
public record DispatchList(String name, List<DispatchColumn> columns, List<Map<DispatchColumn, Object>> rows) {
    public static List<DispatchList> of(Solution solution) {
        List<DispatchList> lists = new ArrayList<>();
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        solution.schedule()
                .machines()
                .forEach((name, machine) -> lists.add(of(name, rowsOf(name, machine, solution, orders))));
        List<Map<DispatchColumn, Object>> assets = rowsOfAssets(solution);
        if (!assets.isEmpty()) {
            lists.add(of("assets", assets));
        }
        if (!solution.schedule().decisions().isEmpty()) {
            lists.add(of(
                    "decisions",
                    solution.schedule().decisions().stream()
                            .flatMap(decision -> rowsOf(decision, solution))
                            .toList()));
        }
        return lists;
    }

    private static Stream<Map<DispatchColumn, Object>> rowsOf(Decision decision, Solution solution) {
        boolean byCase =
                solution.schedule().decided(decision.kind(), decision.name(), 1).isPresent();
        return stretches(
                        DispatchColumn.NAME,
                        decision.name(),
                        solution.backdrop().timeline(),
                        slot -> Map.of(DispatchColumn.VALUE, decision.values().at(slot)))
                .stream()
                .map(row -> {
                    row.putAll(Map.of(
                            DispatchColumn.DECISION, decision.kind().key(), DispatchColumn.UNIT, decision.unit()));
                    if (byCase) {
                        row.put(DispatchColumn.CASE, decision.inCase() + 1);
                    }
                    return row;
                });
    }

    /** For sheets, which hold only so many rows. */
    public List<DispatchList> inPartsOf(int mostRows) {
        return IntStream.iterate(0, from -> from == 0 || from < rows.size(), from -> from + mostRows)
                .mapToObj(from ->
                        new DispatchList(name, columns, rows.subList(from, Math.min(rows.size(), from + mostRows))))
                .toList();
    }

    /** With only the columns that it has a use for. */
    private static DispatchList of(String name, List<Map<DispatchColumn, Object>> rows) {
        return new DispatchList(
                name,
                Arrays.stream(DispatchColumn.values())
                        .filter(column -> rows.stream().anyMatch(row -> row.containsKey(column)))
                        .toList(),
                rows);
    }

    private static List<Map<DispatchColumn, Object>> rowsOf(
            String name, MachineSchedule machine, Solution solution, Map<String, Shop.Order> orders) {
        Timeline timeline = solution.backdrop().timeline();
        Profile power = requireNonNull(solution.assessment().flows().machines().get(name));
        List<Map<DispatchColumn, Object>> rows = new ArrayList<>();
        TrueEnds ends = new TrueEnds(solution, name);
        for (MachineSchedule.Segment segment : machine.segments()) {
            Activity activity = segment.activity();
            for (Span span : ends.piecesOf(segment)) {
                List<Map<DispatchColumn, Object>> own = work(activity, timeline);
                own.get(0)
                        .put(
                                DispatchColumn.ENERGY_KWH,
                                Math.round(100 * power.sum(span) * timeline.slotHours()) / 100.0);
                for (int index = 0; index < own.size(); index++) {
                    double end = ends.of(
                            span.to(),
                            activity.tasks().isEmpty() ? null : activity.tasks().get(index));
                    own.get(index).putAll(row(DispatchColumn.MACHINE, name, span.from(), end, timeline));
                    own.get(index).put(DispatchColumn.STATE, activity.state());
                    addOrder(own.get(index), orders);
                }
                rows.addAll(own);
                ends.waitsBefore(span.to())
                        .filter(wait ->
                                endOf(span.from(), wait.time(), timeline).isBefore(timeline.startOf(span.to())))
                        .forEach(wait -> {
                            Map<DispatchColumn, Object> row =
                                    row(DispatchColumn.MACHINE, name, span.from(), span.to(), timeline);
                            row.putAll(Map.of(
                                    DispatchColumn.FROM,
                                    cell(endOf(span.from(), wait.time(), timeline)),
                                    DispatchColumn.STATE,
                                    requireNonNull(wait.then())));
                            rows.add(row);
                        });
            }
        }
        Optional.ofNullable(machine.openingSetup())
                .ifPresent(setup -> rows.get(0).put(DispatchColumn.OPENING_SETUP, setup));
        return rows;
    }

    /** For people only: the audit takes both from the plan. */
    private static void addOrder(Map<DispatchColumn, Object> row, Map<String, Shop.Order> orders) {
        Optional<Shop.Order> order =
                Optional.ofNullable(row.get(DispatchColumn.JOB)).map(orders::get);
        order.map(Shop.Order::article).ifPresent(article -> row.put(DispatchColumn.ARTICLE, article));
        order.map(Shop.Order::quantity).ifPresent(quantity -> row.put(DispatchColumn.QUANTITY, quantity));
    }

    /** A row for each operation or portion, and one for anything else. */
    private static List<Map<DispatchColumn, Object>> work(Activity activity, Timeline timeline) {
        List<Map<DispatchColumn, Object>> rows = new ArrayList<>();
        for (Activity.Task task : activity.tasks()) {
            Map<DispatchColumn, Object> row = new EnumMap<>(Map.<DispatchColumn, Object>of(
                    DispatchColumn.JOB, task.job(), DispatchColumn.OPERATION, task.operation()));
            Optional.ofNullable(task.product()).ifPresent(product -> row.put(DispatchColumn.PRODUCT, product));
            Optional.ofNullable(activity.slowerSpeed()).ifPresent(speed -> row.put(DispatchColumn.SPEED, speed));
            rows.add(row);
        }
        activity.portions()
                .forEach(portion -> rows.add(new EnumMap<>(Map.<DispatchColumn, Object>of(
                        DispatchColumn.PRODUCT,
                        portion.product(),
                        DispatchColumn.HOURS,
                        portion.hours(),
                        DispatchColumn.CHANGEOVER_HOURS,
                        portion.changeoverHours(),
                        DispatchColumn.SLOT_HOURS,
                        timeline.slotHours()))));
        if (rows.isEmpty()) {
            Map<DispatchColumn, Object> row = new EnumMap<>(DispatchColumn.class);
            Optional.ofNullable(activity.setup()).ifPresent(setup -> row.put(DispatchColumn.SETUP, setup));
            Optional.ofNullable(activity.product()).ifPresent(product -> {
                row.putAll(Map.of(DispatchColumn.PRODUCT, product, DispatchColumn.SPEED, activity.speed()));
                if (activity.share() != 1) {
                    // Its end is written in whole seconds, but its output must be exact.
                    row.put(DispatchColumn.HOURS, activity.share() * timeline.slotHours());
                }
            });
            rows.add(row);
        }
        return rows;
    }

    private static List<Map<DispatchColumn, Object>> rowsOfAssets(Solution solution) {
        Timeline timeline = solution.backdrop().timeline();
        List<Map<DispatchColumn, Object>> rows = new ArrayList<>();
        solution.schedule()
                .dispatch()
                .forEach((name, output) -> rows.addAll(stretches(
                        DispatchColumn.ASSET,
                        name,
                        timeline,
                        slot -> Map.of(DispatchColumn.OUTPUT_KW, output.at(slot)))));
        solution.schedule()
                .renewables()
                .forEach((name, use) -> IntStream.range(0, use.curtailed().size())
                        .forEach(inCase -> rows.addAll(stretches(DispatchColumn.ASSET, name, timeline, slot -> {
                            Map<DispatchColumn, Object> cells = new EnumMap<>(Map.<DispatchColumn, Object>of(
                                    DispatchColumn.CURTAILED_KW,
                                    use.curtailed().get(inCase).at(slot)));
                            if (use.curtailed().size() > 1) {
                                cells.put(DispatchColumn.CASE, inCase + 1);
                            }
                            if (use.soldSeparately().get(slot)) {
                                cells.put(DispatchColumn.SOLD_SEPARATELY, "yes");
                            }
                            return cells;
                        }))));
        return rows;
    }

    private static List<Map<DispatchColumn, Object>> stretches(
            DispatchColumn kind, String name, Timeline timeline, IntFunction<Map<DispatchColumn, Object>> cells) {
        List<Integer> changes = IntStream.range(1, timeline.slots())
                .filter(slot -> !cells.apply(slot).equals(cells.apply(slot - 1)))
                .boxed()
                .toList();
        return Span.cut(timeline.slots(), changes).stream()
                .map(span -> {
                    Map<DispatchColumn, Object> row = row(kind, name, span.from(), span.to(), timeline);
                    row.putAll(cells.apply(span.from()));
                    return row;
                })
                .toList();
    }

    private static Map<DispatchColumn, Object> row(
            DispatchColumn kind, String name, int from, double to, Timeline timeline) {
        return new EnumMap<>(Map.of(
                kind,
                name,
                DispatchColumn.FROM,
                cell(timeline.startOf(from)),
                DispatchColumn.TO,
                cell(endOf(from, to, timeline))));
    }

    /** A row lasts for at least a second. */
    private static ZonedDateTime endOf(int from, double to, Timeline timeline) {
        return Collections.max(
                List.of(timeline.timeAt(to), timeline.startOf(from).plusSeconds(1)));
    }

    /** A spreadsheet's times have no offset, so one that a clock change repeats stays text. */
    private static Object cell(ZonedDateTime time) {
        return Timeline.isRepeated(time) ? Timeline.clock(time) : time.toLocalDateTime();
    }
}
