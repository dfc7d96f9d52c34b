package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;

/** Exports of meters and markets. In their texts, a tilde stands for a line end. */
class SeriesFilesTest {
    private static final String PLAN =
            "horizon from 2025-06-02 00:00 for 2 h step 1 h zone \"Europe/Berlin\"\nseries x from %s";
    private static final String USUAL = "\"f\" column \"v\" in kW";

    @TempDir
    private Path folder;

    static Stream<String> understood() {
        return Stream.of(
                "lat,lon,utc_offset_seconds,timezone~50,8,0,GMT~~time,v~2025-06-01T22:00,1~2025-06-01T23:00,2",
                "Time Standard: UTC~YEAR,MO,DY,HR,v~"
                        + lines(48, at -> "2025,6," + (at / 24 + 1) + "," + at % 24 + "," + (at - 21)),
                "# {\"a\": 1,\"b\": \"c\"}~t,v~2025-06-02 00:00,1~2025-06-02 01:00,2",
                "Time zone: UTC~time,v~2025-06-01 22:00,1~2025-06-01 23:00,2",
                "time (Etc/GMT-1),v~2025-06-01 23:00,1~2025-06-02 00:00,2",
                "time (US/Eastern),v~2025-06-01 18:00,1~2025-06-01 19:00,2",
                "time,timezone,v~2025-06-01 18:00,America/New_York,1~2025-06-01 19:00,America/New_York,2",
                "MTU,v~02.06.2025 01:00 - 02.06.2025 02:00 (EET/EEST),1~02.06.2025 02:00 - 02.06.2025 03:00 (EET/EEST),2",
                "Interval,GMTIntervalEnd,v~2025-06-01 18:00,2025-06-01 23:00,1~2025-06-01 19:00,2025-06-02 00:00,2",
                "Datum;v~"
                        + lines(
                                96,
                                at -> LocalDateTime.of(2025, 6, 2, 0, 15).plusMinutes(15L * at) + ";" + (at / 4 + 1)),
                "Date,Hour,Interval,v~"
                        + lines(
                                96,
                                at -> "2025-06-02," + (at / 4 + 1) + "," + (at % 4 + 1) + "," + (at / 4 + at % 2 * 2)),
                "Meter,Date,"
                        + lines(
                                        48,
                                        at -> LocalTime.MIDNIGHT
                                                .plusMinutes(30L * at)
                                                .toString())
                                .replace('~', ',') + "~v,2025-06-02,"
                        + lines(48, at -> Integer.toString(at / 2 + 1)).replace('~', ','),
                "{'today':[{'t':'2025-06-01T23:00+02:00','v':0},{'t':'2025-06-02T00:00+02:00','v':1}],'tomorrow':[{'t':'2025-06-02T01:00+02:00','v':2},{'t':'2025-06-02T02:00+02:00','v':3}]}"
                        .replace('\'', '"'),
                "Report      page 1~-------------------------~time                v~-------------------------~2025-06-02 00:00    1~2025-06-02 01:00    2");
    }

    @ParameterizedTest
    @MethodSource("understood")
    void whatTheFileSaysIsBelieved(String text) throws Exception {
        assertThat(Remedies.values(plan(text, USUAL))).containsExactly(1, 2);
    }

    static Stream<Arguments> leftOpen() {
        return Stream.of(
                arguments("MESS_DATUM;v~2025060122;1~2025060123;2", "which clock"),
                arguments("SETTLEMENTDATE,v~2025-06-01 23:00,1~2025-06-02 00:00,2", "which clock"),
                arguments(
                        "t,v~"
                                + lines(
                                        8,
                                        at -> LocalDateTime.of(2025, 6, 2, 0, 15)
                                                        .plusMinutes(15L * at) + "," + (at / 4 + 1)),
                        "may be the end"),
                arguments(
                        "Date,Hour,v~"
                                + lines(
                                        72,
                                        at -> (at < 48 ? "2025-03-" + (29 + at / 24) : "2025-06-01") + ","
                                                + (at % 24 + 1) + ",1")
                                + "~2025-06-02,1,2",
                        "as many periods"),
                arguments(
                        "t,Register,v~2025-06-02 00:00,Import day,1~2025-06-02 00:00,Output day,0~2025-06-02 01:00,Import night,2~2025-06-02 01:00,Output night,0",
                        "a second value"),
                arguments("t,v~02/06/2025 00:00,1~02/06/2025 01:00,2", "the day or the month"),
                arguments("t;v~02.06.2025 00:00;1,000~02.06.2025 01:00;2,000", "decimals or thousands"),
                arguments(
                        "t,area,v~2025-06-02 00:00,A,1~2025-06-02 00:00,B,7~2025-06-02 01:00,A,2~2025-06-02 01:00,B,7",
                        "a second value"),
                arguments("t,v~2025-06-02 00:00,1~2025-06-02 00:30,-999~2025-06-02 01:00,2~2025-06-02 01:30,2", "-999"),
                arguments(
                        "t,v~2025-06-02 00:00,1~2025-06-02 00:15,1~2025-06-02 00:45,1~2025-06-02 01:00,2~2025-06-02 01:15,2~2025-06-02 01:30,2~2025-06-02 01:45,2",
                        "no value"));
    }

