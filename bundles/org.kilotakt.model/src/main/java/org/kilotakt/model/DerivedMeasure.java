package org.kilotakt.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A measure that a goal forms in its own words. Within one plan, its key tells it from all others. */
public sealed interface DerivedMeasure extends Measure {
    /** The measures that it is formed from. */
    default Collection<Measure> sources() {
        return List.of();
    }

    @Override
    default int index() {
        return ALL.size();
    }

    @Override
    default boolean isPartOfTotalCost() {
        return false;
    }

    @Override
    default List<Measure> parts() {
        return List.of(this);
    }

    /** What machines and generators add to a product's stock. */
    record Made(String product, String unit) implements DerivedMeasure {
        @Override
        public String key() {
            return "output of " + product;
        }

        @Override
        public Kind kind() {
            return Kind.OUTPUT;
        }
    }

    /** The part of a measure that arises in a window. */
    record During(Measure whole, Window window) implements DerivedMeasure {
        @Override
        public Collection<Measure> sources() {
            return List.of(whole);
        }

        @Override
        public String key() {
            return whole.key() + " during " + window.name();
        }

        @Override
        public Kind kind() {
            return whole.kind();
        }

        /** @param period null for the horizon */
        public List<Span> spansIn(@Nullable Span period) {
            List<Span> spans = new ArrayList<>();
            int end = period == null ? window.slots().size() : period.to();
            for (int from = window.nextInside(period == null ? 0 : period.from());
                    from < end;
                    from = window.nextInside(window.nextOutside(from))) {
                spans.add(new Span(from, Math.min(end, window.nextOutside(from))));
            }
            return spans;
        }

        /** Whether it is the highest over its spans, and not their sum. */
        public boolean isPeak() {
            return Measure.restsOn(whole, PEAK_POWER);
        }
    }

    /**
     * The mean of a sum over its worst cases: the conditional value at risk.
     *
     * @param share the probability of those cases; 0 for the worst one alone
     * @param lowIsBad whether the worst cases are those in which the sum is lowest
     */
    record Tail(String key, MeasureSum sum, double share, boolean lowIsBad, Kind kind, String unit)
            implements DerivedMeasure {
        @Override
        public Collection<Measure> sources() {
            return sum.factors().keySet();
        }

        /** The factor that makes the worst cases the highest. */
        public double sign() {
            return lowIsBad ? -1 : 1;
        }
    }

    /** One that a result file names. The file has its value and its unit, but not how it was formed. */
    record Stored(String key) implements DerivedMeasure {
        @Override
        public Kind kind() {
            return Kind.COUNT;
        }
    }
}
