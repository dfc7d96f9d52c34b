package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Gauge;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.SteadyPace;

/** The formulation for any plan: it decides what each machine and asset does in each slot. */
public final class Timetable implements Formulation {
    private final Plan plan;
    private final Program program;
    private final MeasureTerms accounts;
    private final Map<String, MachineWork> machines = new LinkedHashMap<>();
    private final List<MachineVariables> workplaces = new ArrayList<>();
    private final List<Setups> setups = new ArrayList<>();
    private final Stocks stocks;
    private final Supplier<List<SteadyPace>> paces;
    private final JobStarts jobs;
    private final Assets assets;
    private final OpenDecisions decisions;
    private final Map<Measure, Linear> measures = Measure.newMap();

    public Timetable(Plan plan) {
        this(plan, new Program());
    }

    /** @param program an empty one */
    public Timetable(Plan plan, Program program) {
        this(plan, program, Map.of());
    }

    /** @param bursts the kW that each gauge sees beyond the mean of the plan's machines, whatever the schedule */
    public Timetable(Plan plan, Program program, Map<Gauge, Profile> bursts) {
        this.plan = plan;
        this.program = program;
        accounts = new MeasureTerms(plan, program);
        TimetableContext site = new TimetableContext(plan, program, accounts);
        decisions = site.decisions();
        bursts.forEach((seeing, power) -> site.eachSlot()
                .forEach(slot -> site.bursts().add(slot, gauge -> Linear.of(gauge == seeing ? power.at(slot) : 0))));
        ProductPools pools = new ProductPools(plan);
        for (Machine machine : plan.machines()) {
            workplaces.add(
                    machine.divides()
                            ? new DividedWork(site, machine)
                            : machines.computeIfAbsent(machine.name(), name -> new MachineWork(site, machine, pools)));
        }
        jobs = new JobStarts(site, machines);
        for (MachineWork work : machines.values()) {
            work.occupyProducingStates();
            new RampRows(site, work).add();

            Changeover changeover = work.machine().changeover();
            if (changeover != null) {
                setups.add(new Setups(site, work, changeover));
            }
        }
        site.needs()
                .settle(
                        site,
                        site.perSlot(slot -> Linear.sum(workplaces.stream().map(work -> work.crew(slot)))));
        countMakespan();
        List<Linear> drawn = site.perSlot(slot -> Linear.sum(workplaces.stream().map(work -> work.power(slot))));
        accounts.perSlot(Measure.ENERGY, slot -> drawn.get(slot).times(site.hours()));
        assets = new Assets(site, drawn);
        stocks = new Stocks(site, pools, machines.values(), workplaces);
        paces = () -> pools.all().stream()
                .map(new SteadyPaces(site)::of)
                .flatMap(Optional::stream)
                .toList();
        program.addRedundant(
                () -> machines.values().forEach(work -> work.totals().startToProduce()));

        ReserveRows reserves = new ReserveRows(site, machines, assets);
        Grid.connect(site, drawn, workplaces, assets).forEach(reserves::keepDeliverable);
        Optional.ofNullable(plan.anchor()).ifPresent(this::hold);
        plan.requirements().forEach(this::require);
        countMeasures();
    }

    private void countMeasures() {
        Joined.lists(Measure.ALL, plan.derivedMeasures()).stream()
                .filter(measure ->
                        measure != Measure.PROFIT && (!Measure.OF_LATENESS.contains(measure) || plan.names(measure)))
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
        Map<String, List<Activity>> activities = new LinkedHashMap<>();
        workplaces.forEach(work -> activities.put(work.machine().name(), work.read(values)));
        stocks.dealOut(values, activities);
        jobs.read(values, activities);
        Map<String, String> openings = new HashMap<>();
        setups.forEach(each -> each.read(values, activities, openings));
        for (MachineVariables work : workplaces) {
            if (work instanceof DividedWork divided) {
                divided.opening(values)
                        .ifPresent(setup -> openings.put(work.machine().name(), setup));
            }
        }
        Map<String, MachineSchedule> schedules = new LinkedHashMap<>();
        activities.forEach((name, own) -> schedules.put(name, new MachineSchedule(openings.get(name), own)));
        return new Schedule(schedules, assets.dispatch(values), assets.renewables(values), decisions.read(values));
    }

    public List<SteadyPace> steadyPaces() {
        return paces.get();
    }

