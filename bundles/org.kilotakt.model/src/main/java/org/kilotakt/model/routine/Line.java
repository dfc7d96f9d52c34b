package org.kilotakt.model.routine;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Location;

/**
 * One lot through stages whose workers learn and forget. A value that is a wide interval is sampled.
 *
 * @param step the hours of one period of the simulation
 * @param shipments the sizes to choose from
 * @param bufferLimits those to choose from, in shipments
 * @param freeBuffers whether having no limit is a choice too
 */
public record Line(
        String name,
        double lot,
        double step,
        List<Worker> stages,
        List<Interval> shipments,
        List<Double> bufferLimits,
        boolean freeBuffers,
        Costs costs,
        Sampling sampling,
        Location location)
        implements Routine, Copyable<Line> {
    /** @param rate pieces per hour without experience */
    public record Worker(String name, Interval rate, Interval learning, Interval forgetting) implements Serializable {}

    /** @param holding for a piece and an hour between two stages */
    public record Costs(double setup, double holding) implements Serializable {}

    public record Sampling(int samples, int seed) implements Serializable {}

    public boolean isSampled() {
        return Stream.concat(
                        shipments.stream(),
                        stages.stream().flatMap(stage -> Stream.of(stage.rate(), stage.learning(), stage.forgetting())))
                .anyMatch(Interval::isWide);
    }

    @Override
    public boolean isSteady() {
        return false;
    }
}
