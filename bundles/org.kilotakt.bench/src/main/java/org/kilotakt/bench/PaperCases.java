package org.kilotakt.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** The cases of the papers that the examples come from, on real prices. The known values were computed independently. */
final class PaperCases {
    /** The order in pieces, and then the optimum of each study, throttled and at fixed speed. */
    private static final double[][] SPEED_OPTIMA = {
        {540, 111.0030, 321.4778, 1457.2929, 4299.7751, 2492.4, 7476},
        {740, 323.1203, 491.9189, 4233.0551, 6435.9116, 7199.2, 11029},
        {940, 687.6722, 694.1465, 8755.2004, 8826.7682, 14727.67, 14829}
    };

    private static final double[] APPROXIMATIONS = {
        .6666, .6074, .5467, .4806, .4146, .3472, .2785, .2089, .1417, .0746, .0068
    };
    /** Table 9 of Hilbert et al. 2023. */
    private static final double[] GAINS = {.6606, .5982, .5359, .4719, .4065, .3401, .2747, .2086, .1433, .0771, .0081};

    /** The target in tonnes, and then the optima with the grid only, without the battery, and with everything. */
    private static final double[][] STEEL_TOTALS = {
        {105, 17183.49, 17031.83, 16559.45}, {110, 21246.98, 20285.50, 19369.08}, {160, 26185.25, 25205.75, 24289.33}
    };

    private static final double[] BENDING_BEST = {
        0.110358,
        0.0165821,
        0.00130248,
        0.00297773,
        0.00297773,
        0.0828333,
        0.200522,
        0.211361,
        0.00296287,
        0.00295545,
        0.00296287,
        0.133951,
        0.141191,
        0.144194,
        0.00390099,
        0.10856
    };
    private static final double[] BENDING_BOUNDS = {
        0.107055,
        0.014945,
        0.00129941,
        0.00297773,
        0.00297773,
        0.0828333,
        0.200502,
        0.211352,
        0.00296287,
        0.00295545,
        0.00296287,
        0.13394,
        0.141179,
        0.143504,
        0.00390099,
        0.108059
    };

    private static final int SEEDS = 5;

    /** In percent. */
    private static final double NEAR_BEST = 0.3;

    private final Path data;
    private final Path plans;

    PaperCases(Path data) {
        this.data = data;
        plans = data.resolveSibling("plans");
    }

    List<BenchmarkCase> speedScaling() {
        return Arrays.stream(SPEED_OPTIMA)
                .flatMap(row -> IntStream.range(0, 6).mapToObj(i -> {
                    String study = List.of("cheapest", "cleanest", "leanest").get(i / 2);
                    String variant = List.of("throttled", "fixed_speed").get(i % 2);
                    String order = Numbers.plain(row[0]) + " pcs";
                    return new BenchmarkCase(
                            order + " " + study + " " + variant,
                            plan("speed-scaling"),
                            List.of("--study", study, "--variant", variant, "--set", "order=" + order),
                            BenchmarkCase.optimum(row[i + 1], 2e-4 * row[i + 1]));
                }))
                .toList();
    }

    List<BenchmarkCase> upgrade() {
        return List.of(new BenchmarkCase(
                "eleven orders",
                plan("speed-scaling")
                        + "study orders = sweep upgrade { set order from 540 pcs to 940 pcs step 40 pcs }",
                List.of("--time-limit", "6min"),
                result -> {
                    List<Comparison> rows = Stream.ofNullable(result.insights().sweep())
                            .flatMap(sweep -> sweep.rows().stream())
                            .map(row -> row.insights().comparison())
                            .filter(Objects::nonNull)
                            .toList();
                    if (rows.size() < GAINS.length) {
                        return new BenchmarkCase.Finding(false, "only " + rows.size() + " comparisons");
                    }
                    double gain = IntStream.range(0, rows.size())
                            .mapToDouble(i -> Math.abs(
                                    Objects.requireNonNullElse(rows.get(i).cog(), 9.0) - GAINS[i]))
                            .max()
                            .orElseThrow();
                    double quick = IntStream.range(0, rows.size())
                            .mapToDouble(i -> Math.abs(
                                    Objects.requireNonNullElse(rows.get(i).approximation(), 9.0) - APPROXIMATIONS[i]))
                            .max()
                            .orElseThrow();
                    return new BenchmarkCase.Finding(
                            gain <= 0.01 && quick <= 0.0001,
                            "gain off by at most " + Numbers.fixed(gain, 4) + ", approximation by "
                                    + Numbers.fixed(quick, 5) + "; " + proven(result));
                }));
    }

