package org.kilotakt.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.model.Method;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Shard;

/** What to solve, and how hard. Immutable; a value that is out of range throws {@link IllegalArgumentException}. */
public final class SolveOptions {
    private final @Nullable String study;
    private final Scenario scenario;
    private final SolveSettings settings;
    private final @Nullable Path sweepFolder;
    private final Approach approach;

    /** At most one of {@code replanning} and {@code rolling} is given. */
    record Approach(
            @Nullable Replanning replanning,
            @Nullable Rolling rolling,
            boolean remarks,
            @Nullable Shard shard,
            @Nullable BaselineSource baseline) {}

    private SolveOptions(
            @Nullable String study,
            Scenario scenario,
            SolveSettings settings,
            @Nullable Path sweepFolder,
            Approach approach) {
        this.approach = approach;
        this.study = study;
        this.scenario = scenario;
        this.settings = settings;
        this.sweepFolder = sweepFolder;
    }

    /** The first study, no variant, a minute for each run and a gap of 0.01 %. */
    public static SolveOptions defaults() {
        return new SolveOptions(
                null, Scenario.AS_WRITTEN, SolveSettings.defaults(), null, new Approach(null, null, true, null, null));
    }

    public SolveOptions withStudy(@Nullable String name) {
        return new SolveOptions(name, scenario, settings, sweepFolder, approach);
    }

    public SolveOptions withVariant(@Nullable String name) {
        return new SolveOptions(
                study,
                Scenario.ofVariant(name).then(Scenario.setting(scenario.overrides())),
                settings,
                sweepFolder,
                approach);
    }

    /** @param overrides each of the form {@code NAME=EXPRESSION}, applied in order after the variant */
    public SolveOptions withOverrides(List<String> overrides) {
        return new SolveOptions(
                study,
                Scenario.ofVariant(scenario.variant()).then(Scenario.setting(overrides)),
                settings,
                sweepFolder,
                approach);
    }

    /** @param limit wall-clock time for the whole study */
    public SolveOptions withTimeLimit(@Nullable Duration limit) {
        return with(settings.withLimit(limit, false));
    }

    /**
     * In place of a time limit. With one thread and the same seed, the result is then the same each time.
     *
     * @param units for the whole study; each is roughly what one core does in a second
     */
    public SolveOptions withWorkLimit(double units) {
        return with(settings.withLimit(Duration.ofMillis(Math.round(1000 * units)), true));
    }

    /** @param methods by default all, of which the solver takes those that suit the plan */
    public SolveOptions withMethods(Set<Method> methods) {
        return with(settings.withSearch(settings.gap(), settings.threads(), settings.seed(), methods));
    }

    /** @param gap a share: 0.001 is 0.1 % */
    public SolveOptions withGap(double gap) {
        return with(settings.withSearch(gap, settings.threads(), settings.seed(), settings.methods()));
    }

    public SolveOptions withThreads(int threads) {
        return with(settings.withSearch(settings.gap(), threads, settings.seed(), settings.methods()));
    }

    public SolveOptions withSeed(int seed) {
        return with(settings.withSearch(settings.gap(), settings.threads(), seed, settings.methods()));
    }

    /** A sweep saves each finished row in this folder, and takes over those that it finds there. */
    public SolveOptions withSweepFolder(@Nullable Path folder) {
        return new SolveOptions(study, scenario, settings, folder, approach);
    }

    /** In place of a rolling horizon. */
    public SolveOptions withReplanning(Replanning replanning) {
        return new SolveOptions(
                study,
                scenario,
                settings,
                sweepFolder,
                new Approach(replanning, null, approach.remarks(), approach.shard(), approach.baseline()));
    }

    /**
     * Solves the horizon window by window, in place of planning again.
     *
     * @param step so much of each window is kept
     * @param lookAhead so much more is planned, and then planned again by the next window
     */
    public SolveOptions withRollingHorizon(Duration step, Duration lookAhead) {
        return new SolveOptions(
                study,
                scenario,
                settings,
                sweepFolder,
                new Approach(
                        null, new Rolling(step, lookAhead), approach.remarks(), approach.shard(), approach.baseline()));
    }

    /** @param wanted by default true: savings, missed targets and the reason why there is no schedule are looked for */
    public SolveOptions withRemarks(boolean wanted) {
        return new SolveOptions(
                study,
                scenario,
                settings,
                sweepFolder,
                new Approach(approach.replanning(), approach.rolling(), wanted, approach.shard(), approach.baseline()));
    }

    /**
     * Takes savings against a variant, which is solved for the same objectives and with the same overrides, in half of a
     * time limit.
     */
    public SolveOptions withBaselineVariant(String name) {
        return with(new BaselineSource.Variant(name));
    }

    /**
     * Takes savings against a schedule, such as what really ran, at the prices of the plan that is solved.
     *
     * @param schedule a result file, or dispatch lists as {@link Kilotakt#audit} takes them
     * @param run needed where a result has several schedules
     */
    public SolveOptions withBaselineSchedule(Path schedule, @Nullable String run) {
        return with(new BaselineSource.Saved(schedule, run));
    }

    /** Solves only every {@code count}th row of a sweep, from the {@code number}th on. {@link Kilotakt#merge} joins the results. */
    public SolveOptions withShard(int number, int count) {
        return new SolveOptions(
                study,
                scenario,
                settings,
                sweepFolder,
                new Approach(
                        approach.replanning(),
                        approach.rolling(),
                        approach.remarks(),
                        new Shard(number, count),
                        approach.baseline()));
    }

    /** Unless these name a variant or a value themselves, they take those of an earlier result, and likewise its study. */
    SolveOptions orAsIn(Result earlier, PlanFile file) {
        SolveOptions options =
                scenario.variant() == null && scenario.overrides().isEmpty()
                        ? new SolveOptions(
                                study,
                                scenario.then(new Scenario(earlier.variant(), earlier.overrides(), Duration.ZERO)),
                                settings,
                                sweepFolder,
                                approach)
                        : this;
        return study == null && file.studies().contains(earlier.study()) ? options.withStudy(earlier.study()) : options;
    }

    /** With slots that divide this time, and any that was asked for before. */
    SolveOptions onGrid(Duration grid) {
        Duration before = scenario.grid();
        Duration both = before == null ? grid : Duration.ofSeconds(GridNeeds.gcd(before.toSeconds(), grid.toSeconds()));
        return new SolveOptions(study, scenario.then(Scenario.onGrid(both)), settings, sweepFolder, approach);
    }

    Approach approach() {
        return approach;
    }

    @Nullable
    String study() {
        return study;
    }

    Scenario scenario() {
        return scenario;
    }

    SolveSettings settings() {
        return settings;
    }

    @Nullable
    Path sweepFolder() {
        return sweepFolder;
    }

    private SolveOptions with(BaselineSource baseline) {
        return new SolveOptions(
                study,
                scenario,
                settings,
                sweepFolder,
                new Approach(
                        approach.replanning(), approach.rolling(), approach.remarks(), approach.shard(), baseline));
    }

    private SolveOptions with(SolveSettings other) {
        return new SolveOptions(study, scenario, other, sweepFolder, approach);
    }
}
