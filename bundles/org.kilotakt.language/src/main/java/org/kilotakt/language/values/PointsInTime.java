package org.kilotakt.language.values;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Binary;
import org.kilotakt.language.plan.DateCell;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;

/** Gives the point in time that a date, a cell or a name stands for, with the durations that are added to it. */
public final class PointsInTime {
    private final Quantities quantities;
    private final ZoneId zone;

    public PointsInTime(Quantities quantities, ZoneId zone) {
        this.quantities = quantities;
        this.zone = zone;
    }

    public Optional<ZonedDateTime> of(Expression moment) {
        return of(moment, UnaryOperator.identity());
    }

    /** For the end of something. Systems that cannot write 24:00 mean it by the last minute or second of the day. */
    public Optional<ZonedDateTime> endOf(Expression moment) {
        return of(
                moment,
                time -> time.getHour() == 23
                                && time.getMinute() == 59
                                && (time.getSecond() == 0 || time.getSecond() == 59)
                        ? time.toLocalDate().plusDays(1).atStartOfDay(zone)
                        : time);
    }

    private Optional<ZonedDateTime> of(Expression moment, UnaryOperator<ZonedDateTime> meaning) {
        Lets lets = quantities.lets();
        Expression origin = lets.origin(moment);
        if (!(origin instanceof DateTime || origin instanceof DateCell)) {
            Place place = Place.of(lets.behind(moment));
            quantities.error(
                    DiagnosticCode.INVALID_TIME,
                    place,
                    place.quote() + " is not a date with a time of day",
                    "for example: 2025-03-17 06:00");
            return Optional.empty();
        }
        Optional<ZonedDateTime> time =
                (origin instanceof DateTime written ? written(written) : filled((DateCell) origin)).map(meaning);
        for (Expression next = lets.behind(moment); next instanceof Binary sum; next = lets.behind(sum.getLeft())) {
            Optional<Double> hours = quantities.tryNumber(sum.getRight(), Dimension.TIME, Range.WITHIN_A_CENTURY);
            int sign = sum.getOperator().equals("+") ? 1 : -1;
            time = time.flatMap(before -> hours.map(more -> before.plusSeconds(sign * Math.round(more * 3600))));
        }
        return time;
    }

    private Optional<ZonedDateTime> written(DateTime moment) {
        return Clock.date(
                        moment.getDate(),
                        Place.of(moment, PlanPackage.eINSTANCE.getDateTime_Date()),
                        quantities.diagnostics())
                .flatMap(date -> at(date, Place.of(moment, PlanPackage.eINSTANCE.getDateTime_Time()), moment));
    }

    /** The cell holds an ISO date if the plan gives the time of day, else a date and time, with its offset if it has one. */
    private Optional<ZonedDateTime> filled(DateCell moment) {
        if (moment.getTime() != null) {
            return at(
                    LocalDate.parse(moment.getCell()),
                    Place.of(moment, PlanPackage.eINSTANCE.getDateCell_Time()),
                    moment);
        }
        return DateTimeFormatter.ISO_DATE_TIME.parseBest(moment.getCell(), OffsetDateTime::from, LocalDateTime::from)
                        instanceof OffsetDateTime exact
                ? Optional.of(exact.atZoneSameInstant(zone))
                : local(LocalDateTime.parse(moment.getCell()), moment);
    }

    private Optional<ZonedDateTime> at(LocalDate date, Place time, Expression moment) {
        return Clock.minutes(time, quantities.diagnostics())
                .flatMap(minutes -> local(date.atStartOfDay().plusMinutes(minutes), moment));
    }

    /** A time that the clocks skip is an error, and of one that they repeat the first is meant. */
    private Optional<ZonedDateTime> local(LocalDateTime time, Expression moment) {
        int offsets = zone.getRules().getValidOffsets(time).size();
        if (offsets == 0) {
            quantities.error(DiagnosticCode.INVALID_TIME, moment, "clocks in " + zone + " skip this time");
            return Optional.empty();
        } else if (offsets > 1) {
            quantities.warning(
                    DiagnosticCode.INVALID_TIME,
                    moment,
                    "clocks in " + zone + " show this time twice; the first is taken");
        }
        return Optional.of(time.atZone(zone));
    }
}
