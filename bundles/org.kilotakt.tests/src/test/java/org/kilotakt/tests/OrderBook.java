package org.kilotakt.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Four weeks of random orders for a small shop, as the exports of each Monday show them. */
final class OrderBook {
    static final int ORDERS_A_WEEK = 24;

    private static final LocalDate FIRST_MONDAY = LocalDate.of(2025, 1, 6);
    private static final String SHOP = """
        horizon from %s 06:00 for %d d step 1 h zone "UTC"
        window open = Mon to Fri from 06:00 to 22:00
        window dear = from 08:00 to 20:00
        tariff t { buy at if dear then 30 ct/kWh else 12 ct/kWh  peak charge 9 EUR/kW per month }
        resource machinist { capacity 2 }
        setup steel  setup brass
        group mills { closed outside open  operations pause  power 20 kW  needs machinist  changeover takes 1 h }
        machine saw { closed outside open  operations pause  power 5 kW  needs 50 %% of machinist }
        machine mill1 { group mills }
        machine mill2 { group mills }
        machine furnace { loads up to 150 kg  power 60 kW  operations start during open }
        product shaft {
          operation on saw takes 1 min/pcs
          operation on mills takes 4 min/pcs set up for steel
          wait at least 2 h
          operation on furnace takes 9 h size 1 kg/pcs
        }
        product bush {
          operation on saw takes 1 min/pcs
          operation on mills takes 3 min/pcs plus 1 h set up for brass
        }
        table orders from "%s" {
          job <Order> { makes <Quantity> pcs of <Article>  release <Release> 06:00  due <Due> 22:00  after <Parts> }
        }
        objective cost = minimize total_cost + weighted_tardiness * 5 EUR/h
        """;

    private final Path folder;
    private final List<Order> orders = new ArrayList<>();

    /** @param part empty if it has none */
    private record Order(String name, String cells, String part) {}

    OrderBook(long seed, Path folder) {
        this.folder = folder;
        Random random = new Random(seed);
        for (int number = 0; number < 4 * ORDERS_A_WEEK; number++) {
            LocalDate release = FIRST_MONDAY.plusWeeks(number / ORDERS_A_WEEK).plusDays(random.nextInt(5));
            orders.add(new Order(
                    "A" + number,
                    "%s,%d,%s,%s"
                            .formatted(
                                    random.nextBoolean() ? "shaft" : "bush",
                                    30 * random.nextInt(1, 5),
                                    release,
                                    release.plusDays(random.nextInt(2, 7))),
                    number > 8 && number % 5 == 0 ? "A" + (number - random.nextInt(1, 8)) : ""));
        }
    }

    /**
     * @param week in which the horizon begins, from 0
     * @param known the last week whose orders have come in
     * @param gone the orders that the export no longer has
     */
    String plan(int week, int known, int days, Set<String> gone) throws IOException {
        Stream<String> rows = orders.stream()
                .limit((known + 1L) * ORDERS_A_WEEK)
                .filter(order -> !gone.contains(order.name()))
                .map(order ->
                        String.join(",", order.name(), order.cells(), gone.contains(order.part()) ? "" : order.part()));
        Path export = Files.write(
                Files.createTempFile(folder, "orders", ".csv"),
                Stream.concat(Stream.of("Order,Article,Quantity,Release,Due,Parts"), rows)
                        .toList());
        return SHOP.formatted(FIRST_MONDAY.plusWeeks(week), days, export);
    }
}
