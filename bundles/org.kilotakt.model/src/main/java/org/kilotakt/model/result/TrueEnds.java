package org.kilotakt.model.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Span;

/** When one machine's work and stays really end, in slots from the horizon's start. */
public final class TrueEnds {
    private final NavigableMap<Integer, List<EarlyEnd>> bySlot = new TreeMap<>();

    public TrueEnds(Solution solution, String machine) {
        solution.assessment().earlyEnds().stream()
                .filter(end -> end.machine().equals(machine))
                .forEach(end -> bySlot.computeIfAbsent(end.slot(), key -> new ArrayList<>())
                        .add(end));
    }

    /**
     * For what takes the slots before {@code end}.
     *
     * @param task null for anything but an operation
     */
    public double of(int end, Activity.@Nullable Task task) {
        return bySlot.getOrDefault(end - 1, List.of()).stream()
                .filter(each -> Objects.equals(each.task(), task))
                .mapToDouble(EarlyEnd::time)
                .findFirst()
                .orElse(end);
    }

    /** The waits that follow work in the last of these slots. */
    public Stream<EarlyEnd> waitsBefore(int end) {
        return bySlot.getOrDefault(end - 1, List.of()).stream().filter(each -> each.then() != null);
    }

    /** For each job, when its last operation ends. */
    public static ToDoubleFunction<Assessment.Completion> ofJobs(Assessment assessment) {
        Map<List<Object>, Double> ends = new HashMap<>();
        assessment
                .earlyEnds()
                .forEach(end -> Optional.ofNullable(end.task())
                        .ifPresent(task -> ends.put(List.of(task.job(), end.slot() + 1), end.time())));
        return job -> ends.getOrDefault(
                List.of(job.job(), job.slots().to()), (double) job.slots().to());
    }

    /** The segment, cut after each batch that ends inside a slot. */
    public List<Span> piecesOf(MachineSchedule.Segment segment) {
        List<Span> pieces = new ArrayList<>();
        int from = segment.from();
        for (int slot : bySlot.subMap(from, segment.to() - 1).keySet()) {
            pieces.add(new Span(from, slot + 1));
            from = slot + 1;
        }
        pieces.add(new Span(from, segment.to()));
        return pieces;
    }
}
