package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Measure;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.report.Summary;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.sweep.SweepStore;

/** A charge by month or year is paid once, however many horizons the period holds. */
class BillingPeriodsTest {
    private static final String SO_FAR = """
            let start = 2025-07-21 00:00
            horizon from start for 7 d step 1 d zone "America/Los_Angeles"
            tariff u { buy at 0.15 $/kWh  peak charge 39 $/kW per month so far 300 kW %s }
            load hall { power %d kW }
            objective cost = minimize total_cost
            study one = optimize cost
            study weeks = sweep one { horizons 3 every 7 d }
            study dates = sweep one { set start = 2025-07-21 00:00, 2025-08-04 00:00 }
            """;
    private static final String WEEKS = """
            horizon from 2025-06-02 00:00 for 7 d step 1 d zone "Europe/Berlin"
            let base = 100 kW
            window rush = 2025-06-10
            tariff g { buy at 0 ct/kWh  peak charge 10 EUR/kW per month }
            load hall { power %s }
            objective cost = minimize energy_cost
            study one = optimize cost
            study weeks = sweep one { %s }
            """;

    @TempDir
    private Path folder;

    @Test
    void aYearsChargeStandsApartFromTwoHours() {
        Result result = Plans.solve(Plans.HORIZON.formatted(2) + """
                tariff g { buy at 20 ct/kWh  peak charge 150 EUR/kW per year }
                machine m  machine n
                job a { operation on m takes 1 h power 100 kW }
                job b { operation on n takes 1 h power 100 kW }
                objective cost = minimize energy_cost
                """);
        // 200 kWh at 20 ct, and 100 kW at 150 EUR.
        assertThat(result.runs().get(0).account().orElseThrow().bill())
                .extracting(BillItem::amount, BillItem::billed, BillItem::period)
                .containsExactly(tuple(40.0, null, null), tuple(15_000.0, "year", "2025"));
        assertThat(Summary.of(result))
                .containsPattern("This horizon alone +40.00 EUR\n"
                        + " +Peak charge for 2025, once a year +100 +kW +15000.00 EUR\n +Total +15040.00 EUR");
    }

    @Test
    void theBillShowsWhatWasAlreadyIncurredAndForWhichMonth() throws IOException {
        Result result = Plans.solve(SO_FAR.formatted("", 200));
        // 300 kW at 39 USD were due before. The week adds 33,600 kWh at 15 ct, and no peak.
        assertThat(result.runs().get(0).value()).isCloseTo(5040, within(1e-6));
        assertThat(Summary.of(ResultJson.parse(ResultJson.text(result))))
                .containsPattern("Already incurred for July 2025, not in the total +300 +kW +11700.00 USD");
        Exported exported = Exported.of(result, folder);
        assertThat(List.of(exported.report(), exported.workbook()))
                .allMatch(text -> text.contains("Already incurred for July 2025") && text.contains("once a month"));
    }

    @Test
    void onlyWhatLiesAboveAFreeLevelWasIncurred() {
        Account account = Plans.run(2, """
                        tariff g { buy at 0 ct/kWh  peak charge 10 EUR/kW per month above 100 kW so far 300 kW }
                        uncertain sky { case 25 % 0 kW  case 75 % 100 kW }  renewable sun { output sky }
                        load hall { power 400 kW }
                        """).account().orElseThrow();
        // (300 - 100) kW at 10 EUR in every case, and 100 kW more in a quarter of them.
        assertThat(account.bill())
                .extracting(BillItem::amount, BillItem::incurred)
                .containsExactly(tuple(250.0, new BillItem.Incurred(200, 2000)));
    }

    @Test
    void aFeeThatThePeakSoFarHasMadeDueIsNotPaidAgain() throws Exception {
        String text = SO_FAR.formatted("peak fee 500 $ per month above 150 kW", 200);
        Result result = sweep(text, "weeks");
        // July's fee was due at 300 kW. The second and the third week each have August's fee, and 200 kW at 39 USD.
        assertThat(result.runs())
                .extracting(run -> Math.round(run.value()))
                .containsExactly(5040L, 5040L + 7800 + 500, 5040L + 7800 + 500);
        assertThat(Summary.of(Plans.solve(text))).containsPattern("Already incurred for July 2025.* 500.00 USD");
    }

