package org.kilotakt.exchange.dispatch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Regridding;

/** Gathers one machine's rows of dispatch lists. What a planner would not write down is filled in from the plan. */
final class MachineRows {
    private final Plan plan;
    private final Machine machine;
    private final Set<String> products;
    private final Map<String, Job> jobs;
    private final @Nullable Activity[] activities;
    private final long step;
    private final long slotSeconds;
    private @Nullable String opening;

    /** How many of the plan's slots the hours of a divided one are for; 0 until a row has any. */
    private int parts;

    /** @param step the plan's own */
    MachineRows(Plan plan, Duration step, PlanNames names, Machine machine) {
        this.step = step.toSeconds();
        slotSeconds = plan.timeline().step().toSeconds();
        this.plan = plan;
        this.machine = machine;
        products = names.products();
        jobs = names.jobs();
        activities = new Activity[plan.slots()];
    }

    void add(DispatchRow row, DispatchRow.Times times) throws IOException {
        Activity added = activity(row);
        Span span = times.slots(plan.timeline());
        if (!added.portions().isEmpty()) {
            noteParts(row, times);
        }
        String product = added.stocked();
        double worked = product == null ? span.length() : slotsWorked(row, times, added);
        if (product == null || worked == span.length()) {
            put(row, added, span);
        } else {
            int last = (int) Math.max(0, Math.ceil(worked) - 1);
            put(row, Activity.making(added.state(), product, added.speed()), new Span(span.from(), span.from() + last));
            put(
                    row,
                    Activity.making(added.state(), product, added.speed(), Numbers.asWritten(worked - last)),
                    Span.only(span.from() + last));
        }
        noteOpening(row);
    }

    /** A run on partial slots ends at its row's end, or sooner if its hours or its share of a single step say so. */
    private double slotsWorked(DispatchRow row, DispatchRow.Times times, Activity activity) throws IOException {
        long seconds = times.to() - times.from();
        if (machine.slots() != Machine.Slots.PARTIAL
                || activity.share() != 1 && seconds != step
                || machine.settings()
                        .anyMatch(each -> each.product().equals(activity.product()) && each.filled() < 1)) {
            return times.slots(plan.timeline()).length();
        }
        double hours = row.number(DispatchColumn.HOURS, activity.share() * seconds / 3600);
        if (!(hours >= 0) || Tolerance.exceeds(hours, seconds / 3600.0)) {
            throw row.fault(
                    activity.share() != 1 ? DispatchColumn.SHARE : DispatchColumn.HOURS,
                    "the work does not fit between the row's times");
        }
        return Numbers.significant(Math.min(seconds, 3600 * hours) / slotSeconds, 11)
                .transform(Double::parseDouble);
    }

    private void noteParts(DispatchRow row, DispatchRow.Times times) throws IOException {
        long length = Math.round(3600 * row.number(DispatchColumn.SLOT_HOURS, step / 3600.0));
        boolean endsWell = length > 0 && (times.to() % length == 0 || times.to() == slotSeconds * plan.slots());
        if (!endsWell || times.from() % length != 0 || parts != 0 && parts != length / slotSeconds) {
            throw row.fault(
                    DispatchColumn.FROM,
                    "the hours of " + machine.name() + " are for slots of " + Numbers.significant(length / 3600.0, 6)
                            + " h, which all its rows must fill; slot_hours gives another length");
        }
        parts = (int) (length / slotSeconds);
    }

    private void put(DispatchRow row, Activity added, Span span) throws IOException {
        for (int slot = span.from(); slot < span.to(); slot++) {
            Activity before = activities[slot];
            if (before == null) {
                activities[slot] = added;
            } else if (before.job() != null
                    && added.job() != null
                    && before.state().equals(added.state())) {
                activities[slot] = Activity.running(before.state(), Joined.lists(before.tasks(), added.tasks()));
            } else if (!before.portions().isEmpty() && !added.portions().isEmpty()) {
                activities[slot] =
                        Activity.dividing(before.state(), 1, Joined.lists(before.portions(), added.portions()));
            } else {
                throw row.fault(
                        DispatchColumn.FROM,
                        "another row of " + machine.name() + " covers "
                                + plan.timeline().clock(slot) + " too");
            }
        }
    }

    private void noteOpening(DispatchRow row) throws IOException {
        String given = row.name(DispatchColumn.OPENING_SETUP, products);
        if (given != null && opening != null && !given.equals(opening)) {
            throw row.fault(
                    DispatchColumn.OPENING_SETUP, "another row has " + machine.name() + " begin set up for " + opening);
        }
        opening = given != null ? given : opening;
    }

