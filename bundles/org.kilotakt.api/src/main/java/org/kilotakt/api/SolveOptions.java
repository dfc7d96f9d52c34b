package org.kilotakt.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
        return with(new SolveSettings(limit, settings.gap(), settings.threads(), settings.seed()));
    }

    /** @param gap a share: 0.001 is 0.1 % */
    public SolveOptions withGap(double gap) {
        return with(new SolveSettings(settings.timeLimit(), gap, settings.threads(), settings.seed()));
    }

    public SolveOptions withThreads(int threads) {
        return with(new SolveSettings(settings.timeLimit(), settings.gap(), threads, settings.seed()));
    }

    public SolveOptions withSeed(int seed) {
        return with(new SolveSettings(settings.timeLimit(), settings.gap(), settings.threads(), seed));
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
