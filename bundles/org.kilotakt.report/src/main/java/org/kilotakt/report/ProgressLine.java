package org.kilotakt.report;

import java.util.List;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Stage;

/** Best value, bound, gap and time in one line. */
public final class ProgressLine {
    private ProgressLine() {}

    public static String of(Progress progress) {
        List<Stage> stages = progress.run().stages();
        String head =
                PlainText.seconds(progress.elapsed()) + "  " + progress.run().name();
        if (stages.isEmpty()) {
            return PlainText.safe(head + ": preparing");
        }
        Stage stage = stages.get(stages.size() - 1);
        Double value = stage.value();
        Double bound = stage.bound();
        return PlainText.safe(head + ", " + stage.objective() + ": "
                + (value == null ? "no schedule yet" : "best " + PlainText.quantity(value, stage.unit()))
                + (bound == null ? "" : ", bound " + PlainText.quantity(bound, stage.unit()))
                + (stage.gap().isPresent() ? ", gap " + PlainText.gap(stage) : ""));
    }
}
