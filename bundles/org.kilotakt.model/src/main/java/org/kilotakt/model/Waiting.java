package org.kilotakt.model;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a machine spends the rest of a slot in which its work has ended. It is a state that finer slots would allow there too. */
public final class Waiting {
    private Waiting() {}

    /**
     * The initial state if that is free, or else the next one, or else the cheapest from which the machine can go on. Empty
     * if there is none; the wait then costs nothing.
     *
     * @param next null at the horizon's end
     */
    public static Optional<Machine.State> after(Machine machine, Machine.State work, Machine.@Nullable State next) {
        if (machine.restsAfter(work)) {
            return Optional.of(machine.state(machine.initial().state()));
        }
        if (next != null && mayLastLonger(machine, next)) {
            return Optional.of(next);
        }
        return work.successors().stream()
                .map(machine::state)
                .filter(state -> mayLastLonger(machine, state)
                        && state.isFreeToEnter()
                        && (next == null
                                || state.successors().contains(next.name())
                                        && (!next.name().equals(work.name()) || work.isFreeToEnter())))
                .min(Comparator.comparingDouble(
                                (Machine.State state) -> state.power().max())
                        .thenComparing(Machine.State::consumes));
    }

    /** The same, but only if the wait takes power or materials, or costs money. With several places, it never does. */
    public static Optional<Machine.State> paidAfter(Machine machine, Machine.State work, Machine.@Nullable State next) {
        return machine.places() > 1 || work.stay().filled() < 1
                ? Optional.empty()
                : after(machine, work, next).filter(Machine.State::consumes);
    }

    /** Whether any wait of the machine can cost something. */
    public static boolean isPaid(Machine machine) {
        return machine.states().stream()
                .filter(Machine.State::produces)
                .anyMatch(work -> Stream.concat(Stream.of(work.name()), work.successors().stream())
                                .anyMatch(next -> paidAfter(machine, work, machine.state(next))
                                        .isPresent())
                        || paidAfter(machine, work, null).isPresent());
    }

    /** Whether there is a state to wait in, whatever follows the work. */
    public static boolean isAlwaysPossible(Machine machine, Machine.State work) {
        return Stream.concat(Stream.of(work.name()), work.successors().stream())
                .allMatch(next -> after(machine, work, machine.state(next)).isPresent());
    }

    private static boolean mayLastLonger(Machine machine, Machine.State state) {
        return !state.produces() && state.stay().mostSlots() == null && !machine.changesOverIn(state.name());
    }
}
