package org.kilotakt.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.bench.ShopBaseline.Demand;
import org.kilotakt.bench.ShopGenerator.Extra;
import org.kilotakt.bench.ShopGenerator.Recipe;
import org.kilotakt.model.result.Result;

/**
 * Shops of the size of real ones.
 *
 * @param folder for the tables that their plans read
 */
record ShopCases(Path data, Path folder) {
    private static final double BEST_KNOWN = 17_841.05;
    private static final double BY_THE_RULE = 20_550;
    private static final double TARGET = 18_200;
    private static final double LEAST_BOUND = 0.75 * TARGET;
    private static final int FRONT_POINTS = 10;
    private static final int COPIES = 10;

    private static final List<Recipe> OTHERS = List.of(
            new Recipe("loose", 1, LocalDate.of(2024, 1, 15), 0.45, 6, 30, 1, Set.of()),
            new Recipe("tight", 2, LocalDate.of(2024, 3, 25), 0.85, 2.5, 45, 0.9, Set.of()),
            new Recipe("setter", 3, LocalDate.of(2024, 9, 2), 0.6, 4, 120, 0.9, Set.of(Extra.SETTER)),
            new Recipe("wages", 4, LocalDate.of(2024, 12, 2), 0.55, 4, 30, 0.65, Set.of(Extra.WAGES, Extra.SETTER)),
            new Recipe("states", 5, LocalDate.of(2024, 4, 22), 0.6, 4, 45, 0.9, Set.of(Extra.STATES)),
            new Recipe("ovens", 6, LocalDate.of(2024, 10, 14), 0.6, 4, 30, 0.9, Set.of(Extra.OVENS, Extra.WAITS)),
            new Recipe("solar", 7, LocalDate.of(2024, 7, 1), 0.6, 5, 0, 0.8, Set.of(Extra.SOLAR, Extra.OVENS)),
            new Recipe("limit", 8, LocalDate.of(2024, 2, 5), 0.6, 3.5, 60, 0.8, Set.of(Extra.LIMIT)));

    List<BenchmarkCase> reference() {
        String plan = BenchmarkCase.importing(referencePlan());
        String front = plan + """
                objective money = minimize total_cost
                objective lateness = minimize weighted_tardiness
                study front = pareto money, lateness points %d
                """.formatted(FRONT_POINTS);
        return List.of(
                besideBoth(new BenchmarkCase("5s", plan, List.of(), BenchmarkCase.atMost(BY_THE_RULE, BEST_KNOWN))
                        .stoppedAt(5, 2.4)),
                besideBoth(new BenchmarkCase("30s", plan, List.of(), ShopCases::judgeWithBound).stoppedAt(30)),
                besideBoth(new BenchmarkCase("front", front, List.of("--study", "front"), ShopCases::judgeFront)
                        .stoppedAt(60, 3)));
    }

    private static BenchmarkCase besideBoth(BenchmarkCase each) {
        return each.beside(ShopBaseline.rule(Double.NaN, Demand.NONE))
                .beside(ShopBaseline.cpSat(each.seconds(), Double.NaN, Demand.NONE));
    }

    private static BenchmarkCase.Finding judgeWithBound(Result result) {
        BenchmarkCase.Finding value = BenchmarkCase.atMost(TARGET, BEST_KNOWN).apply(result);
        double bound = Objects.requireNonNullElse(result.runs().get(0).bound(), 0.0);
        return new BenchmarkCase.Finding(
                value.met() && bound >= LEAST_BOUND && bound <= BEST_KNOWN, value.text(), value.percent());
    }

    private static BenchmarkCase.Finding judgeFront(Result result) {
        int points = result.insights().fronts().stream()
                .mapToInt(front -> front.points().size())
                .sum();
        return new BenchmarkCase.Finding(points >= FRONT_POINTS, points + " points");
    }

