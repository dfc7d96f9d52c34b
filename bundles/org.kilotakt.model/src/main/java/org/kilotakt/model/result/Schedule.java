package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Profile;

/**
 * All decisions for a plan. Everything else follows from them.
 *
 * @param machines by name, in the plan's order
 * @param dispatch the output in kW of each cogeneration unit and battery; negative while a battery charges
 * @param renewables how each is used; one that is left out delivers all it can to the site
 */
public record Schedule(
        Map<String, MachineSchedule> machines, Map<String, Profile> dispatch, Map<String, RenewableUse> renewables)
        implements Serializable {
    /**
     * @param soldSeparately for each slot, whether all output goes to the asset's own meter
     * @param curtailed for each case, the kW that are given up
     */
    public record RenewableUse(List<Boolean> soldSeparately, List<Profile> curtailed) implements Serializable {}
}
