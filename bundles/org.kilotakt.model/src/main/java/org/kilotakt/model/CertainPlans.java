package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A plan with one course in place of the cases of all that is uncertain. */
public final class CertainPlans {
    private CertainPlans() {}

    public static Plan underForecast(Plan plan) {
        return under(plan, Weather::forecast, (expected, courses) -> courses.forecast());
    }

    public static Plan underActual(Plan plan) {
        return under(plan, Weather::actual, (expected, courses) -> requireNonNull(courses.actual()));
    }

    /** The plan with one course in place of its cases; itself if it has nothing uncertain left. */
    private static Plan under(
            Plan plan,
            Function<Weather, Map<String, Profile>> renewables,
            BiFunction<Profile, Courses, Profile> others) {
        Weather weather = plan.weather();
        return weather == null ? plan : under(plan, renewables.apply(weather), others);
    }

    private static Plan under(Plan plan, Map<String, Profile> outputs, BiFunction<Profile, Courses, Profile> others) {

        Revision revision = new Revision(Records.replace(
                plan.with(Plan::cases, List.of(1.0)).with(Plan::weather, null),
                Profile.class,
                profile -> Optional.ofNullable(profile.courses())
                        .map(courses -> others.apply(profile.inCase(null), courses))
                        .orElse(profile)));
        revision.assets()
                .replaceAll(asset -> asset instanceof Asset.Renewable renewable
                        ? renewable.with(Asset.Renewable::output, List.of(requireNonNull(outputs.get(asset.name()))))
                        : asset instanceof Asset.Battery battery
                                ? battery.with(Asset.Battery::adapts, false)
                                : asset instanceof Asset.Cogeneration unit
                                        ? unit.with(Asset.Cogeneration::adapts, false)
                                        : asset);
        return revision.plan();
    }

    /** The plan with the weighted mean of its cases in their place. */
    public static Plan underMean(Plan plan) {
        Map<String, Profile> means = new HashMap<>();
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            IntStream.range(0, plan.cases().size())
                    .forEach(each -> means.merge(
                            renewable.name(),
                            renewable.output().get(each).times(plan.cases().get(each)),
                            Profile::plus));
        }
        return plan.weather() == null && plan.cases().size() == 1
                ? plan
                : under(plan, means, (expected, courses) -> expected);
    }
}
