package org.kilotakt.bench;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Numbers;

/** Makes up a shop with two shifts, as a plan and its tables. It has orders for two weeks, and a third to finish them. */
final class ShopGenerator {
    enum Extra {
        WAGES,
        /** Changeovers need one of two setters. */
        SETTER,
        /** Machines are off at night, warm up, and draw power on standby. */
        STATES,
        /** The ovens hold several orders. */
        OVENS,
        /** An order must reach the oven soon after the step before. */
        WAITS,
        /** A solar roof and a battery. */
        SOLAR,
        LIMIT
    }

    /**
     * @param load the share of two weeks for which the orders occupy each work centre, without set-ups
     * @param allowance the mean time from release to due date, as a multiple of an order's work
     * @param longestSetup in minutes
     * @param people for each machine
     */
    record Recipe(
            String name,
            long seed,
            LocalDate monday,
            double load,
            double allowance,
            int longestSetup,
            double people,
            Set<Extra> extras) {}

    private record Centre(String name, int machines, int power, int families, String skill) {}

    /** @param effort the time for a piece, relative to other articles at this work centre */
    private record Step(String item, Centre centre, int family, double effort) {}

    private record Order(List<Step> route, int quantity) {}

    private static final int DAY_MINUTES = 16 * 60;
    private static final int LOADED_DAYS = 10;
    private static final int RELEASE_DAYS = 7;
    private static final int ALL_DAYS = 15;
    private static final int OVEN_PLACES = 3;
    private static final String OVEN = "OVEN";

    private final Recipe recipe;
    private final Path folder;
    private final Random random;
    private final List<Centre> centres;
    private final List<List<Step>> articles;
    private final List<Order> orders;

    ShopGenerator(Recipe recipe, Path folder) {
        this.recipe = recipe;
        this.folder = folder;
        random = new Random(recipe.seed());
        centres = List.of(
                centre("CUT", 2, 12, 1, "operator"),
                centre("PRESS", 4, 40, 4, "operator"),
                centre("LATHE", 4, 20, 5, "operator"),
                centre("WELD", 3, 25, 3, "operator"),
                centre(OVEN, 2, has(Extra.OVENS) ? 45 : 120, 1, "helper"),
                centre("HONE", 3, 15, 3, "operator"),
                centre("COAT", 2, 55, 4, "helper"),
                centre("PACK", 2, 4, 1, "helper"));
        articles = IntStream.range(0, random.nextInt(30, 60))
                .mapToObj(this::article)
                .toList();
        orders = Stream.generate(
                        () -> new Order(articles.get(random.nextInt(articles.size())), 10 * random.nextInt(2, 25)))
                .limit(random.nextInt(150, 300))
                .toList();
    }

    private Centre centre(String name, int machines, int power, int families, String skill) {
        return new Centre(
                name, machines + random.nextInt(2), (int) (power * random.nextDouble(0.7, 1.3)), families, skill);
    }

    private List<Step> article(int number) {
        return random.ints(0, centres.size())
                .distinct()
                .limit(random.nextInt(3, 7))
                .sorted()
                .mapToObj(centres::get)
                .map(centre -> new Step(
                        "A" + number + "/" + centre.name(),
                        centre,
                        random.nextInt(centre.families()),
                        random.nextDouble(0.4, 1.6)))
                .toList();
    }

    /** Writes the tables, and returns the plan that reads them. */
    String plan(Path data) {
        return """
                horizon from %s 06:00 for 448 h step 15 min zone "Europe/Berlin"
                window open = Mon to Fri from 06:00 to 22:00
                shifts start 06:00, 14:00 during open
                objective cost = minimize total_cost + weighted_tardiness * %d EUR/h
                """.formatted(recipe.monday(), 5 * random.nextInt(1, 7))
                + BenchmarkCase.spotPrices(data)
                + site()
                + people()
                + centres.stream().map(this::machines).collect(Collectors.joining())
                + items()
                + setups()
                + steps();
    }

