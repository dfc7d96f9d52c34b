package org.kilotakt.ui.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Widget;
import org.kilotakt.ui.files.Opener;

/** What a planner does in a result's tab, and what they see there. */
final class Viewer {
    /** The first product or front, and the second. */
    static final RGB BLUE = new RGB(0x00, 0x72, 0xB2);

    static final RGB ORANGE = new RGB(0xE6, 0x9F, 0x00);
    static final RGB PURCHASES = new RGB(0x8F, 0xB8, 0xDE);

    private static final int STATUS_LINE_HEIGHT = 60;

    private Viewer() {}

    /** Opens one of the result files that the API keeps from earlier releases. */
    static void openStored(String study, Path folder) throws IOException {
        Path stored = Path.of(
                System.getProperty("kilotakt.root"),
                "bundles/org.kilotakt.tests/src/test/resources/stored/format-1-" + study + ".json");
        Opener.open(Planner.page(), Files.copy(stored, folder.resolve("week.result.json")));
        Planner.settle();
    }

    static CTabFolder tabs() {
        return Planner.visible(CTabFolder.class, Planner.window()).stream()
                .filter(tabs -> Arrays.stream(tabs.getItems())
                        .anyMatch(tab -> titleOf(tab).equals("Summary")))
                .findFirst()
                .orElseThrow();
    }

    static String pageTitle() {
        return titleOf(tabs().getSelection());
    }

    static Control turnTo(String title) {
        CTabItem tab = Arrays.stream(tabs().getItems())
                .filter(each -> titleOf(each).equals(title))
                .findFirst()
                .orElseThrow();
        tabs().setSelection(tab);
        Event event = new Event();
        event.item = tab;
        tabs().notifyListeners(SWT.Selection, event);
        Planner.settle();
        return tab.getControl();
    }

    static boolean reads(String text) {
        return Planner.labels(Planner.window()).contains(text);
    }

    static Table table(String firstHeader) {
        return Planner.visible(Table.class, Planner.window()).stream()
                .filter(table -> table.getColumnCount() > 0
                        && table.getColumn(0).getText().equals(firstHeader))
                .findFirst()
                .orElseThrow();
    }

    static List<String> column(Table table, int index) {
        return Arrays.stream(table.getItems()).map(item -> item.getText(index)).toList();
    }

    static void click(Table table, int row, int gesture) {
        Event event = new Event();
        event.item = table.getItem(row);
        table.setSelection(row);
        table.notifyListeners(gesture, event);
    }

    static void press(Widget widget) {
        widget.notifyListeners(SWT.Selection, new Event());
    }

    /** Those of the editor in front, in the order of their creation. */
    static List<Canvas> charts() {
        return Planner.visible(Canvas.class, Planner.window()).stream()
                .filter(canvas -> canvas.getClass() == Canvas.class && canvas.getSize().y > STATUS_LINE_HEIGHT)
                .toList();
    }

    static void mouse(Canvas chart, int gesture, Point at, int held, int notches) {
        Event event = new Event();
        event.x = at.x;
        event.y = at.y;
        event.button = 1;
        event.stateMask = held;
        event.count = notches;
        chart.notifyListeners(gesture, event);
    }

    static void key(Canvas chart, int code) {
        Event event = new Event();
        event.keyCode = code;
        chart.notifyListeners(SWT.KeyDown, event);
    }

    static String tooltipAt(Canvas chart, Point at) {
        mouse(chart, SWT.MouseMove, at, SWT.NONE, 0);
        return Objects.requireNonNullElse(chart.getToolTipText(), "");
    }

    static Optional<Point> search(Canvas chart, String tooltip) {
        Point size = chart.getSize();
        for (int y = 0; y < size.y; y += 8) {
            for (int x = 0; x < size.x; x += 16) {
                if (tooltipAt(chart, new Point(x, y)).contains(tooltip)) {
                    return Optional.of(new Point(x, y));
                }
            }
        }
        return Optional.empty();
    }

    /** Moves the pointer over the chart until a tooltip reads so. */
    static Point find(Canvas chart, String tooltip) {
        Planner.await("a tooltip with " + tooltip, () -> search(chart, tooltip).isPresent());
        return search(chart, tooltip).orElseThrow();
    }

    static ImageData pixelsOf(Canvas canvas) {
        Image shot = new Image(canvas.getDisplay(), canvas.getSize().x, canvas.getSize().y);
        GC gc = new GC(canvas);
        gc.copyArea(shot, 0, 0);
        gc.dispose();
        ImageData pixels = shot.getImageData();
        shot.dispose();
        return pixels;
    }

    /** Whether the colour lies on the screen below the legend. */
    static boolean shows(Canvas canvas, RGB colour) {
        Point size = canvas.getSize();
        if (size.x == 0 || size.y == 0) {
            return false;
        }
        ImageData pixels = pixelsOf(canvas);
        int legendHeight = 30;
        return IntStream.range(legendHeight * size.x, size.y * size.x)
                .anyMatch(at -> pixels.palette
                        .getRGB(pixels.getPixel(at % size.x, at / size.x))
                        .equals(colour));
    }

    private static String titleOf(CTabItem tab) {
        return tab.getText().replace("&", "");
    }
}
