package org.kilotakt.solver;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.lots.LotProblem;
import org.kilotakt.solver.sequence.Instance;

/** Picks the methods for a plan from what each of them takes, and from how large its model would be. */
final class MethodSelection {
    /** A prover that would need longer than this is not even tried as a last resort beside the search on sequences. */
    private static final double HOPELESS_SECONDS = 20_000;

    private final Plan plan;
    private final Set<Method> allowed;
    private final Lazy<Optional<Instance>> instance;
    private final Lazy<Optional<LotProblem>> lots;
    private final Map<Encoding, Lazy<Boolean>> holding = new EnumMap<>(Encoding.class);
    private final Map<Prover, Double> needs = new ConcurrentHashMap<>();
    private final Set<Prover> declined = ConcurrentHashMap.newKeySet();

    /** @param wanted all measures that the goals will name */
    MethodSelection(Plan plan, Set<Measure> wanted, Set<Method> allowed) {
        this.plan = plan;
        this.allowed = allowed;
        Set<Feature> features = Feature.usedBy(plan, wanted);
        instance = new Lazy<>(() -> Instance.of(plan));
        lots = new Lazy<>(() -> LotProblem.of(plan, wanted));
        for (Encoding encoding : Encoding.values()) {
            holding.put(
                    encoding,
                    new Lazy<>(() -> encoding.holds(plan, features)
                            && (encoding != Encoding.SEQUENCES || instance.get().isPresent())
                            && (encoding != Encoding.LOTS || lots.get().isPresent())));
        }
    }

    Instance instance() {
        return instance.get().orElseThrow();
    }

    LotProblem lots() {
        return lots.get().orElseThrow();
    }

    Optional<Prover> prover() {
        return Arrays.stream(Prover.values())
                .filter(prover -> !declined.contains(prover) && offers(prover.method, prover.encoding))
                .findFirst();
    }

    /** The next prover takes its place. */
    void decline(Prover prover) {
        declined.add(prover);
    }

    /** The encoding in which the plan is formulated: the prover's, or else the timetable. */
    Encoding program() {
        return prover().map(prover -> prover.encoding).orElse(Encoding.TIMETABLE);
    }

    /** Whether the prover gets a thread from the start. */
    boolean provesIn(double seconds) {
        return prover().filter(prover -> secondsNeeded(prover) <= seconds).isPresent();
    }

    /** Whether the prover should take over from searches that find no schedule. */
    boolean provesAtLast() {
        return prover().filter(prover -> !searchesSequences() || secondsNeeded(prover) <= HOPELESS_SECONDS)
                .isPresent();
    }

    /** On a shop, the search on slots adds something only where the slots are few enough to prove on. */
    List<Searcher> searchers(double seconds) {
        boolean onSlots = !searchesSequences() || provesIn(seconds) && program() != Encoding.INTERVALS;
        return Arrays.stream(Searcher.values())
                .filter(searcher -> searcher.encoding == Encoding.SEQUENCES || onSlots)
                .filter(searcher -> searcher.encoding != Encoding.TIMETABLE || program() == Encoding.TIMETABLE)
                .filter(searcher -> searcher.encoding != Encoding.SLOTS || program() != Encoding.INTERVALS)
                .filter(searcher -> searcher.method != Method.RELAX || relaxes())
                .filter(searcher -> searcher != Searcher.WEIGHTED_CASES || plan.hasUncertainMarket())
                .filter(searcher -> offers(searcher.method, searcher.encoding))
                .toList();
    }

    /** On a shop, the search on sequences is quicker to a schedule, and HiGHS's presolve to a proof that there is none. */
    boolean relaxes() {
        return allowed.contains(Method.RELAX) && !searchesSequences();
    }

    private boolean searchesSequences() {
        return offers(Method.SEQUENCE, Encoding.SEQUENCES);
    }

    private double secondsNeeded(Prover prover) {
        return needs.computeIfAbsent(
                prover,
                any -> prover.secondsNeeded(
                        plan,
                        Arrays.stream(Searcher.values())
                                .filter(searcher -> searcher.encoding != Encoding.TIMETABLE
                                        && offers(searcher.method, searcher.encoding))
                                .map(searcher -> searcher.encoding)
                                .collect(Collectors.toSet())));
    }

    private boolean offers(Method method, Encoding encoding) {
        return allowed.contains(method) && requireNonNull(holding.get(encoding)).get();
    }
}
