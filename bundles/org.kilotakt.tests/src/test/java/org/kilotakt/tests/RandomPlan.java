package org.kilotakt.tests;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The text of a tiny plan that mixes the language's features at random. */
final class RandomPlan extends RandomChoices {
    private static final List<String> MEASURES = List.of(
            "total_cost / (1 EUR)",
            "energy_cost / (1 EUR)",
            "setup_cost / (1 EUR)",
            "holding_cost / (1 EUR)",
            "backlog_cost / (1 EUR)",
            "labour_cost / (1 EUR)",
            "emissions / (1 kg)",
            "energy / (1 kWh)",
            "peak_power / (1 kW)",
            "demand_deviation / (1 pcs)",
            "changeover_time / (1 h)",
            "makespan / (1 h)",
            "weighted_flow_time / (1 h)",
            "weighted_tardiness / (1 h)");

    private final RandomFactory factory;
    private final boolean discrete;

    private final List<String> products = new ArrayList<>();
    private final Set<String> inputs = new HashSet<>();
    private final Set<String> made = new HashSet<>();
    private final StringBuilder text = new StringBuilder();

    /** @param discrete whether to leave out the features that have infinitely many schedules */
    RandomPlan(long seed, boolean discrete) {
        this(seed, discrete, false);
    }

    /** @param ordinary whether to mix in what {@link RandomFactory} has */
    RandomPlan(long seed, boolean discrete, boolean ordinary) {
        super(seed);
        this.discrete = discrete;
        factory = new RandomFactory(seed, this, discrete, ordinary);
        boolean jobs = chance(0.4);
        int machines = slots < 5 && chance(0.5) ? 2 : 1;
        products.addAll(List.of("a", "b", "c").subList(0, jobs ? between(0, 1) : between(1, machines == 1 ? 3 : 2)));
        boolean plain = jobs && products.isEmpty() && chance(0.6);
        text.append("horizon from %s for %s step %d min zone \"UTC\"\n".formatted(moment(0), time(slots), minutes));
        text.append("shifts start %s, %s%s\nwindow w = from %s to %s\n"
                .formatted(clock(0), clock(between(1, 2)), factory.shifts(), clock(1), clock(between(2, 3))));
        text.append(factory.site());
        text.append("labour { wage if w then 3 EUR/h else 2 EUR/h }\n");
        IntStream.rangeClosed(1, machines).forEach(index -> machine("m" + index, plain));
        products.forEach(this::product);
        if (jobs) {
            jobs(machines);
        }
        energy(plain);
        if (chance(0.25)) {
            text.append("require %s %s %d%s\n"
                    .formatted(
                            measure(plain),
                            pick("<=", "<=", ">="),
                            between(0, 6),
                            pick("", " per day", " per shift", " over any " + time(2))));
        }
        for (String name : List.of("x", "y", "z")) {
            text.append("objective %s = %s %s%s\n"
                    .formatted(
                            name,
                            chance(0.75) ? "minimize" : "maximize",
                            name.equals("x") && !plain && chance(0.5) ? MEASURES.get(0) : measure(plain),
                            maybe(0.4, " + 2 * " + measure(plain))));
        }
    }

    String text() {
        return text.toString();
    }

    private void machine(String name, boolean plain) {
        List<String> own = products.stream().filter(product -> chance(0.85)).toList();
        made.addAll(own);
        text.append("machine ").append(name).append(" {\n");
        boolean states = !plain && chance(0.75);
        boolean changes = own.size() > 1 && chance(0.7);
        text.append(factory.machine(states, changes));
        if (states) {
            states(changes && chance(0.8), own.isEmpty());
        } else if (changes) {
            text.append("changeover takes %s costs %d EUR\n".formatted(time(between(0, 1)), between(0, 3)));
        }
        if (changes) {
            text.append(maybe(
                    0.4, "changeover from %s to %s costs %d EUR\n".formatted(own.get(0), own.get(1), between(0, 5))));
            text.append(maybe(
                    states ? 0 : 0.4,
                    "changeover from %s to %s takes %s\n".formatted(own.get(1), own.get(0), time(between(0, 2)))));
            text.append(maybe(0.4, "set up for " + own.get(0) + "\n"));
        }
        for (String product : own) {
            boolean uses = !product.equals("a") && chance(0.25);
            if (uses) {
                inputs.add("a");
            }
            text.append("makes ")
                    .append(product)
                    .append(uses ? " from " + pick("", "2 of ", "50 % of ") + "a" + factory.yielding() : "")
                    .append(maybe(0.2, " at 4 pcs/h"))
                    .append(factory.recipe())
                    .append('\n');
        }
        text.append("}\n");
    }

