package org.kilotakt.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;

/** Slurm's own commands, for the job arrays of one solve. No shell ever sees an argument. */
final class Slurm {
    private final Path folder;
    private final List<String> wishes;
    /** By this, the queue is asked: it forgets the numbers of jobs that have ended, and then takes them for an error. */
    private final String name = "kilotakt-" + Long.toHexString(new Random().nextLong());

    /** @param wishes options for sbatch */
    Slurm(Path folder, List<String> wishes) {
        this.folder = folder;
        this.wishes = wishes;
    }

    /** Returns the job's number. */
    String submit(Collection<Integer> tasks, Path script, List<String> arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("sbatch"));
        command.addAll(wishes);
        command.addAll(List.of(
                "--parsable",
                "--job-name=" + name,
                "--array=" + tasks.stream().map(String::valueOf).collect(Collectors.joining(",")),
                "--output=" + folder.toString().replace("%", "%%") + "/task-%a.log",
                "--open-mode=append",
                script.toString()));
        command.addAll(arguments);
        return run(command)
                .lines()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .findFirst()
                .orElse("?")
                .replaceFirst(";.*", "");
    }

    /** For each task that has not ended, whether it has begun. */
    Map<Integer, Boolean> queue() throws IOException, InterruptedException {
        return run(List.of("squeue", "--noheader", "--array", "--all", "--name=" + name, "--format=%K %T"))
                .lines()
                .map(String::strip)
                .filter(line -> line.matches("\\d+ \\w+"))
                .collect(Collectors.toMap(
                        line -> Integer.valueOf(line.split(" ")[0]),
                        line -> !line.endsWith("PENDING"),
                        Boolean::logicalOr));
    }

    void cancel() throws IOException, InterruptedException {
        run(List.of("scancel", "--name=" + name));
    }

    private static String run(List<String> command) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // A user's defaults for these could hide running tasks, which would then be taken for dead.
        builder.environment()
                .keySet()
                .removeIf(variable -> variable.startsWith("SQUEUE_") || variable.startsWith("SCANCEL_"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new IOException(command.get(0) + " cannot be started; is this a node of a Slurm cluster?", e);
        }
        process.getOutputStream().close();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.get(0) + " failed: " + said.strip());
        }
        return said;
    }
}
