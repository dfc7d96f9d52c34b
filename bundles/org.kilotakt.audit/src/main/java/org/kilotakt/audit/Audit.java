package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.EarlyEnd;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.InterruptedChangeover;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;

/** The source of every measure that a user sees. */
public final class Audit {
    private Audit() {}

    /** @throws IllegalArgumentException if the schedule's machines, states or slots are not those of the plan */
    public static Assessment assess(Plan plan, Schedule schedule) {
        return replay(plan, schedule, new Ledger(plan), new Violations(plan.timeline()))
                .get();
    }

    /** The rules that the schedule breaks. Its measures are not added up. */
    public static List<Violation> violations(Plan plan, Schedule schedule) {
        return findings(plan, schedule).list();
    }

    /** The rules that the schedule breaks before this slot. */
    public static List<Violation> brokenBefore(int slot, Plan plan, Schedule schedule) {
        return findings(plan, schedule).before(slot);
    }

    /** The changeover that a failure has cut short, if the machine has not taken it up again before this slot. */
    public static Optional<InterruptedChangeover> unfinishedBefore(
            int slot, Plan plan, Machine machine, MachineSchedule own) {
        MachineSchedule past =
                new MachineSchedule(own.openingSetup(), own.activities().subList(0, slot));
        return new BegunChangeovers(plan, new MachineStays(machine, past)).unfinished();
    }

    private static Violations findings(Plan plan, Schedule schedule) {
        Violations violations = new Violations(plan.timeline());
        replay(plan, schedule, new Ledger(plan), violations);
        return violations;
    }

    /** Replays the schedule, and gives a sum of measures for any period, in the case in which it is highest. */
    public static ToDoubleBiFunction<MeasureSum, Span> byPeriod(Plan plan, Schedule schedule) {
        Ledger ledger = new Ledger(plan);
        replay(plan, schedule, ledger, new Violations(plan.timeline()));
        return (sum, period) -> highest(sum, period, ledger);
    }

    private static Supplier<Assessment> replay(Plan open, Schedule schedule, Ledger ledger, Violations violations) {
        Plan plan = SizeReplay.replay(open, schedule, ledger, violations);
        List<MachineStays> tracks = AllMachines.tracks(plan, schedule);
        Map<String, Profile> drawn = new LinkedHashMap<>();
        StockReplay stocks = new StockReplay(plan, ledger, violations);
        ResourceReplay resources = new ResourceReplay(plan, ledger, violations);
        PowerWithinSlots withinSlots = new PowerWithinSlots(plan);
        Map<String, Job> jobsByName = plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
        for (MachineStays track : tracks) {
            if (track.machine().divides()) {
                drawn.put(
                        track.machine().name(),
                        new PortionReplay(plan, track, stocks, resources, ledger, violations).power(withinSlots));
            } else {
                new StateReplay(plan, track, ledger, violations).replay();
                new SpeedReplay(plan, track, violations).replay();
                double[] shares = new SetupReplay(plan, track, resources, ledger, violations).replay();
                drawn.put(
                        track.machine().name(),
                        new WorkReplay(
                                        plan,
                                        track,
                                        jobsByName,
                                        stocks,
                                        resources,
                                        new PowerDraw(plan, stocks, withinSlots, ledger),
                                        violations)
                                .power(shares));
            }
        }
        List<EarlyEnd> earlyEnds = EarlyEnds.of(plan, tracks);
        AllMachines.countMakespan(tracks, earlyEnds, ledger);
        List<Assessment.Usage> usages = resources.replay(tracks);

        OperationRuns runs = new OperationRuns(plan, tracks);
        List<Assessment.Completion> jobs = new JobReplay(plan, jobsByName, runs, stocks, ledger, violations).replay();
        new PrecedenceReplay(plan, runs, violations).replay();
        EnergyFlows flows = new GridReplay(plan, schedule, ledger, violations).replay(drawn, withinSlots, stocks);
        List<Assessment.Output> outputs = stocks.replay(schedule);
        Map<String, Profile> fuels = stocks.burnFuels();
        Anchor anchor = plan.anchor();
        if (anchor != null) {
            AnchorReplay replay = new AnchorReplay(anchor, ledger, violations);
            tracks.forEach(replay::replay);
            replay.replay(plan, schedule);
        }
        plan.requirements().forEach(requirement -> check(requirement, ledger, violations));
        return () -> new Assessment(
                violations.list(),
                ledger.expected(),
                ledger.bill(),
                flows,
                outputs,
                jobs,
                leftOut(plan, jobs),
                usages,
                fuels,
                earlyEnds,
                BegunChangeovers.interruptedIn(plan, tracks));
    }

    private static void check(Requirement requirement, Ledger ledger, Violations violations) {
        MeasureSum excess = requirement.excess();
        List<@Nullable Span> periods = requirement.periods().isEmpty()
                ? Collections.singletonList(null)
                : new ArrayList<>(requirement.periods());
        for (Span period : periods) {
            double worst = highest(excess, period, ledger);
            if (Tolerance.oversteps(worst - excess.constant(), -excess.constant())) {
                violations.add(
                        "require",
                        period == null ? null : period.from(),
                        "a requirement is missed by " + Violations.number(worst),
                        requirement.location());
            }
        }
    }

    private static double highest(MeasureSum sum, @Nullable Span period, Ledger ledger) {
        return IntStream.range(0, ledger.cases())
                .mapToDouble(index -> ledger.valueOf(sum, index, period))
                .max()
                .orElseThrow();
    }

    private static List<String> leftOut(Plan plan, List<Assessment.Completion> completions) {
        Set<String> done = completions.stream().map(Assessment.Completion::job).collect(Collectors.toSet());
        return plan.jobs().stream()
                .map(Job::name)
                .filter(name -> !done.contains(name))
                .toList();
    }
}
