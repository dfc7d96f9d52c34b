package org.kilotakt.study.conflict;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.CapacityCheck;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Revision;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.solver.engine.Stopwatch;

/**
 * Narrows a plan's statements down to a conflict by halving, after Junker's QuickXplain (2004). It blames limits such as
 * deadlines and demands where that is possible, and only otherwise the jobs and durations themselves.
 */
public final class ConflictFinder {
    private static final int SMALLEST_FIRST = 2;

    private final FeasibilityOracle oracle;

    public ConflictFinder(SolveSettings settings, Stopwatch clock, Instant deadline) {
        oracle = new FeasibilityOracle(settings, clock, deadline);
    }

    /** A plan, and those of its statements that may be blamed. The others are either always kept or always dropped. */
    record Suspects(Plan plan, List<Statement> all) {
        static Suspects limitsOf(Plan plan) {
            return new Suspects(
                    plan,
                    Stream.concat(new PlantStatements(plan).limits(), new WorkStatements(plan).limits())
                            .toList());
        }

        static Suspects natureOf(Plan plan) {
            Plan bare = limitsOf(plan).with(List.of());
            return new Suspects(
                    bare,
                    Stream.concat(new WorkStatements(bare).jobs(), new PlantStatements(bare).nature())
                            .toList());
        }

        Plan with(Collection<Statement> kept) {
            Set<Statement> keeping = Set.copyOf(kept);
            Revision revision = new Revision(plan);
            all.stream()
                    .filter(each -> !keeping.contains(each))
                    .forEach(each -> each.drop().accept(revision));
            return revision.plan();
        }
    }

    /**
     * Empty if the plan has a schedule, or time runs out before a conflict is proven.
     *
     * @param listener hears of the conflict each time that more is known of it
     */
    public Optional<Conflict> find(Plan plan, Consumer<Conflict> listener) throws InterruptedException {
        if (FeatureConsumer.CONFLICTS.refusalOf(plan).isPresent()) {
            return Optional.empty();
        }
        Suspects suspects = Suspects.limitsOf(plan);
        if (hasNone(suspects, List.of())) {
            suspects = Suspects.natureOf(plan);
        }
        int suspected = 0;
        while (suspected < suspects.all().size()
                && !hasNone(suspects, suspects.all().subList(0, suspected))) {
            suspected = Math.min(suspects.all().size(), 2 * suspected + 2);
        }
        List<Statement> clashing =
                narrow(suspects, List.of(), false, suspects.all().subList(0, suspected));
        if (oracle.confirm(suspects.with(clashing)) != FeasibilityOracle.Answer.NONE) {
            return Optional.empty();
        }
        boolean minimal = true;
        for (int index = 0; index < clashing.size(); index++) {
            List<Statement> others = without(clashing, clashing.get(index));
            FeasibilityOracle.Answer answer = oracle.confirm(suspects.with(others));
            minimal &= answer != FeasibilityOracle.Answer.UNKNOWN;
            // Dropping a demand can overfill a store, so halving alone does not prove that each is needed.
            if (answer == FeasibilityOracle.Answer.NONE) {
                clashing = others;
                index = -1;
                minimal = true;
            }
        }
        List<Conflict.Statement> named = clashing.stream()
                .map(each -> new Conflict.Statement(each.words(), each.location(), null, false))
                .collect(Collectors.toCollection(ArrayList::new));
        for (int index = 0; index < clashing.size(); index++) {
            listener.accept(new Conflict(List.copyOf(named), minimal, null));
            named.set(index, advise(plan, suspects.with(clashing), clashing.get(index)));
        }
        named.sort(Comparator.comparing(
                        (Conflict.Statement each) -> each.location().file())
                .thenComparing(each -> each.location().offset()));
        return Optional.of(new Conflict(List.copyOf(named), minimal, null));
    }

