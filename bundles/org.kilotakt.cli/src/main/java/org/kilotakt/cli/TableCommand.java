package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.dispatch.CsvFile;
import org.kilotakt.model.Diagnostic;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "table",
        description =
                "Print a table's rows as the plan sees them, as CSV. Those that it passes over are named on standard error.")
final class TableCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The plan.")
    private Path file;

    @Parameters(index = "1", paramLabel = "NAME", description = "One of its tables.")
    private String name;

    @Mixin
    private ScenarioOptions scenario;

    @Override
    public Integer call() throws IOException, PlanException {
        PlanFile plan = Kilotakt.create().open(file);
        SolveOptions options = scenario.applyTo(SolveOptions.defaults(), plan);
        PlanFile.TableRows table = plan.table(name, options);
        ErrorHandler.printLines(table.reading(), err());
        out().print(CsvFile.text(
                table.rows().stream()
                        .map(row -> row.stream()
                                .map(cell -> cell.matches("-[\\d.]+") ? cell : CsvFile.guarded(cell))
                                .toList()),
                false));
        List<Diagnostic> faults = plan.check(options);
        ErrorHandler.print(faults, err());
        return faults.stream().anyMatch(Diagnostic::isError) ? ExitCode.PLAN_ERROR : ExitCode.DONE;
    }
}
