package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ResultJson;
import org.kilotakt.report.Summary;
import org.kilotakt.report.Words;
import picocli.CommandLine;

/** Where a result goes. It is settled before solving, so that no result is lost for want of a place. */
final class Destination {
    private final List<Path> files = new ArrayList<>();
    private final boolean standardOutput;
    private final Path usual;

    /** @param name the file's name unless the user gives one */
    Destination(Path name, @Nullable String json, @Nullable Path folder, CommandLine command) {
        standardOutput = "-".equals(json);
        usual = folder != null ? folder.resolve(name) : name;
        if (json != null && !standardOutput) {
            files.add(writable(Path.of(json), command));
        }
        if (folder != null) {
            files.add(writable(usual, command));
        }
        if (json == null && folder == null) {
            files.add(usual);
        }
    }

    static Path writable(Path file, CommandLine command) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null
                    && !Files.isDirectory(file)
                    && Files.isWritable(
                            Files.exists(file)
                                    ? file
                                    : Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
                return file;
            }
        } catch (IOException e) {
            throw new CommandLine.ParameterException(command, "cannot make the folder for " + file);
        }
        throw new CommandLine.ParameterException(command, "cannot write to " + file);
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

    void deliver(Result result, PrintWriter out, PrintWriter err) throws IOException {
        out.print(standardOutput ? ResultJson.text(result) : Summary.of(result));
        out.flush();
        for (Path file : files) {
            Path written = file;
            try {
                ResultJson.write(result, file);
            } catch (IOException e) {
                err.println("kilotakt: cannot write to " + Words.safe(file.toString()));
                written = Files.createTempFile("kilotakt-", ".result.json");
                ResultJson.write(result, written);
            }
            (standardOutput ? err : out)
                    .println(System.lineSeparator() + "Result file: " + Words.safe(written.toString()));
        }
    }
}
