package org.kilotakt.exchange.history;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;

/** The file for a plan's latest result, with the history that keeps each result which it has held. */
public final class ResultPlace {
    private static final Pattern RESULT = Pattern.compile("\\A\\W*\"format\"\\s*:\\s*\\d+\\s*,\\s*\"plan\"");

    private final Path file;
    private final String plan;

    /**
     * What has become of a result.
     *
     * @param file where it goes once the output is committed
     * @param copy in the history; null where the result goes into a pipe
     * @param note what to tell the user of the earlier result
     */
    public record Kept(
            Path file,
            ResultHistory.@Nullable Entry copy,
            @Nullable String note) {}

    /** @param plan the name of its file, without the ending */
    public ResultPlace(Path file, String plan) {
        this.file = file;
        this.plan = plan;
    }

    /** By its name or its first keys, so that one which is damaged counts too. */
    public static boolean holdsResult(Path file) throws IOException {
        return WholeFiles.behind(file).toString().endsWith(".result.json")
                || RESULT.matcher(WholeFiles.beginning(file)).find();
    }

    /** Refuses a place that cannot be written, or that holds something else than a result. */
    public void check(OutputFiles output) throws IOException {
        OutputFiles.checkPlace(file);
        if (!WholeFiles.isStream(file)) {
            Path folder = history().folder();
            OutputFiles.checkPlace(Files.isDirectory(folder) ? folder.resolve("0") : folder);
        }
        if (WholeFiles.hasContent(file) && !holdsResult(file)) {
            output.checkNoInput(file);
            output.makeWay(file);
        }
    }

    /** Copies the result into the history at once, and adds its file to the output. */
    public Kept keep(Result result, OutputFiles output) throws IOException {
        Path place = placeFor(result);
        byte[] bytes = ResultJson.bytes(result, WholeFiles.behind(place));
        new ResultPlace(place, plan).check(output);
        output.put(place, bytes);
        if (WholeFiles.isStream(place)) {
            return new Kept(place, null, null);
        }
        ResultHistory history = history();
        ResultHistory.Entry earlier = WholeFiles.hasContent(place) && holdsResult(place) ? history.adopt(place) : null;
        ResultHistory.Entry copy = history.add(bytes, Instant.now());
        history.prune(
                Stream.of(earlier, copy)
                        .filter(Objects::nonNull)
                        .map(ResultHistory.Entry::file)
                        .collect(Collectors.toSet()),
                ResultHistory.MOST_RESULTS,
                ResultHistory.MOST_BYTES);
        return new Kept(
                place,
                copy,
                !place.equals(file)
                        ? file + " keeps the earlier schedule."
                        : earlier == null ? null : whereIs(earlier));
    }

    /** For a result that has its history elsewhere. Returns where it goes. */
    public Path copy(Result result, OutputFiles output) throws IOException {
        Path place = placeFor(result);
        new ResultPlace(place, plan).check(output);
        if (WholeFiles.hasContent(place) && holdsResult(place)) {
            history().adopt(place);
        }
        output.put(place, ResultJson.bytes(result, WholeFiles.behind(place)));
        return place;
    }

    /** Makes an entry of the history the latest result again. */
    public Kept restore(ResultHistory.Entry entry, OutputFiles output) throws IOException {
        check(output);
        ResultHistory.Entry earlier = WholeFiles.hasContent(file) ? history().adopt(file) : null;
        output.put(file, Files.readAllBytes(entry.file()));
        return new Kept(file, entry, earlier == null ? null : whereIs(earlier));
    }

    /** What a failure leaves, or a result without a schedule, goes beside one that has a schedule. */
    private Path placeFor(Result result) throws IOException {
        boolean failed = result.ending() == Result.Ending.FAILED;
        if (!failed && result.hasSchedule()
                || !WholeFiles.hasContent(file)
                || !ResultSynopsis.of(file).hasSchedule()) {
            return file;
        }
        String word = failed ? ".failed" : ".unsolved";
        String name = String.valueOf(file.getFileName()).replaceFirst("((\\.result)?\\.json)?$", word + "$0");
        // A name has at most 255 bytes.
        return WholeFiles.behind(file)
                .resolveSibling(
                        name.getBytes(StandardCharsets.UTF_8).length <= 255 ? name : plan + word + ".result.json");
    }

    private ResultHistory history() throws IOException {
        return ResultHistory.beside(WholeFiles.behind(file), plan);
    }

    private static String whereIs(ResultHistory.Entry earlier) {
        ResultSynopsis synopsis = ResultSynopsis.of(earlier.file());
        return "The earlier result ("
                + Stream.of(synopsis.plan(), synopsis.question(), synopsis.outcome())
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(", "))
                + ") is number " + earlier.number() + " in " + earlier.file().getParent() + ".";
    }
}
