package org.kilotakt.tests;

import java.util.List;

/** Three hours of a process plant that mixes sales, invoices, reserve, sizes and risk at random. */
final class RandomProcessPlant {
    static final List<String> CONSTRUCTS = List.of(
            "gives",
            "up to 2 t/h",
            "stock at most \\(",
            "makes salt at \\(",
            "speed changes",
            "speed\\^",
            "after at most",
            "generates",
            "closed during",
            "Network",
            "\"Meter\"",
            "pro rata",
            "from day",
            "\"Levy\"",
            "at least 80 %",
            "discount",
            "export limit",
            "unused sells",
            "metered separately",
            "sheds",
            "raises",
            "capacity size",
            "output size",
            "limit size",
            "stock at most size",
            "buy at spot",
            "power use",
            "emits level",
            "adapts",
            "worst profit",
            "mean of the worst",
            "output of salt",
            "stock at least \\(",
            "closing stock at most",
            "initial run at",
            "battery unit .* power \\(",
            "block size",
            "fuel gas .* peak charge",
            "so far",
            "bought during");

    private final RandomChoices dice;
    private final StringBuilder text = new StringBuilder(
            "horizon from 2025-03-16 23:00 for 3 h step 1 h zone \"UTC\"\nwindow first = from 23:00 to 00:00\nwindow late = from 01:00 to 02:00\n");

    /** What the solver chooses the size of, if anything. */
    private final String sized;

    private final String asset;
    private final String uncertain;

    RandomProcessPlant(long seed) {
        dice = new RandomChoices(seed);
        asset = dice.pick("", "battery", "battery", "roof", "generator", "generator");
        sized = dice.pick("", "", asset, asset, asset, "limit", "silo", "block");
        uncertain = dice.pick("", "", "price", "load", "carbon");
        plant();
        site();
        tariff();
        text.append("objective x = maximize %s\n"
                        .formatted(
                                uncertain.isEmpty()
                                        ? "profit"
                                        : dice.pick("profit", "worst profit", "mean of the worst 50 % profit")))
                .append("objective y = %s\n"
                        .formatted(dice.pick(
                                "minimize bought", "minimize bought during late", "maximize output of salt")));
    }

    String text() {
        return text.toString();
    }

    /** A value for each hour, in words that hold on any step. */
    private String hourly(int low, int high, String unit) {
        return "((if first then %d else (if late then %d else %d)) * 1 %s)"
                .formatted(dice.between(low, high), dice.between(low, high), dice.between(low, high), unit);
    }

    private String cases(String name, int low, int high, String unit) {
        text.append("uncertain %s { case 30 %% %s  case 70 %% %s }\n"
                .formatted(name, hourly(low, high, unit), hourly(low, high, unit)));
        return name;
    }

    private String size(String unit, int step) {
        text.append("let size = choose from %d %s to %d %2$s step %1$d %2$s costs %d ct/%2$s\n"
                .formatted(step, unit, 2 * step, dice.between(10, 200)));
        return "size";
    }

    private void plant() {
        boolean lye = dice.chance(0.25);
        String room = sized.equals("silo")
                ? "stock at most " + size("t", 2)
                : dice.maybe(
                        0.45,
                        dice.pick(
                                "stock at most " + hourly(2, 6, "t"),
                                "stock at least " + hourly(0, 1, "t"),
                                "closing stock at most 1 t"));
        String sale = "sell at %d EUR/t %s".formatted(dice.between(5, 25), dice.pick("", "up to 2 t/h", "up to 4 t"));
        boolean cleans = dice.chance(0.25);
        String state = dice.pick(
                "power 10 kW",
                "power 10 kW * speed  speeds from 50 % to 100 %",
                "power 10 kW * speed  speeds from 50 % to 100 %  speed changes at most 30 % per 1 h",
                "power 10 kW * speed^%s  speeds from 50 %% to 100 %%".formatted(dice.pick("2", "3", "0.5")),
                "generates rate * 2 kWh/t  costs 9 EUR/h");
        text.append("product salt { demand at least %d t  %s  %s }\n"
                        .formatted(dice.between(1, 3), room, dice.maybe(0.6, sale)))
                .append(lye ? "product lye { stock at most 2 t }\n" : "")
                .append("machine pan { state off  state run { produces  %s }\n".formatted(state))
                .append("transition off -> run  transition run -> off\n")
                .append(state.contains("changes") && dice.chance(0.5) ? "initial run at 50 %\n" : "initial off\n")
                .append(
                        cleans
                                ? "state wash { power 4 kW  after at most 1 h of run }  transition run -> wash  transition wash -> run\n"
                                : "")
                .append("makes salt at %s %s }\n"
                        .formatted(dice.chance(0.25) ? hourly(1, 3, "t/h") : "2 t/h", lye ? "gives 50 % of lye" : ""));
    }

