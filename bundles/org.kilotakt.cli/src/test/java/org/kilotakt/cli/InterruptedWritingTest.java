package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.exchange.result.ResultJson;

/** Each writing command as a process of its own, on a disk that takes too little, and killed while it writes. */
@Timeout(300)
@EnabledOnOs(OS.LINUX)
class InterruptedWritingTest {
    private static PlanFolder prepared;

    @TempDir
    private Path folder;

    @BeforeAll
    static void writeEarlierFiles(@TempDir Path folder) throws IOException {
        prepared = PlanFolder.in(folder);
        Files.writeString(
                prepared.file("week.plan"),
                PlanFolder.PLAN + "study all = sweep cheap { set order = 10 pcs, 20 pcs }\n");
        Files.writeString(
                prepared.file("untidy.plan"),
                IntStream.range(0, 99).mapToObj(each -> "let a" + each + "=1\n").collect(Collectors.joining()));
        Files.writeString(prepared.file("one.csv"), "1,5\n2,3\n4,1\n");
        Files.writeString(prepared.file("other.csv"), "2,5\n3,3\n5,2\n");
        Stream.of(
                        "solve @week.plan --no-remarks --variant big --json @other/week.result.json",
                        "solve @week.plan --no-remarks --study all --shard 1/1 --json @other/shard.json",
                        "solve @week.plan --no-remarks --set order=20pcs --out @.",
                        "solve @week.plan --no-remarks --out @.",
                        "generate @week.plan --to java --out @.",
                        "audit @week.plan @week.result.json --json @audit.json",
                        "compare @other.csv @one.csv --json @compare.json")
                .forEach(prepared::succeed);
    }

    static Stream<String> commands() {
        return Stream.of(
                "solve @week.plan --no-remarks --variant big --out @.",
                "merge @other/shard.json --out @.",
                "export @other/week.result.json --out @.",
                "generate @week.plan --to java --variant big --out @.",
                "audit @week.plan @other/week.result.json --json @audit.json",
                "compare @one.csv @other.csv --json @compare.json",
                "history @week.history --restore 1",
                "format @untidy.plan");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aFullDiskChangesNothing(String line) throws Exception {
        // In blocks of 512 bytes. The larger takes a result and its lists, but no report.
        for (int blocks : line.contains("--out") && !line.startsWith("generate") ? List.of(1, 24) : List.of(1)) {
            PlanFolder place = copy("full-" + blocks);
            Map<Path, String> before = place.snapshot();

            Process command = start(place, "ulimit -f " + blocks, line);

            assertThat(new String(command.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("File too large");
            assertThat(command.waitFor()).isNotZero();
            Map<Path, String> after = place.snapshot();
            after.keySet().removeIf(file -> file.startsWith("week.history") && !before.containsKey(file));
            assertThat(after).isEqualTo(before);
            assertThat(place.folder()).isDirectoryNotContaining("glob:**.part");
        }
    }

    /** It is killed at the first sign of a part, a little later, and as the first file is renamed. */
    @ParameterizedTest
    @MethodSource("commands")
    void aKillLeavesEachFileWhole(String line) throws Exception {
        PlanFolder whole = copy("whole");
        whole.succeed(line);
        List<Predicate<List<String>>> moments = List.of(
                events -> !events.isEmpty(),
                events -> events.size() > 4 || events.stream().anyMatch(name -> !name.endsWith(".part")),
                events -> events.stream().anyMatch(name -> !name.endsWith(".part")));
        for (int moment = 0; moment < moments.size(); moment++) {
            PlanFolder place = copy("killed-" + moment);
            Map<Path, String> before = place.snapshot();

            kill(place, line, moments.get(moment));

            Map<Path, String> after = place.snapshot();
            assertThat(after)
                    .containsKeys(before.keySet().stream()
                            .filter(file -> Files.exists(whole.folder().resolve(file)))
                            .toArray(Path[]::new));
            for (Map.Entry<Path, String> file : after.entrySet()) {
                if (!file.getValue().equals(before.get(file.getKey()))) {
                    assertWhole(
                            place.folder().resolve(file.getKey()),
                            whole.folder().resolve(file.getKey()));
                }
            }
            place.succeed(line);
        }
    }

    /** Files that hold a time of solving differ from run to run, so they are checked by their format. */
    private static void assertWhole(Path file, Path complete) throws IOException {
        switch (file.toString().replaceFirst(".*\\.", "")) {
            case "json" ->
                assertThat(ResultJson.isSealed(file)).as(file.toString()).isTrue();
            case "xlsx" -> new ZipFile(file.toFile()).close();
            case "html" -> assertThat(file).content().endsWith("</html>\n");
            case "sha256" ->
                assertThat(Files.readAllLines(file)).isNotEmpty().allMatch(line -> line.matches("\\w{64}  .+"));
            default -> assertThat(file).hasSameBinaryContentAs(complete);
        }
    }

    private static void kill(PlanFolder place, String line, Predicate<List<String>> moment) throws Exception {
        try (WatchService watch = place.folder().getFileSystem().newWatchService()) {
            place.folder().register(watch, StandardWatchEventKinds.ENTRY_CREATE);
            Process command = start(place, "exec 2>/dev/null", line);
            List<String> events = new ArrayList<>();
            while (!moment.test(events)) {
                WatchKey key = watch.take();
                key.pollEvents().forEach(event -> events.add(String.valueOf(event.context())));
                key.reset();
            }
            command.destroyForcibly().waitFor();
        }
    }

    private static Process start(PlanFolder place, String setUp, String line) throws IOException {
        List<String> words = new ArrayList<>(List.of("sh", "-c", setUp + "\nexec \"$@\"", "sh"));
        words.addAll(Outcome.commandFor(place.words(line)));
        return new ProcessBuilder(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    private PlanFolder copy(String name) throws IOException {
        for (Path file : prepared.snapshot().keySet()) {
            Path copy = folder.resolve(name).resolve(file);
            Files.createDirectories(copy.getParent());
            Files.copy(prepared.folder().resolve(file), copy);
        }
        return new PlanFolder(folder.resolve(name));
    }
}
