package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Generated;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.report.Words;
import org.kilotakt.report.files.Output;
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

    @CommandLine.Mixin
    private ReplaceOption replace;

    @Override
    public Integer call() throws IOException, PlanException {
        Target chosen = Arrays.stream(Target.values())
                .filter(each -> each.key().equalsIgnoreCase(target))
                .findFirst()
                .orElseThrow(() -> new CommandLine.ParameterException(
                        command.commandLine(), "--to knows mps, lp and java, not '" + target + "'"));
        PlanFile plan = Kilotakt.create().open(file);
        SolveOptions options = scenario.applyTo(SolveOptions.defaults().withStudy(study), plan);
        Generated generated = plan.generate(chosen, options);
        Complaints.print(generated.warnings(), command.commandLine().getErr());
        Output output = replace.output(plan.inputs(options));
        try {
            List<Path> written = generated.writeTo(folder, output);
            output.commit()
                    .forEach(
                            note -> Complaints.print(note, command.commandLine().getErr()));
            written.forEach(
                    each -> command.commandLine().getOut().println("Generated: " + Words.safe(each.toString())));
        } catch (IOException e) {
            throw WriteFailure.of(folder.toAbsolutePath(), e);
        }
        return ExitCode.DONE;
    }
}
