package org.kilotakt.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Stage;
import org.kilotakt.report.ProgressLine;

/** One line that updates itself on a terminal; elsewhere a new line now and then. */
final class ProgressPrinter implements Consumer<Progress> {
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(2);
    /** A longer line would wrap on a narrow terminal, and then not be overwritten. */
    private static final int WIDEST = 79;

    private final PrintWriter err;
    private final boolean terminal = System.console() != null;
    private Duration due = Duration.ZERO;
    private List<Stage> shown = List.of();

    ProgressPrinter(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void accept(Progress progress) {
        String line = ProgressLine.of(progress);
        if (terminal) {
            int spare = line.length() - WIDEST;
            err.printf(
                    "\r%-" + WIDEST + "s",
                    spare > 0 ? line.substring(0, 20) + "..." + line.substring(23 + spare) : line);
        } else if (progress.elapsed().compareTo(due) >= 0
                && !progress.run().stages().equals(shown)) {
            err.println(line);
            due = progress.elapsed().plus(BETWEEN_LINES);
            shown = progress.run().stages();
        }
    }

    synchronized void clear() {
        if (terminal) {
            err.printf("\r%" + WIDEST + "s\r", "");
        }
    }
}
