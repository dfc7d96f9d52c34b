package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;

/** Order books, routings and lists as an ERP system exports them. */
class ExportsTest {
    private static final String DAY = """
        horizon from 2025-03-17 06:00 for 24 h step 1 h zone "Europe/Berlin"
        objective finish = minimize makespan
        """;
    private static final String DEMANDS = """
        machine press { makes lid at 10 pcs/h }
        table orders from "orders.csv" { product <Article> { demand at least <Quantity> pcs by <Due> 24:00 } }
        """;
    private static final String ROUTED = """
        machine saw  machine mill
        table steps from "steps.csv" sorted by "Step" { product <Article> { operation on <Centre> takes <Minutes> min/pcs } }
        table orders from "orders.csv" { job <Order> { makes <Quantity> pcs of <Article>  after <Parts> } }
        """;
    private static final String STEPS = "Article,Step,Centre,Minutes\nshaft,20,mill,12\nshaft,10,saw,6\n";
    private static final String ORDERS = "Order,Article,Quantity,Parts\n";

    @TempDir
    Path folder;

    @Test
    void overdueDemandIsDueAtOnce() throws IOException {
        save("orders.csv", "Article,Quantity,Due\nlid,20,2025-03-13\nlid,10,2025-03-17\n");

        assertThat(best("product lid { backlog 1 EUR/pcs/h }\n" + DEMANDS)).isEqualTo(3);
    }

    @Test
    void demandAfterTheHorizonIsLeftForLaterAndListed() throws IOException {
        save("orders.csv", "Article,Quantity,Due\nlid,20,2025-03-17\nlid,1000,2025-04-18\n");

        assertThat(best(DEMANDS)).isEqualTo(2);
        assertThat(file(DEMANDS).check()).singleElement().satisfies(note -> {
            assertThat(note.code()).isEqualTo("left-for-later");
            assertThat(note.message()).contains("lid");
        });
    }

    @Test
    void soIsAJobWhoseMaterialComesLaterWithTheJobsAfterIt() {
        String plan = """
            machine m
            job now { operation on m takes 2 h }
            job later { release 2025-04-01 06:00  operation on m takes 1 h }
            job assembly { after later  operation on m takes 1 h }
            """;

        assertThat(best(plan)).isEqualTo(2);
        assertThat(file(plan).check()).extracting(Diagnostic::message).anyMatch(text -> text.contains("assembly"));
    }

