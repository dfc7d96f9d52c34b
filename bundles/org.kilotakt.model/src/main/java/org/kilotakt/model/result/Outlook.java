package org.kilotakt.model.result;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Weather;

/** The cases of a plan's renewables, for a chart of their fan. */
public record Outlook(List<Double> probabilities, List<Fan> fans, List<Weather.Derivation> derivations)
        implements Serializable {
    public Outlook {
        probabilities = List.copyOf(probabilities);
        fans = List.copyOf(fans);
        derivations = List.copyOf(derivations);
        for (Fan fan : fans) {
            if (fan.cases().size() != probabilities.size()) {
                throw new IllegalArgumentException("a renewable does not have one course for each case");
            }
        }
    }

    /** In kW. */
    public record Fan(
            String renewable,
            List<Profile> cases,
            @Nullable Profile forecast,
            @Nullable Profile actual) implements Serializable {}

    /** Null where all output is certain. */
    static @Nullable Outlook of(Plan plan) {
        Weather weather = Objects.requireNonNullElse(plan.weather(), new Weather(Map.of(), Map.of(), List.of()));
        List<Fan> fans = plan.assets(Asset.Renewable.class).stream()
                .filter(each -> Set.copyOf(each.output()).size() > 1)
                .map(each -> new Fan(
                        each.name(),
                        each.output(),
                        weather.forecast().get(each.name()),
                        weather.actual().get(each.name())))
                .toList();
        return fans.isEmpty() && weather.derivations().isEmpty()
                ? null
                : new Outlook(plan.cases(), fans, weather.derivations());
    }
}
