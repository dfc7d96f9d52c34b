package org.kilotakt.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Objective;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.routine.Interval;
import org.kilotakt.model.routine.Line;

/** A line under one shipment size and buffer rule, simulated for each sample. All trials of a line have the same samples. */
public final class LineTrial {
    private static final int POINTS_IN_CHART = 800;
    /** The shipment's share comes first; then rate, learning and forgetting of each stage. */
    private static final int VALUES_PER_STAGE = 3;

    private final Line line;
    private final Interval shipment;
    private final @Nullable Double bufferLimit;
    private final double[][] shares;
    private final double[] setups;
    private final double[] inventory;
    private final double[] hours;

    enum Outcome {
        SETUPS("set-ups"),
        INVENTORY("inventory"),
        CYCLE_TIME("cycle time");

        final String words;

        Outcome(String words) {
            this.words = words;
        }
    }

    /** The samples are spread over the threads of the pool that it is made in. */
    public LineTrial(Line line, Interval shipment, @Nullable Double bufferLimit) {
        this.line = line;
        this.shipment = shipment;
        this.bufferLimit = bufferLimit;
        shares = sharesOf(line.isSampled() ? line.sampling().samples() : 1);
        List<LotSimulation> simulations = Arrays.stream(shares)
                .parallel()
                .map(sample -> simulation(sample).finished())
                .toList();
        setups = simulations.stream().mapToDouble(LotSimulation::setups).toArray();
        inventory = simulations.stream()
                .mapToDouble(simulation -> simulation.inventory() * line.step())
                .toArray();
        hours = simulations.stream()
                .mapToDouble(simulation -> simulation.periods() * line.step())
                .toArray();
    }

    /** On average, like the measures. */
    public List<BillItem> bill() {
        double starts = spread(setups).mean();
        double held = spread(inventory).mean();
        return List.of(
                new BillItem(
                        Measure.SETUP_COST,
                        "Set-ups",
                        starts,
                        "",
                        starts * line.costs().setup()),
                new BillItem(
                        Measure.HOLDING_COST,
                        "Holding",
                        held,
                        "pcs·h",
                        held * line.costs().holding()));
    }

    public Map<Measure, Double> measures() {
        Map<Measure, Double> measures =
                Measure.inOrder(Map.of(Measure.MAKESPAN, spread(hours).mean()));
        for (BillItem item : bill()) {
            measures.put(item.measure(), item.amount());
            measures.merge(Measure.TOTAL_COST, item.amount(), Double::sum);
        }
        return measures;
    }

    public Experiment.Choice choice(Objective objective) {
        return new Experiment.Choice(
                shipment,
                bufferLimit,
                spread(setups),
                spread(inventory),
                spread(hours),
                objective.value().valueFor(measures()));
    }

    /** With this trial as the best of the choices. */
    public Experiment among(List<Experiment.Choice> choices, @Nullable Significance significance) {
        int stages = line.stages().size();
        double[] middle = sharesOf(1)[0];
        int stride = 1 + simulation(middle).finished().periods() / POINTS_IN_CHART;
        List<Trace.Points> rates =
                Stream.generate(Trace.Points::new).limit(stages).toList();
        List<Trace.Points> buffers =
                Stream.generate(Trace.Points::new).limit(stages).toList();
        for (LotSimulation simulation = simulation(middle); !simulation.isOver(); ) {
            simulation.step();
            for (int stage = 0;
                    stage < stages && ((simulation.periods() - 1) % stride == 0 || simulation.isOver());
                    stage++) {
                rates.get(stage).add(simulation.periods() * line.step(), simulation.output(stage) / line.step());
                buffers.get(stage).add(simulation.periods() * line.step(), stage == 0 ? 0 : simulation.buffer(stage));
            }
        }
        return new Experiment(
                shares.length,
                choices,
                effects(),
                IntStream.range(0, stages)
                        .mapToObj(stage ->
                                rates.get(stage).named(line.stages().get(stage).name(), "pcs/h"))
                        .toList(),
                IntStream.range(1, stages)
                        .mapToObj(stage -> buffers.get(stage)
                                .named("before " + line.stages().get(stage).name(), "pcs"))
                        .toList(),
                significance);
    }

    Interval shipment() {
        return shipment;
    }

    /** One for each sample. */
    double[] valuesOf(Outcome outcome) {
        return switch (outcome) {
            case SETUPS -> setups;
            case INVENTORY -> inventory;
            case CYCLE_TIME -> hours;
        };
    }

    /** The same samples with workers who keep their starting rates; empty if they do so anyway. */
    Optional<LineTrial> withoutLearning() {
        if (line.stages().stream().allMatch(stage -> stage.learning().high() == 0)) {
            return Optional.empty();
        }
        List<Line.Worker> stages = line.stages().stream()
                .map(stage -> new Line.Worker(stage.name(), stage.rate(), Interval.of(0), Interval.of(0)))
                .toList();
        return Optional.of(new LineTrial(line.with(Line::stages, stages), shipment, bufferLimit));
    }

    private List<Experiment.Effects> effects() {
        Map<String, Interval> ranges = new LinkedHashMap<>(Map.of("shipment", shipment));
        for (Line.Worker stage : line.stages()) {
            ranges.put("rate of " + stage.name(), stage.rate());
            ranges.put("learning of " + stage.name(), stage.learning());
            ranges.put("forgetting of " + stage.name(), stage.forgetting());
        }
        List<String> names = List.copyOf(ranges.keySet());
        Map<String, double[]> sampled = new LinkedHashMap<>();
        IntStream.range(0, names.size())
                .filter(value -> requireNonNull(ranges.get(names.get(value))).isWide())
                .forEach(value -> sampled.put(
                        names.get(value),
                        Arrays.stream(shares)
                                .mapToDouble(sample -> sample[value])
                                .toArray()));
        return Regression.on(sampled, shares.length).stream()
                .flatMap(regression -> Stream.of(Outcome.values())
                        .map(outcome -> regression.effectsOn(outcome.words, valuesOf(outcome))))
                .flatMap(Optional::stream)
                .toList();
    }

    private double[][] sharesOf(int samples) {
        return LatinHypercube.of(
                samples,
                1 + VALUES_PER_STAGE * line.stages().size(),
                line.sampling().seed());
    }

    private LotSimulation simulation(double[] sample) {
        List<LearningCurve> curves = new ArrayList<>();
        for (Line.Worker stage : line.stages()) {
            int first = 1 + VALUES_PER_STAGE * curves.size();
            curves.add(new LearningCurve(
                    stage.rate().at(sample[first]) * line.step(),
                    stage.learning().at(sample[first + 1]),
                    stage.forgetting().at(sample[first + 2])));
        }
        return new LotSimulation(
                curves,
                line.lot(),
                shipment.at(sample[0]),
                Objects.requireNonNullElse(bufferLimit, Double.POSITIVE_INFINITY));
    }

    private static Experiment.Spread spread(double[] values) {
        DescriptiveStatistics statistics = new DescriptiveStatistics(values);
        return new Experiment.Spread(
                statistics.getMean(), statistics.getStandardDeviation(), statistics.getMin(), statistics.getMax());
    }
}
