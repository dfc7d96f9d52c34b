package org.kilotakt.language.values;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.model.Profile;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.SeriesQuery;
import org.kilotakt.series.SeriesReader;

/** Reads each series of a plan once. */
final class SeriesValues {
    private final Diagnostics diagnostics;
    private final Units units;
    private final Clock clock;
    private final Map<Series, Optional<Value>> read = new HashMap<>();

    SeriesValues(Diagnostics diagnostics, Units units, Clock clock) {
        this.diagnostics = diagnostics;
        this.units = units;
        this.clock = clock;
    }

    Optional<Value> of(Series series) {
        return read.computeIfAbsent(
                series,
                key -> units.of(series)
                        .flatMap(unit -> query(series, unit).flatMap(query -> load(series, query, unit))));
    }

    private Optional<SeriesQuery> query(Series series, Unit unit) {
        Place name = Place.of(series, PlanPackage.Literals.SERIES__FILE);
        Optional<Path> file = name.source().resolve(series.getFile());
        if (file.isEmpty()) {
            diagnostics.error(Code.UNREADABLE_FILE, name, name.quote() + " is not a file name");
        }
        ZoneId zone = series.getZone() == null
                ? null
                : Clock.zone(series, PlanPackage.Literals.SERIES__ZONE, diagnostics)
                        .orElse(null);
        if (series.getZone() != null && zone == null) {
            return Optional.empty();
        }
        SeriesQuery.Filter filter = series.getFilterColumn() == null
                ? null
                : new SeriesQuery.Filter(series.getFilterColumn(), series.getFilterValue());
        return file.map(path -> new SeriesQuery(
                path,
                series.getFile(),
                series.getColumn(),
                filter,
                zone,
                unit.dimension().isAmount()));
    }

    private Optional<Value> load(Series series, SeriesQuery query, Unit unit) {
        if (!clock.isReal()) {
            return Optional.empty();
        }
        try {
            Profile values = SeriesReader.read(query, clock.timeline()).times(unit.factor());
            return Optional.of(Value.of(unit.dimension(), Curve.of(values, clock.timeline()), Units.massOf(series)));
        } catch (SeriesException e) {
            Code code =
                    switch (e.fault()) {
                        case FILE -> Code.UNREADABLE_FILE;
                        case COLUMN -> Code.SERIES_COLUMN;
                        case CONTENT -> Code.SERIES_CONTENT;
                        case GAP -> Code.SERIES_GAP;
                    };
            Place place = Place.of(
                    series,
                    code == Code.SERIES_COLUMN
                            ? PlanPackage.Literals.SERIES__COLUMN
                            : PlanPackage.Literals.SERIES__FILE);
            diagnostics.error(code, place, String.valueOf(e.getMessage()), e.hint());
            return Optional.empty();
        }
    }
}
