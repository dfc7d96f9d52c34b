package org.kilotakt.tests;

import java.util.Optional;
import java.util.Set;

/** Clauses for a {@link RandomPlan}: calendars, shared resources, orders, batches, stores and fuels. */
final class RandomFactory extends RandomChoices {
    private final boolean discrete;
    private final boolean wanted;
    private boolean divides;

    /** @param wanted if not, every clause is empty */
    RandomFactory(long seed, RandomChoices horizon, boolean discrete, boolean wanted) {
        super(seed, horizon);
        this.discrete = discrete;
        this.wanted = wanted;
    }

    String shifts() {
        return some(0.2, " during open");
    }

    String site() {
        int pause = between(0, slots - 1);
        return some(1, """
            window pause = from %s to %s
            window open = Mon to Tue except pause
            resource tool
            resource people { capacity %d %s }
            fuel gas { buy at %s EUR/kWh  emits 0.5 kg/kWh }
            family kin
            product heat { opening stock 4 kWh %s %s }
            """.formatted(
                        clock(pause),
                        clock(pause + 1),
                        between(1, 2),
                        maybe(0.6, "wage 1 EUR/h"),
                        list(0, 2),
                        maybe(0.5, "holding 0.5 EUR/kWh/h"),
                        maybe(0.3, "leaks 10 %/h")));
    }

    String machine(boolean states, boolean changes) {
        divides = wanted && !states && !discrete && chance(0.6);
        String closure = some(0.35, pick("closed during pause", "closed outside open") + (states ? " in off\n" : "\n"));
        return closure
                + (divides ? "divides slots\n" : some(discrete ? 0 : 0.4, "partial slots\n") + some(0.3, "holds 2\n"))
                + some(closure.isEmpty() ? 0.1 : 0.7, "operations pause\n")
                + some(changes ? 0.3 : 0, "changeover needs people\n")
                + some(changes ? 0.3 : 0, "changeover within family costs 0.5 EUR\n");
    }

    String state() {
        return some(0.2, " needs " + pick("tool", "people"))
                + some(0.2, " uses 2 kW of " + pick("gas", "gas", "heat"))
                + some(0.2, " starts at most 1" + pick("", " per day", " per shift", " over any " + time(3)));
    }

    String yielding() {
        return some(0.4, " yield 80 %");
    }

    String recipe() {
        return some(divides ? 0 : 0.25, " in batches of " + between(2, 3) + " pcs")
                + some(0.4, " power " + between(1, 4) + " kW");
    }

    String product() {
        return some(0.6, "family kin ") + some(0.2, "needs tool ");
    }

    String stock(boolean opening, boolean backlog) {
        return some(0.25, "closing stock 1 pcs ")
                + some(0.25, "offtake " + list(0, 1) + " pcs/h ")
                + some(opening && !backlog ? 0.6 : 0, "stock at least 1 pcs ")
                + some(backlog ? 0 : 0.15, "leaks 20 %/h ");
    }

    Optional<String> order(Set<String> made) {
        return made.stream()
                .sorted()
                .findFirst()
                .filter(product -> wanted && chance(0.7))
                .map(product -> "makes %d pcs of %s ".formatted(between(1, 3), product));
    }

    String waiting() {
        return some(0.3, "wait at least " + time(1) + " ") + some(0.4, "wait at most " + time(1) + " ");
    }

    String operation() {
        return some(0.2, "needs tool ") + some(0.2, "uses 1 kW of " + pick("gas ", "heat "));
    }

    String tariff() {
        return some(0.25, "block 2 kW at 1 EUR/kWh" + maybe(0.5, " during w") + "\n")
                + some(0.25, "peak charge 1 EUR/kW per day" + maybe(0.5, " so far 2 kW") + "\n")
                + some(0.15, "peak fee 3 EUR per day above 2 kW\n");
    }

    String mode() {
        return some(0.6, "gives 1 kW of heat ");
    }

    private String some(double share, String words) {
        return maybe(wanted ? share : 0, words);
    }
}
