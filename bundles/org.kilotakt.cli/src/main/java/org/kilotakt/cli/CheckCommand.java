package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.report.SizeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Show the errors and warnings of plans and their variants.")
final class CheckCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The plans.")
    private List<Path> files;

    @Mixin
    private ScenarioOptions scenario;

    @Option(names = "--size", description = "Also show the variables and rows that each line adds to the program.")
    private boolean size;

    @Option(
            names = "--study",
            paramLabel = "NAME",
            description = "With --size: whose first objective counts. Default: the plan's first.")
    private @Nullable String study;

    @Override
    public Integer call() {
        if (study != null && !size) {
            throw misuse("--study needs --size");
        }
        boolean faulty = false;
        for (Path file : files) {
            try {
                PlanFile plan = Kilotakt.create().open(file);
                List<Diagnostic> diagnostics = faultsOf(plan);
                ErrorHandler.print(diagnostics, out());
                faulty |= diagnostics.stream().anyMatch(Diagnostic::isError);
                if (diagnostics.isEmpty()) {
                    out().println(PlainText.safe(file + ": ok"));
                }
                if (size && diagnostics.stream().noneMatch(Diagnostic::isError)) {
                    out().print(SizeText.of(
                            plan.sizes(scenario.applyTo(SolveOptions.defaults().withStudy(study), plan)),
                            plan::lineAt));
                }
            } catch (PlanException e) {
                ErrorHandler.print(e.diagnostics(), out());
                faulty = true;
            } catch (IOException e) {
                ErrorHandler.print(e.getMessage(), err());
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
