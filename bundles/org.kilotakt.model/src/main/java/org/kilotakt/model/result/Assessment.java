package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/** What the audit found when it replayed a schedule. */
public record Assessment(
        List<Violation> violations,
        Map<Measure, Double> measures,
        List<BillItem> bill,
        EnergyFlows flows,
        List<Output> outputs,
        List<Completion> jobs)
        implements Serializable {
    public boolean isValid() {
        return violations.isEmpty();
    }

    public double measure(Measure measure) {
        return requireNonNull(measures.get(measure));
    }

    /**
     * @param demanded null for a product without a demand
     * @param stock at the end of each slot; negative for a backlog
     */
    public record Output(
            String product,
            String unit,
            double made,
            @Nullable Double demanded,
            Profile stock) implements Serializable {}

    /** @param slots from the start of the job's first operation to the end of its last */
    public record Completion(String job, Span slots, double hoursLate) implements Serializable {}
}
