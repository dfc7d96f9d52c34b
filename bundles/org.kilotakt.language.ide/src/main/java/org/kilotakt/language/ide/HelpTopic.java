package org.kilotakt.language.ide;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;

/** What a word of a plan stands for, and the manual explains. */
public sealed interface HelpTopic {
    /** @param body the declaration that has the clause in its braces, since 'power' is one thing in a state and another in a battery */
    record ClauseWord(Clause clause, String word, @Nullable Clause body) implements HelpTopic {
        /** The clause as a whole. */
        static ClauseWord of(Clause clause) {
            return new ClauseWord(
                    clause, new ClauseWord(clause, "", null).name().get(0), null);
        }

        Clause.Help help() {
            return clause.helpFor(word);
        }

        /** The first keywords of its form, such as 'peak charge' for the 'above' of one. A form without any has "". */
        List<String> name() {
            List<String> words = Token.split(help().form()).stream()
                    .dropWhile(token -> !token.isKeyword())
                    .takeWhile(Token::isKeyword)
                    .map(Token::text)
                    .limit(2)
                    .toList();
            return words.isEmpty() ? List.of("") : words;
        }
    }

    /** A measure, 'rate' or 'speed'. */
    record PredefinedName(String name) implements HelpTopic {}

    record AnyUnit() implements HelpTopic {}
}
