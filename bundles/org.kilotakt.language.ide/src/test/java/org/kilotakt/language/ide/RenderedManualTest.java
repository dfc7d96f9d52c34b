package org.kilotakt.language.ide;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.xtext.GrammarUtil;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.ide.HelpTopic.AnyUnit;
import org.kilotakt.language.ide.HelpTopic.ClauseWord;
import org.kilotakt.language.ide.HelpTopic.PredefinedName;
import org.kilotakt.language.scoping.PredefinedNames;

class RenderedManualTest {
    private static final Path ROOT = Path.of(System.getProperty("kilotakt.root"));
    private static final Pattern LINK = Pattern.compile(" (?:href|src)=\"([^\"]*)\"");

    private static Manual manual;

    @TempDir
    Path folder;

    @BeforeAll
    static void render() throws IOException {
        manual = new Manual(ROOT);
    }

    @Test
    void everyPageIsInTheContents() throws IOException {
        String front = html(manual, manual.frontPage());

        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            assertThat(front.substring(front.indexOf("<nav")))
                    .contains(files.map(file -> file.getFileName().toString())
                            .filter(name -> name.endsWith(".md"))
                            .map(name -> "docs/" + name.replace(".md", ".html"))
                            .toList());
        }
    }

    @Test
    void everyLinkAndImageResolves() {
        assertLinksResolve(manual);
    }

    @Test
    void everyKeywordMeasureAndUnitLeadsToAnAnchor() {
        Stream<HelpTopic> keywords = GrammarPosition.GRAMMAR.getRules().stream()
                .flatMap(rule -> Clause.ofRule(rule.getName()).stream()
                        .flatMap(clause -> GrammarUtil.containedKeywords(rule).stream()
                                .filter(word -> word.getValue().matches("[A-Za-z]+"))
                                .map(word -> new ClauseWord(clause, word.getValue(), null))));
        Stream<HelpTopic> names = PredefinedNames.all().stream().map(name -> new PredefinedName(name.getName()));

        assertThat(Stream.concat(Stream.concat(keywords, names), Stream.of(new AnyUnit())))
                .hasSizeGreaterThan(Clause.values().length)
                .allSatisfy(topic -> {
                    String address = manual.addressOf(topic);
                    assertThat(address).as("%s", topic).contains("#");
                    assertResolves(manual, URI.create(address));
                });
    }

    @Test
    void aWordLeadsToTheSectionThatExplainsItInItsBodyOrElseToTheIndex() throws IOException {
        Manual small = manualOf(Map.of("docs/README.md", """
                # Manual
                ## First steps
                ```
                battery b { power 1 kW  depth 90 % }
                machine m { state s { power 1 kW } }
                ```
                ## Batteries
                ```
                battery b { power 1 kW  depth 90 % }
                ```
                `power` limits both directions, and `depth` is what is usable.
                ## States
                ```
                machine m { state s { power 1 kW } }
                ```
                `power` is what a state draws.
                """));

        assertThat(Stream.of(
                                "battery x { |power",
                                "battery x { |depth",
                                "machine x { state y { |power",
                                "product x { |leaks")
                        .map(Typed::of)
                        .map(typed -> small.addressOf(
                                typed.analysis().helpTopic(typed.cursor()).orElseThrow())))
                .containsExactly(
                        "docs/README.html#batteries",
                        "docs/README.html#batteries",
                        "docs/README.html#states",
                        "docs/index.html#row-leaks-share-per-time");
    }

    @Test
    void linksThatLeaveTheManualLeadToPages() throws IOException {
        Manual small = manualOf(Map.of(
                "docs/README.md", "[plans](../my%20plans/) [news](../NEWS.md#in-02) [web](https://example.org/a.md)",
                "NEWS.md", "## In 0.2",
                "my plans/crude oil.plan", "product oil"));

        assertLinksResolve(small);
        assertThat(html(small, "my plans/crude oil.plan.html")).contains("product oil");
        assertThat(html(small, small.frontPage())).contains("href=\"https://example.org/a.md\"");
    }

    @Test
    void textStaysText() throws IOException {
        Manual small = manualOf(Map.of(
                "docs/README.md", "# R&D \\<Item>\n## `<Item>`\n<Item> & `a <= b` [plan](a.plan)",
                "docs/a.plan", "product <Item> // ``` *a* &amp;"));

        assertThat(html(small, small.frontPage()))
                .contains("&lt;Item&gt; &amp; <code>a &lt;= b</code>", "<title>R&amp;D &lt;Item&gt;")
                .doesNotContain("<Item>", "R&D");
        assertThat(html(small, "docs/a.plan.html")).contains("product &lt;Item&gt; // ``` *a* &amp;amp;");
    }

    private Manual manualOf(Map<String, String> texts) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("docs")).resolve("index.md"),
                "| Form |\n|---|\n| `leaks SHARE PER TIME` |");
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = folder.resolve(text.getKey());
            Files.createDirectories(file.getParent());
            Files.writeString(file, text.getValue());
        }
        return new Manual(folder);
    }

    private static void assertLinksResolve(Manual rendered) {
        List<URI> links = rendered.files().keySet().stream()
                .filter(file -> file.endsWith(".html"))
                .flatMap(page -> LINK.matcher(html(rendered, page))
                        .results()
                        .map(link -> URI.create(ManualLinks.encoded(page)).resolve(link.group(1))))
                .filter(link -> !link.isAbsolute())
                .distinct()
                .toList();

        assertThat(links).isNotEmpty().allSatisfy(link -> assertResolves(rendered, link));
    }

    private static void assertResolves(Manual rendered, URI link) {
        assertThat(rendered.files().keySet()).contains(link.getPath());
        if (link.getFragment() != null) {
            assertThat(html(rendered, link.getPath()).contains(" id=\"" + link.getFragment() + "\""))
                    .as("%s has its anchor", link)
                    .isTrue();
        }
    }

    private static String html(Manual rendered, String file) {
        return new String(rendered.files().get(file), UTF_8);
    }
}
