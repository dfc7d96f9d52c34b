package org.kilotakt.solver;

import java.util.Map;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Schedule;

/** @param claimed the measures as the formulation sees them, for the audit to confirm */
public record Candidate(Schedule schedule, Map<Measure, Double> claimed) {}
