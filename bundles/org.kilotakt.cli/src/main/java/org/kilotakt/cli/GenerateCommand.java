package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Generated;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.report.Words;
import picocli.CommandLine;

@CommandLine.Command(
        name = "generate",
        sortOptions = false,
        description =
                "Write the mathematical program for a study's first objective, for other solvers or for your own code.")
final class GenerateCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(paramLabel = "FILE", description = "The plan.")
    private Path file;

    @CommandLine.Option(
            names = "--to",
            required = true,
            paramLabel = "mps|lp|java",
            description = "An MPS or LP file, or a Maven project on OR-Tools.")
    private String target = "";

    @CommandLine.Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the files go.")
    private Path folder = Path.of("");

    @CommandLine.Option(names = "--study", paramLabel = "NAME", description = "Default: the plan's first.")
    private @Nullable String study;

    @CommandLine.Mixin
    private ScenarioOptions scenario;

    @Override
    public Integer call() throws IOException, PlanException {
        Target chosen = Arrays.stream(Target.values())
                .filter(each -> each.key().equalsIgnoreCase(target))
                .findFirst()
                .orElseThrow(() -> new CommandLine.ParameterException(
                        command.commandLine(), "--to knows mps, lp and java, not '" + target + "'"));
        PlanFile plan = Kilotakt.create().open(file);
        Generated generated =
                plan.generate(chosen, scenario.applyTo(SolveOptions.defaults().withStudy(study), plan));
        Complaints.print(generated.warnings(), command.commandLine().getErr());
        Destination.writable(
                folder.resolve(generated.texts().keySet().iterator().next()), command.commandLine());
        try {
            generated
                    .writeTo(folder)
                    .forEach(written ->
                            command.commandLine().getOut().println("Generated: " + Words.safe(written.toString())));
        } catch (IOException e) {
            throw new WriteFailure(folder.toAbsolutePath(), e);
        }
        return ExitCode.DONE;
    }
}
