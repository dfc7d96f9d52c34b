package org.kilotakt.tests;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Plan;

/** A plan with jobs alone, which mixes at random all that the search on sequences takes. */
public final class RandomJobs {
    private static final List<String> MEASURES = List.of(
            "total_cost / (1 EUR)",
            "total_cost / (1 EUR) + 2 * weighted_tardiness / (1 h)",
            "energy_cost / (1 EUR)",
            "emissions / (1 kg) + setup_cost / (1 EUR)",
            "energy / (1 kWh) + changeover_time / (1 h)",
            "labour_cost / (1 EUR) + weighted_flow_time / (1 h)",
            "peak_power / (1 kW)",
            "makespan / (1 h)",
            "weighted_tardiness / (1 h)");

    private final RandomChoices dice;
    private final boolean tiny;
    private final int slots;
    private final int machines;
    private final boolean orders;

    /** Whether all work fills its slots. Otherwise a site with own output gets finer ones. */
    private final boolean whole;

    private final StringBuilder text = new StringBuilder();

    /** @param tiny whether all its schedules can be listed; otherwise it has some twenty operations in two days */
    RandomJobs(long seed, boolean tiny) {
        this.tiny = tiny;
        dice = new RandomChoices(seed);
        machines = tiny ? dice.pick(1, 1, 2) : dice.between(2, 4);
        slots = !tiny ? 48 : machines == 1 ? dice.between(5, 6) : 4;
        orders = dice.chance(0.5);
        whole = seed % 3 == 0;
        int pause = dice.between(1, 3);
        text.append(Plans.HORIZON.formatted(slots))
                .append("window pause = from 0%d:00 to 0%d:00\nwindow open = Mon to Tue except pause\n"
                        .formatted(pause, pause + (tiny ? 1 : 3)))
                .append("shifts start 00:00, %s%s\n"
                        .formatted(tiny ? "02:00" : "06:00, 12:00, 18:00", dice.maybe(0.2, " during open")))
                .append("labour { wage 2 EUR/h }\nfuel gas { buy at %s EUR/kWh  emits 0.5 kg/kWh }\n"
                        .formatted(series(0, 2)))
                .append("resource people { capacity %d %s }\nresource mould { capacity 2 }\n"
                        .formatted(dice.between(1, 3), dice.maybe(0.5, "wage 1 EUR/h")));
        for (String product : orders ? List.of("a", "b") : List.<String>of()) {
            text.append("product %s { rate %s pcs/h  power %d kW %s }\n"
                    .formatted(
                            product,
                            whole ? "1" : "2.1",
                            dice.between(1, 5),
                            dice.maybe(0.25, product.equals("a") ? "needs mould" : "tools 1")));
        }
        IntStream.range(0, machines).forEach(this::machine);
        IntStream.range(0, tiny ? 2 : dice.between(5, 9)).forEach(this::job);
        site();
        text.append(dice.maybe(
                0.2,
                "require "
                        + dice.pick(
                                "energy <= " + (tiny ? 9 : 70) + " kWh per shift",
                                "peak_power <= 11 kW",
                                "peak_power <= 12 kW per day",
                                "energy <= 21 kWh over any 2 h",
                                "makespan <= " + (slots - 1) + " h",
                                "changeover_time <= 3 h")
                        + "\n"));
        for (String name : List.of("x", "y")) {
            text.append("objective %s = minimize %s\n"
                    .formatted(name, MEASURES.get(dice.between(0, MEASURES.size() - 1))));
        }
    }

    /** One that is not tiny. The property skips it if it has an error, or a mix that the search does not take. */
    public static Plan plan(long seed) {
        return Plans.plan(new RandomJobs(seed, false).text());
    }

    public static Plan planOf(String text) {
        return Plans.plan(text);
    }

    String text() {
        String all = text.toString();
        Assume.that(Plans.file(all).check().stream().noneMatch(Diagnostic::isError));
        Assume.that(Encoding.SEQUENCES.takes(Feature.usedBy(Plans.plan(all), Set.of())));
        return all;
    }

    private String series(int low, int high) {
        return IntStream.range(0, slots)
                .mapToObj(slot -> dice.between(low, high))
                .toList()
                .toString();
    }

    private void machine(int number) {
        boolean states = dice.chance(0.5);
        boolean changes = orders && dice.chance(0.7);
        text.append("machine m%d {\n".formatted(number)).append(orders ? "makes a, b\n" : "");
        if (states) {
            states(changes);
        } else if (changes) {
            text.append("changeover takes %s min costs %d EUR\n"
                    .formatted(dice.pick("0", whole ? "60" : "27.5", "60"), dice.between(0, 3)));
        }
        if (changes) {
            text.append(dice.maybe(0.4, "changeover from a to b takes %d h\n".formatted(dice.between(0, tiny ? 1 : 2))))
                    .append(dice.maybe(0.3, "set up for b\n"))
                    .append(dice.maybe(0.3, "changeover needs people\n"));
        }
        text.append(dice.maybe(
                        0.4,
                        "closed during pause" + (states ? " in off\n" : "\n") + dice.maybe(0.7, "operations pause\n")))
                .append(dice.maybe(0.15, "holds 2\n"))
                .append("}\n");
    }

