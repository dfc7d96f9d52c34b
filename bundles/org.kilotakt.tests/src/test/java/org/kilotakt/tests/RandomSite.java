package org.kilotakt.tests;

import java.util.List;

/** Six hours of a plant whose calendar, data and durations lie anywhere inside the hours, and that mixes the features at random. */
final class RandomSite {
    private static final String STEP = "STEP";

    private final RandomChoices dice;
    private final StringBuilder text = new StringBuilder();

    /** Whether each kWh is simply bought. Only then is work of any length exact on every step. */
    private final boolean linear;

    /** Of all times, in minutes. */
    private final int grain;

    RandomSite(long seed) {
        dice = new RandomChoices(seed);
        linear = dice.chance(0.7);
        grain = dice.pick(10, 15, 20, 30, 60, 60);
        text.append("horizon from 2025-03-17 00:00 for 6 h step " + STEP + " zone \"UTC\"\n");
        for (String window : List.of("dear", "sunny", "busy", "pause")) {
            int from = grain * dice.between(1, 240 / grain);
            text.append("window %s = from %s to %s\n"
                    .formatted(window, clock(from), clock(from + grain * dice.between(1, 60 / grain))));
        }
        text.append("shifts start 00:00, %s\nlabour { wage 20 EUR/h }\n".formatted(clock(grain * (180 / grain))))
                .append("resource people { capacity 2 %s }\n".formatted(dice.maybe(0.5, "wage 10 EUR/h")))
                .append("fuel gas { buy at (%s) * 1 ct/kWh  emits 200 g/kWh }\n".formatted(varying("dear", 9, 5)));
        boolean jobs = dice.chance(0.7);
        if (jobs) {
            shop();
        }
        if (!jobs || dice.chance(0.4)) {
            process();
        }
        site();
        text.append("objective x = minimize total_cost + %s * 10 EUR/h\n"
                .formatted(dice.pick("makespan", "weighted_tardiness", "weighted_flow_time")));
    }

    String textIn(int minutes) {
        return text.toString().replace(STEP, minutes + " min");
    }

    private static String clock(int minutes) {
        return "%02d:%02d".formatted(minutes / 60, minutes % 60);
    }

    private String duration() {
        return dice.pick(10, 15, 20, 30, 40, 60, 70, 90) + " min";
    }

    private String varying(String window, int inside, int outside) {
        return dice.chance(0.4)
                ? "if %s then %d else %d".formatted(window, inside, outside)
                : Integer.toString(outside);
    }

    private String states(boolean changes) {
        return "state off  state run { produces  power 30 kW %s %s %s }\ntransition run -> off  initial off\n"
                        .formatted(
                                dice.maybe(0.4, "costs 6 EUR/h"),
                                dice.maybe(0.3, "uses 20 kW of gas"),
                                dice.maybe(0.2, "crew 1"))
                + (dice.chance(0.5)
                        ? "state warm { power 50 kW  lasts %s %s }\ntransition off -> warm  transition warm -> run\n"
                                .formatted(duration(), dice.maybe(0.5, "costs 12 EUR/h"))
                        : "transition off -> run\n")
                + dice.maybe(
                        0.3,
                        "state standby { power 5 kW }\ntransition run -> standby  transition standby -> run, off\n")
                + (changes
                        ? "state swap { power 8 kW %s }\ntransition off -> swap  transition run -> swap  transition swap -> off, run\nchangeover through swap\n"
                                .formatted(dice.maybe(0.5, "costs 9 EUR/h"))
                        : "");
    }

    private void shop() {
        text.append("product lid { rate 6 pcs/h  power 20 kW }\nproduct cup { rate 12 pcs/h  power 35 kW }\n");
        for (String name : List.of("m", "n")) {
            boolean changes = dice.chance(0.5);
            text.append("machine %s { makes lid, cup\n%s%s%s%s}\n"
                    .formatted(
                            name,
                            dice.maybe(0.45, states(changes)),
                            changes ? "changeover takes " + duration() + "\n" : "",
                            dice.maybe(0.3, "closed during pause " + dice.maybe(0.6, "operations pause") + "\n"),
                            dice.maybe(changes ? 0 : 0.25, "holds 2\n")));
        }
        for (int job = dice.between(1, 3); job > 0; job--) {
            text.append("job j%d { due 2025-03-17 %s %s %s }\n"
                    .formatted(
                            job,
                            clock(dice.between(20, 200)),
                            dice.maybe(0.2, "deadline 2025-03-17 " + clock(10 * dice.between(25, 35))),
                            operation()
                                    + dice.maybe(
                                            0.5,
                                            dice.maybe(0.3, "wait at least 20 min ")
                                                    + dice.maybe(0.3, "wait at most 40 min ")
                                                    + operation())));
        }
    }

    private String operation() {
        return dice.chance(0.4)
                ? "makes %d pcs of %s ".formatted(dice.between(1, 7), dice.pick("lid", "cup"))
                : "operation on %s takes %s power %d kW %s"
                        .formatted(
                                dice.pick("m", "n"),
                                duration(),
                                dice.between(10, 60),
                                dice.maybe(0.3, "needs people "));
    }

    private void process() {
        String kind = dice.pick("whole", "batches", "divides", linear ? "partial" : "whole");
        boolean even = kind.equals("whole") || kind.equals("batches");
        text.append("product pulp { demand at least %d t %s %s %s }\n"
                .formatted(
                        dice.between(3, 14),
                        dice.maybe(even ? 0.5 : 0, "holding 1 EUR/t/h"),
                        dice.maybe(even ? 0.3 : 0, "leaks 10 %/h"),
                        dice.maybe(
                                even ? 0.3 : 0,
                                "opening stock 3 t  offtake (%s) * 1 t/h".formatted(varying("busy", 2, 0)))));
        text.append("machine mill {\n")
                .append(
                        switch (kind) {
                            case "divides" ->
                                "divides slots  makes pulp at 6 t/h power 40 kW "
                                        + dice.maybe(0.5, "closed during pause");
                            case "partial" -> "partial slots  makes pulp at 6 t/h power 40 kW";
                            case "batches" -> states(false) + "makes pulp in batches of 5 t taking " + duration();
                            default -> states(false) + "makes pulp at 6 t/h";
                        })
                .append("\n}\n");
    }

    private void site() {
        text.append("tariff grid { buy at (%s) * 1 ct/kWh  emits (%s) * 1 g/kWh  meter averages over %d min\n"
                        .formatted(varying("dear", 40, 10), varying("sunny", 100, 400), dice.pick(15, 15, 30)))
                .append(dice.maybe(0.4, "peak charge 1 EUR/kW " + dice.maybe(0.4, "during dear") + "\n"))
                .append(dice.maybe(0.2, "peak fee 15 EUR above 60 kW\n"))
                .append(dice.maybe(0.3, "limit 110 kW " + dice.maybe(0.4, "during busy") + "\n"))
                .append(dice.maybe(0.3, "carbon price 100 EUR/t\n"))
                .append(dice.maybe(linear ? 0 : 0.3, "block 20 kW at 8 ct/kWh during busy\n"))
                .append("sell at 2 ct/kWh }\n")
                .append(dice.maybe(0.5, "load hall { power (%s) * 1 kW }\n".formatted(varying("busy", 25, 5))))
                .append(dice.maybe(
                        linear ? 0 : 0.7,
                        "renewable roof { output (%s) * 1 kW  curtailable }\n".formatted(varying("sunny", 45, 10))))
                .append(dice.maybe(
                        linear ? 0 : 0.4, "battery store { capacity 20 kWh  power 15 kW  efficiency 90 % }\n"));
    }
}
