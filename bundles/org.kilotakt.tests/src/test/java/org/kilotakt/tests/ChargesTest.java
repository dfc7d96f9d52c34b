package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;
import static org.kilotakt.tests.Plans.PROFIT;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Run;

/** Tariffs as invoices have them, each clause on a case that is solved by hand. */
class ChargesTest {
    /** 10 kWh in each hour. */
    private static final String HALL = "load hall { power 10 kW }\n";

    /** Two hours of 10 kW are needed, and each more earns 25 EUR. */
    private static final String PAN =
            "product salt { demand at least 2 t  sell at 25 EUR/t }  machine pan { makes salt at 1 t/h power 10 kW }\n"
                    + PROFIT;

    private static Map<String, Double> bill(Run run) {
        return run.solution().assessment().bill().stream()
                .collect(Collectors.toMap(BillItem::label, item -> Math.round(100 * item.amount()) / 100.0));
    }

    private static Run from(String start, String length, String text) {
        return Plans.solve("horizon from %s for %s step 1 h zone \"Europe/Berlin\"\n".formatted(start, length)
                        + text
                        + COST)
                .runs()
                .get(0);
    }

    @Test
    void aChargeIsALineOfItsOwnAndIsPaidOnBlocksToo() {
        Run run = Plans.run(
                2,
                HALL + "tariff t { buy at 2 EUR/kWh  block 4 kW at 1 EUR/kWh  charge \"Network\" [0.5, 1] EUR/kWh }"
                        + COST);
        assertThat(bill(run))
                .containsOnly(entry("Purchased power", 24.0), entry("Power bought ahead", 8.0), entry("Network", 15.0));
    }

    @Test
    void aStandingChargeIsPaidForEachPeriodOrSharedOut() {
        Run run = from("2025-03-31 00:00", "2 d", """
                tariff t { buy at 0 EUR/kWh  charge "Meter" 120 EUR per month  charge "Base" 930 EUR per month pro rata  charge "Call" 7 EUR }""");
        // A 31st of March and a 30th of April.
        assertThat(bill(run))
                .containsOnly(
                        entry("Meter for March 2025", 120.0),
                        entry("Meter for April 2025", 120.0),
                        entry("Base", 61.0),
                        entry("Call", 7.0));
    }

    /** Two more hours earn 50 EUR. The first 20 kWh are needed anyway. */
    @ParameterizedTest
    @CsvSource({
        "3 EUR/kWh up to 30 kWh then 1 EUR/kWh, -50",
        "3 EUR/kWh up to 30 kWh then 2.5 EUR/kWh, -60",
        "1 EUR/kWh up to 30 kWh per day then 3 EUR/kWh, -5",
        "3 EUR/kWh up to 1 MWh per year then 1 EUR/kWh so far 995 kWh, 0",
        "1 EUR/kWh up to 20 kWh then 4 EUR/kWh up to 30 kWh then 0 EUR/kWh, -10"
    })
    void tiersDecideWhatIsWorthMaking(String tiers, double profit) {
        assertThat(Plans.best(4, "tariff t { buy at 0 EUR/kWh  charge \"Levy\" " + tiers + " }\n" + PAN))
                .isCloseTo(profit, within(1e-6));
    }

    @Test
    void tiersStartAnewInEachPeriod() {
        Run run = from(
                "2025-03-16 00:00",
                "2 d",
                HALL
                        + "tariff t { buy at 0 EUR/kWh  charge \"Levy\" 2 EUR/kWh up to 200 kWh per month from day 17 then 1 EUR/kWh so far 100 kWh }");
        // 100 and 200 of each day's 240 kWh are in the first tier.
        assertThat(bill(run)).containsOnly(entry("Levy, tier 1", 600.0), entry("Levy, tier 2", 180.0));
    }

    @Test
    void aPeakBelowTheRatchetIsFree() {
        // Both run in the cheap hour, since 20 kW are billed anyway. Without the ratchet: 10 + 30 + 100.
        String plant = """
                tariff t { buy at [1, 3] EUR/kWh  peak charge 10 EUR/kW per month at least 80 %% of 25 kW %s }
                machine m  machine n
                job a { operation on m takes 1 h power 10 kW }  job b { operation on n takes 1 h power 10 kW }""" + COST;
        assertThat(Plans.best(2, plant.formatted(""))).isEqualTo(20 + 200);
        Run begun = Plans.run(2, plant.formatted("so far 5 kW"));
        assertThat(Plans.best(begun)).isEqualTo(20);
        assertThat(begun.solution().assessment().bill())
                .extracting(BillItem::incurred)
                .contains(new BillItem.Incurred(20, 200));
    }

