package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Copies;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.Due;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.plan.Running;
import org.kilotakt.language.plan.ValueClause;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.WorkInProgress;

/** Jobs, with their times and the waits between their operations. */
final class JobLowering {
    private static final double SECONDS_AN_HOUR = 3600;
    private static final int MOST_COPIES = 1000;

    private final VariantSelection selection;
    private final Quantities quantities;
    private final Clock clock;

    private final ResourceLowering supplies;
    private final OrderLowering orders;
    private final OperationLowering explicit;
    private final Map<String, WorkInProgress.Progress> progress = new HashMap<>();

    /**
     * An operation, with what it was lowered from.
     *
     * @param clause null for an order that is made at a rate
     */
    private record Step(
            Job.Operation operation, @Nullable OperationClause clause, OperationLowering.@Nullable Lot lot) {}

    JobLowering(
            VariantSelection selection,
            Quantities quantities,
            Map<MachineDecl, MachineLowering> machines,
            Workplaces workplaces,
            ResourceLowering supplies) {
        orders = new OrderLowering(quantities, machines, workplaces, supplies);
        explicit = new OperationLowering(quantities, workplaces, orders, supplies);
        this.supplies = supplies;
        this.selection = selection;
        this.quantities = quantities;
        clock = quantities.clock();
    }

    /** With their copies, and with all their operations, also those that are done. */
    Map<JobDecl, List<Job>> jobs() {
        Set<String> names =
                selection.all(JobDecl.class).stream().map(JobDecl::getName).collect(Collectors.toSet());
        Set<JobDecl> later = new LaterJobs(selection, quantities).find();
        Map<JobDecl, List<Job>> jobs = new LinkedHashMap<>();
        selection.all(JobDecl.class).stream()
                .filter(job -> !later.contains(job))
                .forEach(job -> jobs.put(job, copies(job, job(job), names).toList()));
        return jobs;
    }

    /** To be called after {@link #jobs}. */
    Map<String, WorkInProgress.Progress> progress() {
        return progress;
    }

    /** They are told apart by a number after the name. */
    private Stream<Job> copies(JobDecl declared, Job job, Set<String> taken) {
        Copies copies = Clauses.one(declared.getProperties(), Copies.class).orElse(null);
        if (copies == null) {
            return Stream.of(job);
        }
        int count = quantities.count(copies.getCount());
        if (count > MOST_COPIES) {
            quantities.error(DiagnosticCode.TOO_COMPLEX, copies, "a job has at most " + MOST_COPIES + " copies");
        }
        return IntStream.rangeClosed(1, count <= MOST_COPIES && clock.budget().admits(100L * count, copies) ? count : 0)
                .mapToObj(number -> {
                    String name = job.name() + " " + number;
                    if (taken.contains(name)) {
                        quantities.error(
                                DiagnosticCode.DUPLICATE_NAME,
                                copies,
                                "a copy would be named '" + name + "', like another job");
                    }
                    Optional.ofNullable(progress.get(job.name())).ifPresent(own -> progress.put(name, own));
                    return job.with(Job::name, name);
                });
    }

    private Job job(JobDecl job) {
        List<Property> body = job.getProperties();
        Optional<Expression> release = Clauses.one(body, Release.class).map(Release::getTime);
        long end = clock.timeline().seconds();
        long from = release.flatMap(quantities::secondsTo)
                .map(seconds -> Math.max(0, Math.min(end, seconds)))
                .orElse(0L);
        Optional<Expression> deadline = Clauses.one(body, Deadline.class).map(Deadline::getTime);
        long until = deadline.flatMap(quantities::secondsUntil)
                .map(seconds -> Math.max(0, Math.min(end, seconds)))
                .orElse(end);
        OperationTimes times = new OperationTimes(quantities);
        List<Step> steps = new ArrayList<>();
        addSteps(body, null, times, steps, new ArrayList<>());
        List<Job.Operation> operations = steps.stream().map(Step::operation).toList();
        boolean begun = noteProgress(job, steps);
        int first = release.map(time -> clock.slots(from, RoundingMode.UP, Place.of(time)))
                .orElse(0);
        int last = deadline.filter(any -> !operations.isEmpty())
                .map(time -> times.slotsUntil(until, operations.get(operations.size() - 1), Place.of(time)))
                .orElse(clock.timeline().slots());
        if (Tolerance.exceeds(times.leastSeconds(), until - from)
                && clock.isReal()
                && !begun
                && !Clauses.has(body, Clause.DROP_COST)) {
            quantities.warning(
                    DiagnosticCode.IMPOSSIBLE_DEMAND,
                    Place.nameOf(job),
                    job.getName() + " takes at least " + Numbers.significant(times.leastSeconds() / SECONDS_AN_HOUR, 6)
                            + " h, but has only " + Numbers.significant(Math.max(0, until - from) / SECONDS_AN_HOUR, 6)
                            + " h to run in");
        }
        return new Job(
                job.getName(),
                operations,
                0,
                Clauses.one(body, Clause.WEIGHT)
                        .map(weight -> quantities.number(weight.getValue()))
                        .orElse(1.0),
                release.flatMap(quantities::secondsTo).map(JobLowering::hours).orElse(0.0),
                Clauses.one(body, Due.class)
                        .flatMap(due -> quantities.secondsUntil(due.getTime()))
                        .map(JobLowering::hours)
                        .orElse(null),
                new Span(first, Math.max(first, last)),
                Clauses.one(body, Clause.DROP_COST)
                        .map(price -> quantities.number(price.getValue()))
                        .orElse(null),
                Place.nameOf(job).location());
    }

