package org.kilotakt.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTableTest {
    @Test
    void settingsSortByTheirNumbersWithEmptyCellsLast() {
        ReportTable table = of("1080 pcs", "", "-2.5 pcs", "540 pcs");

        assertThat(table.sortedBy(0, false).text()).isEqualTo("order\n-2.5 pcs\n540 pcs\n1080 pcs\n\n");
        assertThat(table.sortedBy(0, true).text()).isEqualTo("order\n1080 pcs\n540 pcs\n-2.5 pcs\n\n");
    }

    @Test
    void namesSortByTheNumbersInThem() {
        assertThat(of("point 10", "point 2").sortedBy(0, false).text()).isEqualTo("order\npoint 2\npoint 10\n");
    }

    private static ReportTable of(String... cells) {
        return new ReportTable(
                "",
                List.of("order"),
                Stream.of(cells)
                        .map(text -> ReportTable.Row.of(null, Cell.setting(text)))
                        .toList());
    }
}
