package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.Trace;

/** The formulation for any plan: it decides what each machine and asset does in each slot. */
public final class Timetable implements Formulation {
    private final Plan plan;
    private final Program program = new Program();
    private final Accounts accounts;
    private final Map<String, MachineWork> machines = new LinkedHashMap<>();
    private final List<Workplace> workplaces = new ArrayList<>();
    private final List<Setups> setups = new ArrayList<>();
    private final Stocks stocks;
    private final JobStarts jobs;
    private final Assets assets;
    private final Map<Measure, Linear> measures = new EnumMap<>(Measure.class);

    public Timetable(Plan plan) {
        this.plan = plan;
        accounts = new Accounts(plan);
        Site site = new Site(plan, program, accounts, new Materials(), new Needs(plan));
        ProductPools pools = new ProductPools(plan);
        for (Machine machine : plan.machines()) {
            workplaces.add(
                    machine.slots() == Machine.Slots.DIVIDED
                            ? new DividedWork(site, machine)
                            : machines.computeIfAbsent(machine.name(), name -> new MachineWork(site, machine, pools)));
        }
        jobs = new JobStarts(site, machines);
        for (MachineWork work : machines.values()) {
            work.occupyProducingStates();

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
        machines.values().forEach(MachineWork::startToProduce);

        IntStream.range(0, plan.cases().size()).forEach(inCase -> new Grid(site, inCase).connect(drawn, assets));
        plan.requirements().forEach(this::require);
        Arrays.stream(Measure.values()).forEach(measure -> measures.put(measure, accounts.expected(measure)));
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
        for (Workplace work : workplaces) {
            if (work instanceof DividedWork divided) {
                divided.opening(values)
                        .ifPresent(setup -> openings.put(work.machine().name(), setup));
            }
        }
        Map<String, MachineSchedule> schedules = new LinkedHashMap<>();
        activities.forEach((name, own) -> schedules.put(name, new MachineSchedule(openings.get(name), own)));
        return new Schedule(schedules, assets.dispatch(values), assets.renewables(values));
    }

    /** A guess at good set-ups, as values of variables by their index; empty where no changeover takes time. */
    public Map<Integer, Double> guessSetups(Random random) {
        Map<Setups, Campaigns.Line> guessed = new LinkedHashMap<>();
        setups.forEach(each -> each.line().ifPresent(line -> guessed.put(each, line)));
        Map<Integer, Double> pins = new HashMap<>();
        if (!guessed.isEmpty()) {
            List<Campaigns.Line> lines = new ArrayList<>(guessed.values());
            machines.values().stream()
                    .filter(work -> work.machine().changeover() == null
                            && !work.machine().products().isEmpty())
                    .forEach(work -> lines.add(freeLine(work.lots())));
            new Campaigns(plan, lines).improve(random);
            guessed.forEach((each, line) -> each.pin(line, pins));
        }
        return pins;
    }

    private Campaigns.Line freeLine(double[] lots) {
        int[] first = new int[plan.slots()];
        Arrays.fill(
                first,
                IntStream.range(0, lots.length)
                        .filter(product -> lots[product] > 0)
                        .findFirst()
                        .orElseThrow());
        return new Campaigns.Line(
                lots,
                (from, to) -> 0,
                Span.cut(plan.slots(), IntStream.range(0, plan.slots()).boxed().toList()),
                first,
                false);
    }

    /** A slot counts if a machine produces in it or in a later one. */
    private void countMakespan() {
        Linear[] open = new Linear[plan.slots() + 1];
        open[plan.slots()] = Linear.ZERO;
        for (int slot = plan.slots() - 1; slot >= 0; slot--) {
            List<Linear> reasons = new ArrayList<>(List.of(open[slot + 1]));
            for (Workplace work : workplaces) {
                reasons.add(work.producing(slot));
            }
            open[slot] =
                    program.max(reasons, new Trace("makespan", plan.tariff().location()));
        }
        accounts.perSlot(
                Measure.MAKESPAN, slot -> open[slot].times(plan.timeline().slotHours()));
    }

    private void require(Requirement requirement) {
        Trace trace = new Trace("require", requirement.location());
        IntStream.range(0, plan.cases().size()).forEach(inCase -> {
            if (requirement.periods().isEmpty()) {
                program.atMost(accounts.of(requirement.excess(), inCase, null), Linear.ZERO, trace);
            }
            requirement
                    .periods()
                    .forEach(period ->
                            program.atMost(accounts.of(requirement.excess(), inCase, period), Linear.ZERO, trace));
        });
    }
}
