package org.kilotakt.exchange.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

class ResultHistoryTest {
    private ResultHistory history;

    @BeforeEach
    void fill(@TempDir Path folder) throws IOException {
        history = ResultHistory.beside(folder.resolve("week.plan"), "week");
        add("rare", Status.OPTIMAL);
        add("usual", Status.OPTIMAL);
        add("usual", Status.INFEASIBLE);
        add("usual", Status.FEASIBLE);
        add("usual", Status.INFEASIBLE);
    }

    @Test
    void resultsWithoutAScheduleGoFirstThenRepeatedQuestionsThenTheOldest() throws IOException {
        Set<Path> latest = Set.of(history.entries().get(4).file());
        List<List<Integer>> left = new ArrayList<>();
        for (int most = 5; most > 1; most--) {
            history.prune(latest, most, Long.MAX_VALUE);
            left.add(numbers());
        }
        assertThat(left).containsExactly(List.of(1, 2, 3, 4, 5), List.of(1, 2, 4, 5), List.of(1, 4, 5), List.of(4, 5));
    }

    @Test
    void aFileThatWasChangedOutlastsTheLimitOnSize() throws IOException {
        Path changed = history.entries().get(1).file();
        Files.writeString(changed, Files.readString(changed).replace("usual", "mine"));

        history.prune(Set.of(), Integer.MAX_VALUE, 1);

        assertThat(numbers()).containsExactly(2);
    }

    private void add(String study, Status status) throws IOException {
        Profile none = Profile.constant(1, 0);
        Backdrop site = new Backdrop(
                "Week",
                "EUR",
                new Timeline(ZonedDateTime.parse("2025-01-01T00:00Z"), Duration.ofHours(1), 1),
                none,
                none,
                List.of(),
                new Backdrop.Units(Map.of(), Map.of()),
                Map.of(),
                null,
                List.of(),
                null,
                Map.of(),
                null,
                null);
        Result result = new Result(
                site,
                study,
                null,
                List.of(),
                List.of(new Run(study, status, List.of(), null)),
                Result.Ending.COMPLETED,
                null,
                Duration.ZERO,
                Insights.NONE,
                null,
                List.of());
        history.add(ResultJson.bytes(result, history.folder()), Instant.EPOCH);
    }

    private List<Integer> numbers() throws IOException {
        return history.entries().stream().map(ResultHistory.Entry::number).toList();
    }
}
