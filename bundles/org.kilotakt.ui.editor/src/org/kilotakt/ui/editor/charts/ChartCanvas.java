package org.kilotakt.ui.editor.charts;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageDataProvider;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.chart.Picture;
import org.kilotakt.report.chart.Theme;
import org.kilotakt.report.chart.Tooltip;

/** Shows a picture with its tooltips. It is drawn in the background, and a newer request replaces one that waits. */
public final class ChartCanvas {
    private static final int TOOLTIP_MILLIS = 100;

    private final Runnable dropTooltip = this::dropTooltip;
    private final Canvas canvas;
    private final Display display;
    private final Theme theme;
    private final Job drawing = Job.createSystem("Drawing a chart", (ICoreRunnable) monitor -> draw());
    private volatile Size wanted = new Size(0, 0, 100);
    private volatile @Nullable Painter painter;
    private @Nullable Picture picture;
    private @Nullable Image image;

    /** Is called on another thread. */
    public interface Painter {
        Picture draw(int width, int height, double scale);
    }

    /** @param zoom the screen's scale, in per cent */
    private record Size(int width, int height, int zoom) {}

    public ChartCanvas(Composite parent, int style) {
        canvas = new Canvas(parent, style | SWT.DOUBLE_BUFFERED);
        display = canvas.getDisplay();
        Color paper = parent.getShell().getBackground();
        theme = Theme.on(paper.getRed(), paper.getGreen(), paper.getBlue());
        drawing.setPriority(Job.INTERACTIVE);
        canvas.addListener(SWT.Resize, event -> resized());
        canvas.addListener(SWT.Paint, event -> paint(event.gc));
        canvas.addListener(SWT.MouseMove, this::point);
        canvas.addListener(SWT.Dispose, event -> {
            drawing.cancel();
            disposeImage();
        });
    }

    public Canvas control() {
        return canvas;
    }

    public Theme theme() {
        return theme;
    }

    public void show(Painter next) {
        painter = next;
        drawing.schedule();
    }

    public void clear() {
        painter = null;
        picture = null;
        disposeImage();
        canvas.setToolTipText(null);
        canvas.redraw();
    }

    /** The one on the screen. */
    public Optional<Picture> picture() {
        return Optional.ofNullable(picture);
    }

    /** @param gesture an SWT mouse event type */
    public void onSubject(int gesture, Consumer<Subject> action) {
        canvas.addListener(gesture, event -> {
            if (event.button == 1) {
                picture()
                        .flatMap(shown -> shown.hitAt(event.x, event.y))
                        .map(Tooltip::subject)
                        .ifPresent(action);
            }
        });
    }

    private void resized() {
        wanted = new Size(canvas.getClientArea().width, canvas.getClientArea().height, wanted.zoom());
        drawing.schedule();
    }

    private void draw() {
        Size size = wanted;
        Painter current = painter;
        if (current != null && size.width() > 0 && size.height() > 0) {
            Picture drawn = current.draw(size.width(), size.height(), size.zoom() / 100.0);
            ImageData pixels = pixelsOf(drawn.image());
            if (!display.isDisposed()) {
                display.asyncExec(() -> display(drawn, pixels, size));
            }
        }
    }

    private void display(Picture drawn, ImageData pixels, Size size) {
        if (canvas.isDisposed() || painter == null) {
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

    private void point(Event pointer) {
        String tooltip = picture()
                .filter(shown -> (pointer.stateMask & SWT.BUTTON1) == 0)
                .flatMap(shown -> shown.tooltipAt(pointer.x, pointer.y))
                .map(LegacyActionTools::escapeMnemonics)
                .orElse(null);
        if (!Objects.equals(tooltip, canvas.getToolTipText())) {
            canvas.setToolTipText(tooltip);
            display.timerExec(TOOLTIP_MILLIS, dropTooltip);
        }
    }

    /** GTK keeps a tooltip for the whole window, and would show it over other pages. No event says that a page is hidden. */
    private void dropTooltip() {
        if (!canvas.isDisposed() && canvas.getToolTipText() != null) {
            if (canvas.isVisible() && display.getCursorControl() == canvas) {
                display.timerExec(TOOLTIP_MILLIS, dropTooltip);
            } else {
                canvas.setToolTipText(null);
            }
        }
    }

    private void disposeImage() {
        if (image != null) {
            image.dispose();
            image = null;
        }
    }

    /** In the byte order that the screen has, so that SWT need not convert each pixel. */
    private static ImageData pixelsOf(BufferedImage drawn) {
        int[] colours = ((DataBufferInt) drawn.getRaster().getDataBuffer()).getData();
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * colours.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(colours);
        return new ImageData(
                drawn.getWidth(),
                drawn.getHeight(),
                Integer.SIZE,
                new PaletteData(0xFF00, 0xFF0000, 0xFF000000),
                Integer.BYTES,
                bytes.array());
    }
}
