package org.kilotakt.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Span;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.simulation.WindCases;
import org.kilotakt.study.StudyRunner;
import org.kilotakt.study.optimize.StudyRequest;

/** Cycles, wind cases and lines. */
final class ModelCases {
    private ModelCases() {}

    static List<BenchmarkCase> all(Path plans) {
        return List.of(
                new BenchmarkCase(
                        "bomberger",
                        BenchmarkCase.importing(plans.resolve("stamping-press.plan")),
                        List.of(),
                        BenchmarkCase.optimum(22.50041, 1e-5)),
                new BenchmarkCase(
                        "thirty-items", thirtyItems(), List.of(), solvedIn(3, BenchmarkCase.optimum(48.28102, 1e-4))),
                new BenchmarkCase("seven-stages", sevenStages(), List.of(), solvedIn(3, ModelCases::cycleTime)));
    }

    /** Solving and auditing alone, on their first use in this process, as the published time is that of a solver alone. */
    static ReportLine bomberger(Path plans) throws IOException, InterruptedException {
        Path file = plans.resolve("stamping-press.plan");
        Plan plan = requireNonNull(new PlanDocument(file, Files.readString(file))
                .resolve(Scenario.AS_WRITTEN)
                .plan());
        Study study = new Study.Optimize("best", plan.objectives(), Location.startOf(file.toString()));
        StudyRequest request = new StudyRequest(
                plan,
                study,
                null,
                null,
                List.of(),
                SolveSettings.defaults(),
                Instant.now(),
                null,
                true,
                null,
                false,
                null);
        Result result = request.result(
                StudyRunner.run(request, any -> {}).runs(), Result.Ending.COMPLETED, null, Insights.NONE);
        return new ReportLine(
                        result.elapsed().toMillis() / 1000.0,
                        solvedIn(1, BenchmarkCase.optimum(22.50041, 1e-5)).apply(result))
                .print("models/bomberger, solving alone");
    }

    /** It is part of reading a plan, so it is timed in this process, on its first use. */
    static ReportLine reduction() {
        Random random = new Random(1);
        Profile forecasts = Profile.from(8760, slot -> 250 + 240 * Math.sin(slot / 17.0));
        Profile observations = Profile.from(8760, slot -> forecasts.at(slot) * (0.7 + 0.6 * random.nextDouble()));
        long begin = System.nanoTime();
        WindCases cases = WindCases.of(new WindCases.Request(
                "wind", "kW", forecasts.within(new Span(0, 168)), forecasts, observations, 10, 1000, 50, 1));
        double seconds = (System.nanoTime() - begin) / 1e9;
        return new ReportLine(
                        seconds,
                        new BenchmarkCase.Finding(
                                seconds <= 2 && cases.cases().size() == 50,
                                "1000 cases of 168 slots drawn, and reduced to "
                                        + cases.cases().size()))
                .print("models/wind");
    }

    /** The result's own time. From the command line, it begins before the plan is resolved and the solver process started. */
    private static Function<Result, BenchmarkCase.Finding> solvedIn(
            double seconds, Function<Result, BenchmarkCase.Finding> judge) {
        return result -> {
            BenchmarkCase.Finding finding = judge.apply(result);
            double taken = result.elapsed().toMillis() / 1000.0;
            return new BenchmarkCase.Finding(
                    finding.met() && taken <= seconds,
                    finding.text() + "; solved in " + Numbers.fixed(taken, 2) + " s");
        };
    }

    private static BenchmarkCase.Finding cycleTime(Result result) {
        double hours = Objects.requireNonNullElse(result.runs().get(0).value(), 0.0);
        return new BenchmarkCase.Finding(
                Math.abs(BenchmarkCase.excess(hours, 26754)) <= 3,
                "mean cycle time " + Numbers.fixed(hours, 0) + ", published 26754");
    }

    private static String sevenStages() {
        return IntStream.rangeClosed(1, 7)
                .mapToObj(stage -> "stage s" + stage
                        + " { rate 0.26 pcs/h to 0.53 pcs/h  learning 0.03 to 0.25  forgetting 0.01 to 0.24 }")
                .collect(Collectors.joining(
                        "\n", "line seven { lot 10000 pcs  shipments of 250 pcs to 2500 pcs  samples 500\n", "}\n"));
    }

    private static String thirtyItems() {
        StringBuilder text = new StringBuilder("""
                tariff utility { buy at 0.15 USD/kWh  peak charge 0.1 USD/kW/h  limit 200 kW }
                cycle press { idle power 50 kW  restart takes 2 h power 200 kW  rates within 50 %  peak ignores setups
                """);
        for (int j = 1; j <= 30; j++) {
            int demand = 10 + 5 * (7 * j % 11);
            text.append(
                    "item p%s { demand %s pcs/h  rate %s pcs/h  holding %se-5 USD/pcs/h  uses %se-3 kWh/pcs  setup takes %s h power %s kW costs %s USD }%n"
                            .formatted(
                                    j,
                                    demand,
                                    demand * (36 + 4 * (5 * j % 7)),
                                    1 + 11 * j % 17,
                                    5 * (1 + 5 * j % 9),
                                    0.5 + 0.5 * (j % 4),
                                    50 * (1.25 + 0.25 * (j % 5)),
                                    20 + 10 * (3 * j % 13)));
        }
        return text + "}";
    }
}
