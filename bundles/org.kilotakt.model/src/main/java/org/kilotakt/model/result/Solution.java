package org.kilotakt.model.result;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;

/**
 * A schedule that passed the audit.
 *
 * @param objectives the value of each of the plan's objectives
 * @param backdrop of the plan that it was made for; the runs of a comparison or sweep have different ones
 */
public record Solution(Schedule schedule, Assessment assessment, Map<String, Double> objectives, Backdrop backdrop)
        implements Serializable {
    public double objective(String name) {
        return requireNonNull(objectives.get(name), name);
    }
}
