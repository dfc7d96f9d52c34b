package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ResultJson;
import org.kilotakt.report.Summary;
import org.kilotakt.report.WholeFiles;
import org.kilotakt.report.Words;
import picocli.CommandLine;

/** Where a result goes. It is settled before solving, so that no result is lost for want of a place. */
final class Destination {
    private final List<Path> files = new ArrayList<>();
    private final boolean standardOutput;
    private final boolean named;

    /** @param name the file's name unless the user gives one */
    Destination(Path name, @Nullable String json, @Nullable Path folder, CommandLine command) {
        standardOutput = "-".equals(json);
        named = json != null || folder != null;
        Path usual = folder != null ? folder.resolve(name) : name;
        if (json != null && !standardOutput) {
            files.add(writable(Path.of(json), command));
        }
        if (folder != null) {
            files.add(writable(usual, command));
        }
        if (!named) {
            files.add(usual);
        }
    }

    static Path writable(Path file, CommandLine command) {
        try {
            Path folder = WholeFiles.behind(file).toAbsolutePath().getParent();
            if (folder == null || Files.isDirectory(file)) {
                throw new CommandLine.ParameterException(command, "cannot write to " + file + ": it is a folder");
            }
            // A file is replaced by way of another beside it.
            if ((!Files.exists(file) || Files.isWritable(file))
                    && (WholeFiles.isStream(file)
                            || Files.isWritable(
                                    Files.isDirectory(folder) ? folder : Files.createDirectories(folder)))) {
                return file;
            }
        } catch (IOException e) {
            throw new CommandLine.ParameterException(
                    command, "cannot make the folder for " + file + ": " + WholeFiles.reason(e));
        }
        throw new CommandLine.ParameterException(
                command, "cannot write to " + file + ": it or its folder is read-only");
    }

    /** For a command that prints a summary, and writes JSON only where {@code place} says. */
    static void deliver(String summary, String json, @Nullable String place, CommandLine command) throws WriteFailure {
        command.getOut().print("-".equals(place) ? json : summary);
        if (place != null && !place.equals("-")) {
            write(json, Path.of(place), command);
        }
    }

    static void write(String text, Path file, CommandLine command) throws WriteFailure {
        try {
            WholeFiles.write(writable(file, command), text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new WriteFailure(file, e);
        }
    }

    boolean isStandardOutput() {
        return standardOutput;
    }

    /** Beside the result file; none if there is no such file. */
    @Nullable
    Path sweepFolder() {
        return files.stream()
                .filter(file -> (!Files.exists(file) || Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                        && Files.isWritable(file.toAbsolutePath().resolveSibling(".")))
                .findFirst()
                .map(file -> file.resolveSibling(
                        file.getFileName().toString().replaceFirst("(\\.result)?\\.json$", "") + ".sweep"))
                .orElse(null);
    }

    /** Whether each file that the user will look in now holds this result. */
    boolean deliver(Result result, PrintWriter out, PrintWriter err) {
        out.print(standardOutput ? ResultJson.text(result) : Summary.of(result));
        out.flush();
        boolean delivered = true;
        for (Path file : files) {
            boolean earlier = Files.isRegularFile(file) && !WholeFiles.isStream(file);
            Optional<Path> written = Optional.empty();
            if (result.ending() != Result.Ending.FAILED && !result.isVainReplanning() || !earlier) {
                written = write(result, file, err);
                delivered &= written.isPresent() && (written.get().equals(file) || !named && !earlier);
            } else if (result.runs().stream().anyMatch(Run::isAnswered)) {
                // What a failure leaves must not take the place of a whole result.
                String name = file.getFileName().toString().replaceFirst("((\\.result)?\\.json)?$", ".failed$0");
                written = write(result, file.resolveSibling(name), err);
            }
            written.ifPresent(place -> (standardOutput ? err : out)
                    .println(System.lineSeparator() + "Result file: " + Words.safe(place.toString())));
        }
        return delivered;
    }

    /** Where the result went: into the file, else into the temporary folder, else nowhere. */
    private static Optional<Path> write(Result result, Path file, PrintWriter err) {
        try {
            ResultJson.write(result, WholeFiles.behind(file));
            return Optional.of(file);
        } catch (IOException e) {
            Optional<Path> rescued = rescue(result);
            err.println("kilotakt: " + Words.safe(String.valueOf(new WriteFailure(file, e).getMessage()))
                    + (Files.isRegularFile(file) ? "; the earlier result is unchanged" : "")
                    + rescued.map(place -> "; this one is in the temporary folder")
                            .orElse("; this one is not saved"));
            return rescued;
        }
    }

    private static Optional<Path> rescue(Result result) {
        try {
            Path file = Files.createTempFile("kilotakt-", ".result.json");
            try {
                ResultJson.write(result, file);
                return Optional.of(file);
            } catch (IOException e) {
                Files.deleteIfExists(file);
                throw e;
            }
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
