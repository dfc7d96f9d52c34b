package org.kilotakt.model;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A changeover's pairs, with a matrix that finds one by its set-ups. The first search builds the matrix. */
final class PairTable extends AbstractList<Changeover.Pair> implements RandomAccess, Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // A plan's lists are serializable.
    private final List<Changeover.Pair> pairs;

    private transient volatile @Nullable Matrix matrix;

    private PairTable(List<Changeover.Pair> pairs) {
        this.pairs = pairs;
    }

    static PairTable of(List<Changeover.Pair> pairs) {
        return pairs instanceof PairTable same ? same : new PairTable(pairs);
    }

    Changeover.@Nullable Pair find(String from, String to) {
        int position = matrix().positionOf(from, to);
        return position < 0 ? null : pairs.get(position);
    }

    /** Whether any pair that is not direct says how long it takes. */
    boolean hasTimes() {
        return matrix().hasTimes;
    }

    /** Whether any pair ends inside a slot, unlike the first state of its changeover. */
    boolean hasShares() {
        return matrix().hasShares;
    }

    private Matrix matrix() {
        Matrix known = matrix;
        if (known == null) {
            known = new Matrix(pairs);
            matrix = known;
        }
        return known;
    }

    @Override
    public Changeover.Pair get(int position) {
        return pairs.get(position);
    }

    @Override
    public int size() {
        return pairs.size();
    }

    private static final class Matrix {
        private final Map<String, Integer> numbers = new HashMap<>();
        /** Counted from 1, so that 0 stands for no pair. */
        private final int[][] positions;

        private final boolean hasTimes;
        private final boolean hasShares;

        Matrix(List<Changeover.Pair> pairs) {
            hasTimes = pairs.stream().anyMatch(pair -> pair.slots() != null && !pair.isDirect());
            hasShares = pairs.stream().anyMatch(pair -> pair.energyShare() != 1);
            int[] from = new int[pairs.size()];
            int[] to = new int[pairs.size()];
            for (int position = 0; position < from.length; position++) {
                Changeover.Pair pair = pairs.get(position);
                from[position] = numberOf(pair.from());
                to[position] = numberOf(pair.to());
            }
            positions = new int[numbers.size()][numbers.size()];
            for (int position = from.length - 1; position >= 0; position--) {
                positions[from[position]][to[position]] = position + 1;
            }
        }

        private int numberOf(String setup) {
            Integer number = numbers.get(setup);
            if (number == null) {
                number = numbers.size();
                numbers.put(setup, number);
            }
            return number;
        }

        int positionOf(String from, String to) {
            Integer row = numbers.get(from);
            Integer column = numbers.get(to);
            return row == null || column == null ? -1 : positions[row][column] - 1;
        }
    }
}
