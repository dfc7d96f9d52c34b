package org.kilotakt.ui.editor;

import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.jfree.chart.JFreeChart;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.StateGraph;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.chart.StateChart;
import org.kilotakt.report.chart.Theme;
import org.kilotakt.report.chart.Tooltip;
import org.kilotakt.ui.editor.charts.ChartCanvas;

/** The state graph of the machine under the cursor. */
public final class StatesView extends CursorView<StateGraph> {
    public static final String ID = "org.kilotakt.ui.editor.states";

    /** The state under the pointer; empty for none. */
    private String pointedAt = "";

    public StatesView() {
        super("Put the cursor in a machine or a type to see its states.");
    }

    @Override
    Optional<StateGraph> find(PlanAnalysis analysis, int offset) {
        return analysis.stateGraph(offset);
    }

    @Override
    String caption(StateGraph graph) {
        return graph.title()
                + (graph.states().isEmpty()
                        ? " has no states: it is idle or working at will."
                        : ": " + count(graph.states().size(), "state") + ", "
                                + count(graph.transitions().size(), "transition"));
    }

    @Override
    Supplier<JFreeChart> chart(StateGraph graph, Theme theme) {
        StateChart chart = new StateChart(
                graph.title(),
                graph.states().stream()
                        .map(state -> new StateChart.State(
                                state.name(),
                                state.facts(),
                                state.produces(),
                                state.initial(),
                                state.last(),
                                state.reachable()))
                        .toList(),
                graph.transitions().stream()
                        .map(arrow -> new StateChart.Arrow(arrow.from(), arrow.to()))
                        .toList());
        String stressed = pointedAt;
        return () -> chart.draw(stressed, theme);
    }

    @Override
    void listen(ChartCanvas chart) {
        chart.control()
                .addListener(
                        SWT.MouseMove,
                        event -> stress(chart.picture()
                                .flatMap(picture -> picture.hitAt(event.x, event.y))
                                .map(Tooltip::subject)
                                .map(Subject::part)
                                .orElse("")));
        chart.control().addListener(SWT.MouseExit, event -> stress(""));
        chart.onSubject(
                SWT.MouseUp,
                clicked -> shown().stream()
                        .flatMap(graph -> graph.states().stream())
                        .filter(state -> state.name().equals(clicked.part()))
                        .findFirst()
                        .ifPresent(state -> OpenPlans.show(getSite().getPage(), state.location())));
    }

    private void stress(String state) {
        if (!state.equals(pointedAt)) {
            pointedAt = state;
            redraw();
        }
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