    List<BenchmarkCase> deliver() {
        return List.of(new BenchmarkCase(
                "deliver", plan("metal-bending"), List.of("--study", "deliver", "--time-limit", "30s"), result -> {
                    double deviation =
                            Objects.requireNonNullElse(result.runs().get(0).value(), Double.NaN);
                    return new BenchmarkCase.Finding(
                            deviation <= 500, "deviation " + Numbers.plain(deviation) + " pcs, least known 169");
                }));
    }

    List<BenchmarkCase> base() {
        BiFunction<Integer, Predicate<Run>, BenchmarkCase> within = (seconds, test) -> new BenchmarkCase(
                        seconds + "s", plan("metal-bending"), List.of("--study", "base"), result -> {
                            Run run = result.runs().get(0);
                            return new BenchmarkCase.Finding(
                                    test.test(run),
                                    Numbers.fixed(aboveBest(run), 2) + " % above the best known, gap "
                                            + Numbers.fixed(100 * gapOf(run), 2) + " %");
                        })
                .stoppedAt(seconds);
        return List.of(
                within.apply(10, run -> aboveBest(run) <= NEAR_BEST)
                        .beside(new PaperBaseline(data.resolve("market/de-2018-w39.csv"), BENDING_BEST[0], NEAR_BEST)),
                within.apply(120, run -> gapOf(run) <= 0.01));
    }

    private static double aboveBest(Run run) {
        return BenchmarkCase.excess(Objects.requireNonNullElse(run.value(), Double.NaN), BENDING_BEST[0]);
    }

    private static double gapOf(Run run) {
        return 1 - Objects.requireNonNullElse(run.bound(), 0.0) / Objects.requireNonNullElse(run.value(), 1.0);
    }

    List<BenchmarkCase> tradeoff() {
        return List.of(new BenchmarkCase(
                        "tradeoff",
                        plan("speed-scaling"),
                        List.of("--study", "tradeoff"),
                        result -> new BenchmarkCase.Finding(
                                result.runs().size() == 50 && result.ending() == Result.Ending.COMPLETED,
                                proven(result)))
                .doneIn(3));
    }

    List<BenchmarkCase> largePlant() {
        ReferenceMethod mipAlone = (ours, runner) -> {
            CaseRunner.Trial mip = runner.solve(
                    "large-plant/mip", plan("large-plant"), List.of("--methods", "mip", "--time-limit", "600s"));
            return new ReportLine(
                    mip.launch().seconds(),
                    new BenchmarkCase.Finding(
                            ours.value() <= mip.value(),
                            "the MIP alone: " + euros(mip.value()) + ", exit code "
                                    + mip.launch().exit()));
        };

        return List.of(
                new BenchmarkCase("5s", plan("large-plant"), List.of(), BenchmarkCase.anySchedule()).stoppedAt(5),
                new BenchmarkCase("60s", plan("large-plant"), List.of(), BenchmarkCase.gapOf(5))
                        .stoppedAt(60)
                        .beside(mipAlone));
    }

    private static String euros(double cost) {
        return Double.isFinite(cost) ? Numbers.fixed(cost, 0) + " EUR" : "no schedule";
    }

