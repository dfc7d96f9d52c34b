package org.kilotakt.study.solve;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.dispatch.ReadSchedule;
import org.kilotakt.exchange.result.StoredResults;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Review;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.RoundReview;
import org.kilotakt.study.SecondStage;
import org.kilotakt.study.optimize.Referee;
import org.kilotakt.study.replanning.RemovedEquipment;
import org.kilotakt.study.replanning.SavedSchedule;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.SolveRequest;
import org.kilotakt.study.routine.RoundReferee;

/**
 * Checks and prices a schedule from a user's files, under the request's variant and overrides, or else those of a result.
 *
 * @param run needed where a result has several schedules
 */
public record ScheduleAudit(
        PlanResolver file,
        SolveRequest request,
        Path schedule,
        @Nullable String run) {
    public Review asPlanned() throws InvalidPlanException, IOException {
        file.needsHorizon("a schedule over time");
        SavedSchedule saved = new SavedSchedule(schedule, run);
        Plan plan = RemovedEquipment.planFor(saved, file, saved.complete(request, file));
        ReadSchedule read = saved.readFor(plan);
        return new Review(new Referee(plan).price(read.schedule()), read.assumptions());
    }

    /** Under the output that really came, which the plan must give. */
    public Review settled() throws InvalidPlanException, IOException {
        file.needsHorizon("settling");
        SavedSchedule saved = new SavedSchedule(schedule, run);
        Plan plan = saved.planFor(saved.complete(request, file), file);
        if (!SecondStage.canSettle(plan)) {
            throw new InvalidRequestException("settling needs 'actual' in each 'uncertain' of " + file.path());
        }
        ReadSchedule read = saved.readForSettling(plan);
        return new Review(new SecondStage(plan).price(read.schedule()), read.assumptions());
    }

    /** For a plan with a cycle or lots, and a result file. */
    public RoundReview ofRound() throws InvalidPlanException, IOException {
        Result saved = StoredResults.readUntrusted(schedule);
        Round round = Optional.ofNullable(
                        SavedSchedule.runOf(saved, run, schedule).answer())
                .map(Answer::repetition)
                .map(Repetition::round)
                .orElseThrow(() -> new IOException(schedule + " holds neither a cycle nor lots"));
        Plan plan = file.resolve(request.orAsIn(saved, file.source()).scenario());
        try {
            return new RoundReferee(plan, plan.objectives().get(0)).price(round);
        } catch (IllegalArgumentException e) {
            throw new IOException(schedule + " does not fit the plan: " + e.getMessage(), e);
        }
    }
}
