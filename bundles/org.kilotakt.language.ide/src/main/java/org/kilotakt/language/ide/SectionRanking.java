package org.kilotakt.language.ide;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;
import org.kilotakt.language.ide.HelpTopic.PredefinedName;
import org.kilotakt.language.scoping.PredefinedNames;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Measure;

/**
 * Finds the section that explains a topic best, from the manual's own text, so that pages and headings are free to change.
 * A section gets points for showing the topic in an example, for quoting it, and for having it in its heading.
 */
final class SectionRanking {
    private static final int MOST_FOR_MEMBERS = 6;

    private SectionRanking() {}

    /** Among equals, the one whose examples show least else is most to the point. */
    static Optional<ManualSection> best(List<ManualSection> sections, HelpTopic topic) {
        return sections.stream()
                .map(section -> Map.entry(section, points(section, topic)))
                .filter(rated -> rated.getValue() > 0)
                .max(Map.Entry.<ManualSection, Integer>comparingByValue()
                        .thenComparing(rated -> rated.getKey().shown().size(), Comparator.reverseOrder()))
                .map(Map.Entry::getKey);
    }

    private static int points(ManualSection section, HelpTopic topic) {
        if (topic instanceof ClauseWord word) {
            // A guide uses a clause on its way to something else.
            return forClause(section, word) / (section.isStepOfGuide() ? 2 : 1);
        }
        return topic instanceof PredefinedName name
                ? forName(section, name.name())
                : countQuoted(section, Units.symbols());
    }

    private static int forName(ManualSection section, String name) {
        List<String> measures = Measure.inPlans().map(Measure::key).toList();
        List<String> kin = measures.contains(name) ? measures : List.of(PredefinedNames.RATE, PredefinedNames.SPEED);
        boolean isShown = kin.stream().map(PredefinedName::new).anyMatch(section.shown()::contains);
        return quotes(section, name) ? countQuoted(section, kin) + worth(1, isShown) : 0;
    }

    private static int forClause(ManualSection section, ClauseWord topic) {
        Set<String> form = Stream.of(topic.help().form().split("\\W+")).collect(Collectors.toSet());
        List<String> name = topic.name();
        Predicate<List<Token>> isClause = code -> {
            List<String> words =
                    code.stream().takeWhile(Token::isKeyword).map(Token::text).toList();
            return Collections.indexOfSubList(words, name) == 0 && form.containsAll(words);
        };
        boolean isQuoted = section.quoted().stream().anyMatch(isClause);
        List<ClauseWord> uses = wordsShownIn(section)
                .filter(use -> use.clause() == topic.clause())
                .toList();
        if (uses.isEmpty() && !isQuoted) {
            return 0;
        }
        return worth(4, !uses.isEmpty())
                + worth(3, uses.stream().anyMatch(use -> isSameUse(use, topic)))
                + worth(1, uses.stream().anyMatch(use -> use.word().equals(topic.word())))
                + worth(5, isQuoted)
                + worth(1, quotes(section, topic.word()))
                + worth(2, section.defined().stream().anyMatch(isClause))
                + forHeadings(section, topic)
                + forBody(section, topic, uses)
                + forMembers(section, topic);
    }

    private static boolean isSameUse(ClauseWord use, ClauseWord topic) {
        return use.help() == topic.help() && (topic.body() == null || use.body() == topic.body());
    }

    /** The parts of clauses begin with words such as 'from', which many headings have inside them. */
    private static int forHeadings(ManualSection section, ClauseWord topic) {
        Pattern head = singularOrPlural(topic.name().get(0));
        boolean isWhole = topic.clause().occurrence() != Clause.Occurrence.PART;
        return worth(3, head.matcher(section.heading()).lookingAt())
                + worth(3, head.matcher(section.heading()).matches())
                + worth(2, isWhole && head.matcher(section.heading()).find())
                + worth(3, isWhole && head.matcher(section.pageTitle()).find());
    }

    /** What a section on batteries says of 'power' does not hold for a load. */
    private static int forBody(ManualSection section, ClauseWord topic, List<ClauseWord> uses) {
        if (topic.body() == null) {
            return 0;
        }
        boolean isAboutIt = isAboutBodyOf(section, topic);
        return worth(3, wordsShownIn(section).anyMatch(use -> use.clause() == topic.body()))
                + worth(2, isAboutIt)
                - worth(8, !isAboutIt && uses.stream().anyMatch(use -> isAboutBodyOf(section, use)));
    }

    private static boolean isAboutBodyOf(ManualSection section, ClauseWord word) {
        return word.body() != null
                && singularOrPlural(ClauseWord.of(word.body()).word())
                        .matcher(section.heading())
                        .find();
    }

    private static Pattern singularOrPlural(String word) {
        return Pattern.compile("(?i)(^| )" + word.replaceFirst("[sy]$", "") + "(s|y|ies)?\\b");
    }

    /** A declaration stands in many examples, but is explained where the clauses in its braces are. */
    private static int forMembers(ManualSection section, ClauseWord topic) {
        return (int) wordsShownIn(section)
                .filter(use -> use.body() == topic.clause())
                .map(ClauseWord::clause)
                .distinct()
                .limit(MOST_FOR_MEMBERS)
                .count();
    }

    private static Stream<ClauseWord> wordsShownIn(ManualSection section) {
        return section.shown().stream().filter(ClauseWord.class::isInstance).map(ClauseWord.class::cast);
    }

    /** Measures and units are explained where most of them are listed. */
    private static int countQuoted(ManualSection section, Collection<String> words) {
        return (int) words.stream().filter(word -> quotes(section, word)).count();
    }

    private static boolean quotes(ManualSection section, String word) {
        return section.quoted().stream()
                .anyMatch(code -> code.size() == 1 && code.get(0).is(word));
    }

    private static int worth(int points, boolean earned) {
        return earned ? points : 0;
    }
}
