package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** A battery's flows and its charge. A binary keeps it from running both ways, which negative prices would reward. */
final class BatteryRows implements SteeredAsset {
    private final TimetableContext site;
    private final Program program;
    private final Asset.Battery battery;
    private final RowOrigin origin;
    private final List<Linear> in;
    private final List<Linear> output;
    /** Before each slot, and after the last. */
    private final List<Linear> levels = new ArrayList<>();

    BatteryRows(TimetableContext site, Asset.Battery battery, @Nullable Integer inCase) {
        this.site = site;
        this.battery = battery;
        program = site.program();
        origin = new RowOrigin("battery", battery.name(), battery.location());
        String which = SteeredAsset.wordsFor(inCase);
        Linear floor = charge(Asset.Battery.Charge::floor);
        Linear capacity = charge(Asset.Battery.Charge::capacity);
        double usable = capacity.minus(floor).high() / site.hours();
        in = site.perSlot(slot -> program.continuous(
                Math.min(battery.powerIn(slot), usable / battery.efficiency()), origin.name("takes kW" + which, slot)));
        List<Linear> out = site.perSlot(slot -> program.continuous(
                Math.min(battery.powerIn(slot), usable * battery.efficiency()), origin.name("gives kW" + which, slot)));
        levels.add(charge(Asset.Battery.Charge::opening));
        for (int slot = 0; slot < site.slots(); slot++) {
            Linear taking = program.binary(origin.name("charges" + which, slot));
            program.atMost(in.get(slot), taking.times(in.get(slot).high()), origin);
            program.atMost(
                    out.get(slot), Linear.ONE.minus(taking).times(out.get(slot).high()), origin);
            if (battery.powerScaling() != null) {
                program.atMost(in.get(slot).plus(out.get(slot)), power(slot), origin);
            }
            Linear level = program.shorten(
                    levels.get(slot)
                            .plus(in.get(slot).times(site.hours() * battery.efficiency()))
                            .minus(out.get(slot).times(site.hours() / battery.efficiency())),
                    origin);
            if (slot < site.slots() - 1 || battery.chargeScaling() != null) {
                program.atMost(floor, level, origin);
            }
            if (slot == site.slots() - 1) {
                program.atMost(charge(Asset.Battery.Charge::closing), level, origin);
            }
            program.atMost(level, capacity, origin);
            levels.add(level.within(floor.low(), capacity.high()));
        }
        output = site.perSlot(slot -> out.get(slot).minus(in.get(slot)));
        site.accounts()
                .priced(Measure.ENERGY_COST, inCase, slot -> out.get(slot).times(site.hours()), battery.costs());
    }

    @Override
    public List<Linear> output() {
        return output;
    }

    Linear charging(int slot) {
        return in.get(slot);
    }

    @Override
    public Linear flexibility(boolean raises, int slot, double hours) {
        Stream<Linear> lasting = levels.subList(slot, slot + 2).stream()
                .map(level -> raises
                        ? charge(Asset.Battery.Charge::capacity).minus(level).times(1 / battery.efficiency() / hours)
                        : level.minus(charge(Asset.Battery.Charge::floor)).times(battery.efficiency() / hours));
        return program.min(
                Stream.concat(Stream.of(power(slot).plus(output.get(slot).times(raises ? 1 : -1))), lasting)
                        .toList(),
                origin);
    }

    private Linear power(int slot) {
        Profile limit = battery.powerLimit();
        return limit == null
                ? Linear.of(battery.power())
                : site.decisions().scaled(limit, battery.powerScaling(), null, slot);
    }

    private Linear charge(ToDoubleFunction<Asset.Battery.Charge> level) {
        Asset.Battery.ChargeScaling scaling = battery.chargeScaling();
        double greatest = level.applyAsDouble(battery.charge());
        return scaling == null
                ? Linear.of(greatest)
                : site.decisions().scaled(greatest, scaling.size(), level.applyAsDouble(scaling.slope()));
    }
}
