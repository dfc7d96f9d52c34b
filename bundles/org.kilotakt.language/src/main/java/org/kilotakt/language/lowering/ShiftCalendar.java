package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNullElse;

import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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
    private static final int LAST_DAY_OF_ALL_MONTHS = 28;

    private final Quantities quantities;
    private final Clock clock;
    private final Timeline timeline;
    private final @Nullable Window staffed;
    private final @Nullable List<Integer> shiftStarts;

    ShiftCalendar(VariantSelection selection, Quantities quantities) {
        this.quantities = quantities;
        clock = quantities.clock();
        timeline = clock.timeline();
        Optional<Shifts> shifts = selection.first(Shifts.class);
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
        if (periods == null || !clock.budget().admits(slots, periods)) {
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

    /**
     * Those that the horizon touches, each with the share of it that the horizon covers. A slot that lies in two belongs to both.
     *
     * @param kind how much it matters that they begin where slots do; null if only the shares count
     */
    Map<Tariff.Period, Double> billingPeriods(Billing billing, GridNeeds.@Nullable Kind kind) {
        int later = daysLater(billing);
        LocalDate today = timeline.start().toLocalDate();
        BillingCycle cycle =
                switch (billing.getPeriod()) {
                    case "day" -> new BillingCycle(today, ChronoUnit.DAYS, "uuuu-MM-dd");
                    case "week" ->
                        new BillingCycle(today.with(DayOfWeek.MONDAY), ChronoUnit.WEEKS, "'the week of' uuuu-MM-dd");
                    case "month" ->
                        new BillingCycle(
                                today.minusDays(later).withDayOfMonth(1 + later),
                                ChronoUnit.MONTHS,
                                later == 0 ? "MMMM uuuu" : "'the month from' uuuu-MM-dd");
                    default -> new BillingCycle(today.withDayOfYear(1), ChronoUnit.YEARS, "uuuu");
                };
        DateTimeFormatter name = DateTimeFormatter.ofPattern(cycle.name(), Locale.ENGLISH);
        double step = timeline.step().toSeconds();
        ToDoubleFunction<LocalDate> slot = day -> {
            long seconds = clock.secondsTo(day.atStartOfDay(timeline.zone()).toInstant());
            if (kind != null) {
                clock.needs().add(kind, clock.isInside(seconds) ? seconds : 0, Place.of(billing));
            }
            return seconds / step;
        };
        Map<Tariff.Period, Double> periods = new LinkedHashMap<>();
        for (LocalDate day = cycle.first();
                slot.applyAsDouble(day) < timeline.slots() && clock.budget().admits(timeline.slots(), billing);
                day = day.plus(1, cycle.length())) {
            LocalDate next = day.plus(1, cycle.length());
            Span slots = new Span((int) Math.max(0, Math.floor(slot.applyAsDouble(day))), (int)
                    Math.min(timeline.slots(), Math.ceil(slot.applyAsDouble(next))));
            periods.put(new Tariff.Period(name.format(day), slots, later), shareOf(day, next));
        }
        return periods;
    }

    /** The horizon's length in years of the calendar. */
    double shareOfYears() {
        return IntStream.rangeClosed(timeline.start().getYear(), timeline.end().getYear())
                .mapToDouble(year -> shareOf(LocalDate.of(year, 1, 1), LocalDate.of(year + 1, 1, 1)))
                .sum();
    }

    /** By the clock, since invoices count days. */
    private double shareOf(LocalDate from, LocalDate to) {
        LocalDateTime start =
                Collections.max(List.of(from.atStartOfDay(), timeline.start().toLocalDateTime()));
        LocalDateTime end =
                Collections.min(List.of(to.atStartOfDay(), timeline.end().toLocalDateTime()));
        return Math.max(0, Duration.between(start, end).toSeconds())
                / (double)
                        Duration.between(from.atStartOfDay(), to.atStartOfDay()).toSeconds();
    }

    private int daysLater(Billing billing) {
        if (billing.getFirstDay() != null && !billing.getPeriod().equals("month")) {
            quantities.error(DiagnosticCode.CONFLICT, billing.getFirstDay(), "only a month begins on a day of its own");
            return 0;
        }
        return quantities.count(billing.getFirstDay(), 1, 1, LAST_DAY_OF_ALL_MONTHS) - 1;
    }

    private record BillingCycle(LocalDate first, ChronoUnit length, String name) {}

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
            if (clock.budget().admits(timeline.slots(), shifts)) {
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
