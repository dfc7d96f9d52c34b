package org.kilotakt.study.request;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Shard;

/**
 * What to solve and how, on its way from the facade to the solver. At most one of {@code replanning} and {@code rolling} is given.
 *
 * @param study null for the plan's first
 * @param sweepFolder where a sweep keeps its finished rows
 * @param remarks whether to look for savings, missed targets and the reason why there is no schedule
 */
public record SolveRequest(
        @Nullable String study,
        Scenario scenario,
        SolveSettings settings,
        @Nullable Path sweepFolder,
        @Nullable ReplanRequest replanning,
        @Nullable Rolling rolling,
        boolean remarks,
        @Nullable Shard shard,
        @Nullable BaselineChoice baseline)
        implements Copyable<SolveRequest> {
    public static SolveRequest defaults() {
        return new SolveRequest(
                null, Scenario.AS_WRITTEN, SolveSettings.defaults(), null, null, null, true, null, null);
    }

    public SolveRequest withVariant(@Nullable String name) {
        return with(SolveRequest::scenario, Scenario.ofVariant(name).then(Scenario.setting(scenario.overrides())));
    }

    /** Unless it names a variant or a value itself, it takes those of an earlier result, and likewise its study. */
    public SolveRequest orAsIn(Result earlier, PlanSource source) {
        boolean namesNone = scenario.variant() == null && scenario.overrides().isEmpty();
        return with(
                        SolveRequest::scenario,
                        namesNone
                                ? scenario.then(new Scenario(earlier.variant(), earlier.overrides(), Duration.ZERO))
                                : scenario)
                .with(
                        SolveRequest::study,
                        study == null && source.studies().contains(earlier.study()) ? earlier.study() : study);
    }

    /** With slots that divide this time, and any that was asked for before. */
    public SolveRequest onGrid(Duration grid) {
        Duration before = scenario.grid();
        Duration both = before == null ? grid : Duration.ofSeconds(Numbers.gcd(before.toSeconds(), grid.toSeconds()));
        return with(SolveRequest::scenario, scenario.then(Scenario.onGrid(both)));
    }
}
