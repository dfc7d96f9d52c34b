package org.kilotakt.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetTest {
    @Test
    void settingsSortByTheirNumbersWithEmptyCellsLast() {
        Sheet sheet = of("1080 pcs", "", "-2.5 pcs", "540 pcs");

        assertThat(sheet.sortedBy(0, false).text()).isEqualTo("order\n-2.5 pcs\n540 pcs\n1080 pcs\n\n");
        assertThat(sheet.sortedBy(0, true).text()).isEqualTo("order\n1080 pcs\n540 pcs\n-2.5 pcs\n\n");
    }

    @Test
    void namesSortByTheNumbersInThem() {
        assertThat(of("point 10", "point 2").sortedBy(0, false).text()).isEqualTo("order\npoint 2\npoint 10\n");
    }

    private static Sheet of(String... cells) {
        return new Sheet(
                "",
                List.of("order"),
                Stream.of(cells)
                        .map(text -> Sheet.Row.of(null, Sheet.Cell.setting(text)))
                        .toList());
    }
}
