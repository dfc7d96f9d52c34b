package org.kilotakt.language;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.lowering.Lowering;
import org.kilotakt.language.lowering.Selection;
import org.kilotakt.language.plan.CompareMethod;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.VariantAxis;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.source.SourceText;
import org.kilotakt.language.source.Sources;
import org.kilotakt.language.validation.ClauseRules;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.validation.NameRules;
import org.kilotakt.language.validation.StateGraphRules;
import org.kilotakt.language.validation.StudyRules;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Timeline;

/** A plan file with its imports: the way from text to diagnostics and plans. */
public final class PlanDocument implements PlanSource {
    /** What diagnostics about an override give as their file. */
    public static final String OVERRIDE_SOURCE = "--set";

    private static final Pattern OVERRIDE = Pattern.compile("[^{}]*");

    private final Sources sources;
    private final Diagnostics structure = new Diagnostics();

    /** @param text the file's content, which an editor may not have saved yet */
    public PlanDocument(Path file, String text) {
        this(file, text, Map.of());
    }

    /** @param unsaved texts that stand in for the imports at these absolute, normalized paths */
    public PlanDocument(Path file, String text, Map<Path, String> unsaved) {
        sources = new Sources(file, text, unsaved, structure);
        // Each layer relies on the ones before it, and their faults would only echo in it.
        if (!structure.hasErrors()) {
            new NameRules(sources, structure).check();
        }
        if (!structure.hasErrors()) {
            new ClauseRules(sources, structure).check();
            sources.all(MachineDecl.class).forEach(machine -> new StateGraphRules(machine, structure).check());
            sources.all(StudyDecl.class).forEach(new StudyRules(structure)::check);
        }
    }

    /** The syntax, for editing features. */
    public Sources sources() {
        return sources;
    }

    public List<String> variants() {
        return sources.all(Variant.class).stream().map(Variant::getName).toList();
    }

    public List<String> studies() {
        return sources.all(StudyDecl.class).stream().map(StudyDecl::getName).toList();
    }

    public List<String> seriesNames() {
        return sources.all(Series.class).stream().map(Series::getName).toList();
    }

    /** The variant that a study is sure to be solved for, if it names any. The plan without one may be incomplete. */
    public Optional<String> leadingVariant(String study) {
        return sources.all(StudyDecl.class).stream()
                .filter(each -> each.getName().equals(study) && !structure.hasErrors())
                .findFirst()
                .map(StudyDecl::getMethod)
                .flatMap(PlanDocument::leadingVariant)
                .map(Variant::getName);
    }

    private static Optional<Variant> leadingVariant(Method method) {
        if (method instanceof SweepMethod sweep) {
            return Clauses.one(sweep.getAxes(), VariantAxis.class)
                    .map(axis -> axis.getVariants().get(0))
                    .or(() -> leadingVariant(sweep.getStudy().getMethod()));
        }
        return method instanceof CompareMethod compare ? Optional.of(compare.getSubject()) : Optional.empty();
    }

    /** Whether the text parses and its names resolve, so that its lists of studies, variants and series are whole. */
    public boolean isWellFormed() {
        return !structure.hasErrors();
    }

    /** The errors that cost a declaration its place in the syntax, in the file and its imports. */
    public List<Diagnostic> syntaxErrors() {
        return structure.list().stream()
                .filter(fault ->
                        fault.code().equals(Code.SYNTAX.key()) || fault.code().equals(Code.TOO_COMPLEX.key()))
                .toList();
    }

    /** The faults of the plan and of each variant. A file without a horizon is taken to be meant for import. */
    public synchronized List<Diagnostic> check() {
        Diagnostics all = structuralFaults();
        if (all.hasErrors()) {
            return all.list();
        }
        List<Diagnostic> base = faultsOf(List.of());
        boolean variantsChooseTariff = sources.all(Variant.class).stream()
                .anyMatch(variant -> Selection.of(sources, List.of(variant))
                                .all(TariffDecl.class)
                                .size()
                        == 1);
        base.stream()
                .filter(fault -> !(variantsChooseTariff && fault.code().equals(Code.AMBIGUOUS_NAME.key())))
                .forEach(all::add);
        for (Variant variant : sources.all(Variant.class)) {
            for (Diagnostic fault : faultsOf(List.of(variant))) {
                if (!base.contains(fault)) {
                    all.add(new Diagnostic(
                            fault.severity(),
                            fault.code(),
                            fault.message() + " (in variant " + variant.getName() + ")",
                            fault.hint(),
                            fault.location(),
                            fault.sourceLine()));
                }
            }
        }
        return all.list();
    }

