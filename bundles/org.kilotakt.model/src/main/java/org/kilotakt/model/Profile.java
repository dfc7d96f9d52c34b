package org.kilotakt.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One number per slot. A step is a longest stretch of slots with the same number. An uncertain profile has its expected
 * values as numbers, and its {@link Courses} beside them. What is computed from it is certain.
 */
public final class Profile implements Serializable {
    private static final long serialVersionUID = 2;

    /** Shorter profiles, and those with shorter steps on average, are held slot by slot, which is fastest to read. */
    private static final int LEAST_SLOTS_FOR_STEPS = 1024;

    private static final int LEAST_MEAN_STEP = 8;

    /** One for all slots, one for each step, or one for each slot. The numbers alone decide which. */
    private final double[] values;

    /** Null unless there is a value for each step. */
    private final transient @Nullable StepIndex steps;

    private final int slots;
    private final @Nullable Courses courses;

    private Profile(double[] values, @Nullable StepIndex steps, int slots) {
        this(values, steps, slots, null);
    }

    private Profile(double[] values, @Nullable StepIndex steps, int slots, @Nullable Courses courses) {
        this.courses = courses;
        this.values = values;
        this.steps = steps;
        this.slots = slots;
    }

    public static Profile of(double... values) {
        return holding(values.clone());
    }

    public static Profile constant(int slots, double value) {
        return new Profile(new double[] {value}, null, slots);
    }

    public static Profile from(int slots, IntToDoubleFunction valueAt) {
        double[] values = new double[slots];
        Arrays.setAll(values, valueAt);
        return holding(values);
    }

    private static Profile holding(double[] values) {
        if (areAlike(values, values.length)) {
            return constant(values.length, values.length == 0 ? 0 : values[0]);
        }
        int count = 1;
        for (int slot = 1; slot < values.length; slot++) {
            count += isSame(values[slot], values[slot - 1]) ? 0 : 1;
        }
        if (!suitsSteps(count, values.length)) {
            return new Profile(values, null, values.length);
        }
        Builder builder = new Builder();
        for (int slot = 0; slot < values.length; slot++) {
            builder.until(slot + 1, values[slot]);
        }
        return builder.build();
    }

    private static boolean areAlike(double[] values, int count) {
        int alike = 0;
        while (alike < count && values[alike] == values[0]) {
            alike++;
        }
        return alike == count;
    }

    private static boolean isSame(double one, double other) {
        return Double.compare(one, other) == 0;
    }

    private static boolean suitsSteps(int count, int slots) {
        return slots >= LEAST_SLOTS_FOR_STEPS && count > 1 && count <= slots / LEAST_MEAN_STEP;
    }

    /** @param other null for a certain profile */
    public Profile with(@Nullable Courses other) {
        return other == null && courses == null ? this : new Profile(values, steps, slots, other);
    }

    /** Null for a certain profile. */
    public @Nullable Courses courses() {
        return courses;
    }

    public boolean isUncertain() {
        return courses != null;
    }

    /** @param index null for the expected values */
    public Profile inCase(@Nullable Integer index) {
        return courses == null || index == null ? with(null) : courses.cases().get(index);
    }

    /** The change is made to each course too. It must be linear. */
    public Profile inAllCases(UnaryOperator<Profile> change) {
        return change.apply(with(null)).with(courses == null ? null : courses.map(change));
    }

    public double at(int slot) {
        if (steps != null) {
            return values[steps.stepAt(slot)];
        }
        return values[values.length == 1 && slot >= 0 && slot < slots ? 0 : slot];
    }

    /** The first slot after this one that has another number, or else {@link #slots}. */
    public int endOfStep(int slot) {
        return endOfStep(slot, slots);
    }

    /** The same, but no later than {@code limit}, which must lie after the slot. */
    public int endOfStep(int slot, int limit) {
        if (steps != null) {
            return Math.min(limit, steps.to(steps.stepAt(slot)));
        }
        if (isConstant()) {
            return limit;
        }
        int end = slot + 1;
        while (end < limit && isSame(values[end], values[slot])) {
            end++;
        }
        return end;
    }

    public int slots() {
        return slots;
    }

