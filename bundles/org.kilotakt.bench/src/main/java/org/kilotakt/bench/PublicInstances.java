package org.kilotakt.bench;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the instances of public benchmarks as plans. A slot is an hour, and a unit of cost a euro. */
final class PublicInstances {
    /** The published values of the two other pigment instances are wrong. */
    private static final Set<String> DISPUTED = Set.of("pigment15c", "pigment30c");

    /** An exhaustive search finds no schedule with the published value; see docs/benchmarks.md. */
    private static final Map<String, Double> CORRECTED = Map.of("PSP_150_4", 18_171.0);

    /** The result of a large front has some forty megabytes. */
    private static final int WRITING_SECONDS = 5;

    private final InstanceFiles files;

    PublicInstances(Path data) {
        files = new InstanceFiles(data.resolve("bench"));
    }

    /** One machine with power states (Benedikt, Módos and Hanzálek 2020). */
    List<BenchmarkCase> ctuStates() {
        return files.known("ctu-states", "(prelim|medium|large).*")
                .map(row -> {
                    JsonObject json = files.json("ctu-states", row[0]);
                    StringBuilder plan = new StringBuilder(BenchmarkCase.horizon(
                                    json.getAsJsonArray("EnergyCosts").size()))
                            .append("""
                                    tariff prices { buy at %s EUR/kWh }
                                    objective cost = minimize energy_cost
                                    machine m {
                                      state idle { power %s kW }
                                      state working { power %s kW  produces }
                                      transition working -> idle
                                      transition idle -> working
                                      initial low0 for 0 h
                                      final low0
                                    """.formatted(
                                            json.get("EnergyCosts"),
                                            json.get("IdlePowerConsumption"),
                                            json.get("OnPowerConsumption")));
                    IntStream.range(
                                    0,
                                    json.getAsJsonArray("OffPowerConsumption").size())
                            .forEach(index -> plan.append(lowState(json, index)));
                    plan.append("}\n");
                    json.getAsJsonArray("Jobs")
                            .forEach(job -> plan.append("job j%s { operation on m takes %s h }%n"
                                    .formatted(
                                            job.getAsJsonObject().get("Id"),
                                            job.getAsJsonObject().get("ProcessingTime"))));
                    return exact(row[0], plan, row[4]).doneIn(3);
                })
                .toList();
    }

    private static String lowState(JsonObject json, int index) {
        Function<String, JsonElement> own = key -> json.getAsJsonArray(key).get(index);
        return """
              state low# { power %s kW  lasts at least 1 h }
              state starting# { power %s kW  lasts %s h }
              state stopping# { power %s kW  lasts %s h }
              transition low# -> starting#
              transition starting# -> working, idle
              transition working -> stopping#
              transition idle -> stopping#
              transition stopping# -> low#, starting#
            """.replace("#", Integer.toString(index)).formatted(
                own.apply("OffPowerConsumption"),
                own.apply("OffOnPowerConsumption"),
                own.apply("OffOnTime"),
                own.apply("OnOffPowerConsumption"),
                own.apply("OnOffTime"));
    }

    /** Discrete lot sizing (CSPLib problem 58). */
    List<BenchmarkCase> pigment() {
        return files.known("psp", "pigment.*")
                .filter(row -> !DISPUTED.contains(row[0]))
                .map(row -> exact(row[0], lotSizing(row[0]), row[6]))
                .toList();
    }

    /** Those with 100 to 200 periods. */
    List<BenchmarkCase> longLotSizing() {
        return files.known("psp", "PSP.*")
                .map(row -> new BenchmarkCase(
                                row[0],
                                lotSizing(row[0]).toString(),
                                List.of(),
                                BenchmarkCase.near(CORRECTED.getOrDefault(row[0], Double.valueOf(row[7])), 2, 80))
                        .stoppedAt(20))
                .map(ProcessCases::besideHighs)
                .toList();
    }

