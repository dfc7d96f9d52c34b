package org.kilotakt.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Resource;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Subject;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanChange;

/** The plan of a result as it reads now. */
public final class PlanToday {
    private final Standing standing;
    private final @Nullable Plan plan;

    public enum Standing {
        /** Solving again would ask the same question of the same data. */
        UNCHANGED,
        CHANGED,
        /** It has errors, or has lost the result's study or variant. */
        UNSOLVABLE
    }

    private PlanToday(Standing standing, @Nullable Plan plan) {
        this.standing = standing;
        this.plan = plan;
    }

    /** A result that does not say what it was solved from counts as changed. */
    public static PlanToday of(Result result, PlanFile file) {
        try {
            PlanChange change = PlanChange.since(result, file.resolver());
            return new PlanToday(change.unchanged() ? Standing.UNCHANGED : Standing.CHANGED, change.plan());
        } catch (InvalidPlanException | InvalidRequestException e) {
            return new PlanToday(Standing.UNSOLVABLE, null);
        }
    }

    public Standing standing() {
        return standing;
    }

    /** Their names; none where it is unsolvable. */
    public List<String> jobs() {
        return plan == null ? List.of() : plan.jobs().stream().map(Job::name).toList();
    }

    /** Where it is declared, which may be in an imported file. */
    public Optional<Location> placeOf(Subject subject) {
        if (plan == null) {
            return Optional.empty();
        }
        String name = subject.name();
        return switch (subject.kind()) {
            case MACHINE ->
                named(plan.machines(), Machine::name, name)
                        .map(machine -> machine.findState(subject.part())
                                .map(Machine.State::location)
                                .orElse(machine.location()));
            case JOB -> named(plan.jobs(), Job::name, name).map(job -> placeIn(job, subject.part()));
            case RESOURCE -> named(plan.resources(), Resource::name, name).map(Resource::location);
            case PRODUCT -> named(plan.products(), Product::name, name).map(Product::location);
            case ASSET -> named(plan.assets(), Asset::name, name).map(Asset::location);
            case OBJECTIVE -> named(plan.objectives(), Objective::name, name).map(Objective::location);
            case RUN, GROUP -> Optional.empty();
        };
    }

    private static Location placeIn(Job job, String operation) {
        return IntStream.range(0, job.operations().size())
                .filter(index -> Integer.toString(job.task(index).operation()).equals(operation))
                .mapToObj(index -> job.operations().get(index).location())
                .findFirst()
                .orElse(job.location());
    }

    private static <T> Optional<T> named(List<T> all, Function<T, String> nameOf, String name) {
        return all.stream().filter(each -> nameOf.apply(each).equals(name)).findFirst();
    }
}
