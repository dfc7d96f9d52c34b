package org.kilotakt.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.Summary;
import org.kilotakt.report.Words;
import picocli.CommandLine;

/** Where the commands that make a result put it. */
final class ResultOptions {
    @CommandLine.Option(
            names = "--json",
            paramLabel = "FILE|-",
            description =
                    "Where the result file goes; - prints it and nothing else. Default: PLAN.result.json in the current folder.")
    private @Nullable String json;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the result file, a report, a workbook, dispatch lists and charts into this folder.")
    private @Nullable Path folder;

    Destination destination(String stem, CommandLine command) {
        return new Destination(Path.of(stem + ".result.json"), json, folder, command);
    }

    /** Returns the exit code. */
    int deliver(Result result, Destination destination, String stem, CommandLine command) {
        PrintWriter err = command.getErr();
        boolean delivered = destination.deliver(result, command.getOut(), err);
        // What a failure leaves must not take the place of a whole export.
        if (folder != null && result.failure() == null && !result.isVainReplanning()) {
            delivered &= ExportCommand.export(
                    result, null, folder, stem, destination.isStandardOutput() ? err : command.getOut(), err);
        }
        if (destination.isStandardOutput()) {
            Summary.conflictOf(result)
                    .ifPresent(conflict -> ConflictText.lines(conflict).stream()
                            .map(Words::safe)
                            .forEach(err::println));
            Optional.ofNullable(result.failure())
                    .ifPresent(failure -> err.println("kilotakt: internal failure: " + failure));
        }
        return delivered ? ExitCode.of(result) : ExitCode.FAILURE;
    }
}
