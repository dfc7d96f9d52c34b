package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Variable;

/** The rows and the branching that only serve to tighten bounds. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class BoundsTest {
    private static final String PRESSES = """
        type Press(kw) {
          state off  state on { produces  power kw }
          transition off -> on  transition on -> off  initial off
        }
        """;

    @Example
    void aMinimizedPeakOrPurchaseNeedsNoBinaries() {
        Timetable timetable = new Timetable(Plans.plan(Plans.HORIZON.formatted(4) + """
            tariff t { buy at 3 EUR/kWh  sell at 1 EUR/kWh  peak charge 2 EUR/kW above 1 kW }
            load hall { power [1, 5, 2, 4] kW }
            cogeneration chp { fuel at 1 EUR/kWh  mode 3 kW efficiency 50 % }
            objective cost = minimize energy_cost"""));
        MeasureSum cost = MeasureSum.of(Measure.ENERGY_COST);

        // The generator's four, and no others.
        assertThat(integers(timetable, cost)).isEqualTo(4);
        assertThat(integers(timetable, cost.times(-1))).isGreaterThan(4);
    }

    private static long integers(Timetable timetable, MeasureSum goal) {
        Matrix matrix = timetable.program().minimize(timetable.total(goal), List.of());
        return IntStream.range(0, matrix.variables().size())
                .filter(index ->
                        matrix.uses(index) && matrix.variables().get(index).kind() == Variable.Kind.INTEGER)
                .count();
    }

    @Example
    void aPeakCannotBeSpreadOverSlots() {
        // Both presses must meet once, at 32 kW. A plain relaxation draws 20 kW in each slot, and pays nothing.
        String text = Plans.HORIZON.formatted(4) + PRESSES + """
            tariff t { buy at 0 EUR/kWh  peak charge 1 EUR/kW above 20 kW }
            product a { demand at least 3 pcs  rate 1 pcs/h }
            product b { demand at least 2 pcs  rate 1 pcs/h }
            machine m1 is Press(kw = 16 kW) { makes a }
            machine m2 is Press(kw = 16 kW) { makes b }
            objective cost = minimize energy_cost""";

        // The last step of sixteen is at 31.25 kW.
        assertThat(boundOf(text)).isCloseTo(11.25, within(1e-6));
    }

    @Property(tries = 150, seed = "1")
    void nearFullLoadNoScheduleIsCutOff(@ForAll long seed) {
        String text = nearFullLoad(new Random(seed));
        double least = EnumerationChecks.least(EnumerationChecks.points(text));
        Run run = Plans.solve(text, Method.MIP).runs().get(0);

        assertThat(run.value() * Plans.plan(text).objectives().get(0).sign())
                .as(text)
                .isCloseTo(least, within(1e-4));
        isBounded(text, least);
    }

    @Property(tries = 200, seed = "2")
    void theOutlineAloneBoundsEveryPlan(@ForAll long seed, @ForAll boolean factory) {
        String text = new RandomPlan(seed, true, factory).text() + "study s = optimize x";
        Assume.that(Plans.file(text).check().stream().noneMatch(Diagnostic::isError));
        isBounded(text, EnumerationChecks.least(EnumerationChecks.points(text)));
    }

    private static void isBounded(String text, double least) {
        double bound = boundOf(text);

        assertThat(bound).as(text).isLessThanOrEqualTo(least + 1e-4);
        Statistics.collect(Double.isFinite(least) && bound > least - 1e-4);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
    }

    /** Of the first objective, turned so that less is better. */
    private static double boundOf(String text) {
        Run run = Plans.solve(text, Method.OUTLINE).runs().get(0);
        Double bound = run.bound();
        return run.status() == Status.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : bound == null
                        ? Double.NEGATIVE_INFINITY
                        : bound * Plans.plan(text).objectives().get(0).sign();
    }

    private static String nearFullLoad(Random dice) {
        int first = 4 + dice.nextInt(6);
        int second = 4 + dice.nextInt(6);
        return Plans.HORIZON.formatted(3)
                + PRESSES
                + """
            tariff t { buy at [%d, %d, %d] EUR/kWh  sell at 1 EUR/kWh  peak charge %d EUR/kW above %d kW }
            load hall { power [%d, 0, 1] kW }
            product a { demand at least %d pcs  rate 1 pcs/h }
            product b { demand at least 2 pcs  rate 1 pcs/h }
            machine m1 { state idle { power %d kW }  state on { produces  power %d kW }
              transition idle -> on  transition on -> idle  initial idle  makes a }
            machine m2 is Press(kw = %d kW) { makes b }
            cogeneration chp { fuel at 2 EUR/kWh  mode %d kW efficiency 50 %% }
            objective cost = %s energy_cost""".formatted(
                                1 + dice.nextInt(5),
                                1 + dice.nextInt(5),
                                1 + dice.nextInt(5),
                                1 + dice.nextInt(9),
                                first + second - dice.nextInt(7),
                                dice.nextInt(3),
                                1 + dice.nextInt(3),
                                dice.nextInt(3),
                                first,
                                second,
                                1 + dice.nextInt(8),
                                dice.nextInt(5) == 0 ? "maximize" : "minimize");
    }
}
