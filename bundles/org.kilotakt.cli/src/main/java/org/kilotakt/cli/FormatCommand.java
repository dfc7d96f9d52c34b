package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.report.Words;
import picocli.CommandLine;

@CommandLine.Command(name = "format", description = "Tidy the indentation and spacing of plans, in place.")
final class FormatCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "The plans.")
    private List<Path> files;

    @CommandLine.Option(
            names = "--check",
            description = "Change nothing; name the plans that would change, and exit with 1.")
    private boolean check;

    @Override
    public Integer call() {
        PrintWriter err = command.commandLine().getErr();
        boolean faulty = false;
        for (Path file : files) {
            try {
                faulty |= !tidy(Kilotakt.create().open(file));
            } catch (PlanException e) {
                Complaints.print(e.diagnostics(), err);
                faulty = true;
            } catch (IOException e) {
                Complaints.print(e.getMessage(), err);
                faulty = true;
            }
        }
        return faulty ? ExitCode.PLAN_ERROR : ExitCode.DONE;
    }

    /** Whether the file is formatted afterwards. */
    private boolean tidy(PlanFile plan) throws PlanException, IOException {
        if (plan.isFormatted()) {
            return true;
        }
        if (!check) {
            plan.format();
        }
        command.commandLine().getOut().println(Words.safe(plan.path() + (check ? ": not formatted" : ": formatted")));
        return !check;
    }
}
