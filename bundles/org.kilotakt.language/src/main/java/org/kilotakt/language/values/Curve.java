package org.kilotakt.language.values;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.series.SeriesSteps;

/** A number that changes in steps over time. It knows nothing of slots, so that it can tell how short they must be. */
public final class Curve {
    /** Seconds after the horizon's start, ascending from 0. */
    private final long[] starts;

    private final double[] values;

    private Curve(long[] starts, double[] values) {
        long[] times = new long[starts.length];
        double[] levels = new double[starts.length];
        int size = 0;
        for (int i = 0; i < starts.length; i++) {
            if (i == 0 || values[i] != values[i - 1]) {
                times[size] = starts[i];
                levels[size++] = values[i];
            }
        }
        this.starts = size == times.length ? times : Arrays.copyOf(times, size);
        this.values = size == levels.length ? levels : Arrays.copyOf(levels, size);
    }

    public static Curve constant(double value) {
        return new Curve(new long[] {0}, new double[] {value});
    }

    public static Curve of(Profile profile, Timeline timeline) {
        long step = timeline.step().toSeconds();
        return new Curve(
                IntStream.range(0, profile.slots())
                        .mapToLong(slot -> slot * step)
                        .toArray(),
                profile.stream().toArray());
    }

    static Curve of(SeriesSteps course) {
        return new Curve(course.starts(), course.values());
    }

    /** The longest part of a step, in seconds, inside which it never changes. */
    public long stepOfChanges(long step) {
        long fitting = step;
        for (long start : starts) {
            fitting = Numbers.gcd(start, fitting);
        }
        return fitting;
    }

    /** 1 during any of the spans, which are pairs of first and last-plus-one instants, else 0. */
    static Curve during(List<List<Instant>> spans, Timeline timeline) {
        Instant origin = timeline.start().toInstant();
        long length = timeline.seconds();
        NavigableMap<Long, Integer> changes = new TreeMap<>(Map.of(0L, 0));
        for (List<Instant> span : spans) {
            changes.merge(Math.max(0, Duration.between(origin, span.get(0)).toSeconds()), 1, Integer::sum);
            changes.merge(Math.max(0, Duration.between(origin, span.get(1)).toSeconds()), -1, Integer::sum);
        }
        SortedMap<Long, Integer> inside = changes.headMap(length);
        int[] open = inside.values().stream().mapToInt(Integer::intValue).toArray();
        Arrays.parallelPrefix(open, Integer::sum);
        return new Curve(
                inside.keySet().stream().mapToLong(Long::longValue).toArray(),
                Arrays.stream(open).mapToDouble(count -> count > 0 ? 1 : 0).toArray());
    }

    public boolean isConstant() {
        return values.length == 1;
    }

    int size() {
        return values.length;
    }

    public double first() {
        return values[0];
    }

    public double max() {
        return values.length == 1 ? values[0] : Arrays.stream(values).max().orElseThrow();
    }

    public boolean anyMatch(DoublePredicate test) {
        for (double value : values) {
            if (test.test(value)) {
                return true;
            }
        }
        return false;
    }

    public Curve map(DoubleUnaryOperator operation) {
        return new Curve(starts, Arrays.stream(values).map(operation).toArray());
    }

    public Curve combine(Curve other, DoubleBinaryOperator operation) {
        if (isConstant() && other.isConstant()) {
            return constant(operation.applyAsDouble(first(), other.first()));
        }
        long[] merged = LongStream.concat(Arrays.stream(starts), Arrays.stream(other.starts))
                .sorted()
                .distinct()
                .toArray();
        return new Curve(
                merged,
                Arrays.stream(merged)
                        .mapToDouble(second ->
                                operation.applyAsDouble(values[piece(second)], other.values[other.piece(second)]))
                        .toArray());
    }

    /** {@code inside} where this is not 0, else {@code outside}. */
    Curve choose(Curve inside, Curve outside) {
        return combine(inside, (flag, value) -> flag != 0 ? value : 0)
                .combine(combine(outside, (flag, value) -> flag != 0 ? 0 : value), Double::sum);
    }

    public Profile meanPerSlot(Timeline timeline) {
        long step = timeline.step().toSeconds();
        return isConstant()
                ? Profile.constant(timeline.slots(), first())
                : Profile.from(timeline.slots(), slot -> mean(slot * step, (slot + 1) * step));
    }

    public Profile leastPerSlot(Timeline timeline) {
        long step = timeline.step().toSeconds();
        return isConstant()
                ? Profile.constant(timeline.slots(), first())
                : Profile.from(timeline.slots(), slot -> least(slot * step, (slot + 1) * step));
    }

    public Profile greatestPerSlot(Timeline timeline) {
        return map(value -> -value).leastPerSlot(timeline).times(-1);
    }

    private double least(long from, long to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = piece(from); i < starts.length && starts[i] < to; i++) {
            least = Math.min(least, values[i]);
        }
        return least;
    }

    private double mean(long from, long to) {
        double mean = 0;
        for (int i = piece(from); i < starts.length && starts[i] < to; i++) {
            long end = i + 1 < starts.length ? Math.min(to, starts[i + 1]) : to;
            mean += values[i] * ((double) (end - Math.max(from, starts[i])) / (to - from));
        }
        return mean;
    }

    private int piece(long second) {
        int found = Arrays.binarySearch(starts, second);
        return found >= 0 ? found : -found - 2;
    }
}
