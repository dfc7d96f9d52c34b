package org.kilotakt.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.report.ResultJson;
import org.kilotakt.study.StudyRequest;

/**
 * The finished rows of sweeps. A row's file is named by a digest of all that its result depends on, so a change to the
 * plan or its data never brings back a stale one, while a new comment or a longer range costs nothing.
 */
final class SweepStore {
    private final @Nullable Path folder;
    private final SolveSettings settings;

    SweepStore(@Nullable Path folder, SolveSettings settings) {
        this.folder = folder;
        this.settings = settings;
    }

    Optional<Result> find(StudyRequest request) {
        Path home = folder;
        return home == null
                ? Optional.empty()
                : Stream.of(true, false)
                        .map(proven -> home.resolve(name(request, proven)))
                        .flatMap(file -> read(file).stream())
                        .findFirst();
    }

    /** A row that cannot be saved is only solved again next time. The sweep goes on, and its result may find a place. */
    void save(StudyRequest request, Result result) {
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
        List<Object> shown = Stream.concat(Stream.of(request.plan()), Stream.ofNullable(request.baseline()))
                .map(SweepStore::shownOf)
                .toList();
        return Digest.of(
                        request,
                        Arrays.asList(
                                SweepTable.EDITION,
                                shown,
                                settings.gap(),
                                settings.seed(),
                                proven ? "proven" : effort()))
                + ".json";
    }

    /** What a result shows of a plan, though the plan's digest leaves it out. */
    private static Object shownOf(Plan plan) {
        Tariff.Peaks peaks = plan.tariff().peaks();
        return List.of(
                plan.places().omissions(),
                peaks.charges().stream().map(Tariff.PeakCharge::incurred).toList(),
                peaks.fees().stream().map(Tariff.PeakFee::incurred).toList());
    }
}
