package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up values in the layouts of real exports. */
class LayoutsTest {
    /** Each holds 1234.5 and -2 for the first two hours of 17 March 2025 in Berlin. */
    static final List<String> LAYOUTS = List.of(
            "\uFEFFDatum von;Datum bis;v [€/MWh] Originalauflösungen~17.03.2025 00:00;17.03.2025 01:00;1.234,50~17.03.2025 01:00;17.03.2025 02:00;-2,00",
            "Datum;Anfang;Ende;v[€/MWh]~17.03.2025;00:00;01:00;1.234,5~17.03.2025;01:00;02:00;-2",
            "Date;Time of day;w;v[€/MWh]~Mar 17, 2025;12:00 AM;-;1,234.5~Mar 17, 2025;1:00\u202FAM;-;-2",
            "Start date;End date;v~Mar 17, 2025 12:00 AM;Mar 17, 2025 1:00 AM;1,234.50~Mar 17, 2025 1:00 AM;Mar 17, 2025 2:00 AM;-2.00",
            "\"MTU (UTC)\",\"v [Currency/MWh]\",\"Currency\"~\"16.03.2025 23:00 - 17.03.2025 00:00\",\"1234.5\",\"EUR\"~\"17.03.2025 00:00 - 17.03.2025 01:00\",\"-2\",\"EUR\"",
            "MTU (EET/EEST),Area,v (EUR/MWh)~17/03/2025 01:00:00 - 17/03/2025 02:00:00,BZN|FI,1234.5~17/03/2025 02:00:00 - 17/03/2025 03:00:00,BZN|FI,-2",
            "Datum (MEZ),Last,v~,Leistung (MW),\"Preis (EUR/MWh, EUR/tCO2)\"~2025-03-17T00:00+01:00,,1234.5~2025-03-17T01:00+01:00,,-2",
            "Elspot Prices in EUR/MWh;;;~Data was last updated 31-12-2025;;;~;Hours;v;v~17-03-2025;00\u00A0-\u00A001;;1 234,5~17-03-2025;01 - 02;;-2",
            "Delivery Start (CET);Delivery End (CET);v (EUR)~17.03.2025 00:00:00;17.03.2025 01:00:00;1234.5~17.03.2025 01:00:00;17.03.2025 02:00:00;-2~Min:;;-2",
            "\"Time Stamp\",\"Name\",\"PTID\",\"v\"~\"03/16/2025 19:00\",\"N.Y.C.\",1,1234.5~\"03/16/2025 20:00\",\"N.Y.C.\",1,-2",
            "# Units: time in UTC, local_time in Europe/London, v in EUR/MWh~time,local_time,v~2025-03-16 23:00,2025-03-16 23:00,1234.5~2025-03-17 00:00,2025-03-17 00:00,-2",
            "Latitude:\t45.7~Longitude:\t4.9~Elevation (m):\t195~Database:\tX~~time,v,Int~20250316:2310,1234.5,0.0~20250317:0010,-2.0,0.0~~v: price (EUR/MWh)~(c) 2001-2025",
            "Datum;von;Zeitzone von;bis;Zeitzone bis;v~16.03.2025;23:00;UTC;00:00;UTC;1234,5~17.03.2025;00:00;UTC;01:00;UTC;-2",
            "v\tto\tfrom~(2.0)\t2025-03-17 01:59\t2025-03-17 01:00~1'234.5\t2025-03-17 00:59\t2025-03-17 00:00",
            "Interval ending,v~3/17/25 1:00 am,1234.5 €/MWh~3/17/25 2:00 am,\u22122 €/MWh~Total,1232.5",
            "Interval ending,v~2025-03-17 00:59:59,1234.5~2025-03-17 01:59:59,-2",
            "Date,Hour,v~17-Mar-25,0,1.2345e3~17-Mar-25,1,2-",
            "Time zone: UTC~Year,Month,Day,Hour,Minute,v~2025,3,16,23,0,1234.5~2025,3,17,0,0,-2",
            "Zeit;v~17. März 2025 00:00-01:00;1234,5~17. März 2025 01:00-02:00;-2",
            "timestamp,v~1742166000,1234.5~1742169600,-2",
            "date;v~45733;1234,5~45733,0416666667;-2",
            "Series,2025-03-17 00:00,2025-03-17 01:00,2025-03-17 02:00~w,1,2,3~v,1234.5,-2,0",
            "{'data':[{'end_timestamp':1742169600000,'start_timestamp':1742166000000,'v':1234.5,'unit':'Eur/MWh'},{'start_timestamp':1742169600000,'end_timestamp':1742173200000,'v':-2,'unit':'Eur/MWh'}]}",
            "[{'unit':'EUR/MWh','blocks':[{'blockStart':'2025-03-16T23:00:00Z','mean':7}],'prices':[{'v':1234.5,'deliveryStart':'2025-03-16T23:00:00Z'},{'v':-2,'deliveryStart':'2025-03-17T00:00:00Z'}],'updatedAt':'2025-03-16T12:10:29.99Z'}]",
            "{'deliveryDateCET':'2025-03-17','entries':[{'deliveryStart':'2025-03-16T23:00:00Z','perArea':{'w':1,'v':1234.5}},{'deliveryStart':'2025-03-17T00:00:00Z','perArea':{'v':-2}}]}",
            "{'license_info':'x','unix_seconds':[1742166000,1742169600],'v':[1234.5,-2],'unit':'EUR / MWh','deprecated':false}",
            "{'unix_seconds':[1742166000,1742169600],'types':[{'name':'w','data':[0,null]},{'name':'v','data':[1234.5,-2]}]}",
            "{'next':null,'results':[{'v':-2,'valid_from':'2025-03-17T00:00:00Z','valid_to':null},{'v':1234.5,'valid_from':'2025-03-16T23:00:00Z','valid_to':'2025-03-17T00:00:00Z'}]}",
            "{'outputs':{'hourly':[{'time':'20250316:2311','v':1234.5},{'time':'20250317:0011','v':-2}]},'meta':{'variables':{'v':{'units':'EUR/MWh'}}}}",
            "{'data':{'1742166000000':{'v':1234.5},'1742169600000':{'v':-2}},'metadata':{'units':{'time':'UTC','v':'EUR/MWh'},'params':{'date_from':'2025-03-16'}}}",
            "{'meta_data':{'created':1742100000000},'v':[[1742166000000,1234.5],[1742169600000,-2]]}",
            "{'t':'2025-03-17 00:00','v':'1234.5'}~{'t':'2025-03-17 01:00','v':'-2'}");

