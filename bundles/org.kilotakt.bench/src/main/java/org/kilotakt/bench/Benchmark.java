package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.kilotakt.model.result.Result;

/**
 * Takes the launcher, the data folder, a folder for the plans and results, and patterns for group/case. {@code --alone}
 * among them leaves out the baselines.
 */
public final class Benchmark {
    private static final String ALONE = "--alone";
    /** Groups whose target is a mean time, in seconds. */
    private static final Map<String, Double> MEAN_SECONDS = Map.of("parallel-medium", 10.0);

    private final Rig rig;
    private final List<String> patterns;
    private final boolean withBaselines;
    private boolean missed;

    private Benchmark(Rig rig, List<String> words) {
        this.rig = rig;
        patterns = words.stream().filter(word -> !word.equals(ALONE)).toList();
        withBaselines = !words.contains(ALONE);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Benchmark benchmark = new Benchmark(
                new Rig(arguments[0], Files.createDirectories(Path.of(arguments[2]))),
                List.of(arguments).subList(3, arguments.length));
        benchmark.runAll(Path.of(arguments[1]));
        System.exit(benchmark.missed ? 1 : 0);
    }

    private void runAll(Path data) throws IOException, InterruptedException {
        missed = wants(ReadingBenchmark.GROUP) && !ReadingBenchmark.run(rig.folder());
        if (!Files.isDirectory(data)) {
            System.out.println("Skipped what needs public data: there is none in " + data);
            return;
        }
        PreparingBenchmark preparing = new PreparingBenchmark(rig, data.resolveSibling("plans"));
        missed |= wants("check") && !allMet(preparing.check());
        missed |= wants("models")
                && !allMet(List.of(ModelCases.bomberger(data.resolveSibling("plans")), ModelCases.reduction()));
        missed |= wants("building") && !allMet(preparing.building());
        for (Map.Entry<String, Supplier<List<Case>>> group : groups(data).entrySet()) {
            run(
                    group.getKey(),
                    group.getValue().get().stream()
                            .filter(each -> wants(group.getKey()) || wants(group.getKey() + "/" + each.name()))
                            .toList());
        }
    }

    private boolean wants(String name) {
        return patterns.isEmpty() || patterns.stream().anyMatch(name::matches);
    }

    private static boolean allMet(List<ReportLine> lines) {
        return lines.stream().allMatch(line -> line.finding().met());
    }

    private static Map<String, Supplier<List<Case>>> groups(Path data) {
        PaperCases papers = new PaperCases(data);
        PublicInstances instances = new PublicInstances(data);
        Map<String, Supplier<List<Case>>> groups = new TreeMap<>();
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
        groups.put("jobshop", instances::jobShops);
        groups.put("parallel-small", () -> instances.parallelMachines(1, 30));
        groups.put("parallel-medium", () -> instances.parallelMachines(31, 60));
        groups.put("parallel-large", () -> instances.parallelMachines(61, 90));
        return groups;
    }

    private void run(String group, List<Case> cases) throws IOException, InterruptedException {
        List<ReportLine> ours = new ArrayList<>();
        List<ReportLine> theirs = new ArrayList<>();
        for (Case each : cases) {
            String name = group + "/" + each.name();
            Rig.Trial trial = rig.solve(name, each.plan(), each.options());
            ours.add(judge(each, trial).print(name));
            Baseline baseline = each.baseline();
            if (withBaselines && baseline != null) {
                theirs.add(baseline.beside(trial, rig).print(name + ", baseline"));
            }
        }
        if (ours.size() > 1) {
            System.out.println(group + ": " + ReportLine.summary(ours));
        }
        if (theirs.size() > 1) {
            System.out.println(group + ", baseline: " + ReportLine.summary(theirs));
        }
        // Where the baseline's distance from the optimum is known, the means are compared and not each case.
        boolean behind = ReportLine.meanPercent(theirs).isPresent()
                ? ReportLine.meanPercent(ours).orElse(Double.POSITIVE_INFINITY)
                        > ReportLine.meanPercent(theirs).orElseThrow()
                : !allMet(theirs);
        missed |= behind
                || !allMet(ours)
                || ReportLine.meanSeconds(ours) > MEAN_SECONDS.getOrDefault(group, Double.POSITIVE_INFINITY);
    }

    private static ReportLine judge(Case each, Rig.Trial trial) {
        Launch launch = trial.launch();
        Result result = trial.result();
        Case.Finding finding = result == null
                ? new Case.Finding(false, "exit code " + launch.exit(), Double.POSITIVE_INFINITY)
                : each.judge().apply(result);
        return new ReportLine(
                launch.seconds(),
                new Case.Finding(
                        finding.met() && launch.seconds() <= each.seconds() && launch.megabytes() < Case.MEGABYTES,
                        finding.text() + "; " + Math.round(launch.megabytes()) + " MB",
                        finding.percent()));
    }
}
