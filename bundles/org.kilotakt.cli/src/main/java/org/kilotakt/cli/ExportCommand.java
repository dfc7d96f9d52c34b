package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.Words;
import org.kilotakt.report.export.Export;
import org.kilotakt.report.files.Output;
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

    @CommandLine.Mixin
    private ReplaceOption replace;

    @Override
    public Integer call() throws IOException {
        Result result = Kilotakt.readResult(file);
        Run shown = run == null ? null : Kilotakt.runOf(result, run, file);
        if (shown != null && !shown.isAnswered()) {
            throw new CommandLine.ParameterException(command.commandLine(), "run " + run + " has no schedule");
        }
        Output output = replace.output(List.of(file));
        try {
            Export.Outcome outcome = add(result, shown, folder, Export.stemOf(file), output);
            List<String> notes = output.commit();
            tell(outcome, command.commandLine().getOut(), command.commandLine().getErr());
            notes.forEach(note -> Complaints.print(note, command.commandLine().getErr()));
            return ExitCode.DONE;
        } catch (IOException e) {
            throw WriteFailure.of(folder.toAbsolutePath(), e);
        }
    }

    static Export.Outcome add(Result result, @Nullable Run run, Path folder, String stem, Output output)
            throws IOException {
        System.setProperty("java.awt.headless", "true");
        return Export.write(result, run, folder, stem, output);
    }

    static void tell(Export.Outcome outcome, PrintWriter out, PrintWriter err) {
        outcome.files().forEach(file -> out.println("Exported: " + Words.safe(file.toString())));
        Optional.ofNullable(outcome.warning()).ifPresent(warning -> Complaints.print(warning, err));
    }
}
