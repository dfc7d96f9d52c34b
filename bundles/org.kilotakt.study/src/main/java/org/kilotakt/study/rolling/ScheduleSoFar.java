package org.kilotakt.study.rolling;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** The schedule so far, and what the audit makes of it. */
public final class ScheduleSoFar {
    final Plan plan;
    private final Schedule schedule;
    private final int end;
    private final Map<Activity.Task, Span> operations = new HashMap<>();
    private @Nullable Assessment assessment;
    private @Nullable ToDoubleBiFunction<MeasureSum, Span> measures;

    /** @param schedule covers the horizon, but means nothing from {@code end} on */
    private ScheduleSoFar(Plan plan, Schedule schedule, int end) {
        this.plan = plan;
        this.schedule = schedule;
        this.end = end;
        schedule.machines()
                .values()
                .forEach(own -> IntStream.range(0, end)
                        .forEach(slot -> own.activities()
                                .get(slot)
                                .tasks()
                                .forEach(task -> operations.merge(
                                        task,
                                        new Span(slot, slot + 1),
                                        (first, last) -> new Span(first.from(), last.to())))));
    }

    public static ScheduleSoFar none(Plan plan) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        plan.machines()
                .forEach(machine -> machines.put(
                        machine.name(),
                        new MachineSchedule(
                                null,
                                Collections.nCopies(
                                        plan.slots(),
                                        Activity.in(machine.initial().state())))));
        return new ScheduleSoFar(plan, new Schedule(machines, Map.of(), Map.of()), 0);
    }

    /** @param schedule covers the horizon, and has passed before {@code end} */
    public static ScheduleSoFar of(Plan plan, Schedule schedule, int end) {
        return new ScheduleSoFar(plan, schedule, end);
    }

    public int end() {
        return end;
    }

    public Schedule schedule() {
        return schedule;
    }

    /** With the first so many slots of a schedule for the window that begins at its end. */
    public ScheduleSoFar plus(Schedule window, int slots) {
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();

        schedule.machines().forEach((name, before) -> {
            MachineSchedule added = requireNonNull(window.machines().get(name));
            List<Activity> activities = new ArrayList<>(before.activities());
            IntStream.range(0, slots)
                    .forEach(slot ->
                            activities.set(end + slot, added.activities().get(slot)));
            machines.put(
                    name, new MachineSchedule(end == 0 ? added.openingSetup() : before.openingSetup(), activities));
        });
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        window.dispatch()
                .forEach((name, output) ->
                        dispatch.put(name, joined(schedule.dispatch().get(name), output, slots)));
        Map<String, Schedule.RenewableUse> renewables = new LinkedHashMap<>();
        window.renewables().forEach((name, use) -> {
            Schedule.RenewableUse before = schedule.renewables().get(name);
            renewables.put(
                    name,
                    new Schedule.RenewableUse(
                            IntStream.range(0, plan.slots())
                                    .mapToObj(slot -> slot < end
                                            ? before != null
                                                    && before.soldSeparately().get(slot)
                                            : slot < end + slots
                                                    && use.soldSeparately().get(slot - end))
                                    .toList(),
                            IntStream.range(0, use.curtailed().size())
                                    .mapToObj(inCase -> joined(
                                            before == null
                                                    ? null
                                                    : before.curtailed().get(inCase),
                                            use.curtailed().get(inCase),
                                            slots))
                                    .toList()));
        });
        List<Decision> decisions = window.decisions().stream()
                .map(each -> each.map(values -> joined(
                        schedule.decided(each.kind(), each.name(), each.inCase())
                                .orElse(null),
                        values,
                        slots)))
                .toList();
        return new ScheduleSoFar(plan, new Schedule(machines, dispatch, renewables, decisions), end + slots);
    }

    List<Activity> activitiesOf(Machine machine) {
        return requireNonNull(schedule.machines().get(machine.name()))
                .activities()
                .subList(0, end);
    }

    /** What the machine is set up for at the end; null without changeovers, and before the first slot. */
    @Nullable
    String setupOf(Machine machine) {
        String setup = requireNonNull(schedule.machines().get(machine.name())).openingSetup();
        for (Activity activity : setup == null ? List.<Activity>of() : activitiesOf(machine)) {
            setup = Stream.of(
                            Stream.of(activity.setup(), activity.product()),
                            activity.tasks().stream().map(Activity.Task::product),
                            activity.portions().stream().map(Activity.Portion::product))
                    .flatMap(names -> names)
                    .filter(Objects::nonNull)
                    .reduce((earlier, later) -> later)
                    .orElse(setup);
        }
        return setup;
    }

    /** From the first slot of the operation to the end of its last one so far. */
    Optional<Span> slotsOf(Job job, int index) {
        return Optional.ofNullable(operations.get(job.task(index)));
    }

    int operationsDone(Job job) {
        return (int) IntStream.range(0, job.operations().size())
                .filter(index -> slotsOf(job, index).isPresent())
                .count();
    }

    Assessment assessment() {
        if (assessment == null) {
            assessment = Audit.assess(plan, schedule);
        }
        return assessment;
    }

    /** The sum without its constant, from this slot to the end. */
    double since(int slot, MeasureSum sum) {
        if (slot >= end) {
            return 0;
        }
        if (measures == null) {
            measures = Audit.byPeriod(plan, schedule);
        }
        return measures.applyAsDouble(sum, new Span(slot, end)) - sum.constant();
    }

    private Profile joined(@Nullable Profile before, Profile added, int slots) {
        return Profile.from(
                plan.slots(),
                slot -> slot < end
                        ? before == null ? 0 : before.at(slot)
                        : slot < end + slots ? added.at(slot - end) : 0);
    }
}
