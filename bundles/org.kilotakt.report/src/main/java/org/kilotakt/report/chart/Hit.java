package org.kilotakt.report.chart;

import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Subject;

/** What lies under the pointer. */
public record Hit(String tooltip, @Nullable Subject subject) {}
