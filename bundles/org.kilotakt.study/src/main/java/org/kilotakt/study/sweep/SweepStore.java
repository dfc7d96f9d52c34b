package org.kilotakt.study.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Method;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.study.optimize.StudyRequest;

/**
 * The finished rows of sweeps. A row's file is named by a digest of all that its result depends on, so a change to the
 * plan or its data never brings back a stale one, while a new comment or a longer range costs nothing.
 */
public final class SweepStore {
    private final @Nullable Path folder;
    private final SolveSettings settings;

    public SweepStore(@Nullable Path folder, SolveSettings settings) {
        this.folder = folder;
        this.settings = settings;
    }

    public Optional<Result> find(StudyRequest request) {
        Path home = folder;
        return home == null
                ? Optional.empty()
                : Stream.of(true, false)
                        .map(proven -> home.resolve(name(request, proven)))
                        .flatMap(file -> read(file).stream())
                        .findFirst();
    }

    /** A row that cannot be saved is only solved again next time. The sweep goes on, and its result may find a place. */
    public void save(StudyRequest request, Result result) {
        boolean proven = result.ending() == Result.Ending.COMPLETED;
        if (folder != null
                && (proven
                        || result.ending() == Result.Ending.TIME_LIMIT
                                && result.runs().stream().allMatch(Run::isAnswered))) {
            synchronized (this) {
                try {
                    ResultJson.write(result, folder.resolve(name(request, proven)));
                } catch (IOException e) {
                    // The result file lies beside this folder, and writing it names the fault.
                }
            }
        }
    }

    /** A row whose file is missing or damaged is solved again. */
    private static Optional<Result> read(Path file) {
        try {
            return Optional.of(ResultJson.read(file));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private @Nullable Object effort() {
        return settings.countsWork() || settings.methods().size() < Method.values().length
                ? Arrays.asList(
                        settings.timeLimit(),
                        settings.countsWork(),
                        settings.methods().toString())
                : settings.timeLimit();
    }

    /** A row that ran out of time stands only for the same limit and methods. */
    private String name(StudyRequest request, boolean proven) {
        return request.digestWith(Arrays.asList(
                        SweepTable.EDITION, settings.gap(), settings.seed(), proven ? "proven" : effort()))
                + ".json";
    }
}
