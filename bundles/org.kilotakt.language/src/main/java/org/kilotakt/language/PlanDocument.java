package org.kilotakt.language;

import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.xtext.validation.CheckMode;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.checks.PlanChecks;
import org.kilotakt.language.lowering.LoweredPlan;
import org.kilotakt.language.lowering.VariantSelection;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.scoping.Studies;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.NamedFiles;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.tables.TableExpansion;
import org.kilotakt.language.tables.TableQueries;
import org.kilotakt.language.tables.TableQuery;
import org.kilotakt.language.tables.TableView;
import org.kilotakt.language.values.Lets;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Inputs;

/** A plan file with its imports: the way from text to diagnostics and plans. */
public final class PlanDocument implements PlanSource {
    private final Path file;
    private final Map<Path, String> unsaved;
    private final Sources sources;
    private final boolean parses;
    private final List<Optional<TableQuery>> tableQueries;
    private final Map<String, TableView> tableViews;
    /** Kept for the last variant or override that read its tables from other files or rows. */
    private @Nullable PlanDocument withOtherTables;

    private final Diagnostics structure = new Diagnostics();

    /** @param text the file's content, which an editor may not have saved yet */
    public PlanDocument(Path file, String text) {
        this(file, text, Map.of());
    }

    /** @param unsaved texts that stand in for the imports at these absolute, normalized paths */
    public PlanDocument(Path file, String text, Map<Path, String> unsaved) {
        this(file, text, unsaved, null);
    }

    private PlanDocument(
            Path file, String text, Map<Path, String> unsaved, @Nullable List<Optional<TableQuery>> otherQueries) {
        this.file = file;
        this.unsaved = unsaved;
        sources = new Sources(file, text, unsaved, structure, PlanStandaloneSetup.injector());
        parses = !structure.hasErrors();
        TableExpansion tables = new TableExpansion(sources, structure);
        tableQueries = otherQueries != null
                ? otherQueries
                : parses ? new TableQueries(sources, new Lets(List.of()), structure).all() : List.of();
        // Each layer relies on the ones before it, and their faults would only echo in it.
        tableViews = parses ? tables.read(tableQueries) : Map.of();
        for (CheckMode mode : List.of(CheckMode.FAST_ONLY, CheckMode.NORMAL_ONLY)) {
            if (!structure.hasErrors()) {
                sources.service(PlanChecks.class).faultsOf(sources, mode).forEach(structure::add);
            }
        }
    }

    /** The syntax, for editing features. */
    public Sources sources() {
        return sources;
    }

    @Override
    public List<String> variants() {
        return sources.namesOf(Variant.class);
    }

    @Override
    public List<String> studies() {
        return sources.namesOf(StudyDecl.class);
    }

    public List<String> seriesNames() {
        return sources.namesOf(Series.class);
    }

    @Override
    public Optional<String> leadingVariant(String study) {
        return sources.find(StudyDecl.class, study)
                .map(StudyDecl::getMethod)
                .flatMap(Studies::leadingVariant)
                .filter(variant -> !variant.eIsProxy())
                .map(Variant::getName);
    }

    /** Whether the text parses and its names resolve, so that its lists of studies, variants and series are whole. */
    public boolean isWellFormed() {
        return !structure.hasErrors();
    }

    @Override
    public boolean hasRoutine() {
        return !sources.all(RoutineDecl.class).isEmpty();
    }

    /** Whether its faults may come from a table's file. */
    public boolean readsTables() {
        return !tableQueries.isEmpty();
    }

    /** A variant or an override may replace a table's file that is at fault. */
    @Override
    public List<Diagnostic> faultsOfStructure() {
        return isWellFormed() || readsTables() ? List.of() : check();
    }

    @Override
    public Path path() {
        return file;
    }

    @Override
    public Map<String, String> textsByPath() {
        Map<String, String> texts = new LinkedHashMap<>();
        texts().forEach(text -> texts.put(NamedFiles.fromFolderOf(file, text.name()), text.text()));
        return texts;
    }

