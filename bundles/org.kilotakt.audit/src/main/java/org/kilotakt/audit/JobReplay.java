package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;

/** Each operation runs once, whole and in its turn, between its job's release and deadline. */
final class JobReplay {
    private final Plan plan;
    private final Ledger ledger;
    private final Findings findings;
    private final Map<Step, List<Visit>> visits = new HashMap<>();

    private record Step(String job, int operation) {}

    private record Visit(Shopfloor.Track track, Span slots) {}

    JobReplay(Plan plan, List<Shopfloor.Track> tracks, Ledger ledger, Findings findings) {
        this.plan = plan;
        this.ledger = ledger;
        this.findings = findings;
        for (Shopfloor.Track track : tracks) {
            for (MachineSchedule.Segment segment : track.schedule().segments()) {
                String job = segment.activity().job();
                if (job != null) {
                    visits.computeIfAbsent(new Step(job, segment.activity().operation()), key -> new ArrayList<>())
                            .add(new Visit(track, new Span(segment.from(), segment.to())));
                }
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
            if (found.size() != 1) {
                findings.add(
                        "operation",
                        null,
                        name + (found.isEmpty() ? " never runs" : " is interrupted or runs twice"),
                        operation.location());
                continue;
            }
            Span slots = found.get(0).slots();
            way(operation, found.get(0).track(), slots.from())
                    .filter(way -> way.slots() != slots.length())
                    .ifPresent(way -> findings.add(
                            "operation",
                            slots.from(),
                            name + " runs for " + slots.length() + " slots, not " + way.slots(),
                            operation.location()));
            if (slots.from() < ready) {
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

    /** Books the time from {@code since}, in hours, to the job's end, each part in the slot in which it passes. */
    private void count(Measure measure, double weight, double since, int end) {
        double hours = ledger.slotHours();
        ledger.always().add(measure, Ledger.HORIZON, weight * Math.max(0, -since));
        for (int slot = 0; slot < end; slot++) {
            ledger.always().add(measure, slot, weight * Math.max(0, Math.min(hours, (slot + 1) * hours - since)));
        }
    }
}