    private void states(boolean changeover, boolean idle) {
        boolean speeds = !idle && products.size() == 1 && chance(0.4);
        text.append("state off { %s }\n".formatted(maybe(0.2, "lasts at least " + time(2))));
        text.append("state run { produces  power %d kW * speed + 1 kW  %s %s %s }\n"
                .formatted(
                        between(1, 6),
                        maybe(0.3, lasts()),
                        expenses(),
                        speeds ? "speeds from 50 % to 100 %" + (discrete || chance(0.3) ? " step 50 %" : "") : ""));
        List<String> resting = new ArrayList<>(List.of("off", "run"));
        if (!changeover && chance(0.6)) {
            resting.add("warm");
            text.append("state warm { power %d kW  %s %s }\ntransition off -> warm\ntransition warm -> run%s\n"
                    .formatted(between(1, 4), maybe(0.6, lasts()), expenses(), maybe(0.5, ", off")));
        }
        text.append(maybe(resting.size() > 2 ? 0.3 : 1, "transition off -> run\n"))
                .append("transition run -> off\n");
        if (changeover) {
            boolean paired = chance(0.4);
            boolean two = chance(0.3);
            text.append("state swap { power 2 kW  %s %s }\ntransition off -> swap\ntransition run -> swap\n"
                    .formatted(paired ? "lasts " + time(1) : maybe(0.7, lasts()), expenses()));
            text.append(
                    two
                            ? "state trial { power 1 kW }\ntransition swap -> trial\ntransition trial -> run, off, swap\n"
                            : "transition swap -> run, off\n");
            text.append("changeover through swap")
                    .append(two ? ", trial" : "")
                    .append(maybe(0.3, " at shift start"))
                    .append('\n');
            text.append(paired ? "changeover to b takes %s\n".formatted(length(between(0, 4))) : "");
        }
        text.append("initial ")
                .append(resting.get(chance(0.6) ? 0 : random.nextInt(resting.size())))
                .append(maybe(0.3, " for " + time(between(0, 1))))
                .append(maybe(0.2, "\nfinal off"))
                .append('\n');
    }

    private String lasts() {
        String kind = pick("", "at least ", "at most ");
        int count = between(1, 2);
        return "lasts " + kind + (kind.isEmpty() && slots == 4 ? length(2 * count - 1) : time(count));
    }

    private String expenses() {
        return maybe(0.3, "costs " + between(1, 4) + " EUR ")
                + maybe(0.2, "costs 2 EUR/h ")
                + maybe(0.3, "crew " + between(1, 2))
                + factory.state();
    }

    private void product(String name) {
        String kind = pick("exactly", "at least", "about", "about");
        int lot = 2 * minutes / 60;
        text.append("product ").append(name).append(" { rate 2 pcs/h ");
        if (made.contains(name)) {
            text.append(maybe(
                    0.85,
                    "demand %s %d pcs "
                            .formatted(kind, kind.equals("exactly") ? lot * between(0, 1) : between(1, 1 + lot))));
            text.append(maybe(0.3, "demand %s %d pcs by %s ".formatted(kind, lot, moment(between(1, slots)))));
        }
        text.append(maybe(0.15, "tools 1 "))
                .append(maybe(0.2, "stock at most 3 pcs "))
                .append(maybe(0.15, "closing stock at most 1 pcs "));
        String opening = maybe(0.2, "opening stock " + lot + " pcs ");
        text.append(opening).append(maybe(0.3, "holding 0.5 EUR/pcs/h "));
        String backlog = maybe(kind.equals("about") || inputs.contains(name) ? 0 : 0.4, "backlog 1 EUR/pcs/h ");
        text.append(backlog).append(factory.product());
        if (made.contains(name) && !kind.equals("about")) {
            text.append(factory.stock(!opening.isEmpty(), !backlog.isEmpty()));
        }
        text.append("}\n");
    }

