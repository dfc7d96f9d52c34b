package org.kilotakt.language.values;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.kilotakt.language.plan.Dates;
import org.kilotakt.language.plan.Days;
import org.kilotakt.language.plan.Hours;
import org.kilotakt.language.plan.Months;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.SpanClause;
import org.kilotakt.language.plan.TimeSpan;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.scoping.Windows;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;

/** Lays windows on the horizon: 1 inside, and 0 outside. */
final class WindowCurves {
    private static final int MINUTES_A_DAY = 24 * 60;
    private static final int DEEPEST = 50;
    /** What placing a span on one day weighs in the budget of values. */
    private static final int VALUES_A_DAY = 10;

    private final Clock clock;
    private final Diagnostics diagnostics;
    private final Map<WindowDecl, Curve> known = new HashMap<>();
    private final Set<WindowDecl> underWay = new HashSet<>();

    WindowCurves(Clock clock, Diagnostics diagnostics) {
        this.clock = clock;
        this.diagnostics = diagnostics;
    }

    Curve curveOf(WindowDecl window) {
        Curve curve = known.get(window);
        if (curve != null) {
            return curve;
        }
        if (underWay.contains(window) || underWay.size() > DEEPEST) {
            diagnostics.error(
                    DiagnosticCode.CIRCULAR_NAME,
                    Place.nameOf(window),
                    "'" + Windows.nameOf(window)
                            + "' is a part of itself or an exception to itself, or one of more than " + DEEPEST
                            + " in a row");
            return Curve.constant(0);
        }
        underWay.add(window);
        // A list of downtimes has many plain spans, which are laid all at once.
        curve = Curve.during(
                window.getSpans().stream()
                        .filter(span -> !isCompound(span))
                        .flatMap(span -> occurrences(span).stream())
                        .toList(),
                clock.timeline());
        for (SpanClause span : window.getSpans()) {
            curve = isCompound(span) && clock.budget().admits(curve.size(), span)
                    ? curve.combine(curveOf(span), Math::max)
                    : curve;
        }
        for (WindowDecl exception : window.getExceptions()) {
            curve = clock.budget().admits(curve.size(), window)
                    ? curve.combine(curveOf(exception), (inside, excepted) -> inside * (1 - excepted))
                    : curve;
        }
        underWay.remove(window);
        known.put(window, curve);
        return curve;
    }

    private static boolean isCompound(SpanClause span) {
        return span.getWindow() != null || span.getOverlap() != null;
    }

    private Curve curveOf(SpanClause first) {
        Curve curve = Curve.constant(1);
        for (SpanClause span = first; span != null; span = span.getOverlap()) {
            curve = curve.combine(
                    span.getWindow() != null
                            ? curveOf(span.getWindow())
                            : Curve.during(occurrences(span), clock.timeline()),
                    Math::min);
        }
        return curve;
    }

    private List<List<Instant>> occurrences(SpanClause span) {
        if (span.getTimes() != null) {
            return stretchOf(span.getTimes()).stream().toList();
        }
        if (!clock.budget()
                .admits(
                        VALUES_A_DAY
                                * Duration.between(
                                                clock.timeline().start(),
                                                clock.timeline().end())
                                        .toDays(),
                        span)) {
            return List.of();
        }
        Hours hours = span.getHours();
        int from = hours == null
                ? 0
                : Clock.minutes(Place.of(hours, PlanPackage.eINSTANCE.getHours_From()), diagnostics)
                        .orElse(0);
        int to = hours == null
                ? 0
                : Clock.minutes(Place.of(hours, PlanPackage.eINSTANCE.getHours_To()), diagnostics)
                        .orElse(0);
        // Systems that cannot write 24:00 end the day a minute before.
        int end = to == MINUTES_A_DAY - 1 ? MINUTES_A_DAY : to > from ? to : to + MINUTES_A_DAY;
        return clock.days()
                .filter(daysOf(span))
                .map(day -> List.of(clock.instant(day, from), clock.instant(day, end)))
                .toList();
    }

    private Optional<List<Instant>> stretchOf(TimeSpan span) {
        PointsInTime reader = clock.moments();
        Optional<List<Instant>> stretch = reader == null
                ? Optional.empty()
                : reader.of(span.getFrom())
                        .flatMap(from ->
                                reader.endOf(span.getTo()).map(to -> List.of(from.toInstant(), to.toInstant())));
        if (stretch.isPresent() && stretch.get().get(1).isBefore(stretch.get().get(0))) {
            diagnostics.error(DiagnosticCode.INVALID_TIME, span.getTo(), "this span ends before it begins");
            return Optional.empty();
        }
        return stretch;
    }

    private Predicate<LocalDate> daysOf(SpanClause span) {
        Days days = span.getDays();
        Months months = span.getMonths();
        if (days != null) {
            return day ->
                    liesIn(day.getDayOfWeek(), days.getFirst(), days.isRange() ? days.getLast() : days.getFirst(), 7);
        } else if (months != null) {
            return day -> liesIn(
                    day.getMonth(), months.getFirst(), months.isRange() ? months.getLast() : months.getFirst(), 12);
        }
        return span.getDates() == null ? day -> true : between(span.getDates());
    }

    /** The range may run on over the end of the week or year. */
    private static boolean liesIn(Enum<?> value, Enum<?> first, Enum<?> last, int cycle) {
        return Math.floorMod(value.ordinal() - first.ordinal(), cycle)
                <= Math.floorMod(last.ordinal() - first.ordinal(), cycle);
    }

    private Predicate<LocalDate> between(Dates dates) {
        Optional<LocalDate> first =
                Clock.date(dates.getFirst(), Place.of(dates, PlanPackage.eINSTANCE.getDates_First()), diagnostics);
        Optional<LocalDate> last = dates.getLast() == null
                ? first
                : Clock.date(dates.getLast(), Place.of(dates, PlanPackage.eINSTANCE.getDates_Last()), diagnostics);
        if (first.isEmpty() || last.isEmpty()) {
            return day -> false;
        }
        if (last.get().isBefore(first.get())) {
            diagnostics.error(DiagnosticCode.INVALID_TIME, dates, "these days end before they begin");
        }
        return day -> !day.isBefore(first.get()) && !day.isAfter(last.get());
    }
}
