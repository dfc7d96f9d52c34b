package org.kilotakt.language.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.scoping.Windows;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Numbers;

/** Collects what in a plan does not fit its step, so that a finer one can be chosen. */
public final class GridNeeds {
    public enum Kind {
        /** The horizon's end, closures, and the windows of peaks and limits. */
        CALENDAR,
        /** Shifts, days and billing periods. */
        PERIOD,
        /** The closures of a machine that divides its slots. */
        OPEN_HOURS,
        /** A power or a limit, and whatever else has no exact mean. */
        LEVEL,
        /** What enters or leaves a stock by the hour. */
        FLOW,
        LOAD,
        /** The grid's price and carbon factor. */
        TARIFF,
        /** Any other price or factor on what is drawn. */
        PRICE,
        /** A time whose rounding may change what a schedule costs, or whether it keeps a rule. */
        TIME,
        /** A time whose rounding only leaves out some schedules. */
        ROUNDED
    }

    /** @param fits whether slots of so many seconds meet it */
    public record Need(LongPredicate fits, String cause) {}

    private final long step;
    private final Map<Kind, Long> fitting = new EnumMap<>(Kind.class);
    private final Map<Kind, List<Need>> needs = new EnumMap<>(Kind.class);
    private final Map<Object, Need> conditions = new LinkedHashMap<>();

    /** @param step in seconds, as the plan gives it */
    GridNeeds(long step) {
        this.step = step;
    }

    /** Something begins, ends or lasts for so many seconds. */
    public void add(Kind kind, long seconds, Place place) {
        long before = fitting.getOrDefault(kind, step);
        if (seconds % before != 0) {
            fitting.put(kind, Numbers.gcd(before, seconds));
            needs.computeIfAbsent(kind, key -> new ArrayList<>())
                    .add(new Need(slot -> seconds % slot == 0, causeAt(place)));
        }
    }

    public void add(Kind kind, Curve curve, EObject cause) {
        long changes = curve.stepOfChanges(step);
        if (changes != step) {
            add(
                    kind,
                    changes,
                    cause instanceof Expression
                            ? Place.of(cause)
                            : Place.nameOf(cause instanceof WindowDecl window ? Windows.meant(window) : cause));
        }
    }

    /**
     * A rule that cannot be kept with slots of some lengths.
     *
     * @param key equal for rules that ask the same
     */
    public void addCondition(Object key, LongPredicate fits, Place place) {
        conditions.computeIfAbsent(key, any -> new Need(fits, causeAt(place)));
    }

    public List<Need> of(Kind kind) {
        return needs.getOrDefault(kind, List.of());
    }

    public Collection<Need> conditions() {
        return conditions.values();
    }

    public boolean fits(Kind kind, long slot) {
        return fitting.getOrDefault(kind, step) % slot == 0;
    }

    private static String causeAt(Place place) {
        String quote = place.quote();
        return (quote.equals("this") ? "the value" : "'" + quote + "'") + " in line "
                + place.location().line();
    }
}
