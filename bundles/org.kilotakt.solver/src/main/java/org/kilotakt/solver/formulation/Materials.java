package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.kilotakt.model.Profile;
import org.kilotakt.solver.program.Linear;

/** Collects how products and fuels come and go. */
final class Materials {
    /** When in its slot an amount moves. */
    enum When {
        AT_START,
        EVENLY,
        AT_END
    }

    private final Map<String, Map<When, Map<Integer, List<Linear>>>> moves = new HashMap<>();
    private final Map<String, Map<Integer, List<Linear>>> made = new HashMap<>();
    private final Map<String, List<Supplier<Linear>>> totals = new HashMap<>();

    /** @param amount negative for what is used up */
    void move(String material, When when, int slot, Linear amount) {
        book(material, when, slot, amount, false);
        total(material, () -> amount);
    }

    /** Like {@link #move}, for what flows evenly, and counts as output if {@code isMade}. */
    void flow(String material, int slot, Linear amount, boolean isMade) {
        book(material, When.EVENLY, slot, amount, isMade);
        total(material, () -> amount);
    }

    Linear made(String material, int slot) {
        return Linear.sum(made.getOrDefault(material, Map.of()).getOrDefault(slot, List.of()));
    }

    /** Uses up so much per hour for these hours. */
    void use(Map<String, Profile> uses, int slot, Linear hours) {
        uses.forEach((material, rate) -> flow(material, slot, hours.times(-rate.at(slot)), rate.at(slot) < 0));
    }

    /** Like {@link #move}, for a source that gives its own {@link #total}. */
    void book(String material, When when, int slot, Linear amount, boolean isMade) {
        if (isMade) {
            made.computeIfAbsent(material, key -> new HashMap<>())
                    .computeIfAbsent(slot, key -> new ArrayList<>())
                    .add(amount);
        }
        moves.computeIfAbsent(material, key -> new EnumMap<>(When.class))
                .computeIfAbsent(when, key -> new HashMap<>())
                .computeIfAbsent(slot, key -> new ArrayList<>())
                .add(amount);
    }

    /** @param amount over the horizon; asked for only where it is of use, since it may add a variable */
    void total(String material, Supplier<Linear> amount) {
        totals.computeIfAbsent(material, key -> new ArrayList<>()).add(amount);
    }

    Linear total(String material) {
        return Linear.sum(totals.getOrDefault(material, List.of()).stream().map(Supplier::get));
    }

    Linear change(String material, When when, int slot) {
        return Linear.sum(moves.getOrDefault(material, Map.of())
                .getOrDefault(when, Map.of())
                .getOrDefault(slot, List.of()));
    }

    Linear change(String material, int slot) {
        return Linear.sum(Arrays.stream(When.values()).map(when -> change(material, when, slot)));
    }
}
