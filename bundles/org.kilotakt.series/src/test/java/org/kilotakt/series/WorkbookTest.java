package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @TempDir
    private Path folder;

    @Test
    void dateCellsFormulasAndRichTextAreRead() throws Exception {
        Xlsx book = new Xlsx()
                .sheet("Notes", "Made-up prices")
                .sheet(
                        "Prices",
                        "Day-ahead",
                        "",
                        "|Time|<c t='inlineStr'><is><r><t>v</t></r><r><t> [€/MWh]</t></r><rPh><t>x</t></rPh></is></c>",
                        "|45733@2|1.234",
                        "|45733.04166@2|<c r='C5'><f>C4*2</f><v>2.468</v></c>",
                        "|<c t='d'><v>2025-03-17T02:00:00</v></c>|3,5");
        assertThat(new SampleQuery(folder, book.bytes()).slots(3)).containsExactly(1.234, 2.468, 3.5);
        assertThat(Columns.sheets(folder.resolve("f"))).containsExactly("Notes", "Prices");
    }

    @Test
    void datesOf1904AndTimesInTheirOwnColumnAreRead() throws Exception {
        Xlsx book = new Xlsx().sheet("S", "Date|Time|v", "44271@1|0@3|1", "44271@1|0.041666667@3|2");
        book.from1904 = true;
        assertThat(new SampleQuery(folder, book.bytes()).slots(2)).containsExactly(1, 2);
    }

    @Test
    void aColumnInTwoSheetsNeedsTheSheetsName() throws Exception {
        SampleQuery ask = new SampleQuery(
                folder,
                new Xlsx()
                        .sheet("DE", "t|v", "45733@2|1")
                        .sheet("FR", "t|v", "45733@2|2")
                        .bytes());
        assertThat(ask.refusal(1)).contains("\"DE\", \"FR\"", "sheet \"DE\"");
        assertThat(ask.with(each -> each.sheet = "fr").slots(1)).containsExactly(2);
        assertThat(ask.with(each -> each.sheet = "ES").refusal(1)).contains("no sheet \"ES\"", "\"DE\", \"FR\"");
    }

    @Test
    void cellsWithoutAValueAreNamed() throws Exception {
        Xlsx book = new Xlsx().sheet("S", "t|v|w|x", "45733@2|<c><f>1+1</f></c>|<c t='e'><v>#REF!</v></c>|0.5@4");
        SampleQuery ask = new SampleQuery(folder, book.bytes());
        assertThat(ask.refusal(1)).contains("f, sheet \"S\", row 2, column \"v\"", "no stored result");
        assertThat(ask.column("w").refusal(1)).contains("#REF!");
        assertThat(ask.column("x").refusal(1)).contains("the file says %");
        assertThat(ask.with(each -> each.unit = "%").slots(1)).containsExactly(50);
    }

    @Test
    void recordsShowWhatTheUserSees() throws Exception {
        Xlsx book = new Xlsx()
                .sheet(
                        "Week",
                        "Article|Qty|Due",
                        "4711.0|1.234|45733@1",
                        "471@5|2|45733.25@2",
                        "0.30000000000000004|3",
                        "Summe|6.234");
        RecordList orders = SampleQuery.list(new SampleQuery(folder, book.bytes()).table(), List.of("Article", "Qty"));
        assertThat(orders.size()).isEqualTo(3);
        assertThat(List.of(orders.text(0, "Article"), orders.text(1, "Article"), orders.text(2, "Article")))
                .containsExactly("4711", "00471", "0.3");
        assertThat(orders.number(0, "Qty", "kg")).hasValue(1.234);
        assertThat(orders.time(0, "Due")).contains(new Stamp(LocalDate.of(2025, 3, 17), null, null));
        assertThat(orders.time(1, "Due")).contains(new Stamp(LocalDate.of(2025, 3, 17), LocalTime.of(6, 0), null));
        assertThat(orders.time(2, "Due")).isEmpty();
        assertThat(orders.place(1, "Qty")).isEqualTo("f, sheet \"Week\", row 3, column \"Qty\"");
    }

    @Test
    void otherArchivesAndHalfDownloadsAreNamed() throws Exception {
        byte[] whole = new Xlsx().sheet("S", "t|v").bytes();
        assertThat(new SampleQuery(folder, Arrays.copyOf(whole, whole.length / 2)).refusal(1))
                .contains("cut off");
        assertThat(new SampleQuery(folder, Xlsx.zip(Map.of("mimetype", "spreadsheet", "content.xml", "<a/>")))
                        .refusal(1))
                .contains("unpack it");
        assertThat(new SampleQuery(folder, HexFormat.of().parseHex("d0cf11e0a1b11ae1")).refusal(1))
                .contains("old xls");
    }
}
