package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import net.jqwik.api.Assume;
import net.jqwik.api.statistics.Statistics;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.solver.local.DraftSchedule;

/** Checks of a run against the list of its plan's schedules. A point has a schedule's objectives, signed so that less is better. */
final class EnumerationChecks {
    static final int MOST_SCHEDULES = 8000;
    static final double CLOSE = 1e-4;

    private EnumerationChecks() {}

    static List<double[]> points(String text) {
        Assume.that(Plans.file(text).check().stream()
                .noneMatch(fault -> fault.isError()
                        && Set.of("no-effect", "out-of-range", "conflict", "unmade-product")
                                .contains(fault.code())));
        Enumeration enumeration =
                new Enumeration(Plans.plan(text), Plans.plan(text).objectives(), MOST_SCHEDULES);
        Assume.that(enumeration.size() <= MOST_SCHEDULES);
        return enumeration.points();
    }

    static double[] pointOf(Run run, String text) {
        return Plans.plan(text).objectives().stream()
                .mapToDouble(objective -> objective.sign() * run.solution().objective(objective.name()))
                .toArray();
    }

    static double least(List<double[]> points) {
        return points.stream().mapToDouble(point -> point[0]).min().orElse(Double.POSITIVE_INFINITY);
    }

    static void isListedOptimum(Run run, List<double[]> points, String text) {
        assertThat(run.status()).as(text).isEqualTo(points.isEmpty() ? Status.INFEASIBLE : Status.OPTIMAL);
        if (!points.isEmpty()) {
            double first = least(points);
            double second = points.stream()
                    .filter(point -> point[0] < first + 1e-7)
                    .mapToDouble(point -> point[1])
                    .min()
                    .orElseThrow();
            assertThat(Arrays.copyOf(pointOf(run, text), 2))
                    .as(text)
                    .containsExactly(new double[] {first, second}, within(CLOSE));
        }
    }

    static void holdsItsBound(Run run, List<double[]> points, String text) {
        assertThat(run.status() == Status.INFEASIBLE && !points.isEmpty())
                .as(text)
                .isFalse();
        if (run.bound() != null) {
            assertThat(Plans.plan(text).objectives().get(0).sign() * run.bound())
                    .as(text)
                    .isLessThanOrEqualTo(least(points) + CLOSE);
        }
    }

    /**
     * A search proves nothing, so it must only find the optimum of most plans that it takes. The audit confirms each of its schedules, and
     * the measures that it claims for them.
     *
     * @param optimum of the points if they are those of all schedules, and else as the provers give it
     * @param percent of the plans, in which it must reach the best of the points
     */
    static Run searchAlone(String text, List<double[]> points, Method method, double optimum, int percent) {
        Run run = Plans.solve(
                        Plans.file(text),
                        SolveOptions.defaults()
                                .withThreads(1)
                                .withMethods(Set.of(method))
                                .withRemarks(false)
                                .withWorkLimit(0.02))
                .runs()
                .get(0);
        double found = run.solution() == null ? Double.POSITIVE_INFINITY : pointOf(run, text)[0];

        assertThat(found).as(text).isGreaterThanOrEqualTo(optimum - CLOSE);
        boolean taken =
                method != Method.LOCAL || DraftSchedule.of(Plans.plan(text)).isPresent();
        Statistics.label("taken")
                .collect(taken)
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 70));
        if (taken && !points.isEmpty()) {
            Statistics.label("reached")
                    .collect(found < least(points) + CLOSE)
                    .coverage(coverage -> coverage.check(true).percentage(share -> share > percent));
        }
        return run;
    }

    static void cover(List<String> constructs, String text, boolean feasible) {
        for (String construct : constructs) {
            Statistics.label(construct)
                    .collect(
                            feasible && Pattern.compile(construct).matcher(text).find())
                    .coverage(coverage -> coverage.check(true).count(count -> count >= 3));
        }
    }
}
