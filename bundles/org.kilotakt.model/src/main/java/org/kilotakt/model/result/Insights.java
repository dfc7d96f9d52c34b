package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;

/**
 * What a study finds beyond its single runs.
 *
 * @param fronts one for a Pareto study, two for a comparison, three as they were planned for settling
 * @param comparison in settling, of the first two fronts as settled
 * @param priceAndCarbon how they move together, over the horizon and in each window
 */
public record Insights(
        @Nullable Weighing weighing,
        List<Front> fronts,
        @Nullable Comparison comparison,
        List<Correlation> priceAndCarbon,
        @Nullable SweepTable sweep,
        @Nullable SettledFronts settled)
        implements Copyable<Insights> {
    public static final Insights NONE = new Insights(null, List.of(), null, List.of(), null);

    public Insights(
            @Nullable Weighing weighing,
            List<Front> fronts,
            @Nullable Comparison comparison,
            List<Correlation> priceAndCarbon,
            @Nullable SweepTable sweep) {
        this(weighing, fronts, comparison, priceAndCarbon, sweep, null);
    }

    public static Insights of(SweepTable sweep) {
        return new Insights(null, List.of(), null, List.of(), sweep);
    }

    /** @param value Pearson's coefficient; null where one side does not vary */
    public record Correlation(String over, @Nullable Double value) implements Serializable {}
}
