package org.kilotakt.study.replanning;

import java.util.stream.Stream;
import org.kilotakt.model.Plan;

/** What a plan counts from before its horizon, and an earlier schedule does not tell. */
final class UncarriedCounts {
    private UncarriedCounts() {}

    static Stream<String> of(Plan plan) {
        return Stream.of(
                        plan.machines().stream()
                                .flatMap(machine -> machine.states().stream()
                                        .filter(state -> !state.services().isEmpty())
                                        .map(state -> "The hours of " + machine.name() + " since " + state.name())),
                        plan.tariff().charges().stream()
                                .filter(charge -> charge.billed() != null)
                                .map(charge -> "The energy that counts towards the tiers of " + charge.label()),
                        plan.fuels().stream()
                                .filter(fuel -> fuel.peaks() != null)
                                .map(fuel -> "The peak of " + fuel.name()))
                .flatMap(subjects -> subjects)
                .map(subject -> subject + ", for which 'so far' in the plan holds.");
    }
}
