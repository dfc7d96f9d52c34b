package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "series",
        description = "Print a series as the plan sees it: CSV, a row per slot, in its declared unit.")
final class SeriesCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The plan.")
    private Path file;

    @Parameters(index = "1", paramLabel = "NAME", description = "One of its series.")
    private String name;

    @Mixin
    private ScenarioOptions scenario;

    @Override
    public Integer call() throws IOException, PlanException {
        PlanFile plan = Kilotakt.create().open(file);
        SolveOptions options = scenario.applyTo(SolveOptions.defaults(), plan);
        PlanFile.SeriesValues series = plan.series(name, options);
        ErrorHandler.printLines(plan.seriesReading(name, options), err());
        out().print("time,value\n");
        for (int slot = 0; slot < series.timeline().slots(); slot++) {
            out().print(series.timeline().stamp(slot) + ","
                    + Numbers.plain(series.values().at(slot)) + "\n");
        }
        return ExitCode.DONE;
    }
}
