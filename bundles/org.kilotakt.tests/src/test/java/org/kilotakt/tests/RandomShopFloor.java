package org.kilotakt.tests;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import org.kilotakt.model.Diagnostic;

/** A random shop that mixes all constructs of the shop floor. It ends with the objectives x and y. */
final class RandomShopFloor {
    /** Patterns for the text, one for each construct. */
    static final List<String> CONSTRUCTS = List.of(
            "on all",
            "idle power",
            "50 % of",
            "takes [^\n]* set up for",
            "never",
            "both ways",
            "makes 2 pcs",
            "after",
            "campaign",
            "loads up to",
            "optional",
            "done",
            "running on",
            "receives",
            "into stock",
            " then ",
            "speeds",
            "same order",
            "operations start",
            "pin",
            "fails",
            "late_jobs",
            "max_lateness",
            "dropped_cost");

    private final RandomChoices dice;
    private final boolean tiny;
    private final int slots;
    private final int machines;
    private final int jobs;
    private final boolean setups;
    private final boolean furnace;
    private final boolean optional;
    private final StringBuilder text = new StringBuilder();

    /** @param tiny whether all its schedules can be listed; otherwise it has about a dozen operations in a day */
    RandomShopFloor(long seed, boolean tiny) {
        this.tiny = tiny;
        dice = new RandomChoices(seed);
        machines = tiny ? dice.pick(1, 2, 2) : dice.between(2, 3);
        slots = !tiny ? 24 : machines == 1 ? 5 : 4;
        jobs = tiny ? machines == 1 ? dice.between(2, 3) : 2 : dice.between(4, 7);
        setups = dice.chance(0.4);
        furnace = dice.chance(0.2);
        optional = dice.chance(0.3);
        text.append(Plans.HORIZON.formatted(slots))
                .append("tariff t { buy at %s EUR/kWh %s }\n"
                        .formatted(
                                IntStream.range(0, slots)
                                        .mapToObj(slot -> dice.between(-1, 5))
                                        .toList(),
                                dice.maybe(0.2, "peak charge 2 EUR/kW above 3 kW")))
                .append(
                        "window pause = from 01:00 to 02:00\nwindow open = Mon except pause\nsetup black  setup white\n")
                .append("resource people { capacity %d %s }\n".formatted(tiny ? 1 : 2, dice.maybe(0.5, "wage 1 EUR/h")))
                .append("product steel { %s }\n"
                        .formatted(dice.pick(
                                "opening stock 9 t",
                                "receives 9 t at " + moment(1),
                                "opening stock 1 t  receives 9 t at " + moment(2))))
                .append("product part { operation on m0 takes 15 min/pcs plus 30 min power 2 kW }\n")
                .append("group all { %s }\n".formatted(dice.maybe(0.2, "operations start during open")));
        IntStream.range(0, machines).forEach(this::machine);
        IntStream.range(0, jobs).forEach(this::job);
        text.append(dice.maybe(
                        0.2,
                        "campaign c { on all  runs j0, j1 %s }\n"
                                .formatted(dice.maybe(0.5, "wait at most " + dice.between(0, 1) + " h"))))
                .append(dice.maybe(machines > 1 ? 0.25 : 0, "same order on m0, m1\n"))
                .append(dice.maybe(0.15, "pin j1 " + dice.pick("on m0", "at " + moment(2)) + "\n"))
                .append(dice.maybe(0.15, "on %s { m0 fails for 1 h }\n".formatted(moment(dice.between(1, 3)))));
        for (String name : List.of("x", "y")) {
            text.append("objective %s = minimize %s%s\n"
                    .formatted(
                            name,
                            dice.pick(
                                    "total_cost / (1 EUR)",
                                    "energy_cost / (1 EUR)",
                                    "makespan / (1 h)",
                                    "weighted_tardiness / (1 h)",
                                    "late_jobs",
                                    "max_lateness / (1 h)"),
                            optional ? " + dropped_cost / (1 EUR)" : ""));
        }
    }

    /** The property skips a plan with an error. */
    String text() {
        String all = text.toString();
        Assume.that(Plans.file(all).check().stream().noneMatch(Diagnostic::isError));
        return all;
    }

    private static String moment(int hour) {
        return "2025-03-17 %02d:00".formatted(hour);
    }

    private void machine(int number) {
        text.append("machine m%d { group all\n".formatted(number));
        if (furnace && number == 0) {
            text.append("loads up to 10 kg  power 4 kW\n");
        } else if (dice.chance(0.15)) {
            text.append(
                    "state off  state run { produces  speeds from 50 % to 100 % step 50 %  power 4 kW * speed ^ 2 }\ntransition off -> run  transition run -> off  initial off }\n");
            return;
        } else {
            text.append("power %d kW\n".formatted(dice.between(1, 4)));
        }
        text.append(dice.maybe(0.25, "idle power 1 kW\n"))
                .append(dice.maybe(0.3, dice.pick("needs 50 % of people\n", "needs people\n")))
                .append(dice.maybe(0.2, "closed during pause " + dice.maybe(0.6, "operations pause") + "\n"))
                .append(dice.maybe(
                        setups ? 0.8 : 0,
                        "changeover from black to white "
                                + dice.pick("never", "takes 1 h", "takes 1 h both ways", "costs 3 EUR both ways")
                                + "\n"))
                .append("}\n");
    }

    private void job(int number) {
        text.append("job j%d { weight %d\n".formatted(number, dice.between(1, 3)))
                .append(dice.maybe(0.8, "due " + moment(dice.between(1, slots / 2)) + "\n"))
                .append(dice.maybe(number > 0 ? 0.2 : 0, "after j" + dice.between(0, Math.max(0, number - 1)) + "\n"))
                .append(dice.maybe(optional ? 0.6 : 0, "optional costs " + dice.between(1, 9) + " EUR\n"));
        if (!furnace && dice.chance(0.2)) {
            text.append("makes 2 pcs of part ")
                    .append(dice.maybe(0.6, "into stock"))
                    .append("\n}\n");
            return;
        }
        int operations = tiny ? machines == 1 ? 1 : dice.pick(1, 1, 2) : dice.between(1, 3);
        if (number == 0 && operations > 1 && dice.chance(0.3)) {
            text.append("done 1 operation\n");
        } else if (number == 0 && dice.chance(0.15)) {
            text.append("running on m0 with 1 h left\n");
        }
        IntStream.range(0, operations)
                .forEach(step -> operation(operations == 1 && dice.chance(0.5) ? "all" : "m" + step % machines));
        text.append("}\n");
    }

    private void operation(String on) {
        boolean mayLoad = furnace && !on.equals("m1") && !on.equals("m2");
        text.append("operation on %s takes ".formatted(mayLoad ? "m0" : on))
                .append(
                        mayLoad
                                ? dice.pick("1 h", "2 h") + " size " + dice.pick(4, 5, 7) + " kg"
                                : dice.chance(0.15)
                                        ? "2 h power 5 kW for 1 h then 1 kW"
                                        : dice.pick("1 h", "1 h", "1 h", "2 h"))
                .append(dice.maybe(setups ? 0.9 : 0, " set up for " + dice.pick("black", "white")))
                .append(dice.maybe(0.15, " uses " + dice.pick("1 t of steel", "2 t of steel")))
                .append("\n");
    }
}
