package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/** How much of a renewable's output the site uses, and how much is sold on its own meter. The rest is curtailed. */
final class RenewableRows {
    private final TimetableContext site;
    private final Program program;
    private final Asset.Renewable renewable;
    private final RowOrigin origin;

    /** For each slot, whether it sells on its own meter. */
    private final List<Linear> apart;

    /** By case and slot, like {@link #sold}. */
    private final List<List<Linear>> used = new ArrayList<>();

    private final List<List<Linear>> sold = new ArrayList<>();

    RenewableRows(TimetableContext site, Asset.Renewable renewable) {
        this.site = site;
        this.renewable = renewable;
        program = site.program();
        origin = new RowOrigin("renewable", renewable.name(), renewable.location());
        apart = site.perSlot(
                slot -> renewable.meteredSeparately() ? program.binary(origin.name("sells apart", slot)) : Linear.ZERO);
        IntStream.range(0, renewable.output().size()).forEach(this::addCase);
    }

    List<List<Linear>> used() {
        return used;
    }

    List<List<Linear>> sold() {
        return sold;
    }

    Linear available(int inCase, int slot) {
        return site.decisions()
                .scaled(renewable.output().get(inCase), renewable.scaling(), inCase, slot)
                .within(0, Double.POSITIVE_INFINITY);
    }

    Schedule.RenewableUse read(double[] values) {
        return new Schedule.RenewableUse(
                apart.stream().map(on -> on.isOn(values)).toList(),
                IntStream.range(0, used.size())
                        .mapToObj(inCase -> Profile.from(site.slots(), slot -> curtailed(inCase, slot, values)))
                        .toList());
    }

    void hold(Anchor anchor, RowOrigin cause) {
        String name = renewable.name();
        for (int slot = 0; slot < anchor.frozen(); slot++) {
            program.equal(apart.get(slot), Linear.of(anchor.soldSeparately(name, slot) ? 1 : 0), cause);
            for (int inCase = 0; inCase < used.size() && renewable.curtailable(); inCase++) {
                program.equal(
                        delivered(inCase, slot),
                        available(inCase, slot).plus(-anchor.curtailedOf(name, inCase, slot)),
                        cause);
            }
        }
    }

    private void addCase(int inCase) {
        List<Linear> all = site.perSlot(slot -> available(inCase, slot));
        List<Linear> offered = site.perSlot(slot -> onOwnMeter(all.get(slot), slot));
        String which = SteeredAsset.wordsFor(renewable.output().size() == 1 ? null : inCase);
        used.add(site.perSlot(slot -> upTo(
                all.get(slot).minus(offered.get(slot)).within(0, Double.POSITIVE_INFINITY),
                origin.name("used" + which, slot))));
        sold.add(site.perSlot(slot -> upTo(offered.get(slot), origin.name("sold" + which, slot))));
        site.accounts()
                .priced(
                        Measure.ENERGY_COST,
                        inCase,
                        slot -> delivered(inCase, slot).times(site.hours()),
                        renewable.costs());
    }

    /** All of the output or none. */
    private Linear onOwnMeter(Linear output, int slot) {
        Linear most = apart.get(slot).times(output.high());
        return output.size() == 0 || apart.get(slot).size() == 0 ? most : program.min(List.of(output, most), origin);
    }

    private Linear upTo(Linear available, VariableName name) {
        if (!renewable.curtailable()) {
            return available;
        }
        Linear taken = program.continuous(available.high(), name);
        if (available.size() > 0) {
            program.atMost(taken, available, origin);
        }
        return taken;
    }

    private Linear delivered(int inCase, int slot) {
        return used.get(inCase).get(slot).plus(sold.get(inCase).get(slot));
    }

    private double curtailed(int inCase, int slot, double[] values) {
        return OpenDecisions.withoutNoise(available(inCase, slot).valueIn(values)
                - used.get(inCase).get(slot).valueIn(values)
                - sold.get(inCase).get(slot).valueIn(values));
    }
}
