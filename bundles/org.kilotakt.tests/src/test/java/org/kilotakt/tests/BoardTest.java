package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Board;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.audit.Allocation;
import org.kilotakt.audit.Audit;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.Explanations;
import org.kilotakt.report.ReportTable;
import org.kilotakt.report.RunTables;
import org.kilotakt.report.Summary;
import org.kilotakt.report.export.Export;

/** Moves, explanations and each order's share of the bill. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class BoardTest {
    /** Order a runs in the hours 0 and 1, and b on the saw in hour 1. */
    private static final String SHOP = Plans.HORIZON.formatted(6) + """
            tariff t { buy at [1, 2, 3, 4, 5, 6] EUR/kWh  emits [6, 5, 4, 3, 2, 1] kg/kWh }
            load hall { power 1 kW }
            machine saw  machine mill  machine lathe
            job a { due 2025-03-17 02:00  operation on saw takes 1 h power 10 kW  operation on mill, lathe takes 1 h power 20 kW }
            job b { due 2025-03-17 01:00  operation on saw takes 1 h power 5 kW }
            objective cost = minimize total_cost + weighted_tardiness * 1 EUR/h
            """;

    @Test
    void aMoveIsPricedAndItsSuccessorsMakeWay() throws Exception {
        Move move = board(SHOP, "")
                .tryOut(new Placement("a", 1, "saw", Span.only(3)))
                .orElseThrow();
        assertThat(move.pushed()).isEqualTo(1);
        assertThat(move.broken()).isEmpty();
        // 10 kWh x (4 - 1) and 20 kWh x (5 - 2), and it ends after five hours in place of two.
        assertThat(Explanations.of(move))
                .contains(
                        "Bill +90.00 EUR",
                        "CO2 -90 kg",
                        "lateness +3 h",
                        "late orders +1",
                        "objective cost +93.00 EUR");
    }

    @Test
    void otherWorkOnTheMachineMakesWayUnlessItIsPinned() throws Exception {
        Placement first = new Placement("b", 1, "saw", Span.only(0));
        assertThat(Plans.row(
                        new Run(
                                "",
                                Status.FEASIBLE,
                                List.of(),
                                board(SHOP, "").tryOut(first).orElseThrow().after()),
                        "saw"))
                .startsWith("ba");
        assertThat(board(SHOP, "pin a operation 1 on saw at 2025-03-17 00:00")
                        .tryOut(first)
                        .orElseThrow()
                        .after())
                .isNull();
    }

    @Test
    void aBrokenRuleIsNamedAndAnotherMachineMustBeAbleToRunIt() throws Exception {
        Board board = board(SHOP, "");
        assertThat(Explanations.of(board.tryOut(new Placement("a", 2, "lathe", Span.only(0)))
                        .orElseThrow()))
                .contains("starts before the one before it ends");
        assertThat(board.tryOut(new Placement("a", 2, "saw", Span.only(3)))).isEmpty();
        assertThat(board.tryOut(new Placement("a", 1, "saw", Span.only(5)))
                        .orElseThrow()
                        .after())
                .isNull();
    }

    @Test
    void theChainNamesWhatWasInTheWay() throws Exception {
        assertThat(why(SHOP, "b")).contains("ends 1 h late", "1 h behind a", "cannot end sooner");
        assertThat(why(Plans.HORIZON.formatted(8) + """
                window lunch = from 02:00 to 03:00
                resource fitter
                machine m { closed during lunch  needs fitter }  machine n { needs fitter }  machine o
                job part { release 2025-03-17 01:00  operation on o takes 1 h }
                job other { operation on n takes 1 h }
                pin other at 2025-03-17 03:00
                job whole { due 2025-03-17 02:00  after part  operation on m takes 1 h }
                objective late = minimize weighted_tardiness""", "whole"))
                .contains(
                        "ends 3 h late",
                        "Its part part is released only on Mon 17 Mar 01:00",
                        "1 h while it was closed",
                        "1 h for fitter");
    }

    @Test
    void anObjectiveIsNotTakenForOneWithAShorterName() throws Exception {
        assertThat(why(Plans.HORIZON.formatted(2) + """
                tariff t { buy at [9, 1] EUR/kWh }  machine m
                job j { operation on m takes 1 h power 10 kW }
                objective end = minimize makespan
                objective end_bill = minimize total_cost
                study s = optimize end_bill""", "j")).contains("waiting is better by 80.00 EUR in end_bill");
    }

    @Test
    void waitingThatIsCheaperSaysByHowMuch() throws Exception {
        // 10 kWh x (9 - 1), less an hour's lateness at 5 EUR.
        assertThat(why(Plans.HORIZON.formatted(2) + """
                tariff t { buy at [9, 1] EUR/kWh }  machine m
                job j { due 2025-03-17 01:00  operation on m takes 1 h power 10 kW }
                objective cost = minimize total_cost + weighted_tardiness * 5 EUR/h""", "j"))
                .contains("1 h sooner, but waiting is better by 75.00 EUR");
    }

    @Test
    void ordersAndTheRestAddUpToTheBill() {
        Run run = Plans.solve(SHOP).runs().get(0);
        Allocation shares = Allocation.of(run.solution());
        assertThat(shares.orders())
                .containsOnly(
                        Map.entry("a", new Allocation.Share(30, 50, 160)),
                        Map.entry("b", new Allocation.Share(5, 10, 25)));
        assertThat(shares.rest()).isEqualTo(new Allocation.Share(0, 21, 21));
        assertThat(Summary.of(Explanations.peak(run.solution())))
                .contains("01:00: 26 kW")
                .containsPattern("a +20 kW")
                .containsPattern("base loads +1 kW");
        assertThat(RunTables.of(run).stream().map(ReportTable::text))
                .anyMatch(table ->
                        table.contains("The bill\t81.00 EUR\t1\t81.00 EUR") && table.contains("cost\t\t\t82.00 EUR"));
    }

    @Test
    void theExportsHaveOrdersLoadAndASheetForEachMachineAndDay(@TempDir Path folder) throws Exception {
        Result stored = Kilotakt.readResult(Plans.saved(Plans.solve(Plans.HORIZON.formatted(26) + """
                tariff t { buy at 1 EUR/kWh  emits 2 kg/kWh }  product lid  machine m { makes lid at 10 pcs/h power 3 kW }
                job "=A" { release 2025-03-17 23:00  due 2025-03-18 00:00  makes 20 pcs of lid }
                objective late = minimize weighted_tardiness"""), folder));
        OutputFiles output = new OutputFiles(List.of(), false);
        Export.write(stored, null, folder, "w", output);
        output.commit();
        assertThat(Files.readAllLines(folder.resolve("w.orders.csv")))
                .endsWith(
                        "'=A,lid,20,pcs,2025-03-17 23:00,2025-03-18 01:00,2025-03-18 00:00,1,6,6,12", ",,,,,,,,0,0,0");
        assertThat(Files.readAllLines(folder.resolve("w.load.csv")))
                .hasSize(27)
                .contains("2025-03-18T00:00:00Z,2025-03-18T01:00:00Z,3,3,0,3");
        assertThat(Files.readString(folder.resolve("w.dispatch.html")))
                .contains("m, Monday 17 March 2025", "m, Tuesday 18 March 2025", "24:00", "20 pcs");
        assertThat(Files.readString(folder.resolve("w.dispatch/m.csv"))).contains("article,quantity", "lid,20");
    }

    /** What the planner saw at the drop is what the text then gives, and the audit's figures for that. */
    @Property(tries = 80, seed = "22", maxDiscardRatio = 20)
    @StatisticsReport(onFailureOnly = true)
    void aDroppedPinGivesTheScheduleThatWasShown(@ForAll long seed) throws Exception {
        String text = new RandomShopFloor(seed, false).text() + "study s = optimize x\n";
        Assume.that(!text.contains("pin ") && Plans.file(text).check().stream().noneMatch(Diagnostic::isError));
        Result result = Plans.solve(Plans.file(text), Plans.exactly().withWorkLimit(0.05));
        Run run = result.runs().get(0);
        Assume.that(
                run.solution() != null && !run.solution().assessment().jobs().isEmpty());
        Board board = Board.of(Plans.file(text), Path.of("r"), result, run);
        Random random = new Random(seed);
        List<Placement> all = new TreeMap<>(Placement.byJob(run.solution().schedule()))
                .values().stream().flatMap(List::stream).toList();
        all.forEach(
                each -> assertThat(board.holdupOf(each.job()).chain()).as(text).isNotEmpty());
        Placement bar = all.get(random.nextInt(all.size()));
        List<String> machines = board.machinesFor(bar);
        Timeline timeline = run.solution().backdrop().timeline();
        Move move = machines.isEmpty()
                ? null
                : board.tryOut(new Placement(
                                bar.job(),
                                bar.operation(),
                                machines.get(random.nextInt(machines.size())),
                                Span.only(random.nextInt(timeline.slots()))))
                        .orElse(null);
        boolean moved =
                move != null && move.after() != null && !move.placement().equals(bar);
        Statistics.collect(moved && move.broken().isEmpty());
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
        if (moved && move.broken().isEmpty()) {
            String pinned = text
                    + "pin \"%s\" operation %d on %s at %s"
                            .formatted(
                                    bar.job(),
                                    bar.operation(),
                                    move.placement().machine(),
                                    timeline.clock(move.placement().slots().from()));
            assertThat(Board.of(Plans.file(pinned), Path.of("r"), result, run)
                            .solution()
                            .schedule())
                    .as(pinned)
                    .isEqualTo(move.after().schedule());
            Assessment audit = Audit.assess(Plans.plan(pinned), move.after().schedule());
            assertThat(audit.violations()).as(pinned).isEmpty();
            assertThat(audit.measures())
                    .as(pinned)
                    .isEqualTo(move.after().assessment().measures());
        }
    }

    private static String why(String text, String job) throws Exception {
        Board board = board(text, "");
        return String.join("\n", Explanations.of(board.holdupOf(job), board.solution()));
    }

    private static Board board(String text, String added) throws Exception {
        Result result = Plans.solve(text);
        return Board.of(
                Plans.file(text + added), Path.of("r"), result, result.runs().get(0));
    }
}
