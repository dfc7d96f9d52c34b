package org.kilotakt.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Assessment;

/** The audit takes whole segments, but its figures and verdicts are those of single slots. */
class SegmentReplayTest {
    private final Shop shop = new Shop(6);

    @Test
    void onlyTheLastSlotOfAPausingOperationIsPartial() {
        shop.job("a", 4, 0.5, new Window("open", List.of(true, true, false, true, true, true)), null);

        Assessment assessment = shop.audit("aa.aa.");

        assertThat(assessment.violations()).isEmpty();
        // Half a slot at 10 kW, and half a slot idle at 1 kW.
        assertThat(assessment.flows().machines()).containsEntry("m", Profile.of(10, 10, 1, 10, 5.5, 1));
        assertThat(assessment.measure(Measure.MAKESPAN)).isEqualTo(4.5);
    }

    @Test
    void anOperationPausesOnlyWhereItMust() {
        shop.job("a", 4, 1, new Window("open", List.of(true, true, false, true, true, true)), null);

        assertThat(shop.violations("aa..aa")).containsExactly("operation 4");
        assertThat(shop.violations("aaaa..")).containsExactly("operation 0");
        assertThat(shop.violations("aa.a..")).containsExactly("operation 0");
    }

    @Test
    void latenessFallsIntoThePeriodInWhichItPasses() {
        shop.job("a", 2, 1, null, 1.25);
        MeasureSum tardiness = new MeasureSum(Map.of(Measure.WEIGHTED_TARDINESS, 1.0), 0);

        // Late from 1.25 h to 5 h.
        assertThat(IntStream.of(0, 2, 4)
                        .mapToObj(from -> Audit.byPeriod(shop.plan(), shop.schedule("...aa."))
                                .applyAsDouble(tardiness, new Span(from, from + 2))))
                .containsExactly(0.75, 2.0, 1.0);
    }

    @Test
    void aFaultOfASegmentIsReportedInEachOfItsSlots() {
        shop.closures.add(new Machine.Closure("idle", Profile.of(1, 0, 1, 1, 1, 0), Shop.HERE));

        assertThat(shop.violations(".xxx..")).containsExactly("closed 2", "closed 3", "work 1", "work 2", "work 3");
    }

    @Test
    void aMissingChangeoverIsOneFault() {
        shop.changeover = new Changeover(
                List.of("changing"),
                false,
                "p",
                List.of(new Changeover.Pair("p", "q", 2, 0.75, 7)),
                List.of(),
                Shop.HERE);

        assertThat(shop.violations("ppqqq.")).containsExactly("changeover 2");
        Assessment changed = shop.audit("p>>qq.");
        assertThat(changed.violations()).isEmpty();
        assertThat(changed.flows().machines()).containsEntry("m", Profile.of(10, 0.75, 0.75, 10, 10, 1));
        assertThat(changed.measure(Measure.CHANGEOVER_TIME)).isEqualTo(1.5);
        assertThat(changed.measure(Measure.SETUP_COST)).isEqualTo(7);
    }

    @Test
    void peopleAreCountedBySlotAndPaidByShift() {
        shop.needs = Map.of("fitter", 2.0);
        shop.shiftStarts = List.of(0, 4);
        shop.resources.add(new Resource(
                "fitter", Profile.of(2, 2, 1, 1, 2, 2), Profile.of(10, 10, 10, 20, 20, 20), false, Shop.HERE));

        assertThat(shop.violations(".ppp..")).containsExactly("resource 2", "resource 3");
        // Two people for the first shift: 2 × (10 + 10 + 10 + 20).
        assertThat(shop.audit(".p....").measure(Measure.LABOUR_COST)).isEqualTo(100);
    }

    @Test
    void aStockAtRestIsStillHeldAndChecked() {
        Product.Demand demand = new Product.Demand(Product.Demand.Kind.AT_LEAST, 10, 5, Shop.HERE);
        Product.Storage storage = new Product.Storage(
                0, 0, new UpperLimit(8, "pcs", "the room", false, Location.startOf("")), 1, null, 0, 0, null, 0);
        shop.products.add(new Product(
                "p", "t", List.of(demand), null, storage, null, Map.of(), List.of(), null, List.of(), Shop.HERE));

        Assessment assessment = shop.audit("pp....");

        assertThat(assessment.outputs().get(0).stock()).isEqualTo(Profile.of(5, 10, 10, 10, 0, 0));
        // The means of each slot: 2.5 + 7.5 + 10 + 10 + 10.
        assertThat(assessment.measure(Measure.HOLDING_COST)).isEqualTo(40);
        assertThat(shop.violations("pp....")).containsExactly("stock 1", "stock 2", "stock 3", "stock 4");
    }

    @Test
    void thePastEndsInsideASegment() {
        shop.anchor = new Anchor(shop.schedule("pppp.."), 2, 6, List.of(), List.of(), Shop.HERE);

        assertThat(shop.violations("......")).containsExactly("frozen 0", "frozen 1");
        assertThat(shop.audit("......").measure(Measure.MOVED_WORK)).isEqualTo(4);
    }

    @Test
    void aLongHorizonGivesTheSameFigures() {
        Shop year = new Shop(8760);
        year.job("a", 1000, 0.5, null, 2000.0);

        Assessment assessment = year.audit(".".repeat(3000) + "a".repeat(1000) + ".".repeat(4760));

        assertThat(assessment.violations()).isEmpty();
        assertThat(assessment.measure(Measure.TOTAL_COST)).isEqualTo(7760.5 + 999.5 * 10);
        assertThat(assessment.measure(Measure.WEIGHTED_TARDINESS)).isEqualTo(1999.5);
    }

    @Test
    void aTallyLeavesNoRoundingErrorBehind() {
        SpanSums tally = new SpanSums();
        tally.add(new Span(0, 2), 0.1);
        tally.add(new Span(1, 3), 0.2);

        assertThat(tally.profile(4)).isEqualTo(Profile.of(0.1, 0.1 + 0.2, 0.2, 0));
    }
}
