package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.UsageException;
import org.kilotakt.exchange.files.WriteRefusal;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.report.DiagnosticText;
import picocli.CommandLine;

/** Says what went wrong, and gives the exit code for it. */
final class ErrorHandler {
    private ErrorHandler() {}

    static void print(@Nullable String message, PrintWriter err) {
        err.println("kilotakt: " + PlainText.safe(String.valueOf(message)));
    }

    static void print(List<Diagnostic> diagnostics, PrintWriter writer) {
        diagnostics.forEach(diagnostic -> writer.println(DiagnosticText.of(diagnostic)));
    }

    /** For a text that may quote the user's files, and whose line breaks are to stay. */
    static void printLines(String text, PrintWriter err) {
        text.lines().map(PlainText::safe).forEach(err::println);
    }

    static int misused(CommandLine.ParameterException e) {
        CommandLine command = e.getCommandLine();
        if (e.getCause() instanceof InvalidPathException path) {
            return failed(path, command.getErr());
        }
        print(e.getMessage(), command.getErr());
        CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr()
                .print(
                        command.getParent() == null
                                ? command.getUsageMessage()
                                : "See: " + command.getCommandSpec().qualifiedName() + " --help"
                                        + System.lineSeparator());
        return ExitCode.USAGE;
    }

    static int failed(Throwable thrown, PrintWriter err) {
        if (thrown instanceof PlanException faulty) {
            print(faulty.diagnostics(), err);
            return ExitCode.PLAN_ERROR;
        } else if (thrown instanceof UsageException misuse
                && !misuse.diagnostics().isEmpty()) {
            print(misuse.diagnostics(), err);
            return ExitCode.USAGE;
        } else if (thrown instanceof WriteRefusal refusal) {
            print(
                    refusal.getMessage()
                            + (refusal.canReplace()
                                    ? "; choose another place, or add --replace, which keeps a copy"
                                    : ""),
                    err);
            return ExitCode.USAGE;
        } else if (thrown instanceof UsageException) {
            print(thrown.getMessage(), err);
            return ExitCode.USAGE;
        } else if (thrown instanceof IOException) {
            print(thrown.getMessage(), err);
            return thrown instanceof WriteFailure ? ExitCode.FAILURE : ExitCode.PLAN_ERROR;
        } else if (thrown instanceof InvalidPathException path) {
            boolean ascii = path.getInput().chars().allMatch(each -> each < 128);
            err.println("kilotakt: " + PlainText.safe(path.getInput()) + " cannot be the name of a file"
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
