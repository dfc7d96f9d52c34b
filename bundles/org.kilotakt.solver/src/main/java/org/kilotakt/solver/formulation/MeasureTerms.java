package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.solver.program.Linear;

/** Collects what each part of the formulation adds to the measures. */
final class MeasureTerms {
    private final Plan plan;
    private final Map<Measure, List<Entry>> entries = Measure.newMap();

    /** @param inCase null for an entry that holds in all cases */
    private record Entry(@Nullable Integer inCase, Function<@Nullable Span, Linear> amount) {}

    MeasureTerms(Plan plan) {
        this.plan = plan;
    }

    /** @param amount for a period, or for null, the horizon */
    void add(Measure measure, @Nullable Integer inCase, Function<@Nullable Span, Linear> amount) {
        entries.computeIfAbsent(measure, key -> new ArrayList<>()).add(new Entry(inCase, amount));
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
        return Linear.sum(entriesOf(measure)
                .map(entry -> entry.amount()
                        .apply(null)
                        .times(entry.inCase() == null ? 1 : plan.cases().get(entry.inCase()))));
    }

    Linear of(MeasureSum sum, int inCase, @Nullable Span period) {
        return Linear.sum(sum.factors().entrySet().stream()
                        .flatMap(term -> entriesOf(term.getKey())
                                .filter(entry -> entry.inCase() == null || entry.inCase() == inCase)
                                .map(entry -> entry.amount().apply(period).times(term.getValue()))))
                .plus(sum.constant());
    }

    private Stream<Entry> entriesOf(Measure measure) {
        return measure.parts().stream().flatMap(part -> entries.getOrDefault(part, List.of()).stream());
    }
}
