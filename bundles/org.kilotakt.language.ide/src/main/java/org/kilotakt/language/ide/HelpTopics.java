package org.kilotakt.language.ide;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.Keyword;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.ide.HelpTopic.AnyUnit;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;
import org.kilotakt.language.ide.HelpTopic.PredefinedName;
import org.kilotakt.language.ide.TolerantParser.Match;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.language.scoping.PredefinedNames;

/** Finds the topics of words: of the one at the cursor, and of those in an example of the manual. */
final class HelpTopics {
    private HelpTopics() {}

    static Optional<HelpTopic> at(Document document, String text, int offset) {
        return NameOccurrence.at(document, offset)
                .map(NameOccurrence::target)
                .filter(target -> !target.eIsProxy())
                .flatMap(HelpTopics::ofDeclaration)
                .or(() -> TolerantParser.parse(new Caret(text, offset).declaration()).stream()
                        .filter(match -> match.token().offset() <= offset
                                && offset <= match.token().end())
                        .flatMap(match -> of(match).stream())
                        .reduce((endingHere, startingHere) -> startingHere));
    }

    static List<HelpTopic> in(String example) {
        return TolerantParser.parse(Token.split(example)).stream()
                .flatMap(match -> of(match).stream())
                .toList();
    }

    /** A parameter has no clause of its own, and is explained with its type. */
    private static Optional<HelpTopic> ofDeclaration(EObject declaration) {
        return declaration instanceof Predefined predefined
                ? Optional.of(new PredefinedName(predefined.getName()))
                : Stream.iterate(declaration, Objects::nonNull, EObject::eContainer)
                        .flatMap(element -> Clause.of(element).stream())
                        .findFirst()
                        .map(ClauseWord::of);
    }

    private static Optional<HelpTopic> of(Match match) {
        GrammarPosition position = match.position();
        String word = match.token().text();
        if (position.rule().equals("Unit") || word.equals("%")) {
            return Optional.of(new AnyUnit());
        }
        if (match.token().isA("CELL")) {
            return Optional.of(ClauseWord.of(Clause.TABLE_DECL));
        }
        if (position.element() instanceof CrossReference reference) {
            String kind = reference.getType().getClassifier().getName();
            return kind.equals("Definition") && isPredefined(word)
                    ? Optional.of(new PredefinedName(word))
                    : Clause.ofRule(kind).map(ClauseWord::of);
        }
        Optional<Clause> clause = Clause.ofRule(position.rule());
        if (position.element() instanceof Keyword && match.token().isWord()) {
            Clause body = position.body().flatMap(Clause::ofRule).orElse(null);
            return clause.map(each -> new ClauseWord(each, word, body));
        }
        return clause.filter(any -> position.feature().equals("name")).map(ClauseWord::of);
    }

    private static boolean isPredefined(String word) {
        return PredefinedNames.all().stream().anyMatch(name -> name.getName().equals(word));
    }
}
