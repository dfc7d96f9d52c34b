package org.kilotakt.study.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kilotakt.exchange.Digest;
import org.kilotakt.exchange.result.StoredResults;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shard;
import org.kilotakt.model.result.SweepTable;

/** Joins the shards of a sweep into the result that one run would have had. */
public final class Shards {
    private static final int MOST_NAMED = 40;

    private final SortedMap<Integer, Part> parts = new TreeMap<>();

    private record Part(Path file, Result result, SweepTable table, Shard shard, String digest) {}

    public Shards(List<Path> files) throws IOException {
        for (Path file : files) {
            Result result = StoredResults.read(file);
            SweepTable table = result.insights().sweep();
            Shard shard = table == null ? null : table.shard();
            Origin origin = result.origin();
            if (table == null || shard == null || origin == null) {
                throw new IOException(file + " is no shard of a sweep; those come from solve --shard");
            }
            add(new Part(file, result, table, shard, origin.digest()));
        }
        if (parts.isEmpty()) {
            throw new IOException("there are no shards to merge");
        }
    }

    private void add(Part part) throws IOException {
        Part first = parts.values().stream().findFirst().orElse(part);
        String difference = null;
        if (!part.result().study().equals(first.result().study())) {
            difference = "is of another study";
        } else if (part.table().edition() != first.table().edition()
                || Digest.isCurrent(part.digest()) != Digest.isCurrent(first.digest())) {
            difference = "was solved by another release, with other rules,";
        } else if (!part.digest().equals(first.digest())
                || part.table().size() != first.table().size()) {
            difference = "is of another plan, or of other data,";
        } else if (!effortOf(part).equals(effortOf(first))) {
            difference = "was solved with another gap, seed, limit or method";
        } else if (part.shard().count() != first.shard().count()) {
            difference = "is one of another number of shards";
        }
        if (difference != null) {
            throw new IOException(part.file() + " " + difference + " than " + first.file());
        }
        Part twin = parts.putIfAbsent(part.shard().number(), part);
        if (twin != null) {
            throw new IOException(twin.file() + " and " + part.file() + " are both shard "
                    + part.shard().number());
        }
    }

    /** Machines may differ in their threads. */
    private static Optional<List<?>> effortOf(Part part) {
        return part.result()
                .inputs()
                .map(Inputs::settings)
                .map(each ->
                        Arrays.asList(each.limitSeconds(), each.countsWork(), each.gap(), each.seed(), each.methods()));
    }

    public Shards whole() throws IOException {
        int count = first().shard().count();
        List<String> missing = IntStream.rangeClosed(1, count)
                .filter(number -> !parts.containsKey(number))
                .limit(SweepTable.MOST_ROWS)
                .mapToObj(Integer::toString)
                .toList();
        if (!missing.isEmpty()) {
            throw new IOException("of " + count + " shards, " + (missing.size() == 1 ? "this is" : "these are")
                    + " missing: " + Wording.list(missing, MOST_NAMED));
        }
        return this;
    }

    /** It took as long as the slowest shard. */
    public Result merged() {
        Map<String, Run> runs = new HashMap<>();
        parts.values()
                .forEach(part -> part.result()
                        .runs()
                        .forEach(run -> runs.put(part.shard().number() + " " + run.name(), run)));
        SortedMap<Integer, Map.Entry<Integer, SweepTable.Row>> rows = new TreeMap<>();
        parts.forEach((shard, part) ->
                part.table().rows().forEach(row -> rows.put(row.number(), Map.entry(shard, row))));
        List<Result> results = parts.values().stream().map(Part::result).toList();
        Result.Ending ending =
                Collections.max(results.stream().map(Result::ending).toList());
        Result first = first().result();
        List<SweepTable.Row> lines =
                rows.values().stream().map(Map.Entry::getValue).toList();
        List<Run> ordered = rows.values().stream()
                .flatMap(row -> row.getValue().runs().stream().map(name -> runs.get(row.getKey() + " " + name)))
                .filter(Objects::nonNull)
                .toList();
        SweepTable table =
                SweepTotals.addTo(first().table().with(SweepTable::rows, lines).with(SweepTable::shard, null), ordered);
        return first.with(Result::runs, ordered)
                .with(
                        Result::ending,
                        parts.size() < first().shard().count() && ending != Result.Ending.FAILED
                                ? Result.Ending.STOPPED
                                : ending)
                .with(
                        Result::failure,
                        results.stream()
                                .map(Result::failure)
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(null))
                .with(
                        Result::elapsed,
                        Collections.max(results.stream().map(Result::elapsed).toList()))
                .with(Result::insights, Insights.of(table));
    }

    private Part first() {
        return parts.values().iterator().next();
    }
}
