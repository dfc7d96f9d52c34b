package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.BasicPeriod;
import org.kilotakt.language.plan.CycleDecl;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FreeRates;
import org.kilotakt.language.plan.ItemDecl;
import org.kilotakt.language.plan.ItemSetup;
import org.kilotakt.language.plan.PeakIgnoresSetups;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Restart;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Standby;

/** A cycle, with the tariff's limit worked into its rates. What cannot be done is told here, so solving always succeeds. */
final class CycleLowering {
    private final CycleDecl declared;
    private final List<Property> body;
    private final List<ItemDecl> items;
    private final Quantities quantities;
    private final double limit;
    private final Standby standby;

    CycleLowering(CycleDecl declared, Tariff tariff, Quantities quantities) {
        this.declared = declared;
        this.quantities = quantities;
        body = declared.getProperties();
        items = Clauses.all(body, ItemDecl.class);
        limit = tariff.limits().stream()
                .mapToDouble(each -> each.power().at(0))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        standby = SteadyProduction.standby(body, quantities);
    }

    Cycle cycle() {
        Expression length = Clauses.valueOf(body, Clause.CYCLE_LENGTH);
        boolean restarts = standby.restartPower() <= limit || standby.rests().size() == 1;
        Cycle cycle = new Cycle(
                declared.getName(),
                restarts ? standby : new Standby(standby.idlePower(), 0, 0, List.of(Standby.Rest.IDLE)),
                items.stream().map(this::item).toList(),
                !Clauses.has(body, PeakIgnoresSetups.class),
                length == null ? null : quantities.number(length),
                Clauses.has(body, BasicPeriod.class),
                Place.nameOf(declared).location());
        if (!quantities.diagnostics().hasErrors()) {
            checkPower(cycle);
        }
        if (!quantities.diagnostics().hasErrors()) {
            checkTime(cycle, length);
        }
        return cycle;
    }

    private Cycle.Item item(ItemDecl item) {
        List<Property> own = item.getProperties();
        Expression demanded = requireNonNull(Clauses.valueOf(own, Clause.STEADY_DEMAND));
        SteadyProduction making = new SteadyProduction(demanded, quantities);
        double demand = making.rate(demanded);
        Optional<Interval> range = making.range(own);
        double rate = Optional.ofNullable(Clauses.valueOf(own, Clause.RATE))
                .map(making::rate)
                .orElseGet(() -> range.orElseThrow().high());
        double energy = making.energy(own);
        Interval wanted = range.orElseGet(() -> around(rate));
        double fastest = energy > 0 ? Math.min(wanted.high(), (limit - standby.idlePower()) / energy) : wanted.high();
        ItemSetup setup = Clauses.one(own, ItemSetup.class).orElseThrow();
        return new Cycle.Item(
                item.getName(),
                making.unit(),
                demand,
                rate,
                new Interval(Math.max(wanted.low(), Math.min(demand, wanted.high())), fastest),
                making.holding(own, Range.POSITIVE),
                energy,
                new Cycle.Setup(
                        quantities.numberOrZero(setup.getDuration()),
                        setup.getPower() == null ? standby.idlePower() : quantities.number(setup.getPower()),
                        quantities.numberOrZero(setup.getCost())),
                Place.nameOf(item).location());
    }

    private Interval around(double rate) {
        FreeRates free = Clauses.one(body, FreeRates.class).orElse(null);
        if (free != null && free.getValue() == null) {
            return new Interval(0, Double.POSITIVE_INFINITY);
        }
        double share = free == null ? 0 : quantities.number(free.getValue());
        return new Interval(rate * (1 - share), rate * (1 + share));
    }

    private void checkPower(Cycle cycle) {
        if (!fitsLimit(
                standby.idlePower(),
                "idling",
                Clauses.one(body, Clause.IDLE_POWER).orElseThrow())) {
            return;
        }
        Clauses.one(body, Restart.class)
                .filter(any -> cycle.standby().rests().contains(Standby.Rest.OFF))
                .ifPresent(restart -> fitsLimit(standby.restartPower(), "a restart", restart));
        for (int index = 0; index < items.size(); index++) {
            Cycle.Item item = cycle.items().get(index);
            ItemDecl place = items.get(index);
            fitsLimit(
                    item.setup().power(),
                    "this set-up",
                    Clauses.one(place.getProperties(), ItemSetup.class).orElseThrow());
            fitsLimit(
                    standby.idlePower() + item.energy() * item.rates().low(),
                    "at its lowest rate, " + item.name(),
                    place);
            if (Double.isInfinite(item.rates().high())) {
                quantities.error(
                        DiagnosticCode.MISSING,
                        Place.nameOf(place),
                        "nothing bounds the free rate of " + item.name(),
                        item.energy() > 0
                                ? "give the tariff a 'limit', or the item 'rates from … to …'"
                                : "give it 'rates from … to …'");
            }
        }
    }

    private boolean fitsLimit(double power, String subject, EObject clause) {
        boolean fits = power <= limit * (1 + 1e-12);
        if (!fits) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    Place.nameOf(clause),
                    subject + " draws " + Numbers.significant(power, 6) + " kW, but the tariff's limit is "
                            + Numbers.significant(limit, 6) + " kW");
        }
        return fits;
    }

    private void checkTime(Cycle cycle, @Nullable Expression length) {
        double shortest = cycle.shortest(cycle.standby().rests().get(0));
        Double given = cycle.length();
        if (shortest > Cycle.LENGTHS.high()) {
            Cycle.Item largest = Collections.max(cycle.items(), Comparator.comparingDouble(Cycle.Item::leastShare));
            ItemDecl item = items.get(cycle.items().indexOf(largest));
            quantities.error(
                    DiagnosticCode.IMPOSSIBLE_DEMAND,
                    Clauses.one(item.getProperties(), Clause.STEADY_DEMAND).orElseThrow(),
                    "at their highest rates, the items take " + Numbers.significant(100 * cycle.leastShare(), 4)
                            + " % of the machine's time, before any set-up",
                    largest.name() + " takes most: " + Numbers.significant(100 * largest.leastShare(), 4) + " %");
        } else if (length != null && given != null && (shortest > given * (1 + 1e-9) || given > Cycle.LENGTHS.high())) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    length,
                    "with its set-ups, this cycle takes from " + Numbers.fixed(Math.ceil(100 * shortest) / 100, 2)
                            + " h to " + Numbers.plain(Cycle.LENGTHS.high()) + " h");
        }
    }
}
