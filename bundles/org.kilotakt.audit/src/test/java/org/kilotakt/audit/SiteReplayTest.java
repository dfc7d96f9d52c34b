package org.kilotakt.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Violation;

/** The machine idles at 1 kW and works at 10 kW, and a kWh costs 1 EUR. */
class SiteReplayTest {
    private final Shop shop = new Shop(4);

    @Test
    void aPeakChargeIsPaidOnTheExcessAlone() {
        Tariff.PeakCharge charge = new Tariff.PeakCharge(3, 4, null, null, null, 4, null, 0, 0, false, Shop.HERE);

        // 13 kWh, and (10 - 4) kW at 3 EUR.
        assertThat(under(
                                tariff -> tariff.with(
                                        Tariff::peaks,
                                        new Tariff.Peaks(tariff.peaks().intervals(), List.of(charge), List.of())),
                                ".a..")
                        .measure(Measure.ENERGY_COST))
                .isEqualTo(13 + 18);
    }

    @Test
    void aPeakIsTheMeanOfTheMetersInterval() {
        Tariff.Peaks twoHours = new Tariff.Peaks(List.of(new Span(0, 2), new Span(2, 4)), List.of(), List.of());

        assertThat(under(tariff -> tariff.with(Tariff::peaks, twoHours), ".a..").measure(Measure.PEAK_POWER))
                .isEqualTo(5.5);
    }

    @ParameterizedTest
    @CsvSource({"a..., 1", "..a., 0"})
    void aLimitHoldsOnlyInItsWindow(String row, int faults) {
        Tariff.Limit limit =
                new Tariff.Limit(shop.flat(9), new Window("early", List.of(true, true, false, false)), null, Shop.HERE);

        assertThat(under(tariff -> tariff.with(Tariff::limits, List.of(limit)), row)
                        .violations())
                .hasSize(faults)
                .allMatch(each -> each.rule().equals("limit"));
    }

    @Test
    void aBlockIsPaidWhetherItIsTakenOrNot() {
        Tariff.Block block = new Tariff.Block(shop.flat(4), shop.flat(0.5), null, null, Shop.HERE);

        // 16 kWh at 0.50 EUR, and the 6 kWh beyond the block at 1 EUR.
        assertThat(under(tariff -> tariff.with(Tariff::blocks, List.of(block)), "a...")
                        .measure(Measure.ENERGY_COST))
                .isEqualTo(8 + 6);
    }

    @Test
    void aCarbonPriceIsPartOfTheEnergyCost() {
        Assessment assessment = under(
                tariff -> tariff.with(Tariff::emits, shop.flat(2)).with(Tariff::carbonPrice, shop.flat(0.25)), "a...");

        assertThat(assessment.measure(Measure.EMISSIONS)).isEqualTo(26);
        assertThat(assessment.measure(Measure.TOTAL_COST)).isEqualTo(13 + 6.5);
    }

    @Test
    void aBatteryLosesEnergyEachWay() {
        Asset battery = new Asset.Battery(
                "b",
                new Asset.Battery.Charge(0, 10, 0, 0),
                5,
                0.8,
                shop.flat(0),
                null,
                null,
                null,
                null,
                false,
                Shop.HERE);
        shop.job("a", 1, 1, null, null);
        DoubleFunction<Assessment> giving = power -> Audit.assess(
                shop.plan().with(Plan::assets, List.of(battery)),
                new Schedule(shop.schedule(".a..").machines(), Map.of("b", Profile.of(-5, power, 0, 0)), Map.of()));

        // Of 5 kWh it stores 4, and gives 3.2 back.
        assertThat(giving.apply(3.2).violations()).isEmpty();
        assertThat(giving.apply(3.2).measure(Measure.ENERGY_COST)).isCloseTo(13 + 5 - 3.2, within(1e-9));
        assertThat(giving.apply(3.3).violations())
                .isNotEmpty()
                .allMatch(each -> each.rule().equals("battery"));
    }

    @Test
    void aRequirementHoldsInEachOfItsPeriods() {
        shop.job("a", 1, 1, null, null);
        Requirement ration = new Requirement(
                MeasureSum.of(Measure.ENERGY).plus(MeasureSum.of(-10.5)),
                List.of(new Span(0, 1), new Span(1, 4)),
                Shop.HERE);
        Plan plan = shop.plan().with(Plan::requirements, List.of(ration));

        assertThat(Audit.assess(plan, shop.schedule("a...")).violations()).isEmpty();
        assertThat(Audit.assess(plan, shop.schedule(".a..")).violations())
                .extracting(Violation::rule)
                .containsExactly("require");
    }

    private Assessment under(UnaryOperator<Tariff> change, String row) {
        shop.job("a", 1, 1, null, null);
        Plan plan = shop.plan();
        return Audit.assess(plan.with(Plan::tariff, change.apply(plan.tariff())), shop.schedule(row));
    }
}