    /** About how many variables it would have. */
    public static double variablesOf(Plan plan) {
        double perSlot = plan.machines().stream()
                .mapToDouble(machine -> machine.states().stream()
                                .mapToInt(state -> 1
                                        + state.successors().size()
                                        + state.settings().size())
                                .sum()
                        + (machine.changeover() == null
                                ? 0
                                : 3 * machine.setups().size()))
                .sum();
        return perSlot * plan.slots() + Encoding.startsOf(plan);
    }

    /**
     * The variables that are 0 in a schedule. Once they are fixed, little but its continuous decisions is left to solve.
     */
    public BitSet ruledOutBy(Schedule schedule) {
        BitSet zeros = machinesRuledOutBy(schedule);
        assets.ruleOut(schedule, addingTo(zeros));
        return zeros;
    }

    /** What each case gives for a risk that a goal has named, signed so that more is worse. */
    public double[] outcomesOf(DerivedMeasure.Tail risk, double[] values) {
        return accounts.outcomesOf(risk).stream()
                .mapToDouble(outcome -> outcome.valueIn(values))
                .toArray();
    }

    /** Like {@link #ruledOutBy}, but the assets stay free. */
    public BitSet machinesRuledOutBy(Schedule schedule) {
        BitSet zeros = workRuledOutBy(schedule, any -> true);
        jobs.ruleOut(schedule, addingTo(zeros));
        return zeros;
    }

    /** Like {@link #ruledOutBy}, but it keeps no more of the schedule than what these machines make for stock, and their states. */
    public BitSet workRuledOutBy(Schedule schedule, Predicate<Machine> kept) {
        BitSet zeros = setupsRuledOutBy(schedule, kept);
        machines.values().stream()
                .filter(work -> kept.test(work.machine()))
                .forEach(work -> work.ruleOut(
                        Objects.requireNonNull(
                                        schedule.machines().get(work.machine().name()))
                                .activities(),
                        addingTo(zeros)));
        return zeros;
    }

    /** Like {@link #ruledOutBy}, but it keeps no more of the schedule than what these machines are set up for. */
    public BitSet setupsRuledOutBy(Schedule schedule, Predicate<Machine> kept) {
        BitSet zeros = new BitSet();
        setups.stream()
                .filter(each -> kept.test(each.machine()))
                .forEach(each -> each.ruleOut(
                        Objects.requireNonNull(
                                schedule.machines().get(each.machine().name())),
                        addingTo(zeros)));
        return zeros;
    }

    private static Consumer<Linear> addingTo(BitSet variables) {
        return sum -> sum.variables().forEach(variables::set);
    }

    /** A slot counts whole if a machine produces in a later one, and else for as long as any works in it. */
    private void countMakespan() {
        RowOrigin origin = new RowOrigin("makespan", plan.tariff().location());
        boolean endsEarly = plan.workEndsEarly();
        Linear[] counted = new Linear[plan.slots()];
        Linear open = Linear.ZERO;
        for (int slot = plan.slots() - 1; slot >= 0; slot--) {
            List<Linear> reasons = new ArrayList<>(List.of(open));
            List<Linear> shares = new ArrayList<>(List.of(open));
            for (MachineVariables work : workplaces) {
                reasons.add(work.producing(slot));
                shares.addAll(endsEarly ? work.sharesWorked(slot) : List.of());
            }
            open = program.max(reasons, origin);
            counted[slot] = endsEarly ? program.max(shares, origin) : open;
        }
        accounts.perSlot(Measure.MAKESPAN, slot -> counted[slot].times(plan.slotHours()));
    }

    private void hold(Anchor anchor) {
        RowOrigin cause = new RowOrigin("anchor", anchor.location());
        workplaces.forEach(work -> work.hold(anchor, cause));
        setups.forEach(each -> each.hold(anchor, cause));
        jobs.hold(anchor, cause);
        assets.hold(anchor, cause);
        decisions.hold(anchor, cause);
    }

    private void require(Requirement requirement) {
        RowOrigin origin = new RowOrigin("require", requirement.location());
        IntStream.range(0, accounts.differs(requirement.excess()) ? plan.cases().size() : 1)
                .forEach(inCase -> {
                    if (requirement.periods().isEmpty()) {
                        program.atMost(accounts.of(requirement.excess(), inCase, null), Linear.ZERO, origin);
                    }
                    requirement
                            .periods()
                            .forEach(period -> program.atMost(
                                    accounts.of(requirement.excess(), inCase, period), Linear.ZERO, origin));
                });
    }
}
