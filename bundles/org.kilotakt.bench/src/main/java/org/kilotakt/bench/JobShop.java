package org.kilotakt.bench;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job shop from a public benchmark.
 *
 * @param jobs for each job, the alternatives of each of its operations
 */
record JobShop(int machines, List<List<List<Alternative>>> jobs) {
    record Alternative(int machine, int duration) {}

    /** In the standard format: each job visits each machine once, and machines count from 0. */
    static JobShop classic(String text) {
        PrimitiveIterator.OfInt numbers = InstanceFiles.numbers(text).iterator();
        int jobs = numbers.nextInt();
        int machines = numbers.nextInt();
        return new JobShop(
                machines,
                times(jobs, () -> times(machines, () -> List.of(new Alternative(numbers.next(), numbers.next())))));
    }

    /** In Brandimarte's format, whose machines count from 1. */
    static JobShop flexible(String text) {
        String[] parts = text.strip().split("\\R", 2);
        String[] head = parts[0].split("\\s+");
        PrimitiveIterator.OfInt numbers = InstanceFiles.numbers(parts[1]).iterator();
        Supplier<List<Alternative>> operation =
                () -> times(numbers.next(), () -> new Alternative(numbers.next() - 1, numbers.next()));
        return new JobShop(
                Integer.parseInt(head[1]), times(Integer.parseInt(head[0]), () -> times(numbers.next(), operation)));
    }

    private static <T> List<T> times(int count, Supplier<T> next) {
        return Stream.generate(next).limit(count).toList();
    }

    /** The time for all operations one after the other. */
    int serialLength() {
        return jobs.stream().mapToInt(JobShop::length).sum();
    }

    /** Far more than a dispatch rule needs, and computed without the best known makespan. */
    int ampleLength() {
        double[] loads = new double[machines];
        jobs.stream()
                .flatMap(List::stream)
                .forEach(operation ->
                        operation.forEach(way -> loads[way.machine()] += (double) way.duration() / operation.size()));
        double busiest =
                IntStream.range(0, machines).mapToDouble(m -> loads[m]).max().orElseThrow();
        int longest = jobs.stream().mapToInt(JobShop::length).max().orElseThrow();
        return Math.min(serialLength(), 2 * ((int) busiest + longest));
    }

    private static int length(List<List<Alternative>> job) {
        return job.stream()
                .mapToInt(operation ->
                        operation.stream().mapToInt(Alternative::duration).max().orElseThrow())
                .sum();
    }

    /** A plan that minimizes the makespan, with an hour for a unit of time. */
    String makespanPlan(int hours) {
        return BenchmarkCase.horizon(hours) + "objective length = minimize makespan\n" + declarations(machine -> "h");
    }

    /** @param afterDuration for each machine, the unit of time and any clause that follows it */
    String declarations(IntFunction<String> afterDuration) {
        StringBuilder text = new StringBuilder();
        IntStream.range(0, machines).forEach(machine -> text.append("machine m" + machine + "\n"));
        for (int job = 0; job < jobs.size(); job++) {
            text.append("job j" + job + " {\n");
            for (List<Alternative> operation : jobs.get(job)) {
                text.append(operation.stream()
                        .map(way -> "on m" + way.machine() + " takes " + way.duration() + " "
                                + afterDuration.apply(way.machine()))
                        .collect(Collectors.joining(" or ", "  operation ", "\n")));
            }
            text.append("}\n");
        }
        return text.toString();
    }
}
