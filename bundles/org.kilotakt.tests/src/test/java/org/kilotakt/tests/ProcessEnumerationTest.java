package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.EnumerationChecks.cover;
import static org.kilotakt.tests.EnumerationChecks.holdsItsBound;
import static org.kilotakt.tests.EnumerationChecks.least;
import static org.kilotakt.tests.EnumerationChecks.pointOf;
import static org.kilotakt.tests.EnumerationChecks.points;

import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** Process plants and their money, against a list of their schedules. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class ProcessEnumerationTest {
    /** The audit vouches that the solver's schedule is real, so it is optimal where the list is complete. */
    @Property(tries = 260, seed = "1", maxDiscardRatio = 20)
    void noListedScheduleBeatsTheSolverOrItsBound(@ForAll long seed) {
        String text = new RandomProcessPlant(seed).text() + "study s = optimize x, y";
        List<double[]> points = points(text);
        Run run = Plans.solve(Plans.file(text), Plans.exactly().withGap(1e-6))
                .runs()
                .get(0);

        assertThat(run.status()).as(text).isIn(Status.OPTIMAL, points.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        holdsItsBound(run, points, text);
        if (!points.isEmpty()) {
            double found = pointOf(run, text)[0];
            assertThat(found).as(text).isLessThan(least(points) + 1e-2);
            assertThat(-found).as(text).isCloseTo(run.bound(), within(1e-2));
        }
        cover(RandomProcessPlant.CONSTRUCTS, text, !points.isEmpty());
    }
}
