package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.Keyword;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;

/**
 * Finds each word's place in the grammar, also in a text that is unfinished or only a part of a plan, for which Xtext's
 * parser has no tree. It follows all readings at once, and takes the first of those that get furthest.
 */
final class TolerantParser {
    private static final Set<GrammarPosition> DECLARATIONS = GrammarPosition.atStart();
    private static final List<GrammarPosition> CLAUSES = GrammarPosition.GRAMMAR.getRules().stream()
            .filter(rule -> Clause.ofRule(rule.getName()).isPresent())
            .flatMap(rule -> GrammarPosition.atStartOf(rule).stream())
            .toList();

    private TolerantParser() {}

    /** A word that has found its place, after those before it. */
    record Match(
            Token token, GrammarPosition position, @Nullable Match before) {}

    /** In the order of the text, without the words that fit nowhere. */
    static List<Match> parse(List<Token> tokens) {
        List<Match> readings = List.of();
        for (Token token : tokens.stream().filter(each -> !each.isComment()).toList()) {
            List<Match> next = advance(readings, token);
            next = next.isEmpty() ? resume(readings.isEmpty() ? null : readings.get(0), token) : next;
            readings = next.isEmpty() ? readings : next;
        }
        List<Match> matches = new ArrayList<>(readings.stream()
                .limit(1)
                .flatMap(last -> Stream.iterate(last, Objects::nonNull, Match::before))
                .toList());
        Collections.reverse(matches);
        return matches;
    }

    private static List<Match> advance(List<Match> readings, Token token) {
        Map<GrammarPosition, Match> next = new LinkedHashMap<>();
        for (Match reading : readings) {
            GrammarPosition.after(Set.of(reading.position), reading.token).stream()
                    .filter(position -> position.accepts(token))
                    .forEach(position -> next.putIfAbsent(position, new Match(token, position, reading)));
        }
        return List.copyOf(next.values());
    }

    /** After a fault, a keyword goes on with the declaration, starts another, or is a clause outside its body. */
    private static List<Match> resume(@Nullable Match last, Token token) {
        Stream<GrammarPosition> later = last == null ? Stream.empty() : last.position.later().stream();
        List<Match> inPlace = matches(Stream.concat(later, DECLARATIONS.stream()), token, last);
        return inPlace.isEmpty() ? matches(CLAUSES.stream(), token, last) : inPlace;
    }

    private static List<Match> matches(Stream<GrammarPosition> positions, Token token, @Nullable Match last) {
        return positions
                .filter(position -> position.element() instanceof Keyword && position.accepts(token))
                .map(position -> new Match(token, position, last))
                .toList();
    }
}
