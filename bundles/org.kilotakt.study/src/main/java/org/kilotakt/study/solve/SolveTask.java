package org.kilotakt.study.solve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.FeatureConsumer;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Records;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Progress;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.study.optimize.NamedBaseline;
import org.kilotakt.study.optimize.StudyRequest;
import org.kilotakt.study.replanning.Anchoring;
import org.kilotakt.study.replanning.Resumption;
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
    private @Nullable Handover handover;
    private List<String> notes = List.of();
    private final @Nullable Resumption resumption;
    private final @Nullable Promising promising;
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
            SolveRequest later = earlier == null
                    ? null
                    : earlier.completeForLater(given, file).orElse(null);
            options = later != null ? later : earlier == null ? given : earlier.complete(given, file);
            preparation = new PreparedStudy(file, options);
            plan = preparation.plan();
            study = preparation.study();
            if (replanning != null && earlier != null) {
                if (study.solvesSeveralPlans()) {
                    throw new InvalidRequestException("study " + study.name()
                            + " solves several plans, so it cannot start from one schedule; name another");
                }
                Anchoring anchoring = new Anchoring(replanning, file, preparation, earlier);
                handover = anchoring.handover();
                notes = later == null ? List.of() : anchoring.notes();
                plan = later == null ? anchoring.plan() : anchoring.next();
                study = anchoring.penalised(study);
            }
            refuseLaterMeasurements();
            resumption = Resumption.of(plan).orElse(null);
            promising = replanning == null || replanning.promised() == null
                    ? null
                    : new Promising(plan, requireNonNull(replanning.promised()));
            if ((resumption != null || promising != null) && !(study instanceof Study.Optimize)) {
                throw new InvalidRequestException(
                        (promising != null ? "a promise" : "a past with a failure, a measurement or a broken rule")
                                + " needs a study that optimizes objectives in their order, unlike " + study.name());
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
        return plain.with(StudyRequest::plan, resumption == null ? plan : resumption.rest())
                .with(StudyRequest::plansWhatFits, promising == null)
                .with(StudyRequest::promised, promising == null ? null : promising.job())
                .with(StudyRequest::study, study)
                .with(StudyRequest::rolling, options.rolling())
                .with(StudyRequest::namedBaseline, baseline);
    }

    /** For when {@link #request} has no schedule: the same, but work that is under way need not go on at once. */
    Optional<StudyRequest> loosened(Instant begin) {
        return Optional.ofNullable(resumption)
                .flatMap(Resumption::loosened)
                .map(rest -> request(begin).with(StudyRequest::plan, rest));
    }

    /** While only the rest of the horizon is solved, its values are not those of the result. */
    Progress labelled(Progress progress) {
        Run run = progress.run();
        return resumption == null
                ? progress
                : new Progress(run.with(Run::name, run.name() + " from " + resumption.now()), progress.elapsed());
    }

    /** The result for the whole horizon, with its origin. */
    Result finished(Result solved, Origin origin) {
        Result result = solved;
        List<String> all = new ArrayList<>(notes);
        if (resumption != null && study instanceof Study.Optimize optimize) {
            JoinedRuns joined = new JoinedRuns(resumption, optimize.objectives(), baseline != null);
            result = result.with(Result::backdrop, Backdrop.of(plan))
                    .with(Result::runs, result.runs().stream().map(joined::of).toList());
            all.addAll(joined.brokenRules());
        }
        if (promising != null) {
            result = result.with(
                    Result::runs,
                    result.runs().stream().map(promising::explained).toList());
        }
        return result.from(
                Records.replace(
                        origin,
                        Inputs.Replanning.class,
                        again -> again.with(Inputs.Replanning::notes, List.copyOf(all))),
                preparation.warnings());
    }

    /** What was measured at a time says nothing of how the plant got there. */
    private void refuseLaterMeasurements() {
        int frozen = Optional.ofNullable(plan.anchor()).map(Anchor::frozen).orElse(0);
        plan.measurements().stream()
                .filter(each -> each.slot() > frozen)
                .reduce((earlier, later) -> later)
                .ifPresent(last -> {
                    String time = plan.timeline().clock(last.slot());
                    throw new InvalidRequestException(
                            last.location() + ": " + last.store().name() + " was measured at " + time
                                    + ", so the time until then has passed; plan again from the earlier schedule, frozen until then or later, as in: --from RESULT --at '"
                                    + time + "'");
                });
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
                again == null
                        ? null
                        : new Inputs.Replanning(
                                again.earlier().getFileName() + (again.run() == null ? "" : ", run " + again.run()),
                                plan.timeline().clock(anchor == null ? 0 : anchor.frozen()),
                                again.pins(),
                                again.changeCost(),
                                handover,
                                notes));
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