    @Test
    void anOrderFollowsTheRoutingOfItsArticle() throws IOException {
        save("steps.csv", STEPS);
        save("orders.csv", ORDERS + "A-1,shaft,20,\n");

        assertThat(best(ROUTED)).isEqualTo(2 + 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        shaft,30,paint,1 | C,shaft,1,   | steps.csv, row 4, column "Centre"   | paint
        shaft,30,saw,1   | C,wheel,1,   | orders.csv, row 4, column "Article" | wheel
        shaft,30,saw,1   | C,shaft,1,D  | orders.csv, row 4, column "Parts"   | D
        shaft,30,saw,1   | C,shaft,1,A  | column "Parts"                      | circle
        """)
    void aFaultNamesItsFileRowAndColumn(String step, String order, String place, String cause) throws IOException {
        save("steps.csv", STEPS + step + "\n");
        save("orders.csv", ORDERS + "A,shaft,1,B\nB,shaft,1,C\n" + order + "\n");

        assertThat(file(ROUTED).check())
                .filteredOn(Diagnostic::isError)
                .singleElement()
                .satisfies(fault -> assertThat(fault.message()).contains(".csv, row", place, cause));
    }

    @Test
    void stepsThatWouldBecomeAlternativesPointToRoutings() throws IOException {
        save("steps.csv", STEPS);

        assertThat(file("""
            machine saw  machine mill
            table steps from "steps.csv" sorted by "Step" { product <Article>  machine <Centre> { makes <Article> at <Minutes> pcs/h } }
            job a { makes 20 pcs of shaft }
            """).check())
                .anyMatch(fault -> fault.isError() && fault.hint().contains("operation on"));
    }

    @Test
    void aNameMayBeMadeOfTwoCells() throws IOException {
        save("orders.csv", "Order,Line,Machine\nA-1,10,saw\nA-1,20,mill\n");

        assertThat(best("""
            machine saw  machine mill
            table orders from "orders.csv" { job <Order>/<Line> { operation on <Machine> takes 4 h } }
            pin "A-1/20" on mill
            """)).isEqualTo(4);
    }

    @Test
    void rowsAddInputsToARecipe() throws IOException {
        save("parts.csv", "Parent,Part,Quantity\nstool,leg,4\nstool,seat,1\n");
        String plan = """
            product leg { opening stock 8 pcs }
            product seat { opening stock %d pcs }
            product stool { rate 1 pcs/h  demand at least 2 pcs }
            machine bench
            table parts from "parts.csv" { machine bench { makes <Parent> from <Quantity> of <Part> } }
            """;

        assertThat(best(plan.formatted(2))).isEqualTo(2);
        assertThat(run(plan.formatted(1)).status()).isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        "Status" = "open" or "Status" = "released"                   | 3
        "Status" != "open"                                           | 6
        "Due" <= start + 14 d                                        | 5
        "Hours" >= 2 and "Due" <= start + 14 d or "Status" = "open"  | 5
        """)
    void aFilterChoosesRows(String filter, int hours) throws IOException {
        save(
                "orders.csv",
                "Order,Hours,Status,Due\nA,1,open,2025-03-20 12:00\nB,2,released,2025-04-20 12:00\nC,4,finished,2025-03-31 06:00\n");

        assertThat(best("let start = 2025-03-17 06:00\nmachine mill\ntable orders from \"orders.csv\" where " + filter
                        + " { job <Order> { operation on mill takes <Hours> h } }"))
                .isEqualTo(hours);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "machine <Machine> { closed during <From> to <To> }",
                "window down = from <From> to <To>  machine mill { closed during down }"
            })
    void downtimeComesFromAList(String rows) throws IOException {
        save(
                "stops.csv",
                "Machine,From,To\nmill,2025-03-17 08:00,2025-03-17 10:00\nmill,2025-03-17 11:00,2025-03-17 13:00\n");

        assertThat(best(
                        "machine mill { operations pause }\njob housing { operation on mill takes 6 h }\ntable stops from \"stops.csv\" { "
                                + rows + " }"))
                .isEqualTo(10);
    }

    @Test
    void aCellNamesTheTypeOfAMachine() throws IOException {
        save("machines.csv", "Machine,Type\nm1,Cold\n");

        assertThat(best("""
            type Cold { state off  state warm { lasts 2 h }  state on { produces }  transition off -> warm  transition warm -> on  transition on -> off  initial off }
            table machines from "machines.csv" { machine <Machine> is <Type> }
            job j { operation on m1 takes 1 h }
            """)).isEqualTo(3);
    }

    @Test
    void pricesThatNoMarketHasClearedAreThoseOfLastWeek() throws IOException {
        // Each hour costs as many euros as its day's number, until noon on the 17th.
        save(
                "spot.csv",
                IntStream.range(0, 8 * 24 - 12)
                        .mapToObj(hour -> LocalDateTime.of(2025, 3, 10, 0, 0).plusHours(hour))
                        .map(time -> time + "," + time.getDayOfMonth() + "\n")
                        .collect(Collectors.joining("", "time,price\n", "")));

        assertThat(run("""
            series spot from "spot.csv" column "price" in EUR/kWh zone "Europe/Berlin" gaps take last week up to 21 d
            tariff t { buy at spot }
            load hall { power 1 kW }
            """).solution().assessment().measure(Measure.ENERGY_COST))
                .isEqualTo(6 * 17 + 12 * 10 + 6 * 11);
    }

    private void save(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private PlanFile file(String text) {
        return Kilotakt.create().open(folder.resolve("week.plan"), DAY + text);
    }

    private Run run(String text) {
        return Plans.solve(file(text), Plans.exactly()).runs().get(0);
    }

    private double best(String text) {
        return Plans.best(run(text));
    }
}
