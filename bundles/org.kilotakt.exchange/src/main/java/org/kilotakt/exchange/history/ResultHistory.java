package org.kilotakt.exchange.history;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kilotakt.exchange.files.Sha256;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.result.ResultJson;

/** The folder that holds a copy of each result of a plan. A copy's name has its number and its time. */
public record ResultHistory(Path folder) {
    static final int MOST_RESULTS = 50;
    static final long MOST_BYTES = 500_000_000;

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);
    private static final Pattern NAME = Pattern.compile(
            "(\\d{1,9})_(\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\\d|3[01])T(?:[01]\\d|2[0-3])[0-5]\\d[0-5]\\dZ)(?:_\\p{XDigit}{8})?\\.result\\.json");

    public record Entry(int number, Instant time, Path file) {}

    /** @param plan the name of its file, without the ending */
    public static ResultHistory beside(Path file, String plan) {
        return new ResultHistory(file.resolveSibling(plan + ResultJson.HISTORY));
    }

    public String plan() {
        String name = String.valueOf(folder.getFileName());
        return name.substring(0, name.length() - ResultJson.HISTORY.length());
    }

    /** The oldest first. */
    public List<Entry> entries() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.flatMap(file -> entryOf(file).stream())
                    .sorted(Comparator.comparingInt(Entry::number).thenComparing(Entry::time))
                    .toList();
        }
    }

    Entry add(byte[] bytes, Instant time) throws IOException {
        int number = 1 + entries().stream().mapToInt(Entry::number).max().orElse(0);
        // Solves that end in the same second may take the same number, but never the same name.
        Path file = folder.resolve(
                number + "_" + STAMP.format(time) + "_" + Sha256.of(bytes).substring(0, 8) + ".result.json");
        WholeFiles.write(file, bytes);
        return new Entry(number, time, file);
    }

    /** The entry with this file's content. It is added if there is none. */
    Entry adopt(Path file) throws IOException {
        for (Entry entry : entries()) {
            if (entry.file.toFile().length() == Files.size(file) && Files.mismatch(entry.file, file) < 0) {
                return entry;
            }
        }
        return add(Files.readAllBytes(file), Files.getLastModifiedTime(file).toInstant());
    }

    /**
     * Removes results until the limits hold: first those without a schedule, then those with a later answer to the same
     * question, then the oldest. A file that someone has changed stays, and so do the spared ones.
     */
    void prune(Set<Path> spared, int mostResults, long mostBytes) throws IOException {
        List<Entry> entries = entries();
        int count = entries.size();
        long bytes = entries.stream()
                .mapToLong(entry -> entry.file.toFile().length())
                .sum();
        for (Entry entry : count > mostResults || bytes > mostBytes ? byWorth(entries) : List.<Entry>of()) {
            if ((count > mostResults || bytes > mostBytes)
                    && !spared.contains(entry.file)
                    && ResultJson.isSealed(entry.file)) {
                count--;
                bytes -= entry.file.toFile().length();
                Files.deleteIfExists(entry.file);
            }
        }
    }

    private static List<Entry> byWorth(List<Entry> entries) {
        Map<Entry, Integer> worth = new HashMap<>();
        Set<List<String>> answered = new HashSet<>();
        for (int index = entries.size() - 1; index >= 0; index--) {
            ResultSynopsis synopsis = ResultSynopsis.of(entries.get(index).file);
            worth.put(
                    entries.get(index),
                    !synopsis.hasSchedule() ? 0 : answered.add(List.of(synopsis.plan(), synopsis.question())) ? 2 : 1);
        }
        return entries.stream()
                .sorted(Comparator.comparing(entry -> requireNonNull(worth.get(entry))))
                .toList();
    }

    private static Optional<Entry> entryOf(Path file) {
        return Optional.of(NAME.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .map(name ->
                        new Entry(Integer.parseInt(name.group(1)), STAMP.parse(name.group(2), Instant::from), file));
    }
}
