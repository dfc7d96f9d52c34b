package org.kilotakt.bench.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kilotakt.bench.baseline.NumberedShop.Option;
import org.kilotakt.bench.baseline.NumberedShop.Placement;
import org.kilotakt.bench.baseline.NumberedShop.Task;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;

/**
 * Goes through the slots once, and starts the waiting operations in the order of a priority, each on a machine that
 * finishes it first. It keeps calendars, set-ups, resources, limits and {@link StartRules}, but not longest waits. It fills a furnace with what is waiting, leaves no job out, and is blind to prices.
 */
public final class DispatchRule {
    /** Higher is more urgent. */
    private interface Priority {
        double of(DispatchRule state, Task task, Option option, int slot);
    }

    private record Candidate(Task task, Option option, double priority) {}

    private final NumberedShop shop;
    private final Priority priority;
    private final Availability available;
    private final StartRules rules;
    /** For each machine, when each of its places is free, in ascending order. */
    private final int[][] free;

    private final int[] setups;
    private final int[] ready;
    /** For each operation, the least slots of it and of the rest of its job. */
    private final int[] remaining;
    /** For each machine, its share of the work that has not started. */
    private final double[] backlog;

    private final double meanLength;
    private final double meanSetup;
    private final List<Task> waiting = new ArrayList<>();
    private final List<Placement> placed = new ArrayList<>();

    private DispatchRule(NumberedShop shop, Priority priority) {
        this.shop = shop;
        this.priority = priority;
        available = new Availability(shop);
        rules = new StartRules(shop);
        free = shop.plan().machines().stream()
                .map(each -> new int[each.loads() ? 1 : each.places()])
                .toArray(int[][]::new);
        setups = new int[shop.machines()];
        Arrays.fill(setups, -1);
        List<Task> tasks = shop.tasks();
        ready = tasks.stream().mapToInt(task -> task.job().allowed().from()).toArray();
        remaining = new int[tasks.size()];
        backlog = new double[shop.machines()];
        for (int number = tasks.size() - 1; number >= 0; number--) {
            Task task = tasks.get(number);
            remaining[number] = leastSlots(task) + (task.isLast() ? 0 : remaining[number + 1]);
            addBacklog(task, 1);
        }
        meanLength = tasks.stream().mapToInt(DispatchRule::leastSlots).average().orElse(1);
        meanSetup = tasks.stream()
                .flatMapToInt(task -> shop.setupsBefore(task.options().get(0)))
                .filter(slots -> slots > 0 && slots != NumberedShop.NEVER)
                .average()
                .orElse(1);
        tasks.stream().filter(task -> task.step() == 0).forEach(waiting::add);
    }

    /** One schedule for each of the usual rules for the plan's objective, if it fits into the horizon. */
    public static List<Schedule> schedules(Plan plan) {
        NumberedShop shop = new NumberedShop(plan);
        return placements(shop).stream().map(each -> Schedules.of(shop, each)).toList();
    }

    static List<List<Placement>> placements(NumberedShop shop) {
        List<Priority> rules = shop.weightOf(Measure.WEIGHTED_TARDINESS) > 0
                ? tardinessCosts()
                : List.of(
                        (state, task, option, slot) -> state.remaining[task.number()],
                        (state, task, option, slot) ->
                                state.remaining[task.number()] - option.way().slots(),
                        (state, task, option, slot) ->
                                state.backlog[option.machine()] + state.remaining[task.number()]);
        return rules.stream()
                .flatMap(rule -> new DispatchRule(shop, rule).run().stream())
                .toList();
    }

    /** No one choice of the rule's parameters suits all shops. */
    private static List<Priority> tardinessCosts() {
        List<Priority> rules = new ArrayList<>();
        for (double lookAhead : new double[] {1, 2, 4}) {
            for (double waiting : new double[] {0, 2}) {
                rules.add(tardinessCost(lookAhead, waiting, 0.5));
                rules.add(tardinessCost(lookAhead, waiting, 3));
            }
        }
        return rules;
    }

    /**
     * The logarithm of the apparent tardiness cost with set-ups.
     *
     * @param waiting each later operation is expected to wait so many times its length
     */
    private static Priority tardinessCost(double lookAhead, double waiting, double setupScale) {
        return (state, task, option, slot) -> {
            Plan plan = state.shop.plan();
            SlotSubset calendar = state.shop.calendar(option.machine());
            Double due = task.job().due();
            int dueSlot = due == null ? plan.slots() : (int) Math.round(due / plan.slotHours());
            int length = option.way().slots();
            double later = (1 + waiting) * (state.remaining[task.number()] - leastSlots(task));
            double slack = Math.max(0, calendar.before(dueSlot) - calendar.before(slot) - length - later);
            return Math.log(task.job().weight() / length)
                    - slack / (lookAhead * state.meanLength)
                    - state.setupSlots(option) / (setupScale * state.meanSetup);
        };
    }

    private Optional<List<Placement>> run() {
        for (int slot = 0; slot < shop.plan().slots() && !waiting.isEmpty(); slot++) {
            boolean started = true;
            while (started) {
                started = startAny(slot);
            }
        }
        return waiting.isEmpty() ? Optional.of(placed) : Optional.empty();
    }

