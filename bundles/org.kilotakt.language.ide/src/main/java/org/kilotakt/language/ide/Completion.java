package org.kilotakt.language.ide;

import java.nio.file.Path;
import java.util.ArrayList;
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
import org.kilotakt.language.PlanStandaloneSetup;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.Text;
import org.kilotakt.language.scoping.PredefinedNames;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.tables.TableExpansion;
import org.kilotakt.language.tables.TableQueries;
import org.kilotakt.language.values.Lets;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Measure;

/** The keywords, names, units and templates that may stand at the caret. */
final class Completion {
    private final Caret caret;
    private final Sources others;

    Completion(Path file, String text, int offset, OpenDocuments documents) {
        caret = new Caret(text, offset);
        Diagnostics ignored = new Diagnostics();
        others = new Sources(
                file, caret.otherDeclarations(), documents.unsaved(), ignored, PlanStandaloneSetup.injector());
        TableExpansion tables = new TableExpansion(others, ignored);
        tables.read(new TableQueries(others, new Lets(List.of()), ignored).all());
    }

    List<Proposal> proposals() {
        if (caret.inComment()) {
            return List.of();
        }
        TextCompletion texts = new TextCompletion(caret, others);
        Optional<Integer> bracket = caret.openingBracket();
        if (bracket.isPresent()) {
            return texts.insideCell(bracket.get());
        }
        Optional<Integer> quote = caret.openingQuote();
        if (quote.isPresent()) {
            return texts.inside(
                    quote.get(),
                    kind -> others.all(Removable.class).stream()
                            .filter(kind::isInstance)
                            .map(Labels::of));
        }
        TextRange typed = new TextRange(caret.wordStart(), caret.offset() - caret.wordStart());
        List<Proposal> units = units(typed);
        List<Proposal> found = new ArrayList<>(units);
        Set<GrammarPosition> expected = caret.expectedAt(typed.offset());
        boolean insideUnit = units.stream().anyMatch(unit -> unit.edit().offset() < typed.offset());
        if (!insideUnit && !followsDigit(typed.offset())) {
            for (GrammarPosition each : expected) {
                if (caret.isInTable() && (each.isA("CELL") || each.takesLabel())) {
                    found.addAll(texts.cells(typed));
                }
                if (each.element() instanceof CrossReference reference) {
                    found.addAll(names(reference, each, typed));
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
        return ("_" + proposal.label().toLowerCase(Locale.ROOT).replaceAll("[\"<]", "_"))
                .contains("_" + typed.toLowerCase(Locale.ROOT));
    }

    private List<Proposal> keywords(GrammarPosition expected, TextRange typed) {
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

    private List<Proposal> units(TextRange word) {
        int start = word.offset();
        List<Token> words = caret.declaration();
        for (int i = words.size() - 1; i > 0; i--) {
            Token symbol = words.get(i - 1);
            if (words.get(i).is("/") && words.get(i).end() == start && symbol.isA("ID") && symbol.end() == start - 1) {
                start = symbol.offset();
            }
        }
        TextRange typed = new TextRange(start, caret.offset() - start);
        String space = followsDigit(start) ? " " : "";
        return caret.expectedAt(start).stream()
                .filter(each -> each.rule().equals("Unit") && each.isA("ID")
                        || each.rule().equals("Percentage") && each.feature().equals("unit"))
                .flatMap(each -> UnitChoice.of(each.owner(), caret.subject(), words, currency()).stream())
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

    private List<Proposal> names(CrossReference reference, GrammarPosition expected, TextRange typed) {
        EClass kind = (EClass) reference.getType().getClassifier();
        Optional<MachineType> type = caret.after("is")
                .flatMap(name -> others.all(MachineType.class).stream().filter(each -> name.is(each.getName())))
                .findFirst();
        List<EObject> declared = new ArrayList<>(others.all(Declaration.class));
        type.ifPresent(each -> declared.addAll(0, each.eContents()));
        List<Proposal> found = new ArrayList<>();
        if (kind == PlanPackage.eINSTANCE.getStateDecl()) {
            caret.after("state")
                    .filter(Token::isName)
                    .forEach(state -> found.add(Proposal.of(Proposal.Kind.NAME, state.text(), "state", "", typed)));
        } else if (kind == PlanPackage.eINSTANCE.getDefinition() && !expected.isFile() && !expected.isMoment()) {
            ownParameters().forEach(name -> found.add(Proposal.of(Proposal.Kind.NAME, name, "parameter", "", typed)));
            predefined()
                    .forEach(name -> found.add(Proposal.of(
                            Proposal.Kind.PREDEFINED, name, "predefined", PredefinedNames.meaningOf(name), typed)));
        }
        declared.stream()
                .filter(kind::isInstance)
                .filter(each -> fitsUse(each, reference, expected))
                .forEach(each -> found.add(Proposal.of(
                        Proposal.Kind.NAME,
                        Labels.written(Labels.of(each)),
                        DeclarationSummary.kindOf(each),
                        DeclarationSummary.of(each),
                        typed)));
        return found;
    }

    /** Dates, files and quantities are all named by {@code let}, and none serves as another. */
    private static boolean fitsUse(EObject declaration, CrossReference reference, GrammarPosition expected) {
        if (reference.getType().getClassifier() != PlanPackage.eINSTANCE.getDefinition()) {
            return true;
        }
        Expression origin = declaration instanceof Let let ? new Lets(List.of()).origin(let.getValue()) : null;
        return expected.isFile() == origin instanceof Text && expected.isMoment() == origin instanceof DateTime;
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
        return switch (caret.subject()) {
            case "objective", "require", "let" -> Measure.inPlans().map(Measure::key);
            case "tariff" ->
                caret.declaration().stream().anyMatch(word -> word.is("discount"))
                        ? Stream.of(Measure.BOUGHT, Measure.SOLD, Measure.ENERGY, Measure.PEAK_POWER)
                                .map(Measure::key)
                        : Stream.empty();
            case "machine", "type" -> Stream.of(PredefinedNames.RATE, PredefinedNames.SPEED);
            default -> Stream.empty();
        };
    }
}
