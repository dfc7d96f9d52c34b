package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The round that was chosen for a cycle or for lots, beside the others that were tried.
 *
 * @param units of the amounts of each item
 * @param policies the chosen one first
 * @param curves the objective against the length of a cycle
 */
public record Repetition(
        Round round,
        Map<String, String> units,
        List<Trace> power,
        List<Trace> stocks,
        List<Policy> policies,
        List<Trace> curves)
        implements Serializable {
    public Repetition {
        requireNonNull(round);
        requireNonNull(units);
        power = List.copyOf(power);
        stocks = List.copyOf(stocks);
        policies = List.copyOf(policies);
        curves = List.copyOf(curves);
        if (policies.isEmpty() || power.size() != round.lanes().size()) {
            throw new IllegalArgumentException("a round lacks its policy or its power");
        }
    }

    /** @param value that of the objective */
    public record Policy(String name, Round round, double value, List<BillItem> bill) implements Serializable {
        public Policy {
            requireNonNull(round);
            bill = List.copyOf(bill);
        }
    }
}
