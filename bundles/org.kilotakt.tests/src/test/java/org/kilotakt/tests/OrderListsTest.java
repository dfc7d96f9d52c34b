package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.Diagnostic;

/** Lists from ERP systems. In their texts, a tilde stands for a line end. */
class OrderListsTest {
    private static final String PRESS =
            "product lid  product cap  machine press { makes lid at 10 pcs/h, cap at 10 pcs/h }\n";
    private static final String DEMAND = PRESS + "table t from \"f\" { product <Item> { demand at least <Qty> pcs } }";
    private static final String OPEN = DEMAND.replace("<Qty> pcs", "<Qty> pcs - <Sent> pcs");
    private static final String JOBS = PRESS + "table t from \"f\" { job <Order> { makes <Qty> pcs of <Item> } }";
    private static final String STOCK = PRESS.replace("product lid", "product lid { demand at least 60 pcs }")
            + "table t from \"f\" { product <Item> { opening stock <Qty> pcs } }";
    private static final String STEPS =
            "machine m\ntable t from \"f\" sorted by \"Step\" { job <Order> { operation on m takes <Hours> h } }";
    private static final String MATRIX = PRESS.replace(
                    "product lid  product cap",
                    "product lid { demand at least 10 pcs }  product cap { demand at least 10 pcs }")
            + "table t from \"f\" { machine press { changeover from <From> to <To> takes <Hours> h } }";

    @TempDir
    private Path folder;

    static Stream<Arguments> lists() {
        return Stream.of(
                arguments(DEMAND, "Item,Qty~lid,10~LID,20", 3),
                arguments(DEMAND, "Item,Qty~,-~lid,10", 1),
                arguments(DEMAND, "Item,Kind,Qty~lid,a,10~lid,b,20~lid,,30~cap,a,10~cap,b,10~cap,,20", 5),
                arguments(
                        DEMAND,
                        "02.06.2025  List  1~--------------~|Item|Qty|~|------------|~|lid | 20|~|cap | 10|~--------------",
                        3),
                arguments(OPEN, "Item,Qty,Sent~lid,50,10~cap,20,22", 4),
                arguments(JOBS, "Order,Item,Qty~A,lid,20~B,cap,0", 2),
                arguments(STOCK, "Item,Qty~lid,10~lid,10", 4),
                arguments(STOCK, "Item,Qty~lid,10~lid,20", 3),
                arguments(STEPS, "Order,Step,Hours~A,10,2~A,20,0", 2),
                arguments(MATRIX, "From,To,Hours~lid,cap,3~cap,lid,2~lid,bolt,1~bolt,lid,1", 4),
                arguments(MATRIX, ",lid,cap~lid,-,3~cap,2,-", 4),
                arguments(MATRIX, "From,lid,cap~lid,0,3~cap,2,0", 4),
                arguments(MATRIX.replace("> h }", "> h both ways }"), "From,To,Hours~lid,cap,3", 5),
                arguments(
                        "product lid { demand at least 10 pcs }  product cap { demand at least 10 pcs }  machine m\ntable t from \"f\" { machine m { makes <Items> at 10 pcs/h } }",
                        "Items,Note~\"lid, cap\",x",
                        2));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void anOrdinaryListGivesTheRightMakespan(String plan, String list, int hours) throws Exception {
        assertThat(makespan(plan(plan, list))).isEqualTo(hours);
    }

    static Stream<Arguments> doubtful() {
        return Stream.of(
                arguments(DEMAND, "Item,Qty,Unit~lid,10,ST~cap,20,KG", "the file says KG"),
                arguments(
                        DEMAND.replace("product lid  ", "product lid  product \"0815\"  "),
                        "Item,Qty~815,10",
                        "leading zeros"),
                arguments(JOBS, "Order,Item,Qty~1.00235E+11,lid,10", "has rounded this name"),
                arguments(MATRIX, "From,To,Hours~lid,cap,3", "no changeover back from cap to lid"),
                arguments(MATRIX, "From,To,Hours~lid,caps,3~caps,lid,3", "caps"),
                arguments(STEPS, "Order,Step,Hours~A,10,2~A,10,1", "two rows with this step"),
                arguments(
                        DEMAND.replace("\"f\"", "\"f\" where \"Plant\" = \"Nord\""),
                        "Item,Qty,Plant~lid,10,North",
                        "\"North\""));
    }

    @ParameterizedTest
    @MethodSource("doubtful")
    void aDoubtfulListIsRefusedWithItsCause(String plan, String list, String cause) throws Exception {
        assertThat(plan(plan, list).check())
                .anyMatch(fault -> fault.isError() && (fault.message() + fault.hint()).contains(cause));
    }

    static Stream<Arguments> withRemedies() {
        return Stream.of(
                arguments(OPEN, "Item,Qty,Sent~lid,50,10~lid,20,", 6),
                arguments(DEMAND, "Item,Qty~lid,10~,20~cap,10", 4));
    }

    @ParameterizedTest
    @MethodSource("withRemedies")
    void anEmptyCellHasARemedyThatWorks(String plan, String list, int hours) throws Exception {
        PlanFile refused = plan(plan, list);
        assertThat(refused.check()).anyMatch(Diagnostic::isError);
        assertThat(makespan(Remedies.follow(refused.path(), Plans.textOf(refused))))
                .isEqualTo(hours);
    }

    @Test
    void aTableShowsItsRowsAndThoseThatItPassesOver() throws Exception {
        PlanFile.TableRows table = plan(
                        DEMAND.replace("\"f\"", "\"f\" where \"Item\" != \"cap\""),
                        "Item;Qty~lid;1.200,0~cap;5~Total;1.205,0")
                .table("t", SolveOptions.defaults());
        assertThat(table.rows()).containsExactly(List.of("row", "Item", "Qty"), List.of("2", "lid", "1200"));
        assertThat(table.reading()).contains("1 row of f", "row 3 (left out by 'where')", "row 4 (a total)");
    }

    private static double makespan(PlanFile plan) {
        return Plans.best(Plans.solve(plan, Plans.exactly()).runs().get(0));
    }

    private PlanFile plan(String text, String list) throws IOException {
        Files.writeString(folder.resolve("f"), list.replace('~', '\n'));
        return Kilotakt.create()
                .open(
                        folder.resolve("a.plan"),
                        Plans.HORIZON.formatted(10) + text + "\nobjective finish = minimize makespan");
    }
}
