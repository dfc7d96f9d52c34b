package org.kilotakt.report.chart;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.TrueEnds;

/** A machine's schedule as bars. Later ones lie over earlier ones. */
final class MachineRow {
    /** Of a lane's height, so that operations above each other stay apart. */
    private static final double FILLED = 0.9;

    private final String name;
    private final MachineSchedule machine;
    private final GanttColours colours;
    private final double slotHours;

    /** In a shop, idle states get no caption, which would distract from the orders. */
    private final boolean isShop;

    private final TrueEnds ends;
    private final List<Bar> bars = new ArrayList<>();

    private MachineRow(String name, Solution solution, GanttColours colours) {
        this.name = name;
        this.colours = colours;
        isShop = !solution.assessment().jobs().isEmpty();
        machine = requireNonNull(solution.schedule().machines().get(name));
        slotHours = solution.backdrop().timeline().slotHours();
        ends = new TrueEnds(solution, name);
    }

    static List<Bar> of(String name, Solution solution, GanttColours colours) {
        MachineRow row = new MachineRow(name, solution, colours);
        row.machine.segments().forEach(row::add);
        row.addOperations();
        Profile closed = solution.backdrop().closed().get(name);
        if (closed != null) {
            row.hatch(closed);
        }
        return row.bars;
    }

    private void add(MachineSchedule.Segment segment) {
        Activity activity = segment.activity();
        String state = activity.state();
        String product = activity.product();
        Subject subject = new Subject(Subject.Kind.MACHINE, name, state);
        ends.waitsBefore(segment.to()).forEach(wait -> {
            String then = requireNonNull(wait.then());
            bars.add(new Bar(
                    wait.time(),
                    segment.to(),
                    Bar.Level.FULL,
                    colours.ofState(then),
                    "",
                    then,
                    new Subject(Subject.Kind.MACHINE, name, then)));
        });
        if (!activity.portions().isEmpty()) {
            IntStream.range(segment.from(), segment.to()).forEach(slot -> divide(slot, activity, subject));
        } else if (product == null && activity.job() == null) {
            String about = activity.setup() == null ? state : state + " for " + activity.setup();
            bars.add(new Bar(
                    segment.from(),
                    ends.of(segment.to(), null),
                    Bar.Level.FULL,
                    colours.ofState(state),
                    isShop && colours.isAtRest(state) ? "" : state,
                    about,
                    subject));
        } else if (product != null && activity.job() == null) {
            String speed = activity.speed() == 1 ? "" : " at " + Numbers.significant(100 * activity.speed(), 3) + " %";
            ends.piecesOf(segment)
                    .forEach(piece -> bars.add(new Bar(
                            piece.from(),
                            Math.min(ends.of(piece.to(), null), piece.to() - 1 + activity.share()),
                            new Bar.Level(0, activity.speed()),
                            colours.ofWork(product),
                            product,
                            state + ", makes " + product + speed,
                            subject)));
        }
    }

    /** The plan does not say when in a slot its open hours lie, so they are drawn at its start. */
    private void divide(int slot, Activity activity, Subject subject) {
        double at = slot;
        for (Activity.Portion portion : activity.portions()) {
            String product = portion.product();
            double ready = at + portion.changeoverHours() / slotHours;
            double end = ready + portion.hours() / slotHours;
            if (ready > at) {
                String about = "changeover to " + product + ", " + hours(portion.changeoverHours());
                bars.add(new Bar(
                        at, ready, Bar.Level.FULL, colours.ofState(GanttColours.CHANGEOVER), "", about, subject));
            }
            if (end > ready) {
                String about = "makes " + product + " for " + hours(portion.hours());
                bars.add(new Bar(ready, end, Bar.Level.FULL, colours.ofWork(product), product, about, subject));
            }
            at = end;
        }
    }

    /** Operations that run side by side get a lane each, and keep it until they end or pause. */
    private void addOperations() {
        List<MachineSchedule.Segment> segments = machine.segments();
        List<List<Activity.Task>> tasks =
                segments.stream().map(segment -> segment.activity().tasks()).toList();
        int[] freeFrom = new int[tasks.stream().mapToInt(List::size).max().orElse(0)];
        for (int first = 0; first < tasks.size(); first++) {
            for (Activity.Task task : tasks.get(first)) {
                if (first == 0 || !tasks.get(first - 1).contains(task)) {
                    int last = first;
                    while (last + 1 < tasks.size() && tasks.get(last + 1).contains(task)) {
                        last++;
                    }
                    addOperation(
                            task, segments.get(first).from(), segments.get(last).to(), freeFrom);
                }
            }
        }
    }

    /** @param freeFrom for each lane, the slot in which its last operation ends */
    private void addOperation(Activity.Task task, int from, int to, int[] freeFrom) {
        int lane = IntStream.range(0, freeFrom.length)
                .filter(each -> freeFrom[each] <= from)
                .findFirst()
                .orElse(0);
        freeFrom[lane] = to;
        double height = 1.0 / freeFrom.length;
        bars.add(new Bar(
                from,
                ends.of(to, task),
                freeFrom.length == 1 ? Bar.Level.FULL : new Bar.Level(lane * height, FILLED * height),
                colours.ofWork(Objects.requireNonNullElse(task.product(), task.job())),
                task.job(),
                task.job() + (task.product() == null ? ", operation " + task.operation() : ", makes " + task.product()),
                new Subject(Subject.Kind.JOB, task.job(), Integer.toString(task.operation()))));
    }

    /** A bar goes on through wholly closed slots while the state stays the same. */
    private void hatch(Profile closed) {
        for (int from = 0, to; from < closed.slots(); from = to) {
            if (closed.at(from) <= 0) {
                to = closed.endOfStep(from);
                continue;
            }
            String state = machine.activities().get(from).state();
            to = from + 1;
            while (to < closed.slots()
                    && closed.at(to) >= 1
                    && machine.activities().get(to).state().equals(state)) {
                to = closed.endOfStep(to, machine.segmentAt(to).to());
            }
            bars.add(new Bar(
                    from + 1 - closed.at(from),
                    to,
                    Bar.Level.FULL,
                    colours.closed,
                    "",
                    closed.at(from) < 1 ? "closed" : "closed, " + state,
                    new Subject(Subject.Kind.MACHINE, name)));
        }
    }

    private static String hours(double hours) {
        return Numbers.significant(hours, 3) + " h";
    }
}
