package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.exchange.result.ReviewJson;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.model.result.Violation;
import org.kilotakt.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "audit",
        description = "Check and price any schedule, and list the rules that it breaks. Exits with 1 if there are any.")
final class AuditCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "PLAN", description = "The plan.")
    private Path file;

    @Parameters(
            index = "1",
            paramLabel = "SCHEDULE",
            description = "A result file, or dispatch lists: a CSV file, a workbook or a folder.")
    private Path schedule;

    @Option(names = "--run", paramLabel = "NAME", description = "Which of a result's schedules.")
    private @Nullable String run;

    @Option(names = "--actual", description = "Price it under the output that really came, not under the cases.")
    private boolean actual;

    @Mixin
    private ScenarioOptions scenario;

    @Mixin
    private SummaryOptions findings;

    @Override
    public Integer call() throws IOException, PlanException {
        Kilotakt kilotakt = Kilotakt.create();
        PlanFile plan = kilotakt.open(file);
        SolveOptions options = scenario.applyTo(SolveOptions.defaults(), plan);
        List<Path> inputs = Joined.append(plan.inputs(options), schedule);
        if (plan.hasRoutine() && !actual) {
            RoundReview review = kilotakt.auditRound(plan, options, schedule, run);
            return deliver(Summary.of(review), ReviewJson.text(review), review.violations(), inputs);
        }
        Review review =
                actual ? kilotakt.settle(plan, options, schedule, run) : kilotakt.audit(plan, options, schedule, run);
        return deliver(Summary.of(review), ReviewJson.text(review), review.violations(), inputs);
    }

    private int deliver(String summary, String json, List<Violation> violations, List<Path> inputs) throws IOException {
        findings.deliver(summary, json, inputs, commandLine());
        return violations.isEmpty() ? ExitCode.DONE : ExitCode.PLAN_ERROR;
    }
}
