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

/** A machine's schedule as bars. Later ones lie over earlier ones. */
final class MachineRow {
    /** Of a lane's height, so that operations above each other stay apart. */
    private static final double FILLED = 0.9;

    private final String name;
    private final MachineSchedule machine;
    private final GanttColours colours;
    private final double slotHours;
    private final List<Bar> bars = new ArrayList<>();

    private MachineRow(String name, Solution solution, GanttColours colours) {
        this.name = name;
        this.colours = colours;
        machine = requireNonNull(solution.schedule().machines().get(name));
        slotHours = solution.backdrop().timeline().slotHours();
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
        if (!activity.portions().isEmpty()) {
            IntStream.range(segment.from(), segment.to()).forEach(slot -> divide(slot, activity, subject));
        } else if (product == null && activity.job() == null) {
            String about = activity.setup() == null ? state : state + " for " + activity.setup();
            bars.add(new Bar(
                    segment.from(), segment.to(), Bar.Level.FULL, colours.ofState(state), state, about, subject));
        } else if (product != null && activity.job() == null) {
            String speed = activity.speed() == 1 ? "" : " at " + Numbers.significant(100 * activity.speed(), 3) + " %";
            bars.add(new Bar(
                    segment.from(),
                    segment.to() - 1 + activity.share(),
                    new Bar.Level(0, activity.speed()),
                    colours.ofWork(product),
                    product,
                    state + ", makes " + product + speed,
                    subject));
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
        List<List<Activity.Task>> tasks =
                machine.activities().stream().map(Activity::tasks).toList();
        int[] freeFrom = new int[tasks.stream().mapToInt(List::size).max().orElse(0)];
        for (int slot = 0; slot < tasks.size(); slot++) {
            int from = slot;
            tasks.get(from).stream()
                    .filter(task -> from == 0 || !tasks.get(from - 1).contains(task))
                    .forEach(task -> {
                        int lane = IntStream.range(0, freeFrom.length)
                                .filter(each -> freeFrom[each] <= from)
                                .findFirst()
                                .orElse(0);
                        freeFrom[lane] = IntStream.range(from, tasks.size())
                                .filter(later -> !tasks.get(later).contains(task))
                                .findFirst()
                                .orElse(tasks.size());
                        double height = 1.0 / freeFrom.length;
                        bars.add(new Bar(
                                from,
                                freeFrom[lane],
                                freeFrom.length == 1 ? Bar.Level.FULL : new Bar.Level(lane * height, FILLED * height),
                                colours.ofWork(Objects.requireNonNullElse(task.product(), task.job())),
                                task.job(),
                                task.job()
                                        + (task.product() == null
                                                ? ", operation " + task.operation()
                                                : ", makes " + task.product()),
                                new Subject(Subject.Kind.JOB, task.job(), Integer.toString(task.operation()))));
                    });
        }
    }

    private void hatch(Profile closed) {
        int from = 0;
        for (int slot = 1; slot <= closed.slots(); slot++) {
            String state = machine.activities().get(from).state();
            if (slot == closed.slots()
                    || closed.at(slot) < 1
                    || closed.at(from) == 0
                    || !machine.activities().get(slot).state().equals(state)) {
                if (closed.at(from) > 0) {
                    String about = closed.at(from) < 1 ? "closed" : "closed, " + state;
                    bars.add(new Bar(
                            from + 1 - closed.at(from),
                            slot,
                            Bar.Level.FULL,
                            colours.closed,
                            "",
                            about,
                            new Subject(Subject.Kind.MACHINE, name)));
                }
                from = slot;
            }
        }
    }

    private static String hours(double hours) {
        return Numbers.significant(hours, 3) + " h";
    }
}
