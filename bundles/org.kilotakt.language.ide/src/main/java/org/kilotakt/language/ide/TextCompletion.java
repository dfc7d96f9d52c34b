package org.kilotakt.language.ide;

import java.io.File;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.xtext.CrossReference;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.syntax.SourceText;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.values.Lets;
import org.kilotakt.series.Columns;
import org.kilotakt.series.TableFile;

/** What may stand between quotes: files, a table's headers and cells, and time zones. */
final class TextCompletion {
    private static final int MOST = 200;

    private final Caret caret;
    private final Sources others;
    private final SourceText source;

    TextCompletion(Caret caret, Sources others) {
        this.caret = caret;
        this.others = others;
        source = others.start().source();
    }

    /** Each replaces the whole text and closes it, except a folder, in which the planner will go on. */
    List<Proposal> inside(int quote, Function<EClass, Stream<String>> labels) {
        String typed = caret.text().substring(quote + 1, caret.offset());
        String restOfLine = caret.text().substring(caret.offset(), Lines.end(caret.text(), caret.offset()));
        boolean closed = restOfLine.chars().filter(sign -> sign == '"').count() % 2 == 1;
        int length = typed.length() + (closed ? restOfLine.indexOf('"') : 0);
        String wanted = typed.replace('\\', '/').toLowerCase(Locale.ROOT);
        return caret.expectedAt(quote).stream()
                .flatMap(each -> each.isA("STRING")
                        ? candidates(each, typed)
                        : each.takesLabel() && each.element() instanceof CrossReference reference
                                ? labels.apply((EClass) reference.getType().getClassifier())
                                : Stream.<String>empty())
                .distinct()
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
    List<Proposal> quoted(GrammarPosition expected) {
        return candidates(expected, "")
                .map(each -> proposal(each, new Edit(caret.offset(), 0, '"' + each + (each.endsWith("/") ? "" : "\""))))
                .toList();
    }

    /** The table's headers in angle brackets, in place of the word that is being typed. */
    List<Proposal> cells(TextRange typed) {
        return headers()
                .filter(header -> header.matches("[^=> ][^>\\v]*"))
                .map(header -> "<" + header + ">")
                .map(cell -> proposal(cell, new Edit(typed.offset(), typed.length(), cell)))
                .toList();
    }

    List<Proposal> insideCell(int bracket) {
        String typed = caret.text().substring(bracket + 1, caret.offset()).toLowerCase(Locale.ROOT);
        Matcher rest = Pattern.compile("[^<>{}\\v]*>")
                .matcher(caret.text())
                .region(caret.offset(), caret.text().length());
        return cells(new TextRange(bracket, (rest.lookingAt() ? rest.end() : caret.offset()) - bracket)).stream()
                .filter(each -> each.label().toLowerCase(Locale.ROOT).contains(typed))
                .toList();
    }

    private static Proposal proposal(String label, Edit edit) {
        return new Proposal(Proposal.Kind.TEXT, label, "", "", edit, List.of());
    }

    private Stream<String> candidates(GrammarPosition expected, String typed) {
        Stream<String> found =
                switch (expected.isFile() ? "data" : expected.feature()) {
                    case "data" -> files(typed, "(?i).*\\.(csv|tsv|txt|xlsx|json|xml)");
                    case "file" -> files(typed, ".*\\.plan");
                    case "sheet" -> table().stream().flatMap(file -> Columns.sheets(file.file()).stream());
                    case "column", "filterColumns" -> headers();
                    case "filterValues" ->
                        table().stream()
                                .flatMap(file -> Columns.cells(file, filteredHeader()).stream())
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

    private Stream<String> headers() {
        return table().stream().flatMap(file -> FileHeaders.of(file, caret.isInTable()).stream());
    }

    private Optional<TableFile> table() {
        Optional<Text> named = caret.after("from")
                .limit(1)
                .flatMap(word -> others.all(Let.class).stream().filter(let -> word.is(let.getName())))
                .map(let -> new Lets(List.of()).behind(let.getValue()))
                .filter(Text.class::isInstance)
                .map(Text.class::cast)
                .findFirst();
        return named.flatMap(text -> SourceText.of(text).resolve(text.getValue()))
                .or(() -> textAfter("from").flatMap(source::resolve))
                .map(path -> new TableFile(
                        path,
                        path.toString(),
                        textAfter("sheet").filter(sheet -> !sheet.isEmpty()).orElse(null),
                        null,
                        null,
                        null));
    }

    /** The header before the last equals sign. */
    private String filteredHeader() {
        List<Token> words = caret.declaration();
        return IntStream.range(1, words.size())
                .filter(i -> words.get(i).is("=") && words.get(i).end() <= caret.offset())
                .mapToObj(i -> words.get(i - 1).unquoted())
                .reduce("", (earlier, later) -> later);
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
        Path self = OpenDocuments.identity(Path.of(source.name()));
        return source.resolve(folder).map(each -> each.toAbsolutePath().toFile().listFiles()).stream()
                .flatMap(Arrays::stream)
                .filter(entry ->
                        !entry.isHidden() && OpenDocuments.pathOf(entry).anyMatch(other -> !other.equals(self)))
                .filter(entry -> entry.isDirectory() || entry.getName().matches(names))
                .sorted(Comparator.comparing(File::isDirectory)
                        .thenComparing(File::getName, String.CASE_INSENSITIVE_ORDER))
                .map(entry -> folder + entry.getName() + (entry.isDirectory() ? "/" : ""));
    }
}