    private static double hours(long seconds) {
        return seconds / SECONDS_AN_HOUR;
    }

    /**
     * A wait holds between the operations that it stands between.
     *
     * @param lot null for the body of the job itself
     */
    private void addSteps(
            List<Property> body,
            OperationLowering.@Nullable Lot lot,
            OperationTimes times,
            List<Step> steps,
            List<Wait> waits) {
        int first = steps.size();
        Consumer<Step> add = step -> {
            steps.add(new Step(
                    times.after(
                            steps.isEmpty() ? null : steps.get(steps.size() - 1).operation(), waits, step.operation()),
                    step.clause(),
                    step.lot()));
            waits.clear();
        };
        for (Property clause : body) {
            if (clause instanceof Wait wait && steps.size() > first) {
                waits.add(wait);
            } else if (clause instanceof OperationClause operation) {
                add.accept(new Step(explicit.of(operation, lot), operation, lot));
            } else if (clause instanceof OrderClause order) {
                ProductDecl product = order.getProduct();
                OperationLowering.Lot own = new OperationLowering.Lot(
                        product,
                        supplies.units()
                                .lot(product, order.getAmount(), quantities)
                                .orElse(1.0));
                Job.Order output = new Job.Order(product.getName(), own.amount(), order.isIntoStock());
                List<Property> routing = Families.routingOf(product);
                if (!Clauses.has(routing, OperationClause.class)) {
                    add.accept(new Step(orders.of(order, output), null, own));
                } else {
                    supplies.mustBeKept(product, order);
                    addSteps(routing, own, times, steps, waits);
                    waits.clear();
                    Step last = steps.remove(steps.size() - 1);
                    steps.add(new Step(last.operation().with(Job.Operation::finishes, output), last.clause(), own));
                }
            }
        }
    }

    /** Returns whether the job has begun. */
    private boolean noteProgress(JobDecl job, List<Step> steps) {
        ValueClause counted = Clauses.one(job.getProperties(), Clause.DONE).orElse(null);
        Running running = Clauses.one(job.getProperties(), Running.class).orElse(null);
        int done = counted == null ? 0 : quantities.count(counted.getValue());
        EObject clause = running != null ? running : counted;
        if (clause == null || running == null && done == 0) {
            return false;
        } else if (done + (running == null ? 0 : 1) > steps.size()) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    counted != null ? counted : clause,
                    job.getName() + " has only " + steps.size() + (steps.size() == 1 ? " operation" : " operations")
                            + (done == steps.size() ? ", so none is left to be running" : ""));
            return true;
        }
        progress.put(
                job.getName(),
                new WorkInProgress.Progress(
                        done,
                        Map.of(),
                        running == null
                                ? null
                                : restOf(running, steps.get(done), "operation " + (done + 1) + " of " + job.getName())
                                        .orElse(null),
                        Place.of(clause).location()));
        return true;
    }

    private Optional<WorkInProgress.Running> restOf(Running running, Step step, String name) {
        Job.Way way = step.operation().ways().stream()
                .filter(each -> each.machine().equals(running.getMachine().getName()))
                .findFirst()
                .orElse(null);
        if (way == null) {
            if (selection.keeps(running.getMachine())) {
                quantities.error(
                        DiagnosticCode.CONFLICT,
                        running,
                        running.getMachine().getName() + " cannot run " + name,
                        "say how many operations are 'done'");
            }
            return Optional.empty();
        }
        OperationLowering.Lot lot = step.lot();
        OperationClause clause = step.clause();
        double slot = clock.timeline().step().toSeconds();
        Expression rest = running.getRest();
        if (lot == null
                || quantities
                        .any(rest)
                        .filter(value -> value.dimension().equals(Dimension.TIME))
                        .isPresent()) {
            return quantities
                    .tryNumber(rest, Dimension.TIME, Range.POSITIVE)
                    .map(hours ->
                            new WorkInProgress.Running(way, Math.max(1, Math.round(hours * SECONDS_AN_HOUR)) / slot));
        }
        double amount = supplies.units().lot(lot.product(), rest, quantities).orElse(lot.amount());
        if (Tolerance.exceeds(amount, lot.amount())) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    rest,
                    "more is left than the " + Numbers.plain(lot.amount()) + " "
                            + supplies.units().unitOf(lot.product()).symbol() + " that the job makes");
        }
        double seconds = Optional.ofNullable(clause)
                .flatMap(own -> explicit.secondsFor(
                        own, running.getMachine(), new OperationLowering.Lot(lot.product(), amount)))
                .orElse(slot * way.length() * amount / lot.amount());
        return Optional.of(new WorkInProgress.Running(way, Math.max(1, Math.round(seconds)) / slot));
    }
}
