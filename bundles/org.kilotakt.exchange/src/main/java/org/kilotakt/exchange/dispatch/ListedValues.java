package org.kilotakt.exchange.dispatch;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** The numbers that rows give one asset or decision, slot by slot. */
final class ListedValues {
    private final double[] values;
    private final double slotHours;

    ListedValues(Plan plan) {
        values = new double[plan.slots()];
        Arrays.fill(values, Double.NaN);
        slotHours = plan.slotHours();
    }

    void put(DispatchRow row, String name, Span span, double value) throws IOException {
        if (span.slots().anyMatch(slot -> !Double.isNaN(values[slot]))) {
            throw row.fault(DispatchColumn.FROM, "another row of " + name + " covers this time too");
        }
        Arrays.fill(values, span.from(), span.to(), value);
    }

    /** Such as "in the 2 h that are not listed"; empty if the rows cover all slots. */
    Optional<String> gaps() {
        long gaps = Arrays.stream(values).filter(Double::isNaN).count();
        return gaps == 0
                ? Optional.empty()
                : Optional.of("in the " + Numbers.significant(gaps * slotHours, 6) + " h that are not listed");
    }

    Profile filled(IntToDoubleFunction otherwise) {
        return Profile.from(
                values.length, slot -> Double.isNaN(values[slot]) ? otherwise.applyAsDouble(slot) : values[slot]);
    }
}
