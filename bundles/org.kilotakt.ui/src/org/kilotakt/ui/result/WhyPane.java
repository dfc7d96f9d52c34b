package org.kilotakt.ui.result;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.kilotakt.api.Board;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.Explanations;
import org.kilotakt.report.ReportTable;

/** Beside the board: why the selected order ends when it does, or else who causes the peak. */
final class WhyPane {
    private static final String HELP =
            "Click a bar to see why its order ends when it does. Drag it to see what that costs; the drop writes a pin into the plan. A right click has more.";
    private static final int MOST_CAUSES = 6;

    private final StyledText text;
    private int latest;

    WhyPane(Composite parent) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
        text.setMargins(10, 8, 8, 8);
        text.setAlwaysShowScrollBars(false);
        text.setCaret(null);
    }

    void showPeak(Solution solution) {
        latest++;
        ReportTable peak = Explanations.peak(solution);
        show(List.of(
                peak.title(),
                peak.rows().stream()
                                .limit(MOST_CAUSES)
                                .map(ReportTable.Row::cells)
                                .map(cells -> cells.get(2).text() + "  "
                                        + cells.get(0).text()
                                        + (cells.get(1).text().isEmpty()
                                                ? ""
                                                : " (" + cells.get(1).text() + ")"))
                                .collect(Collectors.joining("\n"))
                        + (peak.rows().size() > MOST_CAUSES ? "\nand others" : ""),
                HELP));
    }

    void explain(String order, Board board) {
        int turn = ++latest;
        Display display = text.getDisplay();
        Job.createSystem("Explaining an order", (ICoreRunnable) monitor -> {
                    List<String> lines = linesFor(order, board);
                    if (!display.isDisposed()) {
                        display.asyncExec(() -> {
                            if (turn == latest && !text.isDisposed()) {
                                show(lines);
                            }
                        });
                    }
                })
                .schedule();
    }

    private static List<String> linesFor(String order, Board board) {
        try {
            return Explanations.of(board.holdupOf(order), board.solution());
        } catch (UsageException e) {
            return List.of(order, "The plan no longer has this order.");
        }
    }

    private void show(List<String> paragraphs) {
        text.setText(String.join("\n\n", paragraphs));
        text.setStyleRange(new StyleRange(0, paragraphs.get(0).length(), null, null, SWT.BOLD));
    }
}
