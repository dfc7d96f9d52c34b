package org.kilotakt.ui.result;

import java.awt.image.BufferedImage;
import java.util.Objects;
import java.util.function.Supplier;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.report.chart.Picture;

/** Shows a chart with its tooltips. The chart is drawn in the background, since a long horizon takes its time. */
final class ChartCanvas {
    private final Canvas canvas;
    private final Display display;
    private final Supplier<JFreeChart> chart;
    private final Job drawing = Job.createSystem("Drawing a chart", (ICoreRunnable) monitor -> draw());
    private volatile Size wanted = new Size(0, 0, 100);
    private @Nullable Picture picture;
    private @Nullable Image image;

    /** @param zoom the screen's scale, in per cent */
    private record Size(int width, int height, int zoom) {}

    ChartCanvas(Composite parent, Supplier<JFreeChart> chart) {
        this.chart = chart;
        canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
        display = canvas.getDisplay();
        canvas.addListener(SWT.Resize, event -> resized());
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.MouseMove, event -> pointAt(event.x, event.y));
        canvas.addListener(SWT.Dispose, event -> {
            drawing.cancel();
            disposeImage();
        });
    }

    Control control() {
        return canvas;
    }

    private void resized() {
        wanted = new Size(canvas.getSize().x, canvas.getSize().y, wanted.zoom());
        drawing.schedule();
    }

    private void draw() {
        Size size = wanted;
        if (size.width() > 0 && size.height() > 0) {
            Picture drawn = new Picture(chart.get(), size.width(), size.height(), size.zoom() / 100.0);
            ImageData pixels = pixelsOf(drawn.image());
            if (!display.isDisposed()) {
                display.asyncExec(() -> show(drawn, pixels, size));
            }
        }
    }

    private void show(Picture drawn, ImageData pixels, Size size) {
        if (canvas.isDisposed()) {
            return;
        }
        disposeImage();
        picture = drawn;
        ImageDataProvider atZoom = zoom -> {
            sharpen(zoom);
            return zoom == size.zoom()
                    ? pixels
                    : pixels.scaledTo(size.width() * zoom / 100, size.height() * zoom / 100);
        };
        image = new Image(display, atZoom);
        canvas.redraw();
    }

    /** SWT tells the scale that it draws at only by asking for an image of it. */
    private void sharpen(int zoom) {
        if (zoom > wanted.zoom()) {
            wanted = new Size(wanted.width(), wanted.height(), zoom);
            drawing.schedule();
        }
    }

    private void paint(GC gc) {
        if (image != null) {
            gc.drawImage(image, 0, 0);
        }
    }

    private void pointAt(int x, int y) {
        String tooltip = picture == null
                ? null
                : picture.tooltipAt(x, y)
                        .map(LegacyActionTools::escapeMnemonics)
                        .orElse(null);
        if (!Objects.equals(tooltip, canvas.getToolTipText())) {
            canvas.setToolTipText(tooltip);
        }
    }

    private void disposeImage() {
        if (image != null) {
            image.dispose();
        }
    }

    private static ImageData pixelsOf(BufferedImage drawn) {
        int width = drawn.getWidth();
        ImageData pixels = new ImageData(width, drawn.getHeight(), 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
        int[] row = new int[width];
        for (int y = 0; y < drawn.getHeight(); y++) {
            drawn.getRGB(0, y, width, 1, row, 0, width);
            pixels.setPixels(0, y, width, row, 0);
        }
        return pixels;
    }
}
