package org.kilotakt.bench;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import org.kilotakt.bench.ShopBaseline.Demand;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/**
 * Plants in the terms of their ERP systems.
 *
 * @param folder for the results, from which later cases of the group start
 */
record ShopFloorCases(Path data, Path folder) {
    static final String GROUP = "shop-floor";

    private static final double SHOP_BY_THE_RULE = 20_527;
    private static final double SHOP_TARGET = 18_200;
    private static final double MELT_SHOP_TARGET = 505_497;

    /** A department beside the reference shop, which shares its machines and people. */
    private static final String HARDENING = """
        resource operator { capacity 2  wage 20 EUR/h }
        setup hard  setup soft  setup black  setup white  setup clear
        group furnaces { loads up to 600 kg  power 90 kW  idle power 10 kW  operations start during open }
        machine F1 { group furnaces }
        machine F2 { group furnaces }
        group booths {
          power 25 kW  needs 50 % of operator  closed outside open
          changeover from black to white never
          changeover from black to clear takes 30 min both ways
          changeover takes 15 min
        }
        machine B1 { group booths }
        machine B2 { group booths }
        machine B3 { group booths }
        machine rinse { needs 50 % of operator }
        machine dry {
          state off  state run { produces  speeds from 50 % to 100 % step 25 %  power 40 kW * speed ^ 2 }
          transition off -> run  transition run -> off  initial off
        }
        same order on rinse, dry
        product bar { opening stock 300 pcs  receives 1500 pcs at 2024-11-13 06:00  receives 3000 pcs at 2024-11-15 06:00 }
        product sleeve { operation on SAW takes 0.2 min/pcs plus 15 min }
        job sleeves { makes 200 pcs of sleeve into stock  due 2024-11-13 22:00 }
        job fitting { operation on ASSY takes 2 h uses 200 pcs of sleeve  due 2024-11-15 22:00 }
        job begun { makes 80 pcs of hard_black  done 1 operation  running on F1 with 40 pcs left  due 2024-11-12 22:00 }
        job sample { operation on F2 takes 2 h size 100 kg set up for soft }
        pin sample on F2 at 2024-11-14 08:00
        pin fitting on ASSY2
        on 2024-11-19 06:00 { B3 fails for 1 d }
        objective all = minimize total_cost + weighted_tardiness * 20 EUR/h + late_jobs * 10 EUR + max_lateness * 5 EUR/h
        study everything = optimize all
        """;

    private static final String HARDENED = """
        product %1$s_%2$s {
          operation on SAW takes 0.3 min/pcs uses 1 pcs/pcs of bar
          operation on furnaces takes 3 h size 3 kg/pcs set up for %1$s
          operation on rinse takes 0.4 min/pcs plus 15 min power 45 kW for 15 min then 12 kW
          operation on dry takes 0.5 min/pcs
          operation on booths takes 0.8 min/pcs plus 15 min set up for %2$s
        }
        """;

    List<BenchmarkCase> all() {
        String shop = BenchmarkCase.importing(reference("shop"));
        String earlier = folder.resolve(GROUP + "-shop-30s.result.json").toString();
        String everything = shop + HARDENING + hardeningOrders();
        return List.of(
                new BenchmarkCase("shop-5s", shop, List.of(), atMost(SHOP_BY_THE_RULE))
                        .stoppedAt(5, 2.4)
                        .beside(ShopBaseline.rule(Double.NaN, Demand.NONE)),
                new BenchmarkCase("shop-30s", shop, List.of(), atMost(SHOP_TARGET)).stoppedAt(30),
                new BenchmarkCase(
                                "breakdown",
                                shop + "on 2024-11-13 10:00 { MILL2 fails for 1 d }\n",
                                List.of("--from", earlier, "--at", "2024-11-13 10:00"),
                                BenchmarkCase.anySchedule())
                        .stoppedAt(3, 1),
                new BenchmarkCase(
                                "promise",
                                shop + "job rush { makes 120 pcs of \"4700-A\"  release 2024-11-13 10:00 }\n",
                                List.of("rush", "--from", earlier, "--at", "2024-11-13 10:00"),
                                ShopFloorCases::judgePromise)
                        .doneIn(5)
                        .by("promise"),
                new BenchmarkCase(
                                "melt-shop",
                                BenchmarkCase.importing(reference("melt-shop")),
                                List.of(),
                                atMost(MELT_SHOP_TARGET))
                        .stoppedAt(30),
                new BenchmarkCase("everything-5s", everything, List.of(), BenchmarkCase.anySchedule())
                        .stoppedAt(5, 2.4),
                new BenchmarkCase("everything-30s", everything, List.of(), BenchmarkCase.anySchedule())
                        .stoppedAt(30)
                        .beside(ShopBaseline.rule(Double.NaN, Demand.BETTER)));
    }

    private Path reference(String name) {
        return data.resolveSibling("plans").resolve(name + ".plan");
    }

    private static Function<Result, BenchmarkCase.Finding> atMost(double target) {
        return result -> {
            Run run = result.runs().get(0);
            return new BenchmarkCase.Finding(
                    Objects.requireNonNullElse(run.value(), Double.POSITIVE_INFINITY) <= target,
                    BenchmarkCase.outcome(run) + ", target " + Numbers.plain(target));
        };
    }

    private static BenchmarkCase.Finding judgePromise(Result result) {
        Promise promise = result.runs().get(0).remarks().promise();
        return promise == null
                ? new BenchmarkCase.Finding(false, "no date")
                : new BenchmarkCase.Finding(
                        true, promise.end() + ", " + promise.delays().size() + " orders delayed");
    }

    /** Some are optional, some wait for an order of the shop, and three at a time are painted in one campaign. */
    private static String hardeningOrders() {
        Random random = new Random(1);
        List<String> articles = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (String heat : List.of("hard", "soft")) {
            for (String colour : List.of("black", "white", "clear")) {
                articles.add(heat + "_" + colour);
                text.append(HARDENED.formatted(heat, colour));
            }
        }
        for (int number = 0; number < 48; number++) {
            boolean inCampaign = number % 16 < 3;
            text.append("job H%d { makes %d pcs of %s  due %s 22:00 %s }\n"
                    .formatted(
                            number,
                            10 * random.nextInt(4, 13),
                            inCampaign ? "hard_clear" : articles.get(random.nextInt(articles.size())),
                            LocalDate.of(2024, 11, 13).plusDays(number / 5),
                            inCampaign
                                    ? ""
                                    : number % 5 == 0
                                            ? "optional costs " + random.nextInt(20, 200) + " EUR"
                                            : number % 7 == 0 ? "after FA" + (10_000 + number) : ""));
            if (number % 16 == 2) {
                text.append("campaign C%d { on booths  runs H%d, H%d, H%d }\n"
                        .formatted(number, number - 2, number - 1, number));
            }
        }
        return text.toString();
    }
}
