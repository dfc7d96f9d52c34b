package org.kilotakt.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Method;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;

/** What to solve, and how hard. Immutable; a value that is out of range throws {@link IllegalArgumentException}. */
public final class SolveOptions {
    private final @Nullable String study;
    private final Scenario scenario;
    private final SolveSettings settings;
    private final @Nullable Path sweepFolder;

    private SolveOptions(
            @Nullable String study, Scenario scenario, SolveSettings settings, @Nullable Path sweepFolder) {
        this.study = study;
        this.scenario = scenario;
        this.settings = settings;
        this.sweepFolder = sweepFolder;
    }

    /** The first study, no variant, a minute for each run and a gap of 0.01 %. */
    public static SolveOptions defaults() {
        return new SolveOptions(null, Scenario.AS_WRITTEN, SolveSettings.defaults(), null);
    }

    public SolveOptions withStudy(@Nullable String name) {
        return new SolveOptions(name, scenario, settings, sweepFolder);
    }

    public SolveOptions withVariant(@Nullable String name) {
        return new SolveOptions(
                study, Scenario.ofVariant(name).then(Scenario.setting(scenario.overrides())), settings, sweepFolder);
    }

    /** @param overrides each of the form {@code NAME=EXPRESSION}, applied in order after the variant */
    public SolveOptions withOverrides(List<String> overrides) {
        return new SolveOptions(
                study, Scenario.ofVariant(scenario.variant()).then(Scenario.setting(overrides)), settings, sweepFolder);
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
        return new SolveOptions(study, scenario, settings, folder);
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

    private SolveOptions with(SolveSettings other) {
        return new SolveOptions(study, scenario, other, sweepFolder);
    }
}
