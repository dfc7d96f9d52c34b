package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.report.DiagnosticText;
import org.kilotakt.report.Words;
import picocli.CommandLine;

/** The {@code kilotakt} command. */
@CommandLine.Command(
        name = "kilotakt",
        description = "Energy-aware production planning from a page of text.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Kilotakt 0.1.0",
        subcommands = {
            SolveCommand.class,
            CheckCommand.class,
            FormatCommand.class,
            SeriesCommand.class,
            AuditCommand.class,
            DiffCommand.class,
            CompareCommand.class,
            ExportCommand.class,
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
        PrintWriter err = new PrintWriter(System.err, true, StandardCharsets.UTF_8);
        // The workers of a sweep have no caller to fail to, and their rows would just be missing.
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, thrown) -> Runtime.getRuntime().halt(failed(thrown, err)));
        int exit = run(new PrintWriter(out, true, StandardCharsets.UTF_8), err, arguments);
        System.exit(out.failure().map(failure -> failed(failure, err)).orElse(exit));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((e, given) -> misused(e))
                    .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
                    .execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
            return failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static void print(List<Diagnostic> diagnostics, PrintWriter writer) {
        diagnostics.forEach(diagnostic -> writer.println(DiagnosticText.of(diagnostic)));
    }

    private static int misused(CommandLine.ParameterException e) {
        CommandLine command = e.getCommandLine();
        if (e.getCause() instanceof InvalidPathException path) {
            return failed(path, command.getErr());
        }
        command.getErr().println("kilotakt: " + Words.safe(String.valueOf(e.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr()
                .print(
                        command.getParent() == null
                                ? command.getUsageMessage()
                                : "See: " + command.getCommandSpec().qualifiedName() + " --help"
                                        + System.lineSeparator());
        return ExitCode.USAGE;
    }

    private static int failed(Throwable thrown, PrintWriter err) {
        if (thrown instanceof PlanException faulty) {
            print(faulty.diagnostics(), err);
            return ExitCode.PLAN_ERROR;
        } else if (thrown instanceof UsageException misuse
                && !misuse.diagnostics().isEmpty()) {
            print(misuse.diagnostics(), err);
            return ExitCode.USAGE;
        } else if (thrown instanceof UsageException || thrown instanceof IOException) {
            err.println("kilotakt: " + Words.safe(String.valueOf(thrown.getMessage())));
            return thrown instanceof WriteFailure
                    ? ExitCode.FAILURE
                    : thrown instanceof IOException ? ExitCode.PLAN_ERROR : ExitCode.USAGE;
        } else if (thrown instanceof InvalidPathException path) {
            boolean ascii = path.getInput().chars().allMatch(each -> each < 128);
            err.println("kilotakt: " + Words.safe(path.getInput()) + " cannot be the name of a file"
                    + (ascii ? "" : " in this locale; set LC_ALL=C.UTF-8"));
            return ExitCode.USAGE;
        }
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof OutOfMemoryError || cause instanceof StackOverflowError) {
                err.println(
                        "kilotakt: "
                                + (cause instanceof StackOverflowError
                                        ? "the input is nested too deeply"
                                        : "the " + (Runtime.getRuntime().maxMemory() >> 20)
                                                + " MB of memory that Java has are used up; "
                                                + "make the plan or its files smaller, or allow more, as in JDK_JAVA_OPTIONS=-Xmx4g"));
                return ExitCode.FAILURE;
            }
        }
        err.println("kilotakt: internal failure");
        thrown.printStackTrace(err);
        return ExitCode.FAILURE;
    }
}
