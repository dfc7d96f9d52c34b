package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.Summary;

/** Why a plan has no schedule. */
class ConflictTest {
    private static final String TWO_LINES = """
            tariff t { buy at 20 ct/kWh
              limit 50 kW }
            product a { demand at least 300 pcs  rate 40 pcs/h  power 30 kW }
            product b { demand exactly 200 pcs  rate 40 pcs/h  power 30 kW }
            machine m1 { makes a }  machine m2 { makes b }
            """;

    @Test
    void eachStatementHasItsLineAndItsSmallestChange() {
        // The lines need 8 h and 5 h of 10, and cannot run at once: 60 kW, or 5 h for a, or 2 h for b.
        Conflict conflict = conflict(10, TWO_LINES);
        assertThat(ConflictText.lines(conflict))
                .containsExactly(
                        "No schedule keeps these 3 together, even without the plan's other limits:",
                        "test.plan:3:3: the limit of 50 kW would have to be 60 kW",
                        "test.plan:4:13: the demand for 300 pcs of a would have to be 200 pcs",
                        "test.plan:5:13: the demand for exactly 200 pcs of b would have to be 'at least 80 pcs'",
                        "Changing any one of them gives the plan a schedule.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoClashingDeadlinesAmongFiftyJobsAreNamedAndNoOther(boolean states) {
        Conflict conflict = conflictOf(fiftyJobs(states));
        String needed = states ? "11:00" : "10:00";
        assertThat(conflict.minimal()).isTrue();
        assertThat(advice(conflict))
                .containsExactly(
                        "the deadline of j17 at 2025-03-17 08:00 would have to be 2025-03-17 " + needed,
                        "the deadline of j38 at 2025-03-17 08:00 would have to be 2025-03-17 " + needed);
        assertThat(conflict.statements())
                .allSatisfy(each -> assertThat(
                                fiftyJobs(states).substring(each.location().offset()))
                        .startsWith("deadline 2025-03-17 08:00"));
    }

    private static String fiftyJobs(boolean states) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(Plans.HORIZON.formatted(168)).append("""
                tariff t { buy at 20 ct/kWh }  objective cost = minimize energy_cost
                type Warm { state off  state warm { lasts 1 h }  state on { produces }
                  transition off -> warm  transition warm -> on  transition on -> off  initial off }
                """);
        IntStream.range(0, 4).forEach(machine -> text.append("machine m" + machine + (states ? " is Warm\n" : "\n")));
        for (int job = 0; job < 50; job++) {
            text.append(
                    job == 17 || job == 38
                            ? "job j%d { deadline 2025-03-17 08:00  operation on m0 takes 5 h power 5 kW }\n"
                                    .formatted(job)
                            : "job j%d { release 2025-03-17 0%d:00  deadline 2025-03-2%d 12:00  operation on m%d takes %d h power 5 kW  operation on m%d takes 2 h }\n"
                                    .formatted(
                                            job,
                                            random.nextInt(10),
                                            random.nextInt(4),
                                            job % 4,
                                            1 + random.nextInt(5),
                                            (job + 1) % 4));
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            product a { demand at least 4 pcs } machine m { makes a at 1 pcs/h power 2 kW } require energy <= 5 kWh | the requirement of at most 5 kWh of energy would have to be 8 kWh
            product a { demand at least 1 pcs } machine m { makes a at 1 pcs/h power 2 kW } require energy >= 15 kWh | the requirement of at least 15 kWh of energy would have to be 12 kWh
            product a { demand at least 5 pcs  stock at most 2 pcs } machine m { makes a at 1 pcs/h } | the room for 2 pcs of a would have to be 5 pcs
            product a { closing stock 9 pcs } machine m { makes a at 1 pcs/h } | the closing stock of 9 pcs of a would have to be 6 pcs
            product a { offtake 4 pcs/h } machine m { makes a at 1 pcs/h } | the offtake of a would have to be 25 % of what it is
            product a { demand at least 8 pcs  tools 1 } machine m { makes a at 1 pcs/h } machine n { makes a at 1 pcs/h } | 'tools 1' of a would have to be 2
            resource r machine m machine n job j { operation on m takes 4 h needs r } job k { operation on n takes 4 h needs r } | the capacity of 1 of r would have to be 2
            machine m job j { release 2025-03-17 04:00  operation on m takes 3 h } | the release of j at 2025-03-17 04:00 would have to be 2025-03-17 03:00
            machine m job j { operation on m takes 2 h  wait at least 4 h  operation on m takes 2 h } | the wait of at least 4 h before operation 2 of j would have to be 2 h
            window w = from 02:00 to 03:00 machine m { closed during w } job j { operation on m takes 4 h } | the closure of m
            machine m job j { operation on m takes 4 h } job k { copies 2  operation on m takes 2 h } | the jobs k 1 and k 2
            battery b { capacity 10 kWh  power 1 kW  efficiency 100 %  initial 0 kWh  final 9 kWh } | the final charge of 9 kWh in b would have to be 6 kWh
            """)
    void eachKindOfStatementCanBeBlamed(String plan, String expected) {
        assertThat(advice(conflict(6, plan))).contains(expected);
    }

    @Test
    void aSecondConflictIsNotHiddenBehindAChange() {
        Conflict conflict = conflict(
                6,
                "machine m  machine n  job j { deadline 2025-03-17 01:00  operation on m takes 2 h }  job k { deadline 2025-03-17 01:00  operation on n takes 3 h }");
        assertThat(conflict.statements())
                .singleElement()
                .satisfies(each -> assertThat(each.enough()).isFalse());
        assertThat(ConflictText.lines(conflict)).last().asString().contains("further conflict");
    }

    @Test
    void arithmeticWarnsBeforeSolvingAndOnlyWhereItMust() {
        IntFunction<List<String>> warnings =
                demand -> Plans.file(Plans.HORIZON.formatted(10) + """
                window lunch = from 04:00 to 05:00
                product a { demand at least %d pcs  opening stock 10 pcs }  product b { demand at least 40 pcs }
                machine m { makes a at 10 pcs/h, b at 20 pcs/h  closed during lunch }
                """.formatted(demand)).check().stream()
                        .map(Diagnostic::message)
                        .toList();
        assertThat(warnings.apply(80)).isEmpty();
        assertThat(warnings.apply(90)).containsExactly("a and b need at least 10 h on m, which has only 9 h");
    }

    @Test
    void aConflictIsKeptInTheResultFile() throws IOException {
        Result result = Plans.solve(
                Plans.file(Plans.HORIZON.formatted(10) + TWO_LINES),
                Plans.exactly().withRemarks(true));
        assertThat(ResultJson.parse(ResultJson.text(result)).runs().get(0).remarks())
                .isEqualTo(result.runs().get(0).remarks());
        assertThat(Summary.of(result)).contains("Why there is no schedule", "would have to be 60 kW");
    }

    private static List<String> advice(Conflict conflict) {
        return conflict.statements().stream()
                .map(each -> each.words() + (each.change() == null ? "" : " " + each.change()))
                .toList();
    }

    private static Conflict conflict(int hours, String text) {
        return conflictOf(Plans.HORIZON.formatted(hours) + text);
    }

    private static Conflict conflictOf(String text) {
        Run run = Plans.solve(Plans.file(text), SolveOptions.defaults()).runs().get(0);
        assertThat(run.status()).isEqualTo(Status.INFEASIBLE);
        return run.remarks().conflict();
    }
}
