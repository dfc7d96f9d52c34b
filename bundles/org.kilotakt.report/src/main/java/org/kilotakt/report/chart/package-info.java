/** The charts of a result, each defined once for screens and files. */
@NullMarked
package org.kilotakt.report.chart;

import org.jspecify.annotations.NullMarked;