    private String site() {
        int connected = centres.stream()
                .mapToInt(centre -> centre.machines() * centre.power() * places(centre))
                .sum();
        int usual = 60 + (int) (recipe.load() * connected);
        String text = "load hall { power if open then 60 kW else 20 kW }\n"
                + "tariff utility { buy at spot + 6 ct/kWh  peak charge 10 EUR/kW per month so far " + usual + " kW"
                + (has(Extra.LIMIT) ? "  limit " + (usual + connected / 20) + " kW" : "")
                + (has(Extra.SOLAR) ? "  sell at spot" : "") + " }\n";
        return !has(Extra.SOLAR) ? text : text + """
                series sun from "%s" column "kW" in kW zone "UTC"
                renewable roof { output sun  curtailable }
                battery store { capacity %d kWh  power %d kW  efficiency 95 %%  initial 50 %% }
                """.formatted(sunshine(usual), usual, usual / 2);
    }

    private Path sunshine(int peak) {
        List<String> rows = new ArrayList<>(List.of("time,kW"));
        for (int day = 0; day < 21; day++) {
            double clearness = random.nextDouble(0.2, 1);
            for (int hour = 0; hour < 24; hour++) {
                double height = Math.max(0, Math.sin(Math.PI * (hour - 4) / 14));
                rows.add(CsvTables.row(
                        recipe.monday().plusDays(day).atTime(hour, 0), Math.round(peak * clearness * height)));
            }
        }
        return CsvTables.write(folder.resolve("sun.csv"), rows);
    }

    private String people() {
        String wage = has(Extra.WAGES) ? "  wage 28 EUR/h" : "";
        StringBuilder text = new StringBuilder(has(Extra.SETTER) ? "resource setter { capacity 2" + wage + " }\n" : "");
        for (String skill : List.of("operator", "helper")) {
            int machines = centres.stream()
                    .filter(centre -> centre.skill().equals(skill))
                    .mapToInt(Centre::machines)
                    .sum();
            text.append(
                    "resource %s { capacity %d%s }\n".formatted(skill, Math.round(recipe.people() * machines), wage));
        }
        return text.toString();
    }

    private String machines(Centre centre) {
        boolean changes = changesOver(centre);
        String others = changes ? ", changeover" : "";
        StringBuilder text = new StringBuilder("type " + centre.name() + " {\n");
        if (places(centre) > 1) {
            text.append("  state idle  state working { produces  power 20 kW }  holds " + places(centre) + "\n");
        } else {
            text.append("  state idle { power %d kW }  state working { produces  needs %s }\n"
                    .formatted(has(Extra.STATES) ? centre.power() / 4 : 0, centre.skill()));
        }
        text.append("  transition idle -> working%s  transition working -> idle%s\n".formatted(others, others));
        if (changes) {
            text.append("  state changeover  transition changeover -> working, idle\n")
                    .append("  changeover through changeover  changeover takes 0 h\n")
                    .append(has(Extra.SETTER) ? "  changeover needs setter\n" : "");
        }
        if (has(Extra.STATES)) {
            text.append("  state off  state warm_up { power %d kW  lasts %d min }\n"
                            .formatted(centre.power() * 3 / 4, centre.name().equals(OVEN) ? 60 : 15))
                    .append("  transition off -> warm_up  transition warm_up -> working, idle" + others + "\n")
                    .append("  transition idle -> off  transition working -> off")
                    .append(changes ? "  transition changeover -> off\n" : "\n");
        }
        text.append(
                "  initial " + (has(Extra.STATES) ? "off" : "idle") + "  closed outside open  operations pause\n}\n");
        String families =
                families(centre).stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
        IntStream.rangeClosed(1, centre.machines())
                .forEach(number -> text.append(
                        "machine %s%d is %s { makes %s }\n".formatted(centre.name(), number, centre.name(), families)));
        return text.toString();
    }

