package org.kilotakt.series;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a sheet of each list in a JSON file: of objects, of pairs, of parallel arrays, or keyed by time. */
final class JsonLists {
    /** An object that becomes a row. The keys of objects inside it are joined with dots. */
    private static final class Entry {
        final @Nullable Entry outer;
        final Map<String, String> cells = new LinkedHashMap<>();
        final Map<String, List<String>> arrays = new LinkedHashMap<>();

        Entry(@Nullable Entry outer) {
            this.outer = outer;
        }
    }

    private static final class Listing {
        final Map<String, Integer> columns = new LinkedHashMap<>();
        final List<CellRow> rows = new ArrayList<>();
        final List<@Nullable Entry> outers = new ArrayList<>();
    }

    private static final Pattern LINE = Pattern.compile("line \\d+");
    private static final Pattern UNIT_OF = Pattern.compile("(?:.*\\.)?([^.]+)\\.units?|(?:.*[._])?units\\.([^.]+)");
    private static final int OVERHEAD = 24;
    private static final int MOST_INHERITED = 30;

    private final String name;
    private final FileLimits limits;
    private final JsonReader json;
    private final Map<String, Listing> lists = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private JsonLists(Reader text, String name) {
        this.name = name;
        limits = new FileLimits(name);
        json = new JsonReader(text);
        // For comments, NaN, and an object on each line.
        json.setStrictness(Strictness.LENIENT);
    }

    static List<Sheet> read(Reader text, String name) throws SeriesException {
        JsonLists file = new JsonLists(text, name);
        try {
            while (file.json.peek() != JsonToken.END_DOCUMENT) {
                file.entry("", null, null, 0);
            }
        } catch (IOException e) {
            Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
            throw SeriesException.ofContent(
                    name + (line.find() ? ", " + line.group() : "") + ": its JSON is broken or cut off", null);
        }
        List<Sheet> sheets = new ArrayList<>();
        for (Map.Entry<String, Listing> list : file.lists.entrySet()) {
            sheets.add(file.sheet(list.getKey(), list.getValue()));
        }
        return sheets;
    }

    /** @param time the key of this entry, where its list is keyed by time */
    private void entry(String path, @Nullable Entry outer, @Nullable String time, int depth)
            throws IOException, SeriesException {
        Entry entry = new Entry(outer);
        if (time != null) {
            entry.cells.put("time", CellRow.text(time));
        }
        String own = path.isEmpty() ? "value" : lastOf(path);
        if (json.peek() == JsonToken.BEGIN_OBJECT) {
            value(path, "", entry, depth);
        } else {
            value(path, own, entry, depth);
        }
        List<String> only =
                entry.arrays.size() == 1 ? entry.arrays.values().iterator().next() : null;
        String label = entry.cells.get("name");
        if (only != null
                && outer != null
                && entry.cells.isEmpty()
                && entry.arrays.containsKey(own)
                && only.size() == 2) {
            add(path, List.of("time", own), only, outer);
        } else if (only != null && outer != null && label != null && !outer.arrays.containsKey(label)) {
            outer.arrays.put(label.replace('.', '\u2024'), only);
        } else {
            addParallel(path, entry);
            if (!entry.cells.isEmpty()) {
                add(path, entry.cells.keySet(), entry.cells.values(), outer);
            }
        }
        entry.arrays.clear();
    }

    private void value(String path, String key, Entry entry, int depth) throws IOException, SeriesException {
        if (depth > FileLimits.DEPTH) {
            throw limits.exceeded(FileLimits.DEPTH, "levels of nesting");
        }
        switch (json.peek()) {
            case BEGIN_OBJECT -> object(path, key, entry, depth + 1);
            case BEGIN_ARRAY -> array(path, key, entry, depth + 1);
            default -> put(entry, key, scalar());
        }
    }

    private void object(String path, String key, Entry entry, int depth) throws IOException, SeriesException {
        json.beginObject();
        while (json.hasNext()) {
            String member = CellRow.text(json.nextName());
            if (member.length() + path.length() > 1000) {
                throw limits.exceeded(1000, "characters in a key");
            }
            boolean timed = member.length() >= 8
                    && Character.isDigit(member.charAt(0))
                    && (TimeParser.hasDate(member) || TimeParser.counted(member, Sheet.Form.ENTRIES) != null);
            if (timed) {
                entry(path, entry, member, depth);
            } else {
                value(joined(path, member), joined(key, member), entry, depth);
            }
        }
        json.endObject();
    }

    private void array(String path, String key, Entry entry, int depth) throws IOException, SeriesException {
        List<String> scalars = new ArrayList<>();
        json.beginArray();
        while (json.hasNext()) {
            if (json.peek() == JsonToken.BEGIN_OBJECT || json.peek() == JsonToken.BEGIN_ARRAY) {
                entry(path, entry, null, depth);
            } else {
                scalars.add(scalar());
                limits.spend(
                        scalars.size() > 2
                                ? OVERHEAD + scalars.get(scalars.size() - 1).length()
                                : 0);
            }
        }
        json.endArray();
        if (scalars.stream().anyMatch(cell -> !cell.isEmpty()) || scalars.size() > 1) {
            entry.arrays.put(key, scalars);
        }
    }

