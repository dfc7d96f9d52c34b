package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Waiting;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;

/** Where each operation runs. One may be left out, or run before its turn, at a penalty; two never overlap. */
final class OperationPlaces {
    static final int NOWHERE = -1;

    final Step[] steps;
    private final List<Job> jobs;
    private final ScheduleCosts scheduleCosts;
    private final UndoTrail trail;
    private final double hours;
    private final int slots;
    private final int[] firstSteps;
    private final int[] rules;
    private final int[] ways;
    private final int[] starts;
    private final int[] ends;
    private final int[][] holders;
    private final int[] places;
    private final double[] breached;
    private final double[] flowTimes;
    private final double[] lateness;
    private final DirtySet touched;
    private final @Nullable WaitingLoads waits;

    /** An operation. {@code room} leaves time for those before and after it. */
    record Step(int job, Activity.Task task, Span room, int leastWait, int mostWait, Way[] ways) {}

    record Way(int index, MachineDraft machineDraft, int mode, Job.Way given, SlotLoad load) {
        boolean runsIn(int slot) {
            Window workable = given.workable();
            return workable == null || workable.contains(slot);
        }
    }

    OperationPlaces(Plan plan, MachineDraft[] machineDrafts, SlotLoads loads, ScheduleCosts scheduleCosts) {
        this.scheduleCosts = scheduleCosts;
        jobs = plan.jobs();
        trail = scheduleCosts.trail;
        hours = plan.slotHours();
        slots = plan.slots();
        Map<String, MachineDraft> named = Arrays.stream(machineDrafts)
                .collect(Collectors.toMap(
                        machineDraft -> machineDraft.modeTable.machine.name(), machineDraft -> machineDraft));
        Map<List<Object>, Way[]> alike = new HashMap<>();
        List<Step> all = new ArrayList<>();
        firstSteps = new int[jobs.size() + 1];
        touched = new DirtySet(jobs.size());
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            for (int number = 0; number < job.operations().size(); number++) {
                Job.Operation operation = job.operations().get(number);
                all.add(new Step(
                        index,
                        job.task(number),
                        job.room(number),
                        operation.leastWait(),
                        Objects.requireNonNullElse(operation.mostWait(), slots),
                        alike.computeIfAbsent(
                                Arrays.asList(operation.ways(), operation.product()),
                                key -> waysOf(operation, named, loads))));
            }
            firstSteps[index + 1] = all.size();
            touched.mark(index);
        }
        steps = all.toArray(Step[]::new);
        rules = IntStream.generate(scheduleCosts.penalties::newRule)
                .limit(jobs.size())
                .toArray();
        ways = trail.choices(steps.length, NOWHERE);
        starts = trail.choices(steps.length, 0);
        ends = trail.choices(steps.length, 0);
        places = plan.machines().stream()
                .mapToInt(machine -> Math.min(machine.places(), steps.length))
                .toArray();
        holders = Arrays.stream(places)
                .mapToObj(count -> trail.choices(slots * count, NOWHERE))
                .toArray(int[][]::new);
        breached = trail.amounts(jobs.size());
        flowTimes = trail.amounts(jobs.size());
        lateness = trail.amounts(jobs.size());
        waits = plan.machines().stream().anyMatch(Waiting::isPaid) && plan.operationsEndEarly()
                ? new WaitingLoads(plan, steps.length, loads, scheduleCosts)
                : null;
        if (waits != null) {
            Arrays.stream(machineDrafts)
                    .forEach(machineDraft -> machineDraft.onStateChange(slot -> touchBefore(machineDraft, slot)));
        }
    }

    int firstStepOf(int job) {
        return firstSteps[job];
    }

    boolean isPlaced(int step) {
        return ways[step] != NOWHERE;
    }

    boolean isBroken(int step) {
        return breached[steps[step].job] > 0;
    }

    /** Only for one that is placed. Start and end are those of its last place. */
    Way way(int step) {
        return steps[step].ways[ways[step]];
    }

    /** The one that a schedule's activity stands for: at its speed, or else the fastest. */
    Optional<Way> wayOf(int step, MachineDraft machineDraft, Activity activity) {
        Job job = jobs.get(steps[step].job);
        Job.Way given = job.operations()
                .get(step - firstSteps[steps[step].job])
                .way(machineDraft.modeTable.machine.name(), activity.state(), activity.speed());
        return Arrays.stream(steps[step].ways)
                .filter(way -> way.given.equals(given))
                .findFirst();
    }

    int start(int step) {
        return starts[step];
    }

    int end(int step) {
        return ends[step];
    }

    int places(MachineDraft machineDraft) {
        return places[machineDraft.index];
    }

    int holder(MachineDraft machineDraft, int slot, int place) {
        return holders[machineDraft.index][slot * places[machineDraft.index] + place];
    }

    /** The part of the slot that is left when all machines have ended their work. */
    double spareIn(MachineDraft[] machineDrafts, int slot) {
        double spare = 1;
        for (MachineDraft machineDraft : machineDrafts) {
            spare = machineDraft.workAt(slot).kind() == Mode.Kind.MAKING ? 0 : spare;
            for (int place = 0; place < places(machineDraft); place++) {
                int step = holder(machineDraft, slot, place);
                spare = step == NOWHERE
                        ? spare
                        : Math.min(
                                spare, ends[step] == slot + 1 ? way(step).given.spare() : 0);
            }
        }
        return spare;
    }

    /** Where it would end, or {@link #NOWHERE} if it may not run there, or if {@code asItIs} and the machine is taken. */
    int endFrom(int step, Way way, int start, boolean asItIs) {
        Span room = steps[step].room;
        if (!room.contains(start) || !way.runsIn(start)) {
            return NOWHERE;
        }
        int slot = start;
        for (int left = way.given.slots(); left > 0; slot++) {
            if (slot == room.to()
                    || way.runsIn(slot)
                            && (!way.machineDraft.accepts(slot, way.mode) || asItIs && !hasPlace(way, slot))) {
                return NOWHERE;
            }
            left -= way.runsIn(slot) ? 1 : 0;
        }
        return slot;
    }

    boolean hasPlace(Way way, int slot) {
        int work = way.machineDraft.work(slot);
        return work == MachineDraft.REST || work == way.mode && placeOf(way.machineDraft, slot, NOWHERE) >= 0;
    }

    void place(int step, Way way, int start, int end) {
        trail.set(ways, step, way.index);
        trail.set(starts, step, start);
        trail.set(ends, step, end);
        occupy(step, NOWHERE, step);
    }

    void lift(int step) {
        occupy(step, step, NOWHERE);
        trail.set(ways, step, NOWHERE);
    }

    void lock(int step) {
        trail.lock(ways, step);
        trail.lock(starts, step);
    }

    /** No operation joins or leaves those in the slot. */
    void lock(MachineDraft machineDraft, int slot) {
        IntStream.range(0, places(machineDraft))
                .forEach(place -> trail.lock(holders[machineDraft.index], slot * places(machineDraft) + place));
    }

    void settle() {
        for (int job = touched.take(); job >= 0; job = touched.take()) {
            double breach = 0;
            for (int step = firstSteps[job]; step < firstSteps[job + 1]; step++) {
                if (waits != null) {
                    waits.update(step, isPlaced(step) ? way(step) : null, ends[step]);
                }
                if (!isPlaced(step)) {
                    breach += 2 * steps[step].ways[0].given.slots() + 2;
                } else if (step > firstSteps[job] && isPlaced(step - 1)) {
                    int wait = starts[step] - ends[step - 1];
                    breach +=
                            Math.sqrt(Math.max(0, Math.max(steps[step].leastWait - wait, wait - steps[step].mostWait)));
                }
            }
            scheduleCosts.penalties.change(rules[job], breached[job], breach);
            trail.set(breached, job, breach);
            int last = firstSteps[job + 1] - 1;
            double end = hours * (isPlaced(last) ? ends[last] - way(last).given.spare() : slots);
            Job given = jobs.get(job);
            count(Measure.WEIGHTED_FLOW_TIME, flowTimes, job, end - given.release());
            count(Measure.WEIGHTED_TARDINESS, lateness, job, given.due() == null ? 0 : end - given.due());
        }
    }

    void forget() {
        touched.clear();
    }

    /** The operation before the slot may now wait in another state. */
    private void touchBefore(MachineDraft machineDraft, int slot) {
        int step = slot == 0 || places(machineDraft) == 0 ? NOWHERE : holder(machineDraft, slot - 1, 0);
        if (step != NOWHERE) {
            touched.mark(steps[step].job);
        }
    }

    private void count(Measure measure, double[] booked, int job, double time) {
        double weighted = jobs.get(job).weight() * Math.max(0, time);
        scheduleCosts.measureTotals.add(measure, weighted - booked[job]);
        trail.set(booked, job, weighted);
    }

    /** In each slot of the step, gives the place of one holder to another. */
    private void occupy(int step, int before, int after) {
        Way way = way(step);
        MachineDraft machineDraft = way.machineDraft;
        for (int slot = starts[step]; slot < ends[step]; slot++) {
            if (way.runsIn(slot)) {
                trail.set(
                        holders[machineDraft.index],
                        slot * places(machineDraft) + placeOf(machineDraft, slot, before),
                        after);
                scheduleCosts.enter(
                        way.load,
                        slot,
                        (after == NOWHERE ? -1 : 1) * (slot == ends[step] - 1 ? way.given.lastShare() : 1));
                scheduleCosts.movedWork.enter(machineDraft.index, slot, steps[step].task, after == NOWHERE ? -1 : 1);
                machineDraft.put(slot, after == NOWHERE && isEmpty(machineDraft, slot) ? MachineDraft.REST : way.mode);
            }
        }
        Machine machine = machineDraft.modeTable.machine;
        if (way.given.lastShare() < 1 && machine.places() == 1) {
            double saved = way.given.spare()
                    * hours
                    * machine.state(way.given.state()).expense().perHour().at(ends[step] - 1);
            scheduleCosts.measureTotals.book(
                    Measure.SETUP_COST.index(), ends[step] - 1, after == NOWHERE ? saved : -saved);
        }
        touched.mark(steps[step].job);
    }

    private boolean isEmpty(MachineDraft machineDraft, int slot) {
        for (int place = 0; place < places(machineDraft); place++) {
            if (holder(machineDraft, slot, place) != NOWHERE) {
                return false;
            }
        }
        return true;
    }

    private int placeOf(MachineDraft machineDraft, int slot, int step) {
        for (int place = 0; place < places(machineDraft); place++) {
            if (holder(machineDraft, slot, place) == step) {
                return place;
            }
        }
        return -1;
    }

    private static Way[] waysOf(Job.Operation operation, Map<String, MachineDraft> machineDrafts, SlotLoads loads) {
        return IntStream.range(0, operation.ways().size())
                .mapToObj(index -> {
                    Job.Way way = operation.ways().get(index);
                    MachineDraft machineDraft = Objects.requireNonNull(machineDrafts.get(way.machine()));
                    return new Way(
                            index,
                            machineDraft,
                            machineDraft.modeTable.operating(way.state(), operation.product()),
                            way,
                            loads.start()
                                    .draws(way.power(), way.uses(), 1)
                                    .needs(way.needs())
                                    .build());
                })
                .toArray(Way[]::new);
    }
}
