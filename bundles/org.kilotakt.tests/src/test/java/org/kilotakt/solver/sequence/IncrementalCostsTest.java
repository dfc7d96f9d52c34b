package org.kilotakt.solver.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.solver.engine.RandomSource;
import org.kilotakt.tests.RandomJobs;

/** The figures that moves keep up to date, against a full evaluation and against the audit. It lies here to have the language. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class IncrementalCostsTest {
    private static final double CLOSE = 1e-6;

    @Property(tries = 150, seed = "1")
    void afterAnyMovesTheFiguresAreThoseOfAFullEvaluation(@ForAll long seed) {
        Plan plan = RandomJobs.plan(seed);
        MeasureSum all = Measure.ALL.stream()
                .filter(each -> !Measure.OF_TRADE.contains(each))
                .map(MeasureSum::of)
                .reduce(MeasureSum::plus)
                .orElseThrow();
        Problem problem = new Problem(Instance.of(plan).orElseThrow(), List.of(all), List.of());
        IncrementalCosts costs = new IncrementalCosts(problem, false);
        IncrementalCosts full = new IncrementalCosts(problem, true);
        RandomSource random = new RandomSource(seed);
        PushMoves moves = new PushMoves(problem, costs, random);
        new Construction(problem, costs).rules().get(0).run();
        boolean audited = false;
        for (int move = 1; move <= 600 && SequenceRules.holdFor(costs.sequences); move++) {
            boolean possible = moves.propose(random.among(problem.instance.movable), false);
            if (possible) {
                costs.book();
                costs.bookings.occupy();
            }
            if (possible && random.chance(0.3)) {
                costs.keep();
            } else {
                costs.undo();
            }
            assertThat(SequenceRules.holdFor(costs.sequences))
                    .as("move %d keeps the precedences", move)
                    .isTrue();
            if (move % 20 == 0 && costs.bookings.figures[FigureIndex.OVERRUN] == 0) {
                full.load(costs.sequences.copy());
                assertSame(costs.figures(true), full.figures(true), problem);
                audited |= agreesWithAudit(problem, full);
            }
        }
        Statistics.collect(audited);
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
    }

    /** The search leaves a surplus to the dispatch, where there is one. */
    private static void assertSame(double[] incremental, double[] full, Problem problem) {
        for (int figure = 0; figure < FigureIndex.COUNT; figure++) {
            if (figure != FigureIndex.POWER_EXCESS || !problem.steersAssets) {
                assertThat(incremental[figure]).as("figure %d", figure).isCloseTo(full[figure], within(CLOSE));
            }
        }
    }

    /** Returns whether the sequences could be written as a valid schedule. */
    private static boolean agreesWithAudit(Problem problem, IncrementalCosts full) {
        Plan plan = problem.instance.plan;
        double[] figures = full.figures(true);
        if (figures[FigureIndex.MACHINE_FAULTS] > 0 || !SiteDispatch.mayRest(plan)) {
            return false;
        }
        Assessment assessment = Audit.assess(plan, SiteDispatch.atRest(plan, ScheduleWriter.write(full)));
        assertThat(problem.isKeptBy(figures)).as("%s", assessment.violations()).isEqualTo(assessment.isValid());
        FigureIndex.measuresOf(figures)
                .forEach((measure, value) ->
                        assertThat(value).as(measure.key()).isCloseTo(assessment.measure(measure), within(CLOSE)));
        return assessment.isValid();
    }
}
