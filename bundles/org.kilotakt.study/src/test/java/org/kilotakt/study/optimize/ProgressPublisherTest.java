package org.kilotakt.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

@Timeout(60)
class ProgressPublisherTest {

    @Test
    void theTimeLimitWaitsForASearchThatIsStillDelivering() throws InterruptedException {
        List<Snapshot> sent = new CopyOnWriteArrayList<>();
        ProgressPublisher progress = new ProgressPublisher("week", sent::add);
        Run last = new Run("last", Status.FEASIBLE, List.of(), null);
        Thread timer = new Thread(() -> {
            try {
                progress.endAfter(Instant.EPOCH, Duration.ZERO);
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });

        progress.delivering().lock();
        timer.start();
        while (timer.isAlive() && timer.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
        }
        progress.show(List.of(last), Insights.NONE);
        progress.delivering().unlock();
        timer.join();
        progress.show(List.of(last.with(Run::name, "too late")), Insights.NONE);

        Snapshot end = sent.get(sent.size() - 1);
        assertThat(end.ending()).isEqualTo(Result.Ending.TIME_LIMIT);
        assertThat(end.runs()).containsExactly(last);
    }
}
