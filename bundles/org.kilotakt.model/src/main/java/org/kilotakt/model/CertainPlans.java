package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A plan with one course in place of the cases of all that is uncertain. */
public final class CertainPlans {
    private CertainPlans() {}

    public static Plan underForecast(Plan plan) {
        return under(plan, () -> requireNonNull(plan.weather()).forecast(), Courses::forecast);
    }

    public static Plan underActual(Plan plan) {
        return under(plan, () -> requireNonNull(plan.weather()).actual(), courses -> requireNonNull(courses.actual()));
    }

    /** The plan with the weighted mean of its cases in their place. */
    public static Plan underMean(Plan plan) {
        return under(
                plan,
                () -> plan.assets(Asset.Renewable.class).stream()
                        .collect(Collectors.toMap(Asset::name, renewable -> mean(renewable.output(), plan))),
                courses -> mean(courses.cases(), plan));
    }

    private static Profile mean(List<Profile> cases, Plan plan) {
        return IntStream.range(0, cases.size())
                .mapToObj(each -> cases.get(each).times(plan.cases().get(each)))
                .reduce(Profile::plus)
                .orElseThrow();
    }

    /** The plan itself if it has nothing uncertain left. */
    private static Plan under(Plan plan, Supplier<Map<String, Profile>> renewables, Function<Courses, Profile> others) {
        if (plan.weather() == null && plan.cases().size() == 1) {
            return plan;
        }
        Map<String, Profile> outputs = renewables.get();
        Revision revision = new Revision(Records.replace(
                plan.with(Plan::cases, List.of(1.0)).with(Plan::weather, null),
                Profile.class,
                profile -> Optional.ofNullable(profile.courses()).map(others).orElse(profile)));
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
}
