package org.kilotakt.language.ide;

import java.io.File;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.language.source.SourceText;
import org.kilotakt.series.Columns;

/** What may stand between quotes: files, a table's headers and cells, and time zones. */
final class TextCompletion {
    private static final int MOST = 200;

    private final Caret caret;
    private final SourceText source;

    TextCompletion(Caret caret, SourceText source) {
        this.caret = caret;
        this.source = source;
    }

    /** Each replaces the whole text and closes it, except a folder, in which the planner will go on. */
    List<Proposal> inside(int quote) {
        String typed = caret.text().substring(quote + 1, caret.offset());
        String restOfLine = caret.text().substring(caret.offset(), Lines.end(caret.text(), caret.offset()));
        boolean closed = restOfLine.chars().filter(sign -> sign == '"').count() % 2 == 1;
        int length = typed.length() + (closed ? restOfLine.indexOf('"') : 0);
        String wanted = typed.replace('\\', '/').toLowerCase(Locale.ROOT);
        return caret.expectedAt(quote).stream()
                .filter(each -> each.isA("STRING"))
                .flatMap(each -> candidates(each, typed))
                .filter(each -> each.toLowerCase(Locale.ROOT).contains(wanted))
                .limit(MOST)
                .map(each -> proposal(
                        each,
                        each.endsWith("/")
                                ? new Edit(quote + 1, length, each)
                                : new Edit(quote + 1, closed ? length + 1 : length, each + '"')))
                .toList();
    }

    /** Where the planner has not typed the opening quote yet. */
    List<Proposal> quoted(Expectation expected) {
        return candidates(expected, "")
                .map(each -> proposal(each, new Edit(caret.offset(), 0, '"' + each + (each.endsWith("/") ? "" : "\""))))
                .toList();
    }

    private static Proposal proposal(String label, Edit edit) {
        return new Proposal(Proposal.Kind.TEXT, label, "", "", edit, List.of());
    }

    private Stream<String> candidates(Expectation expected, String typed) {
        Stream<Path> table = textAfter("from").flatMap(source::resolve).stream();
        Stream<String> found =
                switch (expected.feature()) {
                    case "file" ->
                        files(typed, expected.rule().equals("Import") ? ".*\\.plan" : "(?i).*\\.(csv|tsv|txt)");
                    case "column", "filterColumn" -> table.flatMap(file -> Columns.headers(file).stream());
                    case "filterValue" ->
                        table.flatMap(file ->
                                        Columns.cells(file, textAfter("where").orElse("")).stream())
                                .limit(MOST);
                    case "zone" ->
                        ZoneId.getAvailableZoneIds().stream()
                                .filter(zone -> !zone.startsWith("SystemV"))
                                .sorted();
                    default -> Stream.empty();
                };
        // A plan's texts have no escapes.
        return found.filter(each -> each.matches("[^\"\r\n]+"));
    }

    private Optional<String> textAfter(String keyword) {
        return caret.after(keyword)
                .filter(word -> word.isA("STRING"))
                .map(Token::unquoted)
                .findFirst();
    }

    private Stream<String> files(String typed, String names) {
        String path = typed.replace('\\', '/');
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        Path self = Desk.identity(Path.of(source.name()));
        return source.resolve(folder).map(each -> each.toAbsolutePath().toFile().listFiles()).stream()
                .flatMap(Arrays::stream)
                .filter(entry ->
                        !entry.isHidden() && !Desk.identity(entry.toPath()).equals(self))
                .filter(entry -> entry.isDirectory() || entry.getName().matches(names))
                .sorted(Comparator.comparing(File::isDirectory)
                        .thenComparing(File::getName, String.CASE_INSENSITIVE_ORDER))
                .map(entry -> folder + entry.getName() + (entry.isDirectory() ? "/" : ""));
    }
}
