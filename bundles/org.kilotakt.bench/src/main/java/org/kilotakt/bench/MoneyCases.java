package org.kilotakt.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kilotakt.audit.Audit;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;

/** Profit, reserve, sizes, invoices and risk at the size of a real plant. */
record MoneyCases(Path data) {
    private static final double CHLOR_ALKALI = 163_323.41;

    /** A bound from a linear program, so the optimum may lie a little above it. */
    private static final double SIZED_SITE = 234_315.78;

    private static final int FRONT_POINTS = 5;

    private static final String PRICE_CASES = """
        uncertain market { history of spot for 350 d }
        require demand_deviation <= 500 pcs
        objective expected = minimize energy_cost
        objective risk = minimize mean of the worst 10 % energy_cost
        study tradeoff = pareto expected, risk points 5
        """;

    private static final String INVOICE =
            "peak charge 12 EUR/kW per month at least 80 % of 800 kW  charge \"Levy\" 3 ct/kWh up to 40 MWh per month then 1 ct/kWh }\n"
                    + "battery store { capacity 400 kWh  power 200 kW  efficiency 95 % }";

    List<BenchmarkCase> all() {
        String site = reference("site-year")
                + "variant chosen { set size = choose from 0 kWh to 4 MWh costs 35 EUR/kWh per year }\n";
        String bending = reference("metal-bending")
                        .replace("2018-09-24", "2024-12-16")
                        .replace("de-2018-w39", "de-2024")
                        .replace("at spot", "at market")
                + PRICE_CASES;
        String shop = reference("shop").replace("peak charge 12 EUR/kW per month so far 600 kW }", INVOICE);
        return List.of(
                new BenchmarkCase("chlor-alkali", reference("chlor-alkali"), List.of(), MoneyCases::judgeChlorAlkali)
                        .stoppedAt(20),
                new BenchmarkCase(
                                "site-sized",
                                site,
                                List.of("--variant", "chosen"),
                                BenchmarkCase.atMost(SIZED_SITE * 1.001, SIZED_SITE))
                        .stoppedAt(60),
                new BenchmarkCase("price-risk", bending, List.of("--study", "tradeoff"), MoneyCases::judgeFront)
                        .stoppedAt(120),
                new BenchmarkCase("shop-5s", shop, List.of(), BenchmarkCase.anySchedule()).stoppedAt(5, 2.4),
                new BenchmarkCase("shop-30s", shop, List.of(), BenchmarkCase.anySchedule())
                        .stoppedAt(30)
                        .beside(this::repriced));
    }

    /** What the schedule for the shop's own tariff costs under the other, with the battery at rest. */
    private ReportLine repriced(CaseRunner.Trial ours, CaseRunner runner) throws IOException, InterruptedException {
        CaseRunner.Trial own = runner.solve("shop-own-tariff", reference("shop"), List.of("--time-limit", "28s"));
        Plan plan = requireNonNull(new PlanDocument(ours.plan(), Files.readString(ours.plan()))
                .resolve(Scenario.AS_WRITTEN)
                .plan());
        Schedule schedule = requireNonNull(
                        requireNonNull(own.result()).runs().get(0).solution())
                .schedule();
        Assessment priced = Audit.assess(
                plan, schedule.with(Schedule::dispatch, Map.of("store", Profile.constant(plan.slots(), 0))));
        double value = plan.objectives().get(0).toMinimize().valueFor(priced.measures());
        return new ReportLine(
                own.launch().seconds(),
                new BenchmarkCase.Finding(
                        priced.isValid() && ours.value() <= value,
                        "the schedule for its own tariff: " + Numbers.fixed(value, 2)));
    }

    private static BenchmarkCase.Finding judgeChlorAlkali(Result result) {
        Run run = result.runs().get(0);
        double excess = BenchmarkCase.excess(Objects.requireNonNullElse(run.value(), 0.0), CHLOR_ALKALI);
        return new BenchmarkCase.Finding(Math.abs(excess) <= 0.1, BenchmarkCase.outcome(run), excess);
    }

    private static BenchmarkCase.Finding judgeFront(Result result) {
        List<String> points = result.insights().fronts().stream()
                .flatMap(front -> front.points().stream())
                .map(point -> Numbers.fixed(point.values().get(0), 2) + " for "
                        + Numbers.fixed(point.values().get(1), 2))
                .toList();
        return new BenchmarkCase.Finding(
                points.size() >= FRONT_POINTS, points.size() + " points: " + String.join(", ", points));
    }

    /** Its text, with paths that hold in any folder. */
    private String reference(String name) {
        Path plans = data.resolveSibling("plans").toAbsolutePath().normalize();
        return new InstanceFiles(plans).read(name + ".plan").replace("\"../", "\"" + plans + "/../");
    }
}