    @Test
    void aYearsPeakPriceIsSharedOutByDays() {
        // The day of the clock change counts as a day.
        assertThat(Plans.best(from(
                        "2025-03-30 00:00",
                        "23 h",
                        HALL + "tariff t { buy at 0 EUR/kWh  peak charge 365 EUR/kW per year pro rata }")))
                .isEqualTo(10);
    }

    @Test
    void theMeterIsReadOnItsDay() {
        assertThat(bill(from(
                        "2025-03-16 00:00",
                        "2 d",
                        HALL + "tariff t { buy at 0 EUR/kWh  peak charge 1 EUR/kW per month from day 17 }")))
                .containsOnlyKeys(
                        "Peak charge for the month from 2025-02-17", "Peak charge for the month from 2025-03-17");
    }

    @ParameterizedTest
    @CsvSource({"3 h, 30 kWh, -40", "4 h, 0 kWh, -52", "3 h, 50 kWh, -60"})
    void aDiscountIsWorthAnHourAtALoss(String hours, String least, double profit) {
        // Two hours cost 20 EUR of energy and 40 of the network. With the discount, the network costs 8 for two, 10 for
        // three, 12 for four.
        assertThat(Plans.best(4, """
                tariff t {
                  buy at 1 EUR/kWh  charge "Network" 1 EUR/kWh  peak charge "Network" 2 EUR/kW
                  discount 80 %% of "Network" if bought >= %s * peak_power and bought >= %s
                }
                product salt { demand at least 2 t }  machine pan { makes salt at 1 t/h power 10 kW }""".formatted(hours, least) + PROFIT)).isEqualTo(profit);
    }

    @Test
    void aMeasureCountsOnlyDuringItsWindow() {
        String plant = """
                window early = from 00:00 to 02:00
                tariff t { buy at [1, 2, 3, 4] EUR/kWh }
                product salt { demand at least 2 t }  machine pan { makes salt at 1 t/h power 10 kW }
                """;
        assertThat(Plans.best(4, plant + "require bought during early <= 10 kWh" + COST))
                .isEqualTo(40);
        assertThat(Plans.best(4, plant + "require peak_power during early <= 5 kW" + COST))
                .isEqualTo(70);
        // Only the purchases are taken during the window: the early hours cost 35 and 45.
        assertThat(Plans.best(4, plant + "objective x = minimize total_cost + 2.5 EUR/kWh * bought during early"))
                .isEqualTo(65);
    }

    @Test
    void exportsKeepTheirLimit() {
        String site =
                "tariff t { buy at 1 EUR/kWh  sell at 2 EUR/kWh  export limit 30 kW }  renewable roof { output 50 kW %s }"
                        + COST;
        Run run = Plans.run(2, site.formatted("curtailable"));
        assertThat(Plans.best(run)).isEqualTo(-120);
        assertThat(run.solution().assessment().measure(Measure.SOLD)).isEqualTo(60);
        assertThat(ProcessPlantTest.conflictOf(2, site.formatted("")))
                .anyMatch(line -> line.endsWith("the export limit of 30 kW would have to be 50 kW"));
    }

    @Test
    void aBlockIsSoldBack() {
        // It costs 1,600 EUR and sells for 6,000. The work waits, for 400.
        assertThat(Plans.best(4, """
                let spot = [300, 300, 20, 20] EUR/MWh
                window first = from 00:00 to 02:00
                tariff u { block 10 MW at 80 EUR/MWh during first unused sells at spot  buy at spot  sell at spot }
                product pulp { demand at least 20 t }
                machine r { makes pulp at 10 t/h power 10 MW }""" + COST)).isEqualTo(-4000);
    }

    @Test
    void aBlockThatCannotBeSoldBackIsTakenFirst() {
        assertThat(Plans.best(
                        1,
                        HALL
                                + "tariff t { buy at 9 EUR/kWh  block 8 kW at 1 EUR/kWh unused sells at 3 EUR/kWh  block 6 kW at 1 EUR/kWh }"
                                + COST))
                .isEqualTo(14 - 4 * 3);
    }

    @Test
    void aGeneratorSellsOnItsOwnMeterWhileTheSiteBuys() {
        // Fuel for 41.67, sales of 80, purchases of 60. On one meter: 41.67 + 10.
        assertThat(Plans.best(10, """
                tariff t { buy at 10 ct/kWh  sell at 16 ct/kWh }
                cogeneration g { fuel at 3 ct/kWh  mode 50 kW efficiency 36 %  metered separately }
                machine m
                job a { operation on m takes 10 h power 60 kW }""" + COST)).isCloseTo(21.67, within(0.005));
    }