    @Override
    public PlanSource withTexts(Map<String, String> texts) {
        Map<Path, String> imports = new HashMap<>();
        texts.forEach((name, text) ->
                imports.put(file.toAbsolutePath().resolveSibling(name).normalize(), text));
        return new PlanDocument(file, texts.values().stream().findFirst().orElse(""), imports);
    }

    @Override
    public Map<String, Inputs.Series> series(Scenario scenario) {
        Map<String, Inputs.Series> series = new LinkedHashMap<>();
        for (String name : seriesNames()) {
            SeriesView view = series(name, scenario);
            Optional.ofNullable(view.values())
                    .ifPresent(values -> series.put(name, new Inputs.Series(view.unit(), values)));
        }
        return series;
    }

    /** An override as a command line gives it, with its file named from the plan's folder, as {@link #resolve} needs it. */
    public String fromWorkingFolder(String override) {
        return parses ? new Overrides(sources).fromWorkingFolder(override) : override;
    }

    /** The errors that cost a declaration its place in the syntax, in the file and its imports. */
    public List<Diagnostic> syntaxErrors() {
        return structure.list().stream()
                .filter(fault -> fault.code().equals(DiagnosticCode.SYNTAX.key())
                        || fault.code().equals(DiagnosticCode.TOO_COMPLEX.key()))
                .toList();
    }

    /** The faults of the plan and of each variant. A file without a horizon is taken to be meant for import. */
    public synchronized List<Diagnostic> check() {
        Diagnostics all = structuralFaults();
        // A plan that is too large is refused at once.
        if (isWellFormed()
                || all.list().stream().anyMatch(fault -> fault.code().equals(DiagnosticCode.TOO_COMPLEX.key()))) {
            return firstFaults();
        }
        new HiddenFaults(file, sources).behind(all.list()).forEach(all::add);
        return all.list();
    }

    /** Those of the first layer of checks that finds an error. */
    synchronized List<Diagnostic> firstFaults() {
        Diagnostics all = structuralFaults();
        if (all.hasErrors()) {
            return all.list();
        }
        List<Diagnostic> base = faultsOf(Scenario.AS_WRITTEN);
        boolean variantsChooseTariff = sources.all(Variant.class).stream()
                .anyMatch(variant -> VariantSelection.of(sources, List.of(variant))
                                .all(TariffDecl.class)
                                .size()
                        == 1);
        base.stream()
                .filter(fault -> !(variantsChooseTariff && fault.code().equals(DiagnosticCode.AMBIGUOUS_NAME.key())))
                .forEach(all::add);
        for (Variant variant : sources.all(Variant.class)) {
            for (Diagnostic fault : faultsOf(Scenario.ofVariant(variant.getName()))) {
                if (!base.contains(fault)) {
                    all.add(fault.noting("in variant " + variant.getName()));
                }
            }
        }
        return all.list();
    }

    @Override
    public synchronized Resolution resolve(Scenario scenario) {
        PlanDocument source = documentFor(scenario);
        Diagnostics diagnostics = source.structuralFaults();
        LoweredPlan lowered = source.lower(
                        scenario,
                        diagnostics,
                        selection -> source.hasHorizon(diagnostics)
                                ? Optional.of(LoweredPlan.of(selection, diagnostics))
                                : Optional.empty())
                .filter(any -> !diagnostics.hasErrors())
                .orElse(null);
        return lowered == null
                ? new Resolution(null, Overrides.shown(diagnostics), null)
                : new Resolution(lowered.plan(), Overrides.shown(diagnostics), lowered.steps());
    }

    /** A series in its declared unit. It needs only the horizon and its file, so other faults do not stand in its way. */
    public synchronized SeriesView series(String name, Scenario scenario) {
        PlanDocument source = documentFor(scenario);
        Diagnostics diagnostics = source.structuralFaults();
        return source.lower(
                        scenario,
                        diagnostics,
                        selection -> source.hasHorizon(diagnostics)
                                ? SeriesViews.of(name, selection, diagnostics)
                                : Optional.empty())
                .orElseGet(() -> new SeriesView(null, null, "", "", Overrides.shown(diagnostics)));
    }

