package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportsTest {
    @Test
    void anErrorTwoImportsAwayIsRepeatedAtTheImportThatLeadsToIt(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("sound.plan"), "let a = 1");
        Files.writeString(folder.resolve("site.plan"), "import \"./prices.plan\"");
        Files.writeString(folder.resolve("prices.plan"), "\n\nlet b = nothing");

        PlanAnalysis analysis =
                new PlanAnalysis(folder.resolve("week.plan"), "import \"sound.plan\"\nimport \"site.plan\"");

        assertThat(analysis.diagnostics())
                .extracting(fault -> Path.of(fault.location().file()).getFileName() + ":"
                        + fault.location().line())
                .containsExactly("prices.plan:3", "week.plan:2");
    }

    @Test
    void aFileIsNotAmongItsOwnImportsEvenInACircle(@TempDir Path folder) throws IOException {
        Path week = Files.writeString(folder.resolve("week.plan"), "import \"site.plan\" let a = nothing");
        Path site = Files.writeString(folder.resolve("site.plan"), "import \"week.plan\"");

        PlanAnalysis analysis = new PlanAnalysis(week, Files.readString(week));

        assertThat(analysis.imports()).containsExactly(site);
        assertThat(analysis.diagnostics()).hasSize(1);
    }
}
