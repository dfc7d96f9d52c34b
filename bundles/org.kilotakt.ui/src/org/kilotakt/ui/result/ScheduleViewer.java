package org.kilotakt.ui.result;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.ScrollBar;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.chart.BoardLook;
import org.kilotakt.report.chart.Panel;
import org.kilotakt.report.chart.ScheduleCharts;
import org.kilotakt.report.chart.Viewport;
import org.kilotakt.ui.editor.charts.ChartCanvas;
import org.kilotakt.ui.widgets.PlainLabels;

/** A Gantt chart and its curves, to zoom and pan. Another schedule of the same length keeps the stretch of time. */
public final class ScheduleViewer {
    private static final double ZOOM_STEP = 1.5;
    private static final double PAN_STEP = 0.2;
    private static final int ROWS_PER_NOTCH = 3;

    private final Composite area;
    private final Composite tools;
    private final Label nothing;
    private final ChartCanvas canvas;
    private final ScrollBar rows;
    private final Map<Panel, Button> switches = new EnumMap<>(Panel.class);
    private @Nullable ScheduleCharts charts;
    private Viewport time = Viewport.whole(1);
    private int grabbedAt;
    private @Nullable BoardLook look;
    private Predicate<Event> taken = any -> false;

    /**
     * @param panels those that are switched on at first
     * @param goTo is given what the planner double-clicks
     */
    public ScheduleViewer(Composite parent, Set<Panel> panels, Consumer<Subject> goTo) {
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        tools = new Composite(area, SWT.NONE);
        RowLayoutFactory.fillDefaults().center(true).margins(6, 2).spacing(6).applyTo(tools);
        GridDataFactory.fillDefaults().grab(true, false).hint(1, SWT.DEFAULT).applyTo(tools);
        nothing = PlainLabels.line(area, "");
        canvas = new ChartCanvas(area, SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(canvas.control());
        rows = canvas.control().getVerticalBar();
        rows.setVisible(false);
        // A scroll bar that fades away would leave no sign that there are more machines.
        canvas.control().setScrollbarsMode(SWT.NONE);
        addTools(panels);
        canvas.onSubject(SWT.MouseDoubleClick, goTo);
        Canvas control = canvas.control();
        control.addListener(SWT.MouseDown, event -> {
            grabbedAt = event.x;
            control.setFocus();
        });
        control.addListener(SWT.MouseMove, event -> {
            if (!taken.test(event)) {
                drag(event);
            }
        });
        control.addListener(SWT.MouseVerticalWheel, this::turn);
        control.addListener(
                SWT.MouseHorizontalWheel, event -> setViewport(time.panned(-Integer.signum(event.count) * PAN_STEP)));
        control.addListener(SWT.KeyDown, event -> {
            if (!taken.test(event)) {
                press(event);
            }
        });
        control.addListener(
                SWT.Traverse,
                event -> event.doit |= event.detail == SWT.TRAVERSE_TAB_NEXT
                        || event.detail == SWT.TRAVERSE_TAB_PREVIOUS
                        || event.detail == SWT.TRAVERSE_MNEMONIC);
        control.addListener(SWT.Resize, event -> redraw());
        rows.addListener(SWT.Selection, event -> redraw());
    }

    public Control control() {
        return area;
    }

    /** @param otherwise what to say if there is no solution */
    public void show(@Nullable Solution solution, String otherwise) {
        PlainLabels.set(nothing, "\n  " + otherwise);
        PlainLabels.show(nothing, solution == null);
        PlainLabels.show(tools, solution != null);
        PlainLabels.show(canvas.control(), solution != null);
        if (solution != null) {
            charts = new ScheduleCharts(solution, canvas.theme());
            Optional.ofNullable(look).ifPresent(charts::setLook);
            switches.forEach((panel, button) -> {
                button.setVisible(panel.appliesTo(solution));
                ((RowData) button.getLayoutData()).exclude = !button.getVisible();
            });
            tools.layout();
            int slots = solution.backdrop().timeline().slots();
            setViewport(slots == time.slots() ? time : Viewport.whole(slots));
        }
    }

    ChartCanvas canvas() {
        return canvas;
    }

    /** The row of buttons, to which a board adds its own. */
    Composite tools() {
        return tools;
    }

    /** @param handler sees keys and the mouse's moves first, and returns true for those that it has used */
    void intercept(Predicate<Event> handler) {
        taken = handler;
    }

    void setLook(BoardLook next) {
        look = next;
        Optional.ofNullable(charts).ifPresent(shown -> shown.setLook(next));
        redraw();
    }

    /** In slots. */
    double timeAt(int x) {
        return time.from() + shareAt(x) * time.length();
    }

    /** Zooms to a stretch of time, and scrolls to a machine. */
    void reveal(double from, double to, String machine) {
        double margin = Math.max(1, (to - from) / 10);
        int row = charts == null ? -1 : charts.rowOf(machine);
        if (row >= 0 && (row < rows.getSelection() || row >= rows.getSelection() + rows.getThumb())) {
            rows.setSelection(Math.max(0, row - rows.getThumb() / 2));
        }
        setViewport(new Viewport(from - margin, to - from + 2 * margin, time.slots()));
    }

    private void addTools(Set<Panel> panels) {
        addTool("+", "Zoom in (wheel or +). Drag the chart to pan.", () -> time.zoomed(ZOOM_STEP, 0.5));
        addTool("−", "Zoom out (wheel or -)", () -> time.zoomed(1 / ZOOM_STEP, 0.5));
        addTool("Fit", "Show the whole horizon (Home)", () -> Viewport.whole(time.slots()));
        for (Panel panel : Panel.values()) {
            Button button = new Button(tools, SWT.CHECK);
            button.setText(panel.label());
            button.setSelection(panels.contains(panel));
            button.setLayoutData(new RowData());
            button.addListener(SWT.Selection, event -> redraw());
            switches.put(panel, button);
        }
    }

    private void addTool(String label, String tooltip, Supplier<Viewport> next) {
        Button item = new Button(tools, SWT.PUSH);
        item.setText(label);
        item.setToolTipText(tooltip);
        item.addListener(SWT.Selection, event -> setViewport(next.get()));
    }

    private void drag(Event event) {
        if ((event.stateMask & SWT.BUTTON1) != 0) {
            setViewport(time.panned(shareAt(grabbedAt) - shareAt(event.x)));
            grabbedAt = event.x;
        }
    }

    private void turn(Event event) {
        event.doit = false;
        int notches = Integer.signum(event.count);
        if (shareAt(event.x) < 0) {
            scroll(-notches * ROWS_PER_NOTCH);
        } else if ((event.stateMask & SWT.SHIFT) != 0) {
            setViewport(time.panned(-notches * PAN_STEP));
        } else {
            setViewport(time.zoomed(Math.pow(ZOOM_STEP, notches / 2.0), shareAt(event.x)));
        }
    }

    private void press(Event event) {
        switch (event.character == 0 ? event.keyCode : event.character) {
            case '+', '=' -> setViewport(time.zoomed(ZOOM_STEP, 0.5));
            case '-' -> setViewport(time.zoomed(1 / ZOOM_STEP, 0.5));
            case SWT.ARROW_LEFT -> setViewport(time.panned(-PAN_STEP));
            case SWT.ARROW_RIGHT -> setViewport(time.panned(PAN_STEP));
            case SWT.ARROW_UP -> scroll(-1);
            case SWT.ARROW_DOWN -> scroll(1);
            case SWT.HOME -> setViewport(Viewport.whole(time.slots()));
            default -> {
                return;
            }
        }
        event.doit = false;
    }

    private double shareAt(int x) {
        return canvas.picture().map(picture -> picture.shareAt(x)).orElse(0.5);
    }

    private void scroll(int machines) {
        rows.setSelection(Math.max(0, rows.getSelection() + machines));
        redraw();
    }

    private void setViewport(Viewport next) {
        time = next;
        redraw();
    }

    private void redraw() {
        ScheduleCharts shown = charts;
        if (shown == null) {
            return;
        }
        List<Panel> panels = switches.entrySet().stream()
                .filter(each -> each.getValue().getVisible() && each.getValue().getSelection())
                .map(Map.Entry::getKey)
                .toList();
        int height = canvas.control().getClientArea().height;
        int fitting = shown.rowsThatFit(panels, height);
        rows.setValues(rows.getSelection(), 0, Math.max(1, shown.rowCount()), fitting, 1, fitting);
        rows.setVisible(height > 0 && fitting < shown.rowCount());
        ScheduleCharts.View view = new ScheduleCharts.View(time, rows.getSelection(), panels);
        canvas.show((across, down, scale) -> shown.draw(view, across, down, scale));
    }
}
