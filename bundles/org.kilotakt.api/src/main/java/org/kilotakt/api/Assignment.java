package org.kilotakt.api;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Origin;
import org.kilotakt.study.NamedBaseline;
import org.kilotakt.study.StudyRequest;
import org.kilotakt.study.rolling.Excerpt;

/** What a solve is asked to do: the prepared plan, tied to an earlier schedule or cut into windows if the options say so. */
final class Assignment {
    private final PlanFile file;
    private final SolveOptions options;
    private final Preparation preparation;
    private Plan plan;
    private Study study;
    private final @Nullable NamedBaseline baseline;

    Assignment(PlanFile file, SolveOptions given) throws PlanException {
        this.file = file;
        Replanning replanning = given.approach().replanning();
        if (replanning != null || given.approach().rolling() != null) {
            file.needsHorizon(replanning != null ? "planning again" : "a rolling horizon");
        }
        try {
            SavedSchedule earlier = replanning == null ? null : new SavedSchedule(replanning.earlier, replanning.run);
            options = earlier == null ? given : earlier.complete(given, file);
            preparation = new Preparation(file, options);
            plan = preparation.plan();
            study = preparation.study();
            if (replanning != null && earlier != null) {
                if (study instanceof Study.Sweep || study instanceof Study.Compare || study instanceof Study.Settle) {
                    throw new UsageException(
                            "study " + study.name()
                                    + " solves several plans, so it cannot start from one schedule; name another",
                            List.of());
                }
                Anchoring anchoring = new Anchoring(replanning, file, preparation, earlier);
                plan = anchoring.plan();
                study = anchoring.penalised(study);
            }
            BaselineSource source = options.approach().baseline();
            baseline = source == null ? null : source.read(file, options, preparation);
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        if (options.approach().shard() != null) {
            sweep();
        }
        Optional.ofNullable(options.approach().rolling()).ifPresent(this::checkRolling);
    }

    Preparation preparation() {
        return preparation;
    }

    Study.Sweep sweep() {
        if (study instanceof Study.Sweep sweep) {
            return sweep;
        }
        throw new UsageException("only a sweep can be shared out, and study " + study.name() + " is none");
    }

    StudyRequest request(Instant begin) {
        StudyRequest plain = preparation.request(options.settings(), begin);
        return new StudyRequest(
                plan,
                study,
                plain.baseline(),
                plain.variant(),
                plain.overrides(),
                plain.settings(),
                begin,
                options.approach().rolling(),
                plain.remarks(),
                baseline);
    }

    Origin origin() throws PlanException {
        PlanDocument document = file.document();
        Map<String, String> texts = new LinkedHashMap<>();
        document.texts().forEach(text -> texts.put(file.nameOf(text.name()), text.text()));
        Map<String, Inputs.Series> series = new LinkedHashMap<>();
        for (String name : document.seriesNames()) {
            PlanDocument.SeriesView view = document.series(
                    name,
                    preparation.resolved().then(Scenario.onGrid(plan.timeline().step())));
            Optional.ofNullable(view.values())
                    .ifPresent(values -> series.put(name, new Inputs.Series(view.unit(), values)));
        }
        return new Origin(
                file.path().toAbsolutePath().normalize().toString(),
                preparation.digest(),
                new Inputs(texts, series, document.tables(preparation.resolved()), settings()));
    }

    private Inputs.Settings settings() {
        SolveSettings settings = options.settings();
        Duration limit = settings.timeLimit();
        Rolling rolling = options.approach().rolling();
        Replanning again = options.approach().replanning();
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
                                again.earlier.getFileName() + (again.run == null ? "" : ", run " + again.run),
                                plan.timeline().clock(anchor.frozen()),
                                again.pins,
                                again.changeCost));
    }

    private void checkRolling(Rolling rolling) {
        long step = plan.timeline().step().toSeconds();
        if (!(study instanceof Study.Optimize)) {
            throw new UsageException(
                    "a rolling horizon needs a study that optimizes objectives in their order, unlike " + study.name());
        } else if (rolling.step().toMillis() % (1000 * step) != 0
                || rolling.lookAhead().toMillis() % (1000 * step) != 0) {
            throw new UsageException("the step and the look-ahead of a rolling horizon must be whole slots of "
                    + Numbers.significant(step / 3600.0, 6) + " h");
        }
        Excerpt.obstacleIn(plan).ifPresent(requirement -> {
            throw new UsageException(requirement.location()
                    + ": this requirement does not add up over time, so it cannot be shared out between windows");
        });
    }
}
