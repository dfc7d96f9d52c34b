package org.kilotakt.solver.sequence;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;

/** Numbers a plan's machines, operations and ways. */
final class InstanceBuilder {
    /** So that no sum of slots overflows. */
    private static final long MOST_SLOTS_OF_WORK = SlotCalendar.NEVER / 4;

    private static final Operation.Stretch[] NOWHERE = {};
    private static final Way.Surge[] EVEN = {};

    private final Plan plan;
    private final UsageTable usages;
    private final Map<String, Product> products = new HashMap<>();
    private final Map<String, Workstation> stations = new LinkedHashMap<>();
    private final Map<List<Object>, SetupMatrix> matrices = new HashMap<>();
    private final List<List<Operation.Arc>> predecessors = new ArrayList<>();
    private final List<List<Operation.Arc>> successors = new ArrayList<>();
    private final Map<List<Object>, Way> kinds = new HashMap<>();
    private final Map<Activity.Task, List<Operation.Stretch>> earlier;

    InstanceBuilder(Plan plan) {
        this.plan = plan;
        usages = new UsageTable(plan);
        plan.products().forEach(product -> products.put(product.name(), product));
        Anchor anchor = plan.anchor();
        earlier = anchor == null ? new HashMap<>() : ScheduleReader.stretches(plan, anchor.earlier(), anchor.known());
    }

    Optional<Instance> build() {
        double earlierHours = earlierHours();
        boolean whole = plan.jobs().stream()
                .allMatch(job -> !job.operations().isEmpty()
                        && job.operations().stream()
                                .noneMatch(operation ->
                                        operation.ways().stream().noneMatch(way -> operation.mayRunOn(way.machine()))));
        if (!whole || slotsOfWork() > MOST_SLOTS_OF_WORK || !addStations()) {
            return Optional.empty();
        }
        addArcs();
        List<Operation> operations = new ArrayList<>();
        for (int job = 0; job < plan.jobs().size(); job++) {
            for (int step = 0; step < plan.jobs().get(job).operations().size(); step++) {
                Operation operation = operation(job, step, operations.size());
                if (operation == null) {
                    return Optional.empty();
                }
                operations.add(operation);
            }
        }
        // What is left of the earlier work is no longer in the plan.
        return earlier.entrySet().stream().anyMatch(each -> isHeld(each.getKey(), each.getValue()))
                ? Optional.empty()
                : Optional.of(new Instance(
                        plan,
                        stations.values().toArray(Workstation[]::new),
                        operations.toArray(Operation[]::new),
                        usages.resources(),
                        earlierHours));
    }

    private long slotsOfWork() {
        long slots = 0;
        for (Job job : plan.jobs()) {
            for (Job.Operation operation : job.operations()) {
                slots += operation.follows().stream()
                                .mapToLong(Job.Precedence::leastWait)
                                .sum()
                        + operation.leastWait()
                        + (long) operation.ways().stream()
                                .mapToInt(Job.Way::slots)
                                .max()
                                .orElse(0);
            }
        }
        return slots;
    }

    private double earlierHours() {
        Anchor anchor = plan.anchor();
        double hours = plan.slotHours();
        return anchor == null
                ? 0
                : plan.machines().stream()
                        .flatMap(machine -> anchor.of(machine).segments().stream())
                        .mapToDouble(segment -> Math.max(0, Math.min(segment.to(), anchor.known()) - segment.from())
                                * (hours * segment.activity().tasks().size()
                                        + (segment.activity().stocked() != null
                                                ? hours
                                                : segment.activity().portions().stream()
                                                        .mapToDouble(Activity.Portion::hours)
                                                        .sum())))
                        .sum();
    }

    private boolean addStations() {
        Set<String> withoutSetup = plan.operations()
                .filter(operation -> operation.product() == null)
                .flatMap(operation -> operation.ways().stream())
                .map(Job.Way::machine)
                .collect(Collectors.toSet());
        int lane = 0;
        for (Machine machine : plan.machines()) {
            Workstation.Parts parts = partsOf(machine);
            Workstation.Opening opening =
                    FrozenPast.openingOf(machine, parts, plan.anchor()).orElse(null);
            if (opening == null) {
                return false;
            }
            boolean mixed = machine.changeover() != null && withoutSetup.contains(machine.name());
            stations.put(machine.name(), new Workstation(stations.size(), machine, lane, parts, opening, mixed));
            lane += machine.loads() ? 1 : machine.places();
        }
        return true;
    }

