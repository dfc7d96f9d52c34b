package org.kilotakt.ui.solve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.report.ProgressLine;
import org.kilotakt.report.chart.SearchChart;
import org.kilotakt.ui.editor.files.TransientInput;

/** What a running solve has reported so far. The solve writes, and the window reads at its own pace. */
final class LiveSolve implements TransientInput {
    private static final int MOST_READINGS = 1000;
    /** The rows of a sweep report in turn, so more than one stage is under way. */
    private static final int MOST_STAGES = 32;

    private final String name;
    private final Map<String, List<SearchChart.Reading>> stages = new LinkedHashMap<>();
    private State state = new State("Preparing", List.of(), null);

    /**
     * @param readings of the stage that reported last
     * @param solution the latest, which stays while the next run has none
     */
    record State(
            String line,
            List<SearchChart.Reading> readings,
            @Nullable Solution solution) {}

    LiveSolve(String name) {
        this.name = name;
    }

    @Override
    public String getName() {
        return name;
    }

    synchronized State state() {
        return state;
    }

    synchronized void take(Progress progress) {
        Run run = progress.run();
        List<SearchChart.Reading> readings = state.readings();
        if (!run.stages().isEmpty()) {
            Stage stage = run.stages().get(run.stages().size() - 1);
            List<SearchChart.Reading> own =
                    readingsOf(run.name() + "\n" + run.stages().size() + stage.objective());
            own.add(new SearchChart.Reading(progress.elapsed().toMillis() / 1000.0, stage));
            thin(own);
            readings = List.copyOf(own);
        }
        state = new State(
                ProgressLine.of(progress), readings, run.solution() != null ? run.solution() : state.solution());
    }

    private List<SearchChart.Reading> readingsOf(String stage) {
        List<SearchChart.Reading> readings = Objects.requireNonNullElseGet(stages.remove(stage), ArrayList::new);
        stages.put(stage, readings);
        if (stages.size() > MOST_STAGES) {
            stages.remove(stages.keySet().iterator().next());
        }
        return readings;
    }

    /** A step chart needs only the readings that bring news, and the last. */
    private static void thin(List<SearchChart.Reading> readings) {
        int last = readings.size() - 1;
        if (last >= 2
                && readings.get(last - 1).stage().equals(readings.get(last - 2).stage())) {
            readings.remove(last - 1);
        } else if (readings.size() > MOST_READINGS) {
            readings.remove(1);
        }
    }
}
