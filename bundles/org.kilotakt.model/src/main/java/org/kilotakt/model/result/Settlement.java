package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A schedule, priced under the output that really came.
 *
 * @param violations the rules that it then breaks, such as a limit on purchases
 */
public record Settlement(Map<String, Double> objectives, List<BillItem> bill, List<Violation> violations)
        implements Serializable {
    public Settlement {
        requireNonNull(objectives);
        bill = List.copyOf(bill);
        violations = List.copyOf(violations);
    }
}