    /** A value below a known bound, or a bound above a known value, would be a fault. */
    List<BenchmarkCase> scenarios() {
        return IntStream.range(0, SEEDS)
                .mapToObj(seed -> new BenchmarkCase(
                                "seed-" + seed,
                                plan("metal-bending"),
                                List.of("--study", "scenarios", "--seed", Integer.toString(seed)),
                                result -> {
                                    List<Run> runs = result.runs();
                                    IntToDoubleFunction value = i -> Objects.requireNonNullElse(
                                            runs.get(i).value(), Double.NaN);
                                    boolean sound = runs.size() == BENDING_BEST.length
                                            && result.insights().weighing() != null
                                            && IntStream.range(0, runs.size())
                                                    .allMatch(i ->
                                                            value.applyAsDouble(i) >= BENDING_BOUNDS[i] * (1 - 1e-5)
                                                                    && Objects.requireNonNullElse(
                                                                                    runs.get(i)
                                                                                            .bound(),
                                                                                    0.0)
                                                                            <= BENDING_BEST[i] * (1 + 1e-5));
                                    double[] above = IntStream.range(0, runs.size())
                                            .mapToDouble(
                                                    i -> BenchmarkCase.excess(value.applyAsDouble(i), BENDING_BEST[i]))
                                            .sorted()
                                            .toArray();
                                    return new BenchmarkCase.Finding(
                                            sound && above[above.length - 1] <= NEAR_BEST,
                                            "above the best known by " + Numbers.significant(above[above.length / 2], 2)
                                                    + " % in the median and "
                                                    + Numbers.significant(above[above.length - 1], 2)
                                                    + " % at most; "
                                                    + Arrays.stream(above)
                                                            .filter(each -> each <= NEAR_BEST)
                                                            .count() + " near it; " + proven(result));
                                })
                        .stoppedAt(160))
                .toList();
    }

    List<BenchmarkCase> steelLine() {
        List<BenchmarkCase> cases = new ArrayList<>();
        for (double[] row : STEEL_TOTALS) {
            String target = "target=" + Numbers.plain(row[0]) + " t";
            cases.add(steel(
                    target + " grid_only", plan("steel-line"), row[1], "--set", target, "--variant", "grid_only"));
            cases.add(steel(
                    target + " no_battery", plan("steel-line"), row[2], "--set", target, "--variant", "no_battery"));
            cases.add(steel(target, plan("steel-line"), row[3], "--set", target));
        }
        String little = "heat_share=2 % / (30 %)";
        cases.add(steel("2 % recovered, charged from heat", plan("steel-line"), 25220.35, "--set", little));
        cases.add(steel(
                "2 % recovered, charged from any source",
                text("steel-line").replace("charges from orc", ""), 25051.16, "--set", little));
        return cases;
    }

    List<BenchmarkCase> flowShops() {
        try (InputStream table = requireNonNull(PaperCases.class.getResourceAsStream("flow-shops.tsv"))) {
            return new String(table.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> flowShop(line.split("\t")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The reference plan with this row's jobs, and with none, the first or all of its wind cases. */
    private BenchmarkCase flowShop(String[] row) {
        String site = text("wind-flow-shop").replaceAll("(?s)job \\w+ \\{.*?\\}", "");
        StringBuilder plan = new StringBuilder(
                row[1].equals("1")
                        ? site.replaceFirst("case 20 %", "case 100 %").replaceAll("case 20 %.*", "")
                        : site);
        for (int job = 0; job < 3; job++) {
            plan.append("job j%d { weight %s%n".formatted(job + 1, row[2].split(" ")[job]));
            for (int machine = 0; machine < 3; machine++) {
                plan.append("  operation on m%d takes %s h power %s kW%n"
                        .formatted(
                                machine + 1,
                                row[3].split(" / ")[machine].split(" ")[job],
                                row[4].split(" / ")[machine].split(" ")[job]));
            }
            plan.append("}\n");
        }
        Map<Double, Double> front = Arrays.stream(row[5].split(", "))
                .map(point -> point.split(": "))
                .collect(Collectors.toMap(point -> Double.valueOf(point[0]), point -> Double.valueOf(point[1])));
        return new BenchmarkCase(
                row[0],
                plan.toString(),
                row[1].equals("0") ? List.of("--variant", "no_turbine") : List.of(),
                BenchmarkCase.front(front, 0.001));
    }

    private static BenchmarkCase steel(String name, String plan, double total, String... options) {
        return new BenchmarkCase(name, plan, List.of(options), BenchmarkCase.optimum(total, 0.02));
    }

    private static String proven(Result result) {
        return result.runs().stream()
                        .filter(run -> run.status() == Status.OPTIMAL)
                        .count() + " of " + result.runs().size() + " runs proven";
    }

    private String plan(String name) {
        return BenchmarkCase.importing(plans.resolve(name + ".plan"));
    }

    private String text(String name) {
        return new InstanceFiles(plans).read(name + ".plan");
    }
}