    MachineSchedule schedule(Consumer<String> assumptions, Path source) throws IOException {
        Machine.State rest = machine.state(machine.initial().state());
        long gaps = Arrays.stream(activities).filter(Objects::isNull).count();
        if (gaps > 0) {
            String hours = Numbers.significant(gaps * plan.slotHours(), 6) + " h that are not listed";
            if (rest.produces()) {
                throw new IOException(source + " needs rows for " + machine.name() + " in the " + hours);
            }
            assumptions.accept(machine.name() + " is in " + rest.name() + " in the " + hours);
        }
        Activity resting = Activity.in(rest.name());
        Segment[] named = new MachineSchedule(
                        null,
                        Arrays.stream(activities)
                                .map(each -> requireNonNullElse(each, resting))
                                .toList())
                .segments()
                .toArray(Segment[]::new);
        Changeover changeover = machine.changeover();
        String coming = changeover == null ? null : nameSetups(named, changeover);
        String first = changeover == null
                ? null
                : Stream.of(
                                opening,
                                changeover.opening(),
                                coming,
                                machine.setups().isEmpty()
                                        ? null
                                        : machine.setups().get(0))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
        if (changeover != null && first != null && opening == null && changeover.opening() == null) {
            assumptions.accept(machine.name() + " begins set up for " + first);
        }
        MachineSchedule schedule = MachineSchedule.ofSegments(first, List.of(named));
        if (!machine.divides()) {
            return schedule;
        }
        int each = Math.max(1, parts);
        List<Activity> listed = divided(
                IntStream.iterate(0, slot -> slot < plan.slots(), slot -> slot + each)
                        .mapToObj(schedule.activities()::get)
                        .toList(),
                first);
        return new MachineSchedule(
                first,
                each == 1
                        ? listed
                        : new Regridding(plan, each).divided(machine, listed).subList(0, plan.slots()));
    }

    /** A changeover leads to the product that comes next. Returns the first of all. */
    private static @Nullable String nameSetups(Segment[] segments, Changeover changeover) {
        String coming = null;
        for (int index = segments.length - 1; index >= 0; index--) {
            Segment segment = segments[index];
            Activity activity = segment.activity();
            if (changeover.states().contains(activity.state()) && activity.equals(Activity.in(activity.state()))) {
                segments[index] =
                        new Segment(segment.from(), segment.to(), Activity.settingUp(activity.state(), coming));
            }
            coming = Stream.concat(
                            Stream.of(activity.setup(), activity.product()),
                            activity.portions().stream().map(Activity.Portion::product))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(coming);
        }
        return coming;
    }

    private Activity activity(DispatchRow row) throws IOException {
        List<String> states = machine.states().stream().map(Machine.State::name).toList();
        String state = row.name(DispatchColumn.STATE, states);
        String product = row.name(DispatchColumn.PRODUCT, products);
        String job = row.name(DispatchColumn.JOB, jobs.keySet());
        if (job != null) {
            Job own = requireNonNull(jobs.get(job));
            int number = row.count(
                    DispatchColumn.OPERATION, own.done() + own.operations().size());
            if (number <= own.done()) {
                throw row.fault(
                        DispatchColumn.OPERATION, "the plan says that this operation was done before its horizon");
            }
            Job.Operation operation = own.operation(number).orElseThrow();
            double speed = row.number(DispatchColumn.SPEED, 1);
            return Activity.running(
                            state != null
                                    ? state
                                    : only(
                                            row,
                                            each -> operation.ways().stream()
                                                    .anyMatch(way -> way.machine()
                                                                    .equals(machine.name())
                                                            && way.state().equals(each.name()))),
                            List.of(new Activity.Task(job, number, product != null ? product : operation.product())))
                    .at(speed < 1 ? speed : null);
        } else if (product == null) {
            return Activity.settingUp(
                    row.neededName(DispatchColumn.STATE, states), row.name(DispatchColumn.SETUP, products));
        }
        String making = state != null
                ? state
                : only(
                        row,
                        each -> each.settings().stream()
                                .anyMatch(setting -> setting.product().equals(product)));
        if (!machine.divides()) {
            return Activity.making(
                    making, product, row.number(DispatchColumn.SPEED, 1), row.number(DispatchColumn.SHARE, 1));
        }
        double hours = row.number(DispatchColumn.HOURS, Double.NaN);
        if (Double.isNaN(hours)) {
            throw row.fault(
                    DispatchColumn.HOURS, machine.name() + " divides its slots, so a product needs its hours in each");
        }
        return Activity.dividing(
                making,
                1,
                List.of(new Activity.Portion(product, row.number(DispatchColumn.CHANGEOVER_HOURS, Double.NaN), hours)));
    }

    /** The one state that suits the work; or, so that the audit can name the fault, the machine's only producing one. */
    private String only(DispatchRow row, Predicate<Machine.State> suits) throws IOException {
        List<Machine.State> states = machine.states().stream().filter(suits).toList();
        states = states.isEmpty()
                ? machine.states().stream().filter(Machine.State::produces).toList()
                : states;
        if (states.size() != 1) {
            throw row.fault(DispatchColumn.STATE, "name the state in which " + machine.name() + " does this");
        }
        return states.get(0).name();
    }

    /** With each slot's open share, and the time of each changeover that has none. */
    private List<Activity> divided(List<Activity> all, @Nullable String first) {
        Changeover changeover = machine.changeover();
        List<Activity> divided = new ArrayList<>();
        String setup = first;
        for (Activity activity : all) {
            List<Activity.Portion> portions = new ArrayList<>();
            for (Activity.Portion portion : activity.portions()) {
                double usual = changeover == null || setup == null
                        ? 0
                        : changeover
                                .pair(setup, portion.product())
                                .map(pair -> pair.hours(plan.timeline()))
                                .orElse(0.0);
                portions.add(new Activity.Portion(
                        portion.product(),
                        Double.isNaN(portion.changeoverHours()) ? usual : portion.changeoverHours(),
                        portion.hours()));
                setup = portion.product();
            }
            divided.add(Activity.dividing(activity.state(), machine.openShare(divided.size()), portions));
        }
        return divided;
    }
}