    private Workstation.Parts partsOf(Machine machine) {
        Changeover changeover = machine.changeover();
        List<String> names = changeover == null ? List.of() : machine.setups();
        List<Changeover.Pair> pairs = changeover == null ? List.of() : changeover.pairs();
        return new Workstation.Parts(
                new StateRoutes(machine, usages),
                matrices.computeIfAbsent(List.of(names, pairs), key -> new SetupMatrix(names, pairs)),
                names.stream()
                        .map(products::get)
                        .map(product -> usages.holding(usages.needs(product == null ? Map.of() : product.needs())))
                        .toArray(SlotUsage[]::new),
                changeover != null && changeover.atShiftStart() ? nextShiftStarts() : null);
    }

    private int[] nextShiftStarts() {
        int[] next = new int[plan.slots() + 1];
        next[plan.slots()] = plan.slots();
        for (int slot = plan.slots() - 1; slot >= 0; slot--) {
            next[slot] = plan.startsShift(slot) ? slot : next[slot + 1];
        }
        return next;
    }

    /** Null if it is held where it can no longer run. */
    private @Nullable Operation operation(int jobNumber, int step, int number) {
        Job job = plan.jobs().get(jobNumber);
        Job.Operation operation = job.operations().get(step);
        Activity.Task task = job.task(step);
        List<Operation.Stretch> stretches = Objects.requireNonNullElse(earlier.remove(task), List.of());
        Way[] ways = operation.ways().stream()
                .filter(way -> operation.mayRunOn(way.machine()))
                .map(way -> way(way, operation))
                .toArray(Way[]::new);
        Span pinned = Optional.ofNullable(operation.pin()).map(Job.Pin::starts).orElse(new Span(0, SlotCalendar.NEVER));
        int release = Math.max(job.allowed().from(), pinned.from());
        int latestStart = pinned.to() - 1;
        boolean isFixed = isHeld(task, stretches);
        if (isFixed) {
            Operation.Stretch first = stretches.get(0);
            Way way = ScheduleReader.wayOf(ways, first);
            way = way != null && way.machine().loads
                    ? way.lasting(Math.max(way.slots(), first.to() - first.from()))
                    : way;
            if (way == null || first.from() < release || first.from() > latestStart || !repeats(way, task, stretches)) {
                return null;
            }
            ways = new Way[] {way};
            release = first.from();
            latestStart = release;
        }
        return new Operation(
                task,
                jobNumber,
                ways,
                predecessors.get(number).toArray(Operation.Arc[]::new),
                successors.get(number).toArray(Operation.Arc[]::new),
                release,
                latestStart,
                job.allowed().to(),
                step + 1 == job.operations().size(),
                isFixed,
                stretches.toArray(NOWHERE));
    }

    private void addArcs() {
        Map<String, Integer> firsts = new HashMap<>();
        for (Job job : plan.jobs()) {
            firsts.put(job.name(), successors.size());
            for (int step = 0; step < job.operations().size(); step++) {
                predecessors.add(new ArrayList<>());
                successors.add(new ArrayList<>());
                Job.Operation operation = job.operations().get(step);
                if (step > 0) {
                    addArc(
                            successors.size() - 2,
                            successors.size() - 1,
                            operation.leastWait(),
                            operation.mostWait(),
                            false);
                }
            }
        }
        JobLink.allOf(plan.jobs())
                .forEach(link -> addArc(
                        requireNonNull(firsts.get(link.earlier().name())) + link.earlierStep(),
                        requireNonNull(firsts.get(link.later().name())) + link.laterStep(),
                        link.rule().leastWait(),
                        link.rule().mostWait(),
                        link.isInCampaign()));
    }

    private void addArc(int first, int second, int leastWait, @Nullable Integer mostWait, boolean inCampaign) {
        int most = Math.min(SlotCalendar.NEVER, Objects.requireNonNullElse(mostWait, SlotCalendar.NEVER));
        successors.get(first).add(new Operation.Arc(second, leastWait, most, inCampaign));
        predecessors.get(second).add(new Operation.Arc(first, leastWait, most, inCampaign));
    }

    private boolean isHeld(Activity.Task task, List<Operation.Stretch> stretches) {
        Anchor anchor = plan.anchor();
        return anchor != null
                && stretches.stream()
                        .anyMatch(
                                stretch -> anchor.holds(task, plan.machines().get(stretch.machine()), stretch.from()));
    }

