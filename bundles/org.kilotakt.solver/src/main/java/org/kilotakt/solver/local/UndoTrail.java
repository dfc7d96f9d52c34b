package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Owns every number that a move can change, so that the move can be taken back and the whole draft copied. */
public final class UndoTrail {
    private static final int FIRST_ROOM = 1024;

    private final List<double[]> amounts = new ArrayList<>();
    private final List<int[]> choices = new ArrayList<>();
    private double[][] amountArrays = new double[FIRST_ROOM][];
    private int[] amountPlaces = new int[FIRST_ROOM];
    private double[] amountsBefore = new double[FIRST_ROOM];
    private int amountsChanged;
    private int[][] choiceArrays = new int[FIRST_ROOM][];
    private int[] choicePlaces = new int[FIRST_ROOM];
    private int[] choicesBefore = new int[FIRST_ROOM];
    private int choicesChanged;
    private int spent;

    /** For each array with locked places, the number that each place must have; NaN where it is free. */
    private final Map<Object, double[]> locks = new IdentityHashMap<>();

    /** A draft as it once was. */
    public static final class Copy {
        private final List<double[]> amounts;
        private final List<int[]> choices;

        private Copy(UndoTrail trail) {
            amounts = trail.amounts.stream().map(double[]::clone).toList();
            choices = trail.choices.stream().map(int[]::clone).toList();
        }
    }

    UndoTrail() {}

    double[] amounts(int length) {
        double[] array = new double[length];
        amounts.add(array);
        return array;
    }

    int[] choices(int length, int first) {
        int[] array = new int[length];
        Arrays.fill(array, first);
        choices.add(array);
        return array;
    }

    void add(double[] array, int place, double amount) {
        set(array, place, array[place] + amount);
    }

    void set(double[] array, int place, double value) {
        if (amountsChanged == amountPlaces.length) {
            growAmounts();
        }
        amountArrays[amountsChanged] = array;
        amountPlaces[amountsChanged] = place;
        amountsBefore[amountsChanged++] = array[place];
        array[place] = value;
    }

    void set(int[] array, int place, int value) {
        if (choicesChanged == choicePlaces.length) {
            growChoices();
        }
        choiceArrays[choicesChanged] = array;
        choicePlaces[choicesChanged] = place;
        choicesBefore[choicesChanged++] = array[place];
        array[place] = value;
    }

    /** The place must keep the number that it has now. */
    void lock(int[] array, int place) {
        locksOf(array, array.length)[place] = array[place];
    }

    void lock(double[] array, int place) {
        locksOf(array, array.length)[place] = array[place];
    }

    /** Whether the changes since the last {@link #keep} leave all locked numbers as they must be. */
    boolean changesKeepLocks() {
        if (locks.isEmpty()) {
            return true;
        }
        for (int i = 0; i < choicesChanged; i++) {
            if (breaksLock(choiceArrays[i], choicePlaces[i], choiceArrays[i][choicePlaces[i]])) {
                return false;
            }
        }
        for (int i = 0; i < amountsChanged; i++) {
            if (breaksLock(amountArrays[i], amountPlaces[i], amountArrays[i][amountPlaces[i]])) {
                return false;
            }
        }
        return true;
    }

    boolean keepsLocks() {
        return locks.entrySet().stream()
                .allMatch(each -> IntStream.range(0, each.getValue().length)
                        .noneMatch(place -> breaksLock(
                                each.getKey(),
                                place,
                                each.getKey() instanceof int[] whole
                                        ? whole[place]
                                        : ((double[]) each.getKey())[place])));
    }

    /** How many numbers have changed since the last {@link #keep}. */
    int changes() {
        return amountsChanged + choicesChanged;
    }

    /** Counts effort that changes nothing, as if it had changed so many numbers. */
    void spend(int work) {
        spent += work;
    }

    /** The work since the last call, without the changes themselves. */
    int takeSpent() {
        int work = spent;
        spent = 0;
        return work;
    }

    void keep() {
        amountsChanged = 0;
        choicesChanged = 0;
    }

    void undo() {
        for (int i = amountsChanged - 1; i >= 0; i--) {
            amountArrays[i][amountPlaces[i]] = amountsBefore[i];
        }
        for (int i = choicesChanged - 1; i >= 0; i--) {
            choiceArrays[i][choicePlaces[i]] = choicesBefore[i];
        }
        keep();
    }

    Copy copy() {
        return new Copy(this);
    }

    void restore(Copy copy) {
        for (int i = 0; i < amounts.size(); i++) {
            System.arraycopy(copy.amounts.get(i), 0, amounts.get(i), 0, amounts.get(i).length);
        }
        for (int i = 0; i < choices.size(); i++) {
            System.arraycopy(copy.choices.get(i), 0, choices.get(i), 0, choices.get(i).length);
        }
        keep();
    }

    private double[] locksOf(Object array, int length) {
        return locks.computeIfAbsent(
                array,
                key -> DoubleStream.generate(() -> Double.NaN).limit(length).toArray());
    }

    private boolean breaksLock(Object array, int place, double value) {
        double[] locked = locks.get(array);
        return locked != null && Math.abs(locked[place] - value) > 1e-7;
    }

    private void growAmounts() {
        amountArrays = Arrays.copyOf(amountArrays, 2 * amountsChanged);
        amountPlaces = Arrays.copyOf(amountPlaces, 2 * amountsChanged);
        amountsBefore = Arrays.copyOf(amountsBefore, 2 * amountsChanged);
    }

    private void growChoices() {
        choiceArrays = Arrays.copyOf(choiceArrays, 2 * choicesChanged);
        choicePlaces = Arrays.copyOf(choicePlaces, 2 * choicesChanged);
        choicesBefore = Arrays.copyOf(choicesBefore, 2 * choicesChanged);
    }
}
