package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Decision;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** A generator's modes, its starts and its fuel. */
final class GeneratorRows implements SteeredAsset {
    private final TimetableContext site;
    private final Program program;
    private final Asset.Cogeneration unit;
    private final RowOrigin origin;
    private final List<Way> ways = new ArrayList<>();
    private final List<Linear> output;
    private final List<Linear> fuel;

    /** @param isApart whether it sells on its own meter */
    private record Way(Asset.Cogeneration.Mode mode, boolean isApart, List<Linear> on) {}

    GeneratorRows(TimetableContext site, Asset.Cogeneration unit, @Nullable Integer inCase) {
        this.site = site;
        this.unit = unit;
        program = site.program();
        origin = new RowOrigin("cogeneration", unit.name(), unit.location());
        Window closed = unit.closed();
        for (boolean isApart : unit.meteredSeparately() ? List.of(false, true) : List.of(false)) {
            for (Asset.Cogeneration.Mode mode : unit.modes()) {
                String name = (isApart ? "sells " : "runs at ") + Numbers.plain(mode.output()) + " kW"
                        + SteeredAsset.wordsFor(inCase);
                ways.add(new Way(
                        mode,
                        isApart,
                        site.perSlot(slot -> closed != null && closed.contains(slot)
                                ? Linear.ZERO
                                : program.option(origin.name(name, slot)))));
            }
        }
        output = site.perSlot(slot -> weighted(slot, way -> way.mode().output()));
        fuel = site.perSlot(slot -> weighted(
                slot, way -> site.hours() * way.mode().output() / way.mode().efficiency()));
        List<Linear> starting = start();
        unit.modes().stream()
                .flatMap(mode -> mode.gives().keySet().stream())
                .distinct()
                .forEach(product -> site.eachSlot()
                        .forEach(slot -> site.materials()
                                .flow(
                                        product,
                                        slot,
                                        weighted(
                                                slot,
                                                way -> way.mode().gives().getOrDefault(product, 0.0) * site.hours()),
                                        true)));
        site.accounts()
                .priced(Measure.ENERGY_COST, inCase, slot -> output.get(slot).times(site.hours()), unit.costs());
        site.accounts().priced(Measure.ENERGY_COST, inCase, fuel::get, unit.fuelPrice());
        site.accounts()
                .perSlot(Measure.ENERGY_COST, inCase, slot -> starting.get(slot).times(unit.startCost()));
        Grid.emit(site, inCase, slot -> fuel.get(slot).times(unit.fuelEmits().at(slot)));
        if (unit.meteredSeparately()) {
            site.decisions()
                    .add(
                            Decision.Kind.OWN_METER,
                            unit.name(),
                            inCase,
                            site.perSlot(slot -> weighted(slot, way -> way.isApart() ? 1 : 0)));
        }
    }

    /** Adds the rows of its starts and its minimum run, and returns whether it starts in each slot. */
    private List<Linear> start() {
        List<Linear> on = site.perSlot(slot -> weighted(slot, way -> 1));
        List<Linear> starting = site.perSlot(slot ->
                slot == 0 ? on.get(0) : program.positivePart(on.get(slot).minus(on.get(slot - 1)), origin));
        site.eachSlot().forEach(slot -> {
            program.atMost(on.get(slot), Linear.ONE, origin);
            if (unit.leastSlots() > 1) {
                program.atMost(TimetableContext.recent(starting, slot, unit.leastSlots()), on.get(slot), origin);
            }
            if (slot + unit.leastSlots() > site.slots()) {
                program.atMost(starting.get(slot), Linear.ZERO, origin);
            }
        });
        return starting;
    }

    @Override
    public List<Linear> output() {
        return output;
    }

    @Override
    public Linear soldApart(int slot) {
        return weighted(slot, way -> way.isApart() ? way.mode().output() : 0);
    }

    /** In kWh. */
    Linear fuel(int slot) {
        return fuel.get(slot);
    }

    /** It is not started or stopped for a reserve. */
    @Override
    public Linear flexibility(boolean raises, int slot, double hours) {
        DoubleSummaryStatistics modes = unit.modes().stream()
                .mapToDouble(Asset.Cogeneration.Mode::output)
                .summaryStatistics();
        return weighted(
                slot,
                way -> raises
                        ? way.mode().output() - modes.getMin()
                        : modes.getMax() - way.mode().output());
    }

    /** What it gives the site beyond the margin. */
    Linear beyond(double margin, int slot) {
        return weighted(slot, way -> way.isApart() ? 0 : Math.max(0, way.mode().output() - margin));
    }

    /** Passes on the variable of each mode that this output does not use. */
    void ruleOut(Profile given, Consumer<Linear> zero) {
        ways.forEach(way -> site.eachSlot()
                .filter(slot -> !Tolerance.same(given.at(slot), way.mode().output()))
                .forEach(slot -> zero.accept(way.on().get(slot))));
    }

    private Linear weighted(int slot, ToDoubleFunction<Way> weight) {
        return Linear.sum(ways.stream().map(way -> way.on().get(slot).times(weight.applyAsDouble(way))))
                .within(0, ways.stream().mapToDouble(weight).max().orElse(0));
    }
}
