package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.kilotakt.api.Internals;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;

/** Plans of earlier releases. A digest covers all that a plan means, so one that changes shows a plan being read differently. */
class CorpusTest {
    private static final Path CORPUS = Path.of("src/test/resources/stored/corpus");

    @ParameterizedTest
    @CsvFileSource(resources = "/stored/corpus/digests.csv", numLinesToSkip = 1)
    void aPlanStillMeansWhatItDid(String name, String study, String digest) throws Exception {
        PlanFile file = Plans.file(CORPUS.resolve(name));

        assertThat(file.check()).noneMatch(Diagnostic::isError);
        assertThat(Internals.prepared(file, SolveOptions.defaults().withStudy(study))
                        .digest())
                .isEqualTo(digest);
    }

    @Test
    void eachPlanHasADigest() throws IOException {
        assertThat(Files.readString(CORPUS.resolve("digests.csv")))
                .contains(Plans.filesIn(CORPUS, ".plan").stream()
                        .map(file -> "\n" + file.getFileName() + ",")
                        .toList());
    }
}
