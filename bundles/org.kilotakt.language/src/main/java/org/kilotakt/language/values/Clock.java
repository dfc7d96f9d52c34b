package org.kilotakt.language.values;

import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.scoping.Windows;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Spelling;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.Wording;

/** Places local dates, times and windows on the horizon. */
public final class Clock {
    private static final Pattern TIME_OF_DAY = Pattern.compile("([01]?\\d|2[0-3]):[0-5]\\d|24:00");

    private final Slots slots;
    private final Timeline timeline;
    private final GridNeeds needs;
    private final Duration shift;
    private final Diagnostics diagnostics;
    private final ValueBudget budget;
    private final WindowCurves windows;
    private @Nullable PointsInTime moments;

    /** @param shift how much later than written the plan's moments are */
    public Clock(Slots slots, Duration shift, Diagnostics diagnostics) {
        this.shift = shift;
        this.slots = slots;
        timeline = slots.timeline();
        needs = new GridNeeds(slots.step().toSeconds());
        this.diagnostics = diagnostics;
        budget = new ValueBudget(diagnostics);
        windows = new WindowCurves(this, diagnostics);
    }

    /** For checking units where there is no horizon, as in a file that is only imported. */
    public static Clock standIn(Diagnostics diagnostics) {
        return new Clock(Slots.of(Timeline.NONE), Duration.ZERO, diagnostics);
    }

    public static Optional<ZoneId> zone(EObject element, EStructuralFeature feature, Diagnostics diagnostics) {
        String name = (String) element.eGet(feature);
        try {
            return Optional.of(ZoneId.of(name));
        } catch (DateTimeException e) {
            String meant = Spelling.closest(name, new TreeSet<>(ZoneId.getAvailableZoneIds()))
                    .map(zone -> "did you mean \"" + zone + "\"?")
                    .orElse("for example: \"Europe/Berlin\"");
            diagnostics.error(
                    DiagnosticCode.INVALID_TIME,
                    Place.of(element, feature),
                    "\"" + name + "\" is not a time zone",
                    meant);
            return Optional.empty();
        }
    }

    /** Whole days follow the calendar, so that every week of a year starts at the same time of day. */
    public static ZonedDateTime later(ZonedDateTime time, Duration shift) {
        return shift.equals(Duration.ofDays(shift.toDays())) ? time.plusDays(shift.toDays()) : time.plus(shift);
    }

    public boolean isReal() {
        return timeline != Timeline.NONE;
    }

    public Timeline timeline() {
        return timeline;
    }

    public Slots slots() {
        return slots;
    }

    public GridNeeds needs() {
        return needs;
    }

    /** Whether the horizon has a 'step'. If not, that is reported. */
    boolean hasStepFor(String reason, Place place) {
        if (!slots.isWritten()) {
            diagnostics.error(
                    DiagnosticCode.MISSING, place, reason + ", but the horizon has no 'step'", "for example: step 1 h");
        }
        return slots.isWritten();
    }

    /** The mean in each slot. It is exact once the slots meet the need that is noted. */
    public Profile means(Curve curve, GridNeeds.Kind kind, EObject cause) {
        needs.add(kind, curve, cause);
        return curve.meanPerSlot(timeline);
    }

    public ValueBudget budget() {
        return budget;
    }

    public Window windowOf(WindowDecl window) {
        if (!budget.admits(timeline.slots(), window)) {
            return new Window(Windows.nameOf(window), List.of());
        }
        return new Window(
                Windows.nameOf(window),
                curveOf(window).greatestPerSlot(timeline).stream()
                        .mapToObj(flag -> flag != 0)
                        .toList());
    }

    /** The slots that lie wholly inside the window. */
    public Window insideOf(WindowDecl window, GridNeeds.Kind kind) {
        needs.add(kind, curveOf(window), Windows.meant(window));
        return new Window(
                Windows.nameOf(window),
                curveOf(window).leastPerSlot(timeline).stream()
                        .mapToObj(flag -> flag != 0)
                        .toList());
    }

    /** Spans may begin and end at moments that values give. */
    public void readMomentsWith(PointsInTime reader) {
        moments = reader;
    }

    @Nullable
    PointsInTime moments() {
        return moments;
    }

    /** For another stretch of time, such as a history, in which dated windows hold too. */
    public Clock over(Timeline other) {
        Clock clock = new Clock(Slots.of(other), Duration.ZERO, diagnostics);
        clock.moments = moments;
        return clock;
    }

    /** 1 inside the window, 0 outside. */
    public Curve curveOf(WindowDecl window) {
        return windows.curveOf(Windows.meant(window));
    }

    /** The seconds from the horizon's start to each time that clocks show this time of day inside the horizon. */
    public List<Long> daily(Place time) {
        return minutes(time, diagnostics).stream()
                .flatMap(minutes -> days().map(day -> instant(day, minutes)))
                .filter(instant -> !instant.isBefore(timeline.start().toInstant())
                        && instant.isBefore(timeline.end().toInstant()))
                .map(this::secondsTo)
                .toList();
    }

