package org.kilotakt.study.replanning;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.OpenEnd;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.study.request.InvalidRequestException;

/** A machine that a variant is without: it does what it did in the frozen past, and is closed from then on. */
final class RemovedMachine {
    private static final String OUT_OF_SERVICE = "out_of_service";

    private final Machine machine;
    private final Plan source;
    private final MachineSchedule earlier;
    private final String closedIn;
    private final int since;

    /** @param source a plan that still has the machine */
    RemovedMachine(Machine machine, Plan source, MachineSchedule earlier, int frozen) {
        this.machine = machine;
        this.source = source;
        this.earlier = earlier;
        String name = OUT_OF_SERVICE;
        while (machine.findState(name).isPresent()) {
            name += "_";
        }
        closedIn = machine.divides() ? machine.initial().state() : name;
        String added = name;
        // An earlier re-plan may have lost it already.
        since = earlier.segments().stream()
                .filter(segment -> segment.activity().state().equals(added))
                .mapToInt(Segment::from)
                .reduce(frozen, Math::min);
    }

    /** False if it only rested as it began, at no cost. */
    boolean hasWorked() {
        Machine.State initial = machine.state(machine.initial().state());
        return past().anyMatch(segment -> !segment.activity().state().equals(initial.name())
                || !segment.activity().portions().isEmpty()
                || !OpenEnd.costsNothing(machine, initial));
    }

    /** Returns its schedule. */
    MachineSchedule addTo(Revision revision) {
        underWay().ifPresent(work -> {
            throw new InvalidRequestException(machine.name() + " is in the middle of " + work + " at "
                    + source.timeline().clock(since)
                    + ", so the plan cannot be without it from then on; plan from a time before or after that");
        });
        lackIn(revision).ifPresent(name -> {
            throw new InvalidRequestException(machine.name() + " worked in the frozen past and names " + name
                    + ", which the plan does not have; keep that in the plan, so that the whole horizon can be priced");
        });
        revision.machines().add(closed());
        Set<Activity.Task> done =
                past().flatMap(segment -> segment.activity().tasks().stream()).collect(Collectors.toSet());
        Map<String, Job> jobs = new PlanNames(source).jobs();
        revision.jobs().replaceAll(job -> withWays(job, jobs.get(job.name()), done));
        List<Segment> segments = new ArrayList<>(past().toList());
        segments.add(new Segment(
                since,
                source.slots(),
                machine.divides() ? Activity.dividing(closedIn, 0, List.of()) : Activity.in(closedIn)));
        return MachineSchedule.ofSegments(earlier.openingSetup(), segments);
    }

    private Stream<Segment> past() {
        return earlier.segments().stream()
                .filter(segment -> segment.from() < since)
                .map(segment -> new Segment(segment.from(), Math.min(segment.to(), since), segment.activity()));
    }

    /** What it has begun and not ended. A plan has no place for half of it. */
    private Optional<String> underWay() {
        List<Activity> activities = earlier.activities();
        if (since == activities.size()) {
            return Optional.empty();
        }
        Activity last = activities.get(since - 1);
        int batch = machine.settings()
                .filter(setting -> setting.product().equals(last.stocked()))
                .mapToInt(Machine.Setting::batchSlots)
                .max()
                .orElse(0);
        if (batch > 0 && (since - earlier.segmentAt(since - 1).from()) % batch > 0) {
            return Optional.of("a batch of " + last.product());
        } else if (last.setup() != null
                && last.setup().equals(activities.get(since).setup())) {
            return Optional.of("a changeover");
        }
        Set<Activity.Task> later = earlier.segments().stream()
                .filter(segment -> segment.to() > since)
                .flatMap(segment -> segment.activity().tasks().stream())
                .collect(Collectors.toSet());
        return past().flatMap(segment -> segment.activity().tasks().stream())
                .filter(later::contains)
                .findFirst()
                .map(task -> "operation " + task.operation() + " of " + task.job());
    }

    private Optional<String> lackIn(Revision revision) {
        Set<String> present = new HashSet<>(Set.of(Changeover.NOTHING));
        revision.products().forEach(product -> present.add(product.name()));
        new PlanNames(source)
                .products().stream()
                        .filter(name -> source.products().stream()
                                .noneMatch(product -> product.name().equals(name)))
                        .forEach(present::add);
        revision.fuels().forEach(fuel -> present.add(fuel.name()));
        revision.resources().forEach(resource -> present.add(resource.name()));
        return Stream.of(
                        machine.setups().stream(),
                        machine.inputs().values().stream().flatMap(inputs -> inputs.keySet().stream()),
                        machine.states().stream()
                                .flatMap(state ->
                                        Stream.concat(state.uses().keySet().stream(), state.needs().keySet().stream())))
                .flatMap(names -> names)
                .filter(name -> !present.contains(name) && !name.equals(Machine.GENERATED))
                .findFirst();
    }

    /** It may fail at any time, so neither a minimum stay nor its final state holds it back. */
    private Machine closed() {
        int slots = source.slots();
        List<Machine.Closure> closures = new ArrayList<>();
        machine.closures().stream()
                .map(each -> new Machine.Closure(
                        each.state(),
                        Profile.from(slots, slot -> slot < since ? each.share().at(slot) : 0),
                        each.location()))
                .filter(each -> each.share().max() > 0)
                .forEach(closures::add);
        closures.add(
                new Machine.Closure(closedIn, Profile.from(slots, slot -> slot < since ? 0 : 1), machine.location()));
        return machine.with(
                        Machine::states,
                        machine.divides()
                                ? machine.states()
                                : Stream.concat(machine.states().stream().map(this::failing), Stream.of(outOfService()))
                                        .toList())
                .with(Machine::initial, new Machine.Initial(machine.initial().state(), 0, null))
                .with(Machine::last, null)
                .with(Machine::closures, closures);
    }

    private Machine.State failing(Machine.State state) {
        Changeover changeover = machine.changeover();
        return state.with(
                        Machine.State::stay,
                        changeover != null && changeover.states().contains(state.name())
                                ? state.stay()
                                : new Machine.Stay(1, null, false, state.stay().filled()))
                .with(Machine.State::successors, Joined.append(state.successors(), closedIn));
    }

    private Machine.State outOfService() {
        return Machine.State.drawing(closedIn, Profile.constant(source.slots(), 0), machine.location())
                .with(
                        Machine.State::successors,
                        machine.states().stream().map(Machine.State::name).toList());
    }

    /** The operations that it ran get their ways on it back. */
    private Job withWays(Job job, @Nullable Job original, Set<Activity.Task> done) {
        List<Job.Operation> operations = new ArrayList<>(job.operations());
        for (int index = 0;
                original != null
                        && index
                                < Math.min(
                                        operations.size(), original.operations().size());
                index++) {
            Job.Operation own = operations.get(index);
            if (done.contains(job.task(index))) {
                Stream<Job.Way> lost = original.operations().get(index).ways().stream()
                        .filter(way -> way.machine().equals(machine.name()));
                operations.set(
                        index,
                        own.with(
                                Job.Operation::ways,
                                Stream.concat(own.ways().stream(), lost).toList()));
            }
        }
        return job.with(Job::operations, operations);
    }
}
