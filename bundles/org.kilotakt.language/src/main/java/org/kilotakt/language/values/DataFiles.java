package org.kilotakt.language.values;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.DataFile;
import org.kilotakt.language.plan.DateOrderOption;
import org.kilotakt.language.plan.DecimalOption;
import org.kilotakt.language.plan.EncodingOption;
import org.kilotakt.language.plan.ReadingOption;
import org.kilotakt.language.plan.RowFilter;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.series.DateOrder;
import org.kilotakt.series.DecimalMark;
import org.kilotakt.series.SeriesQuery;
import org.kilotakt.series.TableFile;

/** The file that a series or a table reads, and how it is to be read. */
public final class DataFiles {
    private DataFiles() {}

    public static Optional<TableFile> of(
            DataFile source, List<ReadingOption> options, Lets lets, Diagnostics diagnostics) {
        if (!(lets.behind(source.getFile()) instanceof Text name)) {
            Place place = Place.of(source.getFile());
            diagnostics.error(
                    DiagnosticCode.UNREADABLE_FILE,
                    place,
                    place.quote() + " is not a file",
                    "write the file's name in double quotes");
            return Optional.empty();
        }
        Place place = Place.of(name);
        Optional<Path> path = place.source().resolve(name.getValue());
        if (path.isEmpty()) {
            diagnostics.error(DiagnosticCode.UNREADABLE_FILE, place, place.quote() + " is not a file name");
        }
        Optional<EncodingOption> encoding = Clauses.one(options, EncodingOption.class);
        Charset charset;
        try {
            charset = encoding.map(option -> Charset.forName(option.getEncoding()))
                    .orElse(null);
        } catch (IllegalArgumentException e) {
            diagnostics.error(
                    DiagnosticCode.UNKNOWN_NAME,
                    encoding.orElseThrow(),
                    "there is no encoding named \"" + encoding.orElseThrow().getEncoding() + '"',
                    "for example: encoding \"Shift_JIS\"");
            return Optional.empty();
        }
        return path.map(file -> new TableFile(
                file,
                name.getValue(),
                source.getSheet(),
                Clauses.one(options, DateOrderOption.class)
                        .map(order -> order.isDayFirst() ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST)
                        .orElse(null),
                Clauses.one(options, DecimalOption.class)
                        .map(mark -> mark.isComma() ? DecimalMark.COMMA : DecimalMark.POINT)
                        .orElse(null),
                charset));
    }

    public static List<SeriesQuery.Filter> filters(@Nullable RowFilter filter) {
        return filter == null
                ? List.of()
                : IntStream.range(0, filter.getFilterColumns().size())
                        .mapToObj(i -> new SeriesQuery.Filter(
                                filter.getFilterColumns().get(i),
                                filter.getFilterValues().get(i)))
                        .toList();
    }
}
