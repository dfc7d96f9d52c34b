package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Summary;

/** Whoever sees a plan's figures sees its warnings. */
class WarningsTest {
    private static final String PLAN = Plans.HORIZON.formatted(4) + """
            let due = 2025-03-17 02:00
            product spare
            product p { rate 1 pcs/h  demand at least 1 pcs by due }
            machine m { makes p }
            objective length = minimize makespan
            study one = optimize length
            study dates = sweep one { set due = 2025-03-17 02:00, 2025-03-19 00:00 }
            """;

    @TempDir
    private Path folder;

    @Test
    void theyTravelIntoResultFileReportAndWorkbook() throws Exception {
        Result result = Plans.solveInChild(Plans.file(PLAN), Plans.exactly());
        assertThat(result.warnings()).extracting(Diagnostic::code).containsExactly("unmade-product");
        assertThat(ResultJson.parse(ResultJson.text(result)).warnings()).isEqualTo(result.warnings());
        SchemaTest.assertFits(ResultJson.text(result));
        Exported exported = Exported.of(result, folder);
        for (String text : List.of(exported.report(), exported.workbook())) {
            assertThat(text).contains("The plan has a warning", "test.plan:3", "no machine makes spare");
        }
    }

    @Test
    void thoseOfSingleRowsOutlastAMerge() throws Exception {
        List<Path> shards = new ArrayList<>();
        for (int number = 1; number <= 2; number++) {
            shards.add(Plans.saved(
                    Plans.solveInChild(
                            Plans.file(PLAN), Plans.exactly().withStudy("dates").withShard(number, 2)),
                    folder));
        }
        Result merged = Kilotakt.merge(shards);
        assertThat(merged.insights().sweep().rows())
                .extracting(row -> row.warnings().size())
                .containsExactly(0, 1);
        String ofRow = "the demand for 1 pcs of p (in the row of 2025-03-19 00:00)";
        assertThat(Summary.of(merged)).contains(ofRow);
        Exported exported = Exported.of(merged, folder);
        for (String text : List.of(exported.report(), exported.workbook())) {
            assertThat(text).contains("The plan has 2 warnings", "no machine makes spare", ofRow);
        }
    }
}