    @Test
    void soFarHoldsOnlyForItsMonth() throws Exception {
        Result result = sweep(SO_FAR.formatted("", 350), "weeks");
        // A week buys for 8,820 USD. July pays 50 kW more at 39 USD, and August all 350 kW. The second week is in both.
        assertThat(result.runs())
                .extracting(run -> Math.round(run.value()))
                .containsExactly(8820L + 1950, 8820L + 1950 + 13_650, 8820L + 13_650);
        SweepTable.Total total = result.insights().sweep().totals().get(0);
        assertThat(total.measures().get(Measure.TOTAL_COST)).isCloseTo(3 * 8820 + 1950 + 13_650, within(1e-6));
        assertThat(total.bill())
                .filteredOn(item -> item.incurred() != null)
                .extracting(BillItem::period, item -> item.incurred().amount())
                .containsExactly(tuple("July 2025", 11_700.0));
    }

    @Test
    void alsoWhereASweepSetsTheStart() throws Exception {
        Result result = sweep(SO_FAR.formatted("", 350), "dates");
        assertThat(result.runs())
                .extracting(run -> Math.round(run.value()))
                .containsExactly(8820L + 1950, 8820L + 13_650);
        assertThat(costs(result)).containsExactly(2 * 8820L + 1950 + 13_650);
    }

    @Test
    void aSweepsTotalBillsJuneAndJulyOnceEach() throws Exception {
        Result result = sweep(WEEKS.formatted("base", "horizons 5 every 7 d"), "weeks");
        // Two months of 100 kW at 10 EUR; the rows add up to 6,000.
        assertThat(costs(result)).containsExactly(2000L);
        assertThat(Summary.of(result)).containsPattern("5 of 5 +2000.00 EUR +2000.00 EUR +unknown");
        assertThat(Exported.of(result, folder).report()).contains("Peak charge for July 2025, once a month");
        SchemaTest.assertFits(ResultJson.text(result));
    }

    @Test
    void eachCombinationHasItsTotalAtTheHighestPeakAndShardsGiveTheSame() throws Exception {
        PlanFile file = Plans.file(
                WEEKS.formatted("if rush then 2 * base else base", "set base = 100 kW, 50 kW  horizons 2 every 7 d"));
        List<Path> shards = new ArrayList<>();
        for (int number = 1; number <= 2; number++) {
            Result shard =
                    Plans.solveInChild(file, Plans.exactly().withStudy("weeks").withShard(number, 2));
            assertThat(shard.insights().sweep().totals()).isEmpty();
            shards.add(Plans.saved(shard, folder));
        }
        // The second week has twice the base, at 10 EUR a kW.
        assertThat(costs(Kilotakt.merge(shards))).containsExactly(2000L, 1000L);

        Files.writeString(
                shards.get(1),
                Files.readString(shards.get(1)).replaceAll("\"edition\": \\d+,|,\\s*\"seal\": \"\\w+\"", ""));
        assertThatThrownBy(() -> Kilotakt.merge(shards)).hasMessageContaining("another release");
    }

    @Test
    void horizonsThatOverlapHaveNoTotalUnlessAClockChangeIsTheCause() throws Exception {
        Result overlapping = sweep(WEEKS.formatted("base", "horizons 2 every 1 d"), "weeks");
        assertThat(costs(overlapping)).isEmpty();
        assertThat(Summary.of(overlapping)).contains("horizons that do not overlap");

        // The week of 24 March has 167 hours, and its horizon 168.
        String spring = WEEKS.formatted("base", "horizons 2 every 7 d").replace("2025-06-02", "2025-03-24");
        assertThat(Summary.of(sweep(spring, "weeks"))).containsPattern("2 of 2, 1 h twice +2000.00 EUR");
    }

    @Test
    void aRowIsTakenOverOnlyUnderTheSameRulesAndWithTheSameUnknowns() throws IOException {
        String text = WEEKS.formatted("base", "horizons 2 every 7 d");
        StudyRequest request = Plans.request(Plans.file(text), Plans.exactly());
        SolveSettings settings = request.settings();
        Result result = Plans.solve(text);
        SweepStore store = new SweepStore(folder, settings);

        // The name that the row has under the rules before.
        Path old = folder.resolve(
                request.digestWith(List.of(SweepTable.EDITION - 1, settings.gap(), settings.seed(), "proven"))
                        + ".json");
        ResultJson.write(result, old);
        assertThat(store.find(request)).isEmpty();

        store.save(request, result);
        assertThat(store.find(request)).isPresent();
        String clean = text.replace("0 ct/kWh", "0 ct/kWh  emits 0 g/kWh");
        assertThat(store.find(Plans.request(Plans.file(clean), Plans.exactly())))
                .isEmpty();
    }

    private static Result sweep(String text, String study) throws PlanException, InterruptedException {
        return Plans.solveInChild(Plans.file(text), Plans.exactly().withStudy(study));
    }

    private static List<Long> costs(Result result) {
        return result.insights().sweep().totals().stream()
                .map(total -> Math.round(total.measures().get(Measure.TOTAL_COST)))
                .toList();
    }
}