    private void site() {
        String load = uncertain.equals("load") ? cases("use", 0, 8, "kW") : hourly(0, 8, "kW");
        String adapts = dice.maybe(uncertain.isEmpty() ? 0 : 0.8, "adapts");
        String closed = dice.maybe(0.25, "closed during late");
        String declaration =
                switch (asset) {
                    case "battery" ->
                        "battery unit { capacity %s  power %s  %s %s }\n"
                                .formatted(
                                        sized.equals(asset) ? size("kWh", 5) : "10 kWh",
                                        dice.pick("5 kW", hourly(2, 5, "kW")),
                                        adapts,
                                        closed);
                    case "roof" ->
                        "renewable unit { output %s * %s  curtailable %s }\n"
                                .formatted(sized.equals(asset) ? size("kW", 4) : "4 kW", hourly(0, 3, ""), closed);
                    case "generator" ->
                        generator("mode 8 kW efficiency 50 %% %s %s %s"
                                .formatted(dice.maybe(0.5, "metered separately"), adapts, closed));
                    default -> "";
                };
        text.append("load hall { power %s }\n".formatted(load))
                .append(declaration)
                .append(dice.maybe(
                        0.4,
                        "reserve r { %s 4 kW from pan%s  earns %d EUR/kW/h  in blocks of 1 h }\n"
                                .formatted(
                                        dice.pick("sheds", "raises"),
                                        asset.isEmpty() ? "" : ", unit",
                                        dice.between(1, 3))));
    }

    private String generator(String clauses) {
        return dice.chance(0.5)
                ? "cogeneration unit { fuel at 1 EUR/kWh emits 1 kg/kWh  %s }\n".formatted(clauses)
                : "fuel gas { buy at 1 EUR/kWh  emits 1 kg/kWh  peak charge 1 EUR/kW }\ncogeneration unit { burns gas  %s }\n"
                        .formatted(clauses);
    }

    private void tariff() {
        String price = uncertain.equals("price") ? cases("spot", 1, 6, "EUR/kWh") : hourly(1, 6, "EUR/kWh");
        String carbon = uncertain.equals("carbon")
                ? "emits %s  carbon price 1 EUR/kg".formatted(cases("level", 0, 3, "kg/kWh"))
                : "";
        String limit = sized.equals("limit")
                ? "limit " + size("kW", 10)
                : sized.equals("block") ? "block %s at 2 EUR/kWh".formatted(size("kW", 4)) : "";
        text.append("tariff t { buy at %s  %s  %s\n".formatted(price, carbon, limit))
                .append("sell at %s %s\n".formatted(hourly(0, 4, "EUR/kWh"), dice.maybe(0.3, "export limit 3 kW")))
                .append(dice.maybe(
                        0.3,
                        "charge \"Network\" %s %s\n"
                                .formatted(
                                        hourly(1, 2, "EUR/kWh"),
                                        dice.maybe(0.6, "discount 80 % of \"Network\" if bought >= 2 h * peak_power"))))
                .append(dice.maybe(
                        0.3,
                        "charge \"Meter\" 744 EUR per month %s\n".formatted(dice.pick("", "pro rata", "from day 17"))))
                .append(dice.maybe(
                        0.3,
                        "charge \"Levy\" %d EUR/kWh up to 12 kWh %s then 2 EUR/kWh %s\n"
                                .formatted(
                                        dice.pick(0, 4),
                                        dice.pick("", "per day", "per month from day 17"),
                                        dice.maybe(0.4, "so far 5 kWh"))))
                .append(dice.maybe(0.3, "peak charge 2 EUR/kW per month at least 80 % of 15 kW\n"))
                .append(dice.maybe(0.2, "block 6 kW at 2 EUR/kWh unused sells at 1 EUR/kWh\n"))
                .append("}\n");
    }
}
