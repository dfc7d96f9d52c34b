package org.kilotakt.report.chart;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Subject;

/** What lies under the pointer. */
public record Tooltip(String tooltip, @Nullable Subject subject) {}
