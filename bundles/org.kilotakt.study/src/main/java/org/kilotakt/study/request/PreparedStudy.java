package org.kilotakt.study.request;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Location;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.study.optimize.StudyRequest;

/** From a file and options to the plans that a study needs. */
public final class PreparedStudy {
    /** The name of the study that a plan without any gets. */
    private static final String IMPLICIT_STUDY = "optimize";

    private final PlanResolver file;
    private final Scenario scenario;
    private final Scenario resolved;
    private final boolean remarks;
    private final @Nullable ZonedDateTime unswept;
    private final Set<Diagnostic> warnings = new LinkedHashSet<>();
    private final List<Duration> finerGrids = new ArrayList<>();
    private final Plan plan;
    private final Study study;
    private final @Nullable Plan baseline;

    public PreparedStudy(PlanResolver file, SolveRequest options) throws InvalidPlanException {
        this(file, options.study(), options.scenario(), options.remarks(), null);
    }

    /** @param unswept for a row of a sweep, where the horizon starts without it */
    private PreparedStudy(
            PlanResolver file,
            @Nullable String wanted,
            Scenario scenario,
            boolean remarks,
            @Nullable ZonedDateTime unswept)
            throws InvalidPlanException {
        this.unswept = unswept;
        this.remarks = remarks;
        this.file = file;
        this.scenario = scenario;
        file.mustDeclare("study", wanted, file.source().studies());
        file.mustDeclare("variant", scenario.variant(), file.source().variants());
        String name = wanted != null
                ? wanted
                : file.source().studies().stream().findFirst().orElse(IMPLICIT_STUDY);
        String own = file.source().leadingVariant(name).orElse(null);
        if (own != null && scenario.variant() != null) {
            throw new InvalidRequestException("study " + name + " names its own variants");
        }
        resolved = scenario.then(Scenario.ofVariant(own));
        plan = resolve(resolved);
        study = plan.study(name)
                .orElseGet(() -> new Study.Optimize(
                        name, plan.objectives(), Location.startOf(file.path().toString())));
        baseline = study instanceof Study.Compare compare
                ? resolve(scenario.then(Scenario.ofVariant(compare.baseline())))
                : null;
    }

    public Study study() {
        return study;
    }

    public Plan plan() {
        return plan;
    }

    /** With the variant that the study names itself. */
    public Scenario resolved() {
        return resolved;
    }

    /** A plan without objectives has one that is always 0. */
    public Objective firstObjective() {
        return firstObjectiveOf(study)
                .orElseGet(() -> new Objective("nothing", false, MeasureSum.of(0), "", null, study.location()));
    }

    private Optional<Objective> firstObjectiveOf(Study any) {
        if (any instanceof Study.Optimize optimize) {
            return optimize.objectives().stream().findFirst();
        } else if (any instanceof Study.Pareto pareto) {
            return pareto.objectives().stream().findFirst();
        } else if (any instanceof Study.Compromise compromise) {
            return compromise.objectives().stream().findFirst();
        }
        return plan.study(
                        any instanceof Study.Sweep sweep
                                ? sweep.study()
                                : any instanceof Study.Settle settle ? settle.study() : ((Study.Compare) any).study())
                .flatMap(this::firstObjectiveOf);
    }

    /** Of a sweep, it takes enough rows to meet each choice once: all rows together may be thousands. */
    public String digest() throws InvalidPlanException {
        List<String> rows = new ArrayList<>();
        if (study instanceof Study.Sweep sweep) {
            int longest = sweep.axes().stream()
                    .mapToInt(axis -> axis.choices().size())
                    .max()
                    .orElse(0);
            for (int row = 0; row < longest; row++) {
                Scenario change = Scenario.AS_WRITTEN;
                for (Study.Axis axis : sweep.axes()) {
                    change = change.then(
                            axis.choices().get(row % axis.choices().size()).change());
                }
                rows.add(of(sweep.study(), change).digest());
            }
        }
        return request(SolveSettings.defaults(), Instant.EPOCH).digestWith(rows);
    }

    public List<Diagnostic> warnings() {
        return List.copyOf(warnings);
    }

    /** For one row of a sweep. */
    public PreparedStudy of(String swept, Scenario change) throws InvalidPlanException {
        return new PreparedStudy(
                file, swept, scenario.then(change), remarks, plan.timeline().start());
    }

    public StudyRequest request(SolveSettings settings, Instant begin) {
        return new StudyRequest(
                plan,
                study,
                baseline,
                scenario.variant(),
                scenario.overrides(),
                settings,
                begin,
                null,
                remarks,
                null,
                false,
                null);
    }

    private Plan resolve(Scenario wanted) throws InvalidPlanException {
        PlanSource.Resolution resolution = file.resolution(wanted);
        warnings.addAll(resolution.diagnostics());
        Optional.ofNullable(resolution.steps()).map(PlanSource.Steps::finer).ifPresent(finerGrids::add);
        Plan found = requireNonNull(resolution.plan());
        ZonedDateTime from = unswept;
        ZonedDateTime to = found.timeline().start();
        return from == null
                ? found
                : found.with(Plan::tariff, found.tariff().moved(from, to))
                        .with(
                                Plan::fuels,
                                found.fuels().stream()
                                        .map(fuel -> fuel.with(
                                                Fuel::peaks,
                                                Optional.ofNullable(fuel.peaks())
                                                        .map(peaks -> peaks.moved(from, to))
                                                        .orElse(null)))
                                        .toList());
    }

    /** A grid on which a schedule may exist where rounding to the slots leaves none. */
    public Optional<Duration> finerGrid() {
        return finerGrids.stream().min(Comparator.naturalOrder());
    }
}
