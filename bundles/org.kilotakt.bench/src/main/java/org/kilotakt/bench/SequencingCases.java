package org.kilotakt.bench;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.bench.ShopBaseline.Demand;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;

/** Writes the public benchmarks of job scheduling as plans. */
final class SequencingCases {
    private static final int SECONDS = 20;
    private static final List<String> NO_GAP = List.of("--gap", "0");
    private static final double HALF_A_CENT = 0.005;

    private final Path data;
    private final InstanceFiles files;

    SequencingCases(Path data) {
        this.data = data;
        files = new InstanceFiles(data.resolve("bench"));
    }

    List<BenchmarkCase> jobShops() {
        return files.known("jobshop", "la\\d\\d")
                .map(row -> {
                    JobShop shop = JobShop.classic(files.instance("jobshop", row[0]));
                    double optimum = Double.parseDouble(row[3]);
                    return new BenchmarkCase(
                                    row[0],
                                    shop.makespanPlan(shop.serialLength()),
                                    NO_GAP,
                                    BenchmarkCase.nearOptimum(optimum))
                            .stoppedAt(60)
                            .beside(ShopBaseline.cpSat(60, optimum, Demand.NONE));
                })
                .toList();
    }

    List<BenchmarkCase> largeJobShops() {
        return makespans("jobshop-large", JobShop::classic);
    }

    List<BenchmarkCase> flexibleJobShops() {
        return makespans("fjsp", JobShop::flexible);
    }

    private List<BenchmarkCase> makespans(String set, Function<String, JobShop> reader) {
        return files.known(set, ".*")
                .map(row -> {
                    JobShop shop = reader.apply(files.instance(set, row[0]));
                    return nearBest(
                            row[0],
                            shop.makespanPlan(shop.ampleLength()),
                            Double.parseDouble(row[2]),
                            Double.parseDouble(row[3]));
                })
                .toList();
    }

    /** Standard shops in minutes, under hourly prices. */
    List<BenchmarkCase> priced() {
        return files.known("priced", ".*")
                .map(row -> {
                    JsonObject json = files.json("priced", row[0]);
                    String file = json.get("shop").getAsString();
                    JobShop shop = file.startsWith("fjsp")
                            ? JobShop.flexible(files.read(file))
                            : JobShop.classic(files.read(file));
                    JsonArray powers = json.getAsJsonArray("kw_by_machine");
                    String plan = """
                            horizon from %s for %s min step 1 min zone "UTC"
                            %stariff utility { buy at spot }
                            objective cost = minimize energy_cost
                            """.formatted(
                                            json.get("start_utc").getAsString().replace('T', ' '),
                                            json.get("minutes"),
                                            BenchmarkCase.spotPrices(data))
                            + shop.declarations(machine -> "min power " + powers.get(machine) + " kW");
                    double best = Double.parseDouble(row[2]);
                    return new BenchmarkCase(row[0], plan, NO_GAP, BenchmarkCase.atMost(best - HALF_A_CENT, best))
                            .stoppedAt(SECONDS)
                            .beside(ShopBaseline.rule(best, Demand.NONE))
                            .beside(ShopBaseline.cpSat(SECONDS, best, Demand.BETTER));
                })
                .toList();
    }

    /** One machine (OR-Library). */
    List<BenchmarkCase> weightedTardiness() {
        return files.known("weighted-tardiness", ".*")
                .map(row -> {
                    int[] numbers = InstanceFiles.numbers(files.instance("weighted-tardiness", row[0]))
                            .toArray();
                    int jobs = numbers[0];
                    int length = IntStream.rangeClosed(1, jobs)
                            .map(job -> numbers[job])
                            .sum();
                    StringBuilder plan = new StringBuilder(BenchmarkCase.horizon(length))
                            .append("objective lateness = minimize weighted_tardiness\nmachine m\n");
                    for (int job = 1; job <= jobs; job++) {
                        plan.append("job j%d { weight %d  due %s  operation on m takes %d h }\n"
                                .formatted(
                                        job,
                                        numbers[jobs + job],
                                        BenchmarkCase.moment(numbers[2 * jobs + job]),
                                        numbers[job]));
                    }
                    return nearBest(row[0], plan.toString(), 0, Double.parseDouble(row[2]));
                })
                .toList();
    }

    /** Projects whose activities compete for resources (PSPLIB). Each activity has a machine of its own. */
    List<BenchmarkCase> projects() {
        return files.known("rcpsp", ".*")
                .map(row -> besideRule(
                        row[0],
                        projectPlan(InstanceFiles.numbers(files.instance("rcpsp", row[0]))
                                .iterator()),
                        Double.parseDouble(row[2]),
                        Double.parseDouble(row[3])))
                .toList();
    }

    /** The first and the last activity take no time, and are left out. */
    private static String projectPlan(PrimitiveIterator.OfInt numbers) {
        int activities = numbers.nextInt();
        int resources = numbers.nextInt();
        StringBuilder plan = new StringBuilder("objective length = minimize makespan\n");
        IntStream.range(0, resources)
                .forEach(resource ->
                        plan.append("resource r%d { capacity %d }\n".formatted(resource, numbers.nextInt())));
        Map<Integer, List<String>> before = new HashMap<>();
        int length = 0;
        for (int activity = 1; activity <= activities; activity++) {
            int hours = numbers.nextInt();
            String needs = IntStream.range(0, resources)
                    .mapToObj(resource -> " needs %d of r%d".formatted(numbers.nextInt(), resource))
                    .filter(need -> !need.startsWith(" needs 0"))
                    .collect(Collectors.joining());
            for (int left = numbers.nextInt(); left > 0; left--) {
                before.computeIfAbsent(numbers.nextInt(), any -> new ArrayList<>())
                        .addAll(hours == 0 ? List.of() : List.of("a" + activity));
            }
            List<String> leaders = before.getOrDefault(activity, List.of());
            if (hours > 0) {
                plan.append("machine m%1$d\njob a%1$d { operation on m%1$d takes %2$d h%3$s %4$s }\n"
                        .formatted(
                                activity,
                                hours,
                                needs,
                                leaders.isEmpty() ? "" : " after " + String.join(", ", leaders)));
            }
            length += hours;
        }
        return BenchmarkCase.horizon(length) + plan;
    }