    /** The plan with these statements of a conflict, and without the others that could have been blamed in their place. */
    public static Plan keeping(Plan plan, Conflict conflict, Predicate<Conflict.Statement> kept) {
        BiPredicate<Conflict.Statement, Statement> same = (named, each) ->
                named.words().equals(each.words()) && named.location().equals(each.location());
        Suspects limits = Suspects.limitsOf(plan);
        Suspects suspects = limits.all().stream()
                        .anyMatch(each -> conflict.statements().stream().anyMatch(named -> same.test(named, each)))
                ? limits
                : Suspects.natureOf(plan);
        return suspects.with(suspects.all().stream()
                .filter(each -> conflict.statements().stream().filter(kept).anyMatch(named -> same.test(named, each)))
                .toList());
    }

    /** Whether the plan has a schedule; empty if time runs out first. */
    public Optional<Boolean> hasSchedule(Plan plan) throws InterruptedException {
        FeasibilityOracle.Answer answer = oracle.confirm(plan);
        return answer == FeasibilityOracle.Answer.UNKNOWN
                ? Optional.empty()
                : Optional.of(answer == FeasibilityOracle.Answer.SCHEDULE);
    }

    /** Those of the candidates that it takes, beside the kept ones, to leave no schedule. */
    private List<Statement> narrow(Suspects suspects, List<Statement> kept, boolean grown, List<Statement> candidates)
            throws InterruptedException {
        if (grown && hasNone(suspects, kept)) {
            return List.of();
        }
        if (candidates.size() <= 1) {
            return candidates;
        }
        List<Statement> early = candidates.subList(0, candidates.size() / 2);
        List<Statement> late =
                narrow(suspects, Joined.lists(kept, early), true, candidates.subList(early.size(), candidates.size()));
        return Joined.lists(narrow(suspects, Joined.lists(kept, late), !late.isEmpty(), early), late);
    }

    /** A change is measured against the whole plan where that can be enough, and else against the conflict alone. */
    private Conflict.Statement advise(Plan whole, Plan conflict, Statement statement) throws InterruptedException {
        boolean enough = oracle.ask(changed(whole, statement.drop())) == FeasibilityOracle.Answer.SCHEDULE;
        Statement.Easing easing = statement.easing();
        String change = easing == null
                ? null
                : leastSteps(enough ? whole : conflict, easing)
                        .map(easing.words()::apply)
                        .orElse(null);
        return new Conflict.Statement(statement.words(), statement.location(), change, enough);
    }

    /**
     * The capacity check bounds the steps from below, and the known schedules from above. The solver is asked for the
     * fewest that may do, and then by turns for one step fewer, and for half.
     */
    private Optional<Integer> leastSteps(Plan plan, Statement.Easing easing) throws InterruptedException {
        IntFunction<Plan> eased =
                steps -> changed(plan, revision -> easing.change().accept(revision, steps));
        int enough = easing.mostSteps();
        int tooFew = leastSuch(
                        -1,
                        enough,
                        steps -> CapacityCheck.overloadsOf(eased.apply(steps)).isEmpty())
                - 1;
        if (oracle.ask(eased.apply(enough)) != FeasibilityOracle.Answer.SCHEDULE) {
            return Optional.empty();
        }
        for (int turn = 0; ; turn++) {
            enough = leastSuch(tooFew, enough, steps -> oracle.knowsScheduleFor(eased.apply(steps)));
            if (enough - tooFew <= 1) {
                return Optional.of(enough);
            }
            int next = turn < SMALLEST_FIRST ? tooFew + 1 : turn % 2 == 1 ? (tooFew + enough) / 2 : enough - 1;
            switch (oracle.ask(eased.apply(next))) {
                case SCHEDULE -> enough = next;
                case NONE -> tooFew = next;
                case UNKNOWN -> {
                    return Optional.empty();
                }
            }
        }
    }

    /** By halving, between a number that fails the test and one that is taken to pass it. */
    private static int leastSuch(int failing, int passing, IntPredicate test) {
        int low = failing;
        int high = passing;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    private boolean hasNone(Suspects suspects, List<Statement> kept) throws InterruptedException {
        return oracle.ask(suspects.with(kept)) == FeasibilityOracle.Answer.NONE;
    }

    private static Plan changed(Plan plan, Consumer<Revision> change) {
        Revision revision = new Revision(plan);
        change.accept(revision);
        return revision.plan();
    }

    private static List<Statement> without(List<Statement> all, Statement one) {
        return all.stream().filter(each -> each != one).toList();
    }
}
