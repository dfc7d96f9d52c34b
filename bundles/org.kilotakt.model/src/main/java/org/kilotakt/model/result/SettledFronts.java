package org.kilotakt.model.result;

import java.util.List;
import org.kilotakt.model.Copyable;

/**
 * What is left of planned fronts under the output that really came.
 *
 * @param fronts for each planned one, the points that keep all rules and that no other of them beats. The last is that of
 *     foresight, which may take any schedule, and so also has the others' points that its own search missed.
 * @param againstForesight for each other front that has points
 */
public record SettledFronts(List<Front> fronts, List<Comparison> againstForesight) implements Copyable<SettledFronts> {
    public SettledFronts {
        fronts = List.copyOf(fronts);
        againstForesight = List.copyOf(againstForesight);
    }
}
