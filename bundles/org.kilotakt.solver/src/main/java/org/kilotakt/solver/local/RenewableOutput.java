package org.kilotakt.solver.local;

import java.util.stream.IntStream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Schedule;

/** What a renewable does as far as a search does not decide it: all that it can, except in a frozen past. */
record RenewableOutput(Plan plan, Asset.Renewable renewable) {
    /** The kW that reach the site unless the search curtails them. */
    double toSite(int inCase, int slot) {
        return isSoldSeparately(slot) ? 0 : delivered(inCase, slot);
    }

    /** Those of them that it may curtail. */
    double spare(int inCase, int slot) {
        Anchor anchor = plan.anchor();
        return renewable.curtailable() && (anchor == null || slot >= anchor.frozen()) ? delivered(inCase, slot) : 0;
    }

    /** Per hour, less what its own meter earns. */
    double cost(int inCase, int slot) {
        Profile sell = plan.tariff().sell();
        return delivered(inCase, slot)
                * (renewable.costs().at(slot) - (sell != null && isSoldSeparately(slot) ? sell.at(slot) : 0));
    }

    double spareCost(int inCase, int slot) {
        return spare(inCase, slot) * renewable.costs().at(slot);
    }

    Schedule.RenewableUse use(PowerBalance powerBalance) {
        return new Schedule.RenewableUse(
                IntStream.range(0, plan.slots())
                        .mapToObj(this::isSoldSeparately)
                        .toList(),
                IntStream.range(0, plan.cases().size())
                        .mapToObj(inCase -> Profile.from(
                                plan.slots(),
                                slot -> givenUp(inCase, slot)
                                        + powerBalance.curtailed(inCase, slot) * spare(inCase, slot)))
                        .toList());
    }

    private double delivered(int inCase, int slot) {
        return renewable.output().get(inCase).at(slot) - givenUp(inCase, slot);
    }

    private double givenUp(int inCase, int slot) {
        Anchor anchor = plan.anchor();
        return anchor == null ? 0 : anchor.curtailedOf(renewable.name(), inCase, slot);
    }

    private boolean isSoldSeparately(int slot) {
        Anchor anchor = plan.anchor();
        return anchor != null && anchor.soldSeparately(renewable.name(), slot);
    }
}
