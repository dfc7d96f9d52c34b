package org.kilotakt.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Any two jobs pass these machines in the same order. A job has at most one operation on each, which no other machine can run. */
public record SameOrder(List<String> machines, Location location) implements Serializable {
    /** The place of its operation on this machine in the job's list; −1 if it has none. */
    public static int stepOf(Job job, String machine) {
        return IntStream.range(0, job.operations().size())
                .filter(step -> job.operations().get(step).ways().stream()
                        .anyMatch(way -> way.machine().equals(machine)))
                .findFirst()
                .orElse(-1);
    }
}