    /** With set-ups that depend on the sequence (Ruiz). */
    List<BenchmarkCase> permutationFlowShops(Path folder) {
        return files.known("flowshop-sdst", ".*")
                .map(row -> besideRule(
                        row[0],
                        flowShopPlan(
                                InstanceFiles.numbers(files.instance("flowshop-sdst", row[0]))
                                        .iterator(),
                                folder.resolve(row[0] + "-setups.csv")),
                        0,
                        Double.parseDouble(row[2])))
                .toList();
    }

    private static String flowShopPlan(PrimitiveIterator.OfInt numbers, Path table) {
        int jobs = numbers.nextInt();
        List<String> machines = IntStream.range(0, numbers.nextInt())
                .mapToObj(machine -> "m" + machine)
                .toList();
        // No operation takes 100 h, and no set-up 50 h.
        StringBuilder plan = new StringBuilder(BenchmarkCase.horizon(150 * (jobs + machines.size())))
                .append("objective length = minimize makespan\nsame order on " + String.join(", ", machines) + "\n");
        machines.forEach(machine -> plan.append("machine " + machine + "\n"));
        for (int job = 0; job < jobs; job++) {
            plan.append("setup s%1$d\njob j%1$d {\n".formatted(job));
            for (String machine : machines) {
                plan.append("  operation on %s takes %d h set up for s%d\n".formatted(machine, numbers.nextInt(), job));
            }
            plan.append("}\n");
        }
        List<String> rows = new ArrayList<>(List.of("Machine,From,To,Hours"));
        for (String machine : machines) {
            for (int pair = 0; pair < jobs * jobs; pair++) {
                int hours = numbers.nextInt();
                if (pair / jobs != pair % jobs) {
                    rows.add(CsvTables.row(machine, "s" + pair / jobs, "s" + pair % jobs, hours));
                }
            }
        }
        return plan
                + "table setups from \"%s\" { machine <Machine> { changeover from <From> to <To> takes <Hours> h } }\n"
                        .formatted(CsvTables.write(table, rows));
    }

    /** Dedicated machines under a limit on the energy of each metering interval (CTU Prague). */
    List<BenchmarkCase> energyLimits() {
        return files.known("energy-limits", ".*")
                .map(row -> {
                    double hours = Double.parseDouble(row[2]) / 60;
                    return nearBest(
                            row[0],
                            limitedPlan(files.json("energy-limits", row[0])),
                            row[3].equals("yes") ? hours : 0,
                            hours);
                })
                .toList();
    }

    private static String limitedPlan(JsonObject json) {
        int interval = json.get("LengthMeteringInterval").getAsInt();
        // The meter would average a last interval that the horizon cuts over less time.
        int minutes = (json.get("Horizon").getAsInt() + interval - 1) / interval * interval;
        StringBuilder plan = new StringBuilder(
                """
                horizon from %s for %d min step 1 min zone "UTC"
                tariff utility { buy at 0 EUR/kWh  meter averages over %d min }
                require peak_power <= %s kW / %d
                objective length = minimize makespan
                """.formatted(BenchmarkCase.moment(0), minutes, interval, json.get("EnergyLimit"), interval));
        IntStream.range(0, json.get("NumMachines").getAsInt())
                .forEach(machine -> plan.append("machine m" + machine + "\n"));
        json.getAsJsonArray("Jobs").forEach(job -> {
            JsonObject operation =
                    job.getAsJsonObject().getAsJsonArray("Operations").get(0).getAsJsonObject();
            plan.append("job j%s { operation on m%s takes %s min power %s kW }\n"
                    .formatted(
                            job.getAsJsonObject().get("Id"),
                            operation.get("MachineIndex"),
                            operation.get("ProcessingTime"),
                            operation.get("PowerConsumption")));
        });
        return plan.toString();
    }

    private static BenchmarkCase nearBest(String name, String plan, double lower, double best) {
        return besideRule(name, plan, lower, best).beside(ShopBaseline.cpSat(SECONDS, best, Demand.NONE));
    }

    /** The group's mean is the target, so a case misses only without a schedule or by contradicting what is known. */
    private static BenchmarkCase besideRule(String name, String plan, double lower, double best) {
        Function<Result, BenchmarkCase.Finding> judge = result -> {
            Run run = result.runs().get(0);
            double value = Objects.requireNonNullElse(run.value(), Double.POSITIVE_INFINITY);
            double bound = Objects.requireNonNullElse(run.bound(), lower);
            return new BenchmarkCase.Finding(
                    Double.isFinite(value) && value >= lower - 1e-6 && bound <= best + 1e-6,
                    BenchmarkCase.outcome(run) + ", best known " + Numbers.significant(best, 8),
                    BenchmarkCase.excess(value, best));
        };
        return new BenchmarkCase(name, plan, NO_GAP, judge)
                .stoppedAt(SECONDS)
                .beside(ShopBaseline.rule(best, Demand.NONE));
    }
}
