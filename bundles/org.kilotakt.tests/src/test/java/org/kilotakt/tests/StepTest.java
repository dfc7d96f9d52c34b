package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kilotakt.tests.EnumerationChecks.cover;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Solution;

/** The step says when work may start, and never what a schedule costs. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class StepTest {
    private static final Kilotakt KILOTAKT = Kilotakt.create();

    @Property(tries = 90, seed = "1")
    void aScheduleGetsTheSameFiguresAndVerdictOnEveryFinerStep(@ForAll long seed) throws IOException, PlanException {
        RandomSite site = new RandomSite(seed);
        String text = site.textIn(60);
        Result result = Plans.solve(
                Plans.file(text),
                Plans.exactly().withWorkLimit(0.1).withMethods(Set.of(Method.SEQUENCE, Method.LOCAL, Method.MIP)));
        Solution solution = result.runs().get(0).solution();
        Assume.that(solution != null);
        Statistics.label("ends inside a slot")
                .collect(!solution.assessment().earlyEnds().isEmpty())
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
        Path folder = Files.createTempDirectory(Path.of("target"), "step");
        Path saved = Plans.saved(result, folder);
        // An export draws charts too, which takes far longer than all the audits.
        boolean exports = seed % 3 == 0;
        if (exports) {
            Exported.write(result, folder, "plan");
        }

        // A lower limit gives some schedules a verdict other than "valid".
        UnaryOperator<String> stricter = plan -> plan.replace("sell at", "limit 70 kW  sell at");
        boolean valid = audit(stricter.apply(text), saved).violations().isEmpty();
        Statistics.label("valid")
                .collect(valid)
                .coverage(coverage -> coverage.check(false).percentage(share -> share > 10));
        for (int minutes : List.of(30, 20, 5)) {
            for (Path schedule : exports ? List.of(saved, folder.resolve("plan.dispatch")) : List.of(saved)) {
                Review review = audit(site.textIn(minutes), schedule);
                String about = text + schedule + " in steps of " + minutes;
                assertThat(review.violations()).as(about).isEmpty();
                solution.assessment()
                        .measures()
                        .forEach((measure, value) -> assertThat(
                                        review.solution().assessment().measure(measure))
                                .as(about + ": " + measure)
                                .isCloseTo(value, within(1e-4)));
            }
            assertThat(audit(stricter.apply(site.textIn(minutes)), saved)
                            .violations()
                            .isEmpty())
                    .as(text + minutes)
                    .isEqualTo(valid);
        }
    }

    /** A ramp holds between neighbouring slots, so a jump that one step allows is too steep on a finer one. */
    @Property(tries = 200, seed = "2")
    void aProcessPlantEarnsTheSameOnAFinerStep(@ForAll long seed) throws IOException, PlanException {
        String text = new RandomProcessPlant(seed).text() + "study s = optimize x";
        Assume.that(Plans.file(text).check().stream().noneMatch(Diagnostic::isError));
        Result result = Plans.solve(text, Method.MIP);
        Solution solution = result.runs().get(0).solution();
        Assume.that(solution != null);
        Path saved = Plans.saved(result, Files.createTempDirectory(Path.of("target"), "step"));

        Review review = audit(text.replace("step 1 h", "step 20 min"), saved);
        assertThat(review.violations())
                .as(text)
                .allMatch(violation -> violation.rule().equals("ramp"));
        solution.assessment()
                .measures()
                .forEach((measure, value) -> assertThat(
                                review.solution().assessment().measure(measure))
                        .as(text + measure)
                        .isCloseTo(value, within(1e-4)));
        cover(RandomProcessPlant.CONSTRUCTS, text, true);
    }

    private static Review audit(String text, Path schedule) throws IOException, PlanException {
        return KILOTAKT.audit(Plans.file(text), SolveOptions.defaults(), schedule, null);
    }
}
