package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.kilotakt.bench.ShopBaseline.Demand;
import org.kilotakt.model.result.Result;

/**
 * Takes the launcher, the data folder, a folder for the plans and results, and patterns for group/case. {@code --alone}
 * among them leaves out the baselines that search, and {@code --plans} only writes the cases' plans.
 */
public final class Benchmark {
    private static final String ALONE = "--alone";
    private static final String PLANS = "--plans";
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final Map<String, MeanTarget> MEAN_TARGETS = Map.of(
            "parallel-medium",
            new MeanTarget(10, ANY, Demand.NONE),
            "jobshop",
            new MeanTarget(ANY, ANY, Demand.NO_WORSE),
            "jobshop-large",
            new MeanTarget(ANY, 3, Demand.BETTER),
            "fjsp",
            new MeanTarget(ANY, 3, Demand.BETTER),
            "rcpsp",
            new MeanTarget(ANY, 3, Demand.NONE),
            "flowshop-sdst",
            new MeanTarget(ANY, 3, Demand.NONE),
            "weighted-tardiness",
            new MeanTarget(ANY, 0.1, Demand.NONE),
            "energy-limits",
            new MeanTarget(ANY, 2, Demand.NONE));

    private final CaseRunner runner;
    private final List<String> patterns;
    private final boolean alone;
    private final boolean onlyPlans;
    private boolean missed;

    private Benchmark(CaseRunner runner, List<String> words) {
        this.runner = runner;
        patterns = words.stream()
                .filter(word -> !word.equals(ALONE) && !word.equals(PLANS))
                .toList();
        alone = words.contains(ALONE);
        onlyPlans = words.contains(PLANS);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Benchmark benchmark = new Benchmark(
                new CaseRunner(arguments[0], Files.createDirectories(Path.of(arguments[2]))),
                List.of(arguments).subList(3, arguments.length));
        benchmark.runAll(Path.of(arguments[1]));
        System.exit(benchmark.missed ? 1 : 0);
    }

    private void runAll(Path data) throws IOException, InterruptedException {
        missed = times(ReadingBenchmark.GROUP) && !ReadingBenchmark.run(runner.folder());
        if (!Files.isDirectory(data)) {
            System.out.println("Skipped what needs public data: there is none in " + data);
            return;
        }
        PreparingBenchmark preparing = new PreparingBenchmark(runner, data.resolveSibling("plans"));
        missed |= times("check") && !allMet(preparing.check());
        missed |= times("models")
                && !allMet(List.of(ModelCases.bomberger(data.resolveSibling("plans")), ModelCases.reduction()));
        missed |= times("building") && !allMet(preparing.building());
        for (Map.Entry<String, Supplier<List<BenchmarkCase>>> group :
                groups(data).entrySet()) {
            run(
                    group.getKey(),
                    group.getValue().get().stream()
                            .filter(each -> wants(group.getKey()) || wants(group.getKey() + "/" + each.name()))
                            .toList());
        }
    }

    /** For the groups that have no plans to solve. */
    private boolean times(String group) {
        return !onlyPlans && wants(group);
    }

    private boolean wants(String name) {
        return patterns.isEmpty() || patterns.stream().anyMatch(name::matches);
    }

    private static boolean allMet(List<ReportLine> lines) {
        return lines.stream().allMatch(line -> line.finding().met());
    }