    public boolean isConstant() {
        return values.length == 1;
    }

    public DoubleStream stream() {
        return IntStream.range(0, slots).mapToDouble(this::at);
    }

    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    public double max() {
        return Arrays.stream(values).max().orElseThrow();
    }

    /** Of at least one slot. */
    public double max(Span span) {
        double max = at(span.from());
        for (int slot = span.from(); slot < span.to(); slot = endOfStep(slot, span.to())) {
            max = Math.max(max, at(slot));
        }
        return max;
    }

    public double sum() {
        return stream().sum();
    }

    /** Over these slots, at the cost of their steps. */
    public double sum(Span span) {
        double sum = 0;
        for (int from = span.from(), to; from < span.to(); from = to) {
            to = endOfStep(from, span.to());
            sum += (to - from) * at(from);
        }
        return sum;
    }

    public Profile within(Span span) {
        return inAllCases(own -> own.isConstant()
                ? constant(span.length(), own.at(0))
                : from(span.length(), slot -> own.at(span.from() + slot)));
    }

    public Profile plus(Profile other) {
        return combine(other, Double::sum);
    }

    public Profile times(double factor) {
        return combine(constant(slots, factor), (one, other) -> one * other);
    }

    public Profile times(Profile other) {
        return isConstant() ? other.times(at(0)) : combine(other, (one, another) -> one * another);
    }

    private Profile combine(Profile other, DoubleBinaryOperator operator) {
        if (isConstant() && other.isConstant()) {
            return constant(slots, operator.applyAsDouble(values[0], other.values[0]));
        }
        if (isHeldBySlot() || other.isHeldBySlot()) {
            return from(slots, slot -> operator.applyAsDouble(at(slot), other.at(slot)));
        }
        Builder builder = new Builder();
        for (int slot = 0; slot < slots; slot = builder.slots()) {
            builder.until(other.endOfStep(slot, endOfStep(slot)), operator.applyAsDouble(at(slot), other.at(slot)));
        }
        return builder.build();
    }

    private boolean isHeldBySlot() {
        return steps == null && !isConstant();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile profile
                && slots == profile.slots
                && Arrays.equals(values, profile.values)
                && Objects.equals(steps, profile.steps)
                && Objects.equals(courses, profile.courses);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values) + 31 * Objects.hashCode(steps);
    }

    /** One number for a constant, else one for each slot. The digests of plans rest on this text. */
    @Override
    public String toString() {
        return Arrays.toString(steps == null ? values : stream().toArray());
    }

    private Object writeReplace() {
        return steps == null ? this : new SerialSteps(steps.ends(), values, courses);
    }

    private record SerialSteps(
            int[] ends, double[] values, @Nullable Courses courses) implements Serializable {
        private Object readResolve() {
            return new Profile(values, new StepIndex(ends), ends[ends.length - 1], courses);
        }
    }

    /** Collects a profile step by step, from slot 0 on. */
    public static final class Builder {
        private int[] ends = new int[16];
        private double[] values = new double[16];
        private int count;

        /** How many slots have a number so far. */
        public int slots() {
            return count == 0 ? 0 : ends[count - 1];
        }

        /** Gives the value to the slots before {@code end} that have none yet. */
        public Builder until(int end, double value) {
            if (end <= slots()) {
                return this;
            }
            if (count == 0 || !isSame(values[count - 1], value)) {
                if (count == ends.length) {
                    ends = Arrays.copyOf(ends, 2 * count);
                    values = Arrays.copyOf(values, 2 * count);
                }
                values[count++] = value;
            }
            ends[count - 1] = end;
            return this;
        }

        public Profile build() {
            if (areAlike(values, count)) {
                return constant(slots(), values[0]);
            }
            if (suitsSteps(count, slots())) {
                return new Profile(Arrays.copyOf(values, count), new StepIndex(Arrays.copyOf(ends, count)), slots());
            }
            double[] bySlot = new double[slots()];
            for (int step = 0; step < count; step++) {
                Arrays.fill(bySlot, step == 0 ? 0 : ends[step - 1], ends[step], values[step]);
            }
            return new Profile(bySlot, null, bySlot.length);
        }
    }
}