    private StringBuilder lotSizing(String name) {
        PrimitiveIterator.OfInt numbers =
                InstanceFiles.numbers(files.instance("psp", name)).iterator();
        int periods = numbers.nextInt();
        int items = numbers.nextInt();
        List<String> demands = Stream.generate(() -> IntStream.rangeClosed(1, periods)
                        .boxed()
                        .flatMap(due -> numbers.nextInt() > 0
                                ? Stream.of("  demand exactly 1 pcs by " + BenchmarkCase.moment(due) + "\n")
                                : Stream.empty())
                        .collect(Collectors.joining()))
                .limit(items)
                .toList();
        int holding = numbers.nextInt();
        long pieces = demands.stream().flatMap(String::lines).count();
        StringBuilder plan = new StringBuilder(BenchmarkCase.horizon(periods))
                .append("// The published costs leave out each piece's half hour in stock while it is made.\n")
                .append("objective cost = minimize total_cost - %d * %d EUR / 2%n".formatted(pieces, holding));
        IntStream.range(0, items)
                .forEach(item -> plan.append("product p%d {%n  rate 1 pcs/h  holding %d EUR/pcs/h%n%s}%n"
                        .formatted(
                                item,
                                holding,
                                demands.get(item).isEmpty() ? "  demand exactly 0 pcs\n" : demands.get(item))));
        plan.append("machine m {\n");
        for (int from = 0; from < items; from++) {
            plan.append("  makes p").append(from).append('\n');
            for (int to = 0; to < items; to++) {
                int cost = numbers.nextInt();
                plan.append(from == to ? "" : "  changeover from p%d to p%d costs %d EUR%n".formatted(from, to, cost));
            }
        }
        return plan.append("}\n");
    }

    /** Makespan against cost on parallel machines (Gaggero, Paolucci and Ronco 2023). */
    List<BenchmarkCase> parallelMachines(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(number -> {
                    Function<String, int[]> data = kind -> InstanceFiles.numbers(
                                    files.read("parallel-tou/instances/Data_" + kind + number + ".txt"))
                            .toArray();
                    int[] prices = data.apply("c");
                    int[] rates = data.apply("e");
                    int[] lengths = data.apply("p");
                    StringBuilder plan = new StringBuilder(BenchmarkCase.horizon(prices.length))
                            .append("""
                tariff prices { buy at %s EUR/kWh }
                type Plain(draw) { state off  state on { produces  power draw }  transition off -> on  transition on -> off  initial off }
                objective length = minimize makespan
                objective cost = minimize energy_cost
                study front = pareto length, cost
                """.formatted(Arrays.toString(prices)));
                    IntStream.range(0, rates.length)
                            .forEach(machine -> plan.append(
                                    "machine m%d is Plain(draw = %d kW)%n".formatted(machine, rates[machine])));
                    String anywhere = IntStream.range(0, rates.length)
                            .mapToObj(machine -> "m" + machine)
                            .collect(Collectors.joining(", "));
                    IntStream.range(0, lengths.length)
                            .forEach(job -> plan.append(
                                    "job j%d { operation on %s takes %d h }%n".formatted(job, anywhere, lengths[job])));
                    Map<Double, Double> front = referenceFront(number);
                    return number <= 60
                            ? new BenchmarkCase(
                                    Integer.toString(number),
                                    plan.toString(),
                                    List.of(),
                                    BenchmarkCase.front(front, 1e-6))
                            : new BenchmarkCase(
                                            Integer.toString(number),
                                            plan.toString(),
                                            List.of(),
                                            BenchmarkCase.hypervolume(front, 0.995))
                                    .stoppedAt(60, WRITING_SECONDS);
                })
                .toList();
    }

    /** All costs are whole. A rounding error in the published ones can keep a point that is dominated. */
    private Map<Double, Double> referenceFront(int number) {
        Map<Double, Double> listed = files.read("parallel-tou/fronts/reference/res_" + number + ".csv")
                .lines()
                .filter(line -> !line.isBlank())
                .map(line -> line.strip().split("\\s+"))
                .collect(Collectors.toMap(
                        point -> Double.valueOf(point[0]), point -> Math.rint(Double.parseDouble(point[1]))));
        return listed.entrySet().stream()
                .filter(point -> listed.entrySet().stream()
                        .noneMatch(other -> other.getKey() < point.getKey() && other.getValue() <= point.getValue()))
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static BenchmarkCase exact(String name, StringBuilder plan, String optimum) {
        return new BenchmarkCase(
                name, plan.toString(), List.of("--gap", "0"), BenchmarkCase.optimum(Double.parseDouble(optimum), 1e-6));
    }
}
