package org.kilotakt.language.ide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.SourceText;

/**
 * Lays a plan out. It changes only the space between words, and keeps the author's line breaks: whether a body reads
 * better on one line or on many is their choice.
 */
public final class Formatting {
    private static final Set<String> UNBROKEN = Set.of("Unit", "Date", "Time", "SignedNumber");
    private static final Set<String> CLAUSE_LISTS =
            Set.of("declarations", "properties", "members", "changes", "cases", "axes", "templates");

    private final String text;
    private final String lineEnd;
    private final List<ILeafNode> words = new ArrayList<>();
    private final Map<Integer, EObject> clauseStarts = new HashMap<>();
    private final Set<Integer> longBodyBraces = new HashSet<>();

    private Formatting(Document document) {
        text = SourceText.of(document).text();
        lineEnd = Lines.separator(text);
        Deque<Integer> open = new ArrayDeque<>();
        for (ILeafNode leaf : NodeModelUtils.getNode(document).getRootNode().getLeafNodes()) {
            if (!leaf.isHidden() && leaf.getLength() > 0 || isComment(leaf)) {
                words.add(leaf);
            }
            if (is(leaf, "{")) {
                open.push(leaf.getTotalOffset());
            } else if (is(leaf, "}")) {
                int start = open.pop();
                if (Lines.end(text, start) < leaf.getTotalOffset()) {
                    longBodyBraces.addAll(List.of(start, leaf.getTotalOffset()));
                }
            }
        }
        document.eAllContents().forEachRemaining(element -> {
            if (!RowCopy.marks(element)
                    && CLAUSE_LISTS.contains(element.eContainingFeature().getName())) {
                clauseStarts.put(Place.of(element).offset(), element);
            }
        });
    }

    /** Empty if the file itself has a syntax error. */
    public static Optional<List<Edit>> of(PlanDocument plan) {
        String file = plan.sources().start().source().name();
        return plan.syntaxErrors().stream()
                        .anyMatch(error -> error.location().file().equals(file))
                ? Optional.empty()
                : Optional.of(new Formatting(plan.sources().document()).edits());
    }

    private List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        int depth = 0;
        int done = 0;
        for (int i = 0; i < words.size(); i++) {
            ILeafNode word = words.get(i);
            depth -= is(word, "}") ? 1 : 0;
            String old = text.substring(done, word.getTotalOffset());
            replace(done, old, i == 0 ? "" : gapBefore(i, old, depth), edits);
            depth += is(word, "{") ? 1 : 0;
            done = word.getTotalOffset() + word.getText().stripTrailing().length();
        }
        replace(done, text.substring(done), words.isEmpty() ? "" : lineEnd, edits);
        return edits;
    }

    private static void replace(int offset, String old, String gap, List<Edit> edits) {
        if (!gap.equals(old)) {
            edits.add(new Edit(offset, old.length(), gap));
        }
    }

    private String gapBefore(int index, String old, int depth) {
        ILeafNode before = words.get(index - 1);
        ILeafNode word = words.get(index);
        int breaks = Math.min(Lines.breaksIn(old), is(before, "{") || is(word, "}") ? 1 : 2);
        boolean needsLine = !isComment(word) && is(before, "{") && longBodyBraces.contains(before.getTotalOffset())
                || is(word, "}") && longBodyBraces.contains(word.getTotalOffset())
                || !isComment(before)
                        && clauseStarts.get(word.getTotalOffset()) instanceof Declaration declaration
                        && declaration.eContainer() instanceof Document;
        if (breaks > 0 || needsLine) {
            return lineEnd.repeat(Math.max(1, breaks)) + Indentation.STEP.repeat(continues(index) ? depth + 1 : depth);
        }
        if (word.getText().startsWith("//")) {
            // Comments at the ends of lines are often lined up.
            return old.matches(" +") ? old : " ";
        }
        if (isComment(before) || isComment(word) || is(before, "{")) {
            return " ";
        }
        return clauseStarts.containsKey(word.getTotalOffset()) ? "  " : touch(before, word) ? "" : " ";
    }

    /** Whether a line that starts here goes on with a clause. A comment goes with the word after it. */
    private boolean continues(int index) {
        int next = index;
        while (next < words.size() && isComment(words.get(next))) {
            next++;
        }
        if (next == words.size()) {
            return false;
        }
        ILeafNode word = words.get(next);
        boolean wage = is(word, "wage")
                && GrammarUtil.containingRule(word.getGrammarElement())
                        .getName()
                        .equals("Labour");
        return !(clauseStarts.containsKey(word.getTotalOffset())
                || wage
                || word.getText().matches("[{})\\]]"));
    }

    private static boolean touch(ILeafNode before, ILeafNode word) {
        boolean oneWord = UNBROKEN.contains(ruleOf(word)) && ruleOf(before).equals(ruleOf(word));
        boolean sign = is(before, "-") && ruleOf(before).equals("Signed");
        boolean parameters =
                is(word, "(") && !Set.of("Primary", "BracketedGoal").contains(ruleOf(word));
        return oneWord
                || sign
                || parameters
                || before.getText().matches("[(\\[]")
                || word.getText().matches("[,)\\]]");
    }

    private static String ruleOf(ILeafNode word) {
        return GrammarUtil.containingRule(word.getGrammarElement()).getName();
    }

    private static boolean is(ILeafNode word, String sign) {
        return word.getText().equals(sign);
    }

    private static boolean isComment(ILeafNode word) {
        return word.isHidden() && word.getText().startsWith("/");
    }
}
