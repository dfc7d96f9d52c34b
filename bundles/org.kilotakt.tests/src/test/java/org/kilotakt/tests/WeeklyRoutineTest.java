package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.audit.Audit;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.report.Summary;

/** Planning on from an earlier schedule: next week, after a failure, with too much work, and with one more order. */
class WeeklyRoutineTest {
    private static final String HORIZON = "horizon from 2025-03-%s for %d h step 1 h zone \"UTC\"\n";
    private static final String BREAKDOWN = Plans.HORIZON.formatted(24) + """
        tariff u { buy at 15 ct/kWh }
        machine f1  machine f2
        job a { deadline 2025-03-17 20:00  operation on f1 takes 8 h power 100 kW or on f2 takes 8 h power 150 kW }
        objective cost = minimize total_cost + makespan * 1 EUR/h
        """;

    @TempDir
    Path folder;

    @Test
    void workThatAFailureCutsShortRestartsOrResumes() throws Exception {
        SolveOptions again = from(solve(BREAKDOWN, Plans.exactly()), "2025-03-17 04:00");
        String failure = BREAKDOWN + "on 2025-03-17 04:00 { f1 fails for 4 h  work %s }";

        // The four hours before the failure are lost, and paid for: 12 h of 100 kW.
        Run restarted = solve(failure.formatted("restarts"), again).runs().get(0);
        assertThat(restarted.solution().assessment().measure(Measure.ENERGY_COST))
                .isCloseTo(180, within(1e-6));
        assertThat(Plans.row(restarted, "f1")).isEqualTo("aaaaiiiiaaaaaaaaiiiiiiii");

        Run resumed = solve(failure.formatted("resumes"), again).runs().get(0);
        assertThat(resumed.solution().assessment().measure(Measure.ENERGY_COST)).isCloseTo(120, within(1e-6));
        assertThat(Plans.row(resumed, "f1")).isEqualTo("aaaaiiiiaaaaiiiiiiiiiiii");
        assertThat(resumed.solution().assessment().violations()).isEmpty();
    }

    @Test
    void aMeasuredStockReplacesTheComputedOne() throws Exception {
        String plan = Plans.HORIZON.formatted(8) + """
            tariff u { buy at [1, 1, 2, 2, 3, 4, 5, 6] EUR/kWh }
            product pulp { rate 10 t/h  demand at least 40 t }
            machine m { makes pulp power 1 kW }
            objective cost = minimize total_cost
            """;
        SolveOptions again = from(solve(plan, Plans.exactly()), "2025-03-17 04:00");

        // 16 t are missing, which takes two more hours.
        assertThat(Plans.best(solve(plan + "on 2025-03-17 04:00 { stock of pulp is 24 t }", again)
                        .runs()
                        .get(0)))
                .isEqualTo(6 + 3 + 4);
    }

    @Test
    void aRuleThatWasBrokenYesterdayIsReportedAndBlocksNothing() throws Exception {
        String plan = Plans.HORIZON.formatted(6) + """
            tariff u { buy at 1 EUR/kWh  limit 10 kW }
            machine m { power 8 kW }  machine n { power 8 kW }
            job a { operation on m takes 1 h }  job b { operation on n takes 1 h }  job c { operation on n takes 2 h }
            objective end = minimize makespan
            """;
        Path ran = Files.writeString(
                folder.resolve("ran.csv"),
                "machine,from,to,job,operation\nm,2025-03-17 00:00,2025-03-17 01:00,a,1\nn,2025-03-17 00:00,2025-03-17 01:00,b,1\n");

        Result result =
                solve(plan, Plans.exactly().withReplanning(Replanning.from(ran).at("2025-03-17 02:00")));

        assertThat(Plans.best(result.runs().get(0))).isEqualTo(4);
        assertThat(Summary.of(result)).contains("16 kW");
    }

    @Test
    void nextWeekBeginsWhereTheLastOneLeftThePlant() throws Exception {
        String plant = """
            tariff u { buy at 1 EUR/kWh  peak charge 10 EUR/kW per month }
            setup black  setup white
            machine m { changeover takes 2 h }
            job long { operation on m takes 6 h power 5 kW set up for black }
            """;
        Result first = solve(
                HORIZON.formatted("17 00:00", 8) + plant
                        + "job gone { release 2025-03-17 06:00  operation on m takes 1 h set up for black }\nobjective end = minimize makespan",
                Plans.exactly());

        Result next = solve(
                HORIZON.formatted("17 04:00", 8) + plant
                        + "job new { operation on m takes 1 h power 6 kW set up for white }\nobjective cost = minimize total_cost + makespan * 1 EUR/h",
                from(first, null));

        // Two hours of the long job are left, and the peak of 5 kW is paid already.
        Run run = next.runs().get(0);
        assertThat(Plans.row(run, "m")).isEqualTo("bbccwiii");
        assertThat(Plans.best(run)).isEqualTo(2 * 5 + 6 + 10 + 5);
    }

