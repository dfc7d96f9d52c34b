package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.Plans.COST;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Method;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.Summary;

/** Sizes that the solver chooses, on cases that are solved by hand. */
class SizingTest {
    private static final String SITE = "tariff t { buy at [1, 5] EUR/kWh %s }  load hall { power 10 kW }\n";

    private static double chosen(Run run, String name) {
        return run.solution()
                .schedule()
                .decided(Decision.Kind.SIZE, name, 0)
                .orElseThrow()
                .at(0);
    }

    /** Each kWh up to 10 spares 4 EUR. */
    @ParameterizedTest
    @CsvSource({
        "costs 3 EUR/kWh, 10, 50",
        "costs 5 EUR/kWh, 0, 60",
        "step 4 kWh costs 1 EUR/kWh, 12, 32",
        "step 4 kWh costs 3 EUR/kWh, 8, 52",
        "costs 36 EUR/kWh per day, 10, 50"
    })
    void aBatteryGrowsWhileThatPays(String terms, double size, double cost) {
        Run run = Plans.run(
                2,
                SITE.formatted("") + "let size = choose from 0 kWh to 20 kWh " + terms
                        + "\nbattery b { capacity size  power size / (1 h) }" + COST);
        assertThat(Plans.best(run)).isEqualTo(cost);
        assertThat(chosen(run, "size")).isCloseTo(size, within(1e-6));
    }

    @Test
    void capacityAndPowerHaveSizesOfTheirOwn() {
        // Only half of the capacity is usable.
        Run run = Plans.run(2, SITE.formatted("") + """
                let cells = choose from 0 kWh to 50 kWh costs 1 EUR/kWh
                let inverter = choose from 0 kW to 50 kW costs 1 EUR/kW
                battery b { capacity cells  power inverter  depth 50 % }""" + COST);
        assertThat(Plans.best(run)).isEqualTo(20 + 30);
        assertThat(List.of(chosen(run, "cells"), chosen(run, "inverter"))).containsExactly(20.0, 10.0);
    }

    static Stream<Arguments> others() {
        String size = "let size = choose from 0 kW to 40 kW costs %s EUR/kW\n";
        return Stream.of(
                // Half of it shines in the dear hour, and spares 2.50 EUR a kW up to 20 kW.
                Arguments.of(
                        size.formatted(2) + SITE.formatted("")
                                + "renewable roof { output size * [0, 0.5]  curtailable }",
                        20,
                        10 + 40),
                // A kW of it costs 2 * 2 + 1, and spares 6.
                Arguments.of(size.formatted(1) + SITE.formatted("block size at 2 EUR/kWh"), 10, 50),
                // The job goes to the cheap hour either way; the contract must hold it beside the hall.
                Arguments.of(
                        size.formatted(1) + SITE.formatted("limit size")
                                + "machine m  job a { operation on m takes 1 h power 5 kW }",
                        15,
                        65 + 15),
                // A tonne of room moves a kWh to the cheap hour.
                Arguments.of("""
                        let size = choose from 0 t to 40 t costs 3 EUR/t
                        tariff t { buy at [1, 5] EUR/kWh }
                        product meal { stock at most size  offtake 4 t/h }
                        machine mill { divides slots  makes meal at 10 t/h power 10 kW }""", 4, 8 + 12));
    }

    @ParameterizedTest
    @MethodSource("others")
    void aRoofABlockALimitAndASiloAreSized(String text, double size, double cost) {
        Run run = Plans.run(2, text + COST);
        assertThat(Plans.best(run)).isEqualTo(cost);
        assertThat(chosen(run, "size")).isCloseTo(size, within(1e-6));
    }

    private static String summaryWithCellsAt(String price) {
        Result result = Plans.solve(
                Plans.file(Plans.HORIZON.formatted(2) + SITE.formatted("")
                        + "let size = choose from 0 kWh to 20 kWh costs " + price
                        + "\nbattery b { capacity size  power 10 kW }" + COST),
                Plans.exactly().withRemarks(true));
        return Summary.of(result).replaceAll(" +", " ");
    }

    @Test
    void theSummaryGivesSavingAndPayback() {
        // 10 kWh cost 876,000 EUR, and 20 EUR in these two hours. They save 40, which is 175,200 a year.
        assertThat(summaryWithCellsAt("87600 EUR/kWh over 10 years"))
                .contains(
                        "size 10 kWh",
                        "Saving against the least sizes 40.00 EUR with the horizon's prices and loads known in advance",
                        "Net saving 20.00 EUR",
                        "Payback of 876000.00 EUR 5 years");
    }

    @Test
    void aRecurringPriceHasNoOutlayButAYearsCost() {
        // 10 kWh cost 240 EUR a day, and save twice that.
        assertThat(summaryWithCellsAt("24 EUR/kWh per day"))
                .contains("Payback of a year's cost of 87600.00 EUR 0.5 years");
    }

    @Test
    void theAuditHoldsAScheduleToItsSize() {
        String text = SITE.formatted("")
                + "let size = choose from 0 kWh to 20 kWh step 5 kWh costs 3 EUR/kWh\nbattery b { capacity size  power 10 kW }"
                + COST;
        Schedule smaller = Plans.run(2, text).solution().schedule().deciding(any -> Profile.constant(2, 7));
        assertThat(Audit.assess(Plans.plan(Plans.HORIZON.formatted(2) + text), smaller)
                        .violations())
                .extracting(Violation::rule)
                .containsExactly("size", "battery");
    }

    /** The horizon is long enough for the size to be bracketed first. */
    @ParameterizedTest
    @CsvSource({"'', 120", "step 50 kWh, 100"})
    void aLongHorizonFindsTheSize(String step, double size) {
        // Each of the first 120 kWh spares 10 ct a day.
        Run run = Plans.run(
                100 * 24,
                """
                window day = from 12:00 to 24:00
                tariff t { buy at if day then 20 ct/kWh else 10 ct/kWh }  load hall { power 10 kW }
                let size = choose from 0 kWh to 1000 kWh %s costs 7 ct/kWh per day
                battery b { capacity size  power size / (4 h) }""".formatted(step) + COST,
                Plans.exactly().withMethods(Set.of(Method.RELAX)).withWorkLimit(60));
        assertThat(chosen(run, "size")).isCloseTo(size, within(1e-4));
        assertThat(run.value()).isCloseTo(100 * (36 - 0.03 * size), within(1e-3));
    }

    /** Only in the first hours does the relaxation charge and discharge at once, so the rest of it can stay as it is. */
    @Test
    void aFewOpenSlotsDoNotSpoilTheRestOfALongRelaxation() {
        Run run = Plans.run(
                100 * 24,
                """
                window day = from 12:00 to 24:00
                window glut = from 2025-03-17 00:00 to 2025-03-17 08:00
                tariff t { buy at if glut then -1 ct/kWh else (if day then 20 ct/kWh else 10 ct/kWh)  peak charge 2 EUR/kW per month }
                load hall { power if day then 40 kW else 10 kW }
                let size = choose from 0 kWh to 1000 kWh costs 7 ct/kWh per day
                battery b { capacity size  power size / (4 h)  efficiency 94 % }""" + COST,
                Plans.exactly().withMethods(Set.of(Method.RELAX)).withWorkLimit(60));
        assertThat(run.value()).isCloseTo(run.bound(), within(0.2));
    }
}