    private boolean startAny(int slot) {
        if (IntStream.range(0, shop.machines()).noneMatch(machine -> isFree(machine, slot))) {
            return false;
        }
        int before = placed.size();
        List<Candidate> candidates = candidates(slot);
        for (Candidate each : candidates) {
            if (isFree(each.option().machine(), slot)
                    && mayGo(each, slot)
                    && tryToStart(each.task(), each.option(), slot)
                    && shop.machine(each.option().machine()).loads()) {
                fillLoad(candidates, slot);
            }
        }
        waiting.removeIf(task -> ready[task.number()] == Integer.MAX_VALUE);
        return placed.size() > before;
    }

    private List<Candidate> candidates(int slot) {
        List<Candidate> candidates = new ArrayList<>();
        for (Task task : waiting) {
            if (ready[task.number()] > slot || !rules.isReleased(task, slot)) {
                continue;
            }
            int earliest = Integer.MAX_VALUE;
            List<Option> options = task.options().stream()
                    .filter(option -> mayTake(task, option))
                    .toList();
            for (Option option : options) {
                earliest = Math.min(earliest, expectedEnd(option, slot));
            }
            for (Option option : options) {
                if (isFree(option.machine(), slot) && expectedEnd(option, slot) == earliest) {
                    candidates.add(new Candidate(
                            task,
                            option,
                            StartRules.startsOf(task) != null
                                    ? Double.MAX_VALUE
                                    : priority.of(this, task, option, slot)));
                }
            }
        }
        candidates.sort(Comparator.comparingDouble(each -> -each.priority()));
        return candidates;
    }

    /** Those before it in the list may have taken its machine or its material. */
    private boolean mayGo(Candidate each, int slot) {
        return ready[each.task().number()] <= slot
                && rules.isReleased(each.task(), slot)
                && mayTake(each.task(), each.option());
    }

    private boolean mayTake(Task task, Option option) {
        return rules.mayTake(task, option) && setupSlots(option) != NumberedShop.NEVER;
    }

    /** Adds operations of the same set-up and length to the one that has just started. */
    private void fillLoad(List<Candidate> candidates, int slot) {
        Placement first = placed.get(placed.size() - 1);
        int end = free[first.option().machine()][0];
        double size = first.option().way().size();
        for (Candidate each : candidates) {
            Job.Way way = each.option().way();
            if (each.option().machine() == first.option().machine()
                    && Objects.equals(
                            each.task().operation().product(),
                            first.task().operation().product())
                    && way.length() == first.option().way().length()
                    && size + way.size() <= 1
                    && mayGo(each, slot)
                    && rules.mayRun(each.task(), each.option(), first.start(), end)) {
                size += way.size();
                start(new Placement(each.task(), each.option(), first.start(), first.start()), end);
            }
        }
    }

    private int expectedEnd(Option option, int slot) {
        return Math.max(slot, free[option.machine()][0])
                + setupSlots(option)
                + option.way().slots();
    }

    private boolean tryToStart(Task task, Option option, int slot) {
        int machine = option.machine();
        SlotSubset calendar = shop.calendar(machine);
        int setup = setupSlots(option);
        int first = calendar.before(slot + setup);
        if (!calendar.covers(slot, setup) || first == calendar.size()) {
            return false;
        }
        int start = calendar.slot(first);
        int length = option.way().slots();
        int end = calendar.end(start, length, option.pauses());
        double power = option.way().power().max();
        Map<String, Double> setupNeeds = shop.setupNeeds(machine);
        if (end < 0
                || end > task.job().allowed().to()
                || !available.suffices(calendar, slot, setup, setupNeeds, 0)
                || !available.suffices(calendar, start, length, option.needs(), power)
                || !rules.mayRun(task, option, start, end)) {
            return false;
        }
        available.take(calendar, slot, setup, setupNeeds, 0);
        available.take(calendar, start, length, option.needs(), power);
        free[machine][0] = end;
        Arrays.sort(free[machine]);
        setups[machine] = option.setup() < 0 ? setups[machine] : option.setup();
        start(new Placement(task, option, slot, start), end);
        return true;
    }

    private void start(Placement placement, int end) {
        Task task = placement.task();
        addBacklog(task, -1);
        placed.add(placement);
        rules.started(task, placement.option(), end);
        ready[task.number()] = Integer.MAX_VALUE;
        if (!task.isLast()) {
            Task next = shop.tasks().get(task.number() + 1);
            ready[next.number()] = end + next.operation().leastWait();
            waiting.add(next);
        }
    }

    private boolean isFree(int machine, int slot) {
        return free[machine][0] <= slot && shop.calendar(machine).contains(slot);
    }

    private int setupSlots(Option option) {
        return shop.setupSlots(setups[option.machine()], option);
    }

    private void addBacklog(Task task, double sign) {
        task.options()
                .forEach(option -> backlog[option.machine()] +=
                        sign * option.way().slots() / task.options().size());
    }

    private static int leastSlots(Task task) {
        int least = Integer.MAX_VALUE;
        for (Option option : task.options()) {
            least = Math.min(least, option.way().slots());
        }
        return least;
    }
}
