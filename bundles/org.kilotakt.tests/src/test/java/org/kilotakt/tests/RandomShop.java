package org.kilotakt.tests;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Tiny plans whose machines share nothing but the work, in whole numbers: what paths and CP-SAT can each solve alone. */
final class RandomShop {
    private RandomShop() {}

    static String text(long seed) {
        Random random = new Random(seed);
        Function<String, String> maybe = clause -> random.nextInt(4) == 0 ? clause : "";
        int machines = 1 + random.nextInt(2);
        int slots = machines == 1 ? 6 : 4;
        Supplier<String> series =
                () -> Arrays.toString(random.ints(slots, -1, 9).toArray());
        boolean jobs = random.nextBoolean();
        StringBuilder text = new StringBuilder(Plans.HORIZON.formatted(slots))
                .append("window pause = from 02:00 to 03:00\n")
                .append("tariff t { buy at %s EUR/kWh  emits %s kg/kWh }\n"
                        .formatted(series.get(), series.get().replace("-", "")))
                .append("type M(p) { state off { %s }  state on { produces  power p  %s %s }\n"
                        .formatted(
                                maybe.apply("lasts at least 2 h"),
                                maybe.apply("costs 3 EUR"),
                                maybe.apply(random.nextBoolean() ? "lasts at most 2 h" : "lasts at least 2 h")))
                .append(
                        random.nextInt(3) == 0
                                ? "state warm { power 1 kW  lasts 1 h  costs 1 EUR/h }  transition off -> warm  transition warm -> on"
                                : "transition off -> on")
                .append("  transition on -> off  initial off %s %s }\n"
                        .formatted(maybe.apply("final off"), maybe.apply("closed during pause")));
        IntStream.range(0, machines)
                .forEach(machine -> text.append("machine m%d is M(p = %d kW) { %s }\n"
                        .formatted(machine, 2 + random.nextInt(2), jobs ? "" : "makes a, b")));
        for (String name : List.of("a", "b")) {
            text.append(
                    jobs
                            ? "job %s { operation on %s takes %d h %s %s }\n"
                                    .formatted(
                                            name,
                                            machines == 1 ? "m0" : "m0, m1",
                                            1 + random.nextInt(2),
                                            maybe.apply("release 2025-03-17 01:00"),
                                            maybe.apply("due 2025-03-17 02:00"))
                            : "product %s { rate 1 pcs/h  demand %s %d pcs }\n"
                                    .formatted(
                                            name,
                                            random.nextBoolean() ? "exactly" : "at least",
                                            1 + random.nextInt(2)));
        }
        List<String> goals = new ArrayList<>(List.of(
                "minimize total_cost",
                "minimize emissions",
                "minimize makespan",
                jobs ? "minimize weighted_flow_time + weighted_tardiness" : "maximize energy"));
        Collections.shuffle(goals, random);
        return text.append(maybe.apply("require emissions <= 40 kg\n"))
                .append("objective x = %s\nobjective y = %s\n".formatted(goals.get(0), goals.get(1)))
                .toString();
    }
}