    @Override
    public synchronized Map<String, List<Map<String, String>>> tables(Scenario scenario) {
        return new LinkedHashMap<>(Maps.transformValues(documentFor(scenario).tableViews, TableView::cells));
    }

    public List<String> tableNames() {
        return sources.namesOf(TableDecl.class);
    }

    /** Empty if its file cannot be read; a fault in one row does not hide the others. */
    public synchronized Optional<TableView> table(String name, Scenario scenario) {
        return Optional.ofNullable(documentFor(scenario).tableViews.get(name)).filter(TableView::isRead);
    }

    /** The plan's own file first, then its imports. */
    public List<SourceText> texts() {
        return sources.documents().stream().map(SourceText::of).toList();
    }

    /** Its own file, its imports, and each file that a quoted text in it or in an override may name. */
    public List<Path> files(List<String> overrides) {
        return NamedFiles.in(sources, overrides);
    }

    /** Timeline and values are null if the diagnostics hold an error. */
    public record SeriesView(
            @Nullable Timeline timeline,
            @Nullable Profile values,
            String unit,
            String reading,
            List<Diagnostic> diagnostics) {}

    /** Rows are part of the syntax, so a scenario that reads other files or rows needs a syntax of its own. */
    private PlanDocument documentFor(Scenario scenario) {
        if (tableQueries.isEmpty()) {
            return this;
        }
        Diagnostics ignored = new Diagnostics();
        List<Optional<TableQuery>> files = new Overrides(sources)
                .after(
                        variantOf(scenario),
                        scenario.overrides(),
                        ignored,
                        variants -> Optional.of(new TableQueries(
                                        sources,
                                        VariantSelection.of(sources, variants).lets(),
                                        ignored)
                                .all()))
                .orElse(tableQueries);
        if (files.equals(tableQueries)) {
            return this;
        }
        if (withOtherTables == null || !files.equals(withOtherTables.tableQueries)) {
            withOtherTables = new PlanDocument(file, sources.start().source().text(), unsaved, files);
        }
        return withOtherTables;
    }

    private <T> Optional<T> lower(
            Scenario scenario, Diagnostics diagnostics, Function<VariantSelection, Optional<T>> user) {
        List<Variant> chosen = variantOf(scenario);
        Diagnostics ofOverrides = new Diagnostics();
        Optional<T> lowered = !parses
                ? Optional.empty()
                : new Overrides(sources).after(chosen, scenario.overrides(), ofOverrides, variants -> {
                    VariantSelection selection = VariantSelection.of(sources, variants, scenario.shift())
                            .onGrid(scenario.grid());
                    new TableQueries(sources, selection.lets(), diagnostics).all();
                    return diagnostics.hasErrors() ? Optional.empty() : user.apply(selection);
                });
        ofOverrides.list().forEach(diagnostics::add);
        return lowered;
    }

    private List<Variant> variantOf(Scenario scenario) {
        String name = scenario.variant();
        return name == null
                ? List.of()
                : List.of(sources.find(Variant.class, name)
                        .orElseThrow(() -> new IllegalArgumentException("there is no variant named '" + name + "'")));
    }

    private boolean hasHorizon(Diagnostics diagnostics) {
        if (sources.all(Horizon.class).isEmpty() && !hasRoutine()) {
            diagnostics.error(
                    DiagnosticCode.MISSING,
                    sources.start(),
                    "the plan has no horizon",
                    "for example: horizon from 2025-03-17 00:00 for 5 d step 1 h zone \"Europe/Berlin\"");
            return false;
        }
        return true;
    }

    private List<Diagnostic> faultsOf(Scenario scenario) {
        PlanDocument source = documentFor(scenario);
        Diagnostics diagnostics = source.structuralFaults();
        source.lower(scenario, diagnostics, selection -> Optional.of(LoweredPlan.of(selection, diagnostics)));
        return diagnostics.list();
    }

    private Diagnostics structuralFaults() {
        Diagnostics copy = new Diagnostics();
        structure.list().forEach(copy::add);
        return copy;
    }
}
