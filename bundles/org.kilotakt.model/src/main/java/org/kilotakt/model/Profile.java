package org.kilotakt.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One number per slot. */
public final class Profile implements Serializable {
    private static final long serialVersionUID = 1;

    /** A single entry stands for all slots: most powers are constant, and a large plant has thousands of them. */
    private final double[] values;

    private final int slots;

    private Profile(double[] values, int slots) {
        int alike = 0;
        while (alike < values.length && values[alike] == values[0]) {
            alike++;
        }
        this.values = alike == values.length ? Arrays.copyOf(values, 1) : values;
        this.slots = slots;
    }

    public static Profile of(double... values) {
        return new Profile(values.clone(), values.length);
    }

    public static Profile constant(int slots, double value) {
        return new Profile(new double[] {value}, slots);
    }

    public static Profile from(int slots, IntToDoubleFunction valueAt) {
        double[] values = new double[slots];
        Arrays.setAll(values, valueAt);
        return new Profile(values, slots);
    }

    public double at(int slot) {
        return values[values.length == 1 && slot >= 0 && slot < slots ? 0 : slot];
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

    public double sum() {
        return stream().sum();
    }

    public Profile within(Span span) {
        return isConstant() ? constant(span.length(), values[0]) : from(span.length(), slot -> at(span.from() + slot));
    }

    public Profile plus(Profile other) {
        return isConstant() && other.isConstant()
                ? constant(slots, at(0) + other.at(0))
                : from(slots, slot -> at(slot) + other.at(slot));
    }

    public Profile times(double factor) {
        return new Profile(Arrays.stream(values).map(value -> value * factor).toArray(), slots);
    }

    public Profile times(Profile other) {
        return isConstant() ? other.times(at(0)) : from(slots, slot -> at(slot) * other.at(slot));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Profile profile && slots == profile.slots && Arrays.equals(values, profile.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
