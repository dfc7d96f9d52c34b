package org.kilotakt.study.conflict;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Records;
import org.kilotakt.model.Revision;
import org.kilotakt.model.UpperLimit;

/**
 * Something that a plan asks for, and that it could do without.
 *
 * @param words as the subject of a sentence
 * @param drop takes it out of the plan
 */
record Statement(
        String words,
        Location location,
        Consumer<Revision> drop,
        @Nullable Easing easing) {
    /** A ceiling is raised to at most so many times its height. */
    static final double MOST_RISE = 1000;

    /**
     * Ever smaller demands, in steps: what one step allows, the next does too.
     *
     * @param words such as "would have to be 60 kW"
     */
    record Easing(int mostSteps, ObjIntConsumer<Revision> change, IntFunction<String> words) {
        private static final int DIGITS = 4;

        /** From one number towards another, by way of those with four significant digits. */
        static Easing between(
                double from, double to, ObjDoubleConsumer<Revision> change, DoubleFunction<String> words) {
            List<Double> numbers = new ArrayList<>(List.of(from));
            double least = Math.max(Math.abs(from), 1e-3 * Math.abs(to)) / 10;
            double sign = Math.signum(to - from);
            for (double at = from; sign * (to - at) > 0; ) {
                double step = Math.pow(
                        10, Math.floor(Math.log10(Math.max(Math.abs(at + sign * 1e-9 * at), least))) + 1 - DIGITS);
                at = sign * Math.min(sign * to, step * (Math.floor(sign * at / step + 1e-6) + 1));
                numbers.add(at);
            }
            return new Easing(
                    numbers.size() - 1,
                    (revision, steps) -> change.accept(revision, numbers.get(steps)),
                    steps -> words.apply(numbers.get(steps)));
        }
    }

    static String amount(double value, String unit) {
        return (Numbers.significant(value, 7) + " " + unit).strip();
    }

    /** A quantity that is dropped by moving it all the way to {@code loosest}. */
    static Statement quantity(
            String words,
            Location location,
            double value,
            double loosest,
            String unit,
            ObjDoubleConsumer<Revision> change) {
        return new Statement(
                words,
                location,
                revision -> change.accept(revision, loosest),
                Easing.between(value, loosest, change, eased -> "would have to be " + amount(eased, unit)));
    }

    /** A whole number, likewise. */
    static Statement count(
            String words,
            Location location,
            int value,
            int loosest,
            IntFunction<String> text,
            ObjIntConsumer<Revision> change) {
        int sign = Integer.signum(loosest - value);
        return new Statement(
                words,
                location,
                revision -> change.accept(revision, loosest),
                new Easing(
                        Math.abs(loosest - value),
                        (revision, steps) -> change.accept(revision, value + sign * steps),
                        steps -> "would have to be " + text.apply(value + sign * steps)));
    }

    /** A limit is eased by raising it. */
    static Statement of(UpperLimit limit) {
        BiConsumer<Revision, @Nullable UpperLimit> replace = (revision, other) -> revision.change(
                plan -> Records.replace(plan, UpperLimit.class, each -> each.equals(limit) ? other : each));
        return new Statement(
                limit.words(),
                limit.location(),
                revision -> replace.accept(revision, null),
                Easing.between(
                        limit.amount(),
                        MOST_RISE * Math.max(limit.amount(), 1),
                        (revision, more) -> replace.accept(revision, limit.with(UpperLimit::amount, more)),
                        eased -> "would have to be " + amount(eased, limit.unit())));
    }
}