    @Test
    void aFuelHasAPeakOfMachinesAndGenerators() {
        // The generator burns 20 kW and spares 50 EUR in the second hour. The oven keeps out of its way: 2 * 20 of gas,
        // 20 of peak.
        assertThat(Plans.best(2, HALL + """
                tariff t { buy at [0, 5] EUR/kWh }
                fuel gas { buy at [1.1, 1] EUR/kWh  peak charge 1 EUR/kW }
                cogeneration g { burns gas  mode 10 kW efficiency 50 % }
                machine oven  job a { operation on oven takes 1 h uses 20 kW of gas }""" + COST)).isEqualTo(22 + 20 + 20);
    }

    /** Each search claims the whole bill, which the audit confirms. */
    @ParameterizedTest
    @CsvSource({"LOCAL, ''", "PATHS, ''", "SEQUENCE, ''", "SEQUENCE, up to 15 kWh then 0 EUR/kWh"})
    void searchesKnowWhatIsDueAnyway(Method method, String tiers) {
        Run run = Plans.run(
                3,
                """
                tariff t { buy at [3, 1, 2] EUR/kWh  charge "Levy" 1 EUR/kWh %s  charge "Meter" 7 EUR }
                machine m  job a { operation on m takes 2 h power 10 kW }""".formatted(tiers) + COST,
                Plans.exactly().withMethods(Set.of(method)).withWorkLimit(0.1));
        assertThat(run.value()).isCloseTo(tiers.isEmpty() ? 57 : 52, within(1e-6));
    }

    /** Too little work is allowed for any solver to steer the battery. */
    @Test
    void aShopUnderTiersHasAScheduleBeforeItsBatteryIsSteered() {
        Run run = Plans.run(
                3,
                """
                tariff t { buy at [3, 1, 2] EUR/kWh  charge "Levy" 1 EUR/kWh up to 15 kWh then 0 EUR/kWh }
                battery b { capacity 5 kWh  power 5 kW }
                machine m  job a { operation on m takes 3 h power 10 kW }""" + COST,
                Plans.exactly().withMethods(Set.of(Method.SEQUENCE)).withWorkLimit(0.001));
        assertThat(run.value()).isCloseTo(60 + 15, within(1e-6));
    }

    @Test
    void aGermanMonthIsBilledToTheCent() {
        assertThat(bill(month("tariffs/german-industrial.plan", "Europe/Berlin")))
                .containsOnly(
                        // 828 MWh at 110 EUR and 468 at 70.
                        entry("Purchased power", 123_840.00),
                        entry("Supplier", 5_184.00),
                        entry("Network", 14_256.00),
                        // 3,000 kW at 140 EUR for 31 of 365 days.
                        entry("Network: peak charge for 2025, pro rata", 35_671.23),
                        entry("Metering", 61.15),
                        entry("Concession fee", 1_425.60),
                        entry("CHP levy", 3_589.92),
                        entry("Offshore levy", 10_575.36),
                        entry("Special network use levy, tier 1", 15_580.00),
                        entry("Special network use levy, tier 2", 148.00),
                        entry("Electricity tax", 648.00));
    }

    @Test
    void aUsMonthIsBilledToTheCent() {
        assertThat(bill(month("tariffs/us-time-of-use.plan", "America/Los_Angeles")))
                .containsOnly(
                        // On peak, 46 h at 3 MW and 109 h at 1 MW for 19 ct. Part-peak, 46 h at 3 MW and 78 h at 1 MW
                        // for 15 ct. The other 833 MWh cost 11 ct.
                        entry("Purchased power", 46_930.00 + 32_400.00 + 91_630.00),
                        entry("Public purpose programs", 19_440.00),
                        entry("Customer charge", 1_860.00),
                        entry("Summer peak demand: peak charge for July 2025 during summer_peak", 114_000.00),
                        entry("Summer part-peak demand: peak charge for July 2025 during summer_part_peak", 24_000.00),
                        // The ratchet bills 80 % of 4,000 kW.
                        entry("Facilities demand: peak charge for July 2025", 70_400.00));
    }

    /** July 2025 has 23 working days: 276 h of 3 MW, and 468 h of 1 MW. That is 1,296 MWh. */
    private static Run month(String tariff, String zone) {
        return Plans.solve("""
                import "%s"
                horizon from 2025-07-01 00:00 to 2025-08-01 00:00 step 1 h zone "%s"
                window work = Mon to Fri from 06:00 to 18:00
                load plant { power if work then 3 MW else 1 MW }""".formatted(Plans.root().resolve("examples").resolve(tariff), zone) + COST)
                .runs()
                .get(0);
    }
}
