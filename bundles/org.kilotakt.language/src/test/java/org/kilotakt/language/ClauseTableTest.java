package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.xtext.AbstractRule;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.Grammar;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.RuleCall;
import org.eclipse.xtext.TerminalRule;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.syntax.Sources;

/** The table of clauses against the grammar, and the files that follow from it. With -Dupdate, it writes those. */
class ClauseTableTest {
    private static final Path ROOT = Path.of(System.getProperty("kilotakt.root"));
    private static final Grammar GRAMMAR =
            PlanStandaloneSetup.injector().getInstance(IGrammarAccess.class).getGrammar();

    @Test
    void eachRuleWithAKeywordHasARow() {
        assertThat(GRAMMAR.getRules().stream()
                        .filter(rule -> !Set.of("Name", "Word").contains(rule.getName())
                                && keywordsOf(rule).findAny().isPresent())
                        .map(AbstractRule::getName)
                        .filter(rule -> Clause.ofRule(rule).isEmpty()))
                .as("rules without a row in Clause")
                .isEmpty();
    }

    @Test
    void eachRowHasARuleThatIsUsed() {
        Set<Clause> used = EcoreUtil2.getAllContentsOfType(GRAMMAR, RuleCall.class).stream()
                .flatMap(call -> Clause.ofRule(call.getRule().getName()).stream())
                .collect(Collectors.toSet());

        assertThat(Stream.of(Clause.values()).filter(clause -> !used.contains(clause)))
                .as("rows whose rule Plan.xtext lacks, or never calls")
                .isEmpty();
    }

    @Test
    void eachValueHasAKind() {
        assertThat(GRAMMAR.getRules().stream()
                        .flatMap(rule ->
                                Clause.ofRule(rule.getName()).filter(clause -> clause != Clause.CONDITIONAL).stream()
                                        .flatMap(clause -> GrammarUtil.containedAssignments(rule).stream()
                                                .filter(each -> each.getTerminal() instanceof RuleCall call
                                                        && Set.of("Expression", "Primary")
                                                                .contains(call.getRule()
                                                                        .getName()))
                                                .filter(each -> clause.operand(each.getFeature())
                                                        .isEmpty())
                                                .map(each -> clause + " " + each.getFeature()))))
                .as("values that their row does not describe")
                .isEmpty();
    }

    @Test
    void theFormsShowEveryKeywordAndNoOtherWord() {
        assertThat(keywords())
                .containsExactlyInAnyOrderElementsOf(GRAMMAR.getRules().stream()
                        .flatMap(ClauseTableTest::keywordsOf)
                        .collect(Collectors.toSet()));
    }

    @Test
    void theManualShowsEachValueClause() throws IOException {
        StringBuilder manual = new StringBuilder();
        try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
            for (Path page : pages.filter(each -> each.toString().endsWith(".md")
                            && !each.endsWith("index.md")
                            && !each.endsWith("design.md"))
                    .toList()) {
                manual.append(Files.readString(page));
            }
        }

        assertThat(GRAMMAR.getRules().stream()
                        .filter(rule -> rule.getType().getClassifier().getName().equals("ValueClause"))
                        .map(rule -> GrammarUtil.containedAbstractElements(rule).stream()
                                .takeWhile(element -> !(element instanceof Assignment))
                                .filter(Keyword.class::isInstance)
                                .map(word -> ((Keyword) word).getValue())
                                .collect(Collectors.joining(" ")))
                        .filter(words -> words.isEmpty() || manual.indexOf(words) < 0))
                .as("clauses that no page of the manual explains")
                .isEmpty();
    }

    @Test
    void theIndexOfTheManualFollowsTheTable() throws IOException {
        String rows = Stream.of(Clause.values())
                .flatMap(clause -> clause.details(Clause.Help.class).stream().map(help -> rowOf(clause, help)))
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .collect(Collectors.joining());

        holds("docs/index.md", text -> text.substring(0, text.indexOf("|---|---|---|\n") + 14) + rows);
    }

    @Test
    void soDoesTheTextMateGrammar() throws IOException {
        String declaring = forms().map(Pattern.compile("^([a-z]+) NAME( [={\\[]| from|\\()")::matcher)
                .filter(Matcher::find)
                .map(form -> form.group(1))
                .distinct()
                .sorted()
                .collect(Collectors.joining("|"));

        holds(
                "releng/editors/vscode/kilotakt.tmLanguage.json",
                text -> text.replaceFirst("\\(Fri\\|[\\w|]+\\)", "(" + String.join("|", keywords()) + ")")
                        .replaceFirst("(?<=s\\*)\\([a-z|]+\\)", "(" + declaring + ")"));
    }

    @Test
    void xtextsValidatorReportsTheChecks() {
        Sources sources = new PlanDocument(Path.of("a.plan"), "load hall { power 1 kW  power 2 kW }").sources();

        List<Issue> issues = sources.service(IResourceValidator.class)
                .validate(sources.document().eResource(), CheckMode.ALL, CancelIndicator.NullImpl);

        assertThat(issues).singleElement().returns("repeated", Issue::getCode).returns(24, Issue::getOffset);
    }

    private static String rowOf(Clause clause, Clause.Help help) {
        List<String> rules = new ArrayList<>();
        if (help.keywords().isEmpty()) {
            rules.addAll(clause.isOnce() ? List.of("Once.") : List.of());
            List<Clause.Operand> operands = clause.details(Clause.Operand.class);
            if (operands.size() == 1 && operands.get(0).range() != Range.ANY) {
                rules.add((operands.get(0).features().size() == 1 ? "The value " : "Each value ")
                        + operands.get(0).range().demand() + ".");
            }
        }
        return "| `" + help.form().replace("|", "\\|") + "` | " + help.meaning().replace("<", "\\<") + " | "
                + String.join(" ", rules) + " |\n";
    }

    private static void holds(String path, UnaryOperator<String> update) throws IOException {
        Path file = ROOT.resolve(path);
        String wanted = update.apply(Files.readString(file));
        if (System.getProperty("update") != null) {
            Files.writeString(file, wanted);
        }
        assertThat(file)
                .as("%s is behind the table of clauses; run this test with -Dupdate", path)
                .hasContent(wanted);
    }

    private static Stream<String> forms() {
        return Stream.of(Clause.values())
                .flatMap(clause -> clause.details(Clause.Help.class).stream())
                .map(Clause.Help::form);
    }

    /** A form has them in small letters, but for the weekdays. */
    private static Set<String> keywords() {
        return forms().flatMap(form -> Stream.of(form.split("\\W+")))
                .filter(word -> word.matches("[A-Z]?[a-z]+"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<String> keywordsOf(AbstractRule rule) {
        return rule instanceof TerminalRule
                ? Stream.empty()
                : GrammarUtil.containedKeywords(rule).stream()
                        .map(Keyword::getValue)
                        .filter(word -> word.matches("[A-Za-z]+"));
    }
}
