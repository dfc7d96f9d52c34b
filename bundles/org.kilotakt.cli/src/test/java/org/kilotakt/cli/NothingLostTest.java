package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;

/** The command as a process of its own, in surroundings that fail it. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
class NothingLostTest {
    private static final String EARLIER = "the earlier result";
    private static final String ENDLESS = Path.of(System.getProperty("kilotakt.root"), "examples", "metal-bending.plan")
            .toString();
    private static final String PLAN = """
        horizon from 2025-03-17 00:00 for 2 h step 1 h zone "Europe/Berlin"
        series spot from "spot.csv" column "PRICE in EUR/MWh" in EUR/MWh
        tariff t { buy at spot }
        product part { demand exactly 2 pcs  rate 2 pcs/h }
        machine m { state off  state run { produces  power 1 MW }  transition off -> run  transition run -> off  initial off  makes part }
        objective cost = minimize energy_cost
        """;

    @TempDir
    private Path folder;

    private Path result;
    private Path temporary;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(
                folder.resolve("spot.csv"),
                "Time;price IN eur/MWh\n17 APRIL 2025 00:00;1\n17 Mar 2025 00:00;30\n17 Mar 2025 01:00;10,5\n");
        Files.writeString(folder.resolve("a.plan"), PLAN);
        result = Files.writeString(folder.resolve("a.result.json"), EARLIER);
        temporary = Files.createDirectory(folder.resolve("tmp"));
    }

    @Test
    void aFullDiskLeavesTheEarlierResultWholeEvenBehindALink() throws Exception {
        Files.createSymbolicLink(folder.resolve("link.json"), result);
        // Fills the cache, which the limit would not let grow.
        assertThat(Outcome.run("solve", folder.resolve("a.plan").toString(), "--json", "-")
                        .exit())
                .isZero();

        Outcome outcome = finish(start("ulimit -f 1", "", "solve", "a.plan", "--json", "link.json"));

        assertThat(outcome.exit()).isEqualTo(ExitCode.FAILURE);
        assertThat(outcome.err())
                .contains(
                        "cannot write to link.json: File too large",
                        "all earlier files are unchanged, and this result is not saved");
        assertThat(outcome.out()).contains("10.50 EUR");
        assertThat(result).hasContent(EARLIER);
        assertNothingIsLeft();
    }

    @Test
    void aPrivateResultStaysPrivateWhenItIsReplaced() throws IOException {
        Files.setPosixFilePermissions(result, PosixFilePermissions.fromString("rw-------"));

        Outcome outcome = Outcome.run("solve", folder.resolve("a.plan").toString(), "--json", result.toString());

        assertThat(outcome.exit()).isZero();
        assertThat(result).content().contains("\"format\"");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(result)))
                .isEqualTo("rw-------");
    }

    @Test
    void aLinkToNoFileYetIsWrittenThrough() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), folder.resolve("new.json"));

        Outcome.run("solve", folder.resolve("a.plan").toString(), "--json", link.toString());

        assertThat(link).isSymbolicLink();
        assertThat(folder.resolve("new.json")).content().contains("\"format\"");
    }

    @Test
    void aFullStandardOutputIsAFailure() throws Exception {
        Outcome outcome = finish(start("exec >/dev/full", "", "series", "a.plan", "spot"));
        assertThat(outcome.exit()).isEqualTo(ExitCode.FAILURE);
        assertThat(outcome.err())
                .endsWith("each.\nkilotakt: cannot write to standard output: No space left on device\n");
    }

    @Test
    void aPlaceThatCannotBeWrittenIsRefusedBeforeSolving() {
        Outcome outcome = Outcome.run(
                "solve",
                ENDLESS,
                "--time-limit",
                "1h",
                "--out",
                result.resolve("below").toString());
        assertThat(outcome.exit()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains("cannot make the folder");
    }

    @Test
    void anUnusableCacheIsNamedWithItsRemedy() throws Exception {
        Outcome outcome = finish(start("export KILOTAKT_CACHE=spot.csv/cache", "", "solve", "a.plan"));

        assertThat(outcome.exit()).isEqualTo(ExitCode.FAILURE);
        assertThat(outcome.out() + outcome.err())
                .containsOnlyOnce("set KILOTAKT_CACHE")
                .contains(folder.getFileName() + "/spot.csv/cache")
                .doesNotContain("java.");
        assertThat(result).hasContent(EARLIER);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Duser.language=tr -Duser.country=TR -Duser.timezone=Pacific/Apia",
                "-Duser.language=de -Dfile.encoding=US-ASCII"
            })
    void neitherLocaleNorZoneNorTemporaryFolderMatters(String options) throws Exception {
        Path home = Files.createDirectory(folder.resolve("my plans (2)"));
        String setUp = "cd 'my plans (2)'; export JAVA_TOOL_OPTIONS='" + options + " -Djava.io.tmpdir=/dev/null/none'";
        Outcome outcome = finish(start(setUp, "-Djava.io.tmpdir=/dev/null/none", "solve", "../a.plan"));

        assertThat(outcome.out()).as(outcome.err()).contains("optimal", "10.50 EUR");
        assertThat(ResultJson.read(home.resolve("a.result.json")).ending()).isEqualTo(Result.Ending.COMPLETED);
    }

    @Test
    void aKilledSolverLeavesTheEarlierResultAndItsOwnBestBesideIt() throws Exception {
        Process command = startEndless();
        command.children().forEach(ProcessHandle::destroyForcibly);
        Outcome outcome = finish(command);

        assertThat(outcome.exit()).isEqualTo(ExitCode.FAILURE);
        assertThat(outcome.out() + outcome.err())
                .containsOnlyOnce("it was killed")
                .contains("a.failed.result.json");
        assertThat(result).hasContent(EARLIER);
        assertThat(ResultJson.read(folder.resolve("a.failed.result.json"))
                        .runs()
                        .get(0)
                        .solution())
                .isNotNull();
        assertNothingIsLeft();
    }

    /** A batch system ends all processes of a job, in any order. */
    @Test
    void anEndThatReachesTheSolverFirstIsStillAStop() throws Exception {
        Process command = startEndless();
        ProcessHandle solver = command.children().findFirst().orElseThrow();

        solver.destroy();
        solver.onExit().join();
        command.toHandle().destroy();

        assertThat(finish(command).exit()).isZero();
        assertThat(ResultJson.read(result).ending()).isEqualTo(Result.Ending.STOPPED);
    }

    @Test
    void anEndThatReachesOnlyTheSolverIsAFailure() throws Exception {
        Process command = startEndless();

        command.children().forEach(ProcessHandle::destroy);

        assertThat(finish(command).exit()).isEqualTo(ExitCode.FAILURE);
        assertThat(result).hasContent(EARLIER);
    }

    @Test
    void theSolverEndsWithAKilledParent() throws Exception {
        Process command = startEndless();
        ProcessHandle solver = command.children().findFirst().orElseThrow();
        try {
            command.destroyForcibly().waitFor();
            // An orphan that has ended stays listed until the system collects it, but loses its command line.
            while (solver.isAlive() && solver.info().arguments().isPresent()) {
                Thread.sleep(20);
            }
        } finally {
            solver.destroyForcibly();
        }
        assertThat(result).hasContent(EARLIER);
        assertNothingIsLeft();
    }

    @Test
    void theNextSolveRemovesTheHalfThatAKilledOneLeftButNotOneThatMayBeInUse() throws Exception {
        Path old = Files.writeString(folder.resolve(".kilotakt-" + UUID.randomUUID() + ".part"), "{");
        Path young = Files.writeString(folder.resolve(".kilotakt-" + UUID.randomUUID() + ".part"), "{");
        Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofHours(2))));

        assertThat(Outcome.run("solve", folder.resolve("a.plan").toString(), "--json", result.toString())
                        .exit())
                .isZero();

        assertThat(old).doesNotExist();
        assertThat(young).exists();
    }

    @Test
    void aSpoiltLibraryIsUnpackedAgainAndTheHalfOfAnotherNodeStays() throws Exception {
        assertThat(finish(start("export KILOTAKT_CACHE=cache", "", "solve", "a.plan"))
                        .exit())
                .isZero();
        Path library;
        try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
            library = files.filter(file -> file.endsWith("libhighs.so.1"))
                    .findFirst()
                    .orElseThrow();
        }
        byte[] whole = Files.readAllBytes(library);
        Files.write(library, new byte[whole.length]);
        // No process here has this number.
        Path foreign = Files.writeString(library.resolveSibling("libscip.so.4999999.part"), "half");

        Outcome outcome = finish(start("export KILOTAKT_CACHE=cache", "", "solve", "a.plan"));

        assertThat(outcome.out()).contains("optimal", "10.50 EUR");
        assertThat(Files.readAllBytes(library)).isEqualTo(whole);
        assertThat(foreign).exists();
    }

    @Test
    void theUsualPlaceIsRefusedBeforeSolvingIfItCannotBeWritten() throws Exception {
        // Not even root can write there.
        Outcome outcome = finish(start("cd /proc/self", "", "solve", ENDLESS, "--time-limit", "1h"));

        assertThat(outcome.exit()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains("cannot write to metal-bending.result.json");
        assertNothingIsLeft();
    }

    @Test
    void runningOutOfMemoryIsOneLine() throws Exception {
        try (RandomAccessFile large =
                new RandomAccessFile(folder.resolve("spot.csv").toFile(), "rw")) {
            large.setLength(90_000_000);
        }
        Outcome outcome = finish(start("", "-Xmx64m", "check", "a.plan"));
        assertThat(outcome.err()).hasLineCount(1).contains("memory", "-Xmx");
    }

    @Test
    void aPlanMayBePipedInButADeviceIsNotRead() throws Exception {
        Process command = start("", "", "check", "/dev/stdin", "/dev/zero");
        try (Writer in = command.outputWriter()) {
            in.write("load hall { power 21 kWh }");
        }
        Outcome outcome = finish(command);
        assertThat(outcome.out()).contains("[unit-mismatch]");
        assertThat(outcome.err()).contains("/dev/zero is a pipe or a device");
    }

    private void assertNothingIsLeft() {
        assertThat(temporary).isEmptyDirectory();
        assertThat(folder).isDirectoryNotContaining("glob:**.part");
    }

    private Process startEndless() throws IOException {
        Process command =
                start("", "", "solve", ENDLESS, "--threads", "2", "--time-limit", "4min", "--json", "a.result.json");
        assertThat(command.errorReader()
                        .lines()
                        .filter(line -> line.contains("best"))
                        .findFirst())
                .isPresent();
        return command;
    }

    /** @param setUp shell commands that come first */
    private Process start(String setUp, String javaOption, String... arguments) throws IOException {
        Stream<String> java = Stream.of(
                "sh",
                "-c",
                setUp + "\nexec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + temporary,
                javaOption,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(java, Stream.of(arguments))
                .filter(each -> !each.isEmpty())
                .toList());
        builder.environment().put("LC_ALL", "C");
        return builder.directory(folder.toFile()).start();
    }

    private static Outcome finish(Process command) throws InterruptedException {
        String out = command.inputReader().lines().map(line -> line + "\n").collect(Collectors.joining());
        String err = command.errorReader().lines().map(line -> line + "\n").collect(Collectors.joining());
        return new Outcome(command.waitFor(), out, err);
    }
}
