package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/**
 * The formulation for machines that share nothing but the work to be done: each takes a path through slots and states, and
 * a few rows count what they make and run.
 */
public final class Paths implements Formulation {
    private final Plan plan;
    private final Program program = new Program();
    private final TimetableContext site;
    private final PoolShares poolShares;
    private final List<IdenticalMachines> groups = new ArrayList<>();
    private final List<IdenticalMachines.Start> starts = new ArrayList<>();
    private final Map<Measure, Linear> measures = Measure.newMap();

    public Paths(Plan plan) {
        this.plan = plan;
        MeasureTerms accounts = new MeasureTerms(plan, program);
        site = new TimetableContext(plan, program, accounts);
        poolShares = new PoolShares(site);
        ProductPools pools = new ProductPools(plan);
        Collection<List<Job>> jobs = plan.alikeJobs();
        plan.machines().stream()
                .collect(Collectors.groupingBy(
                        machine -> likeness(machine, worksOf(machine, pools, jobs)),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> groups.add(new IdenticalMachines(site, alike, worksOf(alike.get(0), pools, jobs))));
        groups.forEach(group -> starts.addAll(group.starts()));
        pools.all().forEach(this::meetDemands);
        jobs.forEach(this::runOnce);
        List<Linear> drawn =
                perSlot(start -> true, (start, after) -> start.work().power(start.slot(), after));
        accounts.perSlot(Measure.ENERGY, slot -> drawn.get(slot).times(site.hours()));
        accounts.perSlot(
                Measure.SETUP_COST,
                perSlot(
                        start -> true,
                        (start, after) ->
                                start.work().state().expense().perHour().at(start.slot() + after)
                                        * site.hours()
                                        * (after == start.work().length() - 1 ? 1 - spareOf(start) : 1))::get);
        groups.forEach(group -> accounts.once(Measure.SETUP_COST, 0, group.entryCosts()));
        countMakespan();
        Grid.connect(site, drawn, List.of(), new Assets(site, drawn));
        plan.requirements()
                .forEach(requirement -> program.atMost(
                        accounts.of(requirement.excess(), 0, null),
                        Linear.ZERO,
                        new RowOrigin("require", requirement.location())));
        Measure.ALL.stream()
                .filter(measure -> measure != Measure.PEAK_POWER
                        && !Measure.OF_TRADE.contains(measure)
                        && !Measure.OF_LATENESS.contains(measure)
                        && (measure != Measure.MAKESPAN || !plan.workEndsEarly()))
                .forEach(measure -> measures.put(measure, accounts.expected(measure)));
    }

    @Override
    public Program program() {
        return program;
    }

    @Override
    public Map<Measure, Linear> measures() {
        return measures;
    }

    @Override
    public Schedule schedule(double[] values) {
        Function<Machine.Setting, String> dealer = poolShares.dealer(values);
        Map<List<Job>, Iterator<Job>> waiting = new IdentityHashMap<>();
        Map<String, MachineSchedule> found = new HashMap<>();
        groups.forEach(group -> group.read(
                values,
                work -> {
                    String state = work.state().name();
                    Machine.Setting setting = work.setting();
                    return setting != null
                            ? Activity.making(
                                    state,
                                    dealer.apply(setting),
                                    setting.fastest().speed())
                            : work.way() == null
                                    ? Activity.in(state)
                                    : Activity.running(
                                            state,
                                            List.of(waiting.computeIfAbsent(work.jobs(), List::iterator)
                                                    .next()
                                                    .task(0)));
                },
                found));
        Map<String, MachineSchedule> ordered = new LinkedHashMap<>();
        plan.machines()
                .forEach(machine -> ordered.put(machine.name(), Objects.requireNonNull(found.get(machine.name()))));
        return new Schedule(ordered, Map.of(), Map.of());
    }

    /** The variables of all work that ends after so many slots. */
    public BitSet workAfter(int slots) {
        BitSet late = new BitSet();
        starts.stream()
                .filter(start -> start.work().state().produces()
                        && start.slot() + start.work().length() > slots)
                .forEach(start -> late.set(start.machines().variable(0)));
        return late;
    }

    private static List<IdenticalMachines.Work> worksOf(
            Machine machine, ProductPools pools, Collection<List<Job>> jobs) {
        List<IdenticalMachines.Work> works = new ArrayList<>();
        for (Machine.State state : machine.states()) {
            if (!state.produces()) {
                works.add(new IdenticalMachines.Work(state, null, null, List.of()));
            }
            state.settings().stream()
                    .filter(setting -> pools.standsForItsPool(setting.product()))
                    .forEach(setting -> works.add(new IdenticalMachines.Work(state, setting, null, List.of())));
            jobs.forEach(alike -> alike.get(0).operations().get(0).ways().stream()
                    .filter(way ->
                            way.machine().equals(machine.name()) && way.state().equals(state.name()))
                    .limit(1)
                    .forEach(way -> works.add(new IdenticalMachines.Work(state, null, way, alike))));
        }
        return works;
    }

    private static Object likeness(Machine machine, List<IdenticalMachines.Work> works) {
        return Arrays.asList(
                machine.initial(),
                machine.last(),
                machine.closures().stream()
                        .map(closure -> List.of(closure.state(), closure.share()))
                        .toList(),
                machine.states().stream()
                        .map(state -> List.of(
                                state.name(),
                                state.power(),
                                state.produces(),
                                state.stay(),
                                state.expense(),
                                state.successors()))
                        .toList(),
                works.stream()
                        .map(work -> work.way() == null
                                ? Arrays.asList(work.state().name(), work.setting())
                                : List.of(
                                        work.state().name(),
                                        work.jobs().get(0).name(),
                                        work.way().slots(),
                                        work.way().power(),
                                        work.way().lastShare()))
                        .toList());
    }

    private void meetDemands(List<Product> pool) {
        Map<Double, List<Linear>> byRate = new LinkedHashMap<>();
        for (IdenticalMachines.Start start : starts) {
            Machine.Setting setting = start.work().setting();
            if (setting != null && setting.product().equals(pool.get(0).name())) {
                byRate.computeIfAbsent(setting.fastest().rate(), key -> new ArrayList<>())
                        .add(start.machines());
            }
        }
        poolShares.divide(pool, byRate).forEach((product, made) -> {
            Linear left = made.plus(product.storage().opening() - product.demanded());
            RowOrigin origin = new RowOrigin("demand", product.location());
            new StockLimits(site, product).atEnd(left, product.isDemanded(Product.Demand.Kind.EXACTLY), origin);
        });
    }

    private void runOnce(List<Job> alike) {
        Job job = alike.get(0);
        List<IdenticalMachines.Start> own =
                starts.stream().filter(start -> start.work().jobs() == alike).toList();
        program.equal(
                Linear.sum(own.stream().map(IdenticalMachines.Start::machines)),
                Linear.of(alike.size()),
                new RowOrigin("operation", job.location()));
        site.accounts().once(Measure.WEIGHTED_FLOW_TIME, 0, hoursSince(job.release(), own, job.weight()));
        Optional.ofNullable(job.due())
                .ifPresent(
                        due -> site.accounts().once(Measure.WEIGHTED_TARDINESS, 0, hoursSince(due, own, job.weight())));
    }

    /** The weighted hours from {@code since} to the end of whichever of these starts are taken. */
    private Linear hoursSince(double since, List<IdenticalMachines.Start> options, double weight) {
        return Linear.sum(options.stream().map(start -> {
            double end = (start.slot() + start.work().length() - spareOf(start)) * site.hours();
            return start.machines().times(weight * Math.max(0, end - since));
        }));
    }

    private static double spareOf(IdenticalMachines.Start start) {
        Job.Way way = start.work().way();
        return way == null ? 0 : way.spare();
    }

    private void countMakespan() {
        RowOrigin origin = new RowOrigin("makespan", plan.tariff().location());
        List<Linear> ending = perSlot(
                start -> start.work().state().produces(),
                (start, after) -> after == start.work().length() - 1 ? 1 : 0);
        Linear open = Linear.ZERO;
        List<Linear> all = new ArrayList<>();
        for (int slot = plan.slots() - 1; slot >= 0; slot--) {
            open = program.max(
                    List.of(
                            open,
                            program.exceeds(
                                    ending.get(slot).within(0, plan.machines().size()), 0.5, origin)),
                    origin);
            all.add(open);
        }
        site.accounts().once(Measure.MAKESPAN, 0, Linear.sum(all).times(site.hours()));
    }

    /** @param amount of a start, in the slot that is so many after it */
    private List<Linear> perSlot(
            Predicate<IdenticalMachines.Start> which, ToDoubleBiFunction<IdenticalMachines.Start, Integer> amount) {
        List<List<Linear>> parts = Stream.<List<Linear>>generate(ArrayList::new)
                .limit(plan.slots())
                .toList();
        for (IdenticalMachines.Start start : starts) {
            for (int after = 0; which.test(start) && after < start.work().length(); after++) {
                double factor = amount.applyAsDouble(start, after);
                if (factor != 0) {
                    parts.get(start.slot() + after).add(start.machines().times(factor));
                }
            }
        }
        return parts.stream().map(Linear::sum).toList();
    }
}
