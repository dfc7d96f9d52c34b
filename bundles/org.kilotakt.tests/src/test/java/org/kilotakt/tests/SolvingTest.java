package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Solving;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** The facade, with the solver in its child process. */
@Timeout(300)
class SolvingTest {
    /** No proof is in reach for this, so it ends only when it is ended. */
    private static final SolveOptions ENDLESS =
            SolveOptions.defaults().withStudy("deliver").withThreads(2).withTimeLimit(Duration.ofHours(1));

    private final CountDownLatch hasSchedule = new CountDownLatch(1);

    @Test
    void stoppingKeepsTheBestSchedule() throws Exception {
        Solving solving = start(ENDLESS);
        hasSchedule.await();
        solving.stop();
        Result result = solving.await();

        assertThat(result.ending()).isEqualTo(Result.Ending.STOPPED);
        assertThat(result.runs().get(0).status()).isEqualTo(Status.FEASIBLE);
        assertThat(result.runs().get(0).bound()).isLessThan(result.runs().get(0).value());
    }

    @Test
    void aKilledSolverIsAFailureThatKeepsTheBestSchedule() throws Exception {
        Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
        Solving solving = start(ENDLESS);
        hasSchedule.await();
        ProcessHandle.current()
                .children()
                .filter(child -> !before.contains(child))
                .forEach(ProcessHandle::destroyForcibly);
        Result result = solving.await();

        assertThat(result.ending()).isEqualTo(Result.Ending.FAILED);
        assertThat(result.runs().get(0).solution().assessment().isValid()).isTrue();
    }

    @Test
    void runningOutOfTimeIsNeverCalledInfeasible() throws Exception {
        Result result = start(ENDLESS.withTimeLimit(Duration.ofMillis(1))).await();

        assertThat(result.ending()).isEqualTo(Result.Ending.TIME_LIMIT);
        assertThat(result.runs()).extracting(Run::status).containsExactly(Status.UNKNOWN);
    }

    @Test
    void aSolverThatCannotStartSaysWhy() throws Exception {
        Result result = Kilotakt.withSolverClassPath(List.of(Path.of("nowhere")))
                .solve(Plans.file(Plans.example("metal-bending")), ENDLESS, progress -> {})
                .await();

        assertThat(result.ending()).isEqualTo(Result.Ending.FAILED);
        assertThat(result.failure()).contains("SolverMain");
    }

    @Test
    void aStoppedFrontKeepsItsPointsAndIsNotComplete() throws Exception {
        CountDownLatch third = new CountDownLatch(1);
        Solving solving = Kilotakt.create()
                .solve(
                        Plans.file(Plans.example("speed-scaling")),
                        SolveOptions.defaults().withStudy("tradeoff"),
                        progress -> {
                            if (progress.run().name().startsWith("point")) {
                                third.countDown();
                            }
                        });
        third.await();
        solving.stop();
        Front front = solving.await().insights().fronts().get(0);

        assertThat(front.points()).hasSizeGreaterThanOrEqualTo(2);
        assertThat(front.complete() || front.finished()).isFalse();
    }

    private Solving start(SolveOptions options) throws PlanException {
        return Kilotakt.create().solve(Plans.file(Plans.example("metal-bending")), options, progress -> {
            if (progress.run().solution() != null) {
                hasSchedule.countDown();
            }
        });
    }
}
