package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Profile;

/**
 * All decisions for a plan. Everything else follows from them.
 *
 * @param machines by name, in the plan's order
 * @param dispatch the output in kW of each cogeneration unit and battery; negative while a battery charges, and the expected one if it adapts
 * @param renewables how each is used; one that is left out delivers all it can to the site
 */
public record Schedule(
        Map<String, MachineSchedule> machines,
        Map<String, Profile> dispatch,
        Map<String, RenewableUse> renewables,
        List<Decision> decisions)
        implements Copyable<Schedule> {
    /** For a plan that leaves no other {@link Decision} open. */
    public Schedule(
            Map<String, MachineSchedule> machines,
            Map<String, Profile> dispatch,
            Map<String, RenewableUse> renewables) {
        this(machines, dispatch, renewables, List.of());
    }

    public Optional<Profile> decided(Decision.Kind kind, String name, int inCase) {
        return decisions.stream()
                .filter(each -> each.kind() == kind
                        && each.inCase() == inCase
                        && each.name().equals(name))
                .map(Decision::values)
                .findFirst();
    }

    public List<Decision> decisions(Decision.Kind kind) {
        return decisions.stream().filter(each -> each.kind() == kind).toList();
    }

    /** With each of its other decisions changed. */
    public Schedule deciding(UnaryOperator<Profile> change) {
        return with(
                Schedule::decisions,
                decisions.stream().map(each -> each.map(change)).toList());
    }

    /**
     * @param soldSeparately for each slot, whether all output goes to the asset's own meter
     * @param curtailed for each case, the kW that are given up
     */
    public record RenewableUse(List<Boolean> soldSeparately, List<Profile> curtailed) implements Serializable {}
}
