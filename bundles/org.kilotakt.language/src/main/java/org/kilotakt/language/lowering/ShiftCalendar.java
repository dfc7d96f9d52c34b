package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Billing;
import org.kilotakt.language.plan.Periods;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Shifts;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;

/** The shifts, and the periods that rules and bills count in. */
final class ShiftCalendar {
    private final Quantities quantities;
    private final Clock clock;
    private final Timeline timeline;
    private final @Nullable Window staffed;
    private final @Nullable List<Integer> shiftStarts;

    ShiftCalendar(VariantSelection selection, Quantities quantities) {
        this.quantities = quantities;
        clock = quantities.clock();
        timeline = clock.timeline();
        Optional<Shifts> shifts = selection.all(Shifts.class).stream().findFirst();
        staffed = shifts.filter(each -> each.getWindow() != null)
                .map(this::staffed)
                .orElse(null);
        shiftStarts = shifts.map(this::starts).orElse(null);
    }

    @Nullable
    Window staffed() {
        return staffed;
    }

    @Nullable
    List<Integer> shiftStarts() {
        return shiftStarts;
    }

    boolean isStaffed(int slot) {
        return staffed == null || staffed.contains(slot);
    }

    /** Empty for the horizon as a whole. */
    List<Span> periods(@Nullable Periods periods) {
        int slots = timeline.slots();
        if (periods == null || !clock.workload().admits(slots, periods)) {
            return List.of();
        }
        if (periods.isDaily()) {
            return clock.calendarDays(Place.of(periods));
        }
        if (periods.isPerShift()) {
            if (shiftStarts == null) {
                quantities.error(
                        DiagnosticCode.MISSING,
                        periods,
                        "this holds per shift, but the plan has no shifts",
                        "for example: shifts start 06:00, 14:00, 22:00");
            }
            return Span.cut(slots, requireNonNullElse(shiftStarts, List.of()));
        }
        int length = Math.min(
                slots,
                quantities
                        .seconds(periods.getPeriod())
                        .map(seconds -> clock.slots(
                                seconds, RoundingMode.UP, GridNeeds.Kind.TIME, Place.of(periods.getPeriod())))
                        .orElse(slots));
        return IntStream.rangeClosed(0, slots - length)
                .mapToObj(from -> new Span(from, from + length))
                .toList();
    }

    /** Those that the horizon touches. A slot that lies in two belongs to both. */
    List<Tariff.Period> billingPeriods(Billing billing) {
        LocalDate today = timeline.start().toLocalDate();
        Rhythm rhythm =
                switch (billing.getPeriod()) {
                    case "day" -> new Rhythm(today, ChronoUnit.DAYS, "uuuu-MM-dd");
                    case "week" ->
                        new Rhythm(today.with(DayOfWeek.MONDAY), ChronoUnit.WEEKS, "'the week of' uuuu-MM-dd");
                    case "month" -> new Rhythm(today.withDayOfMonth(1), ChronoUnit.MONTHS, "MMMM uuuu");
                    default -> new Rhythm(today.withDayOfYear(1), ChronoUnit.YEARS, "uuuu");
                };
        DateTimeFormatter name = DateTimeFormatter.ofPattern(rhythm.name(), Locale.ENGLISH);
        double step = timeline.step().toSeconds();
        ToDoubleFunction<LocalDate> slot = day -> {
            long seconds = clock.secondsTo(day.atStartOfDay(timeline.zone()).toInstant());
            clock.needs().add(GridNeeds.Kind.PERIOD, clock.isInside(seconds) ? seconds : 0, Place.of(billing));
            return seconds / step;
        };
        return Stream.iterate(
                        rhythm.first(),
                        day -> slot.applyAsDouble(day) < timeline.slots(),
                        day -> day.plus(1, rhythm.length()))
                .takeWhile(day -> clock.workload().admits(timeline.slots(), billing))
                .map(day -> new Tariff.Period(
                        name.format(day), new Span((int) Math.max(0, Math.floor(slot.applyAsDouble(day))), (int)
                                Math.min(
                                        timeline.slots(),
                                        Math.ceil(slot.applyAsDouble(day.plus(1, rhythm.length())))))))
                .toList();
    }

    private record Rhythm(LocalDate first, ChronoUnit length, String name) {}

    private Window staffed(Shifts shifts) {
        Window inside = clock.insideOf(shifts.getWindow(), GridNeeds.Kind.PERIOD);
        if (inside.nextInside(0) == timeline.slots() && clock.isReal()) {
            quantities.warning(
                    DiagnosticCode.ROUNDED,
                    shifts,
                    "no slot lies wholly inside the shifts, so nobody is ever there",
                    "take a shorter step");
        }
        return inside;
    }

    /** A shift also starts whenever people return. */
    private List<Integer> starts(Shifts shifts) {
        Set<Integer> starts = new TreeSet<>();
        for (int i = 0; i < shifts.getStarts().size(); i++) {
            Place time = Place.of(shifts, PlanPackage.eINSTANCE.getShifts_Starts(), i);
            if (clock.workload().admits(timeline.slots(), shifts)) {
                clock.daily(time)
                        .forEach(seconds ->
                                starts.add(clock.slots(seconds, RoundingMode.UP, GridNeeds.Kind.PERIOD, time)));
            }
        }
        IntStream.range(1, timeline.slots())
                .filter(slot -> !isStaffed(slot - 1))
                .forEach(starts::add);
        return starts.stream()
                .filter(slot -> slot < timeline.slots() && isStaffed(slot))
                .toList();
    }
}
