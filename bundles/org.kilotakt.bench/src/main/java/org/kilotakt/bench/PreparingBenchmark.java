package org.kilotakt.bench;

import static java.util.Objects.requireNonNull;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Scenario;
import org.kilotakt.solver.formulation.Timetable;

/** Times what comes before solving: checking a plan, and building its model. */
record PreparingBenchmark(CaseRunner runner, Path plans) {
    private static final int REPEATS = 5;
    private static final double CHECK_SECONDS = 1.5;
    /** Ten times the size may take this many times the time and memory. */
    private static final double GROWTH = 12;

    private record Cost(double seconds, double megabytes) {}

    List<ReportLine> check() throws IOException, InterruptedException {
        List<ReportLine> lines = new ArrayList<>();
        for (String name : List.of("speed-scaling", "metal-bending", "steel-line", "wind-flow-shop", "large-plant")) {
            double[] times = new double[REPEATS];
            boolean passes = true;
            for (int run = 0; run < REPEATS; run++) {
                FinishedCommand launch = FinishedCommand.of(
                        List.of(
                                runner.launcher(),
                                "check",
                                plans.resolve(name + ".plan").toString()),
                        runner.folder().resolve("check.out"),
                        runner.folder().resolve("check.log"));
                times[run] = launch.seconds();
                passes &= launch.exit() == 0;
            }
            Arrays.sort(times);
            double median = times[REPEATS / 2];
            lines.add(new ReportLine(
                            median,
                            new BenchmarkCase.Finding(
                                    passes && median <= CHECK_SECONDS, passes ? "median of " + REPEATS : "refused"))
                    .print("check/" + name));
        }
        return lines;
    }

    List<ReportLine> building() throws IOException {
        Cost small = build(40);
        Cost large = build(400);
        return List.of(new ReportLine(
                        large.seconds(),
                        new BenchmarkCase.Finding(
                                large.seconds() <= GROWTH * small.seconds()
                                        && large.megabytes() <= GROWTH * small.megabytes(),
                                String.format(
                                        Locale.ROOT,
                                        "40 h: %.2f s, %.0f MB allocated; 400 h: %.2f s, %.0f MB",
                                        small.seconds(),
                                        small.megabytes(),
                                        large.seconds(),
                                        large.megabytes())))
                .print("building/large-plant"));
    }

    /** The quickest of several runs, since the first ones also compile the code. */
    private Cost build(int hours) throws IOException {
        Path file = plans.resolve("large-plant.plan");
        String text = Files.readString(file).replace(" for 168 h ", " for " + hours + " h ");
        Plan plan = requireNonNull(
                new PlanDocument(file, text).resolve(Scenario.AS_WRITTEN).plan());
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double seconds = Double.POSITIVE_INFINITY;
        long bytes = 0;
        for (int run = 0; run < REPEATS; run++) {
            long allocated = threads.getCurrentThreadAllocatedBytes();
            long begin = System.nanoTime();
            new Timetable(plan);
            seconds = Math.min(seconds, (System.nanoTime() - begin) / 1e9);
            bytes = threads.getCurrentThreadAllocatedBytes() - allocated;
        }
        return new Cost(seconds, bytes / 1e6);
    }
}
