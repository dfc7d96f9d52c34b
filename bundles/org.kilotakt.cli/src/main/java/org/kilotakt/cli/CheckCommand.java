package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.report.Words;
import picocli.CommandLine;

@CommandLine.Command(name = "check", description = "Show the errors and warnings of plans and their variants.")
final class CheckCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = "The plans.")
    private List<Path> files;

    @CommandLine.Mixin
    private ScenarioOptions scenario;

    @Override
    public Integer call() {
        PrintWriter out = command.commandLine().getOut();
        boolean faulty = false;
        for (Path file : files) {
            try {
                List<Diagnostic> diagnostics = faultsOf(Kilotakt.create().open(file));
                Main.print(diagnostics, out);
                faulty |= diagnostics.stream().anyMatch(Diagnostic::isError);
                if (diagnostics.isEmpty()) {
                    out.println(Words.safe(file + ": ok"));
                }
            } catch (IOException e) {
                command.commandLine().getErr().println("kilotakt: " + Words.safe(String.valueOf(e.getMessage())));
                faulty = true;
            }
        }
        return faulty ? ExitCode.PLAN_ERROR : ExitCode.DONE;
    }

    private List<Diagnostic> faultsOf(PlanFile plan) {
        try {
            return scenario.isGiven() ? plan.check(scenario.applyTo(SolveOptions.defaults(), plan)) : plan.check();
        } catch (PlanException e) {
            return e.diagnostics();
        }
    }
}
