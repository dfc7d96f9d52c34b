package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Numbers;
import picocli.CommandLine;

@CommandLine.Command(
        name = "series",
        description = "Print a series as the plan sees it: CSV, a row per slot, in its declared unit.")
final class SeriesCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(index = "0", paramLabel = "FILE", description = "The plan.")
    private Path file;

    @CommandLine.Parameters(index = "1", paramLabel = "NAME", description = "One of its series.")
    private String name;

    @CommandLine.Mixin
    private ScenarioOptions scenario;

    @Override
    public Integer call() throws IOException, PlanException {
        PlanFile plan = Kilotakt.create().open(file);
        PlanFile.SeriesValues series = plan.series(name, scenario.applyTo(SolveOptions.defaults(), plan));
        PrintWriter out = command.commandLine().getOut();
        out.print("time,value\n");
        for (int slot = 0; slot < series.timeline().slots(); slot++) {
            out.print(series.timeline().stamp(slot) + ","
                    + Numbers.plain(series.values().at(slot)) + "\n");
        }
        return ExitCode.DONE;
    }
}
