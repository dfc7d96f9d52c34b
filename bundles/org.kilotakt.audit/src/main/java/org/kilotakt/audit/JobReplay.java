package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Assessment;

/** Each operation runs once, whole and in its turn, within its waits, between its job's release and deadline. */
final class JobReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Findings findings;
    private final Map<Step, List<Visit>> visits = new HashMap<>();

    private record Step(String job, int operation) {}

    private record Visit(Shopfloor.Track track, int slot) {}

    JobReplay(Plan plan, List<Shopfloor.Track> tracks, Ledger ledger, Findings findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        for (Shopfloor.Track track : tracks) {
            for (int slot = 0; slot < track.slots(); slot++) {
                Visit visit = new Visit(track, slot);
                track.at(slot)
                        .tasks()
                        .forEach(task -> visits.computeIfAbsent(
                                        new Step(task.job(), task.operation()), key -> new ArrayList<>())
                                .add(visit));
            }
        }
    }

    /** The way to run the operation that fits this machine and its state in this slot. */
    static Optional<Job.Way> way(Job.Operation operation, Shopfloor.Track track, int slot) {
        return operation.ways().stream()
                .filter(way -> way.machine().equals(track.machine().name())
                        && way.state().equals(track.at(slot).state()))
                .findFirst();
    }

    List<Assessment.Completion> replay() {
        return plan.jobs().stream().map(this::replay).toList();
    }

    private Assessment.Completion replay(Job job) {
        int start = plan.slots();
        int ready = job.allowed().from();
        for (int number = 1; number <= job.operations().size(); number++) {
            Job.Operation operation = job.operations().get(number - 1);
            List<Visit> found = visits.getOrDefault(new Step(job.name(), number), List.of());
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
                    new Span(found.get(0).slot(), found.get(found.size() - 1).slot() + 1);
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
        }
        if (ready > job.allowed().to()) {
            findings.add("deadline", ready, job.name() + " ends after its deadline", job.location());
        }
        count(Measure.WEIGHTED_FLOW_TIME, job.weight(), job.release(), ready);
        Double due = job.due();
        if (due != null) {
            count(Measure.WEIGHTED_TARDINESS, job.weight(), due, ready);
        }
        return new Assessment.Completion(
                job.name(),
                new Span(Math.min(start, ready), ready),
                due == null ? 0 : Math.max(0, ready * ledger.slotHours() - due));
    }

    /** On one machine in one state, and without a break other than its pauses. A wrong length is a fault of its own. */
    private boolean runsWhole(Job.Operation operation, List<Visit> found, String name) {
        Visit first = found.get(0);
        Optional<Job.Way> way = way(operation, first.track(), first.slot());
        Window workable = way.map(Job.Way::workable).orElse(null);
        int[] expected = IntStream.range(first.slot(), plan.slots())
                .filter(slot -> workable == null || workable.contains(slot))
                .limit(found.size())
                .toArray();
        boolean whole = expected.length == found.size()
                && IntStream.range(0, found.size())
                        .allMatch(i -> found.get(i).track() == first.track()
                                && found.get(i).slot() == expected[i]
                                && first.track().stateAt(found.get(i).slot())
                                        == first.track().stateAt(first.slot()));
        way.filter(taken -> whole && taken.slots() != found.size())
                .ifPresent(taken -> findings.add(
                        "operation",
                        first.slot(),
                        name + " runs for " + found.size() + " slots, not " + taken.slots(),
                        operation.location()));
        return whole;
    }

    /** Books the time from {@code since}, in hours, to the job's end, each part in the slot in which it passes. */
    private void count(Measure measure, double weight, double since, int end) {
        double hours = ledger.slotHours();
        ledger.always().add(measure, Ledger.HORIZON, weight * Math.max(0, -since));
        for (int slot = 0; slot < end; slot++) {
            ledger.always().add(measure, slot, weight * Math.max(0, Math.min(hours, (slot + 1) * hours - since)));
        }
    }
}
