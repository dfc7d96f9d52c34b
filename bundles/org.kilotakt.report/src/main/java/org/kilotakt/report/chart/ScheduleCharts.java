package org.kilotakt.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** A schedule's Gantt chart and curves on one time axis. Each is built at its first use, and kept for panning. */
public final class ScheduleCharts {
    private static final int LEAST_ROW_HEIGHT = 16;
    private static final int AMPLE_ROW_HEIGHT = 40;
    private static final int LEGEND_HEIGHT = 30;
    private static final int AXIS_HEIGHT = 40;
    private static final int LEAST_PANEL_HEIGHT = 76;

    private final Solution solution;
    private final Theme theme;
    private final Map<Panel, JFreeChart> charts = new EnumMap<>(Panel.class);
    private final GanttRows ganttRows;
    private BoardLook look;
    private volatile int rowCount;
    private @Nullable JFreeChart gantt;

    /** @param firstRow the machine on top, where not all fit */
    public record View(Viewport time, int firstRow, List<Panel> panels) {}

    public ScheduleCharts(Solution solution, Theme theme) {
        this.solution = solution;
        this.theme = theme;
        ganttRows = new GanttRows(solution, theme);
        look = BoardLook.usualFor(solution);
        rowCount = ganttRows.under(look).size();
    }

    public synchronized void setLook(BoardLook next) {
        look = next;
        gantt = null;
        rowCount = ganttRows.under(look).size();
    }

    /** The place of a machine's row; negative if it is not shown. */
    public synchronized int rowOf(String machine) {
        return ganttRows.under(look).stream()
                .map(GanttRows.Row::subject)
                .toList()
                .indexOf(new Subject(Subject.Kind.MACHINE, machine));
    }

    /** The rows of the Gantt chart; a resource has one like a machine. */
    public int rowCount() {
        return rowCount;
    }

    /** How many machines have room for their names. */
    public int rowsThatFit(List<Panel> panels, int height) {
        return Math.max(1, Math.min(rowCount(), (ganttHeight(panels, height) - LEGEND_HEIGHT) / LEAST_ROW_HEIGHT));
    }

    public synchronized Picture draw(View view, int width, int height, double scale) {
        return new Picture(bands(view, height), width, scale);
    }

    /** All machines, and all panels that have something to show. */
    synchronized List<Picture.Band> whole() {
        List<Panel> panels = Arrays.stream(Panel.values())
                .filter(panel -> panel.appliesTo(solution))
                .toList();
        int rows = LEGEND_HEIGHT + rowCount() * Math.max(LEAST_ROW_HEIGHT + 2, AMPLE_ROW_HEIGHT - rowCount());
        return bands(
                new View(Viewport.whole(solution.backdrop().timeline().slots()), 0, panels),
                AXIS_HEIGHT + rows + weightOf(panels) * (LEAST_PANEL_HEIGHT + 24));
    }

    private List<Picture.Band> bands(View view, int height) {
        if (gantt == null) {
            gantt = GanttChart.of(solution, ganttRows, look, theme);
        }
        List<Panel> panels = view.panels();
        int rows = rowsThatFit(panels, height);
        int firstRow = Math.max(0, Math.min(view.firstRow(), rowCount() - rows));
        for (int axis = 0; axis < gantt.getXYPlot().getRangeAxisCount(); axis++) {
            gantt.getXYPlot().getRangeAxis(axis).setRange(firstRow - 0.5, firstRow + rows - 0.5);
        }
        List<Picture.Band> bands = new ArrayList<>();
        bands.add(new Picture.Band(gantt, ganttHeight(panels, height)));
        int rest = Math.max(0, height - AXIS_HEIGHT - bands.get(0).height());
        for (Panel panel : panels) {
            bands.add(new Picture.Band(
                    charts.computeIfAbsent(panel, key -> key.chart(solution, theme)),
                    rest * panel.weight / weightOf(panels)));
        }
        int used = bands.stream().mapToInt(Picture.Band::height).sum();
        Picture.Band last = bands.remove(bands.size() - 1);
        bands.add(new Picture.Band(last.chart(), last.height() + height - used));
        for (Picture.Band band : bands) {
            ((TimeAxis) band.chart().getXYPlot().getDomainAxis()).show(view.time(), band.chart() == last.chart());
        }
        return bands;
    }

    private int ganttHeight(List<Panel> panels, int height) {
        int room = Math.max(0, height - AXIS_HEIGHT);
        if (panels.isEmpty()) {
            return room;
        }
        int spare = room - weightOf(panels) * LEAST_PANEL_HEIGHT;
        int share = panels.size() == 1 ? room / 2 : room * 2 / 5;
        int needed = Math.min(share, LEGEND_HEIGHT + 2 * LEAST_ROW_HEIGHT * rowCount());
        return Math.min(LEGEND_HEIGHT + AMPLE_ROW_HEIGHT * rowCount(), Math.max(spare, needed));
    }

    private static int weightOf(List<Panel> panels) {
        return panels.stream().mapToInt(panel -> panel.weight).sum();
    }
}
