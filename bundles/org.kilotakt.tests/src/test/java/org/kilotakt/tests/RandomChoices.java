package org.kilotakt.tests;

import java.time.LocalDateTime;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Random words and numbers for a plan of a few slots. */
class RandomChoices {
    final Random random;
    final int slots;
    final int minutes;

    RandomChoices(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        slots = between(3, 5);
        minutes = chance(0.3) ? 30 : 60;
    }

    /** For the same horizon. */
    RandomChoices(long seed, RandomChoices other) {
        random = new Random(new SplittableRandom(seed).split().nextLong());
        slots = other.slots;
        minutes = other.minutes;
    }

    final String list(int low, int high) {
        return IntStream.range(0, slots)
                .mapToObj(slot -> between(low, high))
                .toList()
                .toString();
    }

    final String time(int count) {
        return count * minutes + " min";
    }

    /** So many half slots. An odd number is a little less, so that the plan keeps its slots and the work ends inside one. */
    final String length(int halves) {
        return (halves * minutes / 2 - (halves % 2 == 0 ? 0 : 2.5)) + " min";
    }

    final String moment(int slot) {
        return LocalDateTime.of(2025, 3, 17, 22, 0)
                .plusMinutes((long) slot * minutes)
                .toString()
                .replace('T', ' ');
    }

    final String clock(int slot) {
        return moment(slot).substring("2025-03-17 ".length());
    }

    final boolean chance(double share) {
        return random.nextDouble() < share;
    }

    final String maybe(double share, String words) {
        return chance(share) ? words : "";
    }

    final int between(int low, int high) {
        return low + random.nextInt(high - low + 1);
    }

    final String pick(String... options) {
        return options[random.nextInt(options.length)];
    }

    final int pick(int... options) {
        return options[random.nextInt(options.length)];
    }
}
