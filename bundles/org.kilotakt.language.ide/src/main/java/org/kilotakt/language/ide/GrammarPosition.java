package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Action;
import org.eclipse.xtext.Alternatives;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.EnumLiteralDeclaration;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.PlanStandaloneSetup;

/**
 * A point in the grammar, and what remains after it. Xtext's content assist cannot serve here: nearly every keyword is
 * also a name, so it would offer them all wherever a name may stand.
 *
 * @param repeating whether the element has been passed once and may come again
 * @param owner the clause's assignment that an expression at this point gives its dimension to
 */
record GrammarPosition(
        AbstractElement element,
        boolean repeating,
        @Nullable Assignment owner,
        @Nullable GrammarPosition rest) {
    static final Grammar GRAMMAR =
            PlanStandaloneSetup.injector().getInstance(IGrammarAccess.class).getGrammar();

    /** The rules that stand for a name, in which keywords are only words. */
    static final Set<String> NAME_RULES = Set.of("Word", "Name", "Label", "WindowName");

    private static final Set<String> INSIDE_EXPRESSIONS = Set.of(
            "Expression",
            "Conditional",
            "Goal",
            "GoalSum",
            "GoalTerm",
            "GoalSigned",
            "MeasureDuring",
            "BracketedGoal",
            "Sum",
            "Term",
            "Signed",
            "Primary",
            "Quantity",
            "SlotValues",
            "Reference",
            "Text");

    /** The words that may start a file. */
    static Set<GrammarPosition> atStart() {
        return atStartOf(GRAMMAR.getRules().get(0));
    }

    static Set<GrammarPosition> atStartOf(AbstractRule rule) {
        Set<GrammarPosition> words = new LinkedHashSet<>();
        unfold(new GrammarPosition(rule.getAlternatives(), false, null, null), words);
        return words;
    }

    static Set<GrammarPosition> after(Set<GrammarPosition> before, Token token) {
        Set<GrammarPosition> words = new LinkedHashSet<>();
        before.stream().filter(each -> each.accepts(token)).forEach(each -> unfold(each.rest, words));
        return words;
    }

    /** The words that may follow if any part of what remains is left out, the nearest first. */
    Set<GrammarPosition> later() {
        Set<GrammarPosition> words = new LinkedHashSet<>();
        remainder().forEach(point -> unfold(point, words));
        return words;
    }

    /** The rule whose braces are the nearest around this point. */
    Optional<String> body() {
        return remainder()
                .filter(point -> point.element instanceof Keyword brace
                        && brace.getValue().equals("}"))
                .map(GrammarPosition::rule)
                .filter(rule -> !rule.equals(rule()))
                .findFirst();
    }

    String rule() {
        return GrammarUtil.containingRule(element).getName();
    }

    String feature() {
        Assignment assignment = GrammarUtil.containingAssignment(element);
        return assignment == null ? "" : assignment.getFeature();
    }

    boolean isA(String terminal) {
        return element instanceof RuleCall call && call.getRule().getName().equals(terminal);
    }

    /** This keyword with those that must follow it, such as "buy at". */
    List<Keyword> phrase() {
        List<Keyword> phrase = new ArrayList<>();
        Set<GrammarPosition> next = Set.of(this);
        while (next.size() == 1
                && next.iterator().next().element instanceof Keyword word
                && Character.isLetter(word.getValue().charAt(0))) {
            phrase.add(word);
            GrammarPosition following = next.iterator().next().rest;
            next = new LinkedHashSet<>();
            unfold(following, next);
        }
        return phrase;
    }

    /** Whether this stands for the file of a series or a table. */
    boolean isFile() {
        return owner != null
                && GrammarUtil.containingRule(owner).getName().equals("DataFile")
                && owner.getFeature().equals("file");
    }

    boolean isMoment() {
        return owner != null
                && owner.getTerminal() instanceof RuleCall call
                && call.getRule().getName().equals("Moment");
    }

    boolean takesLabel() {
        return isA("Label")
                || isA("WindowName")
                || element instanceof CrossReference reference
                        && reference.getTerminal() instanceof RuleCall call
                        && Set.of("Label", "WindowName").contains(call.getRule().getName());
    }

    boolean accepts(Token token) {
        if (element instanceof Keyword keyword) {
            return token.is(keyword.getValue());
        }
        if (takesLabel()) {
            return token.isLabel();
        }
        return element instanceof CrossReference || isA("Name")
                ? token.isName()
                : token.isA(((RuleCall) element).getRule().getName());
    }

    private Stream<GrammarPosition> remainder() {
        return Stream.iterate(rest, Objects::nonNull, GrammarPosition::rest);
    }

    private static void unfold(@Nullable GrammarPosition point, Set<GrammarPosition> words) {
        if (point == null) {
            return;
        }
        AbstractElement element = point.element;
        GrammarPosition after = GrammarUtil.isMultipleCardinality(element)
                ? new GrammarPosition(element, true, point.owner, point.rest)
                : point.rest;
        if (element instanceof Group group) {
            for (int i = group.getElements().size() - 1; i >= 0; i--) {
                after = new GrammarPosition(group.getElements().get(i), false, point.owner, after);
            }
            unfold(after, words);
        } else if (element instanceof Alternatives choice) {
            for (AbstractElement option : choice.getElements()) {
                unfold(new GrammarPosition(option, false, point.owner, after), words);
            }
        } else if (element instanceof Assignment assignment) {
            unfold(new GrammarPosition(assignment.getTerminal(), false, point.ownerInside(assignment), after), words);
        } else if (element instanceof EnumLiteralDeclaration literal) {
            unfold(new GrammarPosition(literal.getLiteral(), false, point.owner, after), words);
        } else if (element instanceof Action) {
            unfold(after, words);
        } else if (element instanceof RuleCall call
                && !(call.getRule() instanceof TerminalRule)
                && !NAME_RULES.contains(call.getRule().getName())) {
            unfold(new GrammarPosition(call.getRule().getAlternatives(), false, point.owner, after), words);
        } else {
            words.add(new GrammarPosition(element, false, point.owner, after));
        }
        if (point.repeating || GrammarUtil.isOptionalCardinality(element)) {
            unfold(point.rest, words);
        }
    }

    /** A summand has the dimension of the whole; a factor may have any. */
    private @Nullable Assignment ownerInside(Assignment assignment) {
        if (!INSIDE_EXPRESSIONS.contains(rule())) {
            return assignment;
        }
        return assignment.getFeature().equals("right") && !rule().endsWith("Sum") ? null : owner;
    }
}
