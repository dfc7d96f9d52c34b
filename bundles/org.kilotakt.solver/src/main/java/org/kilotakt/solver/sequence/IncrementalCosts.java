package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;

/** Keeps the figures of some sequences up to date. A move costs as much as the operations that it changes. */
final class IncrementalCosts {
    private static final int ROUTING_WORK = 100;
    private static final double WAGE_RELIEF = 0.8;

    final Sequences sequences;
    final ScheduleFigures bookings;
    final GapRouter router;
    final MachineCosts[] machines;
    /** For each figure, what a solved dispatch adds to the account of the site. */
    final double[] offsets = new double[FigureIndex.COUNT];

    private final Instance instance;
    private final Problem problem;
    private final double[] figures;
    /** Whether plain machines are routed like the others. */
    private final boolean routesAll;

    final ResourceLoad[] paid;
    private double wageRelief;

    private final int[] updated;
    private final boolean[] isUpdated;
    private int updatedCount;
    private final double[] jobEnds;
    private final SoftMaximum makespan;
    private double keptMakespanExcess;
    /** In hours. */
    private final double[] jobLateness;

    private final SoftMaximum lateness;
    private double keptLatenessExcess;

    /** @param isFinal whether it is for the figures that are claimed, and so takes no short cuts */
    IncrementalCosts(Problem problem, boolean isFinal) {
        this.problem = problem;
        routesAll = isFinal;
        instance = problem.instance;
        sequences = new Sequences(instance);
        SiteRules rules = isFinal ? problem.allRules : problem.rules;
        bookings = new ScheduleFigures(
                instance,
                own -> rules.needsLoad()
                        ? new SiteLoad(instance.plan, problem.slotBalance, rules, problem.steersAssets && !isFinal, own)
                        : null);
        figures = bookings.figures;
        paid = Arrays.stream(bookings.loads)
                .flatMap(load -> load instanceof ResourceLoad pool && pool.isPaid() ? Stream.of(pool) : Stream.empty())
                .toArray(ResourceLoad[]::new);
        router = new GapRouter(instance, problem.routeWeights);
        machines = Arrays.stream(instance.machines)
                .map(machine -> new MachineCosts(instance, machine, bookings, router))
                .toArray(MachineCosts[]::new);
        updated = new int[machines.length];
        isUpdated = new boolean[machines.length];
        jobEnds = new double[instance.jobs()];
        makespan = new SoftMaximum(jobEnds, job -> true, 0);
        jobLateness = new double[instance.jobs()];
        lateness = new SoftMaximum(jobLateness, job -> true, 0);
    }

    /** Begins anew, with no operation placed. */
    void clear() {
        sequences.clear();
        bookings.clear();
        if (bookings.site == null) {
            problem.slotBalance.bookBaseLoad(figures);
        }
        Arrays.setAll(figures, figure -> figures[figure] + offsets[figure]);
        figures[FigureIndex.MOVED_WORK] = instance.earlierHours;
        Arrays.fill(jobEnds, 0);
        makespan.setLevel(0);
        Arrays.fill(jobLateness, 0);
        lateness.setLevel(0);
        figures[FigureIndex.DROPPED] = IntStream.range(0, instance.jobs())
                .mapToDouble(instance.ties::priceOf)
                .sum();
        for (Workstation machine : instance.machines) {
            machines[machine.index].clear();
            machines[machine.index].bookPast();
            noteMachine(machine);
        }
        for (Operation operation : instance.operations) {
            Way way = operation.ways()[0];
            if (operation.isFixed() && way.machine().waits != null) {
                machines[way.machine().index].bookPastWait(way, way.endFrom(operation.release()));
            }
        }
        commit();
    }

    void load(Placements placements) {
        clear();
        sequences.load(placements);
        commit();
    }

    /** Books the changes of the sequences with their loads, and keeps them. */
    void commit() {
        book();
        bookings.occupy();
        keep();
    }

    /**
     * Books the changes of the sequences, but for the loads. It must be followed by {@link #keep} or {@link #undo}.
     *
     * @return a count of the work that routing took
     */
    int book() {
        for (int index = 0; index < sequences.changedCount; index++) {
            rebook(sequences.changed[index]);
        }
        if (!routesAll) {
            figures[FigureIndex.SETUP_COST] += sequences.addedChangeoverCost;
            figures[FigureIndex.CHANGEOVER_TIME] += sequences.addedChangeoverSlots * instance.slotHours;
        }
        int work = 0;
        for (int index = 0; index < updatedCount; index++) {
            machines[updated[index]].update(sequences);
            work += ROUTING_WORK + machines[updated[index]].blocks().length / 2;
        }
        return work;
    }

    void keep() {
        for (int index = 0; index < sequences.changedCount; index++) {
            int op = sequences.changed[index];
            if (instance.operations[op].isLast()) {
                int job = instance.operations[op].job();
                jobEnds[job] = sequences.isPlaced(op) ? sequences.way[op].trueEnd(sequences.end[op]) : 0;
                jobLateness[job] = sequences.isPlaced(op)
                        ? Math.max(0, jobEnds[job] * instance.slotHours - instance.dues[job])
                        : 0;
            }
        }
        keptMakespanExcess = makespan.excess;
        keptLatenessExcess = lateness.excess;
        sequences.keep();
        bookings.keep();
        forgetMachines();
    }

    void undo() {
        for (int index = 0; index < updatedCount; index++) {
            machines[updated[index]].undo();
        }
        makespan.excess = keptMakespanExcess;
        lateness.excess = keptLatenessExcess;
        sequences.undo();
        bookings.undo();
        forgetMachines();
    }

