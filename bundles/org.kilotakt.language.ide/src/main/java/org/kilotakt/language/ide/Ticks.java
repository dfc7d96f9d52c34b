package org.kilotakt.language.ide;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.kilotakt.model.Timeline;

/** Round values and times for the axes of a {@link Course}'s plot. */
public final class Ticks {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter HOUR = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final List<Integer> MINUTES = List.of(1, 5, 15, 30, 60, 120, 180, 360, 720);

    private Ticks() {}

    /** At least two, from at or below {@code least} to at or above {@code most}, in about as many steps as fit. */
    public static List<Double> levels(double least, double most, int fitting) {
        double rough =
                (most > least ? most - least : Math.max(Math.abs(most), 1)) / Math.max(1, Math.min(fitting - 1, 8));
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade
                * IntStream.of(1, 2, 5)
                        .filter(each -> each * decade >= rough)
                        .findFirst()
                        .orElse(10);
        double first = Math.floor(least / step);
        int steps = (int) Math.max(1, Math.ceil(most / step) - first);
        return IntStream.rangeClosed(0, steps).mapToObj(i -> (first + i) * step).toList();
    }

    /** Labels by slot, at most {@code fitting} of them. A midnight is labelled with its day. */
    public static Map<Integer, String> times(Timeline timeline, int fitting) {
        int stride = (int) Math.ceil((double) timeline.slots() / Math.max(1, fitting));
        long least = timeline.step().multipliedBy(stride).toMinutes();
        int round =
                MINUTES.stream().filter(minutes -> minutes >= least).findFirst().orElse(24 * 60);
        Map<Integer, String> labels =
                labels(timeline, stride, time -> (60 * time.getHour() + time.getMinute()) % round == 0);
        return labels.isEmpty() ? labels(timeline, stride, time -> true) : labels;
    }

    private static Map<Integer, String> labels(Timeline timeline, int stride, Predicate<ZonedDateTime> round) {
        Map<Integer, String> labels = new LinkedHashMap<>();
        int slot = 0;
        while (slot < timeline.slots()) {
            ZonedDateTime time = timeline.startOf(slot);
            if (round.test(time)) {
                labels.put(slot, (time.getHour() == 0 && time.getMinute() == 0 ? DAY : HOUR).format(time));
                slot += stride;
            } else {
                slot++;
            }
        }
        return labels;
    }
}
