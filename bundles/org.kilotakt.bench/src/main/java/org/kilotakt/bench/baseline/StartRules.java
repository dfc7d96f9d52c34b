package org.kilotakt.bench.baseline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.bench.baseline.NumberedShop.Option;
import org.kilotakt.bench.baseline.NumberedShop.Task;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.SameOrder;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;

/** What ties an operation's start to other jobs, as a dispatcher who goes forward in time sees it: assemblies, campaigns, a common order, material and pins. */
final class StartRules {
    private final NumberedShop shop;
    private final Plan plan;
    private final Map<Name, Done> done = new HashMap<>();
    private final Map<Name, Name> nextInCampaign = new HashMap<>();

    /** For each machine, the jobs that it has taken, and the operation that a campaign has reserved it for. */
    private final List<List<String>> taken = new ArrayList<>();

    private final Map<Integer, Name> reserved = new HashMap<>();

    /** For each product, by how much its stock changes before each slot. What is taken counts from the start. */
    private final Map<String, NavigableMap<Integer, Double>> stocks = new HashMap<>();

    private final List<Task> pinned;

    private record Name(String job, int number) {
        static Name of(Job job, int step) {
            return new Name(job.name(), job.task(step).operation());
        }

        static Name of(Task task) {
            return of(task.job(), task.step());
        }
    }

    private record Done(int machine, int end) {}

    StartRules(NumberedShop shop) {
        this.shop = shop;
        plan = shop.plan();
        plan.machines().forEach(machine -> taken.add(new ArrayList<>()));
        JobLink.allOf(plan.jobs()).stream()
                .filter(JobLink::isInCampaign)
                .forEach(link -> nextInCampaign.put(
                        Name.of(link.earlier(), link.earlierStep()), Name.of(link.later(), link.laterStep())));
        for (Product product : plan.products()) {
            stocks.put(product.name(), new TreeMap<>(Map.of(0, product.storage().opening())));
            product.receipts().forEach(receipt -> change(product.name(), receipt.slot(), receipt.amount()));
        }
        pinned = shop.tasks().stream().filter(task -> startsOf(task) != null).toList();
    }

    static @Nullable Span startsOf(Task task) {
        Job.Pin pin = task.operation().pin();
        return pin == null ? null : pin.starts();
    }

    /** Whether the other jobs have got far enough. */
    boolean isReleased(Task task, int slot) {
        return task.operation().follows().stream()
                        .allMatch(rule -> leader(rule)
                                .filter(other -> other.end() + rule.leastWait() <= slot)
                                .isPresent())
                && usedBy(task.options().get(0)).entrySet().stream()
                        .allMatch(use -> requireNonNull(stocks.get(use.getKey())).headMap(slot, true).values().stream()
                                        .mapToDouble(amount -> amount)
                                        .sum()
                                >= use.getValue() - 1e-6);
    }

    boolean mayTake(Task task, Option option) {
        int machine = option.machine();
        return task.operation().mayRunOn(option.way().machine())
                && reserved.getOrDefault(machine, Name.of(task)).equals(Name.of(task))
                && task.operation().follows().stream()
                        .allMatch(rule -> rule.campaign() == null
                                || leader(rule).orElseThrow().machine() == machine)
                && plan.sameOrders().stream().allMatch(order -> isInTurn(task, option, order));
    }

    boolean mayRun(Task task, Option option, int start, int end) {
        Window attended = shop.machine(option.machine()).attended();
        Span starts = startsOf(task);
        return (attended == null || attended.contains(start) || task.operation().isUnderWay())
                && (starts != null
                        ? starts.contains(start)
                        : pinned.stream()
                                .noneMatch(other -> !done.containsKey(Name.of(other))
                                        && other.operation()
                                                .mayRunOn(option.way().machine())
                                        && end > requireNonNull(startsOf(other)).from()));
    }

    void started(Task task, Option option, int end) {
        done.put(Name.of(task), new Done(option.machine(), end));
        taken.get(option.machine()).add(task.job().name());
        reserved.compute(option.machine(), (machine, any) -> nextInCampaign.get(Name.of(task)));
        usedBy(option).forEach((product, amount) -> change(product, 0, -amount));
        Job.Order output = task.operation().output();
        if (output != null && output.intoStock()) {
            change(output.product(), end, output.amount());
        }
    }

    /** The first of the machines sets the order. */
    private boolean isInTurn(Task task, Option option, SameOrder order) {
        List<String> own = taken.get(option.machine());
        List<String> first = taken.get(plan.machines().stream()
                .map(Machine::name)
                .toList()
                .indexOf(order.machines().get(0)));
        return order.machines().indexOf(option.way().machine()) <= 0
                || own.size() < first.size()
                        && first.get(own.size()).equals(task.job().name());
    }

    private Optional<Done> leader(Job.Precedence rule) {
        return Optional.ofNullable(done.get(new Name(rule.job(), rule.operation())));
    }

    private Map<String, Double> usedBy(Option option) {
        Job.Way way = option.way();
        return way.uses().entrySet().stream()
                .filter(use -> stocks.containsKey(use.getKey()))
                .collect(Collectors.toMap(
                        Map.Entry::getKey, use -> use.getValue().max() * way.length() * plan.slotHours()));
    }

    private void change(String product, int slot, double amount) {
        requireNonNull(stocks.get(product)).merge(slot, amount, Double::sum);
    }
}
