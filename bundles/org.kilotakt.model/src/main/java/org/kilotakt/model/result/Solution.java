package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.Map;

/**
 * A schedule that passed the audit.
 *
 * @param objectives the value of each of the plan's objectives
 */
public record Solution(Schedule schedule, Assessment assessment, Map<String, Double> objectives)
        implements Serializable {}
