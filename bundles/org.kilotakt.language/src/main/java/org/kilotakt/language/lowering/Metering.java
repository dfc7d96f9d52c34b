package org.kilotakt.language.lowering;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Slots;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;

/**
 * The intervals that the meter averages over.
 *
 * @param offset how many seconds before the horizon's start the first of them begins
 */
record Metering(long seconds, long offset, boolean isWritten) {
    /** They follow the clock, unless they are the steps of the plan. */
    static Metering of(VariantSelection selection, Quantities quantities) {
        Slots slots = quantities.clock().slots();
        Optional<Long> written = selection
                .first(TariffDecl.class)
                .map(tariff -> Clauses.valueOf(tariff.getProperties(), Clause.METER))
                .flatMap(quantities::seconds);
        long usual = Plan.USUAL_METER.toSeconds();
        if (written.isEmpty() && slots.step().toSeconds() <= usual) {
            return new Metering(slots.step().toSeconds(), 0, false);
        }
        long seconds = written.orElse(usual);
        return new Metering(
                seconds, slots.timeline().start().toLocalTime().toSecondOfDay() % seconds, written.isPresent());
    }

    /** For a fuel. The slots must divide the hours, since nothing says when in a slot it is burnt. */
    static Metering ofHours(Quantities quantities, EObject cause) {
        long hour = Duration.ofHours(1).toSeconds();
        long offset = quantities.timeline().start().toLocalTime().toSecondOfDay() % hour;
        quantities.clock().needs().add(GridNeeds.Kind.CALENDAR, Numbers.gcd(hour, offset), Place.of(cause));
        return new Metering(hour, offset, true);
    }

    /** Whether each slot lies in one interval, or is made of whole ones. */
    boolean fits(long slot) {
        return seconds % slot == 0 && offset % slot == 0 || slot % seconds == 0 && offset == 0;
    }

    /** A slot that is longer than the intervals stands for the highest of them. */
    List<Span> intervals(Timeline timeline) {
        long slot = timeline.step().toSeconds();
        return Span.cut(
                timeline.slots(),
                IntStream.range(0, timeline.slots())
                        .filter(each -> seconds <= slot || (offset + each * slot) % seconds < slot)
                        .boxed()
                        .toList());
    }
}
