package org.kilotakt.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Method;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Shard;
import org.kilotakt.study.request.BaselineChoice;
import org.kilotakt.study.request.SolveRequest;

/** What to solve, and how hard. Immutable; a value that is out of range throws {@link IllegalArgumentException}. */
public final class SolveOptions {
    private final SolveRequest request;

    private SolveOptions(SolveRequest request) {
        this.request = request;
    }

    /** The first study, no variant, a minute for each run and a gap of 0.01 %. */
    public static SolveOptions defaults() {
        return new SolveOptions(SolveRequest.defaults());
    }

    public SolveOptions withStudy(@Nullable String name) {
        return with(SolveRequest::study, name);
    }

    public SolveOptions withVariant(@Nullable String name) {
        return new SolveOptions(request.withVariant(name));
    }

    /** @param overrides each of the form {@code NAME=EXPRESSION}, applied in order after the variant */
    public SolveOptions withOverrides(List<String> overrides) {
        return with(SolveRequest::scenario, request.scenario().with(Scenario::overrides, List.copyOf(overrides)));
    }

    /** @param limit wall-clock time for the whole study */
    public SolveOptions withTimeLimit(@Nullable Duration limit) {
        return setting(SolveSettings::timeLimit, limit).setting(SolveSettings::countsWork, false);
    }

    /**
     * In place of a time limit. With one thread and the same seed, the result is then the same each time.
     *
     * @param units for the whole study; each is roughly what one core does in a second
     */
    public SolveOptions withWorkLimit(double units) {
        return setting(SolveSettings::timeLimit, Duration.ofMillis(Math.round(1000 * units)))
                .setting(SolveSettings::countsWork, true);
    }

    /** @param methods by default all, of which the solver takes those that suit the plan */
    public SolveOptions withMethods(Set<Method> methods) {
        return setting(SolveSettings::methods, methods);
    }

    /** @param gap a share: 0.001 is 0.1 % */
    public SolveOptions withGap(double gap) {
        return setting(SolveSettings::gap, gap);
    }

    public SolveOptions withThreads(int threads) {
        return setting(SolveSettings::threads, threads);
    }

    public SolveOptions withSeed(int seed) {
        return setting(SolveSettings::seed, seed);
    }

    /** A sweep saves each finished row in this folder, and takes over those that it finds there. */
    public SolveOptions withSweepFolder(@Nullable Path folder) {
        return with(SolveRequest::sweepFolder, folder);
    }

    /** In place of a rolling horizon. */
    public SolveOptions withReplanning(Replanning replanning) {
        return with(SolveRequest::replanning, replanning.request).with(SolveRequest::rolling, null);
    }

    /**
     * Solves the horizon window by window, in place of planning again.
     *
     * @param step so much of each window is kept
     * @param lookAhead so much more is planned, and then planned again by the next window
     */
    public SolveOptions withRollingHorizon(Duration step, Duration lookAhead) {
        return with(SolveRequest::rolling, new Rolling(step, lookAhead)).with(SolveRequest::replanning, null);
    }

    /** @param wanted by default true: savings, missed targets and the reason why there is no schedule are looked for */
    public SolveOptions withRemarks(boolean wanted) {
        return with(SolveRequest::remarks, wanted);
    }

    /**
     * Takes savings against a variant, which is solved for the same objectives and with the same overrides, in half of a
     * time limit.
     */
    public SolveOptions withBaselineVariant(String name) {
        return with(SolveRequest::baseline, new BaselineChoice.Variant(name));
    }

    /**
     * Takes savings against a schedule, such as what really ran, at the prices of the plan that is solved.
     *
     * @param schedule a result file, or dispatch lists as {@link Kilotakt#audit} takes them
     * @param run needed where a result has several schedules
     */
    public SolveOptions withBaselineSchedule(Path schedule, @Nullable String run) {
        return with(SolveRequest::baseline, new BaselineChoice.Saved(schedule, run));
    }

    /** Solves only every {@code count}th row of a sweep, from the {@code number}th on. {@link Kilotakt#merge} joins the results. */
    public SolveOptions withShard(int number, int count) {
        return with(SolveRequest::shard, new Shard(number, count));
    }

    SolveRequest request() {
        return request;
    }

    private <T> SolveOptions with(Copyable.Component<SolveRequest, T> part, @Nullable T value) {
        return new SolveOptions(request.with(part, value));
    }

    private <T> SolveOptions setting(Copyable.Component<SolveSettings, T> part, @Nullable T value) {
        return with(SolveRequest::settings, request.settings().with(part, value));
    }
}
