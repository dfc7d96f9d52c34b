package org.kilotakt.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.kilotakt.model.Timeline;

/**
 * An axis that counts slots and is labelled with the plan's local time. JFreeChart's date axis steps by elapsed hours,
 * and so would drift off midnight after a clock change.
 */
final class TimeAxis extends NumberAxis {
    private static final long serialVersionUID = 1;
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final int PIXELS_PER_LABEL = 72;
    private static final long MINUTES_PER_DAY = 24 * 60;
    private static final long[] MINUTES_BETWEEN_TICKS = {1, 5, 15, 30, 60, 120, 180, 240, 360, 480, 720};

    private final Timeline timeline;

    TimeAxis(Timeline timeline) {
        this.timeline = timeline;
        show(Viewport.whole(timeline.slots()), true);
    }

    /** @param labelled false for a chart that shares the axis of one below it */
    void show(Viewport viewport, boolean labelled) {
        setRange(viewport.from(), viewport.from() + viewport.length());
        setTickLabelsVisible(labelled);
        setTickMarksVisible(labelled);
        // The date is for a stretch that holds no midnight, and so no tick with one.
        ZonedDateTime start = timeline.startOf((int) viewport.from());
        setLabel(
                labelled
                        ? "Local time (" + timeline.zone().getId() + "), from " + DAY.format(start) + " "
                                + start.getYear()
                        : null);
    }

    /** From the start of one slot to the start of another, as in "Mon 24 Sep 08:00 – 16:00". */
    static String describe(Timeline timeline, int from, int to) {
        ZonedDateTime start = timeline.startOf(from);
        ZonedDateTime end = timeline.startOf(to);
        String endDay = end.toLocalDate().equals(start.toLocalDate()) ? "" : DAY.format(end) + " ";
        return DAY.format(start) + " " + CLOCK.format(start) + " – " + endDay + CLOCK.format(end);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return ticks(area.getWidth());
    }

    List<NumberTick> ticks(double pixels) {
        long minutes = minutesBetweenTicks(pixels);
        List<NumberTick> ticks = new ArrayList<>();
        LocalDate lastDay = timeline.startOf((int) Math.ceil(getUpperBound())).toLocalDate();
        // Whole steps from the horizon's first day, so that ticks keep their dates while the axis is panned.
        LocalDateTime origin = timeline.start().toLocalDate().atStartOfDay();
        long hidden = Duration.between(
                        origin,
                        timeline.startOf((int) getLowerBound()).toLocalDate().atStartOfDay())
                .toMinutes();
        for (LocalDateTime local = origin.plusMinutes(hidden / minutes * minutes);
                !local.toLocalDate().isAfter(lastDay);
                local = local.plusMinutes(minutes)) {
            ZonedDateTime time = local.atZone(timeline.zone());
            boolean midnight = local.toLocalTime().equals(LocalTime.MIDNIGHT);
            boolean skippedByClockChange = !time.toLocalDateTime().equals(local);
            double slot = (double) Duration.between(timeline.start(), time).toSeconds()
                    / timeline.step().toSeconds();
            if (getRange().contains(slot) && (midnight || !skippedByClockChange)) {
                String label = (midnight ? DAY : CLOCK).format(local);
                ticks.add(new NumberTick(slot, label, TextAnchor.TOP_CENTER, TextAnchor.CENTER, 0));
            }
        }
        return ticks;
    }

    private long minutesBetweenTicks(double pixels) {
        double shown = getRange().getLength() * timeline.slotHours() * 60;
        double least = shown * PIXELS_PER_LABEL / Math.max(pixels, PIXELS_PER_LABEL);
        long days = (long) Math.ceil(least / MINUTES_PER_DAY);
        return LongStream.of(MINUTES_BETWEEN_TICKS)
                .filter(minutes -> minutes >= least)
                .findFirst()
                .orElse(MINUTES_PER_DAY * (days <= 3 ? days : (days + 6) / 7 * 7));
    }
}
