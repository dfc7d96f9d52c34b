package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Difference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Set two results side by side: their figures, what has moved, and what differs in their plans.")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FIRST", description = "A result file.")
    private Path first;

    @Parameters(index = "1", paramLabel = "SECOND", description = "Another, or the same one for two of its runs.")
    private Path second;

    @Option(
            names = "--run",
            paramLabel = "NAME",
            description = "Which of several schedules: once for both files, or once for each.")
    private List<String> runs = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (runs.size() > 2) {
            throw misuse("give --run at most twice");
        }
        boolean alike = InputFiles.stemOf(first).equals(InputFiles.stemOf(second));
        out().print(Difference.of(
                side(alike ? "first" : InputFiles.stemOf(first), first, runs.isEmpty() ? null : runs.get(0)),
                side(
                        alike ? "second" : InputFiles.stemOf(second),
                        second,
                        runs.isEmpty() ? null : runs.get(runs.size() - 1))));
        return ExitCode.DONE;
    }

    /** A name that is given once for both need not fit a file that has only one run. */
    private Difference.Side side(String label, Path file, @Nullable String run) throws IOException {
        Result result = Kilotakt.readResult(file);
        return new Difference.Side(
                label,
                result,
                Kilotakt.runOf(result, runs.size() == 1 && result.runs().size() == 1 ? null : run, file));
    }
}
