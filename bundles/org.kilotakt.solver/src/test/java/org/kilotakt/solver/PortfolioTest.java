package org.kilotakt.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.Stopwatch;

@Timeout(60)
class PortfolioTest {
    private static final Schedule EMPTY = new Schedule(Map.of(), Map.of(), Map.of());

    /** The search could not make its second offer if the listener held the race's lock. */
    @Test
    void aSlowAuditHoldsNoSearchUpAndStillGetsTheLastSchedule() throws InterruptedException {
        CompletableFuture<Boolean> auditing = new CompletableFuture<>();
        CompletableFuture<Boolean> offered = new CompletableFuture<>();
        List<Double> heard = new ArrayList<>();
        Duration hour = Duration.ofHours(1);
        Portfolio portfolio = new Portfolio(
                new Goal(List.of(MeasureSum.of(Measure.MAKESPAN)), List.of()),
                new Effort(hour, hour, 0, Stopwatch.onTheWall(), false),
                incumbentAndBound -> {
                    heard.add(incumbentAndBound.value());
                    auditing.complete(true);
                    offered.join();
                });

        portfolio.run(List.of(() -> {
            portfolio.offer(EMPTY, Map.of(Measure.MAKESPAN, 9.0));
            auditing.join();
            portfolio.offer(EMPTY, Map.of(Measure.MAKESPAN, 8.0));
            portfolio.offer(EMPTY, Map.of(Measure.MAKESPAN, 7.0));
            offered.complete(true);
        }));

        assertThat(heard).containsExactly(9.0, 7.0);
    }
}
