package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.result.Status;

/** The odd files that lie beside the reference plans. Where one needs an option, its hint is followed. */
class ReferenceFilesTest {
    @ParameterizedTest
    @CsvSource({
        "open-meteo-zone-ignored,4 5 6",
        "zone-with-sign,0 1 2",
        "zone-us-eastern,19 20 21",
        "lastgang-end-stamps,400 100",
        "aemo-market-time,20 30 40",
        "format-scales-by-thousand,1.5 3 4.5",
        "ercot-hour-and-interval,115 115",
        "lastgang-zeros-in-skipped-hour,50 50",
        "spp-local-and-gmt-end,10.5 20.5 30.5",
        "day-rows-half-hours,34 36",
        "entsoe-generation-zone-in-cell,100 101 102",
        "strict-workbook,80 81 82",
        "part-name-case,10 20 30",
        "macro-sheet,10 20 30",
        "green-button-xml,1000 2000 3000",
        "tibber-two-days,0.22 0.23 1 1.01",
        "jepx-shift-jis,1.5 3.5"
    })
    void aSeriesHasItsRightValues(String name, String values) throws Exception {
        assertThat(Remedies.values(remedied("files/" + name)))
                .startsWith(
                        Arrays.stream(values.split(" "))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "files/dwd-hourly,zone \"UTC\"",
        "files/missing-mark-999,gaps take",
        "files/enedis-unit-in-preamble,says W",
        "files/format-escapes-unit,says MW",
        "files/uncalculated-formulas,no stored result",
        "files/two-auctions,several series",
        "files/sap-list-text,decimal comma",
        "tables/filtered-rows,hidden rows: 3",
        "tables/unit-column,says KG",
        "tables/leading-zeros-lost,leading zeros",
        "tables/order-numbers-scientific,rounded",
        "tables/matrix-half-filled,both ways",
        "tables/same-step-number,two rows",
        "tables/where-matches-nothing,that column has"
    })
    void aDoubtIsNamed(String name, String cause) {
        assertThat(Plans.file(path(name)).check())
                .anyMatch(fault -> fault.isError() && (fault.message() + fault.hint()).contains(cause));
    }

    @ParameterizedTest
    @CsvSource({
        "merged-status,7",
        "merged-order,7",
        "subtotal-rows,8",
        "article-named-total,6",
        "filtered-rows,4",
        "name-case,0",
        "stock-in-equal-bins,4",
        "stock-in-unequal-bins,5",
        "zero-minute-operation,2",
        "order-of-zero,2",
        "open-quantity,6",
        "over-delivered,4",
        "no-date-marks,3",
        "list-after-makes,2",
        "matrix-grid-diagonal,5",
        "matrix-grid-corner,5",
        "matrix-other-products,5"
    })
    void aTableGivesItsRightMakespan(String name, double hours) throws Exception {
        assertThat(Plans.best(Plans.solve(remedied("tables/" + name), Plans.exactly())
                        .runs()
                        .get(0)))
                .isEqualTo(hours);
    }

    @Test
    void aMergedDueTimeHoldsForBothLines() throws Exception {
        assertThat(Plans.solve(remedied("tables/merged-due"), Plans.exactly())
                        .runs()
                        .get(0)
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"tables/group-rows,100 50", "files/sap-list-text,1200 250"})
    void onlyTheRecordsAreRead(String name, String quantities) throws Exception {
        assertThat(remedied(name).table("t", SolveOptions.defaults()).rows())
                .map(row -> row.get(2))
                .containsExactly(("Qty " + quantities).split(" "));
    }

    @Test
    void durationsAreHours() throws Exception {
        assertThat(remedied("tables/duration-cells")
                        .table("t", SolveOptions.defaults())
                        .rows())
                .map(row -> row.get(2))
                .endsWith("1.5", "26");
    }

    private static PlanFile remedied(String name) throws IOException {
        return Remedies.follow(path(name), Files.readString(path(name)));
    }

    private static Path path(String name) {
        return Plans.data("../faults/" + name + "/case.plan");
    }
}