    /** The seconds from the horizon's start to a moment of the plan's text, which a sweep may have moved. */
    long secondsToWritten(ZonedDateTime moment) {
        return secondsTo(later(moment, shift).toInstant());
    }

    /** The calendar days. A slot belongs to the one in which it starts. */
    public List<Span> calendarDays(Place cause) {
        days().map(day -> secondsTo(instant(day, 0)))
                .filter(this::isInside)
                .forEach(second -> needs.add(GridNeeds.Kind.PERIOD, second, cause));
        return Span.cut(
                timeline.slots(),
                IntStream.range(1, timeline.slots())
                        .filter(slot -> !timeline.startOf(slot)
                                .toLocalDate()
                                .equals(timeline.startOf(slot - 1).toLocalDate()))
                        .boxed()
                        .toList());
    }

    /** Whether so many seconds after its start are before the horizon's end. */
    public boolean isInside(long seconds) {
        return seconds > 0 && seconds < timeline.seconds();
    }

    public long secondsTo(Instant instant) {
        return Duration.between(timeline.start().toInstant(), instant).toSeconds();
    }

    /** The slots that a time takes, rounded with a warning that names a step that would fit. */
    public int slots(long seconds, RoundingMode rounding, Place place) {
        return slots(seconds, rounding, GridNeeds.Kind.ROUNDED, place);
    }

    public int slots(long seconds, RoundingMode rounding, GridNeeds.Kind kind, Place place) {
        needs.add(kind, seconds, place);
        return rounded(
                seconds,
                rounding,
                place,
                rest -> " does not fit slots of "
                        + Wording.duration(timeline.step().toSeconds()) + " and is rounded "
                        + (rounding == RoundingMode.UP ? "up" : "down") + " by " + rest);
    }

    /** The slots that work or a stay of this length lies in. */
    public int slotsTaken(long seconds, Place place) {
        return rounded(
                seconds,
                RoundingMode.UP,
                place,
                rest -> " ends inside a slot of "
                        + Wording.duration(timeline.step().toSeconds()) + ", so the machine then waits " + rest
                        + " for the next one");
    }

    private int rounded(long seconds, RoundingMode rounding, Place place, UnaryOperator<String> consequence) {
        long step = timeline.step().toSeconds();
        long whole = rounding == RoundingMode.UP ? -Math.floorDiv(-seconds, step) : Math.floorDiv(seconds, step);
        if (whole * step != seconds && isReal() && slots.isWritten()) {
            diagnostics.warning(
                    DiagnosticCode.ROUNDED,
                    place,
                    place.quote() + consequence.apply(Wording.duration(Math.abs(whole * step - seconds))),
                    "it would fit with: step " + Wording.duration(Numbers.gcd(step, seconds)));
        }
        return (int) Math.max(-1_000_000_000, Math.min(whole, 1_000_000_000));
    }

    /** From the day before the horizon, whose spans may reach into it. */
    Stream<LocalDate> days() {
        return timeline.start()
                .toLocalDate()
                .minusDays(1)
                .datesUntil(timeline.end().toLocalDate().plusDays(1));
    }

    /** A skipped time happens when the clocks jump. */
    Instant instant(LocalDate day, int minutes) {
        LocalDateTime local = day.atStartOfDay().plusMinutes(minutes);
        ZoneOffsetTransition jump = timeline.zone().getRules().getTransition(local);
        return jump != null && jump.isGap()
                ? jump.getInstant()
                : local.atZone(timeline.zone()).toInstant();
    }

    static Optional<LocalDate> date(String text, Place place, Diagnostics diagnostics) {
        try {
            return Optional.of(LocalDate.parse(text.strip()));
        } catch (DateTimeException e) {
            diagnostics.error(
                    DiagnosticCode.INVALID_TIME,
                    place,
                    place.quote() + " is not a date",
                    "write year, month and day, as in 2025-03-17");
            return Optional.empty();
        }
    }

    static Optional<Integer> minutes(Place time, Diagnostics diagnostics) {
        if (!TIME_OF_DAY.matcher(time.text()).matches()) {
            diagnostics.error(
                    DiagnosticCode.INVALID_TIME,
                    time,
                    time.quote() + " is not a time of day",
                    "times run from 00:00 to 24:00");
            return Optional.empty();
        }
        String[] parts = time.text().split(":", 2);
        return Optional.of(60 * Integer.parseInt(parts[0]) + Integer.parseInt(parts[1]));
    }

    /** For a rule that holds in it, so that the slots must fit it. */
    public Window exactWindowOf(WindowDecl window) {
        needs().add(GridNeeds.Kind.CALENDAR, curveOf(window), window);
        return windowOf(window);
    }
}
