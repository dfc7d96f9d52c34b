package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.PlanToday;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.Violation;

/** Work, data and calendars that do not fit the step, with figures that are worked by hand. */
class TrueTimesTest {
    private static final Path FIGURES = Path.of("src/test/resources/figures");
    private static final String DAY = "horizon from 2025-06-02 00:00 for %s zone \"UTC\"\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "divided-price, 240", // 800 kWh at 30 ct
        "price-times-load, 240",
        "pv-nets-night-load, 360", // 18 dark hours at 100 kW and 20 ct
        "wind-averaged, 100", // past the cut-out for one hour of two
        "window-peak-slot, 400", // 40 kW
        "rounded-oven-holds, 4", // 10 kWh at 20 ct, and 20 kWh of gas at 10 ct
        "rounded-state-cost, 14", // the same, and 10 min at 60 EUR/h
        "order-time-cost, 25", // 15 min: 5 for power, 5 for gas and 15 for the time
        "rounded-tardiness, 0",
        "rounded-changeover, 0.16666667",
        "rounded-infeasible, 0.5",
        "breaks-rounded, 7.75",
        "night-shift-2359, 11",
        "due-235959, 18"
    })
    void theValueIsThatOfTheTrueTimes(String name, double value) throws PlanException, InterruptedException {
        PlanFile file = Plans.file(FIGURES.resolve(name + ".plan"));

        Result result = name.equals("rounded-infeasible") ? solved(file) : Plans.solve(file, Plans.exactly());

        assertThat(Plans.best(result.runs().get(0))).isCloseTo(value, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "load-peak-averaged, 500, 5000",
        "burst-passes-limit, 100, 0", // 300 kW for a third of the meter's interval
        "order-burst, 400, 4000",
        "divided-peak, 260, 2600"
    })
    void aLimitHoldsForThePowerThatIsReallyDrawn(String name, double peak, double cost)
            throws IOException, PlanException, InterruptedException {
        Path path = FIGURES.resolve(name + ".plan");
        PlanFile unlimited = Kilotakt.create().open(path, Files.readString(path).replaceFirst("limit \\d+ kW", ""));

        Run limited = solved(Plans.file(path)).runs().get(0);
        Run free = Plans.solve(unlimited, Plans.exactly()).runs().get(0);

        assertThat(limited.status()).isEqualTo(Status.INFEASIBLE);
        assertThat(Plans.best(free)).isEqualTo(cost);
        assertThat(free.solution().assessment().measure(Measure.PEAK_POWER)).isCloseTo(peak, within(1e-6));
    }

    @Test
    void ownOutputCountsOnlyInItsHours() {
        Run run = Plans.solve(Plans.file(FIGURES.resolve("pv-nets-night-load.plan")), Plans.exactly())
                .runs()
                .get(0);

        assertThat(run.solution().assessment().measure(Measure.EMISSIONS)).isCloseTo(720, within(1e-6));
    }

    @Test
    void finerSlotsAreNamedInOneLineThatTravelsWithTheResult() throws PlanException, InterruptedException {
        Result result = solved(Plans.file(FIGURES.resolve("rounded-infeasible.plan")));

        assertThat(result.warnings()).extracting(Diagnostic::code).containsExactly("finer-step");
        assertThat(PlanToday.of(result, Plans.file(FIGURES.resolve("rounded-infeasible.plan")))
                        .standing())
                .isEqualTo(PlanToday.Standing.UNCHANGED);
    }

    @Test
    void workStartsOnTheStepAndListsShowItsTrueEnd() throws IOException {
        Result result = Plans.solve(DAY.formatted("4 h step 1 h")
                + "machine m\njob a { copies 2  operation on m takes 70 min }\nobjective t = minimize makespan");
        Exported.write(result, folder, "p");

        // The second starts at 02:00.
        assertThat(Plans.best(result.runs().get(0))).isCloseTo(190 / 60.0, within(1e-6));
        assertThat(Files.readString(folder.resolve("p.dispatch/m.csv")))
                .contains("2025-06-02 00:00,2025-06-02 01:10", "2025-06-02 02:00,2025-06-02 03:10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 h", "30 min", "15 min"})
    void anOrderOfAnyLengthPaysForItsOwnTime(String step) {
        // 37 pcs take 37/110 h at 100 kW, 20 ct and 60 EUR/h.
        assertThat(best("2 h step " + step, """
            tariff g { buy at 20 ct/kWh }
            product p
            machine f { state off  state run { produces  power 100 kW  costs 60 EUR/h }
              transition off -> run  transition run -> off  initial off  makes p at 110 pcs/h }
            job a { makes 37 pcs of p }""" + COST)).isCloseTo(80 * 37 / 110.0, within(1e-6));
    }

    @Test
    void workThatEndsEarlyPaysThePricesOfItsOwnMinutes() {
        // 15 min at 10 ct and 5 min at 50 ct, at 60 kW. The hour's mean would give 8 EUR.
        assertThat(best("1 h step 1 h", """
            window cheap = from 00:00 to 00:15
            tariff g { buy at if cheap then 10 ct/kWh else 50 ct/kWh }
            machine m  job a { operation on m takes 20 min power 60 kW }""" + COST)).isEqualTo(4);
    }

    @Test
    void anEvenDrawKeepsItsStepUnderPricesThatVaryInsideIt() {
        Plan plan = Plans.plan(DAY.formatted("2 h step 1 h") + """
            window cheap = from 00:00 to 00:15
            tariff g { buy at if cheap then 10 ct/kWh else 50 ct/kWh }
            machine m  job a { operation on m takes 1 h power 60 kW }""");

        assertThat(plan.slots()).isEqualTo(2);
    }

    @Test
    void theWaitAfterWorkIsPaidInTheStateThatTheMachineIsIn() {
        // It cannot be switched off: 50 min of standby at 12 kW and 1 EUR.
        assertThat(best("2 h step 1 h", """
            tariff g { buy at 1 EUR/kWh }
            machine kiln { state hot { power 12 kW }  state firing { produces }  transition hot -> firing  transition firing -> hot  initial hot }
            job a { operation on kiln takes 70 min }""" + COST)).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource({"1 h, off, 0", "1 h, hot, 1", "15 min, hot, 1"})
    void soIsThatAfterAnOrderThatFitsNoStep(String step, String last, int waits) throws IOException, PlanException {
        // It ends after 37/110 h, and then either stays hot at 12 kW and 1 EUR or is off for good.
        String text = """
        tariff g { buy at 1 EUR/kWh }  product p
        machine kiln { state hot { power 12 kW }  state firing { produces }  state off
          transition hot -> firing  transition firing -> hot, off  initial hot  makes p at 110 pcs/h  final %s }
        job a { makes 37 pcs of p }""".formatted(last) + COST;
        Result result = Plans.solve(DAY.formatted("2 h step " + step) + text);
        Exported.write(result, folder, "p");

        assertThat(Plans.best(result.runs().get(0))).isCloseTo(waits * 12 * (2 - 37 / 110.0), within(1e-6));
        for (Path schedule : List.of(Plans.saved(result, folder), folder.resolve("p.dispatch"))) {
            Review review = Kilotakt.create()
                    .audit(Plans.file(DAY.formatted("2 h step 5 min") + text), Plans.exactly(), schedule, null);
            assertThat(review.violations()).isEmpty();
            assertThat(review.solution().objective("cost"))
                    .isCloseTo(result.runs().get(0).value(), within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "wait at least 20 min, 2.5",
        "wait at least 55 min, 3.5",
        "wait at most 50 min, 2.5",
        "wait at most 0 min, 1.66666667"
    })
    void aWaitCountsFromTheTrueEnd(String wait, double makespan) {
        assertThat(best(
                        "6 h step 1 h",
                        "machine m  machine n\njob a { operation on m takes 70 min  " + wait
                                + "  operation on n takes 30 min }\nobjective t = minimize makespan"))
                .isCloseTo(makespan, within(1e-6));
    }

    @Test
    void aLongestStayMayBeShorterThanTheStep() {
        // Two runs of 30 min make 10 pcs, and each start costs 1 EUR.
        assertThat(best("3 h step 1 h", """
            product p { demand at least 10 pcs  rate 10 pcs/h }
            machine m { state off  state run { produces  lasts at most 30 min  costs 1 EUR }  transition off -> run  transition run -> off  initial off  makes p }""" + COST)).isEqualTo(2);
    }

    @Test
    void aWeeksSlotKnowsTheLoadOfTheHoursInWhichItsMachineIsOpen() {
        // By day 50 + 260 kW, at night 300 kW. Energy: 260 kW for 6 h and 50 kW for 56 h at 30 ct, and 300 kW for 112 h
        // at 10 ct.
        String text = """
            window day = from 08:00 to 16:00
            tariff g { buy at if day then 30 ct/kWh else 10 ct/kWh  peak charge 1 EUR/kW }
            load hall { power if day then 50 kW else 300 kW }
            product pipe { demand at least 6 t }  product gutter
            machine line { divides slots  closed outside day  changeover takes 6 h  makes pipe at 1 t/h power 260 kW, gutter at 1 t/h }""" + COST;

        assertThat(best("7 d step 7 d", text)).isEqualTo(310 + 468 + 840 + 3360);
        assertThat(Plans.file(DAY.formatted("7 d step 7 d") + text
                                + "renewable roof { output if noon then 5 kW else 0 kW }"
                                + "\nwindow noon = from 11:00 to 13:00")
                        .check())
                .extracting(Diagnostic::code)
                .contains("too-complex");
    }

    @ParameterizedTest
    @CsvSource({"2 h, 60", "45 min, 15", "20 min, 5"})
    void withoutAStepTheSlotsFitTheWork(String takes, int minutes) {
        PlanFile file = Plans.file(DAY.formatted("1 d") + "machine m  job a { operation on m takes " + takes + " }");

        assertThat(file.check()).isEmpty();
        assertThat(Plans.request(file, Plans.exactly()).plan().timeline().step())
                .isEqualTo(Duration.ofMinutes(minutes));
    }

    @Test
    void slotsPastTheLimitAreRefusedWithTheirCause() {
        List<Diagnostic> faults = Plans.file(DAY.formatted("366 d step 1 h")
                        + "window lunch = from 12:01 to 12:30\nmachine m { closed during lunch }")
                .check();

        assertThat(faults).extracting(Diagnostic::code).containsExactly("too-complex");
        assertThat(faults.get(0).message()).contains("lunch", "1 min");
    }

    @Test
    void aListOfWhatRanIsAuditedAtItsOwnMinutes() throws IOException, PlanException {
        PlanFile file = Plans.file(DAY.formatted("2 h step 1 h") + """
            tariff g { buy at [10, 40] ct/kWh }
            machine m  job a { operation on m takes 30 min power 60 kW }""" + COST);
        String list = "machine,from,to,job\nm,2025-06-02 00:%s,2025-06-02 %s,a\n";

        Review ran = Kilotakt.create()
                .audit(
                        file,
                        Plans.exactly(),
                        Files.writeString(folder.resolve("ran.csv"), list.formatted(53, "01:23")),
                        null);
        Review tooLong = Kilotakt.create()
                .audit(
                        file,
                        Plans.exactly(),
                        Files.writeString(folder.resolve("long.csv"), list.formatted("00", "00:45")),
                        null);

        // 7 kWh at 10 ct and 23 at 40.
        assertThat(ran.violations()).isEmpty();
        assertThat(ran.solution().objective("cost")).isCloseTo(9.9, within(1e-9));
        assertThat(tooLong.violations()).extracting(Violation::rule).containsExactly("operation");
    }

    @Test
    void aSeriesOfAmountsIsDividedOnlyByItsStep() throws IOException {
        Files.writeString(folder.resolve("meter.csv"), "time,kWh\n2025-06-02 00:00,10\n2025-06-02 00:30,50\n");
        Function<String, PlanFile> dividedBy = time -> Kilotakt.create()
                .open(
                        folder.resolve("p.plan"),
                        DAY.formatted("1 h step 1 h")
                                + "series meter from \"meter.csv\" column \"kWh\" in kWh\nload hall { power meter / ("
                                + time + ") }\ntariff g { buy at 1 EUR/kWh  peak charge 1 EUR/kW }" + COST);

        // 60 kWh, and 100 kW in the second half hour.
        assertThat(Plans.best(Plans.solve(dividedBy.apply("1 h"), Plans.exactly())
                        .runs()
                        .get(0)))
                .isEqualTo(160);
        assertThat(dividedBy.apply("30 min").check())
                .extracting(Diagnostic::code)
                .containsExactly("unit-mismatch");
    }

    private static double best(String horizon, String text) {
        return Plans.best(Plans.solve(DAY.formatted(horizon) + text).runs().get(0));
    }

    /** As a user's solve is, which tries finer slots too. */
    private static Result solved(PlanFile file) throws PlanException, InterruptedException {
        return Plans.solveInChild(file, SolveOptions.defaults().withThreads(1));
    }
}
