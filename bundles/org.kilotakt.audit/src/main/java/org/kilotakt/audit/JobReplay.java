package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** Each operation runs once, whole and in its turn, within its waits, between its job's release and deadline. */
final class JobReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Violations findings;
    private final Map<Step, List<Run>> runs = new HashMap<>();

    private record Step(String job, int operation) {}

    /** An operation in one segment. It has several runs if it pauses, or if others beside it come and go. */
    private record Run(Machine machine, Machine.State state, int from, int to) {}

    JobReplay(Plan plan, List<MachineStays> tracks, Ledger ledger, Violations findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        tracks.forEach(track -> track.stays().forEach(stay -> collectRuns(track.machine(), stay)));
    }

    private void collectRuns(Machine machine, MachineStays.Stay stay) {
        for (Segment segment : stay.segments()) {
            for (Activity.Task task : segment.activity().tasks()) {
                runs.computeIfAbsent(new Step(task.job(), task.operation()), key -> new ArrayList<>())
                        .add(new Run(machine, stay.state(), segment.from(), segment.to()));
            }
        }
    }

    /** The way to run the operation on this machine in this state, if there is one. */
    static Job.@Nullable Way way(Job.Operation operation, Machine machine, Machine.State state) {
        for (Job.Way way : operation.ways()) {
            if (way.machine().equals(machine.name()) && way.state().equals(state.name())) {
                return way;
            }
        }
        return null;
    }

    List<Assessment.Completion> replay() {
        return plan.jobs().stream().map(this::replay).toList();
    }

    private Assessment.Completion replay(Job job) {
        int start = plan.slots();
        int ready = job.allowed().from();
        double end = ready;
        for (int number = 1; number <= job.operations().size(); number++) {
            Job.Operation operation = job.operations().get(number - 1);
            List<Run> found = runs.getOrDefault(new Step(job.name(), number), List.of());
            String name = "operation " + number + " of " + job.name();
            if (found.isEmpty() || !runsWhole(operation, found, name)) {
                findings.add(
                        "operation",
                        null,
                        name + (found.isEmpty() ? " never runs" : " is interrupted or runs twice"),
                        operation.location());
                continue;
            }
            Span slots =
                    new Span(found.get(0).from(), found.get(found.size() - 1).to());
            Integer most = operation.mostWait();
            int wait = slots.from() - ready;
            if (number > 1 && wait >= 0 && (wait < operation.leastWait() || most != null && wait > most)) {
                findings.add(
                        "wait",
                        slots.from(),
                        name + " waits for " + wait + " slots, which is too "
                                + (wait < operation.leastWait() ? "short" : "long"),
                        operation.location());
            }
            if (wait < 0) {
                findings.add(
                        number == 1 ? "release" : "order",
                        slots.from(),
                        name + " starts before " + (number == 1 ? "its release" : "the one before it ends"),
                        operation.location());
            }
            start = Math.min(start, slots.from());
            ready = slots.to();
            Job.Way way = way(operation, found.get(0).machine(), found.get(0).state());
            end = ready - (way == null ? 0 : way.spare());
        }
        if (ready > job.allowed().to()) {
            findings.add("deadline", ready, job.name() + " ends after its deadline", job.location());
        }
        count(Measure.WEIGHTED_FLOW_TIME, job.weight(), job.release(), end);
        Double due = job.due();
        if (due != null) {
            count(Measure.WEIGHTED_TARDINESS, job.weight(), due, end);
        }
        return new Assessment.Completion(
                job.name(),
                new Span(Math.min(start, ready), ready),
                due == null ? 0 : Math.max(0, end * ledger.slotHours() - due));
    }

    /** On one machine in one state, and without a break other than its pauses. A wrong length is a fault of its own. */
    private boolean runsWhole(Job.Operation operation, List<Run> found, String name) {
        Run first = found.get(0);
        Job.Way way = way(operation, first.machine(), first.state());
        Window workable = way == null ? null : way.workable();
        int end = first.from();
        int slots = 0;
        for (Run run : found) {
            boolean follows = workable == null
                    ? run.from() == end
                    : run.from() == workable.nextInside(end) && run.to() <= workable.nextOutside(run.from());
            if (!follows || run.machine() != first.machine() || run.state() != first.state()) {
                return false;
            }
            end = run.to();
            slots += run.to() - run.from();
        }
        if (way != null && way.slots() != slots) {
            findings.add(
                    "operation",
                    first.from(),
                    name + " runs for " + slots + " slots, not " + way.slots(),
                    operation.location());
        }
        return true;
    }

    /** Books the time from {@code since}, in hours, to the job's end, in slots. Each part counts in the slot in which it passes. */
    private void count(Measure measure, double weight, double since, double end) {
        double hours = ledger.slotHours();
        ledger.always().add(measure, Ledger.HORIZON, weight * Math.max(0, -since));
        int first = (int) Math.max(0, since / hours);
        int last = (int) Math.ceil(end) - 1;
        if (first <= last) {
            ledger.always()
                    .add(
                            measure,
                            first,
                            weight * Math.max(0, Math.min(first + 1, end) * hours - Math.max(since, first * hours)));
        }
        if (first < last) {
            ledger.always().add(measure, last, weight * (end - last) * hours);
            ledger.always().add(measure, new Span(first + 1, last), weight * hours);
        }
    }
}
