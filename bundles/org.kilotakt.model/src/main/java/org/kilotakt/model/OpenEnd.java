package org.kilotakt.model;

import java.util.stream.Stream;

/** Which minimum stays the horizon's end may cut short. */
public final class OpenEnd {
    private OpenEnd() {}

    /**
     * The rest of a stay that costs nothing is hidden from no bill. A machine may also end as it began, since it leaves
     * the next horizon what this one was left.
     */
    public static boolean cutsShort(Machine machine, Machine.State state) {
        return !state.stay().exact()
                && (state.name().equals(machine.initial().state()) || costsNothing(machine, state));
    }

    /** Whether time in the state takes nothing at all. Work and changeovers always do. */
    public static boolean costsNothing(Machine machine, Machine.State state) {
        
        return !state.produces()
                && !machine.changesOverIn(state.name())
                && state.expense().crew() == 0
                && state.needs().values().stream().allMatch(count -> count == 0)
                && Stream.concat(Stream.of(state.power(), state.expense().perHour()), state.uses().values().stream())
                        .allMatch(amount -> amount.isConstant() && amount.at(0) == 0);
    }
}
