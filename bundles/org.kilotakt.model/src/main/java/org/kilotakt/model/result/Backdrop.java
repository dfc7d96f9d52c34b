package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;

/**
 * What a viewer needs of the plan, so that a result stands without it.
 *
 * @param price of a purchased kWh
 * @param carbon kg per purchased kWh
 * @param peakWindows the windows that peak charges and fees name
 * @param units of each objective and measure, by its name
 * @param closed for each machine that has closures, the part of each slot that is closed
 * @param boughtAhead the kW that blocks cover, if the tariff has any
 * @param consuming the states that use up fuel or products, and so are not at rest even without power
 * @param unknown the measures that rest on a price or factor that the plan does not give, each with the reason
 * @param terms for each objective, the factors of its measures; like {@code shop} null in a file that does not carry them
 */
public record Backdrop(
        String title,
        String currency,
        Timeline timeline,
        Profile price,
        Profile carbon,
        List<Window> peakWindows,
        Units units,
        Map<String, Profile> closed,
        @Nullable Profile boughtAhead,
        List<String> consuming,
        @Nullable Outlook outlook,
        Map<Measure, String> unknown,
        @Nullable Shop shop,
        @Nullable Map<String, Map<Measure, Double>> terms)
        implements Copyable<Backdrop> {
    public record Units(Map<String, String> objectives, Map<Measure, String> measures) implements Serializable {}

    public static Backdrop of(Plan plan) {
        Tariff tariff = plan.tariff();
        List<Window> windows = Stream.concat(
                        tariff.peaks().charges().stream().map(Tariff.PeakCharge::during),
                        tariff.peaks().fees().stream().map(Tariff.PeakFee::during))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<String, String> objectives = new LinkedHashMap<>();
        plan.objectives().forEach(objective -> objectives.put(objective.name(), objective.unit()));
        Map<String, Map<Measure, Double>> terms = new LinkedHashMap<>();
        plan.objectives()
                .forEach(objective ->
                        terms.put(objective.name(), objective.value().factors()));
        Map<Measure, String> measures = Measure.newMap();
        for (Measure measure : Joined.lists(Measure.ALL, plan.derivedMeasures())) {
            measures.put(measure, plan.unitOf(measure));
        }
        Map<String, Profile> closed = new LinkedHashMap<>();
        plan.machines().stream()
                .filter(machine -> !machine.closures().isEmpty())
                .forEach(machine -> closed.put(machine.name(), machine.closedShare(plan.slots())));
        return new Backdrop(
                plan.title(),
                plan.currency(),
                plan.timeline(),
                tariff.buy().inCase(null),
                tariff.emits().inCase(null),
                windows,
                new Units(objectives, measures),
                closed,
                tariff.blocks().isEmpty() || tariff.blocks().stream().anyMatch(block -> block.scaling() != null)
                        ? null
                        : Profile.from(plan.slots(), tariff::boughtAhead),
                plan.states()
                        .filter(state -> !state.uses().isEmpty())
                        .map(Machine.State::name)
                        .distinct()
                        .toList(),
                Outlook.of(plan),
                unknownIn(plan),
                Shop.of(plan),
                terms);
    }

    private static Map<Measure, String> unknownIn(Plan plan) {
        Map<Measure, String> unknown = Measure.newMap();
        for (Measure measure : Joined.lists(Measure.ALL, plan.derivedMeasures())) {
            plan.places().omissions().stream()
                    .filter(omission -> omission.affects(measure))
                    .forEach(omission -> unknown.merge(measure, omission.words(), (one, other) -> one + "; " + other));
        }
        return unknown;
    }
}
