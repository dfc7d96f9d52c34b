package org.kilotakt.language.clauses;

import java.util.function.DoublePredicate;

/** The numbers that make sense for a property. */
public enum Range {
    ANY("", value -> true),
    NOT_NEGATIVE("must not be negative", value -> value >= 0),
    POSITIVE("must be more than zero", value -> value > 0),
    UP_TO_ALL("must be from 0 % to 100 %", value -> value >= 0 && value <= 1),
    POSITIVE_SHARE("must be more than 0 % and at most 100 %", value -> value > 0 && value <= 1),
    BELOW_ALL("must be at least 0 % and less than 100 %", value -> value >= 0 && value < 1),
    WITHIN_A_CENTURY("must be less than 100 years", hours -> Math.abs(hours) < 100 * 366 * 24),
    WHOLE_OR_SHARE(
            "must be a whole number that is not negative, or a share below 100 %",
            value -> value >= 0 && value < 1e9 && (value < 1 || Math.abs(value - Math.rint(value)) < 1e-9)),
    WHOLE(
            "must be a whole number that is not negative",
            value -> value >= 0 && value < 1e9 && Math.abs(value - Math.rint(value)) < 1e-9);

    private final String demand;
    private final DoublePredicate test;

    Range(String demand, DoublePredicate test) {
        this.demand = demand;
        this.test = test;
    }

    public String demand() {
        return demand;
    }

    public boolean excludes(double value) {
        return !test.test(value);
    }
}
