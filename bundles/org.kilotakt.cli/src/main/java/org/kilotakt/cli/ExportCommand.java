package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.export.Export;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write a saved result's report, workbook, dispatch lists and charts.")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "RESULT", description = "The result file.")
    private Path file;

    @Option(names = "--run", paramLabel = "NAME", description = "Whose schedule to show. Default: the first.")
    private @Nullable String run;

    @Option(names = "--out", paramLabel = "DIR", description = "Default: the current folder.")
    private Path folder = Path.of("");

    @Mixin
    private ReplaceOption replace;

    @Override
    public Integer call() throws IOException {
        Result result = Kilotakt.readResult(file);
        Run shown = run == null ? null : Kilotakt.runOf(result, run, file);
        if (shown != null && !shown.isAnswered()) {
            throw misuse("run " + run + " has no schedule");
        }
        OutputFiles output = replace.output(List.of(file));
        try {
            Export.Outcome outcome = add(result, shown, folder, InputFiles.stemOf(file), output);
            List<String> notes = output.commit();
            tell(outcome, out(), err());
            notes.forEach(note -> ErrorHandler.print(note, err()));
            return ExitCode.DONE;
        } catch (IOException e) {
            throw WriteFailure.of(folder.toAbsolutePath(), e);
        }
    }

    static Export.Outcome add(Result result, @Nullable Run run, Path folder, String stem, OutputFiles output)
            throws IOException {
        System.setProperty("java.awt.headless", "true");
        return Export.write(result, run, folder, stem, output);
    }

    static void tell(Export.Outcome outcome, PrintWriter out, PrintWriter err) {
        outcome.files().forEach(file -> out.println("Exported: " + PlainText.safe(file.toString())));
        Optional.ofNullable(outcome.warning()).ifPresent(warning -> ErrorHandler.print(warning, err));
    }
}
