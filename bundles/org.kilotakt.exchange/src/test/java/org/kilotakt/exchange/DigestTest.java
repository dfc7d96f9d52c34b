package org.kilotakt.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Job;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Window;

class DigestTest {
    private static final int SLOTS = 2000;

    @Test
    void everyChangeIsSeen() {
        Profile flat = Profile.constant(SLOTS, 1);
        List<Job.Way> ways = List.of(
                new Job.Way("m", "on", 1, flat, 1, null, Map.of(), Map.of(), null, List.of(), 0),
                new Job.Way("n", "on", 1, flat, 1, null, Map.of(), Map.of(), null, List.of(), 0),
                new Job.Way("m", "on", 2, flat, 1, null, Map.of(), Map.of(), null, List.of(), 0),
                new Job.Way(
                        "m", "on", 1, flat.times(Math.nextUp(1.0)), 1, null, Map.of(), Map.of(), null, List.of(), 0),
                new Job.Way("m", "on", 1, flat, 0.5, null, Map.of(), Map.of(), null, List.of(), 0),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of("gas", flat), Map.of(), null, List.of(), 0),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of("oil", flat), Map.of(), null, List.of(), 0),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of(), Map.of("setter", 1.0), null, List.of(), 0),
                way(100, 2, 100),
                way(101, 2, 100),
                way(100, 3, 100),
                way(100, 2, 101),
                way(100, 2, SLOTS - 1));

        assertThat(ways)
                .extracting(way ->
                        Digest.of(Stream.concat(Collections.nCopies(20, way(100, 2, 100)).stream(), Stream.of(way))
                                .toList()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theOrderOfRepeatedValuesIsSeen() {
        Job.Way one = way(100, 2, 100);
        Job.Way other = way(100, 2, 101);

        assertThat(Digest.of(List.of(one, other, one))).isNotEqualTo(Digest.of(List.of(one, other, other)));
    }

    @Test
    void sharingChangesNothing() {
        assertThat(Digest.of(Collections.nCopies(100, way(100, 2, 100))))
                .isEqualTo(Digest.of(
                        Stream.generate(() -> way(100, 2, 100)).limit(100).toList()));
    }

    @Test
    void aSharedListIsReadOnce() {
        AtomicInteger reads = new AtomicInteger();
        List<Integer> counted = new AbstractList<>() {
            @Override
            public Integer get(int index) {
                reads.incrementAndGet();
                return index;
            }

            @Override
            public int size() {
                return SLOTS;
            }
        };

        Digest.of(Collections.nCopies(1000, counted));

        assertThat(reads).hasValue(SLOTS);
    }

    @Test
    void theDigestIsTheSameInEveryProcess() {
        assertThat(Digest.of(List.of(way(100, 2, 100), Map.of("a", 1.5, "b", 2.5, "c", 3.5))))
                .isEqualTo("v2-3bf1ba7e50bea2f4aac9f122");
    }

    private static Job.Way way(int step, double power, int closed) {
        return new Job.Way(
                "m",
                "on",
                1,
                Profile.from(SLOTS, slot -> slot < step ? 1 : power),
                1,
                new Window(
                        "on",
                        IntStream.range(0, SLOTS)
                                .mapToObj(slot -> slot != closed)
                                .toList()),
                Map.of(),
                Map.of(),
                null,
                List.of(),
                0);
    }

    @Test
    void anAbsentComponentDoesNotCount() {
        record Before(String name) {}
        record After(String name, @Nullable Double most, List<String> limits, double price) {}

        assertThat(Digest.of(new After("a", null, List.of(), 0)))
                .isEqualTo(Digest.of(new Before("a")))
                .isNotEqualTo(Digest.of(new After("a", 0.0, List.of(), 0)));
    }
}
