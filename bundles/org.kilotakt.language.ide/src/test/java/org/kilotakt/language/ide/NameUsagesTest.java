package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.Location;

class NameUsagesTest {
    @TempDir
    private Path folder;

    @Test
    void aNameLeadsToItsDeclarationAndAnImportToItsFile() throws IOException {
        Path site = Files.writeString(folder.resolve("site.plan"), "machine bolt\nproduct bolt");
        Typed typed = Typed.in(folder, "import \"site.plan\"\nmachine m { makes bolt| }");

        assertThat(typed.analysis().definition(typed.cursor()).orElseThrow().target())
                .isEqualTo(new Location(site.toString(), 2, 9, 21, 4));
        assertThat(typed.analysis().definition(9).orElseThrow().target()).isEqualTo(Location.startOf(site.toString()));
    }

    @Test
    void usesAreFoundInImportersWithTheirUnsavedTextButNotInStrangers() throws IOException {
        Path more = Files.writeString(folder.resolve("more.plan"), "import \"week.plan\"");
        Files.writeString(folder.resolve("other.plan"), "// no import\nlet order = 1 let b = order");
        Typed typed = Typed.in(folder, "let a = |order // order\nlet order = 1");
        OpenDocuments documents =
                new OpenDocuments(Map.of(more, "import \"week.plan\"\nvariant v { set order = 2 }"), List.of());

        assertThat(new PlanAnalysis(typed.file(), typed.text(), documents).usages(typed.cursor()))
                .extracting(NameUsage::line)
                .containsExactly("let order = 1", "let a = order // order", "variant v { set order = 2 }");
    }

    @Test
    void renamingAStateReachesTheMachinesOfItsTypeOnly() throws IOException {
        String type = "type T { state off  initial off }\nmachine other { state off  initial off }";
        Path site = Files.writeString(folder.resolve("site.plan"), type);
        Typed typed = Typed.in(folder, "import \"site.plan\"\nmachine m is T { final |off }");

        Map<Path, List<Edit>> edits = ((Renaming.Edits) typed.analysis().rename(typed.cursor(), "cold")).byFile();

        assertThat(Edit.apply(type, edits.get(site)))
                .isEqualTo("type T { state cold  initial cold }\nmachine other { state off  initial off }");
        assertThat(Edit.apply(typed.text(), edits.get(typed.file()))).endsWith("final cold }");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "two words", "1st", "if", "a-b", "taken", "rated", "energy"})
    void aNameThatIsNoneOrWouldChangeAMeaningIsRefused(String name) {
        Typed typed = Typed.in(
                folder,
                "let |a = 1\nlet taken = 2\ntype T(rated) { state s { power a } }\nobjective o = minimize energy");

        assertThat(typed.analysis().rename(typed.cursor(), name)).isInstanceOf(Renaming.Refused.class);
        assertThat(typed.analysis().rename(typed.cursor(), "größe")).isInstanceOf(Renaming.Edits.class);
    }

    @Test
    void aSyntaxErrorThatMayHideAUseStopsRenaming() {
        Typed typed = Typed.in(folder, "let |a = 1\nlet b = a +");

        assertThat(((Renaming.Refused) typed.analysis().rename(typed.cursor(), "c")).reason())
                .contains("week.plan, line 2");
    }

    @Test
    void renamingMustNotBreakAnotherPlanThatSharesAnImport() throws IOException {
        Files.writeString(folder.resolve("site.plan"), "let twice = 2 * order");
        Files.writeString(folder.resolve("next.plan"), "import \"site.plan\" let order = 2");
        Typed typed = Typed.in(folder, "import \"site.plan\" let |order = 1");

        assertThat(((Renaming.Refused) typed.analysis().rename(typed.cursor(), "lot")).reason())
                .contains("next.plan");
    }

    @Test
    void aProductMayTakeANameThatNeedsQuotes() {
        Typed typed = Typed.in(folder, "product |a\nmachine m { makes \"a\" }");

        assertThat(Edit.apply(
                        typed.text(),
                        ((Renaming.Edits) typed.analysis().rename(typed.cursor(), "4711-A"))
                                .byFile()
                                .get(typed.file())))
                .isEqualTo("product \"4711-A\"\nmachine m { makes \"4711-A\" }");
    }

    @Test
    void aNameThatATableUsesIsNotRenamed() throws IOException {
        Files.writeString(folder.resolve("r.csv"), "Machine,Article\npress,a\n");
        String table = "\ntable t from \"r.csv\" { product <Article>  machine <Machine> { makes <Article> } }";

        for (String plan : List.of("machine |press", "machine press  variant v { without |a }")) {
            Typed typed = Typed.in(folder, plan + table);
            assertThat(typed.analysis().rename(typed.cursor(), "other")).isInstanceOf(Renaming.Refused.class);
        }
    }
}
