package org.kilotakt.language.values;

import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.language.plan.EndsOption;
import org.kilotakt.language.plan.GapsOption;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.ReadingOption;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.TimesOption;
import org.kilotakt.language.plan.ZoneOption;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Joined;
import org.kilotakt.series.FillMethod;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.SeriesQuery;
import org.kilotakt.series.SeriesReader;
import org.kilotakt.series.SeriesSteps;
import org.kilotakt.series.TableFile;

/** Reads each series of a plan once. */
final class SeriesValues {
    private final Evaluator evaluator;
    private final Diagnostics diagnostics;
    private final Units units;
    private final Clock clock;
    private final Map<Series, Optional<Value>> read = new HashMap<>();

    private final Map<Series, String> readings = new HashMap<>();

    SeriesValues(Evaluator evaluator) {
        this.evaluator = evaluator;
        diagnostics = evaluator.diagnostics();
        units = evaluator.units();
        clock = evaluator.clock();
    }

    Optional<Value> of(Series series) {
        Optional<Value> value = read.get(series);
        if (value == null) {
            // An option may name a series, even this one.
            read.put(series, Optional.empty());
            value = units.of(series)
                    .filter(unit -> clock.budget().admits(clock.timeline().slots(), series))
                    .flatMap(unit -> query(series, unit).flatMap(query -> load(series, query, unit)));
            read.put(series, value);
        }
        return value;
    }

    /** Empty unless it has been read. */
    String readingOf(Series series) {
        return readings.getOrDefault(series, "");
    }

    private Optional<SeriesQuery> query(Series series, Unit unit) {
        List<ReadingOption> options = series.getOptions();
        Optional<ZoneOption> named = Clauses.one(options, ZoneOption.class);
        Optional<ZoneId> zone =
                named.flatMap(option -> Clock.zone(option, PlanPackage.eINSTANCE.getZoneOption_Zone(), diagnostics));
        List<TableFile> files = Joined.lists(List.of(series.getSource()), series.getFurther()).stream()
                .flatMap(file -> DataFiles.of(file, options, evaluator.lets(), diagnostics).stream())
                .toList();
        if (files.size() <= series.getFurther().size() || named.isPresent() && zone.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new SeriesQuery(
                files,
                series.getColumn(),
                DataFiles.filters(series.getFilter()),
                units.spelt(series),
                new SeriesQuery.Times(
                        Clauses.one(options, TimesOption.class)
                                .map(TimesOption::getColumn)
                                .orElse(null),
                        zone.orElse(null),
                        Clauses.one(options, EndsOption.class)
                                .map(EndsOption::isEnds)
                                .orElse(null)),
                unit.dimension().isAmount(),
                Clauses.one(options, GapsOption.class).map(this::filling).orElse(null)));
    }

    private FillMethod filling(GapsOption gaps) {
        FillMethod.Kind kind =
                switch (gaps.getFilling()) {
                    case "previous" -> FillMethod.Kind.PREVIOUS;
                    case "last" -> FillMethod.Kind.LAST_WEEK;
                    case "linear" -> FillMethod.Kind.LINEAR;
                    default -> FillMethod.Kind.ZERO;
                };
        return new FillMethod(
                kind,
                gaps.getLongest() == null
                        ? null
                        : Duration.ofSeconds(Quantities.ofPlan(evaluator)
                                .seconds(gaps.getLongest())
                                .orElse(1L)));
    }

    private Optional<Value> load(Series series, SeriesQuery query, Unit unit) {
        if (!clock.isReal()
                || query.summed()
                        && !clock.hasStepFor("a series of amounts is summed over each step", Place.nameOf(series))) {
            return Optional.empty();
        }
        try {
            SeriesSteps course = SeriesReader.read(
                    query, clock.slots().coarsest(), clock.slots().step());
            readings.put(series, String.join("\n", course.readings()));
            return Optional.of(Value.of(
                    unit.dimension(), Curve.of(course).map(value -> value * unit.factor()), units.massOf(series)));
        } catch (SeriesException e) {
            DiagnosticCode code =
                    switch (e.fault()) {
                        case FILE -> DiagnosticCode.UNREADABLE_FILE;
                        case COLUMN -> DiagnosticCode.SERIES_COLUMN;
                        case CONTENT -> DiagnosticCode.SERIES_CONTENT;
                        case GAP -> DiagnosticCode.SERIES_GAP;
                    };
            Place place = code == DiagnosticCode.SERIES_COLUMN
                    ? Place.of(series, PlanPackage.eINSTANCE.getSeries_Column())
                    : Place.of(series.getSource().getFile());
            diagnostics.error(code, place, String.valueOf(e.getMessage()), e.hint());
            return Optional.empty();
        }
    }
}
