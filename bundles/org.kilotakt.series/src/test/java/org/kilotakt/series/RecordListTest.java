package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordListTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Order,Qty,Due\n0471,1200,2025-03-17\nDüse,2.5,2025-03-04\n",
                "Open orders;;\nPrinted:;01.03.2025;\n\nORDER ;Qty [pcs];Due\n0471;1.200;17.03.2025\n;;\nDüse;2,5;04.03.25\nSumme;1.202,5;\n\nPage 1 of 1\n",
                "sep=|\r\nDue|Qty|Order\r\n3/17/2025|1,200|=\"0471\"\r\n3/4/2025|2.5 pcs|Du\u0308se\r\n|1202.5|Total\r\n",
                "Order\tQty\tDue\n\tpcs\t\n0471\t1\u00A0200\t17 Mar 2025\nSubtotal\t1200\t\nOrder\tQty\tDue\nDüse\t2,5\t45720\n\t1202,5\t\n"
            })
    void layoutsGiveTheSameRecords(String text) throws Exception {
        RecordList orders = read(text);
        assertThat(orders.size()).isEqualTo(2);
        assertThat(List.of(orders.text(0, "Order"), orders.text(1, "Order"))).containsExactly("0471", "Düse");
        assertThat(orders.number(0, "Qty", "pcs")).hasValue(1200);
        assertThat(orders.number(1, "Qty", "pcs")).hasValue(2.5);
        assertThat(orders.time(0, "Due")).contains(new Stamp(LocalDate.of(2025, 3, 17), null, null));
        assertThat(orders.time(1, "Due")).contains(new Stamp(LocalDate.of(2025, 3, 4), null, null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "Order;Qty;Due~A;1,234;|row 2, column \"Qty\"|decimal comma",
                "Order;Qty;Due~A;1.234;|row 2, column \"Qty\"|decimal point",
                "Order;Item;Qty;Due~A;10.1;1.234;|row 2, column \"Qty\"|decimal point",
                "Order;Qty;Due~A;1;03/04/2025|row 2, column \"Due\"|dates day first",
                "Order;Qty;Due~A;1;31.02.2025|no such date|",
                "Order;Qty (kg);Due~A;1;|the file says kg|",
                "Order;Qty;Due~A;1 kg;|the file says kg|",
                "Order;Qty;Unit;Due~A;1;pcs;~B;1;t;|row 3, column \"Qty\": the file says t|",
                "Order;Qty;Due~A;ca. 5;|is not a number|",
                "Order,Qty,Due~A,1,5,2025-03-17|4 cells under 3 headers|",
                "Order,Qty,Due~\"A,1,~B,2,~|row 2: a quotation mark is not closed|",
                "Order,Qty,Due~\"A,1,~\"5\" pipe,2,~|row 2: a quotation mark is not closed|",
                "Order,Qty,Due~A,1,~Total,7,~B,2,|looks like a total|",
                "Title~Order;Amount;Due~A;1;|has no column \"Qty\"|\"Order\", \"Amount\", \"Due\""
            })
    void whatWouldBeAGuessIsRefused(String text, String message, String hint) {
        SeriesException fault = catchThrowableOfType(SeriesException.class, () -> {
            RecordList orders = read(text.replace('~', '\n'));
            for (int row = 0; row < orders.size(); row++) {
                orders.number(row, "Qty", "pcs");
                orders.time(row, "Due");
            }
        });
        assertThat(fault).hasMessageContaining(message);
        assertThat(String.valueOf(fault.hint())).contains(hint == null ? "" : hint);
    }

    @Test
    void quotationMarksAroundAPartOfACellBelongToItsText() throws Exception {
        RecordList orders = read("Order,Qty,Due\n\"5\" pipe,1,\n\"a,\"\"b\"\" c\",2,\n3/4\" bend,3,\n");
        assertThat(List.of(orders.text(0, "Order"), orders.text(1, "Order"), orders.text(2, "Order")))
                .containsExactly("\"5\" pipe", "a,\"b\" c", "3/4\" bend");
    }

    @Test
    void rowsThatOnlyResembleTotalsOrFootersStay() throws Exception {
        RecordList orders = read("Order,Qty,Due\nTotal,5,2025-03-17\nTotal care,7,2025-03-17\nSteel bracket,,\n");
        assertThat(orders.size()).isEqualTo(3);
        assertThat(orders.number(2, "Qty", "pcs")).isEmpty();
        assertThat(orders.place(2, "qty")).isEqualTo("o.csv, row 4, column \"Qty\"");
    }

    @Test
    void optionsAndFiltersApply() throws Exception {
        Path file = Files.writeString(folder.resolve("o.csv"), "State;Qty;Due\ndone;1;\nOpen;1,234;03/04/2025 06:30\n");
        RecordList all = SampleQuery.list(
                new TableFile(file, "o.csv", null, DateOrder.MONTH_FIRST, DecimalMark.POINT, null),
                List.of("Qty", "state"));
        RecordList orders = all.where(all.having("state", "open"), "closed", false);
        assertThat(orders.size()).isOne();
        assertThat(orders.number(0, "Qty", "")).hasValue(1234);
        assertThat(orders.time(0, "Due")).contains(new Stamp(LocalDate.of(2025, 3, 4), LocalTime.of(6, 30), null));
    }

    @Test
    void aStrayMarkDoesNotDropARecord() throws Exception {
        Path file = Files.writeString(folder.resolve("o.csv"), "State;Qty\nopen;1\nreopened.;2\nopen.;3\n");

        RecordList all = SampleQuery.list(TableFile.of(file, "o.csv"), List.of("Qty", "State"));
        assertThat(catchThrowableOfType(
                        SeriesException.class, () -> all.where(all.having("State", "open"), "closed", false)))
                .hasMessageContaining("row 4, column \"State\"");
    }

    @Test
    void aListMayBeEmpty() throws Exception {
        assertThat(read("Order,Qty,Due\n").size()).isZero();
    }

    private RecordList read(String text) throws IOException, SeriesException {
        Path file = Files.writeString(folder.resolve("o.csv"), text);
        return SampleQuery.list(TableFile.of(file, "o.csv"), List.of("Order", "Qty", "Due"));
    }
}
