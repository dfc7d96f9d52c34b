package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarketDocumentTest {
    @TempDir
    private Path folder;

    /** @param points each a position, "=" and a price */
    static String series(String keys, String start, String end, String resolution, String... points) {
        return Arrays.stream(points)
                .map(point -> "<Point><position>%s</position><price.amount>%s</price.amount></Point>"
                        .formatted((Object[]) point.split("=")))
                .collect(Collectors.joining(
                        "",
                        "<TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>"
                                + keys + "<Period><timeInterval><start>2025-03-17T" + start
                                + "Z</start><end>2025-03-17T" + end
                                + "Z</end></timeInterval><resolution>" + resolution + "</resolution>",
                        "</Period></TimeSeries>"));
    }

    static String document(String content) {
        return "<?xml version='1.0'?><Publication_MarketDocument xmlns='urn:x'><type>A44</type>" + content
                + "</Publication_MarketDocument>";
    }

    @Test
    void leftOutPointsRepeatAndResolutionsMix() throws Exception {
        String blocks = "<curveType>A03</curveType>";
        SampleQuery ask = ask(series(blocks, "00:00", "04:00", "PT60M", "1=5", "3=1.234")
                + series(blocks, "04:00", "05:00", "PT15M", "1=2", "4=6"));
        assertThat(ask.slots(5)).containsExactly(5, 5, 1.234, 1.234, 3);
        assertThat(ask.with(each -> each.unit = "PLN/MWh").refusal(1)).contains("the file says EUR/MWh");
    }

    @Test
    void inOtherCurvesALeftOutPointIsAGap() throws Exception {
        assertThat(ask(series("<curveType>A01</curveType>", "00:00", "03:00", "PT60M", "1=5", "3=1"))
                        .refusal(3))
                .contains("no value for 2025-03-17 02:00");
    }

    @Test
    void twoAuctionsNeedAChoice() throws Exception {
        SampleQuery ask =
                ask(series("<sequence.position>2</sequence.position>", "00:00", "01:00", "PT30M", "1=7", "2=8")
                        + series("<sequence.position>1</sequence.position>", "00:00", "01:00", "PT60M", "1=5"));
        assertThat(ask.refusal(1)).contains("where \"sequence.position\" = \"1\"");
        assertThat(ask.where("sequence.position", "1").slots(1)).containsExactly(5);
    }

    @Test
    void defectsAreNamed() throws Exception {
        assertThat(ask(series("", "00:00", "01:00", "PT60M", "2=5")).refusal(1))
                .contains("TimeSeries 1", "after the end");
        assertThat(ask(series("", "00:00", "01:00", "PT0M", "1=5")).refusal(1)).contains("resolution");
        assertThat(ask("<Reason><text>No matching data found</text></Reason>").refusal(1))
                .contains("No matching data found");
        assertThat(ask("<TimeSeries>").refusal(1)).contains("line 1", "broken");
    }

    @Test
    void entitiesAreNeverResolved() throws Exception {
        Path other = Files.writeString(folder.resolve("other.txt"), "42");
        String doctype = "<!DOCTYPE d [<!ENTITY x SYSTEM '" + other.toUri() + "'>]>";
        String prices = document(series("", "00:00", "01:00", "PT60M", "1=&x;")).replace("?>", "?>" + doctype);
        assertThat(new SampleQuery(folder, prices).column("price.amount").refusal(1))
                .contains("DOCTYPE");

        Map<String, String> parts = new Xlsx().sheet("S", "t|v", "45733@2|&x;").parts();
        parts.put("xl/strings.xml", doctype + parts.get("xl/strings.xml"));
        assertThat(new SampleQuery(folder, Xlsx.zip(parts)).refusal(1)).contains("DOCTYPE");
    }

    private SampleQuery ask(String content) throws IOException {
        return new SampleQuery(folder, document(content)).column("price.amount").from("2025-03-17T01:00");
    }

    @Test
    void newerUnitsPointsInTimeAndWithdrawnSeriesAreUnderstood() throws Exception {
        String load = document(series(
                        "<quantity_Measurement_Unit.name>MAW</quantity_Measurement_Unit.name>",
                        "00:00",
                        "01:00",
                        "PT60M",
                        "1=5"))
                .replace("price.amount", "quantity");
        assertThat(new SampleQuery(folder, load)
                        .column("quantity")
                        .with(each -> each.unit = "kW")
                        .refusal(1))
                .contains("the file says MW");
        assertThat(ask(series("<curveType>A02</curveType>", "00:00", "01:00", "PT60M", "1=5"))
                        .refusal(1))
                .contains("points in time");
        assertThat(ask(series("<cancelledTS>A01</cancelledTS>", "00:00", "01:00", "PT60M", "1=5")
                                + series("", "00:00", "01:00", "PT60M", "1=6"))
                        .slots(1))
                .containsExactly(6);
    }
}
