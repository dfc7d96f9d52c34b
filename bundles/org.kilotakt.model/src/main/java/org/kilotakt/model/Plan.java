package org.kilotakt.model;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.routine.Routine;

/**
 * One variant of a plan with all names resolved and all values computed.
 *
 * @param shiftStarts the slots in which a shift begins, ascending; null for a plan without shifts
 * @param cases the probability of each case; a single 1 if nothing is uncertain
 * @param wage money per person and hour
 * @param staffed the slots in which people are there, and paid; null for all
 * @param anchor the earlier schedule, when the plan is solved again
 * @param routine what a plan without a horizon describes; its timeline is {@link Timeline#NONE}
 * @param meter the length of the meter's interval, where it is not the usual one and work ends inside slots
 * @param longSlots null unless prices or base loads vary inside slots that machines divide
 */
public record Plan(
        String title,
        String currency,
        Timeline timeline,
        @Nullable List<Integer> shiftStarts,
        List<Window> windows,
        Tariff tariff,
        List<Asset> assets,
        List<Double> cases,
        List<Product> products,
        List<Machine> machines,
        List<Job> jobs,
        Profile wage,
        List<Requirement> requirements,
        List<Objective> objectives,
        List<Study> studies,
        @Nullable Window staffed,
        List<Resource> resources,
        List<Fuel> fuels,
        @Nullable Anchor anchor,
        @Nullable Routine routine,
        @Nullable Weather weather,
        @Nullable Duration meter,
        @Nullable LongSlots longSlots,
        List<SameOrder> sameOrders,
        List<Failure> failures,
        List<Measurement> measurements,
        List<Reserve> reserves,
        List<ChosenSize> sizes,
        Places places)
        implements Copyable<Plan> {
    /** What the meter averages over, unless the plan or a shorter step says otherwise. */
    public static final Duration USUAL_METER = Duration.ofMinutes(15);

    public int slots() {
        return timeline.slots();
    }

    public double slotHours() {
        return timeline.slotHours();
    }

    /** Those of all jobs. */
    public Stream<Job.Operation> operations() {
        return jobs.stream().flatMap(job -> job.operations().stream());
    }

    public Stream<Job.Way> ways() {
        return operations().flatMap(operation -> operation.ways().stream());
    }

    /** Those of all machines. */
    public Stream<Machine.State> states() {
        return machines.stream().flatMap(machine -> machine.states().stream());
    }

    /** The stretches that a crew is paid for. Without shifts, each slot is one. */
    public List<Span> shifts() {
        return Span.cut(
                slots(),
                shiftStarts == null ? IntStream.range(0, slots()).boxed().toList() : shiftStarts);
    }

    public boolean startsShift(int slot) {
        return shiftStarts != null && Collections.binarySearch(shiftStarts, slot) >= 0;
    }

    public double meterIntervalsPerSlot() {
        return Math.max(
                1,
                (double) timeline.step().toSeconds()
                        / Objects.requireNonNullElse(meter, USUAL_METER).toSeconds());
    }

    /** Whether any operation ends inside its last slot. */
    public boolean operationsEndEarly() {
        return ways().anyMatch(way -> way.lastShare() < 1);
    }

    /** Whether the last work of a schedule can end inside a slot, so that the makespan is no whole number of them. */
    public boolean workEndsEarly() {
        return machines.stream().anyMatch(machine -> machine.slots() == Machine.Slots.PARTIAL) || operationsEndEarly();
    }

    /** The products that come from generators, or beside another product. */
    public Set<String> byProducts() {
        Set<String> given = new HashSet<>();
        assets(Asset.Cogeneration.class)
                .forEach(unit ->
                        unit.modes().forEach(mode -> given.addAll(mode.gives().keySet())));
        machines.stream()
                .flatMap(machine -> machine.inputs().values().stream())
                .flatMap(inputs -> inputs.entrySet().stream())
                .filter(input -> input.getValue() < 0)
                .forEach(input -> given.add(input.getKey()));
        return given;
    }

    /** How many slots have passed. */
    public int frozenSlots() {
        return anchor == null ? 0 : anchor.frozen();
    }

    /** The products and fuels that machines use up, and their co-products. */
    public Set<String> usedUp() {
        Set<String> used = new HashSet<>();
        for (Machine machine : machines) {
            machine.inputs().values().forEach(inputs -> used.addAll(inputs.keySet()));
            machine.states().forEach(state -> used.addAll(state.uses().keySet()));
        }
        ways().forEach(way -> used.addAll(way.uses().keySet()));
        return used;
    }

    public boolean isStaffed(int slot) {
        return staffed == null || staffed.contains(slot);
    }

    /** False where a closure, the lack of a crew or the anchor rules the state out. */
    public boolean allows(Machine machine, Machine.State state, int slot) {
        return (state.expense().crew() == 0 || isStaffed(slot))
                && (anchor == null
                        || !anchor.holds(machine, slot)
                        || anchor.of(machine).activities().get(slot).state().equals(state.name()))
                && machine.closureIn(slot)
                        .filter(closure -> !closure.state().equals(state.name()))
                        .isEmpty();
    }

    /** The part of a slot in which the calendar lets the machine work. */
    public double workableShare(Machine machine, int slot) {
        if (machine.divides()) {
            return machine.openShare(slot);
        }
        for (Machine.State state : machine.states()) {
            if (state.produces() && allows(machine, state, slot)) {
                return 1;
            }
        }
        return 0;
    }

    /** How many slots machines may work in if the sum must not be positive: all, unless it limits the makespan alone. */
    public int slotsWithin(MeasureSum limit) {
        double factor = limit.factorOfOnly(Measure.MAKESPAN);
        if (factor <= 0) {
            return slots();
        }
        double allowed = -limit.constant() / factor / timeline.slotHours();
        return (int) Math.max(
                0, Math.min(slots(), workEndsEarly() ? Math.ceil(allowed - 1e-9) : Math.floor(allowed + 1e-9)));
    }

    /** The jobs, in groups that differ only in name. An optional or linked job stands alone, and so does each under an anchor or a 'same order'. */
    public Collection<List<Job>> alikeJobs() {
        Set<String> linked = new HashSet<>();
        JobLink.allOf(jobs)
                .forEach(link -> Collections.addAll(
                        linked, link.earlier().name(), link.later().name()));
        Function<Job, Object> likeness = job -> Arrays.asList(
                job.operations().stream()
                        .map(operation -> Arrays.asList(
                                operation.ways(),
                                operation.product(),
                                operation.leastWait(),
                                operation.mostWait(),
                                operation.pin(),
                                Optional.ofNullable(operation.output()).filter(Job.Order::intoStock)))
                        .toList(),
                job.done(),
                job.weight(),
                job.release(),
                job.due(),
                job.allowed(),
                anchor == null && sameOrders.isEmpty() && job.dropCost() == null && !linked.contains(job.name())
                        ? null
                        : job.name());
        return jobs.stream()
                .collect(Collectors.groupingBy(likeness, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Whether an objective or a requirement has this measure. */
    public boolean names(Measure measure) {
        return named().anyMatch(measure::equals);
    }

    /** Those that objectives, requirements and discounts form. */
    public List<Measure> derivedMeasures() {
        return named().filter(DerivedMeasure.class::isInstance).distinct().toList();
    }

    private Stream<Measure> named() {
        return Stream.of(
                        objectives.stream().map(Objective::value),
                        requirements.stream().map(Requirement::excess),
                        tariff.discounts().stream().flatMap(discount -> discount.excesses().stream()))
                .flatMap(sums -> sums)
                .flatMap(MeasureSum::withSources);
    }

    /** Whether any price, carbon factor or load differs between the cases. */
    public boolean hasUncertainMarket() {
        return Stream.of(
                        Stream.of(tariff.buy(), tariff.sell(), tariff.emits(), tariff.carbonPrice()),
                        tariff.blocks().stream().flatMap(block -> Stream.of(block.price(), block.resale())),
                        assets(Asset.BaseLoad.class).stream().map(Asset.BaseLoad::power),
                        assets(Asset.Cogeneration.class).stream().map(Asset.Cogeneration::fuelPrice),
                        fuels.stream().map(Fuel::price),
                        products.stream()
                                .flatMap(product -> Stream.ofNullable(product.sale()))
                                .map(Product.Sale::price),
                        reserves.stream().map(Reserve::price))
                .flatMap(profiles -> profiles)
                .anyMatch(profile -> profile != null && profile.isUncertain());
    }

    /** The failure of the machine that begins in this slot. */
    public Optional<Failure> failureOf(Machine machine, int slot) {
        return failures.stream()
                .filter(failure -> failure.isOf(machine) && failure.beginsIn(slot))
                .findFirst();
    }

    /** One that begins when work stops before this slot, or during the closure that it stops for. */
    public Optional<Failure> failureAfter(Machine machine, int slot) {
        return failures.stream()
                .filter(failure -> failure.isOf(machine)
                        && failure.during().nextInside(0) >= slot
                        && failure.during().nextInside(0) < slots()
                        && IntStream.range(slot, failure.during().nextInside(0))
                                .allMatch(between -> machine.closureIn(between).isPresent()))
                .findFirst();
    }

    /** What orders put into the stock of each product. */
    public Map<String, Double> orderedIntoStock() {
        return operations()
                .map(Job.Operation::output)
                .filter(order -> order != null && order.intoStock())
                .collect(Collectors.groupingBy(Job.Order::product, Collectors.summingDouble(Job.Order::amount)));
    }

    public Optional<Study> study(String name) {
        return studies.stream().filter(study -> study.name().equals(name)).findFirst();
    }

    public <T extends Asset> List<T> assets(Class<T> kind) {
        return assets.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Whether the site has nothing that makes, stores or recovers power. */
    public boolean onlyDrawsPower() {
        return assets.stream().allMatch(Asset.BaseLoad.class::isInstance) && !hasGeneratingStates();
    }

    public boolean hasGeneratingStates() {
        return states().anyMatch(state -> state.uses().containsKey(Machine.GENERATED));
    }

    /** The names of the generators and batteries, whose output a schedule sets. */
    public List<String> steeredAssets() {
        return assets.stream()
                .filter(asset -> asset instanceof Asset.Cogeneration || asset instanceof Asset.Battery)
                .map(Asset::name)
                .toList();
    }

    /** The share of the machines' power that the site must get from elsewhere in each slot. */
    public Profile unrecovered() {
        List<Asset.Recovery> all = assets(Asset.Recovery.class);
        return all.isEmpty()
                ? Profile.constant(slots(), 1)
                : Profile.from(
                        slots(),
                        slot -> 1
                                - all.stream()
                                        .mapToDouble(each -> each.yieldIn(slot))
                                        .sum());
    }

    /** The share of the machines' power that comes back from their waste heat, while no recovery is closed. */
    public double recoveredShare() {
        return assets(Asset.Recovery.class).stream()
                .mapToDouble(Asset.Recovery::yield)
                .sum();
    }

    /** The unit that a measure's values have. */
    public String unitOf(Measure measure) {
        if (measure instanceof DerivedMeasure.During during) {
            return unitOf(during.whole());
        } else if (measure instanceof DerivedMeasure.Made made) {
            return made.unit();
        } else if (measure instanceof DerivedMeasure.Tail tail) {
            return tail.unit();
        }
        boolean hourly = routine != null && routine.isSteady();
        return switch (measure.kind()) {
            case MONEY -> hourly ? currency + "/h" : currency;
            case MASS -> hourly ? "kg/h" : "kg";
            case ENERGY -> hourly ? "kW" : "kWh";
            case POWER -> "kW";
            case TIME -> "h";
            case COUNT -> "";
            case OUTPUT ->
                products.stream()
                        .filter(Product::hasTarget)
                        .map(Product::unit)
                        .findFirst()
                        .orElse("pcs");
        };
    }
}
