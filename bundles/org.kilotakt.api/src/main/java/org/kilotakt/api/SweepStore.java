package org.kilotakt.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Location;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SolveSettings;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.Result;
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

    void save(StudyRequest request, Result result) throws IOException {
        boolean proven = result.ending() == Result.Ending.COMPLETED;
        if (folder != null
                && (proven
                        || result.ending() == Result.Ending.TIME_LIMIT
                                && result.runs().stream().allMatch(run -> run.solution() != null))) {
            synchronized (this) {
                ResultJson.write(result, Files.createDirectories(folder).resolve(name(request, proven)));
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

    /** A row that ran out of time stands only for the same time limit. */
    private String name(StudyRequest request, boolean proven) {
        StringBuilder facts = new StringBuilder();
        Study front = request.study() instanceof Study.Compare compare
                ? request.plan().study(compare.study()).orElse(null)
                : null;
        describe(
                Arrays.asList(
                        request.plan(),
                        request.baseline(),
                        request.study(),
                        front,
                        settings.gap(),
                        settings.seed(),
                        proven ? "proven" : settings.timeLimit()),
                facts);
        try {
            return HexFormat.of()
                            .formatHex(
                                    java.security.MessageDigest.getInstance("SHA-256")
                                            .digest(facts.toString().getBytes(StandardCharsets.UTF_8)),
                                    0,
                                    12)
                    + ".json";
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Like {@code toString}, but without places in the text and without the plan's other studies. */
    private static void describe(@Nullable Object value, StringBuilder facts) {
        facts.append('(');
        if (value instanceof List<?> list) {
            list.forEach(element -> describe(element, facts));
        } else if (value instanceof Record record) {
            for (java.lang.reflect.RecordComponent part : record.getClass().getRecordComponents()) {
                if (part.getType() != Location.class
                        && !(record instanceof Plan && part.getName().equals("studies"))) {
                    describe(valueOf(part, record), facts.append(part.getName()));
                }
            }
        } else {
            facts.append(value);
        }
        facts.append(')');
    }

    private static @Nullable Object valueOf(java.lang.reflect.RecordComponent part, Record record) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
