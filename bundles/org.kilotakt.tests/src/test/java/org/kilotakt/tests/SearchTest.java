package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Stopwatch;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Matrix;

/** The search for schedules, and how it works with the other methods. Limits are on work, so that no test is timed. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class SearchTest {
    private static final SolveOptions LOCAL =
            SolveOptions.defaults().withThreads(1).withMethods(Set.of(Method.LOCAL));

    /** Only b, then a, then c meets the dates, and leaves no slot to spare after the first. */
    @Example
    void itFindsTheOnlyOrderOfCampaigns() {
        Run run = Plans.solve(Plans.file(Plans.HORIZON.formatted(12) + """
            shifts start 04:00, 08:00
            product a { rate 1 pcs/h  demand at least 3 pcs by 2025-03-17 08:00 }
            product b { rate 1 pcs/h  demand at least 3 pcs by 2025-03-17 04:00 }
            product c { rate 1 pcs/h  demand at least 3 pcs }
            machine m {
              state off  state run { produces  power 1 kW }  state swap { lasts 1 h }
              transition off -> run  transition run -> off, swap  transition swap -> run
              changeover through swap at shift start  initial off  makes a, b, c
            }
            objective use = minimize energy"""), LOCAL.withWorkLimit(0.2))
                .runs()
                .get(0);

        assertThat(Plans.row(run, "m")).isEqualTo("obbbsaaasccc");
        assertThat(run.status()).as("a search proves nothing").isEqualTo(Status.FEASIBLE);
        assertThat(run.bound()).isNull();
    }

    @Example
    void aWorkLimitRepeatsExactly() {
        PlanFile plan = Plans.file(Plans.example("metal-bending"));
        SolveOptions options =
                SolveOptions.defaults().withStudy("base").withThreads(1).withWorkLimit(2);

        List<Run> first = Plans.solve(plan, options.withSeed(3)).runs();

        assertThat(first.get(0).status()).isEqualTo(Status.FEASIBLE);
        assertThat(Plans.solve(plan, options.withSeed(3)).runs()).isEqualTo(first);
        assertThat(Plans.solve(plan, options.withSeed(4)).runs()).isNotEqualTo(first);
    }

    /** The audit confirms each schedule and its measures, or the solve fails. */
    @Example
    void itFindsAScheduleForEachKindOfPlant() {
        for (String example : List.of(
                "injection-moulding", "foundry", "cement-mill", "bakery", "job-shop", "steel-line", "weekly-orders")) {
            assertThat(Plans.solve(Plans.file(Plans.example(example)), LOCAL.withWorkLimit(0.5))
                            .runs()
                            .get(0)
                            .solution())
                    .as(example)
                    .isNotNull();
        }
    }

    /** Otherwise the prover would silently go without the search's schedules. */
    @Property(tries = 120, seed = "1")
    void theTimetableTakesOverEachSchedule(@ForAll long seed) {
        String text = new RandomPlan(seed, false, true).text() + "study s = optimize x";
        Assume.that(Plans.file(text).check().stream().noneMatch(Diagnostic::isError));
        Solution found = Plans.solve(Plans.file(text), LOCAL.withWorkLimit(0.01))
                .runs()
                .get(0)
                .solution();
        Assume.that(found != null);
        Plan plan = Plans.plan(text);
        MeasureSum goal = plan.objectives().get(0).toMinimize();
        Timetable timetable = new Timetable(plan);
        Matrix matrix = timetable.program().minimize(timetable.total(goal), List.of());
        List<Double> values = new ArrayList<>();

        Highs.prove(
                new EngineTask(matrix, null, timetable.ruledOutBy(found.schedule()), Stopwatch.onTheWall(), 600, 0, 0),
                EngineListener.ofSolutions(
                        raw -> values.add(matrix.objective().valueIn(matrix.settle(raw))), () -> false));

        assertThat(values)
                .as(text)
                .anyMatch(value -> value < goal.valueFor(found.assessment().measures()) + 1e-4);
    }

    /** Two machines for one job after another: 1 + 2 on the cheap one and 3 on the dear one, or all on the cheap one. */
    @Example
    void threadsShareTheProbesOfAFront() {
        String text = Plans.HORIZON.formatted(6) + """
            tariff t { buy at 1 EUR/kWh }
            machine cheap  machine dear
            job a { operation on cheap takes 1 h power 1 kW or on dear takes 1 h power 2 kW }
            job b { operation on cheap takes 2 h power 1 kW or on dear takes 2 h power 2 kW }
            job c { operation on cheap takes 3 h power 1 kW or on dear takes 3 h power 2 kW }
            objective length = minimize makespan  objective cost = minimize energy_cost
            study front = pareto length, cost""";

        Front front = Plans.solve(Plans.file(text), SolveOptions.defaults().withThreads(3))
                .insights()
                .fronts()
                .get(0);

        assertThat(front.points())
                .extracting(Front.Point::values)
                .containsExactly(List.of(3.0, 9.0), List.of(4.0, 8.0), List.of(5.0, 7.0), List.of(6.0, 6.0));
        assertThat(front.complete()).isTrue();
    }
}