    private Map<String, Supplier<List<BenchmarkCase>>> groups(Path data) {
        PaperCases papers = new PaperCases(data);
        PublicInstances instances = new PublicInstances(data);
        SequencingCases sequencing = new SequencingCases(data);
        ShopCases shops = new ShopCases(data, runner.folder());
        Map<String, Supplier<List<BenchmarkCase>>> groups = new TreeMap<>();
        groups.put("speed-scaling", papers::speedScaling);
        groups.put("tradeoff", papers::tradeoff);
        groups.put("upgrade", papers::upgrade);
        groups.put("deliver", papers::deliver);
        groups.put("base", papers::base);
        groups.put("scenarios", papers::scenarios);
        groups.put("large-plant", papers::largePlant);
        groups.put("conflict", ConflictCases::all);
        groups.put("models", () -> ModelCases.all(data.resolveSibling("plans")));
        groups.put("steel-line", papers::steelLine);
        groups.put("flow-shop", papers::flowShops);
        groups.put("ctu-states", instances::ctuStates);
        groups.put("psp", instances::pigment);
        groups.put("psp-long", instances::longLotSizing);
        ProcessCases process = new ProcessCases(data, Path.of(runner.launcher()).resolveSibling("examples"));
        groups.put("paper-mill", process::paperMill);
        groups.put("process", process::plants);
        groups.put("money", new MoneyCases(data)::all);
        groups.put("jobshop", sequencing::jobShops);
        groups.put("jobshop-large", sequencing::largeJobShops);
        groups.put("fjsp", sequencing::flexibleJobShops);
        groups.put("priced", sequencing::priced);
        groups.put("weighted-tardiness", sequencing::weightedTardiness);
        groups.put("energy-limits", sequencing::energyLimits);
        groups.put("rcpsp", sequencing::projects);
        groups.put("flowshop-sdst", () -> sequencing.permutationFlowShops(runner.folder()));
        groups.put(ShopFloorCases.GROUP, new ShopFloorCases(data, runner.folder())::all);
        groups.put("shop", shops::reference);
        groups.put("shop-month", shops::month);
        groups.put("shop-tenfold", shops::tenfold);
        groups.put("other-shops", shops::others);
        groups.put("parallel-small", () -> instances.parallelMachines(1, 30));
        groups.put("parallel-medium", () -> instances.parallelMachines(31, 60));
        groups.put("parallel-large", () -> instances.parallelMachines(61, 90));
        return groups;
    }

    private void run(String group, List<BenchmarkCase> cases) throws IOException, InterruptedException {
        List<ReportLine> ours = new ArrayList<>();
        Map<String, List<ReportLine>> theirs = new LinkedHashMap<>();
        for (BenchmarkCase each : cases) {
            String name = group + "/" + each.name();
            if (onlyPlans) {
                System.out.println(runner.write(name, each.plan()));
                continue;
            }
            CaseRunner.Trial trial = runner.run(name, each.command(), each.plan(), each.options());
            ours.add(judge(each, trial).print(name));
            for (ReferenceMethod baseline : each.baselines()) {
                if (!alone || !baseline.searches()) {
                    theirs.computeIfAbsent(baseline.name(), key -> new ArrayList<>())
                            .add(baseline.beside(trial, runner).print(name + ", " + baseline.name()));
                }
            }
        }
        if (ours.size() > 1) {
            System.out.println(group + ": " + ReportLine.summary(ours));
            theirs.forEach((name, lines) -> System.out.println(group + ", " + name + ": " + ReportLine.summary(lines)));
        }
        missed |= !allMet(ours) || !theirs.values().stream().allMatch(Benchmark::allMet);
        MeanTarget target = MEAN_TARGETS.get(group);
        if (target != null && !ours.isEmpty()) {
            missed |= !target.judge(ours, theirs.getOrDefault(ShopBaseline.CP_SAT, List.of()))
                    .print(group + ", on average")
                    .finding()
                    .met();
        }
    }

    private static ReportLine judge(BenchmarkCase each, CaseRunner.Trial trial) {
        FinishedCommand launch = trial.launch();
        Result result = trial.result();
        BenchmarkCase.Finding finding = result == null
                ? new BenchmarkCase.Finding(false, "exit code " + launch.exit(), Double.POSITIVE_INFINITY)
                : each.judge().apply(result);
        return new ReportLine(
                launch.seconds(),
                new BenchmarkCase.Finding(
                        finding.met()
                                && launch.seconds() <= each.seconds()
                                && launch.megabytes() < BenchmarkCase.MEGABYTES,
                        finding.text() + "; " + Math.round(launch.megabytes()) + " MB",
                        finding.percent()));
    }
}
