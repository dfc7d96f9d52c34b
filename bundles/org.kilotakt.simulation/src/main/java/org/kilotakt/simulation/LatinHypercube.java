package org.kilotakt.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Samples in which each value meets each of as many equal parts of its range once. */
final class LatinHypercube {
    private LatinHypercube() {}

    /** For each sample, a share from 0 to 1 for each value. A single sample is the middle. */
    static double[][] of(int samples, int values, int seed) {
        Random random = new Random(seed);
        double[][] shares = new double[samples][values];
        List<Integer> parts =
                new ArrayList<>(IntStream.range(0, samples).boxed().toList());
        for (int value = 0; value < values; value++) {
            Collections.shuffle(parts, random);
            for (int sample = 0; sample < samples; sample++) {
                shares[sample][value] = samples == 1 ? 0.5 : (parts.get(sample) + random.nextDouble()) / samples;
            }
        }
        return shares;
    }
}
