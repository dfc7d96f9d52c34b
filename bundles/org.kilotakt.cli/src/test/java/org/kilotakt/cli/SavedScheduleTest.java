package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Inputs;

/** Exporting, auditing, comparing and planning again, as a planner types them. */
@Timeout(300)
class SavedScheduleTest {
    private static final Path CHROMIUM = Path.of("/usr/bin/chromium");

    /** The clocks go back in it, so 02:00 comes twice. */
    private static final String PLAN = """
            plan "<script>alert(1)</script> & Co"
            horizon from 2025-10-26 01:00 for 5 h step 1 h zone "Europe/Berlin"
            series spot from "spot.csv" column "price" in EUR/kWh
            let order = 2 pcs
            tariff t { buy at spot  emits 1 kg/kWh }
            product "=1+1" { demand exactly order  rate 1 pcs/h }
            machine "../<b>press" { state off  state run { produces  power 10 kW  lasts at least 2 h }
              transition off -> run  transition run -> off  initial off  makes "=1+1" }
            objective cost = minimize energy_cost
            """;

    @TempDir
    private static Path solved;

    @TempDir
    private Path folder;

    private static String plan;

    @BeforeAll
    static void solve() throws IOException {
        Files.writeString(
                solved.resolve("spot.csv"),
                "time,price\n2025-10-25T23:00Z,5\n2025-10-26T00:00Z,1\n2025-10-26T01:00Z,2\n2025-10-26T02:00Z,4\n2025-10-26T03:00Z,3\n");
        plan = Files.writeString(solved.resolve("week.plan"), PLAN).toString();
        Outcome outcome = Outcome.run("solve", plan, "--out", out(""));
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(outcome.out()).containsPattern("total_cost +60.00 EUR +30.00 EUR +30.00 EUR +50.00 %");
    }

    @ParameterizedTest
    @ValueSource(strings = {"week.result.json", "week.schedule.xlsx", "week.dispatch", "week.dispatch/____b_press.csv"})
    void whatIsExportedIsAuditedToTheSameBill(String schedule) {
        Outcome outcome = Outcome.run("audit", plan, out(schedule));
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        assertThat(outcome.out()).containsPattern("Total +30.00 EUR").doesNotContain("Assumed");
    }

