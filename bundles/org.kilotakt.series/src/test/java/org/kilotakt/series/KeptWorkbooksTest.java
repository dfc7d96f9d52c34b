package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks as people keep them. */
class KeptWorkbooksTest {
    @TempDir
    private Path folder;

    @Test
    void aMergedCellHoldsForAllItsRows() throws Exception {
        RecordList list =
                list(new Xlsx().merge("A2:A3").sheet("S", "Order|Qty", "A|1", "|2", "B|3"), null, "Order", "Qty");
        assertThat(texts(list, "Order")).containsExactly("A", "A", "B");
    }

    @Test
    void hiddenRowsNeedADecision() throws Exception {
        Xlsx book = new Xlsx().sheet("S", "Order|Qty", "A|1", "!B|2", "C|3");
        assertThatThrownBy(() -> list(book, null, "Order")).hasMessageContaining("hidden rows: 3");
        assertThat(texts(list(book, true, "Order"), "Order")).containsExactly("A", "B", "C");
        RecordList shown = list(book, false, "Order");
        assertThat(texts(shown, "Order")).containsExactly("A", "C");
        assertThat(shown.passed()).containsExactly(new PassedRow(3, "hidden", false));
    }

    @Test
    void subtotalsAndHeadingsArePassedOver() throws Exception {
        RecordList list = list(
                new Xlsx()
                        .sheet(
                                "S",
                                "Customer|Item|Qty",
                                "North",
                                "|bolt|10",
                                "|nut|20",
                                "||<c><f>SUBTOTAL(9,C3:C4)</f><v>30</v></c>",
                                "South",
                                "|bolt|5",
                                "Total||35"),
                null,
                "Item",
                "Qty");
        assertThat(texts(list, "Qty")).containsExactly("10", "20", "5");
        assertThat(list.passed())
                .extracting(PassedRow::number, PassedRow::reason)
                .containsExactly(
                        tuple(2, "a heading"), tuple(5, "a total"), tuple(6, "a heading"), tuple(8, "a total"));
    }

    @Test
    void anArticleMayBeCalledTotal() throws Exception {
        assertThat(texts(
                        list(
                                new Xlsx()
                                        .sheet(
                                                "S",
                                                "Item|Qty",
                                                "Mint rinse|10",
                                                "Herb rinse|20",
                                                "Total Care rinse|30"),
                                null,
                                "Item",
                                "Qty"),
                        "Item"))
                .hasSize(3);
    }

    @Test
    void durationsAndMarksForNoDateAreUnderstood() throws Exception {
        RecordList list = list(
                new Xlsx().sheet("S", "Order|Time|Due", "A|0.0625@3|NULL", "B|1.0833333333333333@8|00.00.0000"),
                null,
                "Time",
                "Due");
        assertThat(list.number(0, "Time", "h")).hasValue(1.5);
        assertThat(list.number(1, "Time", "min")).hasValue(26 * 60);
        assertThat(list.time(0, "Due")).isEmpty();
        assertThat(list.time(1, "Due")).isEmpty();
    }

    @Test
    void aNumberFormatScalesAndNamesTheUnit() throws Exception {
        SampleQuery ask = new SampleQuery(
                        folder,
                        new Xlsx().sheet("S", "t|v|w", "45733@2|1500@6|3@7").bytes())
                .with(each -> each.unit = "kW");
        assertThat(ask.slots(1)).containsExactly(1.5);
        assertThat(ask.column("w").refusal(1)).contains("the file says MW");
    }

    @Test
    void formulasThatWereNeverCalculatedAreNoZeros() throws Exception {
        assertThat(new SampleQuery(
                                folder,
                                new Xlsx()
                                        .sheet("S", "t|v", "45733@2|<c><f>1+1</f><v>0</v></c>")
                                        .bytes())
                        .refusal(1))
                .contains("open the file in a spreadsheet");
    }

    @Test
    void aSheetOfMacrosAndTheCaseOfAPartDoNotMatter() throws Exception {
        Map<String, String> parts = new Xlsx()
                .sheet("S", "t|v", "<c s='2' t='d'><v>2025-03-16T23:59:59.99999999997</v></c>|7")
                .parts();
        parts.compute(
                "xl/workbook.xml",
                (name, text) -> text.replace("<sheets>", "<sheets><sheet name='Module1' state='veryHidden' r:id=''/>"));
        parts.put("xl/Strings.xml", parts.remove("xl/strings.xml"));
        assertThat(new SampleQuery(folder, Xlsx.zip(parts))
                        .with(each -> each.sheet = "S")
                        .slots(1))
                .containsExactly(7);
    }

    private RecordList list(Xlsx book, Boolean takesHidden, String... headers) throws Exception {
        return RecordList.read(
                new SampleQuery(folder, book.bytes()).table(),
                List.of(headers),
                new ListOptions(takesHidden, List.of(), List.of(), List.of()));
    }

    private static List<String> texts(RecordList list, String header) throws SeriesException {
        List<String> texts = new ArrayList<>();
        for (int row = 0; row < list.size(); row++) {
            texts.add(list.text(row, header));
        }
        return texts;
    }

    @Test
    void escapesAreUndoneOnce() throws Exception {
        assertThat(texts(
                        list(
                                new Xlsx()
                                        .sheet(
                                                "S",
                                                "Item|Qty",
                                                "a_x005F_x0041_|1",
                                                "<c t='inlineStr'><is><t>b_x000D_c</t></is></c>|2"),
                                null,
                                "Item"),
                        "Item"))
                .containsExactly("a_x0041_", "b c");
    }
}
