package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.Keyword;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.scoping.PredefinedNames;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.source.Sources;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Measure;

/** The keywords, names, units and templates that may stand at the caret. */
final class Completion {
    private final Caret caret;
    private final Sources others;

    Completion(Path file, String text, int offset, Desk desk) {
        caret = new Caret(text, offset);
        others = new Sources(file, caret.otherDeclarations(), desk.unsaved(), new Diagnostics());
    }

    List<Proposal> proposals() {
        if (caret.inComment()) {
            return List.of();
        }
        TextCompletion texts = new TextCompletion(caret, others.start().source());
        Optional<Integer> quote = caret.openingQuote();
        if (quote.isPresent()) {
            return texts.inside(quote.get());
        }
        Stretch typed = new Stretch(caret.wordStart(), caret.offset() - caret.wordStart());
        List<Proposal> units = units(typed);
        List<Proposal> found = new ArrayList<>(units);
        Set<Expectation> expected = caret.expectedAt(typed.offset());
        boolean insideUnit = units.stream().anyMatch(unit -> unit.edit().offset() < typed.offset());
        if (!insideUnit && !followsDigit(typed.offset())) {
            for (Expectation each : expected) {
                if (each.element() instanceof CrossReference reference) {
                    found.addAll(names(reference, typed));
                } else if (each.isA("STRING") && typed.length() == 0) {
                    found.addAll(texts.quoted(each));
                } else {
                    found.addAll(keywords(each, typed));
                }
            }
        }
        Map<String, Proposal> distinct = new LinkedHashMap<>();
        found.stream()
                .filter(this::continuesTyping)
                .sorted(Comparator.comparing(Proposal::kind))
                .forEach(each -> distinct.putIfAbsent(each.edit().text(), each));
        return List.copyOf(distinct.values());
    }

    private boolean followsDigit(int offset) {
        return offset > 0 && Character.isDigit(caret.text().charAt(offset - 1));
    }

    /** From its start or from that of one of its parts, so that "cost" finds "energy_cost". */
    private boolean continuesTyping(Proposal proposal) {
        String typed = caret.text().substring(proposal.edit().offset(), caret.offset());
        return ("_" + proposal.label().toLowerCase(Locale.ROOT)).contains("_" + typed.toLowerCase(Locale.ROOT));
    }

    private List<Proposal> keywords(Expectation expected, Stretch typed) {
        List<Keyword> phrase = expected.phrase();
        if (phrase.isEmpty()) {
            return List.of();
        }
        String words = phrase.stream().map(Keyword::getValue).collect(Collectors.joining(" "));
        List<Proposal> found = new ArrayList<>(Templates.of(expected.rule(), words, caret.text(), typed));
        found.add(Proposal.of(
                Proposal.Kind.KEYWORD, words, "", Glossary.of(phrase.get(0)).orElse(""), typed));
        return found;
    }

    private List<Proposal> units(Stretch word) {
        int start = word.offset();
        List<Token> words = caret.declaration();
        for (int i = words.size() - 1; i > 0; i--) {
            Token symbol = words.get(i - 1);
            if (words.get(i).is("/") && words.get(i).end() == start && symbol.isA("ID") && symbol.end() == start - 1) {
                start = symbol.offset();
            }
        }
        Stretch typed = new Stretch(start, caret.offset() - start);
        String space = followsDigit(start) ? " " : "";
        return caret.expectedAt(start).stream()
                .filter(each -> each.rule().equals("Unit") && each.isA("ID")
                        || each.rule().equals("Percentage") && each.feature().equals("unit"))
                .flatMap(each -> UnitChoice.of(each.owner(), words, currency()).stream())
                .map(unit -> new Proposal(
                        Proposal.Kind.UNIT,
                        unit,
                        "",
                        "",
                        new Edit(typed.offset(), typed.length(), space + unit),
                        List.of()))
                .toList();
    }

    private String currency() {
        return caret.declaration().stream()
                .map(Token::text)
                .filter(Units::isCurrency)
                .findFirst()
                .orElseGet(() -> new Units(others, new Diagnostics()).currency());
    }

    private List<Proposal> names(CrossReference reference, Stretch typed) {
        EClass kind = (EClass) reference.getType().getClassifier();
        Optional<MachineType> type = caret.after("is")
                .flatMap(name -> others.all(MachineType.class).stream().filter(each -> name.is(each.getName())))
                .findFirst();
        List<EObject> declared = new ArrayList<>(others.all(Declaration.class));
        type.ifPresent(each -> declared.addAll(0, each.eContents()));
        List<Proposal> found = new ArrayList<>();
        if (kind == PlanPackage.Literals.STATE_DECL) {
            caret.after("state")
                    .filter(Token::isName)
                    .forEach(state -> found.add(Proposal.of(Proposal.Kind.NAME, state.text(), "state", "", typed)));
        } else if (kind == PlanPackage.Literals.DEFINITION) {
            ownParameters().forEach(name -> found.add(Proposal.of(Proposal.Kind.NAME, name, "parameter", "", typed)));
            predefined()
                    .forEach(name -> found.add(Proposal.of(
                            Proposal.Kind.PREDEFINED, name, "predefined", Glossary.ofPredefined(name), typed)));
        }
        declared.stream()
                .filter(kind::isInstance)
                .forEach(each -> found.add(Proposal.of(
                        Proposal.Kind.NAME, Place.nameOf(each).text(), Summary.kindOf(each), Summary.of(each), typed)));
        return found;
    }

    private Stream<String> ownParameters() {
        return caret.declaration().get(0).is("type")
                ? caret.declaration().stream()
                        .skip(2)
                        .takeWhile(word -> !word.is("{"))
                        .filter(Token::isName)
                        .map(Token::text)
                : Stream.empty();
    }

    /** Only where they have a meaning. */
    private Stream<String> predefined() {
        return switch (caret.declaration().get(0).text()) {
            case "objective", "require", "let" ->
                Arrays.stream(Measure.values()).map(Measure::key);
            case "machine", "type" -> Stream.of(PredefinedNames.RATE, PredefinedNames.SPEED);
            default -> Stream.empty();
        };
    }
}