    private String scalar() throws IOException, SeriesException {
        JsonToken token = json.peek();
        if (token == JsonToken.NULL) {
            json.nextNull();
            return "";
        }
        String text = token == JsonToken.BOOLEAN ? String.valueOf(json.nextBoolean()) : limits.cell(json.nextString());
        return token == JsonToken.NUMBER ? CellRow.typed(text) : CellRow.text(text);
    }

    private void put(Entry entry, String key, String cell) throws SeriesException {
        String earlier = entry.cells.put(key, cell);
        if (earlier != null && !earlier.equals(cell)) {
            throw SeriesException.ofContent(name + " has two values for " + CellText.quote(json.getPath()), null);
        }
        if (entry.cells.size() > FileLimits.COLUMNS) {
            throw limits.exceeded(FileLimits.COLUMNS, "columns");
        }
        if (key.equals("utc_offset_seconds")) {
            notes.add(key + ": " + CellRow.plain(cell));
        }
        Matcher unit = key.contains("unit") && notes.size() < 1000 ? UNIT_OF.matcher(key) : null;
        if (unit != null && unit.matches()) {
            notes.add(unit.group(unit.group(1) != null ? 1 : 2) + " in " + cell);
        }
    }

    /** Arrays of one length, side by side in one object, are the columns of a list. */
    private void addParallel(String path, Entry entry) throws SeriesException {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        entry.arrays.forEach((key, cells) -> groups.computeIfAbsent(
                        cells.size() + " " + key.substring(0, key.lastIndexOf('.') + 1), any -> new ArrayList<>())
                .add(key));
        for (List<String> keys : groups.values()) {
            List<List<String>> columns = keys.stream()
                    .map(key -> entry.arrays.getOrDefault(key, List.of()))
                    .toList();
            for (int i = 0; i < columns.get(0).size(); i++) {
                int at = i;
                add(
                        joined(path, keys.get(0)),
                        keys,
                        columns.stream().map(column -> column.get(at)).toList(),
                        entry);
            }
        }
    }

    private void add(String path, Collection<String> keys, Collection<String> values, @Nullable Entry outer)
            throws SeriesException {
        Listing list = lists.computeIfAbsent(path, any -> new Listing());
        if (lists.size() > FileLimits.SHEETS) {
            throw limits.exceeded(FileLimits.SHEETS, "lists");
        }
        keys.forEach(key -> list.columns.putIfAbsent(key, list.columns.size()));
        String[] cells = new String[list.columns.size()];
        Arrays.fill(cells, "");
        Iterator<String> value = values.iterator();
        keys.forEach(key -> cells[list.columns.getOrDefault(key, 0)] = value.next());
        list.rows.add(limits.admit(CellRow.of(list.rows.size() + 1, Arrays.asList(cells))));
        list.outers.add(outer);
    }

    /** Entries also get the texts of the objects around them, such as the unit and the area. */
    private Sheet sheet(String path, Listing list) throws SeriesException {
        List<String> keys = new ArrayList<>(list.columns.keySet());
        Map<String, Long> uses = keys.stream().collect(Collectors.groupingBy(JsonLists::lastOf, Collectors.counting()));
        List<String> headers = new ArrayList<>(keys.stream()
                .map(key -> uses.getOrDefault(lastOf(key), 0L) == 1 ? lastOf(key) : key)
                .map(key -> key.replace('\u2024', '.'))
                .toList());
        List<String> inherited = list.outers.stream()
                .distinct()
                .flatMap(JsonLists::outwards)
                .flatMap(outer -> outer.cells.entrySet().stream().limit(100))
                .filter(cell ->
                        isLabel(cell.getValue()) && !cell.getKey().contains(".") && !uses.containsKey(cell.getKey()))
                .map(Map.Entry::getKey)
                .distinct()
                .limit(MOST_INHERITED)
                .toList();
        headers.addAll(inherited);
        for (int i = 0; i < list.rows.size() && !inherited.isEmpty(); i++) {
            List<String> cells = new ArrayList<>(list.rows.get(i).stored());
            cells.addAll(Collections.nCopies(keys.size() - cells.size(), ""));
            for (String key : inherited) {
                cells.add(inherited(list.outers.get(i), key));
                limits.spend(cells.get(cells.size() - 1).length() + 1L);
            }
            list.rows.set(i, CellRow.of(i + 1, cells));
        }
        list.rows.removeIf(CellRow::isEmpty);
        list.rows.add(0, CellRow.of(0, headers));
        return new Sheet(path, Sheet.Form.ENTRIES, list.rows, List.copyOf(notes), false);
    }

    private static String inherited(@Nullable Entry from, String key) {
        for (Entry outer = from; outer != null; outer = outer.outer) {
            String cell = outer.cells.get(key);
            if (cell != null) {
                return cell;
            }
        }
        return "";
    }

    private static boolean isLabel(String cell) {
        return cell.length() <= 40 && cell.equals(CellRow.plain(cell));
    }

    private static Stream<Entry> outwards(@Nullable Entry entry) {
        return entry == null ? Stream.empty() : Stream.concat(Stream.of(entry), outwards(entry.outer));
    }

    private static String joined(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private static String lastOf(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }
}
