package org.kilotakt.ui.result;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.report.chart.ModelCharts;
import org.kilotakt.ui.editor.charts.ChartCanvas;

/** The charts of a cycle, of lots, of a line, or of uncertain output. */
final class ModelPage {
    private ModelPage() {}

    static Page in(Composite parent, Backdrop ofResult) {
        ChartCanvas canvas = new ChartCanvas(parent, SWT.NONE);
        return new Page(
                canvas.control(),
                run -> ModelCharts.of(run, ofResult)
                        .ifPresentOrElse(
                                charts -> canvas.show(
                                        (width, height, scale) -> charts.picture(width, height, scale, canvas.theme())),
                                canvas::clear));
    }
}
