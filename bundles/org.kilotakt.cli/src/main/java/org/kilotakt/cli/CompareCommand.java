package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description =
                "Rate one saved front against another. Each file is the result of a pareto study, or a CSV file of points to be minimized.")
final class CompareCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "SUBJECT", description = "The front to rate.")
    private Path subject;

    @Parameters(index = "1", paramLabel = "BASELINE", description = "The front to rate it against.")
    private Path baseline;

    @Option(
            names = "--weights",
            split = ",",
            paramLabel = "W",
            description = "One for each objective, as in 0.7,0.3. Default: equal.")
    private List<Double> weights = new ArrayList<>();

    @Mixin
    private SummaryOptions findings;

    @Override
    public Integer call() throws IOException {
        Comparison comparison = Kilotakt.create().compare(subject, baseline, weights);
        findings.deliver(
                Summary.of(comparison), ResultJson.text(comparison), List.of(subject, baseline), commandLine());
        return ExitCode.DONE;
    }
}
