package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kilotakt.cli.Outcome.run;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Status;

@Timeout(300)
class CommandLineTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("kilotakt.root"), "examples");
    private static final String PLAN = """
        plan "Tiny \u001B[31m \\ <b>"
        horizon from 2025-10-26 01:00 for 3 h step 1 h zone "Europe/Berlin"
        series spot from "spot.csv" column "price" in EUR/MWh
        let order = 2 pcs
        tariff t { buy at spot  emits [1, 3, 2] kg/kWh }
        product part { demand exactly order  rate 2 pcs/h }
        machine m { state off  state run { produces  power 1 MW }  transition off -> run  transition run -> off  initial off  makes part }
        objective cost = minimize energy_cost  objective carbon = minimize emissions
        study cheap = optimize cost  study both = pareto cost, carbon
        """;

    @TempDir
    private Path folder;

    private String plan;

    @BeforeEach
    void writePlan() throws IOException {
        Files.writeString(
                folder.resolve("spot.csv"),
                "time,price\n2025-10-25T23:00Z,30\n2025-10-26T00:00Z,10.5\n2025-10-26T01:00Z,20\n");
        plan = Files.writeString(folder.resolve("tiny.plan"), PLAN).toString();
    }

    @Test
    void everyCommandTakesAnotherStartAndFileFromTheWorkingFolder() throws IOException {
        Path other = Files.writeString(
                Files.createDirectory(folder.resolve("next week")).resolve("new prices.csv"),
                "time,price\n2025-11-02T00:00Z,7\n2025-11-02T01:00Z,8\n2025-11-02T02:00Z,9\n");
        String weekly = Files.writeString(
                        folder.resolve("weekly.plan"),
                        "let start = 2025-10-26 01:00  let prices = \"spot.csv\"\n"
                                + PLAN.replace("from 2025-10-26 01:00", "from start")
                                        .replace("\"spot.csv\"", "prices"))
                .toString();
        String start = "--set=start=2025-11-02 01:00";
        String prices = "--set=prices=" + Path.of("").toAbsolutePath().relativize(other);

        assertThat(run("check", weekly, start).out()).contains("spot.csv has no value for 2025-11-02 01:00");
        assertThat(run("check", weekly, start, prices).exit()).isZero();
        assertThat(run("series", weekly, "spot", start, prices).out()).contains("2025-11-02T01:00:00+01:00,7\n");
        assertThat(run("solve", weekly, start, prices, "--out", folder.toString())
                        .out())
                .contains("7.00 EUR");
    }

    @Test
    void methodsAndAWorkLimitCanBeChosen() {
        assertThat(run("solve", plan, "--methods", "local", "--work-limit", "0.05", "--out", folder.toString())
                        .out())
                .contains("not proven", "10.50 EUR");
        assertThat(run("solve", plan, "--methods", "luck").exit()).isEqualTo(ExitCode.USAGE);
        assertThat(run("solve", plan, "--work-limit", "1", "--time-limit", "1s").exit())
                .isEqualTo(ExitCode.USAGE);
    }

    @Test
    void solvePrintsASummaryAndWritesTheResult() throws IOException {
        Outcome outcome = run("solve", plan, "--out", folder.resolve("new").toString());

        assertThat(outcome.exit()).isZero();
        assertThat(outcome.out())
                .contains("optimal", "Purchased power", "10.50 EUR", ".1.")
                .doesNotContain("\u001B");
        assertThat(ResultJson.read(folder.resolve("new/tiny.result.json"))
                        .backdrop()
                        .title())
                .isEqualTo("Tiny \u001B[31m \\ <b>");
    }

    @Test
    void jsonOnStandardOutputHasTheDocumentedKeys() {
        JsonObject result = JsonParser.parseString(
                        run("solve", plan, "--json", "-", "--gap", "0%", "--time-limit", "5min")
                                .out())
                .getAsJsonObject();
        JsonObject run = result.getAsJsonArray("runs").get(0).getAsJsonObject();

        assertThat(result.keySet()).contains("format", "plan", "study");
        assertThat(run.keySet())
                .contains("name", "status", "value", "bound", "objectives", "measures", "schedule", "assets");
        assertThat(run.getAsJsonObject("measures").get("energy_cost").getAsDouble())
                .isEqualTo(10.5)
                .isEqualTo(run.get("bound").getAsDouble());
        assertThat(run.getAsJsonObject("schedule").getAsJsonArray("m").get(1))
                .isEqualTo(
                        JsonParser.parseString(
                                "{from: '2025-10-26T02:00:00+02:00', to: '2025-10-26T02:00:00+01:00', state: run, product: part, speed: 1}"));
    }

    @ParameterizedTest
    @CsvSource({
        "--set, order=8 pcs, 3",
        "--time-limit, 1ms, 4",
        "--set, order=8 kW, 1",
        "--set, orders=8 pcs, 2",
        "--set, order, 2",
        "--study, none, 2",
        "--variant, none, 2",
        "--time-limit, soon, 2",
        "--time-limit, 0s, 2",
        "--gap, 200%, 2",
        "--threads, 0, 2",
        "--colour, red, 2"
    })
    void exitCodesTellWhatHappened(String option, String value, int exit) {
        Outcome outcome = run("solve", plan, "--json", "-", option, value);
        assertThat(outcome.exit()).as(outcome.err()).isEqualTo(exit);
        assertThat(exit > 2 ? outcome.out() : outcome.err()).isNotEmpty().doesNotContain("Exception");
    }

    @Test
    void checkShowsTheLineAndGoesOnToTheNextFile() throws IOException {
        Path broken = Files.writeString(folder.resolve("broken.plan"), "load hall { power 21 kWh }");
        Outcome outcome = run("check", broken.toString(), "absent.plan", plan);

        assertThat(outcome.exit()).isEqualTo(1);
        assertThat(outcome.out())
                .contains(
                        broken + ":1:19: error: ",
                        "[unit-mismatch]",
                        "    1 | load hall { power 21 kWh }\n      |                   ^^^^^^",
                        plan + ": ok");
        assertThat(outcome.err()).contains("absent.plan");
    }

    @Test
    void seriesPrintsEachSlotInItsDeclaredUnit() {
        assertThat(run("series", plan, "spot").out())
                .isEqualTo(
                        "time,value\n2025-10-26T01:00:00+02:00,30\n2025-10-26T02:00:00+02:00,10.5\n2025-10-26T02:00:00+01:00,20\n");
        assertThat(run("series", plan, "none").exit()).isEqualTo(2);
    }

    @Test
    void compareMatchesASavedFrontWithATableByItsHeaders() throws IOException {
        String saved = folder.resolve("new.json").toString();
        assertThat(run("solve", plan, "--study", "both", "--json", saved).out()).contains("3 points, complete");
        String table = Files.writeString(folder.resolve("old.csv"), "carbon,cost\n6000,21\n4000,40\n2000,60\n9000,90\n")
                .toString();

        assertThat(run("compare", saved, table).out())
                .contains("Against old, new lowers cost by 50 % and carbon by 50 % on average.");
        assertThat(run("compare", saved, plan).exit()).isEqualTo(1);
        assertThat(run("compare", saved, table, "--weights", "1").exit()).isEqualTo(2);
    }

    @Test
    void theExamplesHaveNoWarnings() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            assertThat(files.map(Path::toString)
                            .filter(file -> file.endsWith(".plan"))
                            .toList())
                    .isNotEmpty()
                    .allSatisfy(
                            file -> assertThat(run("check", file).out().strip()).isEqualTo(file + ": ok"));
        }
    }

    /** SIGTERM takes the same way through the JVM as Ctrl+C. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalEndsTheSolveWithItsBestSchedule() throws Exception {
        Path result = folder.resolve("stopped.json");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "solve",
                        EXAMPLES.resolve("metal-bending.plan").toString(),
                        "--threads",
                        "2",
                        "--time-limit",
                        "1h",
                        "--json",
                        result.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.errorReader()
                            .lines()
                            .filter(line -> line.contains("best"))
                            .findFirst())
                    .isPresent();
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(ResultJson.read(result).ending()).isEqualTo(Result.Ending.STOPPED);
        assertThat(ResultJson.read(result).runs().get(0).status()).isEqualTo(Status.FEASIBLE);
    }
}
