package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.kilotakt.language.plan.Copies;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.PinDecl;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;
import org.kilotakt.model.Span;

/** The planner's own decisions on where and when operations run. */
final class PinLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final Map<String, Job> jobs = new LinkedHashMap<>();

    PinLowering(VariantSelection selection, Quantities quantities, List<Job> unpinned) {
        this.selection = selection;
        this.quantities = quantities;
        unpinned.forEach(job -> jobs.put(job.name(), job));
    }

    List<Job> jobs() {
        if (quantities.diagnostics().hasErrors()) {
            return List.copyOf(jobs.values());
        }
        for (PinDecl pin : selection.all(PinDecl.class)) {
            Job job = jobs.get(pin.getJob().getName());
            if (Clauses.has(pin.getJob().getProperties(), Copies.class)) {
                quantities.error(
                        DiagnosticCode.CONFLICT,
                        pin,
                        "a job with copies cannot be pinned",
                        "declare the one to pin as a job of its own");
            } else if (job != null && (pin.getMachine() == null || selection.keeps(pin.getMachine()))) {
                stepsOf(pin, job).forEach(step -> add(pin, step));
            }
        }
        return List.copyOf(jobs.values());
    }

    /** Without a number, it means the first operation that the machine can run; and without machine and time too, all. */
    private IntStream stepsOf(PinDecl pin, Job job) {
        int count = job.operations().size();
        MachineDecl machine = pin.getMachine();
        IntStream named = pin.getNumber() == null
                ? IntStream.range(0, count)
                : IntStream.of(quantities.count(pin.getNumber(), 1, 1, count) - 1);
        if (machine == null) {
            return pin.getTime() == null ? named : named.limit(1);
        }
        OptionalInt step = named.filter(index -> job.operations().get(index).ways().stream()
                        .anyMatch(way -> way.machine().equals(machine.getName())))
                .findFirst();
        if (step.isEmpty()) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    Place.of(pin, PlanPackage.eINSTANCE.getPinDecl_Machine()),
                    machine.getName() + " can run " + (pin.getNumber() == null ? "no" : "no such") + " operation of "
                            + job.name());
        }
        return step.stream();
    }

    private void add(PinDecl pin, int step) {
        String machine = pin.getMachine() == null ? null : pin.getMachine().getName();
        Span starts = pin.getTime() == null ? null : startOf(pin).orElse(null);
        if (pin.getTime() != null && starts == null) {
            return;
        }
        jobs.computeIfPresent(
                pin.getJob().getName(),
                (name, job) -> job.withOperation(step, operation -> {
                    Job.Pin other = Objects.requireNonNullElse(
                            operation.pin(),
                            new Job.Pin(null, null, false, Place.of(pin).location()));
                    if (machine != null && other.machine() != null && !machine.equals(other.machine())
                            || starts != null && other.starts() != null && !starts.equals(other.starts())) {
                        quantities.error(
                                DiagnosticCode.CONFLICT,
                                pin,
                                "line " + other.location().line() + " pins this operation otherwise");
                    }
                    return operation.with(
                            Job.Operation::pin,
                            new Job.Pin(
                                    machine != null ? machine : other.machine(),
                                    starts != null ? starts : other.starts(),
                                    false,
                                    Place.of(pin).location()));
                }));
    }

    private Optional<Span> startOf(PinDecl pin) {
        Clock clock = quantities.clock();
        Optional<Long> seconds = quantities.secondsTo(pin.getTime());
        if (seconds.filter(time -> time < 0).isPresent()) {
            quantities.warning(
                    DiagnosticCode.NO_EFFECT,
                    pin.getTime(),
                    "this time is before the horizon, so the pin has no effect");
        } else if (seconds.filter(time -> time > 0 && !clock.isInside(time)).isPresent()) {
            quantities.error(DiagnosticCode.OUT_OF_RANGE, pin.getTime(), "this time is after the horizon");
        }
        return seconds.filter(time -> time == 0 || clock.isInside(time))
                .map(time -> Span.only(
                        clock.slots(time, RoundingMode.DOWN, GridNeeds.Kind.CALENDAR, Place.of(pin.getTime()))));
    }
}
