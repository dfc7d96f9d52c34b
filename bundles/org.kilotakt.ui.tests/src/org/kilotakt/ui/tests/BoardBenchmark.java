package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IWorkbenchPartReference;
import org.junit.jupiter.api.Test;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Result;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

/** Prints how soon the board follows a drag, a pan and a search, for each result file in KILOTAKT_RESULTS. docs/testing.md has the command. */
@InWorkbench
class BoardBenchmark {
    private static final int FRAMES = 60;

    @Test
    void dragPanAndSearch() throws IOException {
        for (String name : System.getenv("KILOTAKT_RESULTS").split(File.pathSeparator)) {
            Result result = ResultJson.read(Path.of(name));
            ResultEditor.open(Planner.page(), new ResultInput(Path.of(name), result), true);
            IWorkbenchPartReference editor = Planner.page().getActivePartReference();
            Planner.page().toggleZoom(editor);
            Planner.await("an idle workbench", () -> Job.getJobManager().isIdle());
            Planner.settle();
            System.out.println(
                    Placement.byJob(Objects.requireNonNull(result.runs().get(0).solution())
                                            .schedule())
                                    .values()
                                    .stream()
                                    .mapToInt(List::size)
                                    .sum()
                            + " operations");
            measure(Viewer.charts().get(0));
            Planner.page().toggleZoom(editor);
        }
    }

    private static void measure(Canvas chart) {
        Text search = Planner.visible(Text.class, Viewer.tabs()).get(0);
        time(
                "search",
                chart,
                frame -> search.setText(Integer.toString(frame % 9 + 1)),
                () -> Arrays.hashCode(Viewer.pixelsOf(chart).data));
        search.setText("");
        Viewer.mouse(chart, SWT.MouseVerticalWheel, new Point(150, 200), SWT.NONE, 3);
        Viewer.mouse(chart, SWT.MouseDown, new Point(600, 5), SWT.NONE, 1);
        time(
                "pan",
                chart,
                frame -> Viewer.mouse(chart, SWT.MouseMove, new Point(frame % 2 == 0 ? 560 : 600, 5), SWT.BUTTON1, 0),
                () -> Arrays.hashCode(Viewer.pixelsOf(chart).data));
        Point bar = Viewer.search(chart, ", makes ").orElseGet(() -> Viewer.find(chart, ", operation "));
        Viewer.mouse(chart, SWT.MouseDown, bar, SWT.NONE, 1);
        time(
                "drag",
                chart,
                frame -> Viewer.mouse(chart, SWT.MouseMove, new Point(bar.x + 10 + 7 * frame, bar.y), SWT.BUTTON1, 0),
                () -> Planner.labels(Viewer.tabs()));
        Viewer.key(chart, SWT.ESC);
    }

    /** From the event to the painted picture, which the figures come before. A gesture that changed nothing would have been timed as a fast one. */
    private static void time(String what, Canvas chart, IntConsumer gesture, Supplier<Object> shown) {
        double[] millis = new double[FRAMES];
        Set<Object> seen = new HashSet<>();
        for (int frame = 0; frame < FRAMES; frame++) {
            long begin = System.nanoTime();
            gesture.accept(frame);
            for (int round = 0; round < 2; round++) {
                PanBenchmark.drive(() -> Job.getJobManager().isIdle());
                Planner.settle();
            }
            chart.update();
            millis[frame] = (System.nanoTime() - begin) / 1e6;
            seen.add(shown.get());
        }
        assertTrue(seen.size() > 1, what);
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "  %s: median %.0f ms, 95th percentile %.0f ms%n",
                what,
                millis[FRAMES / 2],
                millis[FRAMES * 95 / 100]);
    }
}
