package org.kilotakt.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileTest {
    @ParameterizedTest
    @CsvSource({"7, 2", "500, 60", "3000, 2", "3000, 16", "3000, 400"})
    void behavesLikeItsNumbersHoweverItIsHeld(int slots, int longestStep) throws Exception {
        Random random = new Random(slots + longestStep);
        double[] numbers = new double[slots];
        Profile.Builder builder = new Profile.Builder();
        while (builder.slots() < slots) {
            int end = Math.min(slots, builder.slots() + 1 + random.nextInt(longestStep));
            double value = builder.slots() == 0 ? 9 : random.nextInt(4);
            Arrays.fill(numbers, builder.slots(), end, value);
            builder.until(end, value);
        }
        Profile profile = builder.build();
        Profile halves = Profile.from(slots, slot -> 2 * slot / slots);
        Span part = new Span(slots / 3, slots - 1);

        assertThat(profile.stream().toArray()).isEqualTo(numbers);
        assertThat(profile).isEqualTo(Profile.of(numbers)).hasSameHashCodeAs(Profile.of(numbers));
        assertThat(profile).hasToString(Arrays.toString(numbers)).isEqualTo(Streamed.copyOf(profile));
        assertThat(profile.plus(halves)).isEqualTo(Profile.from(slots, slot -> numbers[slot] + halves.at(slot)));
        assertThat(profile.times(0)).isEqualTo(Profile.constant(slots, 0));
        assertThat(profile.sum(part))
                .isEqualTo(Arrays.stream(numbers, part.from(), part.to()).sum());
        assertThat(profile.max(part)).isEqualTo(profile.within(part).max());
        for (int slot = 0; slot < slots; slot++) {
            double value = numbers[slot];
            assertThat(profile.endOfStep(slot))
                    .isEqualTo(IntStream.range(slot, slots)
                            .filter(later -> numbers[later] != value)
                            .findFirst()
                            .orElse(slots));
        }
    }

    @Test
    void theSameValuesInOtherStepsDiffer() {
        assertThat(new Profile.Builder().until(100, 1).until(5000, 2).build())
                .isNotEqualTo(new Profile.Builder().until(101, 1).until(5000, 2).build());
    }

    @Test
    void fewStepsMakeFewBytes() throws Exception {
        assertThat(Streamed.bytesOf(Profile.from(40_320, slot -> slot / 10_000)))
                .hasSizeLessThan(500);
    }
}
