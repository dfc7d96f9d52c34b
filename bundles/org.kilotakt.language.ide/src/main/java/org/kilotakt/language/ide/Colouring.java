package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight.Role;
import org.kilotakt.language.parser.antlr.internal.InternalPlanLexer;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Series;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.syntax.SourceText;

/**
 * Syntax colours. Nearly every keyword is also a valid name, so the syntax tree decides. A broken declaration has no
 * tree; there the look of each word decides, so that a line keeps its colours while it is being typed.
 */
final class Colouring {
    private Colouring() {}

    /** In the order of the text, without overlaps. */
    static List<Highlight> of(Document document) {
        Map<Integer, ILeafNode> parsed = new HashMap<>();
        for (ILeafNode leaf : NodeModelUtils.getNode(document).getRootNode().getLeafNodes()) {
            if (!leaf.isHidden()) {
                parsed.put(leaf.getTotalOffset(), leaf);
            }
        }
        List<Highlight> highlights = new ArrayList<>();
        InternalPlanLexer lexer = new InternalPlanLexer(
                new ANTLRStringStream(SourceText.of(document).text()));
        for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
            int offset = ((CommonToken) token).getStartIndex();
            ILeafNode leaf = parsed.get(offset);
            Role role = leaf == null ? byLook(token) : byGrammar(leaf, token);
            if (role != null) {
                highlights.add(new Highlight(role, offset, token.getText().length()));
            }
        }
        return List.copyOf(highlights);
    }

    private static @Nullable Role byGrammar(ILeafNode leaf, Token token) {
        if (token.getType() == InternalPlanLexer.RULE_CELL) {
            return byLook(token);
        }
        INode name = leaf.getParent();
        while (name.getGrammarElement() instanceof RuleCall inner
                && GrammarPosition.NAME_RULES.contains(
                        GrammarUtil.containingRule(inner).getName())) {
            name = name.getParent();
        }
        EObject role = name.getGrammarElement();
        if (role instanceof CrossReference) {
            return leaf.getSemanticElement() instanceof Reference use ? ofValue(use.getTarget()) : null;
        }
        if (role instanceof RuleCall call) {
            Assignment assignment = GrammarUtil.containingAssignment(call);
            return switch (assignment == null ? "" : assignment.getFeature()) {
                case "name" -> Role.DECLARATION;
                case "unit" -> Role.UNIT;
                default -> byLook(token);
            };
        }
        return byLook(token);
    }

    private static @Nullable Role ofValue(Definition value) {
        if (value instanceof Predefined) {
            return Role.PREDEFINED;
        }
        return value instanceof Series || value instanceof Uncertain ? Role.SERIES : null;
    }

    private static @Nullable Role byLook(Token token) {
        return switch (token.getType()) {
            case InternalPlanLexer.RULE_ML_COMMENT, InternalPlanLexer.RULE_SL_COMMENT -> Role.COMMENT;
            case InternalPlanLexer.RULE_STRING -> Role.TEXT;
            case InternalPlanLexer.RULE_CELL -> Role.SERIES;
            case InternalPlanLexer.RULE_DIGITS, InternalPlanLexer.RULE_DECIMAL -> Role.NUMBER;
            case InternalPlanLexer.RULE_ID, InternalPlanLexer.RULE_ANY_OTHER, Token.INVALID_TOKEN_TYPE -> null;
            default -> ofLiteral(token.getText());
        };
    }

    private static @Nullable Role ofLiteral(String literal) {
        if (literal.equals("%")) {
            return Role.UNIT;
        }
        return Character.isLetter(literal.charAt(0)) ? Role.KEYWORD : null;
    }
}
