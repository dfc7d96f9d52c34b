package org.kilotakt.study.replanning;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.dispatch.EarlierLists;
import org.kilotakt.exchange.dispatch.ReadSchedule;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Sizing;
import org.kilotakt.model.Span;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.Study;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.ReplanRequest;

/** Ties a plan, which may have changed, to an earlier schedule. */
public final class Anchoring {
    /** Follows the name of an objective that has the cost of changes in it. */
    public static final String WITH_CHANGES = " with changes";

    private final ReplanRequest replanning;
    private final PlanResolver file;
    private final Scenario scenario;
    private final @Nullable Handover handover;
    private final @Nullable CarryOver carried;
    private final Plan plan;
    private final SavedSchedule saved;

    public Anchoring(ReplanRequest replanning, PlanResolver file, PreparedStudy preparation, SavedSchedule saved)
            throws IOException {
        this.replanning = replanning;
        this.file = file;
        this.saved = saved;
        scenario = preparation.resolved();
        handover = saved.handoverTo(preparation.plan()).orElse(null);
        carried = handover == null
                ? null
                : new CarryOver(
                        preparation.plan(),
                        handover,
                        Location.startOf(replanning.earlier().toString()));
        plan = carried == null ? preparation.plan() : carried.plan();
    }

    /** What the horizon before this one has left. */
    public @Nullable Handover handover() {
        return handover;
    }

    /** The plan as an earlier horizon leaves it. Nothing else ties it to that schedule. */
    public Plan next() {
        Timeline around = EarlierLists.around(plan.timeline());
        if (!replanning.pins().isEmpty()
                || replanning.changeCost() > 0
                || replanning.promised() != null
                || slotsBegunBy(replanning.time(), around) > around.slots() / 2) {
            throw new InvalidRequestException(
                    replanning.earlier()
                            + " begins before the horizon, so it only tells how that opens; plan the horizon from it first, and then freeze, pin or promise with that result");
        }
        return plan;
    }

    /** What is carried over from an earlier horizon, and what is not. */
    public List<String> notes() {
        return carried == null ? List.of() : carried.notes();
    }

    /** The plan with its anchor, and with all that worked in the frozen past. */
    public Plan plan() throws IOException {
        int frozen = slotsBegunBy(replanning.time(), plan.timeline());
        RemovedEquipment removed = new RemovedEquipment(file, scenario, plan, saved, frozen);
        ReadSchedule earlier = removed.read();
        int known = known(earlier.timeline(), frozen);
        RemovedEquipment.Kept kept = removed.keep(earlier.schedule());
        Plan whole = kept.plan();
        Schedule schedule = kept.schedule();
        refuseUnknownNames(whole, schedule, frozen);
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        whole.machines()
                .forEach(machine -> machines.put(
                        machine.name(), aligned(machine, schedule.machines().get(machine.name()))));
        List<String> lost = whole.steeredAssets().stream()
                .filter(name -> !plan.steeredAssets().contains(name))
                .toList();
        Map<String, Profile> dispatch = new LinkedHashMap<>();
        for (String name : whole.steeredAssets()) {
            Profile output = schedule.dispatch().get(name);
            int end = lost.contains(name) ? frozen : known;
            dispatch.put(
                    name,
                    Profile.from(
                            plan.slots(),
                            slot -> output == null || slot >= Math.min(end, output.slots()) ? 0 : output.at(slot)));
        }
        Anchor anchor = new Anchor(
                new Curtailment(Sizing.asIn(whole, schedule), frozen, schedule.renewables(), saved)
                        .addTo(
                                machines,
                                dispatch,
                                schedule.decisions().stream().map(this::aligned).toList()),
                frozen,
                known,
                replanning.pins().stream()
                        .distinct()
                        .flatMap(name -> pins(name).stream())
                        .toList(),
                lost,
                Location.startOf(replanning.earlier().toString()));
        return whole.with(
                        Plan::jobs,
                        whole.jobs().stream()
                                .map(job -> pinnedAsPlanned(job, anchor.earlier()))
                                .toList())
                .with(Plan::anchor, anchor);
    }

    /** A pin without machine and time takes both from the earlier schedule. */
    private static Job pinnedAsPlanned(Job job, Schedule earlier) {
        Job pinned = job;
        for (int step = 0; step < job.operations().size(); step++) {
            Job.Pin pin = job.operations().get(step).pin();
            Activity.Task task = job.task(step);
            if (pin != null && pin.machine() == null && pin.starts() == null) {
                pinned = pinned.withOperation(
                        step,
                        operation -> operation.with(
                                Job.Operation::pin,
                                earlier.machines().entrySet().stream()
                                        .flatMap(own -> own.getValue().segments().stream()
                                                .filter(segment -> segment.activity()
                                                        .tasks()
                                                        .contains(task))
                                                .map(segment -> new Job.Pin(
                                                        own.getKey(),
                                                        Span.only(segment.from()),
                                                        false,
                                                        pin.location())))
                                        .findFirst()
                                        .orElse(null)));
            }
        }
        return pinned;
    }

