package org.kilotakt.ui.result;

import java.util.function.Consumer;
import org.eclipse.swt.widgets.Control;
import org.kilotakt.model.result.Run;

/** A tab of the result editor. */
record Page(Control control, Consumer<Run> show) {
    static final String NO_SCHEDULE = "This run has no schedule.";
}
