package org.kilotakt.series;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the time stamps of a table in row order, which is all that tells the two passes of a doubled hour apart. */
final class Stamps {
    private static final Pattern STAMP = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.0+)?)?) ?(Z|[+-]\\d\\d(?::?\\d\\d)?)?");
    private static final Pattern UTC =
            Pattern.compile("(?i)(?<![a-z])(?:UTC|GMT)(?![a-z]) ?(?:([+-]\\d\\d?)(:\\d\\d)?)?");
    private static final Pattern CENTRAL_EUROPE = Pattern.compile("(?<![A-Za-z])CES?T(?![A-Za-z])");

    private final PlainTable table;
    private final ZoneId zone;
    private final boolean descending;
    private final Set<LocalDateTime> doubledSeen = new HashSet<>();

    Stamps(PlainTable table, ZoneId zone) {
        this.table = table;
        this.zone = zone;
        List<PlainTable.Row> rows = table.rows();
        descending = rows.get(0).cell(0).compareTo(rows.get(rows.size() - 1).cell(0)) > 0;
    }

    static Optional<ZoneId> zoneNamedIn(String header) {
        Matcher utc = UTC.matcher(header);
        if (utc.find()) {
            int hours = utc.group(1) == null ? 0 : Integer.parseInt(utc.group(1));
            int minutes =
                    utc.group(2) == null ? 0 : Integer.parseInt(utc.group(2).substring(1));
            return Math.abs(hours) > 14 || minutes > 59
                    ? Optional.empty()
                    : Optional.of(ZoneOffset.ofHoursMinutes(hours, hours < 0 ? -minutes : minutes));
        }
        return CENTRAL_EUROPE.matcher(header).find() ? Optional.of(ZoneId.of("CET")) : Optional.empty();
    }

    Instant read(PlainTable.Row row) throws SeriesException {
        String text = row.cell(0).strip();
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.matches()) {
            throw table.fault(
                    row,
                    "\"" + PlainTable.shorten(text) + "\" is not a time stamp",
                    "the first column needs times such as 2025-03-17 06:00 or 2025-03-17T06:00+01:00");
        }
        try {
            LocalDateTime local = LocalDateTime.parse(stamp.group(1) + "T" + stamp.group(2));
            return local.toInstant(stamp.group(3) == null ? offsetOf(local, row) : ZoneOffset.of(stamp.group(3)));
        } catch (DateTimeException e) {
            throw table.fault(row, "there is no such time as " + text, null);
        }
    }

    private ZoneOffset offsetOf(LocalDateTime local, PlainTable.Row row) throws SeriesException {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw table.fault(
                    row,
                    "clocks in " + zone + " skip " + row.cell(0),
                    "if the file uses another clock, name it, as in: zone \"UTC\"");
        }
        return offsets.size() == 1 || doubledSeen.add(local) != descending ? offsets.get(0) : offsets.get(1);
    }
}
