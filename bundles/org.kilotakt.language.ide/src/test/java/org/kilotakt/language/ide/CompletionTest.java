package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CompletionTest {
    @Test
    void aBodyOffersItsOwnClausesAsWholePhrases() {
        assertThat(labels("tariff t {\n  |\n}"))
                .containsExactly(
                        "buy at",
                        "sell at",
                        "emits",
                        "carbon price",
                        "peak charge",
                        "peak fee",
                        "meter averages over",
                        "limit",
                        "track",
                        "block",
                        "charge",
                        "discount",
                        "export limit");
        assertThat(labels("product a\nma|")).containsExactly("machine", "machine …");
        assertThat(labels("product a { demand | }")).containsExactly("exactly", "about", "at least");
    }

    @Test
    void onlyNamesOfTheRightKindAreOffered() {
        String plan = "product bolt\nlet order = 1\nwindow day = Mon\nmachine saw\n";

        assertThat(labels(plan + "machine m { makes | }")).containsExactly("bolt");
        assertThat(labels(plan + "let x = if |")).containsExactly("day");
        assertThat(labels(plan + "variant v { without |")).containsExactly("bolt", "saw");
        assertThat(labels(plan + "tariff t { buy at |")).containsExactly("order", "if");
        assertThat(labels(plan + "machine |")).isEmpty();
    }

    @Test
    void statesAndParametersComeFromTheUnfinishedMachineAndItsType() {
        String type = "type Press(rated) { state off }\n";

        assertThat(labels(type + "machine m is Press {\n  transition off -> |\n  state hot\n}"))
                .containsExactly("hot", "off");
        assertThat(labels(type + "machine m is Press(|")).containsExactly("rated");
        assertThat(labels("type Press(rated) { state on { power ra|")).containsExactly("rated", "rate");
    }

    @Test
    void aMeasureIsFoundByAnyOfItsParts() {
        assertThat(labels("objective o = minimize tard|")).containsExactly("weighted_tardiness");
    }

    @Test
    void aBrokenLineAboveDoesNotMatter() {
        assertThat(labels("tariff t {\n  by at 3\n  se|\n}")).containsExactly("sell at");
    }

    @Test
    void unitsHaveTheDimensionOfTheirPlaceAndThePlansCurrency() {
        assertThat(units("load hall { power 3 | }")).containsExactly("kW", "MW", "W");
        assertThat(units("let a = 1 USD\ntariff t { buy at spot + 3 | }"))
                .containsExactly("USD/kWh", "ct/kWh", "USD/MWh");
        assertThat(units("require emissions <= 3 |")).containsExactly("kg", "t", "g");
        assertThat(units("product a { tools 3 | }")).isEmpty();
        assertThat(units("load hall { power rate * 3 | }")).contains("kWh/t");
    }

    @Test
    void aUnitIsCompletedAsAWhole() {
        assertThat(accepted(Typed.of("tariff t { buy at 3 EUR/M| }"))).isEqualTo("tariff t { buy at 3 EUR/MWh }");
        assertThat(accepted(Typed.of("load l { power 3| }"))).isEqualTo("load l { power 3 kW }");
    }

    @ParameterizedTest
    @MethodSource("org.kilotakt.language.ide.Typed#examples")
    void eachUnitInAnExampleIsOfferedWhereItStands(Path file) throws IOException {
        String text = Files.readString(file);
        Matcher quantity = Pattern.compile(
                        "(?m)^(?!//).*?\\d (k?W|kWh|h|%|pcs|t|kg|(?:EUR|USD|ct|g|pcs)/\\w+)(?=[ ,)\\n])(?! [*/]|\\) /)")
                .matcher(text);
        while (quantity.find()) {
            assertThat(new Typed(file, text, quantity.start(1)).proposals())
                    .as(quantity.group())
                    .extracting(Proposal::label)
                    .contains(quantity.group(1));
        }
    }

    @Test
    void filesHeadersAndCellsComeFromTheDisk(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("data")).resolve("spot.csv"),
                "time;area;Price, EUR\n2025-03-17 00:00;DE;1\n");
        Files.writeString(folder.resolve("site.plan"), "product bolt");
        Files.writeString(folder.resolve("week.plan"), "");
        String series = "series s from \"data/spot.csv\" column ";

        assertThat(labels(Typed.in(folder, "import \"|\""))).containsExactly("site.plan", "data/");
        assertThat(labels(Typed.in(folder, "import \"site.plan\"\nmachine m { makes | }")))
                .containsExactly("bolt");
        assertThat(accepted(Typed.in(folder, "series s from \"data/|\nlet a = 1")))
                .isEqualTo("series s from \"data/spot.csv\"\nlet a = 1");
        assertThat(accepted(Typed.in(folder, series + "\"pr|ize\" in kW"))).isEqualTo(series + "\"Price, EUR\" in kW");
        assertThat(labels(Typed.in(folder, series + "|"))).containsExactly("area", "Price, EUR");
        assertThat(labels(Typed.in(folder, series + "\"x\" where \"area\" = \"|\"")))
                .containsExactly("DE");
        assertThat(labels(Typed.in(folder, series + "\"x\" in kW zone \"berl|\"")))
                .containsExactly("Europe/Berlin");
    }

    @Test
    void nothingIsOfferedInAComment() {
        assertThat(labels("// ma|")).isEmpty();
        assertThat(labels("/* ma| */")).isEmpty();
    }

    @Test
    void theTemplatesTogetherMakeAPlanThatParsesAndIsFormatted() {
        List<Proposal> templates = Typed.of("|").proposals().stream()
                .filter(each -> each.kind() == Proposal.Kind.TEMPLATE)
                .toList();
        String plan = templates.stream().map(each -> each.edit().text() + "\n").collect(Collectors.joining());

        assertThat(templates).hasSize(18);
        assertThat(new PlanAnalysis(Path.of("week.plan"), plan).formatting()).contains(List.of());
    }

    @Test
    void aTemplateKnowsItsBlanksAndTakesTheFilesLineEnds() {
        Proposal job = Typed.of("product a\r\njo|").proposals().get(1);

        assertThat(job.edit().text()).startsWith("job order {\r\n  due");
        assertThat(job.blanks().stream().map(blank -> job.edit().text().substring(blank.offset(), blank.end())))
                .containsExactly("order", "2025-03-18", "12:00", "press", "2 h", "20 kW");
    }

    @Test
    void noPlaceInAnUnfinishedPlanBreaksAFeature() throws IOException {
        Path file = Typed.EXAMPLES.resolve("job-shop.plan");
        String text = Files.readString(file);
        for (int end = 0; end < text.length(); end += 37) {
            Typed typed = new Typed(file, text.substring(0, end), end);
            PlanAnalysis analysis = typed.analysis();
            Stream.concat(
                            typed.proposals().stream().map(Proposal::edit),
                            analysis.fixes(end).stream().map(Fix::edit))
                    .forEach(edit -> assertThat(edit.offset() + edit.length()).isBetween(0, typed.cursor()));
            for (int offset : new int[] {end / 2, end}) {
                analysis.hover(offset);
                analysis.definition(offset);
                analysis.stateGraph(offset);
                analysis.valueOverTime(offset);
            }
        }
    }

    @Test
    void aTableOffersItsHeadersAndItsRowsNames(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("o.csv"), "Article,Due date\n4711-A,2025-03-17\n");
        String table = "let export = \"o.csv\"\ntable t from export { product ";

        assertThat(labels(Typed.in(folder, table + "| }"))).containsExactly("<Article>", "<Due date>");
        assertThat(accepted(Typed.in(folder, table + "<Article> { demand at least 1 pcs by <du|> } }")))
                .endsWith("by <Due date> } }");
        assertThat(labels(Typed.in(folder, table + "<Article> }\nmachine m { makes | }")))
                .containsExactly("\"4711-A\"");
        assertThat(accepted(Typed.in(folder, table + "<Article> }\nmachine m { makes \"47| }")))
                .endsWith("makes \"4711-A\" }");
    }

    @Test
    void datesFilesAndQuantitiesAreOfferedEachInItsPlace() {
        String lets = "let begin = 2025-03-17 06:00\nlet export = \"o.csv\"\nlet order = 3 h\n";

        assertThat(labels(lets + "horizon from |")).containsExactly("begin");
        assertThat(labels(lets + "horizon from begin + |")).containsExactly("order");
        assertThat(labels(lets + "table t from |")).containsExactly("export");
    }

    private static List<String> labels(String marked) {
        return labels(Typed.of(marked));
    }

    private static List<String> labels(Typed typed) {
        return typed.proposals().stream().map(Proposal::label).toList();
    }

    private static List<String> units(String marked) {
        return Typed.of(marked).proposals().stream()
                .filter(each -> each.kind() == Proposal.Kind.UNIT)
                .map(Proposal::label)
                .toList();
    }

    private static String accepted(Typed typed) {
        return typed.after(typed.proposals().get(0).edit());
    }
}