    private void jobs(int machines) {
        String body = "";
        for (int job = between(1, 2); job > 0; job--) {
            if (body.isEmpty() || chance(0.6)) {
                body = maybe(0.5, "weight " + between(2, 3) + " ")
                        + maybe(0.25, "release " + moment(between(-1, 1)) + " ")
                        + maybe(0.6, "due " + moment(between(-1, 3)) + " ")
                        + maybe(0.2, "deadline " + moment(slots - 1) + " ")
                        + factory.order(made).orElse(operation(machines))
                        + maybe(0.4, factory.waiting() + operation(machines));
            }
            text.append("job j").append(job).append(" { ").append(body).append("}\n");
        }
    }

    private String operation(int machines) {
        IntFunction<String> way = machine -> "on m%d takes %s %s"
                .formatted(
                        machine,
                        length(pick(2, 2, 1, 4)),
                        maybe(0.7, "power " + between(1, 5) + " kW ") + factory.operation());
        return "operation "
                + (machines == 2 && chance(0.4)
                        ? way.apply(1) + "or " + way.apply(2)
                        : way.apply(between(1, machines)));
    }

    private void energy(boolean plain) {
        boolean sells = chance(0.6);
        text.append("tariff grid { buy at %s EUR/kWh  emits %s kg/kWh\n".formatted(list(-1, 4), list(0, 2)))
                .append(sells ? "sell at " + list(-1, 3) + " EUR/kWh\n" : "")
                .append(factory.tariff());
        text.append(
                maybe(0.3, "peak charge 2 EUR/kW%s%s\n".formatted(maybe(0.5, " above 2 kW"), maybe(0.5, " during w"))));
        text.append(maybe(0.25, "peak fee 5 EUR above %d kW%s\n".formatted(between(1, 4), maybe(0.5, " during w"))))
                .append(maybe(0.25, "meter averages over " + time(2) + "\n"));
        text.append(maybe(plain ? 0 : 0.15, "limit %s kW%s\n".formatted(list(3, 9), maybe(0.5, " during w"))))
                .append(maybe(0.2, "carbon price 500 EUR/t\n"));
        text.append(maybe(
                        0.2,
                        "track %s kW%s costs 1 EUR/kWh%s\n"
                                .formatted(
                                        list(0, 5),
                                        pick("", " within 1 kW", " within 20 %"),
                                        maybe(0.5, " above and 2 EUR/kWh below"))))
                .append("}\n");
        text.append(maybe(0.3, "load hall { power " + list(0, 3) + " kW }\n"));
        if (plain) {
            return;
        }
        boolean recovers = chance(0.2);
        text.append(recovers ? "recovery heat { share 50 %  efficiency 50 %  costs 0.5 EUR/kWh }\n" : "");
        if (chance(0.25)) {
            text.append(
                    "cogeneration chp { fuel at 0.5 EUR/kWh emits 0.2 kg/kWh  mode 2 kW efficiency 40 %% %s %s %s }\n"
                            .formatted(
                                    factory.mode() + maybe(slots == 3 ? 0.5 : 0, "mode 3 kW efficiency 50 %"),
                                    maybe(0.5, "runs at least " + time(2)),
                                    maybe(0.5, "start costs 1 EUR")));
        } else if (chance(0.35)) {
            boolean uncertain = chance(0.5);
            text.append("uncertain sky { case 25 %% %s kW  case 75 %% %s kW }\n".formatted(list(0, 4), list(0, 2)));
            text.append("renewable sun { output %s  costs 0.25 EUR/kWh %s %s }\n"
                    .formatted(
                            uncertain ? "sky" : list(0, sells ? 4 : 1) + " kW",
                            maybe(discrete ? 0 : 0.6, "curtailable"),
                            maybe(sells ? 0.5 : 0, "metered separately")));
        }
        if (!discrete && slots < 5 && chance(0.6)) {
            text.append("battery store { capacity 2 kWh  power 1 kW  efficiency %s %%  initial %d kWh %s %s %s }\n"
                    .formatted(
                            pick(100, 80),
                            between(0, 2),
                            maybe(0.3, "final 0 kWh"),
                            maybe(0.3, "costs 0.25 EUR/kWh"),
                            maybe(recovers ? 0.6 : 0, "charges from heat")));
        }
    }

    private String measure(boolean plain) {
        return MEASURES.get(between(plain ? MEASURES.indexOf("makespan / (1 h)") : 0, MEASURES.size() - 1));
    }
}
