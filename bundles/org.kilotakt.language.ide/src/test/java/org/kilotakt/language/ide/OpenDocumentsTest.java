package org.kilotakt.language.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenDocumentsTest {
    @Test
    void plansAreFoundBelowAFolderButNotInHiddenOnesOrTwiceThroughALink(@TempDir Path folder) throws IOException {
        Path deep = write(folder.resolve("a/b/week.plan"), "");
        Path top = write(folder.resolve("site.plan"), "");
        write(folder.resolve(".history/site.plan"), "");
        Files.createSymbolicLink(folder.resolve("a/up"), folder);

        assertThat(OpenDocuments.plansUnder(folder)).containsExactly(top, deep);
    }

    @Test
    void aRenameReachesAnImporterInASubfolder(@TempDir Path folder) throws IOException {
        Path site = write(folder.resolve("site.plan"), "let order = 1");
        Path week = write(folder.resolve("march/week.plan"), "import \"../site.plan\" let b = order");

        Renaming renaming = new PlanAnalysis(site, "let order = 1").rename(5, "lot");

        assertThat(((Renaming.Edits) renaming).byFile()).containsOnlyKeys(site, week);
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