    /** The reference shop with ten times the orders, machines, people, hall load and peak so far. */
    List<BenchmarkCase> tenfold() {
        Path own = folder.resolve("shop-tenfold");
        Path tables = data.resolveSibling("cases").resolve("shop-flat");
        CsvTables.write(own.resolve("flat-items.csv"), lines(tables.resolve("flat-items.csv")));
        for (String name : List.of("machines.csv", "flat-makes.csv", "flat-setups.csv", "flat-steps.csv")) {
            List<String> rows = lines(tables.resolve(name));
            List<String> copies = new ArrayList<>(rows.subList(0, 1));
            // The first column names the machine or the order.
            IntStream.rangeClosed(1, COPIES)
                    .forEach(copy ->
                            rows.stream().skip(1).forEach(row -> copies.add(row.replaceFirst(",", "-" + copy + ","))));
            CsvTables.write(own.resolve(name), copies);
        }
        String plan = Pattern.compile("(?<=capacity |so far |then |else )\\d+")
                .matcher(String.join("\n", lines(referencePlan())))
                .replaceAll(number -> Integer.toString(COPIES * Integer.parseInt(number.group())))
                .replaceAll("(?m)^//.*\n", "")
                .replace("../cases/shop-flat", own.toAbsolutePath().toString())
                .replace("../data", data.toAbsolutePath().normalize().toString());
        return List.of(scheduled("pooled", plan + "\n", 30, 6, Demand.NO_WORSE));
    }

    /** 1,000 jobs of five operations on twelve work centres of five machines, in minutes for four weeks. */
    List<BenchmarkCase> month() {
        Random random = new Random(1);
        LocalDateTime start = LocalDateTime.of(2024, 9, 2, 0, 0);
        int[] powers = random.ints(12, 5, 120).toArray();
        List<String> rows = new ArrayList<>(List.of("Order,Machines,Minutes,kW,Release,Due,Priority"));
        for (int job = 0; job < 1000; job++) {
            int[] route = random.ints(0, powers.length).distinct().limit(5).toArray();
            int[] minutes = random.ints(route.length, 30, 600).toArray();
            LocalDateTime release = start.plusHours(random.nextInt(21 * 24));
            LocalDateTime due =
                    release.plusMinutes(Math.round(IntStream.of(minutes).sum() * random.nextDouble(1.3, 3.5)));
            int weight = 1 + random.nextInt(3);
            for (int step = 0; step < route.length; step++) {
                String machines = IntStream.range(5 * route[step], 5 * route[step] + 5)
                        .mapToObj(machine -> "m" + machine)
                        .collect(Collectors.joining("|"));
                rows.add(CsvTables.row("j" + job, machines, minutes[step], powers[route[step]], release, due, weight));
            }
        }
        String plan = """
                horizon from %s 00:00 for 28 d step 1 min zone "Europe/Berlin"
                %stariff utility { buy at spot + 7 ct/kWh }
                objective cost = minimize total_cost + weighted_tardiness * 20 EUR/h
                table steps from "%s" {
                  job <Order> {
                    weight <Priority>  release <Release>  due <Due>
                    operation on <Machines> takes <Minutes> min power <kW> kW
                  }
                }
                """.formatted(
                                start.toLocalDate(),
                                BenchmarkCase.spotPrices(data),
                                CsvTables.write(folder.resolve("shop-month/steps.csv"), rows))
                + IntStream.range(0, 5 * powers.length)
                        .mapToObj(machine -> "machine m" + machine + "\n")
                        .collect(Collectors.joining());
        return List.of(scheduled("1000-jobs", plan, 10, 4, Demand.NONE));
    }

    List<BenchmarkCase> others() {
        return OTHERS.stream()
                .map(recipe -> {
                    String plan = new ShopGenerator(recipe, folder.resolve("other-shops-" + recipe.name())).plan(data);
                    // The rule does not look ahead, so it cannot keep a longest wait.
                    return recipe.extras().contains(Extra.WAITS)
                            ? new BenchmarkCase(recipe.name(), plan, List.of(), BenchmarkCase.anySchedule())
                                    .stoppedAt(15)
                                    .beside(ShopBaseline.cpSat(15, Double.NaN, Demand.NONE))
                            : scheduled(recipe.name(), plan, 15, 2, Demand.NO_WORSE);
                })
                .toList();
    }

    private static BenchmarkCase scheduled(String name, String plan, int seconds, int overhead, Demand againstRule) {
        return new BenchmarkCase(name, plan, List.of(), BenchmarkCase.anySchedule())
                .stoppedAt(seconds, overhead)
                .beside(ShopBaseline.rule(Double.NaN, againstRule))
                .beside(ShopBaseline.cpSat(seconds, Double.NaN, Demand.NONE));
    }

    private Path referencePlan() {
        return data.resolveSibling("plans").resolve("shop-flat.plan");
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
