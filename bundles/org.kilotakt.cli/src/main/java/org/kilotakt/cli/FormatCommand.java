package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.result.PlainText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "format", description = "Tidy the indentation and spacing of plans, in place.")
final class FormatCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The plans.")
    private List<Path> files;

    @Option(names = "--check", description = "Change nothing; name the plans that would change, and exit with 1.")
    private boolean check;

    @Override
    public Integer call() {
        boolean faulty = false;
        for (Path file : files) {
            try {
                faulty |= !tidy(Kilotakt.create().open(file));
            } catch (PlanException e) {
                ErrorHandler.print(e.diagnostics(), err());
                faulty = true;
            } catch (IOException e) {
                ErrorHandler.print(e.getMessage(), err());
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
        out().println(PlainText.safe(plan.path() + (check ? ": not formatted" : ": formatted")));
        return !check;
    }
}