    @Test
    void namesStayTextInEveryFile() throws Exception {
        assertThat(Path.of(out("week.dispatch/____b_press.csv")))
                .content()
                .contains("2025-10-26 02:00+02:00,2025-10-26 03:00,run,'=1+1,1,20");
        assertThat(Path.of(out("week.report.html")))
                .content()
                .contains("&lt;script&gt;alert(1)")
                .doesNotContain("<script", "<b>");
        try (ZipFile book = new ZipFile(out("week.schedule.xlsx"))) {
            assertThat(new String(
                            book.getInputStream(book.getEntry("xl/worksheets/sheet2.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains("t=\"s\"")
                    .doesNotContain("<f>");
            assertThat(new String(
                            book.getInputStream(book.getEntry("xl/sharedStrings.xml"))
                                    .readAllBytes(),
                            StandardCharsets.UTF_8))
                    .contains(">=1+1<");
        }
        assertThat(DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(out("week.schedule.svg"))
                        .getDocumentElement()
                        .getTextContent())
                .contains("=1+1", "<b>press");
        assertThat(ImageIO.read(new File(out("week.schedule.png"))).getWidth()).isEqualTo(2000);
    }

    @Test
    void chromiumShowsTheReportWithItsChartAndNothingFromElsewhere() throws Exception {
        assumeTrue(Files.isExecutable(CHROMIUM), "needs " + CHROMIUM);
        Path picture = folder.resolve("page.png");
        Process browser = new ProcessBuilder(
                        CHROMIUM.toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--window-size=1100,900",
                        "--screenshot=" + picture,
                        Path.of(out("week.report.html")).toUri().toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        assertThat(browser.waitFor()).isZero();
        BufferedImage page = ImageIO.read(picture.toFile());
        int productBlue = 0xFF0072B2;
        assertThat(Arrays.stream(page.getRGB(0, 0, page.getWidth(), page.getHeight(), null, 0, page.getWidth()))
                        .filter(pixel -> pixel == productBlue)
                        .count())
                .isGreaterThan(2000);
    }

    @Test
    void aResultOpensWithoutItsSources() throws IOException {
        Path copy = Files.copy(Path.of(out("week.result.json")), folder.resolve("alone.result.json"));
        Inputs inputs = ResultJson.read(copy).origin().inputs();
        assertThat(inputs.texts()).isEqualTo(Map.of("week.plan", PLAN));
        assertThat(inputs.series()).isEqualTo(Map.of("spot", new Inputs.Series("EUR/kWh", Profile.of(5, 1, 2, 4, 3))));
        assertThat(inputs.settings().gap()).isEqualTo(1e-4);
        assertThat(Outcome.run("export", copy.toString(), "--out", folder.toString())
                        .exit())
                .isZero();
        assertThat(folder.resolve("alone.report.html")).hasSameTextualContentAs(Path.of(out("week.report.html")));
    }

    @Test
    void aListOfOnlyTheWorkIsPricedAndItsBrokenRulesAreNamed() throws IOException {
        Outcome outcome =
                audit("Machine;From;To;Product;Note\n../<b>press;26.10.2025 03:00;26.10.2025 04:00;=1+1;late\n");
        assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
        assertThat(outcome.out())
                .containsPattern("Total +40.00 EUR")
                .contains(
                        "is in off in the 4 h that are not listed",
                        "'Note'",
                        "week.plan:7:",
                        "stays in run for 1 slot, but needs 2 [duration]",
                        "is short by 1 pcs [demand]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ../<b>press,2025-10-26 02:00,2025-10-26 04:00,run,=1+1 | column "from": a clock change repeats 2025-10-26 02:00
            ../<b>press,2025-10-26 03:00,2025-10-27 04:00,run,=1+1 | is outside the horizon
            ../<b>press,2025-10-26 04:00,2025-10-26 03:00,run,=1+1 | does not end after it begins
            ../<b>press,2025-10-26 03:00,2025-10-26 04:00,ran,=1+1 | the plan has no state 'ran'; did you mean 'run'?
            ../<b>press,2025-10-26 03:00,2025-10-26 04:00,run,2    | the plan has no product '2'
            mill,2025-10-26 03:00,2025-10-26 04:00,run,=1+1        | the plan has no machine 'mill'
            ../<b>press,2025-10-26 03:00,2025-10-26 05:00,off,\\n../<b>press,2025-10-26 04:00,2025-10-26 05:00,run,=1+1 | row 3, column "from": another row
            """)
    void aRowThatCannotBeReadIsNamed(String rows, String message) throws IOException {
        Outcome outcome = audit("machine,from,to,state,product\n" + rows.replace("\\n", "\n") + "\n");
        assertThat(outcome.exit()).isEqualTo(ExitCode.PLAN_ERROR);
        assertThat(outcome.err()).contains(message);
        assertThat(outcome.out()).isEmpty();
    }

    @Test
    void planningAgainFinishesTheStayThatIsUnderWayAndDiffShowsWhatChanged() {
        String again = folder.resolve("again.json").toString();
        // The first hour of the stay has begun. A third piece follows the second at 4 EUR/kWh, or would need a stay of
        // its own.
        Outcome outcome = Outcome.run(
                "solve",
                plan,
                "--from",
                out("week.result.json"),
                "--at",
                "2025-10-26 02:10+02:00",
                "--set",
                "order=3 pcs",
                "--json",
                again);
        assertThat(outcome.out())
                .contains("optimal", "frozen until 2025-10-26 02:00+01:00")
                .containsPattern("Total +70.00 EUR");
        assertThat(Outcome.run("diff", out("week.result.json"), again).out())
                .containsPattern("cost +30.00 EUR +70.00 EUR +\\+40.00 EUR +\\+133.33 %")
                .containsPattern("press +1 h");
    }

    @ParameterizedTest
    @CsvSource({"--change-cost=0, 20.00", "--change-cost=14, 20.00", "--change-cost=16, 50.00", "--pin==1+1, 50.00"})
    void workMovesOnlyIfItGainsMoreThanItsChangeCostsAndIsNotPinned(String option, String cost) throws IOException {
        // Moving both hours saves 30.
        Path dearer = Files.writeString(
                folder.resolve("dearer.plan"), PLAN.replaceFirst("series .*", "let spot = [9, 2, 3, 1, 1] EUR/kWh"));
        assertThat(Outcome.run(
                                "solve",
                                dearer.toString(),
                                "--from",
                                out("week.schedule.xlsx"),
                                option,
                                "--json",
                                folder.resolve("r.json").toString())
                        .out())
                .containsPattern("Total +" + cost + " EUR");
    }

    @Test
    void aPastThatLeavesNoScheduleIsBlamedAndItsFileIsKept() throws IOException {
        Path earlier = Files.copy(Path.of(out("week.result.json")), folder.resolve("week.result.json"));
        Outcome outcome = Outcome.run(
                "solve",
                plan,
                "--from",
                earlier.toString(),
                "--at",
                "2025-10-26 04:00",
                "--set",
                "order=4 pcs",
                "--out",
                folder.toString());
        assertThat(outcome.exit()).isEqualTo(ExitCode.INFEASIBLE);
        assertThat(outcome.out())
                .contains("the past until 2025-10-26 04:00 would have to be frozen only until 2025-10-26 03:00");
        assertThat(earlier).hasSameBinaryContentAs(Path.of(out("week.result.json")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --at=2025-10-26 03:00   | need --from
            --look-ahead=1h         | needs --rolling
            --rolling=90min         | whole slots of 1 h
            --from=RESULT;--at=noon | must be written like 2025-10-26 01:00
            --from=RESULT;--pin=mil | no machine, job, product, generator or battery 'mil'
            --from=RESULT;--run=x   | has no run named 'x'
            --from=nothing.json     | nothing.json
            """)
    void optionsThatDoNotFitAreRefused(String options, String message) {
        Outcome outcome = Outcome.run(Stream.concat(
                        Stream.of("solve", plan, "--json=-"),
                        Stream.of(options.replace("RESULT", out("week.result.json"))
                                .split(";")))
                .toArray(String[]::new));
        assertThat(outcome.exit()).isEqualTo(ExitCode.USAGE);
        assertThat(outcome.err()).contains(message);
    }

    @Test
    void generateAndSizeAgreeOnTheRows() throws IOException {
        assertThat(Outcome.run("generate", plan, "--to", "mps", "--out", folder.toString())
                        .exit())
                .isZero();
        long rows = Files.readString(folder.resolve("week.mps"))
                .lines()
                .filter(line -> line.matches(" [EL] .*"))
                .count();
        assertThat(Outcome.run("check", "--size", plan).out())
                .containsPattern("week.plan:7 .* machine")
                .containsPattern("total +\\d+ +\\d+ +" + rows + " ");
    }

    private Outcome audit(String table) throws IOException {
        return Outcome.run(
                "audit",
                plan,
                Files.writeString(folder.resolve("real.csv"), table).toString());
    }

    private static String out(String name) {
        return solved.resolve("out").resolve(name).toString();
    }
}
