package org.kilotakt.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code kilotakt} command. */
@Command(
        name = "kilotakt",
        description = "Energy-aware production planning from a page of text.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Kilotakt 0.2.0",
        subcommands = {
            SolveCommand.class,
            PromiseCommand.class,
            CheckCommand.class,
            FormatCommand.class,
            SeriesCommand.class,
            TableCommand.class,
            ExplainCommand.class,
            AuditCommand.class,
            DiffCommand.class,
            CompareCommand.class,
            ExportCommand.class,
            HistoryCommand.class,
            GenerateCommand.class,
            MergeCommand.class,
            IdeCommand.class,
            LspCommand.class,
            CompletionCommand.class
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:done",
            "1:error in the plan or its data",
            "2:wrong usage",
            "3:proven infeasible",
            "4:no schedule found in time",
            "5:internal failure"
        },
        footerHeading = "%nTo begin:%n",
        footer = {"  kilotakt solve week.plan --time-limit 30s --out report", "  kilotakt ide week.plan"})
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        StandardOutput out = new StandardOutput();
        PrintWriter err = writer(WindowsConsole.ERROR, System.err);
        // The workers of a sweep have no caller to fail to, and their rows would just be missing.
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, thrown) -> Runtime.getRuntime().halt(ErrorHandler.failed(thrown, err)));
        int exit = run(writer(WindowsConsole.OUTPUT, out), err, arguments);
        System.exit(
                out.failure().map(failure -> ErrorHandler.failed(failure, err)).orElse(exit));
    }

    private static PrintWriter writer(int stream, OutputStream bytes) {
        return WindowsConsole.behind(stream)
                .map(console -> new PrintWriter(console, true))
                .orElseGet(() -> new PrintWriter(bytes, true, StandardCharsets.UTF_8));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, given) -> ErrorHandler.misused(e))
                    .setExecutionExceptionHandler((e, command, parsed) -> ErrorHandler.failed(e, err))
                    .execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return ErrorHandler.failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }
}
