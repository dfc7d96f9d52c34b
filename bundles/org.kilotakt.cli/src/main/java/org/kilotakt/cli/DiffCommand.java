package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Difference;
import org.kilotakt.report.export.Export;
import picocli.CommandLine;

@CommandLine.Command(
        name = "diff",
        description = "Set two results side by side: their figures, what has moved, and what differs in their plans.")
final class DiffCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(index = "0", paramLabel = "FIRST", description = "A result file.")
    private Path first;

    @CommandLine.Parameters(
            index = "1",
            paramLabel = "SECOND",
            description = "Another, or the same one for two of its runs.")
    private Path second;

    @CommandLine.Option(
            names = "--run",
            paramLabel = "NAME",
            description = "Which of several schedules: once for both files, or once for each.")
    private List<String> runs = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        if (runs.size() > 2) {
            throw new CommandLine.ParameterException(command.commandLine(), "give --run at most twice");
        }
        boolean alike = Export.stemOf(first).equals(Export.stemOf(second));
        command.commandLine()
                .getOut()
                .print(Difference.of(
                        side(alike ? "first" : Export.stemOf(first), first, runs.isEmpty() ? null : runs.get(0)),
                        side(
                                alike ? "second" : Export.stemOf(second),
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