    @TempDir
    private Path folder;

    static Stream<String> layouts() {
        return LAYOUTS.stream().map(text -> text.matches("[\\[{].*") ? text.replace('\'', '"') : text);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void everyLayoutGivesTheSameValues(String text) throws Exception {
        assertThat(new SampleQuery(folder, text).slots(2)).containsExactly(1234.5, -2);
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void aUnitThatTheFileNamesMustBeThePlans(String text) throws Exception {
        SampleQuery ask = new SampleQuery(folder, text).with(each -> each.unit = "ct/kWh");
        if (text.matches("(?is).*(€|EUR).*")) {
            assertThat(ask.refusal(2)).contains("but the plan says ct/kWh");
        } else {
            assertThat(ask.slots(2)).containsExactly(1234.5, -2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingIsRead(String charset) throws Exception {
        byte[] bytes = "Zeit\tDänemark [€/MWh]\r\n17.03.2025 00:00\t1,5\r17.03.2025 01:00\t2\n".getBytes(charset);
        assertThat(new SampleQuery(folder, bytes).column("dänemark").slots(2)).containsExactly(1.5, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "t;v~17.03.2025 00:00;1,234|row 2, column \"v\"|decimal comma",
                "t;v~17.03.2025 00:00;1.234|row 2, column \"v\"|decimal point",
                "t;v~2025-03-17 00:00;1.234~2025-03-17 01:00;987|row 2|decimal point",
                "t,v~2025-03-17 00:00,\"1,234\"|row 2|decimal comma",
                "t;v~17.03.2025 00:00;1.234~17.03.2025 01:00;1.5~17.03.2025 02:00;1,5|mixes|decimal comma",
                "t,v~03/04/2025 00:00,1~03/04/2025 01:00,1|row 2|dates month first",
                "t,v~01/03/2025,1~01/04/2025,1|row 2|dates day first",
                "t,v~17/03/2025 00:00,1~17/03/2025 01:00,1~03/17/2025 02:00,1|row 4|no such time",
                "t,v~2025-03-17 00:00,1~2025-03-17 1:0O,2|row 3|not a time stamp",
                "t,v~2025-03-17 00:00,1~,2~2025-03-17 02:00,2|row 3|the time is missing",
                "t,Sequence,v~2025-03-17 00:00,Sequence 2,1~2025-03-17 00:00,Sequence 1,2|row 3|where \"Sequence\" = \"Sequence 1\"",
                "t,v~2025-03-17 00:00 - 2025-03-17 01:00,1~2025-03-17 00:15 - 2025-03-17 00:30,2|row 3|a second value",
                "t,v~2025-03-17T00:00+01:00,1~2025-03-17T01:00+02:00,2|row 3|wrong offset",
                "t,v~2025-03-17 00:00,n/e~2025-03-17 01:00,-|no usable value|\"n/e\", \"-\"",
                "t,v~2025-03-17 00:00,#DIV/0!|row 2|not a number",
                "t,v~2025-03-17 00:00,1e999|row 2|too large",
                "t,v,v~2025-03-17 00:00,1,2|2 columns|own header",
                "t,v,currency~2025-03-17 00:00,1,NOK|the file says NOK|currency",
                "Prices~~t;a;b~17.03.2025 00:00;1;2|no column \"v\"|\"t\", \"a\", \"b\"",
                "t,v~2025-03-17 01:00,1~2025-03-17 02:00,1~2025-03-18 00:00,1|may be the end of a period|times mark ends",
                "n,v~1,2|row 2|no column holds dates",
                "t,v|no rows of values|f",
                "``|no rows of values|f",
                "<!DOCTYPE html><html>|a web page|xlsx",
                "{\"data\":[{\"v\":1,|line 1|broken or cut off",
                "[{\"t\":\"2025-03-17 00:00\",\"v\":1,\"v\":2}]|two values|v"
            })
    void whatWouldBeAGuessIsRefusedWithItsPlaceAndRemedy(String text, String place, String remedy) throws Exception {
        assertThat(new SampleQuery(folder, text).refusal(1)).contains(place, remedy);
    }

    @ParameterizedTest
    @CsvSource({
        "price_eur_mwh,EUR/MWh,EUR/kWh",
        "Carbon intensity gCO₂eq/kWh (Life cycle),g/kWh,kg/kWh",
        "co2_g_kwh,g/kWh,EUR/MWh",
        "LBMP ($/MWHr),USD/MWh,EUR/MWh",
        "Agile (p/kWh),p/kWh,ct/kWh",
        "Preis in Cent pro kWh,ct/kWh,EUR/kWh",
        "Wind [MWh],MWh,MW",
        "p_mw,MW,kW",
        "min_kw,kW,W",
        "Price (EUR/MWh),EUR/MWh,THB/MWh"
    })
    void headersNameUnits(String header, String right, String wrong) throws Exception {
        SampleQuery ask = new SampleQuery(folder, "t," + header + "~2025-03-17 00:00,3").column(header);
        assertThat(ask.with(each -> each.unit = right).slots(1)).containsExactly(3);
        assertThat(ask.with(each -> each.unit = wrong).refusal(1)).contains("the plan says " + wrong);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Price (min)", "price_mwh", "Price(s)", "Zone (C)", "DE/AT/LU", "Price (LCA)"})
    void otherWordsAreNoUnits(String header) throws Exception {
        assertThat(new SampleQuery(folder, "t," + header + "~2025-03-17 00:00,3")
                        .column(header)
                        .slots(1))
                .containsExactly(3);
    }

    @Test
    void theRestOfTheFileSettlesMarksAndDates() throws Exception {
        assertThat(new SampleQuery(folder, "t;v~17.03.2025 00:00;1.234~17.03.2025 01:00;0,5").slots(1))
                .containsExactly(1234);
        assertThat(new SampleQuery(folder, "t;v;w~17.03.2025 00:00;1.234;0,5").slots(1))
                .containsExactly(1234);
        assertThat(new SampleQuery(folder, "t;v;w~17.03.2025 00:00;1,234;0.5").slots(1))
                .containsExactly(1234);
        assertThat(new SampleQuery(folder, "t;v~2025-03-17 00:00;1.234").slots(1))
                .containsExactly(1.234);
        assertThat(new SampleQuery(folder, "t,v~03/04/2025 23:00,1~04/04/2025 00:00,2")
                        .from("2025-04-03T23:00")
                        .slots(2))
                .containsExactly(1, 2);
    }

    @Test
    void optionsSettleTheRest() throws Exception {
        SampleQuery ask = new SampleQuery(folder, "t;v~03/04/2025 01:00;1,234")
                .from("2025-03-04T00:00")
                .with(each -> {
                    each.dates = DateOrder.MONTH_FIRST;
                    each.decimals = DecimalMark.COMMA;
                    each.atEnd = true;
                });
        assertThat(ask.slots(1)).containsExactly(1.234);
    }

    @Test
    void groupsAndFiltersTellSeriesApart() throws Exception {
        String grouped = ";DE;;FR;~t;buy;sell;buy;sell~17.03.2025 00:00;1;2;3;4";
        assertThat(new SampleQuery(folder, grouped).column("sell").refusal(1)).contains("\"DE sell\", \"FR sell\"");
        assertThat(new SampleQuery(folder, grouped).column("FR sell").slots(1)).containsExactly(4);
        SampleQuery areas = new SampleQuery(folder, "t,area,v~2025-03-17 00:00,DE,1~2025-03-17 00:00,FR,2");
        assertThat(areas.where("Area", "fr").slots(1)).containsExactly(2);
        assertThat(areas.where("area", "ES").refusal(1)).contains("\"DE\", \"FR\"");
    }

    @ParameterizedTest
    @CsvSource({"30/03/2025,23,1", "26/10/2025,25,4", "03/04/2025,24,1", "29/03/2026,23,4"})
    void seriesRunAlongRowsOfNumberedPeriods(String day, int hours, int perHour) throws Exception {
        String periods = IntStream.range(0, hours * perHour)
                .mapToObj(i -> perHour == 1 ? String.valueOf(i + 1) : "H" + (i / 4 + 1) + "Q" + (i % 4 + 1))
                .collect(Collectors.joining(";"));
        String values = IntStream.range(0, hours * perHour)
                .mapToObj(i -> "  " + i / perHour + ",50")
                .collect(Collectors.joining(";"));
        SampleQuery ask = new SampleQuery(
                folder,
                "OMIE - Mercado;Fecha Emisión :01/02/2025 - 13:25;;" + day + ";Precio;;~~;" + periods + ";~v (EUR/MWh);"
                        + values + ";~;;;");
        ask.start = LocalDate.parse(day, DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT))
                .atStartOfDay(SampleQuery.BERLIN);
        assertThat(ask.slots(hours))
                .containsExactly(
                        IntStream.range(0, hours).mapToDouble(i -> i + 0.5).toArray());
    }

    @Test
    void aLongDayWithTheUsualNumberOfPeriodsIsRefused() throws Exception {
        String days = IntStream.range(0, 48)
                .mapToObj(i -> "2025;10;" + (25 + i / 24) + ";" + (i % 24 + 1) + ";0;" + i + ";~")
                .collect(Collectors.joining("", "MARGINALPDBC;~", "*"));
        SampleQuery ask = new SampleQuery(folder, days).column("MarginalES");
        assertThat(ask.from("2025-10-25T22:00").slots(2)).containsExactly(22, 23);
        assertThat(ask.from("2025-10-26T06:00").refusal(1)).contains("25 periods", "run to 24");
    }

    @Test
    void aChangeIsNoticedThoughSizeAndTimeStay() throws Exception {
        SampleQuery ask = new SampleQuery(folder, "t,v~2025-03-17 00:00,1");
        FileTime saved = Files.getLastModifiedTime(ask.table().file());
        assertThat(ask.slots(1)).containsExactly(1);
        assertThat(SheetSource.read(ask.table()).sheets())
                .isSameAs(SheetSource.read(ask.table()).sheets());
        Files.setLastModifiedTime(Files.writeString(ask.table().file(), "t,v\n2025-03-17 00:00,2"), saved);
        assertThat(ask.slots(1)).containsExactly(2);
    }
}
