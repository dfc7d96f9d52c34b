package org.kilotakt.language.ide;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;
import org.kilotakt.language.ide.HelpTopic.PredefinedName;
import org.kilotakt.language.values.Units;

/**
 * Finds the section that explains a topic best, from the manual's own text, so that pages and headings are free to change.
 * A section gets points for showing the topic in an example, for speaking of it, and for having it in its heading.
 */
final class SectionRanking {
    private SectionRanking() {}

    static Optional<ManualSection> best(List<ManualSection> sections, HelpTopic topic) {
        return sections.stream()
                .filter(section -> points(section, topic) > 0)
                .max(Comparator.comparingInt((ManualSection section) -> points(section, topic))
                        // Among equals, the one whose examples show least else is most to the point.
                        .thenComparingInt(section -> -section.shown().size()));
    }

    private static int points(ManualSection section, HelpTopic topic) {
        if (topic instanceof ClauseWord word) {
            return forClause(section, word);
        }
        return topic instanceof PredefinedName name ? forName(section, name) : forUnits(section);
    }

    private static int forClause(ManualSection section, ClauseWord topic) {
        List<ClauseWord> uses = section.shown().stream()
                .flatMap(each -> each instanceof ClauseWord use ? Stream.of(use) : Stream.empty())
                .filter(use -> use.help() == topic.help())
                .toList();
        Set<String> form = Stream.of(topic.help().form().split("\\W+")).collect(Collectors.toSet());
        Predicate<List<Token>> ofClause =
                code -> code.stream().takeWhile(Token::isKeyword).allMatch(word -> form.contains(word.text()));
        Predicate<List<Token>> startsClause = ofClause.and(code -> code.get(0).is(topic.head()));
        Predicate<List<Token>> hasWord = ofClause.and(containing(topic.word()));
        if (uses.isEmpty() && section.quoted().stream().noneMatch(startsClause.and(hasWord))) {
            return 0;
        }
        return worth(3, !uses.isEmpty())
                + worth(3, uses.stream().anyMatch(use -> topic.body() == null || use.body() == topic.body()))
                + worth(3, uses.stream().anyMatch(use -> use.word().equals(topic.word())))
                + worth(3, section.quoted().stream().anyMatch(startsClause))
                + worth(3, section.quoted().stream().anyMatch(hasWord))
                + worth(2, section.defined().stream().anyMatch(startsClause.or(hasWord)))
                + worth(4, hasInHeading(section, topic.head()))
                + worth(
                        1,
                        topic.body() != null
                                && hasInHeading(
                                        section, ClauseWord.of(topic.body()).word()));
    }

    /** A measure is in many examples, so its definition counts for more than they do. */
    private static int forName(ManualSection section, PredefinedName topic) {
        Predicate<List<Token>> isName = code -> code.size() == 1 && code.get(0).is(topic.name());
        return worth(2, section.shown().contains(topic))
                + worth(2, section.quoted().stream().anyMatch(isName))
                + worth(3, section.defined().stream().anyMatch(isName));
    }

    private static int forUnits(ManualSection section) {
        return (int) Units.symbols().stream()
                .filter(unit -> section.quoted().stream().anyMatch(containing(unit)))
                .count();
    }

    private static boolean hasInHeading(ManualSection section, String word) {
        return section.heading().matches(".*\\b" + word.replaceFirst("[sy]$", "") + "(s|y|ies)?\\b.*");
    }

    private static Predicate<List<Token>> containing(String word) {
        return code -> code.stream().anyMatch(token -> token.is(word));
    }

    private static int worth(int points, boolean earned) {
        return earned ? points : 0;
    }
}
