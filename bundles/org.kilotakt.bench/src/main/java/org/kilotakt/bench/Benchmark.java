package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kilotakt.report.ResultJson;

/** Takes the launcher, the data folder, a folder for the plans and results, and patterns for group/case. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(arguments[2]));
        List<String> wanted = arguments.length > 3 ? List.of(arguments).subList(3, arguments.length) : List.of(".*");
        int missed = wanted.stream().anyMatch(ReadingBenchmark.GROUP::matches) && !ReadingBenchmark.run(folder) ? 1 : 0;
        Path data = Path.of(arguments[1]);
        if (!Files.isDirectory(data)) {
            System.out.println("Skipped what needs public data: there is none in " + data);
            System.exit(missed);
        }
        for (Map.Entry<String, Supplier<List<Case>>> group : groups(data).entrySet()) {
            for (Case each : group.getValue().get()) {
                String name = group.getKey() + "/" + each.name();
                if (wanted.stream()
                        .anyMatch(pattern ->
                                name.matches(pattern) || group.getKey().matches(pattern))) {
                    missed += run(arguments[0], folder, name, each) ? 0 : 1;
                }
            }
        }
        System.exit(missed == 0 ? 0 : 1);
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
        groups.put("steel-line", papers::steelLine);
        groups.put("flow-shop", papers::flowShops);
        groups.put("ctu-states", instances::ctuStates);
        groups.put("psp", instances::pigment);
        groups.put("jobshop", instances::jobShops);
        groups.put("parallel-tou", instances::parallelMachines);
        return groups;
    }

    private static boolean run(String launcher, Path folder, String name, Case each)
            throws IOException, InterruptedException {
        String stem = name.replaceAll("\\W+", "-");
        Path plan = Files.writeString(folder.resolve(stem + ".plan"), each.plan());
        Path result = folder.resolve(stem + ".result.json");
        // Through standard output, so that a sweep keeps no rows to resume from.
        List<String> command = Stream.concat(
                        Stream.of(launcher, "solve", plan.toString(), "--json", "-"), each.options().stream())
                .toList();
        long begin = System.nanoTime();
        int exit = new ProcessBuilder(command)
                .redirectOutput(result.toFile())
                .redirectError(folder.resolve(stem + ".log").toFile())
                .start()
                .waitFor();
        double seconds = (System.nanoTime() - begin) / 1e9;
        Case.Finding finding =
                exit == 0 ? each.judge().apply(ResultJson.read(result)) : new Case.Finding(false, "exit code " + exit);
        System.out.printf(
                Locale.ROOT,
                "%-6s %6.1f s  %-52s %s%n",
                finding.met() ? "met" : "MISSED",
                seconds,
                name,
                finding.text());
        return finding.met();
    }
}
