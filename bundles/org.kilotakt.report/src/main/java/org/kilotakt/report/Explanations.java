package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Holdup;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Violation;

/** Why an order is late, who caused the peak, and what a move does, in a planner's words. */
public final class Explanations {
    private static final int MOST_NAMED = 4;
    private static final int MOST_MACHINES = 10;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("EEE d MMM HH:mm", Locale.ENGLISH);

    private Explanations() {}

    /** A paragraph each. */
    public static List<String> of(Holdup holdup, Solution solution) {
        Timeline timeline = solution.backdrop().timeline();
        Map<String, Shop.Order> orders = Shop.ordersOf(solution.backdrop());
        Optional<Shop.Order> order = Optional.ofNullable(orders.get(holdup.job()));
        List<String> lines = new ArrayList<>();
        lines.add(holdup.job()
                + order.filter(each -> each.quantity() != null)
                        .map(each -> ", " + PlainText.quantity(requireNonNull(each.quantity()), each.unit()) + " of "
                                + each.article() + ",")
                        .orElse("")
                + order.map(Shop.Order::due)
                        .map(due -> " is due " + time(timeline, due / timeline.slotHours()) + " and"
                                + (holdup.hoursLate() > Job.IN_TIME
                                        ? " ends " + hours(holdup.hoursLate()) + " late."
                                        : " ends in time."))
                        .orElse(" has no due date."));
        holdup.chain().stream()
                .limit(1)
                .filter(first -> first.ready() > 0)
                .forEach(first -> lines.add((first.placement().job().equals(holdup.job())
                                ? "It"
                                : "Its part " + first.placement().job())
                        + " is released only on " + time(timeline, first.ready()) + "."));
        holdup.chain().forEach(link -> lines.add(inWords(link, holdup.job(), timeline)));
        Holdup.Sooner sooner = holdup.sooner();
        if (holdup.hoursLate() > Job.IN_TIME || sooner != null) {
            lines.add(sooner == null ? "It cannot end sooner unless other work makes way." : inWords(sooner, solution));
        }
        return lines.stream().map(PlainText::safe).toList();
    }

    private static String inWords(Holdup.Link link, String job, Timeline timeline) {
        Placement at = link.placement();
        double waited = link.waits().stream().mapToDouble(Holdup.Wait::hours).sum();
        return (at.job().equals(job) ? "Operation " : "Part " + at.job() + ", operation ") + at.operation()
                + " runs on " + at.machine() + " from "
                + time(timeline, at.slots().from()) + " to "
                + time(timeline, at.slots().to())
                + (waited == 0
                        ? "."
                        : ", after waiting " + (link.waits().size() > 1 ? hours(waited) + ": " : "")
                                + link.waits().stream()
                                        .map(wait -> hours(wait.hours()) + " " + inWords(wait))
                                        .collect(Collectors.joining("; "))
                                + ".");
    }

    private static String inWords(Holdup.Wait wait) {
        String names = wait.names().isEmpty() ? "" : Wording.list(wait.names(), MOST_NAMED);
        return switch (wait.cause()) {
            case CLOSURE -> "while it was closed";
            case MACHINE -> "behind " + names;
            case SETUP -> "for set-ups";
            case RESOURCE -> "for " + names;
            case MATERIAL -> "for the material " + names;
            case LEAST_WAIT -> "that it must rest";
            case PIN -> "for its pin";
            case NONE -> "while the machine was free";
        };
    }

    private static String inWords(Holdup.Sooner sooner, Solution solution) {
        String amount =
                PlainText.quantity(Math.abs(sooner.worse()), solution.account().unitOf(sooner.objective()));
        return "In free gaps it could end " + hours(sooner.hours()) + " sooner"
                + (Tolerance.same(sooner.worse(), 0)
                        ? ", which changes nothing in " + sooner.objective() + "."
                        : sooner.worse() > 0
                                ? ", but waiting is better by " + amount + " in " + sooner.objective() + "."
                                : ", and gain " + amount + " in " + sooner.objective()
                                        + ". A longer solve may find that.");
    }

