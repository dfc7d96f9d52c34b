package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.Result;

/**
 * Solves cases from the command line.
 *
 * @param folder for the plans, results and logs
 */
record CaseRunner(String launcher, Path folder) {
    private static final int INFEASIBLE = 3;

    /** @param result null if the command failed */
    record Trial(
            Path plan, FinishedCommand launch, @Nullable Result result) {
        /** Of the first run; infinite without a schedule. */
        double value() {
            Double value = result == null ? null : result.runs().get(0).value();
            return value == null ? Double.POSITIVE_INFINITY : value;
        }
    }

    Path write(String name, String plan) throws IOException {
        return Files.writeString(folder.resolve(stemOf(name) + ".plan"), plan);
    }

    private static String stemOf(String name) {
        return name.replaceAll("\\W+", "-");
    }

    Trial solve(String name, String plan, List<String> options) throws IOException, InterruptedException {
        return run(name, "solve", plan, options);
    }

    Trial run(String name, String verb, String plan, List<String> options) throws IOException, InterruptedException {
        String stem = stemOf(name);
        Path file = write(name, plan);
        Path result = folder.resolve(stem + ".result.json");
        // Through standard output, so that a sweep keeps no rows to resume from.
        List<String> command = Joined.lists(List.of(launcher, verb, file.toString(), "--json", "-"), options);
        FinishedCommand launch = FinishedCommand.of(command, result, folder.resolve(stem + ".log"));
        return new Trial(
                file, launch, launch.exit() == 0 || launch.exit() == INFEASIBLE ? ResultJson.read(result) : null);
    }
}
