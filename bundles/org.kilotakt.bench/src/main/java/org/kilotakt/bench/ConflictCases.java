package org.kilotakt.bench;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Result;

/** Fifty jobs, of which two cannot both meet their deadlines. */
final class ConflictCases {
    private static final List<Integer> CLASHING = List.of(17, 38);

    private ConflictCases() {}

    static List<BenchmarkCase> all() {
        return Stream.of(false, true)
                .map(states -> new BenchmarkCase(
                                states ? "with-states" : "plain", plan(states), List.of(), ConflictCases::judge)
                        .doneIn(10))
                .toList();
    }

    private static BenchmarkCase.Finding judge(Result result) {
        List<String> named =
                Optional.ofNullable(result.runs().get(0).remarks().conflict()).filter(Conflict::minimal).stream()
                        .flatMap(conflict -> conflict.statements().stream())
                        .map(statement -> statement.words().replaceFirst(" at .*", ""))
                        .toList();
        return new BenchmarkCase.Finding(
                named.equals(
                        CLASHING.stream().map(job -> "the deadline of j" + job).toList()),
                "names " + named);
    }

    private static String plan(boolean states) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder(BenchmarkCase.horizon(168)).append("""
                tariff t { buy at 20 ct/kWh }
                objective cost = minimize energy_cost
                type Warm { state off  state warm { lasts 1 h }  state on { produces }
                  transition off -> warm  transition warm -> on  transition on -> off  initial off }
                """);
        for (int machine = 0; machine < 4; machine++) {
            text.append("machine m" + machine + (states ? " is Warm\n" : "\n"));
        }
        for (int job = 0; job < 50; job++) {
            String body = CLASHING.contains(job)
                    ? "deadline " + BenchmarkCase.moment(8) + "  operation on m0 takes 5 h power 5 kW"
                    : "release " + BenchmarkCase.moment(random.nextInt(10)) + "  deadline "
                            + BenchmarkCase.moment(84 + 24 * random.nextInt(4))
                            + "  operation on m" + job % 4 + " takes " + (1 + random.nextInt(5)) + " h power 5 kW"
                            + "  operation on m" + (job + 1) % 4 + " takes 2 h";
            text.append("job j" + job + " { " + body + " }\n");
        }
        return text.toString();
    }
}
