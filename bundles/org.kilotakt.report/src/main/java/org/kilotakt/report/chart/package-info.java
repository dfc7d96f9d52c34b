/** The charts of plans and results, each defined once for screens and files. */
@NullMarked
package org.kilotakt.report.chart;

import org.jspecify.annotations.NullMarked;
