package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Method;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.Summary;

/** A machine fails during a changeover, and makes nothing until the rest of it is done. */
class InterruptedChangeoverTest {
    private static final String SHOP = """
        tariff u { buy at 1 EUR/kWh }
        setup black  setup white  setup red
        machine m { changeover takes %s costs 10 EUR  changeover from red to white takes 1 h both ways  set up for black }
        job a { deadline 2025-03-17 01:00  operation on m takes 1 h set up for black }
        job b { operation on m takes 1 h set up for white }
        objective end = minimize makespan
        """;
    private static final String PLAN = Plans.HORIZON.formatted(14) + SHOP.formatted("3 h");
    private static final String FAILURE = "on 2025-03-17 02:00 { m fails for 2 h }\n";
    private static final String INTERRUPTED = "interrupted-changeover";

    private static final SolveOptions EXACTLY = Plans.exactly().withMethods(Set.of(Method.MIP));

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"SEQUENCE", "MIP"})
    void theRestOfItIsPlanned(Method method) throws Exception {
        Result result = solve(
                PLAN + FAILURE,
                from(solve(PLAN), "02:00").withMethods(Set.of(method)).withWorkLimit(0.1));

        Run run = result.runs().get(0);
        assertThat(Plans.row(run, "m")).startsWith("bciiccw");
        assertThat(run.value()).isEqualTo(7);
        assertThat(measure(run, Measure.CHANGEOVER_TIME)).isEqualTo(3);
        assertThat(measure(run, Measure.SETUP_COST)).isEqualTo(10);
        assertThat(broken(run)).containsExactly(INTERRUPTED);
        assertThat(Summary.of(result))
                .doesNotContain("A rule is broken")
                .contains("m fails during its changeover to white");
    }

    @Test
    void itStartsAnewIfWorkRestarts() throws Exception {
        Run run = again(PLAN + "on 2025-03-17 02:00 { m fails for 2 h  work restarts }", solve(PLAN), "02:00");

        assertThat(Plans.best(run)).isEqualTo(4 + 3 + 1);
        assertThat(broken(run)).containsExactly(INTERRUPTED);
    }

    @Test
    void anotherSetupTakesTheRestAndItsOwnChangeover() throws Exception {
        Run run = again(PLAN.replace("1 h set up for white", "1 h set up for red") + FAILURE, solve(PLAN), "02:00");

        assertThat(Plans.best(run)).isEqualTo(4 + 2 + 1 + 1);
        assertThat(broken(run)).containsExactly(INTERRUPTED);
    }

    @Test
    void workThatWasToFollowItHasNotHappened() throws Exception {
        Run run = again(PLAN + "on 2025-03-17 02:00 { m fails for 1 h }", solve(PLAN), "06:00");

        assertThat(Plans.best(run)).isEqualTo(6 + 2 + 1);
        assertThat(broken(run)).containsExactly(INTERRUPTED);
    }

    @Test
    void theRestMayBeUnderWayOrBeCutShortItself() throws Exception {
        Result first = solve(PLAN + FAILURE, from(solve(PLAN), "02:00"));

        Run underWay = again(PLAN + FAILURE, first, "05:00");
        assertThat(Plans.best(underWay)).isEqualTo(7);
        assertThat(broken(underWay)).containsExactly(INTERRUPTED);

        Run twice = again(PLAN + FAILURE + "on 2025-03-17 05:00 { m fails for 3 h }", first, "05:00");
        assertThat(Plans.best(twice)).isEqualTo(8 + 1 + 1);
        assertThat(broken(twice)).containsExactly(INTERRUPTED, INTERRUPTED);
    }

    @Test
    void aRestThatEndsInsideASlotKeepsItsTrueLength() throws Exception {
        String plan = Plans.HORIZON.formatted(14) + SHOP.formatted("150 min");

        Run run = again(plan + FAILURE, solve(plan), "02:00");

        assertThat(measure(run, Measure.CHANGEOVER_TIME)).isEqualTo(2.5);
        assertThat(broken(run)).containsExactly(INTERRUPTED);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"LOCAL", "MIP"})
    void oneThroughSeveralStatesStartsAnew(Method method) throws Exception {
        String plan = Plans.HORIZON.formatted(12) + """
            tariff u { buy at [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] EUR/kWh }
            product black { rate 1 t/h }  product white { rate 1 t/h  demand at least 1 t }
            machine m {
              state off  state rinsing { lasts 1 h }  state testing { lasts 2 h }  state working { power 1 kW  produces }
              transition off -> rinsing  transition rinsing -> testing  transition testing -> working
              transition working -> off  transition off -> working
              initial off  makes black  makes white
              changeover through rinsing, testing  set up for black
            }
            objective cost = minimize energy_cost
            """;
        Result first = solve(plan);

        for (int hour = 1; hour <= 2; hour++) {
            String failure = "on 2025-03-17 0" + hour + ":00 { m fails for 2 h }";
            Run run = solve(
                            plan + failure,
                            from(first, "0" + hour + ":00")
                                    .withMethods(Set.of(method))
                                    .withWorkLimit(0.1))
                    .runs()
                    .get(0);
            assertThat(Plans.row(run, "m")).startsWith("rt".substring(0, hour) + "oorttw");
            assertThat(broken(run)).containsExactly(INTERRUPTED);
        }
    }

    @Test
    void theNextHorizonFinishesIt() throws Exception {
        String next = PLAN.replace("17 00:00", "17 %s").replaceAll("job a .*", "");
        Result planned = solve(PLAN);
        Result failed = solve(PLAN + FAILURE, from(planned, "02:00"));

        assertThat(best(handedOver(next.formatted("02:00") + FAILURE, planned))).isEqualTo(2 + 2 + 1);
        assertThat(best(handedOver(next.formatted("02:00") + FAILURE, failed))).isEqualTo(2 + 2 + 1);
        assertThat(best(handedOver(next.formatted("04:00"), failed))).isEqualTo(2 + 1);
        assertThat(best(handedOver(next.formatted("06:00"), failed))).isEqualTo(1);

        Result stillDown = handedOver(next.formatted("03:00") + FAILURE, failed);
        assertThat(best(stillDown)).isEqualTo(1 + 2 + 1);
        assertThat(best(handedOver(next.formatted("04:00"), stillDown))).isEqualTo(2 + 1);
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"SEQUENCE", "MIP"})
    void aChangeoverThatEndsIsNotRunTogetherWithTheNext(Method method) throws Exception {
        String plan = PLAN + "machine n\n";
        String changed =
                plan.replace("1 h set up for white", "1 h set up for red") + "on 2025-03-17 02:00 { n fails for 1 h }";
        Result first = solve(plan);

        for (String now : List.of("03:00", "04:00")) {
            Run run = solve(
                            changed,
                            from(first, now).withMethods(Set.of(method)).withWorkLimit(0.1))
                    .runs()
                    .get(0);
            assertThat(broken(run)).isEmpty();
            assertThat(measure(run, Measure.SETUP_COST)).isEqualTo(20);
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = Method.class,
            names = {"SEQUENCE", "MIP"})
    void oneThatTheHorizonOpensInIsCutShortToo(Method method) throws Exception {
        String next = PLAN.replace("17 00:00", "17 02:00").replaceAll("job a .*", "");
        Result planned = solve(PLAN);
        Result opened = handedOver(next, planned);
        SolveOptions again = from(opened, "06:00").withMethods(Set.of(method)).withWorkLimit(0.1);

        // Two hours are left as it opens, and one more of them passes before the later failure.
        String later = next + FAILURE.replace("02:00", "03:00");
        assertThat(best(handedOver(later, planned))).isEqualTo(1 + 2 + 1 + 1);
        Run run = solve(later, again).runs().get(0);
        assertThat(run.value()).isEqualTo(4 + 1 + 1);
        assertThat(broken(run)).isEmpty();
        assertThat(solve(next + FAILURE, again).runs().get(0).value()).isEqualTo(4 + 2 + 1);
    }

    @Test
    void aPlanThatHasLostTheSetupIsRefused() throws Exception {
        SolveOptions again = from(solve(PLAN), "02:00");

        assertThatThrownBy(() -> solve(PLAN.replace("to white", "to black").replace("for white", "for red"), again))
                .hasMessageContaining("the frozen past has a changeover to white on m");
    }

    private static double best(Result result) {
        return Plans.best(result.runs().get(0));
    }

    private Result handedOver(String plan, Result earlier) throws Exception {
        return solve(plan, EXACTLY.withReplanning(Replanning.from(Plans.saved(earlier, folder))));
    }

    private Run again(String plan, Result earlier, String time) throws Exception {
        return solve(plan, from(earlier, time)).runs().get(0);
    }

    private SolveOptions from(Result earlier, String time) throws Exception {
        return EXACTLY.withReplanning(
                Replanning.from(Plans.saved(earlier, folder)).at("2025-03-17 " + time));
    }

    private static double measure(Run run, Measure measure) {
        return run.solution().assessment().measure(measure);
    }

    private static List<String> broken(Run run) {
        return run.solution().assessment().violations().stream()
                .map(Violation::rule)
                .toList();
    }

    private static Result solve(String text) throws Exception {
        return solve(text, EXACTLY);
    }

    private static Result solve(String text, SolveOptions options) throws Exception {
        Result result = Plans.solveInChild(Plans.file(text), options);
        SchemaTest.assertFits(ResultJson.text(result));
        return result;
    }
}
