package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.DerivedMeasure;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.NonlinearTerms;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** Collects what each part of the formulation adds to the measures. */
final class MeasureTerms {
    private final Plan plan;
    private final Program program;
    private final Map<Measure, List<Entry>> entries = Measure.newMap();
    private final Map<List<Object>, Linear> tails = new HashMap<>();
    private final Map<DerivedMeasure.Tail, List<Linear>> outcomes = new ConcurrentHashMap<>();

    /**
     * @param inCase null for an entry that holds in all cases
     * @param isPriced whether it has each case's own price nevertheless
     * @param amount for a case or the expected value, and for a period or the horizon
     */
    private record Entry(
            @Nullable Integer inCase, boolean isPriced, BiFunction<@Nullable Integer, @Nullable Span, Linear> amount) {}

    MeasureTerms(Plan plan, Program program) {
        this.plan = plan;
        this.program = program;
    }

    /** @param amount for a period, or for null, the horizon */
    void add(Measure measure, @Nullable Integer inCase, Function<@Nullable Span, Linear> amount) {
        entries.computeIfAbsent(measure, key -> new ArrayList<>())
                .add(new Entry(inCase, false, (any, period) -> amount.apply(period)));
    }

    /** A quantity in each slot, at a price that may be uncertain. */
    void priced(Measure measure, @Nullable Integer inCase, IntFunction<Linear> quantity, Profile price) {
        if (inCase != null || !price.isUncertain()) {
            Profile own = price.inCase(inCase);
            perSlot(measure, inCase, slot -> quantity.apply(slot).times(own.at(slot)));
            return;
        }
        List<Linear> quantities =
                IntStream.range(0, plan.slots()).mapToObj(quantity).toList();
        entries.computeIfAbsent(measure, key -> new ArrayList<>()).add(new Entry(null, true, (which, period) -> {
            Profile own = price.inCase(which);
            return Linear.sum(
                    Objects.requireNonNullElse(period, new Span(0, plan.slots()))
                            .slots(),
                    slot -> quantities.get(slot).times(own.at(slot)));
        }));
    }

    void perSlot(Measure measure, IntFunction<Linear> amount) {
        perSlot(measure, null, amount);
    }

    void perSlot(Measure measure, @Nullable Integer inCase, IntFunction<Linear> amount) {
        List<Linear> amounts = IntStream.range(0, plan.slots()).mapToObj(amount).toList();
        add(
                measure,
                inCase,
                period -> Linear.sum(period == null ? amounts : amounts.subList(period.from(), period.to())));
    }

    void inSlot(Measure measure, int slot, Linear amount) {
        add(measure, null, period -> period == null || period.contains(slot) ? amount : Linear.ZERO);
    }

    /** For what belongs to no part of the horizon. */
    void once(Measure measure, @Nullable Integer inCase, Linear amount) {
        add(measure, inCase, period -> period == null ? amount : Linear.ZERO);
    }

    Linear expected(Measure measure) {
        return valueOf(measure, null, null);
    }

    Linear of(MeasureSum sum, int inCase, @Nullable Span period) {
        return Linear.sum(sum.factors().entrySet().stream()
                        .map(term -> valueOf(term.getKey(), inCase, period).times(term.getValue())))
                .plus(sum.constant());
    }

    /** A risk's sum in each case, signed so that more is worse. The risk must have been formulated. */
    List<Linear> outcomesOf(DerivedMeasure.Tail tail) {
        return Objects.requireNonNull(outcomes.get(tail));
    }

    private Linear meanOfWorst(DerivedMeasure.Tail tail, @Nullable Span period, RowOrigin origin) {
        List<Linear> byCase = IntStream.range(0, plan.cases().size())
                .mapToObj(each -> of(tail.sum(), each, period).times(tail.sign()))
                .toList();
        if (period == null) {
            outcomes.put(tail, byCase);
        }
        return new NonlinearTerms(program)
                .meanOfHighest(byCase, plan.cases(), tail.share(), origin)
                .times(tail.sign());
    }

    /** Whether the sum can differ between the cases. */
    boolean differs(MeasureSum sum) {
        return sum.factors().keySet().stream()
                .filter(measure -> !(measure instanceof DerivedMeasure.Tail))
                .flatMap(Measure::withSources)
                .flatMap(this::entriesOf)
                .anyMatch(entry -> entry.inCase() != null || entry.isPriced());
    }

    /** @param inCase null for the expected value */
    private Linear valueOf(Measure measure, @Nullable Integer inCase, @Nullable Span period) {
        RowOrigin origin = new RowOrigin(
                measure instanceof DerivedMeasure.Tail ? "risk" : "peak",
                plan.tariff().location());
        if (measure instanceof DerivedMeasure.Tail tail) {
            return tails.computeIfAbsent(Arrays.asList(tail.key(), period), key -> meanOfWorst(tail, period, origin));
        } else if (measure instanceof DerivedMeasure.During during
                && during.isPeak()
                && inCase == null
                && differs(MeasureSum.of(measure))) {
            return Linear.sum(
                    IntStream.range(0, plan.cases().size()),
                    each -> valueOf(measure, each, period).times(plan.cases().get(each)));
        } else if (measure instanceof DerivedMeasure.During during) {
            List<Linear> parts = during.spansIn(period).stream()
                    .map(span -> valueOf(during.whole(), inCase, span))
                    .toList();
            return during.isPeak() ? program.max(parts, origin) : Linear.sum(parts);
        }
        return Linear.sum(entriesOf(measure)
                .filter(entry -> inCase == null || entry.inCase() == null || inCase.equals(entry.inCase()))
                .map(entry -> entry.amount()
                        .apply(inCase, period)
                        .times(
                                inCase != null || entry.inCase() == null
                                        ? 1
                                        : plan.cases().get(entry.inCase()))));
    }

    private Stream<Entry> entriesOf(Measure measure) {
        return measure.parts().stream().flatMap(part -> entries.getOrDefault(part, List.of()).stream());
    }
}
