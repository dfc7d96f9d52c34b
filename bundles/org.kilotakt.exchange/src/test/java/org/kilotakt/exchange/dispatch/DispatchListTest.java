package org.kilotakt.exchange.dispatch;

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
                "press", List.of(DispatchColumn.STATE), Collections.nCopies(sheet, Map.of(DispatchColumn.STATE, "on")));

        assertThat(list.inPartsOf(DispatchSheet.MOST_ROWS))
                .extracting(part -> part.rows().size())
                .containsExactly(sheet - 1, 1);
    }
}
