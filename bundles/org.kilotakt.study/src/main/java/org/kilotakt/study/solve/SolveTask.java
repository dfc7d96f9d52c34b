package org.kilotakt.study.solve;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Origin;
import org.kilotakt.study.optimize.NamedBaseline;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.replanning.Anchoring;
import org.kilotakt.study.replanning.SavedSchedule;
import org.kilotakt.study.request.BaselineChoice;
import org.kilotakt.study.request.InvalidPlanException;
import org.kilotakt.study.request.InvalidRequestException;
import org.kilotakt.study.request.PlanResolver;
import org.kilotakt.study.request.PreparedStudy;
import org.kilotakt.study.request.ReplanRequest;
import org.kilotakt.study.request.SolveRequest;
import org.kilotakt.study.rolling.WindowPlan;
import org.kilotakt.study.sweep.SweepRunner;

/** What a solve is asked to do: the prepared plan, tied to an earlier schedule or cut into windows if the options say so. */
public final class SolveTask {
    private final PlanResolver file;
    private final SolveRequest options;
    private final PreparedStudy preparation;
    private Plan plan;
    private Study study;
    private final @Nullable NamedBaseline baseline;

    public SolveTask(PlanResolver file, SolveRequest given) throws InvalidPlanException {
        this.file = file;
        ReplanRequest replanning = given.replanning();
        if (replanning != null || given.rolling() != null) {
            file.needsHorizon(replanning != null ? "planning again" : "a rolling horizon");
        }
        try {
            SavedSchedule earlier =
                    replanning == null ? null : new SavedSchedule(replanning.earlier(), replanning.run());
            options = earlier == null ? given : earlier.complete(given, file);
            preparation = new PreparedStudy(file, options);
            plan = preparation.plan();
            study = preparation.study();
            if (replanning != null && earlier != null) {
                if (study.solvesSeveralPlans()) {
                    throw new InvalidRequestException("study " + study.name()
                            + " solves several plans, so it cannot start from one schedule; name another");
                }
                Anchoring anchoring = new Anchoring(replanning, file, preparation, earlier);
                plan = anchoring.plan();
                study = anchoring.penalised(study);
            }
            BaselineChoice choice = options.baseline();
            baseline = choice == null ? null : BaselineReader.read(choice, file, options, preparation);
        } catch (IOException e) {
            throw new InvalidRequestException(String.valueOf(e.getMessage()));
        }
        if (options.shard() != null) {
            sweep();
        }
        Optional.ofNullable(options.rolling()).ifPresent(this::checkRolling);
    }

    public PreparedStudy preparation() {
        return preparation;
    }

    /** Each row is checked. */
    public int sweepSize() throws InvalidPlanException {
        return new SweepRunner(preparation, sweep(), options, List.of(), Instant.now()).size();
    }

    private Study.Sweep sweep() {
        if (study instanceof Study.Sweep sweep) {
            return sweep;
        }
        throw new InvalidRequestException("only a sweep can be shared out, and study " + study.name() + " is none");
    }

    public StudyRequest request(Instant begin) {
        StudyRequest plain = preparation.request(options.settings(), begin);
        return plain.with(StudyRequest::plan, plan)
                .with(StudyRequest::study, study)
                .with(StudyRequest::rolling, options.rolling())
                .with(StudyRequest::namedBaseline, baseline);
    }

    public Origin origin() throws InvalidPlanException {
        PlanSource source = file.source();
        return new Origin(
                file.path().toAbsolutePath().normalize().toString(),
                preparation.digest(),
                new Inputs(
                        source.textsByPath(),
                        source.series(preparation
                                .resolved()
                                .then(Scenario.onGrid(plan.timeline().step()))),
                        source.tables(preparation.resolved()),
                        settings()));
    }

    private Inputs.Settings settings() {
        SolveSettings settings = options.settings();
        Duration limit = settings.timeLimit();
        Rolling rolling = options.rolling();
        ReplanRequest again = options.replanning();
        Anchor anchor = plan.anchor();
        return new Inputs.Settings(
                limit == null ? null : limit.toMillis() / 1000.0,
                settings.countsWork(),
                settings.gap(),
                settings.threads(),
                settings.seed(),
                List.copyOf(settings.methods()),
                rolling == null
                        ? null
                        : new Inputs.Windows(
                                rolling.step().toSeconds() / 3600.0,
                                rolling.lookAhead().toSeconds() / 3600.0),
                again == null || anchor == null
                        ? null
                        : new Inputs.Replanning(
                                again.earlier().getFileName() + (again.run() == null ? "" : ", run " + again.run()),
                                plan.timeline().clock(anchor.frozen()),
                                again.pins(),
                                again.changeCost()));
    }

    private void checkRolling(Rolling rolling) {
        long step = plan.timeline().step().toSeconds();
        if (!(study instanceof Study.Optimize)) {
            throw new InvalidRequestException(
                    "a rolling horizon needs a study that optimizes objectives in their order, unlike " + study.name());
        } else if (rolling.step().toMillis() % (1000 * step) != 0
                || rolling.lookAhead().toMillis() % (1000 * step) != 0) {
            throw new InvalidRequestException("the step and the look-ahead of a rolling horizon must be whole slots of "
                    + Numbers.significant(step / 3600.0, 6) + " h");
        }
        FeatureConsumer.WINDOWS.refusalOf(plan).ifPresent(reason -> {
            throw new InvalidRequestException(reason + "; solve it without --rolling");
        });
        WindowPlan.obstacleIn(plan).ifPresent(requirement -> {
            throw new InvalidRequestException(requirement.location()
                    + ": this requirement does not add up over time, so it cannot be shared out between windows");
        });
    }
}
