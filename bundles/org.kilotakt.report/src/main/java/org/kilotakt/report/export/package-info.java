/** A result as files to hand on: report, workbook, dispatch lists and charts. */
@NullMarked
package org.kilotakt.report.export;

import org.jspecify.annotations.NullMarked;
