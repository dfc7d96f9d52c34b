package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Job;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;

/**
 * What the audit found when it replayed a schedule.
 *
 * @param leftOut the optional jobs that do not run, and those that follow them
 * @param fuels the kW of each fuel that machines burn
 */
public record Assessment(
        List<Violation> violations,
        Map<Measure, Double> measures,
        List<BillItem> bill,
        EnergyFlows flows,
        List<Output> outputs,
        List<Completion> jobs,
        List<String> leftOut,
        List<Usage> resources,
        Map<String, Profile> fuels,
        List<EarlyEnd> earlyEnds,
        List<InterruptedChangeover> interruptions)
        implements Copyable<Assessment> {
    public boolean isValid() {
        return violations.isEmpty();
    }

    public double measure(Measure measure) {
        return requireNonNull(measures.get(measure));
    }

    /**
     * @param demanded by demands, offtake and orders; null for a product without any
     * @param stock at the end of each slot; negative for a backlog
     * @param floor the least stock allowed, like {@code ceiling} null where the plan sets none
     * @param floors like {@code ceilings}, the limit in each slot where it varies or was chosen
     * @param sold null for a product that is not for sale
     */
    public record Output(
            String product,
            String unit,
            double made,
            @Nullable Double demanded,
            Profile stock,
            @Nullable Double floor,
            @Nullable Double ceiling,
            @Nullable Profile floors,
            @Nullable Profile ceilings,
            @Nullable Double sold)
            implements Serializable {}

    /** How many of a resource are taken, and how many there are, in each slot. */
    public record Usage(String resource, Profile used, Profile capacity) implements Serializable {}

    /** @param slots from the start of the job's first operation to the end of its last */
    public record Completion(String job, Span slots, double hoursLate) implements Serializable {
        public boolean isLate() {
            return hoursLate > Job.IN_TIME;
        }
    }

    public Set<String> lateJobs() {
        return jobs.stream().filter(Completion::isLate).map(Completion::job).collect(Collectors.toSet());
    }
}