    /** Who draws what in the slot in which the site buys most. */
    public static ReportTable peak(Solution solution) {
        EnergyFlows flows = solution.assessment().flows();
        int slot = IntStream.range(0, flows.bought().slots())
                .reduce((best, next) -> flows.bought().at(next) > flows.bought().at(best) ? next : best)
                .orElse(0);
        TableBuilder table = new TableBuilder(
                "The site buys most on " + time(solution.backdrop().timeline(), slot) + ": "
                        + PlainText.quantity(flows.bought().at(slot), "kW"),
                "",
                "doing",
                "power");
        List<Map.Entry<String, Profile>> drawing = flows.machines().entrySet().stream()
                .filter(each -> each.getValue().at(slot) > 0)
                .sorted(Comparator.comparingDouble(each -> -each.getValue().at(slot)))
                .toList();
        drawing.stream()
                .limit(MOST_MACHINES)
                .forEach(each -> table.row(
                        each.getKey(),
                        Cell.of(doing(
                                requireNonNull(solution.schedule().machines().get(each.getKey()))
                                        .activities()
                                        .get(slot))),
                        Cell.of(each.getValue().at(slot), "kW")));
        BiConsumer<String, Double> other = (label, power) -> {
            if (!Tolerance.same(power, 0)) {
                table.row(label, Cell.EMPTY, Cell.of(power, "kW"));
            }
        };
        other.accept(
                "other machines",
                drawing.stream()
                        .skip(MOST_MACHINES)
                        .mapToDouble(each -> each.getValue().at(slot))
                        .sum());
        other.accept(
                "base loads",
                flows.load().at(slot)
                        - drawing.stream()
                                .mapToDouble(each -> each.getValue().at(slot))
                                .sum());
        flows.assets().forEach((name, output) -> other.accept(name, -output.at(slot)));
        other.accept("sold", flows.sold().at(slot));
        return table.build();
    }

    private static String doing(Activity activity) {
        return activity.job() != null
                ? activity.tasks().stream().map(Activity.Task::job).collect(Collectors.joining(", "))
                : Objects.requireNonNullElse(activity.product(), activity.state());
    }

    /** Where it goes, and on a second line what that changes or breaks. */
    public static String of(Move move) {
        Placement at = move.placement();
        Solution after = move.after();
        String place = at.job() + ", operation " + at.operation() + " on " + at.machine() + " at "
                + time(move.before().backdrop().timeline(), at.slots().from());
        if (after == null) {
            return PlainText.safe(place) + "\nThe other work cannot make way for it here.";
        }
        return PlainText.safe(broken(move.broken())
                        + place
                        + (move.pushed() == 0
                                ? ""
                                : "; " + move.pushed()
                                        + (move.pushed() == 1 ? " other makes way" : " others make way")))
                + "\n" + change(move.before(), after);
    }

    /** The first one as a sentence, without its time; empty if there is none. */
    public static String broken(List<Violation> violations) {
        return violations.isEmpty()
                ? ""
                : "⚠ Breaks a rule: " + violations.get(0).message().replaceFirst("^\\S+: ", "") + ". ";
    }

    public static String change(Solution before, Solution after) {
        Account account = after.account();
        BiFunction<String, Measure, String> change = (label, measure) -> label + " "
                + (account.known(measure) == null
                        ? "unknown"
                        : signed(
                                after.assessment().measure(measure)
                                        - before.assessment().measures().getOrDefault(measure, 0.0),
                                account.unitOf(measure)));
        ToDoubleFunction<Solution> hoursLate = each -> each.assessment().jobs().stream()
                .mapToDouble(Assessment.Completion::hoursLate)
                .sum();
        return PlainText.safe(Stream.concat(
                        Stream.of(
                                change.apply("Bill", Measure.TOTAL_COST),
                                change.apply("CO2", Measure.EMISSIONS),
                                "lateness "
                                        + signed(hoursLate.applyAsDouble(after) - hoursLate.applyAsDouble(before), "h"),
                                change.apply("late orders", Measure.LATE_JOBS)),
                        after.objectives().keySet().stream()
                                .limit(1)
                                .filter(before.objectives()::containsKey)
                                .map(name -> "objective " + name + " "
                                        + signed(after.objective(name) - before.objective(name), account.unitOf(name))))
                .collect(Collectors.joining("   ·   ")));
    }

    private static String signed(double change, String unit) {
        double shown = Math.round(100 * change) / 100.0;
        return (shown > 0 ? "+" : shown == 0 ? "±" : "") + PlainText.quantity(shown, unit);
    }

    private static String hours(double hours) {
        return PlainText.quantity(Math.round(100 * hours) / 100.0, "h");
    }

    private static String time(Timeline timeline, double slots) {
        return TIME.format(timeline.timeAt(slots));
    }
}
