package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.GridNeeds.Kind;
import org.kilotakt.language.values.GridNeeds.Need;
import org.kilotakt.language.values.Slots;
import org.kilotakt.model.LongSlots;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Wording;

/** What a plan asks of the length of its slots. A mean over a slot, or the slot's end for a true one, is taken only where that is exact. */
final class StepNeeds {
    /** Without these, figures would be wrong by any amount. */
    final List<Need> required = new ArrayList<>();

    /** Without these, a figure may be wrong by less than a slot of one machine. */
    final List<Need> wanted = new ArrayList<>();

    /** Without these, some schedules are left out. */
    final List<Need> unrounded = new ArrayList<>();

    final WorkTimes work;

    private final Plan plan;
    private final GridNeeds given;
    private final Metering meter;
    private final long step;
    private final boolean isLinear;

    StepNeeds(Plan plan, GridNeeds given, Slots slots, Metering meter) {
        this.plan = plan;
        this.given = given;
        this.meter = meter;
        step = slots.step().toSeconds();
        work = new WorkTimes(plan, step);
        isLinear = isLinear(plan);
        wanted.addAll(work.inexact());
        Stream.of(Kind.CALENDAR, Kind.LEVEL).forEach(kind -> required.addAll(given.of(kind)));
        required.addAll(given.conditions());
        if (keepsLongSlots(plan)) {
            addForLongSlots();
        } else {
            addForShortSlots();
        }
        addMeter();
        wanted.addAll(given.of(Kind.TIME));
        unrounded.addAll(given.of(Kind.ROUNDED));
        unrounded.add(work.all());
    }

    /** The wanted needs that can change a cost, and that have no warning of their own. */
    Stream<Need> doubtful() {
        return Stream.concat(work.costly(), given.of(Kind.FLOW).stream());
    }

    /** Whether each kWh is simply bought, so that what one consumer costs does not depend on the others. */
    static boolean isLinear(Plan plan) {
        return plan.onlyDrawsPower()
                && !plan.hasUncertainMarket()
                && plan.tariff().blocks().isEmpty()
                && plan.tariff().trackings().isEmpty();
    }

    /** Whether slots must stay long: all machines divide them, or one that does has changeovers that take time. */
    static boolean keepsLongSlots(Plan plan) {
        return !plan.machines().isEmpty()
                && (longestChangeover(plan) > 0 || plan.machines().stream().allMatch(Machine::divides));
    }

    /** In seconds, on a machine that divides its slots. */
    static long longestChangeover(Plan plan) {
        return plan.machines().stream()
                .filter(Machine::divides)
                .flatMap(machine -> Stream.ofNullable(machine.changeover()))
                .flatMap(changeover -> changeover.pairs().stream())
                .mapToLong(pair -> Math.round(3600 * pair.hours(plan.timeline())))
                .max()
                .orElse(0);
    }

    private void addForShortSlots() {
        Stream.of(Kind.PERIOD, Kind.OPEN_HOURS, Kind.FLOW).forEach(kind -> required.addAll(given.of(kind)));
        LongPredicate even = work.even().fits().and(slot -> given.fits(Kind.LOAD, slot));
        Stream.of(Kind.TARIFF, Kind.PRICE).forEach(kind -> require(kind, even));
        require(
                Kind.LOAD,
                slot -> isLinear
                        && plan.tariff().limits().isEmpty()
                        && given.fits(Kind.TARIFF, slot)
                        && slot <= meter.seconds()
                        && meter.fits(slot));
        addNetting();
    }

    /** The consumers' own prices and the base loads' highest power are in the plan's {@link LongSlots}. */
    private void addForLongSlots() {
        Stream.of(Kind.PERIOD, Kind.FLOW).forEach(kind -> wanted.addAll(given.of(kind)));
        LongPredicate evenWork = work.even().fits();
        LongPredicate even = evenWork.and(slot -> given.fits(Kind.OPEN_HOURS, slot));
        require(Kind.PRICE, even);
        require(Kind.TARIFF, isLinear ? evenWork : even);
        require(Kind.OPEN_HOURS, slot -> isLinear);
        require(Kind.LOAD, slot -> isLinear);
        addNetting();
    }

    /** Own output, blocks and load curves are set off against the mean of a slot. Work that ends inside one needs it short. */
    private void addNetting() {
        if (!isLinear) {
            Need even = work.even();
            wanted.add(work.drawing());
            required.add(new Need(
                    even.fits().or(slot -> slot <= Math.min(meter.seconds(), Plan.USUAL_METER.toSeconds())),
                    even.cause()));
        }
    }

    /** Where power is even in slots of two intervals or more, one of these lies wholly in each. */
    private void addMeter() {
        Tariff.Peaks peaks = plan.tariff().peaks();
        boolean counts = meter.isWritten()
                || !peaks.charges().isEmpty()
                || !peaks.fees().isEmpty()
                || plan.names(Measure.PEAK_POWER);
        LongPredicate even = work.even().fits();
        required.add(new Need(
                slot -> meter.fits(slot) || slot >= 2 * meter.seconds() && even.test(slot) || !counts && slot == step,
                "the meter's interval of " + Wording.duration(meter.seconds())));
    }

    private void require(Kind kind, LongPredicate unless) {
        given.of(kind).forEach(need -> required.add(new Need(need.fits().or(unless), need.cause())));
    }
}