    @ParameterizedTest
    @MethodSource("leftOpen")
    void whatItLeavesOpenHasARemedyThatWorks(String text, String cause) throws Exception {
        PlanFile plan = plan(text, USUAL);
        assertThat(plan.check())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains(cause);
        assertThat(Remedies.values(Remedies.follow(plan.path(), Plans.textOf(plan))))
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @CsvSource({"Shift_JIS,電力", "windows-1250,Příkon", "windows-1251,Мощность", "UTF-16LE,v", "UTF-16BE,v"})
    void theHintNamesAnEncodingThatWorks(String encoding, String header) throws Exception {
        Files.writeString(
                folder.resolve("f"),
                "t," + header + "\n2025-06-02 00:00,1\n2025-06-02 01:00,2",
                Charset.forName(encoding));
        assertThat(Remedies.values(Remedies.follow(
                        folder.resolve("a.plan"), PLAN.formatted(USUAL.replace("\"v\"", '"' + header + '"')))))
                .containsExactly(1, 2);
    }

    @Test
    void anotherClockIsTheRemedyForATimeThatIsSkipped() throws Exception {
        Files.writeString(
                folder.resolve("f"),
                "t,v\n2025-03-30 02:00,7\n2025-03-30 03:00,7\n2025-06-01 22:00,1\n2025-06-01 23:00,2");
        assertThat(Remedies.values(Remedies.follow(folder.resolve("a.plan"), PLAN.formatted(USUAL))))
                .containsExactly(1, 2);
    }

    @Test
    void zerosInTheSkippedHourDoNotMatter() throws Exception {
        assertThat(Remedies.values(plan(
                        "t,v~2025-03-30 01:00,5~2025-03-30 02:00,0~2025-03-30 03:00,5~2025-06-02 00:00,1~2025-06-02 01:00,2",
                        USUAL)))
                .containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Id;Kind;Unit~1;Load;W~t;v~2025-06-02 00:00;1~2025-06-02 01:00;2",
                "H,t,v~H,Stamp,W~D,2025-06-02 00:00,1~D,2025-06-02 01:00,2",
                "v,Read Type,t~1,Import (W),2025-06-02 00:00~2,Import (W),2025-06-02 01:00"
            })
    void aUnitAnywhereInTheFileMustBeThePlans(String text) throws Exception {
        assertThat(plan(text, USUAL).check())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("the file says W");
    }

    @Test
    void thePlanMayNameTheColumnOfTheTimes() throws Exception {
        PlanFile plan = plan(
                "a,b,v~2025-06-01 00:00,2025-06-02 00:00,1~2025-06-01 01:00,2025-06-02 01:00,2",
                USUAL + " times from \"b\"");
        assertThat(Remedies.values(plan)).containsExactly(1, 2);
        assertThat(plan.seriesReading("x", SolveOptions.defaults()))
                .contains("Column \"v\"", "kW", "Times from \"b\"", "Europe/Berlin", "starts its period");
    }

    @Test
    void severalFilesAreOneSeriesIfTheyAgree() throws Exception {
        Files.writeString(folder.resolve("g"), "t;v\n02.06.2025 01:00;2\n02.06.2025 02:00;3");
        String both = "\"f\", " + USUAL.replace("\"f\"", "\"g\"");
        assertThat(Remedies.values(plan("t,v~2025-06-01 23:00,0~2025-06-02 00:00,1", both)))
                .containsExactly(1, 2);
        assertThat(plan("t,v~2025-06-02 00:00,1~2025-06-02 01:00,9", both).check())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("a second value");
    }

    @Test
    void aZippedFileIsOpened() throws Exception {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("f")))) {
            zip.putNextEntry(new ZipEntry("readme.txt"));
            zip.write("Terms of use".getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("a.csv"));
            zip.write("t,v\n2025-06-02 00:00,1\n2025-06-02 01:00,2".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Remedies.values(Kilotakt.create().open(folder.resolve("a.plan"), PLAN.formatted(USUAL))))
                .containsExactly(1, 2);
    }

    @Test
    void greenButtonHasItsUnitAndPowerOfTen() throws Exception {
        String feed =
                "<feed xmlns='http://naesb.org/espi'><ReadingType><powerOfTenMultiplier>3</powerOfTenMultiplier><uom>72</uom></ReadingType>"
                        + lines(
                                2,
                                at -> "<IntervalReading><timePeriod><duration>3600</duration><start>"
                                        + (1_748_815_200 + 3600 * at) + "</start></timePeriod><value>" + (at + 1)
                                        + "</value></IntervalReading>")
                        + "</feed>";
        assertThat(Remedies.values(plan(feed, "\"f\" column \"value\" in Wh"))).containsExactly(1000, 2000);
        assertThat(plan(feed, "\"f\" column \"value\" in kWh").check())
                .singleElement()
                .extracting(Diagnostic::message)
                .asString()
                .contains("the file says Wh");
    }

    private PlanFile plan(String text, String source) throws IOException {
        Files.writeString(folder.resolve("f"), text.replace('~', '\n'));
        return Kilotakt.create().open(folder.resolve("a.plan"), PLAN.formatted(source));
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("~"));
    }
}
