package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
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
 */
public record Backdrop(
        String title,
        String currency,
        Timeline timeline,
        Profile price,
        Profile carbon,
        List<Window> peakWindows,
        Units units)
        implements Serializable {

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
        Map<Measure, String> measures = new EnumMap<>(Measure.class);
        for (Measure measure : Measure.values()) {
            measures.put(measure, plan.unitOf(measure));
        }
        return new Backdrop(
                plan.title(),
                plan.currency(),
                plan.timeline(),
                tariff.buy(),
                tariff.emits(),
                windows,
                new Units(objectives, measures));
    }
}
