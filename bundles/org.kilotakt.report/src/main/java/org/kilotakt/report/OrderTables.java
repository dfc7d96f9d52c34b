package org.kilotakt.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Allocation;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.TrueEnds;

/** A schedule's orders, with their dates and their share of energy, cost and CO2. */
public final class OrderTables {
    private OrderTables() {}

    /**
     * @param order null in a file that does not carry it
     * @param end in slots
     */
    public record Line(Assessment.Completion job, Shop.@Nullable Order order, double end, Allocation.Share share) {
        public boolean isLate() {
            return job.isLate();
        }
    }

    public static List<Line> lines(Solution solution, Allocation allocation) {
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        ToDoubleFunction<Assessment.Completion> ends = TrueEnds.ofJobs(solution.assessment());
        return solution.assessment().jobs().stream()
                .map(job -> new Line(
                        job,
                        orders.get(job.job()),
                        ends.applyAsDouble(job),
                        allocation.orders().getOrDefault(job.job(), Allocation.Share.NOTHING)))
                .toList();
    }

    /** Such as "12 of 260 orders late, by up to 31 h"; empty where none has a due date. */
    public static Optional<String> lateness(Solution solution) {
        List<Assessment.Completion> jobs = solution.assessment().jobs();
        DoubleSummaryStatistics late = jobs.stream()
                .mapToDouble(Assessment.Completion::hoursLate)
                .filter(hours -> hours > Job.IN_TIME)
                .summaryStatistics();
        if (late.getCount() > 0) {
            return Optional.of(late.getCount() + " of " + jobs.size() + " orders late, by up to "
                    + PlainText.quantity(late.getMax(), "h"));
        }
        return Optional.of("no order late")
                .filter(any ->
                        Shop.ordersOf(solution.backdrop()).values().stream().anyMatch(order -> order.due() != null));
    }

    /** The latest first. With all orders, it adds up to the bill. */
    public static ReportTable of(Solution solution, Predicate<String> shown) {
        Allocation allocation = Allocation.of(solution);
        Timeline timeline = solution.backdrop().timeline();
        List<Line> lines = lines(solution, allocation);
        List<ReportTable.Row> rows = new ArrayList<>();
        lines.stream()
                .filter(line -> shown.test(line.job().job()))
                .sorted(Comparator.comparingDouble(line -> -line.job().hoursLate()))
                .forEach(line -> {
                    Optional<Shop.Order> order = Optional.ofNullable(line.order());
                    rows.add(new ReportTable.Row(
                            Joined.lists(
                                    List.of(
                                            Cell.of(line.job().job()),
                                            Cell.of(order.map(Shop.Order::article)
                                                    .orElse("")),
                                            order.map(each -> Cell.of(each.quantity(), each.unit()))
                                                    .orElse(Cell.EMPTY),
                                            time(timeline, line.job().slots().from()),
                                            time(timeline, line.end()),
                                            order.map(Shop.Order::due)
                                                    .map(due -> time(timeline, due / timeline.slotHours()))
                                                    .orElse(Cell.EMPTY),
                                            line.isLate()
                                                    ? Cell.fixed(line.job().hoursLate(), 1, "h")
                                                    : Cell.EMPTY),
                                    cells(line.share(), solution)),
                            new Subject(Subject.Kind.JOB, line.job().job()),
                            false));
                });
        if (rows.size() == lines.size() && !rows.isEmpty()) {
            Assessment audit = solution.assessment();
            rows.add(foot("No order", allocation.rest(), solution));
            rows.add(foot(
                    "Total",
                    new Allocation.Share(
                            audit.measure(Measure.ENERGY),
                            audit.measure(Measure.TOTAL_COST),
                            audit.measure(Measure.EMISSIONS)),
                    solution));
        }
        return new ReportTable(
                "Orders",
                List.of("Order", "Article", "Quantity", "Start", "End", "Due", "Late by", "Energy", "Cost", "CO2"),
                rows);
    }

    private static ReportTable.Row foot(String label, Allocation.Share share, Solution solution) {
        return new ReportTable.Row(
                Joined.lists(
                        Joined.prepend(Cell.of(label), Collections.nCopies(6, Cell.EMPTY)), cells(share, solution)),
                null,
                true);
    }

    private static List<Cell> cells(Allocation.Share share, Solution solution) {
        Account account = solution.account();
        return List.of(
                Cell.fixed(share.energy(), 1, "kWh"),
                Cell.orUnknown(account.known(Measure.TOTAL_COST) == null ? null : share.cost(), account.money()),
                account.known(Measure.EMISSIONS) == null ? Cell.of("unknown") : Cell.fixed(share.emissions(), 1, "kg"));
    }

    private static Cell time(Timeline timeline, double slots) {
        return Cell.sorting(PlainText.time(timeline.timeAt(slots)), slots);
    }
}
