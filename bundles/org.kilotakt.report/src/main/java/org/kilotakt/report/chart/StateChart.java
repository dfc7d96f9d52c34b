package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.kilotakt.model.result.Subject;

/**
 * A machine's state graph. The states stand in a row, with arrows forward above it and arrows back below, so that no
 * arrow crosses a state.
 */
public record StateChart(String machine, List<State> states, List<Arrow> arrows) {
    /** @param facts such as its power and duration */
    public record State(
            String name, List<String> facts, boolean produces, boolean initial, boolean last, boolean reachable) {}

    /** Between two positions in the list of states. */
    public record Arrow(int from, int to) {}

    /** @param stressed the state whose ways out stand out; empty for none */
    public JFreeChart draw(String stressed, Theme theme) {
        XYPlot plot = new TooltipPlot(this::probe);
        plot.setDomainAxis(hiddenAxis());
        plot.setRangeAxis(hiddenAxis());
        plot.setRenderer(new XYLineAndShapeRenderer());
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        plot.setOutlineVisible(false);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.addAnnotation(new StatePainter(this, stressed, theme));
        return ChartStyle.of(plot, legend(theme), theme);
    }

    private LegendItemCollection legend(Theme theme) {
        LegendItemCollection legend = new LegendItemCollection();
        if (states.stream().anyMatch(State::initial)) {
            legend.add(new LegendItem("initial", null, null, null, new Ellipse2D.Double(-4, -4, 8, 8), theme.ink));
        }
        if (states.stream().anyMatch(State::produces)) {
            legend.add(LegendEntries.area("produces", Palette.work(0)));
        }
        if (states.stream().anyMatch(State::last)) {
            legend.add(frame("final", StatePainter.FINAL, theme));
        }
        if (!states.stream().allMatch(State::reachable)) {
            legend.add(frame("cannot be reached", StatePainter.UNREACHABLE, theme));
        }
        return legend;
    }

    private static LegendItem frame(String label, BasicStroke stroke, Theme theme) {
        return new LegendItem(
                label, null, null, null, new Rectangle2D.Double(-6, -5, 12, 10), theme.atRest, stroke, theme.ink);
    }

    private Optional<Tooltip> probe(TooltipPlot.Pointer pointer) {
        Rectangle2D area = new Rectangle2D.Double(0, 0, 1 / pointer.pixelWidth(), 1 / pointer.pixelHeight());
        return IntStream.range(0, states.size())
                .filter(state -> StatePainter.box(this, state, area)
                        .contains(pointer.x() * area.getWidth(), (1 - pointer.y()) * area.getHeight()))
                .mapToObj(state -> new Tooltip(
                        describe(state),
                        new Subject(
                                Subject.Kind.MACHINE, machine, states.get(state).name())))
                .findFirst();
    }

    private String describe(int index) {
        State state = states.get(index);
        String next = arrows.stream()
                .filter(arrow -> arrow.from() == index)
                .map(arrow -> states.get(arrow.to()).name())
                .collect(Collectors.joining(", "));
        return Stream.of(
                        state.name(),
                        String.join("\n", state.facts()),
                        state.produces() ? "produces" : "",
                        state.initial() ? "initial state" : "",
                        state.last() ? "final state" : "",
                        state.reachable() ? "" : "cannot be reached",
                        next.isEmpty() ? "" : "leads to " + next)
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static NumberAxis hiddenAxis() {
        NumberAxis axis = new NumberAxis();
        axis.setRange(0, 1);
        axis.setVisible(false);
        return axis;
    }
}
