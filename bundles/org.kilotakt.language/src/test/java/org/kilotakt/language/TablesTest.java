package org.kilotakt.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Product;
import org.kilotakt.model.Scenario;

class TablesTest {
    private static final String WEEK = """
        let start = 2025-03-17 00:00
        let orders = "orders.csv"
        horizon from start for 2 d step 1 h zone "Europe/Berlin"
        machine press
        machine "Säge 2"
        """;
    private static final String ORDERS = """
        table demands from orders { product <Article> { rate 10 pcs/h  demand at least <Qty> pcs by <Due> 24:00 } }
        table makers from orders { machine press { makes <Article> } }
        """;

    @TempDir
    private Path folder;

    @Test
    void rowsOfOneArticleAreItsDemandsEvenIfTheyAreEqual() throws IOException {
        save(
                "orders.csv",
                "Article;Qty;Due\n4711-A;1.200,5;17.03.2025\n0815;30;18.03.2025\n0815;30;18.03.2025\n0815;5;\n");

        Plan plan = plan(WEEK + ORDERS, Scenario.AS_WRITTEN);

        assertThat(plan.products()).extracting(Product::name).containsExactly("4711-A", "0815");
        assertThat(demands(plan, 0)).containsExactly("1200.5 by 24");
        assertThat(demands(plan, 1)).containsExactly("30.0 by 48", "30.0 by 48", "5.0 by 48");
        assertThat(plan.machines().get(0).products()).containsExactly("4711-A", "0815");
    }

    @Test
    void aRoutingSaysWhichMachineMakesWhatAndHowFast() throws IOException {
        save("routings.csv", "Machine,Article,Rate\npress,10.200,360\nSa\u0308ge 2,10.200,\n");

        Plan plan = plan(WEEK + """
            product "10.200" { rate 90 pcs/h }
            table routings from "routings.csv" { machine <Machine> { makes <Article> at <Rate> pcs/h } }
            """, Scenario.AS_WRITTEN);

        assertThat(plan.machines())
                .extracting(machine ->
                        machine.state("working").settings().get(0).fastest().rate())
                .containsExactly(360.0, 90.0);
    }

    @Test
    void rowsOfOneJobAreItsOperationsInTheOrderAskedFor() throws IOException {
        save("steps.csv", """
            Order;Step;Where;Minutes;Day;Clock
            A-1;20;press|Säge 2;120;2025-03-18;2:00 PM
            A-1;10;Säge 2;60;2025-03-18;2:00 PM
            """);

        Job job = plan(WEEK + """
            table steps from "steps.csv" sorted by "Step" {
              job <Order> { due <Day> <Clock>  operation on <Where> takes <Minutes> min }
            }""", Scenario.AS_WRITTEN).jobs().get(0);

        assertThat(job.due()).isEqualTo(38);
        assertThat(job.operations())
                .extracting(operation -> operation.ways().stream()
                        .map(way -> way.machine() + " " + way.slots())
                        .toList())
                .containsExactly(List.of("Säge 2 1"), List.of("press 2", "Säge 2 2"));
    }

    @Test
    void anEmptyCellLeavesOutADetail() throws IOException {
        save("steps.csv", "Order,Due,kW\nA,,\nB,2025-03-17 12:00,5\n");

        Plan plan = plan(WEEK + """
            table steps from "steps.csv" { job <Order> { due <Due>  operation on press takes 1 h power <kW> kW } }
            """, Scenario.AS_WRITTEN);

        assertThat(plan.jobs()).extracting(Job::due).containsExactly(null, 12.0);
        assertThat(plan.jobs())
                .extracting(job -> job.operations().get(0).ways().get(0).power().at(0))
                .containsExactly(0.0, 5.0);
    }