    private void states(boolean changes) {
        boolean warms = !tiny && dice.chance(0.6) || !changes && dice.chance(0.5);
        text.append("state off { %s }\n".formatted(dice.maybe(0.2, "lasts at least 2 h")))
                .append("state run { produces  power 3 kW %s %s }\n"
                        .formatted(extras(), dice.maybe(0.1, dice.pick("lasts at most 4 h", "lasts at least 2 h"))))
                .append(
                        warms
                                ? "state warm { power 2 kW  lasts %s min %s }\ntransition off -> warm\ntransition warm -> run\n"
                                        .formatted(whole || slots == 5 ? "60" : "52.5", extras())
                                : "transition off -> run\n")
                .append("transition run -> off\n");
        if (!tiny && dice.chance(0.5)) {
            text.append("state standby { power 1 kW %s }\ntransition run -> standby\ntransition standby -> run, off\n"
                    .formatted(dice.maybe(0.3, "lasts at most 3 h")));
        }
        if (changes) {
            text.append(
                            "state swap { power 2 kW  lasts 1 h %s }\ntransition off -> swap\ntransition run -> swap\ntransition swap -> run, off\n"
                                    .formatted(extras()))
                    .append("changeover through swap %s\n".formatted(dice.maybe(0.15, "at shift start")));
        }
        text.append("initial off %s\n".formatted(dice.maybe(0.2, "final off")));
    }

    private String extras() {
        return dice.maybe(0.3, "costs 2 EUR ")
                + dice.maybe(0.2, "costs 1 EUR/h ")
                + dice.maybe(0.2, "crew 1 ")
                + dice.maybe(0.25, "needs people ")
                + dice.maybe(0.15, "uses 2 kW of gas ")
                + dice.maybe(0.1, "starts at most " + (tiny ? 1 : 2) + dice.pick(" per shift", " over any 3 h"));
    }

    private void job(int number) {
        IntFunction<String> moment = hour -> "2025-03-%d %02d:00 ".formatted(17 + hour / 24, hour % 24);
        text.append("job j%d { weight %d ".formatted(number, dice.between(1, 3)))
                .append(dice.maybe(0.3, "release " + moment.apply(dice.between(0, slots / 4))))
                .append(dice.maybe(0.7, "due " + moment.apply(dice.between(1, slots / 2))))
                .append(dice.maybe(0.15, "deadline " + moment.apply(slots - dice.between(1, slots / 4))))
                .append(operation());
        for (int more = tiny ? dice.pick(0, 0, 1) : dice.between(0, 3); more > 0; more--) {
            text.append(dice.maybe(0.2, "wait at least 1 h "))
                    .append(dice.maybe(0.25, "wait at most " + dice.between(1, 3) + " h "))
                    .append(operation());
        }
        text.append("}\n");
    }

    private String operation() {
        if (orders && dice.chance(0.75)) {
            return "makes %d pcs of %s ".formatted(dice.between(1, tiny ? 3 : 5), dice.pick("a", "b"));
        }
        int first = dice.between(0, machines - 1);
        IntFunction<String> way = machine -> "on m%d takes %s min power %d kW %s%s"
                .formatted(
                        machine,
                        dice.pick(whole ? "60" : "7.5", "60", "60", "120"),
                        dice.between(1, 5),
                        dice.maybe(0.2, "needs people "),
                        dice.maybe(0.1, "uses 1 kW of gas "));
        return "operation " + way.apply(first)
                + dice.maybe(machines > 1 ? 0.5 : 0, "or " + way.apply((first + 1) % machines));
    }

    private void site() {
        boolean sells = dice.chance(0.6);
        text.append("tariff grid { buy at %s EUR/kWh  emits %s kg/kWh\n".formatted(series(-1, 5), series(0, 2)))
                .append(sells ? "sell at " + series(-1, 2) + " EUR/kWh\n" : "")
                .append(dice.maybe(0.3, "peak charge 2 EUR/kW above 3 kW" + dice.maybe(0.4, " during open") + "\n"))
                .append(dice.maybe(0.15, "peak fee 5 EUR per day above 6 kW\n"))
                .append(dice.maybe(0.25, "meter averages over 2 h\n"))
                .append(dice.maybe(0.2, "limit " + series(6, 12) + " kW\n"))
                .append(dice.maybe(0.2, "carbon price 500 EUR/t\n"))
                .append(dice.maybe(0.1, "block 2 kW at 1 EUR/kWh\n"))
                .append(dice.maybe(0.1, "track " + series(0, 5) + " kW within 1 kW costs 1 EUR/kWh\n"))
                .append("}\n")
                .append(dice.maybe(0.5, "load hall { power " + series(0, 2) + " kW }\n"))
                .append(dice.maybe(0.1, "recovery heat { share 50 %  efficiency 50 %  costs 0.5 EUR/kWh }\n"));
        boolean small = !tiny || slots < 6 && machines == 1;
        if (small && dice.chance(0.15)) {
            text.append(dice.pick(
                    "cogeneration chp { fuel at 0.5 EUR/kWh emits 0.2 kg/kWh  mode 2 kW efficiency 40 %  start costs 1 EUR }\n",
                    tiny
                            ? ""
                            : "battery store { capacity 4 kWh  power 2 kW  efficiency 90 %  initial 1 kWh "
                                    + dice.maybe(0.3, "final 2 kWh") + " }\n"));
        } else if (dice.chance(0.2)) {
            text.append("uncertain sky { case 25 %% %s kW  case 75 %% %s kW }\n".formatted(series(0, 4), series(0, 2)))
                    .append("renewable sun { output %s  costs 0.25 EUR/kWh %s }\n"
                            .formatted(
                                    dice.pick("sky", series(0, 3) + " kW"),
                                    tiny
                                            ? ""
                                            : sells
                                                    ? dice.pick("", "curtailable", "metered separately")
                                                    : "curtailable"));
        }
    }
}
