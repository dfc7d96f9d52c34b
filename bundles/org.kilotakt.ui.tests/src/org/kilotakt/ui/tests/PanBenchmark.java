package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPartReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

/** Prints the time from a drag to its picture on the screen. Its name keeps it out of the tests; docs/testing.md says how to run it. */
@InWorkbench
class PanBenchmark {
    private static final int FRAMES = 100;

    @Test
    void fiftyMachinesByTwoThousandSlots(@TempDir Path folder) {
        ResultEditor.open(
                Planner.page(),
                new ResultInput(folder.resolve("plant.result.json"), LargePlant.result(50, 2000)),
                true);
        IWorkbenchPartReference editor = Planner.page().getActivePartReference();
        Planner.page().toggleZoom(editor);
        Planner.settle();
        Canvas chart = Viewer.charts().get(0);
        Viewer.mouse(chart, SWT.MouseVerticalWheel, Viewer.find(chart, "machine_1: "), SWT.NONE, 3);
        measure(chart, "with all curves");
        Planner.visible(Button.class, Viewer.tabs()).forEach(curve -> {
            curve.setSelection(false);
            Viewer.press(curve);
        });
        measure(chart, "Gantt chart alone");
        Planner.page().toggleZoom(editor);
    }

    private static void measure(Canvas chart, String what) {
        AtomicInteger painted = new AtomicInteger();
        chart.addListener(SWT.Paint, event -> painted.incrementAndGet());
        Planner.await("an idle workbench", () -> Job.getJobManager().isIdle());
        Planner.settle();
        Viewer.mouse(chart, SWT.MouseDown, new Point(600, 100), SWT.NONE, 1);
        List<Integer> pictures = new ArrayList<>();
        double[] millis = new double[FRAMES];
        for (int frame = 0; frame < FRAMES; frame++) {
            long begin = System.nanoTime();
            Viewer.mouse(chart, SWT.MouseMove, new Point(frame % 2 == 0 ? 560 : 600, 100), SWT.BUTTON1, 0);
            // A paint that comes before the drawing has ended shows the old picture.
            drive(() -> Job.getJobManager().isIdle());
            int before = painted.get();
            chart.redraw();
            drive(() -> painted.get() > before);
            millis[frame] = (System.nanoTime() - begin) / 1e6;
            if (frame >= FRAMES - 4) {
                pictures.add(Arrays.hashCode(Viewer.pixelsOf(chart).data));
            }
        }
        Arrays.sort(millis);
        // A drag that moved nothing would have been timed as a fast one.
        assertEquals(2, Set.copyOf(pictures).size());
        System.out.printf(
                Locale.ROOT,
                "Pan, %s, %d rows in %d x %d pixels: median %.0f ms, 95th percentile %.0f ms%n",
                what,
                chart.getVerticalBar().getThumb(),
                chart.getSize().x,
                chart.getSize().y,
                millis[FRAMES / 2],
                millis[FRAMES * 95 / 100]);
    }

    static void drive(BooleanSupplier done) {
        while (!done.getAsBoolean()) {
            if (!Display.getCurrent().readAndDispatch()) {
                LockSupport.parkNanos(200_000);
            }
        }
    }
}