    @Override
    public synchronized Resolution resolve(Scenario scenario) {
        String variant = scenario.variant();
        Diagnostics diagnostics = structuralFaults();
        List<Variant> variants = new ArrayList<>();
        if (variant != null) {
            variants.add(sources.all(Variant.class).stream()
                    .filter(each -> each.getName().equals(variant))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("there is no variant named '" + variant + "'")));
        }
        Plan plan = diagnostics.hasErrors()
                ? null
                : lower(variants, scenario.overrides(), scenario.shift(), diagnostics)
                        .orElse(null);
        return new Resolution(
                diagnostics.hasErrors() ? null : plan,
                diagnostics.list().stream().map(PlanDocument::unwrapped).toList());
    }

    /** A series in its declared unit. It needs only the horizon and its file, so other faults do not stand in its way. */
    public synchronized SeriesView series(String name) {
        Diagnostics diagnostics = structuralFaults();
        if (diagnostics.hasErrors() || !hasHorizon(diagnostics)) {
            return new SeriesView(null, null, diagnostics.list());
        }
        Series series = sources.all(Series.class).stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no series named '" + name + "'"));
        Quantities quantities = new Lowering(Selection.of(sources, List.of()), diagnostics).quantities();
        Profile values = quantities
                .valueOf(series)
                .flatMap(value -> new Units(sources, diagnostics)
                        .of(series)
                        .map(unit ->
                                value.curve().meanPerSlot(quantities.timeline()).times(1 / unit.factor())))
                .orElse(null);
        return new SeriesView(quantities.timeline(), values, diagnostics.list());
    }

    /** Timeline and values are null if the diagnostics hold an error. */
    public record SeriesView(
            @Nullable Timeline timeline, @Nullable Profile values, List<Diagnostic> diagnostics) {}

    private Optional<Plan> lower(
            List<Variant> variants, List<String> overrides, Duration shift, Diagnostics diagnostics) {
        if (overrides.isEmpty()) {
            return hasHorizon(diagnostics)
                    ? Optional.of(new Lowering(Selection.of(sources, variants, shift), diagnostics).plan())
                    : Optional.empty();
        }
        String override = overrides.get(0).replaceAll("\\R", " ");
        SourceText text = new SourceText(OVERRIDE_SOURCE, Path.of(""), "variant _ { set\n" + override + "\n}");
        return sources.withExtra(text, diagnostics, document -> {
            List<Variant> parsed = Clauses.all(document.getDeclarations(), Variant.class);
            if (!diagnostics.hasErrors()
                    && !(OVERRIDE.matcher(override).matches()
                            && parsed.get(0).getChanges().size() == 1)) {
                diagnostics.error(
                        Code.SYNTAX,
                        new Place(text, text.text().indexOf('\n') + 1, override.length()),
                        "expected one NAME=EXPRESSION");
            }
            if (!diagnostics.hasErrors()) {
                new NameRules(sources, diagnostics).referencesResolve(document);
            }
            return diagnostics.hasErrors()
                    ? Optional.empty()
                    : lower(
                            Stream.concat(variants.stream(), parsed.stream()).toList(),
                            overrides.subList(1, overrides.size()),
                            shift,
                            diagnostics);
        });
    }

    /** An override is parsed as the second line of a made-up variant, which the user must not be shown. */
    private static Diagnostic unwrapped(Diagnostic fault) {
        Location at = fault.location();
        if (!at.file().equals(OVERRIDE_SOURCE)) {
            return fault;
        }
        if (at.line() != 2) {
            return new Diagnostic(
                    fault.severity(),
                    fault.code(),
                    "this setting is incomplete",
                    "write NAME=EXPRESSION, as in 'order=600 pcs'",
                    Location.startOf(OVERRIDE_SOURCE),
                    "");
        }
        return new Diagnostic(
                fault.severity(),
                fault.code(),
                fault.message(),
                fault.hint(),
                new Location(OVERRIDE_SOURCE, 1, at.column(), at.column() - 1, at.length()),
                fault.sourceLine());
    }

    private boolean hasHorizon(Diagnostics diagnostics) {
        if (sources.all(Horizon.class).isEmpty()) {
            diagnostics.error(
                    Code.MISSING,
                    sources.start(),
                    "the plan has no horizon",
                    "for example: horizon from 2025-03-17 00:00 for 5 d step 1 h zone \"Europe/Berlin\"");
            return false;
        }
        return true;
    }

    private List<Diagnostic> faultsOf(List<Variant> variants) {
        Diagnostics diagnostics = new Diagnostics();
        new Lowering(Selection.of(sources, variants), diagnostics).plan();
        return diagnostics.list();
    }

    private Diagnostics structuralFaults() {
        Diagnostics copy = new Diagnostics();
        structure.list().forEach(copy::add);
        return copy;
    }
}
