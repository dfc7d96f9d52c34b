package org.kilotakt.model.result;

import java.util.List;
import java.util.Map;
import org.kilotakt.model.Measure;

/**
 * What the audit found when it replayed a round. Costs, energy and emissions are per hour.
 *
 * @param power of each machine over one round, like {@code stocks} of each item or stage
 */
public record Costing(
        List<Violation> violations,
        Map<Measure, Double> measures,
        List<BillItem> bill,
        List<Trace> power,
        List<Trace> stocks) {}