    /** Whether the way, from the earlier start, runs in all slots that are held for it, and in no other that has passed. */
    private boolean repeats(Way way, Activity.Task task, List<Operation.Stretch> stretches) {
        Anchor anchor = requireNonNull(plan.anchor());
        int start = stretches.get(0).from();
        int end = way.endFrom(start);
        int passed = way.machine().opening.slot();
        int unmatched =
                way.calendar().rank(Math.min(end, passed)) - way.calendar().rank(Math.min(start, passed));
        for (Operation.Stretch stretch : stretches) {
            Machine machine = plan.machines().get(stretch.machine());
            int heldTo = anchor.holds(task, machine, stretch.to() - 1) ? stretch.to() : anchor.frozen();
            if (stretch.from() < heldTo
                    && (ScheduleReader.wayOf(new Way[] {way}, stretch) == null
                            || heldTo > end
                            || !way.calendar().isOpen(stretch.from(), heldTo))) {
                return false;
            }
            unmatched -= Math.max(0, Math.min(stretch.to(), passed) - stretch.from());
        }
        // Pinned work that has grown could also begin earlier.
        boolean decided = start < passed
                || stretches.stream()
                                .mapToInt(stretch -> stretch.to() - stretch.from())
                                .sum()
                        == way.slots();
        return decided && unmatched == 0 && way.earliestStart(start) == start;
    }

    private Way way(Job.Way way, Job.Operation operation) {
        Workstation station = requireNonNull(stations.get(way.machine()));
        String product = operation.product();
        Way kind = kinds.computeIfAbsent(
                Arrays.asList(station, way.state(), product, way.power(), way.uses(), way.needs()),
                key -> unpausedWay(station, way, product));
        Window workable = way.workable();
        SlotCalendar calendar = workable == null ? kind.calendar() : usages.calendar(workable);
        SlotCalendar starts = Optional.ofNullable(
                        plan.machines().get(station.index).attended())
                .filter(any -> !operation.isUnderWay())
                .map(usages::calendar)
                .filter(attended -> !attended.alwaysOpen)
                .orElse(null);
        return new Way(
                station,
                kind.state(),
                kind.setup(),
                way.slots(),
                way.lastShare(),
                kind.usage(),
                calendar,
                workable != null && !calendar.alwaysOpen,
                starts,
                extrasOf(way, operation.output()));
    }

    private Way.Extras extrasOf(Job.Way way, Job.@Nullable Order output) {
        Map<String, Double> amounts = new HashMap<>();
        way.uses().forEach((material, rate) -> amounts.put(material, rate.at(0) * way.length() * plan.slotHours()));
        List<Way.Surge> surges = new ArrayList<>();
        for (Job.Phase phase : way.phases()) {
            int from = surges.isEmpty() ? 0 : surges.get(surges.size() - 1).to();
            surges.add(new Way.Surge(
                    from,
                    from + phase.slots(),
                    usages.of(
                            phase.power().plus(way.power().times(-1)),
                            Map.of(),
                            Profile.constant(plan.slots(), 0),
                            Map.of())));
        }
        return new Way.Extras(
                way.speed(),
                way.slots(),
                way.size(),
                surges.toArray(EVEN),
                amounts.isEmpty() ? null : usages.taking(amounts),
                output == null || !output.intoStock()
                        ? null
                        : usages.taking(Map.of(output.product(), -output.amount())));
    }

    /** On a machine with one place, the operation also pays for its state and takes what that needs. */
    private Way unpausedWay(Workstation station, Job.Way way, @Nullable String productName) {
        Machine machine = plan.machines().get(station.index);
        Machine.State state = machine.state(way.state());
        Product product = products.get(productName);
        Map<Integer, Double> needs = usages.needs(way.needs());
        Consumer<Map<Integer, Double>> add =
                more -> more.forEach((resource, count) -> needs.merge(resource, count, Double::sum));
        add.accept(station.places == 1 ? usages.needs(state) : Map.of());
        if (product != null) {
            add.accept(usages.tools(product));
            add.accept(machine.changeover() == null ? usages.needs(product.needs()) : Map.of());
        }
        SlotUsage usage = usages.of(
                way.power(),
                way.uses(),
                station.places == 1 ? state.expense().perHour() : Profile.constant(plan.slots(), 0),
                needs);
        SlotUsage all = usage;
        if (station.places > 1) {
            add.accept(usages.needs(state));
            all = usages.holding(new TreeMap<>(needs));
        }
        return new Way(
                station,
                station.graph.numberOf(way.state()),
                station.setups.numberOf(productName),
                way.slots(),
                way.lastShare(),
                usage,
                usages.calendar(machine, state, all.resources, all.amounts),
                false,
                null,
                extrasOf(way, null));
    }
}
