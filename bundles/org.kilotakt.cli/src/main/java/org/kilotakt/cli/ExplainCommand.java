package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Board;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.PlanToday;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.Explanations;
import org.kilotakt.report.OrderTables;
import org.kilotakt.report.Summary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "explain", description = "Say why orders are late, and who causes the peak.")
final class ExplainCommand extends Subcommand {
    private static final int MOST_ORDERS = 5;

    @Parameters(
            index = "0",
            paramLabel = "RESULT",
            description = "A result file. Its plan must be where it was solved.")
    private Path file;

    @Parameters(index = "1..*", paramLabel = "ORDER", description = "Default: the five latest orders, and the peak.")
    private List<String> orders = new ArrayList<>();

    @Option(names = "--run", paramLabel = "NAME", description = "Which of several schedules.")
    private @Nullable String run;

    @Override
    public Integer call() throws IOException, PlanException {
        Result result = Kilotakt.readResult(file);
        Run shown = Kilotakt.runOf(result, run, file);
        Solution solution = shown.solution();
        if (solution == null) {
            throw misuse(file + " holds no schedule over time");
        }
        List<String> wanted = !orders.isEmpty()
                ? orders
                : solution.assessment().jobs().stream()
                        .filter(Assessment.Completion::isLate)
                        .sorted(Comparator.comparingDouble(job -> -job.hoursLate()))
                        .limit(MOST_ORDERS)
                        .map(Assessment.Completion::job)
                        .toList();
        if (orders.isEmpty()) {
            OrderTables.lateness(solution).ifPresent(late -> out().println("Dates: " + late + ".\n"));
        }
        if (!wanted.isEmpty()) {
            explain(wanted, result, shown);
        }
        if (orders.isEmpty()) {
            out().print(Summary.of(Explanations.peak(solution)));
        }
        return ExitCode.DONE;
    }

    private void explain(List<String> wanted, Result result, Run shown) throws IOException, PlanException {
        Origin origin = result.origin();
        if (origin == null) {
            throw misuse(file + " does not name its plan; solve the plan again");
        }
        PlanFile plan = Kilotakt.create().open(Path.of(origin.plan()));
        Board board = Board.of(plan, file, result, shown);
        if (PlanToday.of(result, plan).standing() != PlanToday.Standing.UNCHANGED) {
            ErrorHandler.print(
                    "the plan or its data has changed since this solve; the schedule is explained under the plan as it reads now"
                            + (board.isChanged() ? ", and has moved to its pins" : ""),
                    err());
        }
        for (String order : wanted) {
            out().println(String.join("\n  ", Explanations.of(board.holdupOf(order), board.solution())) + "\n");
        }
    }
}
