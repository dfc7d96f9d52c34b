package org.kilotakt.language.syntax;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Group;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.IParser;
import org.jspecify.annotations.Nullable;

/** Finds out what may follow a text by asking the parser, so that messages stay true as the grammar grows. */
final class ExpectedTokens {
    /** In characters parsed: about two seconds' worth. Beyond it, errors are reported with less detail. */
    private static final long MOST_WORK = 3_000_000;

    private static final Pattern LONG_LIST = Pattern.compile("\\[[-\\d.\\s,]*,");

    private long work;
    private final IParser parser;
    private final Grammar grammar;
    private final Set<String> keywords;
    /** The same for every text, and a parse for each keyword to find out. */
    private static volatile @Nullable List<String> declarationStarts;

    ExpectedTokens(Sources sources) {
        parser = sources.service(IParser.class);
        grammar = sources.service(IGrammarAccess.class).getGrammar();
        keywords = new TreeSet<>(GrammarUtil.getAllKeywords(grammar));
    }

    boolean isSpent() {
        return work > MOST_WORK;
    }

    boolean parses(String text) {
        return !parse(text).hasSyntaxErrors();
    }

    /** Where the first error of a broken text is; the text's length if it only ends too early. */
    int firstError(String text) {
        // An error at the end is pinned on the last token, so a stray character stands in for the end.
        int offset =
                parse(text + "\n\u0001").getSyntaxErrors().iterator().next().getOffset();
        return Math.min(offset, text.length());
    }

    /** In a planner's words; keywords are quoted. */
    List<String> after(String declaration) {
        String text = LONG_LIST.matcher(declaration).replaceAll("[0,");
        if ((long) text.length() * keywords.size() > MOST_WORK) {
            return List.of();
        }
        List<String> expected = new ArrayList<>();
        List<String> words = new ArrayList<>(
                keywords.stream().filter(word -> accepts(text, word)).toList());
        boolean name = words.size() > keywords.size() / 2;
        if (name) {
            words.removeIf(word -> Character.isLetter(word.charAt(0)));
        }
        if (accepts(text, "(1")) {
            expected.add("a value");
            words.removeAll(List.of("(", "[", "-"));
        } else if (accepts(text, "2025-01-01")) {
            expected.add("a date such as 2025-03-17");
        } else if (name) {
            expected.add("a name");
        } else if (accepts(text, "06:00")) {
            expected.add("a time such as 06:00");
        } else if (accepts(text, "1")) {
            expected.add("a number");
        } else if (accepts(text, "kW") && !accepts(text, "+")) {
            expected.add("a unit");
            words.remove("%");
        }
        if (accepts(text, "\"\"") && !(name && accepts(text, "<a>"))) {
            expected.add("a text in double quotes");
        }
        if (words.contains("*")) {
            words.removeAll(List.of("+", "-", "*", "/", "^", "%"));
        }
        if (!name) {
            phrases()
                    .filter(phrase -> !words.contains(phrase.split(" ", 2)[0]) && accepts(text, phrase))
                    .forEach(words::add);
        }
        words.forEach(word -> expected.add("'" + word + "'"));
        return expected;
    }

    List<String> declarationStarts() {
        if (declarationStarts == null) {
            declarationStarts =
                    keywords.stream().filter(word -> accepts("", word)).toList();
        }
        return declarationStarts;
    }

    private boolean accepts(String text, String next) {
        String probe = text + " " + next + "\n\u0001";
        return parse(probe).getSyntaxErrors().iterator().next().getOffset() == probe.length() - 1;
    }

    private IParseResult parse(String text) {
        work += text.length();
        return parser.parse(new StringReader(text));
    }

    /** The parser takes a word such as "peak" only together with the one after it. */
    private Stream<String> phrases() {
        return EcoreUtil2.getAllContentsOfType(grammar, Group.class).stream()
                .map(group -> group.getElements().stream()
                        .takeWhile(Keyword.class::isInstance)
                        .limit(2)
                        .map(word -> ((Keyword) word).getValue())
                        .toList())
                .filter(words -> words.size() == 2)
                .map(words -> String.join(" ", words))
                .distinct();
    }
}