    private String items() {
        List<String> rows = new ArrayList<>(List.of("Item,Family,Min per piece,kW"));
        articles.stream()
                .flatMap(List::stream)
                .forEach(step -> rows.add(CsvTables.row(
                        step.item(),
                        family(step),
                        Numbers.fixed(minutesPerPiece(step), 3),
                        Math.round(step.centre().power() * random.nextDouble(0.8, 1.2)))));
        return """
                table items from "%s" decimal point {
                  family <Family> { }
                  product <Item> { family <Family>  rate 1 / (<Min per piece> min/pcs)  power <kW> kW }
                }
                """.formatted(CsvTables.write(folder.resolve("items.csv"), rows));
    }

    /** Scaled so that the orders give each work centre the recipe's load. */
    private double minutesPerPiece(Step step) {
        Centre centre = step.centre();
        double effort = orders.stream()
                .mapToDouble(order -> order.quantity()
                        * order.route().stream()
                                .filter(each -> each.centre().equals(centre))
                                .mapToDouble(Step::effort)
                                .sum())
                .sum();
        return step.effort() / effort * recipe.load() * centre.machines() * places(centre) * LOADED_DAYS * DAY_MINUTES;
    }

    private String setups() {
        List<String> rows = new ArrayList<>(List.of("Machine,From,To,Minutes"));
        for (Centre centre : centres.stream().filter(this::changesOver).toList()) {
            for (String from : families(centre)) {
                for (String to : families(centre).stream()
                        .filter(other -> !other.equals(from))
                        .toList()) {
                    int minutes = 15 * (1 + random.nextInt(recipe.longestSetup() / 15));
                    IntStream.rangeClosed(1, centre.machines())
                            .forEach(number -> rows.add(CsvTables.row(centre.name() + number, from, to, minutes)));
                }
            }
        }
        return rows.size() == 1 ? "" : """
                table setups from "%s" {
                  machine <Machine> { changeover from <From> to <To> takes <Minutes> min }
                }
                """.formatted(CsvTables.write(folder.resolve("setups.csv"), rows));
    }

    private String steps() {
        List<String> rows = new ArrayList<>(List.of("Order,Item,Quantity,Release,Due,Priority,Longest wait"));
        for (int number = 0; number < orders.size(); number++) {
            Order order = orders.get(number);
            double work = order.quantity()
                    * order.route().stream().mapToDouble(this::minutesPerPiece).sum();
            int release = random.nextInt(RELEASE_DAYS);
            int due = release + (int) (recipe.allowance() * random.nextDouble(0.6, 1.4) * work / DAY_MINUTES);
            int weight = 1 + random.nextInt(3);
            for (Step step : order.route()) {
                boolean hurries = step.centre().name().equals(OVEN)
                        && !step.equals(order.route().get(0));
                rows.add(CsvTables.row(
                        "O" + number,
                        step.item(),
                        order.quantity(),
                        workingDay(release),
                        workingDay(Math.min(due, ALL_DAYS - 2)),
                        weight,
                        hurries ? "2" : ""));
            }
        }
        return """
                table steps from "%s" {
                  job <Order> {
                    weight <Priority>  release <Release> 06:00  due <Due> 22:00
                    %smakes <Quantity> pcs of <Item>
                  }
                }
                """.formatted(
                        CsvTables.write(folder.resolve("steps.csv"), rows),
                        has(Extra.WAITS) ? "wait at most <Longest wait> h  " : "");
    }

    private LocalDate workingDay(int number) {
        return recipe.monday().plusDays(number / 5 * 7L + number % 5);
    }

    private List<String> families(Centre centre) {
        return articles.stream()
                .flatMap(List::stream)
                .filter(step -> step.centre().equals(centre))
                .map(ShopGenerator::family)
                .distinct()
                .sorted()
                .toList();
    }

    private static String family(Step step) {
        return step.centre().name() + "-" + (char) ('A' + step.family());
    }

    private boolean changesOver(Centre centre) {
        return recipe.longestSetup() > 0 && families(centre).size() > 1;
    }

    private int places(Centre centre) {
        return has(Extra.OVENS) && centre.name().equals(OVEN) ? OVEN_PLACES : 1;
    }

    private boolean has(Extra extra) {
        return recipe.extras().contains(extra);
    }
}
