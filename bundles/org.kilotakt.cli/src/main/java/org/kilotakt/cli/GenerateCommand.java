package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Generated;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.model.result.PlainText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "generate",
        sortOptions = false,
        description =
                "Write the mathematical program for a study's first objective, for other solvers or for your own code.")
final class GenerateCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The plan.")
    private Path file;

    @Option(
            names = "--to",
            required = true,
            paramLabel = "mps|lp|java",
            description = "An MPS or LP file, or a Maven project on OR-Tools.")
    private String target = "";

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the files go.")
    private Path folder = Path.of("");

    @Option(names = "--study", paramLabel = "NAME", description = "Default: the plan's first.")
    private @Nullable String study;

    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private ReplaceOption replace;

    @Override
    public Integer call() throws IOException, PlanException {
        Target chosen = Arrays.stream(Target.values())
                .filter(each -> each.key().equalsIgnoreCase(target))
                .findFirst()
                .orElseThrow(() -> misuse("--to knows mps, lp and java, not '" + target + "'"));
        PlanFile plan = Kilotakt.create().open(file);
        SolveOptions options = scenario.applyTo(SolveOptions.defaults().withStudy(study), plan);
        Generated generated = plan.generate(chosen, options);
        ErrorHandler.print(generated.warnings(), err());
        OutputFiles output = replace.output(plan.inputs(options));
        try {
            List<Path> written = generated.writeTo(folder, output);
            output.commit().forEach(note -> ErrorHandler.print(note, err()));
            written.forEach(each -> out().println("Generated: " + PlainText.safe(each.toString())));
        } catch (IOException e) {
            throw WriteFailure.of(folder.toAbsolutePath(), e);
        }
        return ExitCode.DONE;
    }
}
