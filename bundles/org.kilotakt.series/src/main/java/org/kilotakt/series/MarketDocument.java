package org.kilotakt.series;

import java.io.Reader;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Reads ENTSO-E's XML into a row for each interval, with the keys of its point, its period and its series. */
final class MarketDocument {
    private static final String POSITION = "position";
    /** The curve type in which a point is left out where it would repeat the one before. */
    private static final String BLOCKS = "A03";

    private static final String EVEN_BLOCKS = "A01";
    private static final String YES = "A01";

    private static final int MOST_KEYS = 200;

    private final String name;
    private final FileLimits limits;
    private final Xml xml;
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final List<CellRow> rows = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, String> series = new LinkedHashMap<>();
    private final Map<String, String> period = new HashMap<>();
    private final Map<String, Instant> bounds = new HashMap<>();
    private Map<String, String> point = new LinkedHashMap<>();
    private Map<String, String> previous = Map.of();
    private long previousPosition;
    private int seriesCount;
    private String reason = "";

    private MarketDocument(Reader text, String name) throws SeriesException {
        this.name = name;
        limits = new FileLimits(name);
        xml = new Xml(text, name, limits);
    }

    /** Whether series that differ in this key are of different auctions, areas or kinds, and so never one. */
    static boolean tellsApart(String key) {
        return key.matches(
                "classificationSequence.*|auction\\.type|contract_MarketAgreement\\.type|businessType|psrType|.*_Domain\\.mRID");
    }

    static Sheet read(Reader text, String name) throws SeriesException {
        MarketDocument document = new MarketDocument(text, name);
        document.walk();
        if (document.rows.isEmpty()) {
            throw SeriesException.ofContent(
                    name + " holds no time series in the XML of ENTSO-E or Green Button",
                    document.reason.isEmpty() ? null : "it says " + CellText.quote(document.reason));
        }
        document.rows.add(0, CellRow.of(0, List.copyOf(document.columns.keySet())));
        return new Sheet("", Sheet.Form.ENTRIES, document.rows, List.copyOf(document.notes), false);
    }

    private void walk() throws SeriesException {
        // The depths at which the open series, period and point began.
        int[] opened = new int[3];
        for (boolean more = xml.nextIn(0); ; ) {
            int depth = more ? xml.depth() : 0;
            close(opened, depth);
            if (!more) {
                return;
            }
            String element = xml.element();
            int level = List.of("TimeSeries", "Period", "Point").indexOf(element);
            if (level == 0 || level > 0 && opened[level - 1] > 0) {
                opened[level] = depth;
            }
            String text = xml.leaf();
            if (text != null) {
                reason = element.equals("text") ? text : reason;
                keep(
                        opened[2] > 0 ? point : opened[1] > 0 ? period : series,
                        element,
                        CellRow.text(text),
                        opened[0] > 0 && level < 0);
                more = xml.nextIn(0);
            }
        }
    }

    private void keep(Map<String, String> keys, String key, String text, boolean wanted) throws SeriesException {
        if (wanted && keys.put(key, text) == null && keys.size() + columns.size() > MOST_KEYS) {
            throw limits.exceeded(MOST_KEYS, "keys");
        }
    }