    @Test
    void stockAndChargeCarryOver() throws Exception {
        String plant = """
            product p { rate 10 pcs/h  demand at least %d pcs }
            machine m { makes p power 1 kW }
            battery b { capacity 4 kWh  power 1 kW  initial 0 kWh }
            objective cost = minimize total_cost
            """;
        // The two cheap hours make 20 pcs and store 2 kWh.
        Result first = solve(
                HORIZON.formatted("17 00:00", 4) + "tariff u { buy at [1, 1, 9, 9] EUR/kWh }\n" + plant.formatted(40),
                Plans.exactly());

        Result next = solve(
                HORIZON.formatted("17 02:00", 4) + "tariff u { buy at 9 EUR/kWh }\n" + plant.formatted(50),
                from(first, null));

        assertThat(Plans.best(next.runs().get(0))).isEqualTo(9);
    }

    @Test
    void anOverloadedWeekGetsTheScheduleOfWhatFits() throws Exception {
        Result result = solve(Plans.HORIZON.formatted(4) + """
            tariff u { buy at 1 EUR/kWh }
            machine m { power 1 kW }
            job a { weight 3  operation on m takes 3 h }
            job b { operation on m takes 2 h }
            job c { after b  operation on m takes 1 h }
            job d { operation on m takes 1 h }
            job huge { operation on m takes 5 h }
            objective cost = minimize total_cost
            """, Plans.exactly().withRemarks(true));

        assertThat(result.runs()).extracting(Run::status).containsExactly(Status.INFEASIBLE, Status.PARTIAL);
        Run fits = result.runs().get(1);
        assertThat(fits.value()).isEqualTo(4);
        assertThat(fits.remarks().baseline()).isNull();
        assertThat(fits.remarks().unplanned())
                .extracting(each -> each.job() + ": " + each.reason())
                .containsExactly(
                        "b: no room was found before the horizon's end; m is busy for 100 % of that time",
                        "c: it comes after b, which is not planned",
                        "huge: even alone it cannot end by the horizon's end");
        assertThat(Kilotakt.readResult(Plans.saved(result, folder))
                        .runs()
                        .get(1)
                        .remarks())
                .isEqualTo(fits.remarks());
    }

    @Test
    void aPromiseTellsDateCostAndDelays() throws Exception {
        String plan = Plans.HORIZON.formatted(8) + """
            tariff u { buy at 2 EUR/kWh  emits 0.5 kg/kWh }
            machine m { power 10 kW }
            job a { due 2025-03-17 04:00  operation on m takes 3 h }
            objective soon = minimize weighted_flow_time
            """;
        Replanning earlier = Replanning.from(Plans.saved(solve(plan, Plans.exactly()), folder));

        Result result = solve(
                plan + "job rush { operation on m takes 2 h }",
                Plans.exactly().withReplanning(earlier.promising("rush")));

        assertThat(result.runs())
                .extracting(run -> run.remarks().promise())
                .containsExactly(
                        new Promise("rush", "2025-03-17 02:00", 40.0, 10.0, List.of(new Promise.Delay("a", 2, 1))),
                        new Promise("rush", "2025-03-17 05:00", 40.0, 10.0, List.of()));
    }

    /** Each plan looks twelve days ahead and is followed for seven. Orders come in all the time, and leave the export a while after they have ended. */
    @Test
    void fourWeeksInARowPassOneAudit() throws Exception {
        OrderBook book = new OrderBook(1, folder);
        Map<String, List<Activity>> joined = new LinkedHashMap<>();
        Map<String, String> openings = new HashMap<>();
        Set<String> ended = new HashSet<>();
        SolveOptions options =
                Plans.exactly().withMethods(Set.of(Method.SEQUENCE)).withWorkLimit(0.1);
        int underWay = 0;
        for (int week = 0; week < 4; week++) {
            Result result = solve(book.plan(week, week, 12, ended), options);
            Solution solution = result.runs().get(0).solution();
            int kept = 24 * (week < 3 ? 7 : 12);
            solution.schedule().machines().forEach((name, own) -> {
                joined.computeIfAbsent(name, any -> new ArrayList<>())
                        .addAll(own.activities().subList(0, kept));
                openings.putIfAbsent(name, own.openingSetup());
            });
            solution.assessment().jobs().stream()
                    .filter(job -> job.slots().to() < 4 * 24)
                    .forEach(job -> ended.add(job.job()));
            underWay += solution.schedule().machines().values().stream()
                    .filter(own -> own.activities().subList(7 * 24, 8 * 24).stream()
                            .anyMatch(activity -> activity.operation() > 1))
                    .count();
            options = options.withReplanning(Replanning.from(Plans.saved(result, folder)));
        }
        Plan whole = Plans.plan(book.plan(0, 3, 3 * 7 + 12, Set.of()));
        Assessment audit = Audit.assess(
                whole,
                new Schedule(
                        joined.keySet().stream()
                                .collect(Collectors.toMap(
                                        name -> name,
                                        name -> new MachineSchedule(openings.get(name), joined.get(name)))),
                        Map.of(),
                        Map.of()));

        assertThat(audit.violations()).isEmpty();
        assertThat(audit.jobs()).hasSize(4 * OrderBook.ORDERS_A_WEEK);
        assertThat(underWay)
                .as("machines that go on with an order of the week before")
                .isGreaterThan(3);
    }

    private SolveOptions from(Result earlier, String now) throws IOException {
        return Plans.exactly()
                .withReplanning(Replanning.from(Plans.saved(earlier, folder)).at(now));
    }

    private static Result solve(String text, SolveOptions options)
            throws PlanException, InterruptedException, IOException {
        Result result = Plans.solveInChild(Plans.file(text), options);
        SchemaTest.assertFits(ResultJson.text(result));
        return result;
    }
}
