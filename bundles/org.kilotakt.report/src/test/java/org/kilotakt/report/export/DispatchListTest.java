package org.kilotakt.report.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DispatchListTest {
    @Test
    void aListThatIsTooLongForASheetGoesOnInTheNext() {
        int sheet = 1_048_576;
        DispatchList list = new DispatchList(
                "press", List.of(Column.STATE), Collections.nCopies(sheet, Map.of(Column.STATE, "on")));

        assertThat(list.inPartsOf(WorkbookFile.MOST_ROWS))
                .extracting(part -> part.rows().size())
                .containsExactly(sheet - 1, 1);
    }
}