    private void close(int[] opened, int depth) throws SeriesException {
        try {
            if (opened[2] > 0 && depth <= opened[2]) {
                opened[2] = 0;
                closePoint();
            }
            if (opened[1] > 0 && depth <= opened[1]) {
                opened[1] = 0;
                repeatUntil(Long.MAX_VALUE);
                period.clear();
                bounds.clear();
                previousPosition = 0;
            }
        } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
            throw fault("its start, end, resolution or a position cannot be read");
        }
        if (opened[0] > 0 && depth <= opened[0]) {
            opened[0] = 0;
            noteUnits();
            series.clear();
            seriesCount++;
        }
    }

    private void closePoint() throws SeriesException {
        long position = Integer.parseInt(Objects.toString(point.remove(POSITION), ""));
        if (position <= previousPosition && BLOCKS.equals(series.get("curveType")) || position < 1) {
            throw fault("position " + position + " is out of order");
        }
        repeatUntil(position);
        if (!startOf(position).isBefore(bound("end"))) {
            throw fault("position " + position + " lies after the end of its period");
        }
        add(position, point);
        previous = point;
        previousPosition = position;
        point = new LinkedHashMap<>();
    }

    private void repeatUntil(long position) throws SeriesException {
        if (previousPosition > 0 && BLOCKS.equals(series.get("curveType"))) {
            for (long left = previousPosition + 1;
                    left < position && startOf(left).isBefore(bound("end"));
                    left++) {
                add(left, previous);
            }
        }
    }

    private Instant bound(String key) {
        String text = period.getOrDefault(key, "");
        return bounds.computeIfAbsent(text, any -> OffsetDateTime.parse(text).toInstant());
    }

    /** Days and longer follow the market's clock, which starts them at its midnight. */
    private Instant startOf(long position) {
        String resolution = period.getOrDefault("resolution", "");
        Instant start = bound("start");
        if (resolution.startsWith("PT")) {
            Duration step = Duration.parse(resolution);
            if (step.toSeconds() <= 0) {
                throw new DateTimeException(resolution);
            }
            return start.plus(step.multipliedBy(position - 1));
        }
        ZonedDateTime midnight = Stream.of("CET", "EET", "WET")
                .map(zone -> start.atZone(ZoneId.of(zone)))
                .filter(time -> time.getHour() == 0)
                .findFirst()
                .orElse(start.atZone(ZoneOffset.UTC));
        Period step = Period.parse(resolution);
        if (step.isZero() || step.isNegative()) {
            throw new DateTimeException(resolution);
        }
        return midnight.plus(step.multipliedBy(Math.toIntExact(position - 1))).toInstant();
    }

    private void add(long position, Map<String, String> values) throws SeriesException {
        if (YES.equals(series.get("cancelledTS"))) {
            return;
        }
        String curve = series.getOrDefault("curveType", BLOCKS);
        if (!curve.equals(BLOCKS) && !curve.equals(EVEN_BLOCKS)) {
            throw fault("its curve type " + curve + " has points in time, and no values for periods");
        }
        Map<String, String> keyed = new LinkedHashMap<>();
        keyed.put("start", startOf(position).toString());
        keyed.put("end", startOf(position + 1).toString());
        values.forEach((key, text) -> keyed.put(key, text.isEmpty() ? "" : CellRow.typed(text)));
        series.forEach((key, text) -> {
            // What cannot tell two series apart would only fill memory.
            if (!key.equals("mRID") && !key.equals("curveType") && !key.endsWith("Unit.name")) {
                keyed.putIfAbsent(key, text);
            }
        });
        keyed.put("resolution", period.getOrDefault("resolution", ""));
        keyed.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
        List<String> cells = columns.keySet().stream()
                .map(key -> keyed.getOrDefault(key, ""))
                .toList();
        rows.add(limits.admit(CellRow.of(rows.size() + 1, cells)));
    }

    private void noteUnits() throws SeriesException {
        String currency = series.get("currency_Unit.name");
        String quantity =
                series.getOrDefault("quantity_Measure_Unit.name", series.get("quantity_Measurement_Unit.name"));
        String per = series.getOrDefault(
                        "price_Measure_Unit.name", series.getOrDefault("price_Measurement_Unit.name", "MWH"))
                .replace("MWH", "MWh");
        for (String key : previous.keySet()) {
            if (key.endsWith(".amount") && currency != null) {
                notes.add(key + " in " + currency + "/" + per);
            } else if (key.equals("quantity") && quantity != null) {
                notes.add(key + " in " + quantity.replace("MAW", "MW"));
            }
        }
        if (notes.stream().map(note -> note.split(" ")[0]).distinct().count() < notes.size()) {
            throw fault("its unit differs from that of the series before it");
        }
    }

    private SeriesException fault(String message) {
        return SeriesException.ofContent(name + ", TimeSeries " + (seriesCount + 1) + ": " + message, null);
    }
}
