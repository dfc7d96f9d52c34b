package org.kilotakt.solver.sequence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;

/** A machine's set-ups by number, and what it takes to get from one to another. */
final class SetupMatrix {
    /** Work that needs no set-up, or a machine that is free to begin with any. */
    static final int ANY = -1;
    /** The changeover lasts as long as its first state does. */
    static final int UNTIMED = -1;

    static final int FORBIDDEN = -2;

    final List<String> names;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final int size;
    private final int[] slots;
    private final double[] costs;
    private final double[] shares;

    SetupMatrix(List<String> names, List<Changeover.Pair> pairs) {
        this.names = names;
        size = names.size();
        names.forEach(name -> numbers.put(name, numbers.size()));
        slots = new int[size * size];
        costs = new double[size * size];
        shares = new double[size * size];
        Arrays.setAll(slots, cell -> cell / size == cell % size ? 0 : FORBIDDEN);
        for (Changeover.Pair pair : pairs) {
            int cell = numberOf(pair.from()) * size + numberOf(pair.to());
            Integer length = pair.slots();
            slots[cell] = length == null ? UNTIMED : length;
            costs[cell] = pair.cost();
            shares[cell] = pair.energyShare();
        }
    }

    /** {@link #ANY} for null and for what is no set-up of the machine. */
    int numberOf(@Nullable String name) {
        return numbers.getOrDefault(name, ANY);
    }

    /** 0 where the machine switches directly, or need not switch. */
    int slots(int from, int to) {
        return (from | to) < 0 ? 0 : slots[from * size + to];
    }

    /** The slots of a changeover, with only the used part of its last one. */
    double time(int from, int to) {
        return (from | to) < 0 ? 0 : slots[from * size + to] * shares[from * size + to];
    }

    double cost(int from, int to) {
        return (from | to) < 0 ? 0 : costs[from * size + to];
    }

    /** Of the power of the changeover's first state. */
    double share(int from, int to) {
        return shares[from * size + to];
    }

    double greatestShare() {
        return Math.max(1, Arrays.stream(shares).max().orElse(1));
    }

    boolean isTimed() {
        return Arrays.stream(slots).allMatch(length -> length >= 0);
    }
}
