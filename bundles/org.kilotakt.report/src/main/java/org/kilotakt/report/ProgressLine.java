package org.kilotakt.report;

import java.util.List;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Stage;

/** Best value, bound, gap and time in one line. */
public final class ProgressLine {
    private ProgressLine() {}

    public static String of(Progress progress) {
        List<Stage> stages = progress.run().stages();
        String head = Words.seconds(progress.elapsed()) + "  " + progress.run().name();
        if (stages.isEmpty()) {
            return Words.safe(head + ": preparing");
        }
        Stage stage = stages.get(stages.size() - 1);
        Double value = stage.value();
        Double bound = stage.bound();
        return Words.safe(head + ", " + stage.objective() + ": "
                + (value == null ? "no schedule yet" : "best " + Words.quantity(value, stage.unit()))
                + (bound == null ? "" : ", bound " + Words.quantity(bound, stage.unit()))
                + (stage.gap().isPresent() ? ", gap " + Words.gap(stage) : ""));
    }
}
