package org.kilotakt.model;

import java.util.stream.Stream;

/** Which minimum stays the horizon's end may cut short. */
public final class OpenEnd {
    private OpenEnd() {}

    /**
     * A stay that costs nothing may be cut short, since no cost moves past the horizon. So may one in the initial state,
     * since the next horizon then begins as this one did.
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