    /** How many of the plan's slots the earlier schedule has. */
    private int known(Timeline own, int frozen) {
        if (!own.start().isEqual(plan.timeline().start())
                || !own.step().equals(plan.timeline().step())) {
            throw new InvalidRequestException(
                    replanning.earlier() + " is for " + SavedSchedule.describe(own) + ", but the plan has "
                            + SavedSchedule.describe(plan.timeline())
                            + "; keep the horizon's step, and do not move its start back");
        }
        int known = Math.min(own.slots(), plan.slots());
        if (frozen > known) {
            throw new InvalidRequestException(
                    replanning.earlier() + " ends at " + own.clock(known) + ", so it does not tell what was done until "
                            + plan.timeline().clock(frozen));
        }
        return known;
    }

    private static void refuseUnknownNames(Plan whole, Schedule schedule, int frozen) {
        PlanNames names = new PlanNames(whole);
        schedule.machines()
                .forEach((name, machine) -> machine.segments().stream()
                        .filter(segment -> segment.from() < frozen)
                        .flatMap(segment -> names.strangerIn(segment.activity(), name).stream())
                        .findFirst()
                        .ifPresent(unknown -> {
                            throw RemovedEquipment.missing(unknown);
                        }));
        whole.machines().forEach(machine -> refuseUnknownSetups(machine, schedule, frozen));
    }

    private static void refuseUnknownSetups(Machine machine, Schedule schedule, int frozen) {
        Set<String> setups = Set.copyOf(machine.setups());
        Stream.ofNullable(schedule.machines().get(machine.name()))
                .flatMap(own -> own.segments().stream())
                .filter(segment -> segment.from() < frozen)
                .flatMap(segment -> Stream.ofNullable(segment.activity().setup()))
                .filter(setup -> !setups.contains(setup))
                .findFirst()
                .ifPresent(setup -> {
                    throw RemovedEquipment.missing("a changeover to " + setup + " on " + machine.name());
                });
    }

    /** With the cost of changes in its first objective. */
    public Study penalised(Study study) {
        if (replanning.changeCost() == 0) {
            return study;
        }
        if (!(study instanceof Study.Optimize optimize) || optimize.objectives().isEmpty()) {
            throw new InvalidRequestException(
                    "changes can have a cost only in a study that optimizes objectives in their order");
        }
        List<Objective> objectives = new ArrayList<>(optimize.objectives());
        Objective first = objectives.get(0);
        MeasureSum changes = MeasureSum.of(Measure.MOVED_WORK).times(first.sign() * replanning.changeCost());
        objectives.set(
                0,
                first.with(Objective::name, first.name() + WITH_CHANGES)
                        .with(Objective::value, first.value().plus(changes))
                        .with(Objective::levels, null));
        return new Study.Optimize(study.name(), objectives, study.location());
    }

    public static int slotsBegunBy(@Nullable String time, Timeline timeline) {
        if (time == null) {
            return 0;
        }
        try {
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(time.strip()
                    .replaceFirst("^[-\\d]+$", "$0 00:00")
                    .replaceFirst(" +", "T")
                    .replace(" ", ""));
            return timeline.slotsBegunBy(LocalDateTime.from(parsed), parsed.query(TemporalQueries.offset()));
        } catch (DateTimeException e) {
            throw new InvalidRequestException(
                    "the time to plan from must be written like " + timeline.clock(0) + ", not '" + time + "'");
        } catch (IllegalArgumentException e) {
            throw new InvalidRequestException(String.valueOf(e.getMessage()));
        }
    }

    /** A size holds for a longer horizon too, and nothing else is decided there. */
    private Decision aligned(Decision decision) {
        return decision.map(values -> Profile.from(
                plan.slots(),
                slot -> slot < values.slots()
                        ? values.at(slot)
                        : decision.kind() == Decision.Kind.SIZE ? values.at(0) : 0));
    }

    /** A new machine, and a longer horizon, are filled with the initial state. So is a state that is gone. */
    private MachineSchedule aligned(Machine machine, @Nullable MachineSchedule before) {
        Activity filler = Activity.in(machine.initial().state());
        int end = before == null ? 0 : Math.min(before.activities().size(), plan.slots());
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : before == null ? List.<Segment>of() : before.segments()) {
            if (segment.from() < end) {
                boolean gone = machine.findState(segment.activity().state()).isEmpty();
                segments.add(
                        new Segment(segment.from(), Math.min(segment.to(), end), gone ? filler : segment.activity()));
            }
        }
        segments.add(new Segment(end, plan.slots(), filler));
        return MachineSchedule.ofSegments(
                before == null || machine.changeover() == null ? null : before.openingSetup(), segments);
    }

    private List<Subject> pins(String name) {
        Map<Subject.Kind, List<String>> names = new EnumMap<>(Map.of(
                Subject.Kind.MACHINE,
                        plan.machines().stream().map(Machine::name).toList(),
                Subject.Kind.JOB, plan.jobs().stream().map(Job::name).toList(),
                Subject.Kind.PRODUCT,
                        plan.products().stream().map(Product::name).toList(),
                Subject.Kind.ASSET, plan.steeredAssets()));
        List<Subject> pins = names.entrySet().stream()
                .filter(each -> each.getValue().contains(name))
                .map(each -> new Subject(each.getKey(), name))
                .toList();
        if (pins.isEmpty()) {
            throw new InvalidRequestException("the plan has no machine, job, product, generator or battery '" + name
                    + "' to pin"
                    + Spelling.suggestion(
                            name, names.values().stream().flatMap(List::stream).toList()));
        }
        return pins;
    }
}
