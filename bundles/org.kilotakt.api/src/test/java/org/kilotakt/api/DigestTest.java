package org.kilotakt.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Job;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Window;

/** Past the values that are spelt out. The corpus holds the digests of smaller plans. */
class DigestTest {
    private static final int SLOTS = 2000;

    @Test
    void everyChangeIsSeen() {
        Profile flat = Profile.constant(SLOTS, 1);
        List<Job.Way> ways = List.of(
                new Job.Way("m", "on", 1, flat, 1, null, Map.of(), Map.of()),
                new Job.Way("n", "on", 1, flat, 1, null, Map.of(), Map.of()),
                new Job.Way("m", "on", 2, flat, 1, null, Map.of(), Map.of()),
                new Job.Way("m", "on", 1, flat.times(Math.nextUp(1.0)), 1, null, Map.of(), Map.of()),
                new Job.Way("m", "on", 1, flat, 0.5, null, Map.of(), Map.of()),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of("gas", flat), Map.of()),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of("oil", flat), Map.of()),
                new Job.Way("m", "on", 1, flat, 1, null, Map.of(), Map.of("setter", 1)),
                way(100, 2, 100),
                way(101, 2, 100),
                way(100, 3, 100),
                way(100, 2, 101),
                way(100, 2, SLOTS - 1));

        assertThat(ways)
                .extracting(way ->
                        late(Stream.concat(Collections.nCopies(20, way(100, 2, 100)).stream(), Stream.of(way))
                                .toList()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theOrderOfRepeatedValuesIsSeen() {
        Job.Way one = way(100, 2, 100);
        Job.Way other = way(100, 2, 101);

        assertThat(late(List.of(one, other, one))).isNotEqualTo(late(List.of(one, other, other)));
    }

    @Test
    void sharingChangesNothing() {
        assertThat(Digest.ofValue(Collections.nCopies(100, way(100, 2, 100))))
                .isEqualTo(Digest.ofValue(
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

        late(Collections.nCopies(1000, counted));

        assertThat(reads).hasValue(SLOTS);
    }

    @Test
    void theDigestIsTheSameInEveryProcess() {
        assertThat(late(List.of(way(100, 2, 100), Map.of("a", 1.5, "b", 2.5, "c", 3.5))))
                .isEqualTo("6756ae0e9673db9a939f8cc7");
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
                Map.of());
    }

    private static String late(Object value) {
        return Digest.ofValue(List.of(Collections.nCopies(Digest.MOST_SPELT, 0), value));
    }
}