    @Test
    void rowsDeclareMachinesOfAType() throws IOException {
        save("park.csv", "Name,kW\nP1,30\nP2,45\nP2,45\n");

        Plan plan = plan(WEEK + """
            type Press(rated) { state on { power rated }  initial on }
            table park from "park.csv" { machine <Name> is Press(rated = <kW> kW) }
            variant small { without P1 }
            """, Scenario.ofVariant("small"));

        assertThat(plan.machines()).extracting(Machine::name).containsExactly("press", "Säge 2", "P2");
        assertThat(plan.machines().get(2).state("on").power().at(0)).isEqualTo(45);
    }

    @Test
    void anotherWeeksExportDrivesTheSamePlanEvenIfTheUsualFileIsGone() throws IOException {
        save("week 13.csv", "Article,Qty,Due\nnew,7,2025-03-24\n");

        Plan plan = plan(WEEK + ORDERS, Scenario.setting(List.of("start=2025-03-24T06:00", "orders=week 13.csv")));

        assertThat(plan.timeline().stamp(0)).isEqualTo("2025-03-24T06:00:00+01:00");
        assertThat(demands(plan, 0)).containsExactly("7.0 by 18");
    }

    @Test
    void momentsCountFromANamedOne() {
        Plan plan = plan(WEEK + """
            let noon = start + 12 h
            job j { release noon - 2 h  due noon + 1 d  operation on press takes 1 h }
            """, Scenario.setting(List.of("start=2025-04-07 06:00")));

        assertThat(plan.jobs().get(0).release()).isEqualTo(10);
        assertThat(plan.jobs().get(0).due()).isEqualTo(36);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        b,,2025-03-17   | table-content | Qty
        ,5,2025-03-17   | table-content | Article
        b,-5,2025-03-17 | out-of-range  | Qty
        b,5,2025-03-10  | missing       | Article
        b,5,soon        | table-content | Due
        """)
    void aFaultInARowNamesItsRowAndColumn(String row, String code, String column) throws IOException {
        save("orders.csv", "Article,Qty,Due\na,1,2025-03-17\n" + row + "\nc,1,2025-03-17\n");

        assertThat(errors(WEEK + ORDERS)).isNotEmpty().allSatisfy(fault -> {
            assertThat(fault.code()).isEqualTo(code);
            assertThat(fault.message()).contains("orders.csv", "row 3", column);
        });
    }

    @Test
    void aDayWithoutATimeIsNotGuessed() throws IOException {
        save("orders.csv", "Article,Qty,Due\na,1,2025-03-18\n");

        assertThat(errors(WEEK + ORDERS.replace(" 24:00", "")))
                .extracting(Diagnostic::hint)
                .singleElement()
                .asString()
                .contains("<Due> 24:00");
    }

    @Test
    void rowsThatDisagreeAreRefused() throws IOException {
        save("orders.csv", "Article,Rate\na,1\na,1\na,2\n");

        assertThat(errors(WEEK + "table t from orders { product <Article> { rate <Rate> pcs/h } }"))
                .extracting(Diagnostic::message)
                .singleElement()
                .asString()
                .contains("row 4", "row 2");
    }

    @Test
    void aFaultInEveryRowIsReportedForAFew() throws IOException {
        save("orders.csv", "Article,Qty,Due\n" + "a,-1,2025-03-17\n".repeat(500));

        assertThat(errors(WEEK + ORDERS)).hasSize(6);
    }

    private void save(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private Plan plan(String text, Scenario scenario) {
        PlanSource.Resolution resolution = new PlanDocument(folder.resolve("week.plan"), text).resolve(scenario);
        assertThat(resolution.diagnostics()).noneMatch(Diagnostic::isError);
        return resolution.plan();
    }

    private List<Diagnostic> errors(String text) {
        return new PlanDocument(folder.resolve("week.plan"), text)
                .check().stream().filter(Diagnostic::isError).toList();
    }

    private static List<String> demands(Plan plan, int product) {
        return plan.products().get(product).demands().stream()
                .map(each -> each.amount() + " by " + each.due())
                .toList();
    }
}
