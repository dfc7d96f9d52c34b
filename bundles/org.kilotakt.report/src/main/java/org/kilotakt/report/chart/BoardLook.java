package org.kilotakt.report.chart;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.OrderTables;

/**
 * How the planner has set up the Gantt chart.
 *
 * @param search part of the name of an order, an article, a machine or a group
 * @param selected an order, perhaps with the number of one of its operations
 * @param folded the groups that hide their machines
 * @param frozen so many slots have passed
 * @param earlier a schedule whose bars are drawn faintly where they differ
 */
public record BoardLook(
        Colouring colouring,
        String search,
        boolean onlyLate,
        @Nullable Subject selected,
        Set<String> folded,
        int frozen,
        Set<Activity.Task> pinned,
        @Nullable Solution earlier)
        implements Copyable<BoardLook> {
    public enum Colouring {
        LATENESS("lateness"),
        ORDER("order"),
        ARTICLE("article"),
        SETUP("set-up");
        private final String label;

        Colouring(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    public static BoardLook usualFor(Solution solution) {
        boolean dated = solution.assessment().jobs().size() > GanttColours.MOST_WORK_IN_LEGEND
                && OrderTables.lateness(solution).isPresent();
        return new BoardLook(
                dated ? Colouring.LATENESS : Colouring.SETUP, "", false, null, Set.of(), 0, Set.of(), null);
    }

    /** Which orders pass the search and the filter. A search for a machine passes all. */
    public Predicate<String> matching(Solution solution) {
        Set<String> late = solution.assessment().lateJobs();
        Predicate<String> filtered = job -> !onlyLate || late.contains(job);
        return search.isBlank() ? filtered : filtered.and(found(solution));
    }

    private Predicate<String> found(Solution solution) {
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        Set<String> named = solution.assessment().jobs().stream()
                .map(Assessment.Completion::job)
                .filter(job -> finds(job)
                        || Optional.ofNullable(orders.get(job))
                                .map(Shop.Order::article)
                                .filter(this::finds)
                                .isPresent())
                .collect(Collectors.toSet());
        return named.isEmpty() && findsMachines(solution) ? job -> true : named::contains;
    }

    boolean findsMachines(Solution solution) {
        return !search.isBlank()
                && solution.assessment().jobs().stream().noneMatch(job -> finds(job.job()))
                && Stream.concat(
                                solution.schedule().machines().keySet().stream(),
                                Stream.ofNullable(solution.backdrop().shop())
                                        .flatMap(shop -> shop.groups().keySet().stream()))
                        .anyMatch(this::finds);
    }

    boolean finds(String name) {
        return name.toLowerCase(Locale.ROOT).contains(search.strip().toLowerCase(Locale.ROOT));
    }
}
