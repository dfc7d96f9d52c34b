package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.EnumerationChecks.CLOSE;
import static org.kilotakt.tests.EnumerationChecks.cover;
import static org.kilotakt.tests.EnumerationChecks.holdsItsBound;
import static org.kilotakt.tests.EnumerationChecks.isListedOptimum;
import static org.kilotakt.tests.EnumerationChecks.least;
import static org.kilotakt.tests.EnumerationChecks.pointOf;
import static org.kilotakt.tests.EnumerationChecks.points;
import static org.kilotakt.tests.EnumerationChecks.searchAlone;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.FreeMachines;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.engine.UnguidedWindows;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.study.rolling.AutomaticWindows;

/** The methods for process plants, each alone: against a list of all schedules, and on long horizons against each other. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ProcessMethodsTest {
    /** One property for three methods, since listing the schedules takes most of the time. */
    @Property(tries = 350, seed = "21")
    void theDynamicProgramProvesWhatItTakesAndTheRelaxationsBoundIt(@ForAll long seed) {
        String text = new RandomPlan(seed, true, seed % 4 != 0).text() + "study s = optimize x, y";
        List<double[]> points = points(text);
        Run run = Plans.solve(text, Method.DP).runs().get(0);
        boolean proven = run.status() == Status.OPTIMAL || run.status() == Status.INFEASIBLE;
        if (proven) {
            isListedOptimum(run, points, text);
        }
        holdsItsBound(run, points, text);
        Statistics.label("proven")
                .collect(proven)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 70));
        cover(
                List.of("offtake", "starts at most", "block", "peak charge", "in batches", "changeover", "job"),
                text,
                run.status() == Status.OPTIMAL);
        holdsItsBound(searchAlone(text, points, Method.RELAX, least(points), 80), points, text);
        isBoundedByFreeMachines(text, least(points));
    }

    private static void isBoundedByFreeMachines(String text, double optimum) {
        Plan plan = Plans.plan(text);
        double bound = new FreeMachines(plan).bound(plan.objectives().get(0).toMinimize(), Stopwatch.onTheWall(), 10);

        assertThat(bound).as(text).isLessThanOrEqualTo(optimum + CLOSE);
        Statistics.label("tight")
                .collect(bound > optimum - CLOSE)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
    }

    @Property(tries = 150, seed = "24")
    void lotsGiveTheListedOptimum(@ForAll long seed) {
        String text = RandomLots.text(seed);
        List<double[]> points = points(text);
        Run run = Plans.solve(text, Method.LOTS).runs().get(0);

        assertThat(run.status()).as(text).isEqualTo(points.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        if (!points.isEmpty()) {
            assertThat(pointOf(run, text)[0]).as(text).isCloseTo(least(points), within(CLOSE));
        }
        isBoundedByFreeMachines(text, least(points));
        cover(
                List.of("takes 1 h", "exactly", "at least", "closed", "set up for", "opening stock", "emissions"),
                text,
                !points.isEmpty());
    }

    /** The horizon is long enough for unguided windows too. */
    @Test
    void windowsComeNearTheOptimumOfAMillOverWeeks() {
        String text = Plans.HORIZON.formatted(40 * 24) + """
                window day = from 07:00 to 19:00
                tariff utility { buy at if day then 20 ct/kWh else 8 ct/kWh }
                product meal { rate 10 t/h  offtake 6 t/h  opening stock 50 t  stock at most 90 t  closing stock 50 t }
                machine mill {
                  state off { lasts at least 2 h }
                  state grinding { produces  power 300 kW  costs 20 EUR }
                  transition off -> grinding  transition grinding -> off
                  initial off
                  makes meal
                }
                objective cost = minimize total_cost
                """;
        double optimum = Plans.best(Plans.solve(text, Method.DP).runs().get(0));
        Run run = Plans.solve(
                        Plans.file(text),
                        Plans.exactly().withMethods(Set.of(Method.RELAX)).withWorkLimit(60))
                .runs()
                .get(0);

        assertThat(run.value()).isBetween(optimum - CLOSE, 1.02 * optimum);
        assertThat(run.bound()).isBetween(0.95 * optimum, optimum + CLOSE);

        assertThat(unguided(text)).isPresent();
    }

    /** The demand takes 200 of the 240 hours, and a window looks only a few days ahead. */
    @Test
    void windowsWorkTowardsADemandThatLiesBeyondThem() {
        String text = Plans.HORIZON.formatted(240) + """
                tariff utility { buy at 10 ct/kWh }
                product clay { stock at most 2 t }
                product tile { demand at least 1600 t }
                type Line {
                  state off  state heating { power 90 kW  lasts 2 h }  state on { produces  power 50 kW }
                  transition off -> heating  transition heating -> on  transition on -> off
                  initial off
                }
                """
                + IntStream.range(0, 4)
                        .mapToObj(line ->
                                "machine mixer%d is Line { makes clay at 2 t/h }  machine kiln%<d is Line { makes tile from clay at 2 t/h }\n"
                                        .formatted(line))
                        .collect(Collectors.joining())
                + "objective cost = minimize total_cost";
        assertThat(unguided(text)).isPresent();
    }

    /** The audit has passed what it returns. */
    private static Optional<Schedule> unguided(String text) {
        Plan plan = Plans.plan(text);
        Timetable timetable = new Timetable(plan);
        Program program = timetable.program();
        Matrix lean = program.lean(program.minimize(timetable.total(MeasureSum.of(Measure.TOTAL_COST)), List.of()));
        Stopwatch clock = Stopwatch.countingWork(Instant.EPOCH);
        return UnguidedWindows.solve(
                        new EngineTask(lean, null, new BitSet(), clock, 60, 0, 0), timetable.steadyPaces(), () -> false)
                .map(values -> timetable.schedule(lean.settle(values)))
                .filter(schedule -> Audit.assess(plan, schedule).isValid());
    }

    @Test
    void onlyAPlanThatIsTooLargeAsAWholeFallsBackOnWindows() {
        String mills = """
                horizon from 2025-01-01 00:00 for %d d step 3 min zone "UTC"
                product meal { rate 10 t/h  offtake 6 t/h  opening stock 50 t  stock at most 90 t }
                type Mill { state off { lasts at least 2 h }  state on { produces }  transition off -> on  transition on -> off  initial off  makes meal }
                machine a is Mill
                machine b is Mill
                objective cost = minimize total_cost
                """;

        assertThat(AutomaticWindows.of(Plans.plan(mills.formatted(28)))).isEmpty();
        assertThat(AutomaticWindows.of(Plans.plan(mills.formatted(364))))
                .contains(new Rolling(Duration.ofDays(2), Duration.ofDays(1)));
    }

    /** Steam is stored for barely an hour, so the boiler must follow each run. */
    @Test
    void aPlantWhoseMachinesSupplyEachOtherGetsASchedule() {
        String text = Plans.HORIZON.formatted(48) + """
                tariff utility { buy at 10 ct/kWh }
                product pulp { opening stock 20 t  closing stock 20 t  stock at most 40 t }
                product steam { opening stock 3 MWh  stock at most 6 MWh  offtake 1 MW }
                product thin { demand at least 200 t by 2025-03-18 00:00 }
                product thick { demand at least 210 t }
                machine refiner { power 2 MW  makes pulp at 11 t/h }
                machine boiler {
                  state on { produces  speeds from 10 % to 100 %  power rate }
                  initial on
                  makes steam at 8 MW
                }
                machine paper {
                  state down
                  state changing
                  state making { produces  uses 6 MW of steam  lasts at least 6 h }
                  transition down -> making, changing  transition making -> down, changing  transition changing -> making
                  initial down
                  makes thin from pulp at 10 t/h, thick from pulp at 10 t/h
                  changeover through changing
                  changeover takes 2 h
                }
                objective cost = minimize energy_cost
                """;
        Run run = Plans.solve(
                        Plans.file(text),
                        Plans.exactly().withMethods(Set.of(Method.RELAX)).withWorkLimit(30))
                .runs()
                .get(0);

        // 41 h of paper take 246 MWh of steam, the site 48 less the 3 in store, and 38 h of refining 76 MWh.
        assertThat(run.value()).isBetween(36_700 - CLOSE, 1.02 * 36_700);
    }
}
