package org.kilotakt.language.ide;

import java.util.DoubleSummaryStatistics;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** A series or a {@code let} over the horizon: one value for each slot, in {@code unit}.
 *
 * @param reading what a series has taken from its files, in sentences
 */
public record ValueOverTime(String name, String unit, Timeline timeline, Profile values, String reading) {
    private static final int DIGITS = 6;
    private static final int MEAN_DIGITS = 4;

    private DoubleSummaryStatistics range() {
        return values.stream().summaryStatistics();
    }

    public boolean varies() {
        return range().getMin() < range().getMax();
    }

    public String summary() {
        DoubleSummaryStatistics range = range();
        return varies()
                ? "From " + Numbers.significant(range.getMin(), DIGITS) + " to " + quantity(range.getMax()) + ", mean "
                        + quantity(range.getAverage(), MEAN_DIGITS) + ", over " + timeline.slots() + " slots"
                : "= " + quantity(range.getMin());
    }

    public String quantity(double value) {
        return quantity(value, DIGITS);
    }

    private String quantity(double value, int digits) {
        return (Numbers.significant(value, digits) + " " + unit).strip();
    }
}