    /** @param smoothness of peaks, wages and the makespan, from 0 to 1 */
    void smooth(double smoothness) {
        wageRelief = WAGE_RELIEF * Math.sqrt(0.05 + 0.95 * smoothness);
        if (problem.names(FigureIndex.MAKESPAN)) {
            makespan.smooth(jobEnds.length / 4.0, smoothness, 1);
            keptMakespanExcess = makespan.excess;
        }
        if (problem.names(FigureIndex.MAX_LATENESS)) {
            lateness.smooth(jobEnds.length / 4.0, smoothness, instance.slotHours);
            keptLatenessExcess = lateness.excess;
        }
        SiteLoad site = bookings.site;
        if (site != null) {
            site.smooth(smoothness, problem.typicalPower);
        }
    }

    /** The figures with their peaks and makespan. Exact ones look at all intervals and jobs, and need the changes kept. */
    double[] figures(boolean exactly) {
        figures[FigureIndex.LABOUR_COST] = 0;
        for (ResourceLoad people : paid) {
            figures[FigureIndex.LABOUR_COST] += people.wages(exactly ? 0 : wageRelief);
        }
        figures[FigureIndex.PEAK_COST] = 0;
        figures[FigureIndex.PEAK] = 0;
        figures[FigureIndex.MAKESPAN] = (exactly ? makespan.exact() : makespan.soft()) * instance.slotHours;
        figures[FigureIndex.MAX_LATENESS] = exactly ? lateness.exact() : lateness.soft();
        SiteLoad site = bookings.site;
        if (site != null) {
            site.addPeaks(figures, exactly);
        }
        return figures;
    }

    private void rebook(int op) {
        Way before = sequences.oldWay[op];
        Way way = sequences.way[op];
        boolean was = sequences.oldLane[op] != Sequences.NONE;
        boolean is = sequences.isPlaced(op);
        int oldStart = sequences.oldStart[op];
        int oldEnd = sequences.oldEnd[op];
        int start = sequences.start[op];
        int end = sequences.end[op];
        if (was && is && way == before && start < oldEnd && oldStart < end) {
            // The slots that both have in common stay as they are.
            bookRuns(way, Math.min(start, oldStart), Math.max(start, oldStart), start < oldStart ? 1 : -1);
            bookRuns(way, Math.min(end, oldEnd), Math.max(end, oldEnd), end > oldEnd ? 1 : -1);
        } else {
            bookRuns(before, oldStart, was ? oldEnd : oldStart, -1);
            bookRuns(way, start, is ? end : start, 1);
        }
        if (was) {
            bookEnds(op, before, oldStart, oldEnd, -1);
        }
        if (is) {
            bookEnds(op, way, start, end, 1);
        }
    }

    private void bookExtras(Way way, int start, int end, int sign) {
        Way.Extras extras = way.extras();
        for (Way.Surge surge : extras.surges()) {
            bookRuns(
                    way,
                    surge.usage(),
                    way.slotAfter(start, surge.from()),
                    way.slotAfter(start, surge.to() - 1) + 1,
                    sign);
        }
        SlotUsage takes = extras.takes();
        SlotUsage gives = extras.gives();
        if (takes != null) {
            bookings.book(takes, start, start + 1, sign);
        }
        if (gives != null) {
            bookings.book(gives, end, end + 1, sign);
        }
    }

    private void bookRuns(Way way, int start, int end, int sign) {
        bookRuns(way, way.usage(), start, end, sign);
    }

    private void bookRuns(Way way, SlotUsage usage, int start, int end, int sign) {
        for (int from = way.resume(start); from < end; ) {
            int to = way.runEnd(from, end);
            bookings.book(usage, from, to, sign);
            from = to == end ? end : way.resume(to);
        }
    }

    private void bookEnds(int op, Way way, int start, int end, int sign) {
        Operation operation = instance.operations[op];
        if (way.lastShare() < 1) {
            bookings.shorten(way.usage(), end - 1, end, sign, way.lastShare(), 1);
        }
        figures[FigureIndex.OVERRUN] +=
                sign * (Math.max(0, end - problem.deadlines[op]) + Math.max(0, start - operation.latestStart()));
        bookExtras(way, start, end, sign);
        if (operation.isLast()) {
            int job = operation.job();
            double stop = way.trueEnd(end);
            double hours = stop * instance.slotHours;
            double weight = sign * instance.weights[job];
            figures[FigureIndex.FLOW_TIME] +=
                    hours > instance.releases[job] ? weight * (hours - instance.releases[job]) : 0;
            double late = hours - instance.dues[job];
            if (late > 0) {
                figures[FigureIndex.TARDINESS] += weight * late;
                figures[FigureIndex.LATE_JOBS] += late > Job.IN_TIME ? sign : 0;
                lateness.change(job, sign < 0 ? late : 0, sign < 0 ? 0 : late);
            }
            figures[FigureIndex.DROPPED] -= sign * instance.ties.priceOf(job);
            makespan.change(job, sign < 0 ? stop : 0, sign < 0 ? 0 : stop);
        }
        for (Operation.Stretch stretch : operation.earlier()) {
            int from = Math.max(start, stretch.from());
            int to = Math.min(end, stretch.to());
            if (from < to && stretch.machine() == way.machine().index) {
                figures[FigureIndex.MOVED_WORK] -= sign
                        * instance.slotHours
                        * (way.calendar().rank(to) - way.calendar().rank(from));
            }
        }
        noteMachine(way.machine());
    }

    private void noteMachine(Workstation machine) {
        if ((routesAll || !machine.isPlain) && !isUpdated[machine.index]) {
            isUpdated[machine.index] = true;
            updated[updatedCount++] = machine.index;
        }
    }

    private void forgetMachines() {
        while (updatedCount > 0) {
            isUpdated[updated[--updatedCount]] = false;
        }
    }
}
