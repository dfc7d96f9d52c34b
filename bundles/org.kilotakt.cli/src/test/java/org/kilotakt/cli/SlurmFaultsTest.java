package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;

/** With scripts that stand in for Slurm's commands, since one node cannot show these faults. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
class SlurmFaultsTest {
    /** It runs the only task at once. A hidden result appears after the fourth look at the queue. */
    private static final String SBATCH = """
            echo "sbatch $*" >>calls
            [ ! -e flaky ] || { rm flaky; echo "sbatch: error: Socket timed out on send/recv operation"; exit 1; }
            while [ "${1#--}" != "$1" ]; do shift; done
            SLURM_ARRAY_TASK_ID=1 sh "$@" >/dev/null 2>&1
            [ ! -e hide ] || mv "$3/shard-1.result.json" hidden
            echo "7;far"
            """;

    private static final String SQUEUE = """
            echo "squeue $*" >>calls
            [ ! -e hidden ] || [ "$(grep -c ^squeue calls)" -lt 4 ] || mv hidden week.sweep/slurm/shard-1.result.json
            echo "CLUSTER: far"
            """;

    private PlanFolder place;

    @BeforeEach
    void install(@TempDir Path folder) throws IOException {
        place = PlanFolder.in(folder);
        Files.writeString(
                place.file("week.plan"), PlanFolder.PLAN + "study all = sweep cheap { set order = 10 pcs, 20 pcs }\n");
        script("sbatch", SBATCH);
        script("squeue", SQUEUE);
        script("scancel", "echo \"scancel $*\" >>calls; touch cancelled");
    }

    @Test
    void aResultThatShowsLateIsWaitedFor() throws Exception {
        Files.createFile(place.file("hide"));
        assertThat(start().waitFor()).isZero();
        assertThat(calls("sbatch")).hasSize(1);
        assertThat(Kilotakt.readResult(place.file("week.result.json")).runs()).hasSize(2);
    }

    @Test
    void anSbatchThatFailsOnceIsTriedAgain() throws Exception {
        Files.createFile(place.file("flaky"));
        assertThat(start().waitFor()).isZero();
        assertThat(calls("sbatch")).hasSize(2);
        assertThat(calls("scancel")).isEmpty();
    }

    @Test
    void theQueueIsAskedAndTheJobCancelledOnTheClusterThatTookIt() throws Exception {
        script("sbatch", "echo '7;far'");
        script("squeue", "echo \"squeue $*\" >>calls; [ -e cancelled ] || echo 1 RUNNING");
        Process solving = start();
        assertThat(solving.errorReader()
                        .lines()
                        .filter(line -> line.contains("1 running"))
                        .findFirst())
                .isPresent();
        solving.toHandle().destroy();
        solving.waitFor();
        assertThat(calls("scancel")).hasSize(1);
        assertThat(calls("")).allMatch(call -> call.endsWith("--clusters=far"));
    }

    @Test
    void indicesAreRangesAndNoListIsTooLong() {
        assertThat(Slurm.indicesOf(IntStream.rangeClosed(1, 5000)
                        .filter(task -> task != 2)
                        .boxed()
                        .toList()))
                .isEqualTo("1,3-5000");
        List<Integer> odd = IntStream.rangeClosed(1, 5000)
                .filter(task -> task % 2 == 1)
                .boxed()
                .toList();
        assertThat(Slurm.inParts(odd))
                .allMatch(part -> Slurm.indicesOf(part).length() <= 4096)
                .flatMap(part -> part)
                .isEqualTo(odd);
    }

    private Process start() throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Outcome.commandFor(
                place.words("solve week.plan --study all --on slurm --tasks 1 --sbatch=--clusters=far")));
        builder.environment().merge("PATH", place.file("bin").toString(), (usual, own) -> own + ":" + usual);
        return builder.directory(place.folder().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private List<String> calls(String command) throws IOException {
        return Files.readAllLines(place.file("calls")).stream()
                .filter(line -> line.startsWith(command))
                .toList();
    }

    private void script(String name, String body) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(place.file("bin")).resolve(name), "#!/bin/sh\n" + body + "\n");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    }
}
