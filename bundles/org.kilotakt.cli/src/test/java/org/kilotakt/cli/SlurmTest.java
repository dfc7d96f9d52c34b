package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;

/** Against the real Slurm. The time limit only keeps a broken cluster from hanging the build. */
@Timeout(900)
class SlurmTest {
    private static final int WEEKS = Integer.getInteger("kilotakt.weeks", 8);
    private static Cluster cluster;

    @TempDir
    Path folder;

    private Process solving;

    @BeforeAll
    static void start(@TempDir Path home) throws Exception {
        cluster = new Cluster(home);
    }

    @AfterAll
    static void stop() throws IOException {
        if (cluster != null) {
            cluster.close();
        }
    }

    @AfterEach
    void end() {
        solving.destroyForcibly();
    }

    @Test
    void aBackTestEqualsTheLocalOneAlthoughATaskIsKilledMidway() throws Exception {
        BackTest year = BackTest.in(folder, WEEKS);

        submit(year.solve("remote.json", "--on", "slurm", "--tasks", "2"));
        awaitARowOfTask1(year);
        String task = cluster.output("squeue", "--noheader", "--array", "--format=%i")
                .lines()
                .filter(id -> id.endsWith("_1"))
                .findFirst()
                .orElseThrow();
        cluster.output("scancel", "--full", "--signal=KILL", task);

        assertThat(solving.waitFor()).as(said()).isZero();
        assertThat(said())
                .contains("after dying: task 1", "2 of 2 tasks done", "Sweep: " + WEEKS + " of " + WEEKS + " rows");
        assertThat(year.run("local.json").exit()).isZero();
        assertThat(year.contentOf("remote.json")).isEqualTo(year.contentOf("local.json"));
    }

    @Test
    void anInterruptCancelsTheArrayAndKeepsWhatIsDone() throws Exception {
        BackTest year = BackTest.in(folder, 40);

        submit(year.solve("remote.json", "--on", "slurm", "--tasks", "4"));
        awaitARowOfTask1(year);
        solving.destroy();

        assertThat(solving.waitFor()).as(said()).isZero();
        assertThat(cluster.output("squeue", "--noheader")).isEmpty();
        Result result = Kilotakt.readResult(year.folder().resolve("remote.json"));
        assertThat(result.ending()).isEqualTo(Result.Ending.STOPPED);
        assertThat(result.insights().sweep().rows()).hasSizeBetween(1, 39);
    }

    @Test
    void aTaskThatKeepsDyingIsNamed() throws Exception {
        BackTest week = BackTest.in(folder, 1);

        submit(week.solve("remote.json", "--on", "slurm", "--sbatch=--export=ALL,JDK_JAVA_OPTIONS=-Xnonsense"));

        assertThat(solving.waitFor()).as(said()).isEqualTo(5);
        assertThat(said()).contains("task 1 died 3 times", "task-1.log");
        assertThat(week.folder().resolve("remote.sweep/slurm/task-1.log"))
                .content()
                .contains("-Xnonsense");
    }

    @Test
    void slurmsRefusalIsPassedOn() throws Exception {
        submit(BackTest.in(folder, 1).solve("remote.json", "--on", "slurm", "--sbatch=--partition=none"));

        assertThat(solving.waitFor()).isEqualTo(5);
        assertThat(said()).contains("sbatch failed", "partition");
    }

    @Test
    void thePlansWarningsComeBeforeItIsSubmitted() throws Exception {
        BackTest week = BackTest.in(folder, 1);
        Files.writeString(week.plan(), Files.readString(week.plan()).replace("takes 9 h", "takes 90 min"));

        submit(week.solve("remote.json", "--on", "slurm", "--sbatch=--partition=none"));

        solving.waitFor();
        assertThat(said()).containsSubsequence("90 min ends inside a slot of 1 h", "sbatch failed");
    }

    private void awaitARowOfTask1(BackTest year) throws Exception {
        Path rows = year.folder().resolve("remote.sweep/slurm/shard-1.sweep");
        cluster.await("a finished row", () -> !solving.isAlive() || Files.isDirectory(rows));
        assertThat(solving.isAlive()).as(said()).isTrue();
    }

    private void submit(List<String> arguments) throws IOException {
        solving = cluster.command(Outcome.commandFor(arguments))
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("said").toFile())
                .start();
    }

    private String said() throws IOException {
        return Files.readString(folder.resolve("said"));
    }
}
