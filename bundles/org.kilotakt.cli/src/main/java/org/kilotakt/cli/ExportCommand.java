package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.Words;
import org.kilotakt.report.export.Export;
import picocli.CommandLine;

@CommandLine.Command(
        name = "export",
        description = "Write a saved result's report, workbook, dispatch lists and charts.")
final class ExportCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(paramLabel = "RESULT", description = "The result file.")
    private Path file;

    @CommandLine.Option(
            names = "--run",
            paramLabel = "NAME",
            description = "Whose schedule to show. Default: the first.")
    private @Nullable String run;

    @CommandLine.Option(names = "--out", paramLabel = "DIR", description = "Default: the current folder.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        Result result = Kilotakt.readResult(file);
        Run shown = run == null ? null : Kilotakt.runOf(result, run, file);
        if (shown != null && !shown.isAnswered()) {
            throw new CommandLine.ParameterException(command.commandLine(), "run " + run + " has no schedule");
        }
        String stem = Export.stemOf(file);
        Destination.writable(folder.resolve(stem + ".report.html"), command.commandLine());
        return export(
                        result,
                        shown,
                        folder,
                        stem,
                        command.commandLine().getOut(),
                        command.commandLine().getErr())
                ? ExitCode.DONE
                : ExitCode.FAILURE;
    }

    /** Returns whether the files were written. */
    static boolean export(
            Result result, @Nullable Run run, Path folder, String stem, PrintWriter out, PrintWriter err) {
        System.setProperty("java.awt.headless", "true");
        try {
            Export.Outcome outcome = Export.write(result, run, folder, stem);
            outcome.files().forEach(file -> out.println("Exported: " + Words.safe(file.toString())));
            Optional.ofNullable(outcome.warning()).ifPresent(warning -> err.println("kilotakt: " + warning));
            return true;
        } catch (IOException e) {
            err.println("kilotakt: "
                    + Words.safe(String.valueOf(new WriteFailure(folder.toAbsolutePath(), e).getMessage())));
            return false;
        }
    }
}
