package org.kilotakt.language.ide;

import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;

/** What a word of a plan stands for, and the manual explains. */
public sealed interface HelpTopic {
    /** @param body the declaration that has the clause in its braces, since 'power' is one thing in a state and another in a battery */
    record ClauseWord(Clause clause, String word, @Nullable Clause body) implements HelpTopic {
        /** The clause as a whole. */
        static ClauseWord of(Clause clause) {
            return new ClauseWord(clause, firstWordOf(clause.helpFor("")), null);
        }

        Clause.Help help() {
            return clause.helpFor(word);
        }

        /** The word by which the clause is known, such as 'peak' for the 'above' of a peak charge. */
        String head() {
            return help().form().matches(".*\\| " + word + "\\b.*") ? word : firstWordOf(help());
        }

        private static String firstWordOf(Clause.Help help) {
            return Token.split(help.form()).stream()
                    .filter(Token::isKeyword)
                    .map(Token::text)
                    .findFirst()
                    .orElse("");
        }
    }

    /** A measure, 'rate' or 'speed'. */
    record PredefinedName(String name) implements HelpTopic {}

    record AnyUnit() implements HelpTopic {}
}
