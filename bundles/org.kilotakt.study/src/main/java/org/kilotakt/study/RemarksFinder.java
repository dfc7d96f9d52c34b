package org.kilotakt.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.study.baseline.Baselines;
import org.kilotakt.study.baseline.BlindPrices;
import org.kilotakt.study.baseline.NamedBaselines;
import org.kilotakt.study.baseline.Paybacks;
import org.kilotakt.study.conflict.ConflictFinder;
import org.kilotakt.study.optimize.NamedBaseline;
import org.kilotakt.study.optimize.ProgressPublisher;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.optimize.TimeBudget;

/** Adds the remarks to a study's runs once it is over: why there is no schedule, what one saves, and what it misses. */
final class RemarksFinder {
    /** Of a time limit, this much is kept back for a study whose runs are each meant to be carried out. */
    private static final double KEPT_SHARE = 0.05;

    private static final double SHARE_FOR_PAYBACK = 0.2;
    private static final Duration MOST_KEPT = Duration.ofSeconds(5);

    private static final Duration MOST_FOR_REMARKS = Duration.ofSeconds(10);
    private static final Duration MOST_FOR_SHORTFALLS = Duration.ofSeconds(3);

    private final StudyRequest request;
    private final ProgressPublisher progress;
    private final TimeBudget budget;

    RemarksFinder(StudyRequest request, ProgressPublisher progress, TimeBudget budget) {
        this.request = request;
        this.progress = progress;
        this.budget = budget;
    }

    /** The study's own part of the time. */
    TimeBudget budgetOfStudy() {
        if (request.namedBaseline() instanceof NamedBaseline.Variant) {
            // With less time than the study, the variant would look worse than it is.
            return budget.part(0.5);
        }
        if (request.remarks() && Paybacks.areWanted(request)) {
            return budget.part(1 - SHARE_FOR_PAYBACK);
        }
        Duration limit = request.settings().timeLimit();
        Study study = request.study();
        boolean single = study instanceof Study.Optimize
                || study instanceof Study.Compromise compromise
                        && compromise.weightings().size() == 1;
        if (limit == null
                || request.plan().routine() != null
                || !single
                || request.promised() != null
                || !request.remarks()
                || !BlindPrices.matter(request.plan())) {
            return budget;
        }
        return budget.part(1
                - (request.rolling() != null
                        ? 3 * KEPT_SHARE
                        : Math.min(KEPT_SHARE, (double) MOST_KEPT.toMillis() / limit.toMillis())));
    }

    void add() throws InterruptedException {
        if (!request.remarks()) {
            return;
        }
        List<Run> runs = progress.runs().stream()
                .filter(run -> run.status() != Status.PARTIAL)
                .toList();
        if (!runs.isEmpty() && runs.stream().allMatch(run -> run.status() == Status.INFEASIBLE)) {
            explain();
        } else if (!(request.plan().routine() != null
                || request.promised() != null
                || request.study() instanceof Study.Compare
                || request.study() instanceof Study.Settle)) {
            assess(runs);
        }
    }

    private void explain() throws InterruptedException {
        if (request.plan().routine() != null) {
            progress.remark(
                    0,
                    Remarks.withoutConflict(
                            "The work does not fit the time or the limits that the plan allows. Ease a demand or a limit."));
            return;
        }
        Optional<String> refusal = FeatureConsumer.CONFLICTS.refusalOf(request.plan());
        if (refusal.isPresent()) {
            progress.remark(
                    0,
                    Remarks.withoutConflict("The reason is not known, since " + refusal.get()
                            + ". Ease deadlines, demands and limits one at a time."));
            return;
        }
        // It stands until the reason takes its place, since the process may be ended at any moment.
        progress.remark(
                0,
                Remarks.withoutConflict(
                        "Time ran out before the reason was found. Solve again with a longer time limit, or ease deadlines, demands and limits one at a time."));
        ConflictFinder finder = new ConflictFinder(
                request.settings(), budget.clock(), budget.slice(1).most());
        Consumer<Conflict> show = conflict -> progress.remark(0, Remarks.of(conflict));
        finder.find(request.plan(), show).ifPresent(show);
    }

    private void assess(List<Run> runs) throws InterruptedException {
        NamedBaseline wanted = request.namedBaseline();
        NamedBaselines named = wanted == null || runs.stream().allMatch(run -> run.solution() == null)
                ? null
                : new NamedBaselines(request, wanted, runs, budget);
        Paybacks paybacks = Paybacks.areWanted(request) && runs.stream().anyMatch(run -> run.solution() != null)
                ? new Paybacks(request, budget.part(0.8))
                : null;
        Baselines baselines = new Baselines(request);
        TimeBudget own = budget.atMost(request.rolling() == null ? MOST_FOR_REMARKS : SolveSettings.TIME_PER_RUN);
        for (int index = 0; index < runs.size(); index++) {
            Solution solution = runs.get(index).solution();
            if (solution == null) {
                continue;
            }
            Shortfalls shortfalls = own.isSpent() ? null : new Shortfalls(request.plan(), solution);
            Remarks seen = Remarks.NONE
                    .with(Remarks::payback, paybacks == null ? null : paybacks.of(solution))
                    .with(Remarks::shortfalls, shortfalls == null ? List.of() : shortfalls.explain(null));
            progress.remark(index, seen);
            boolean optimal = runs.get(index).status() == Status.OPTIMAL;
            Remarks remarks =
                    named == null ? baselines.addTo(seen, solution, optimal, own) : named.addTo(seen, solution);
            progress.remark(index, remarks);
            if (shortfalls != null && runs.size() == 1 && !seen.shortfalls().isEmpty() && request.rolling() == null) {
                ConflictFinder finder = new ConflictFinder(
                        request.settings(),
                        own.clock(),
                        own.atMost(MOST_FOR_SHORTFALLS).slice(1).most());
                progress.remark(index, remarks.with(Remarks::shortfalls, shortfalls.explain(finder)));
            }
        }
    }
}
