package org.kilotakt.tests;

import java.util.Arrays;
import java.util.Random;

/** One machine with changeovers and dated demands, small enough to list its schedules. */
final class RandomLots {
    private RandomLots() {}

    static String text(long seed) {
        Random random = new Random(seed);
        int products = 2 + random.nextInt(2);
        int slots = products == 2 ? 5 : 4;
        boolean timed = random.nextBoolean();
        StringBuilder text = new StringBuilder(Plans.HORIZON.formatted(slots))
                .append("tariff utility { buy at %s EUR/kWh  emits 400 g/kWh  carbon price 50 EUR/t }%n"
                        .formatted(Arrays.toString(random.ints(slots, -2, 6).toArray())))
                .append(random.nextBoolean() ? "load hall { power 1 kW }\n" : "")
                .append("objective x = minimize total_cost%s%n"
                        .formatted(random.nextBoolean() ? " + emissions * 2 EUR/kg" : ""));
        for (int product = 0; product < products; product++) {
            boolean exactly = random.nextBoolean();
            text.append("product p%d { rate 10 pcs/h  power %d kW  holding %s EUR/pcs/h"
                            .formatted(product, random.nextInt(4), random.nextInt(3) / 10.0))
                    .append(random.nextInt(4) == 0 ? " opening stock 10 pcs" : "");
            for (int due : new int[] {1 + random.nextInt(slots - 1), slots}) {
                if (due == slots || random.nextInt(3) == 0) {
                    text.append(" demand %s %d pcs by 2025-03-17 0%d:00"
                            .formatted(exactly ? "exactly" : "at least", exactly ? 10 : 4 + random.nextInt(8), due));
                }
            }
            text.append(" }\n");
        }
        text.append("window pause = 2025-03-17 from 02:00 to 03:00\nmachine m {\n")
                .append(random.nextInt(4) == 0 ? "closed during pause\n" : "")
                .append(random.nextBoolean() ? "set up for p0\n" : "");
        for (int from = 0; from < products; from++) {
            text.append("makes p").append(from).append('\n');
            for (int to = 0; to < products; to++) {
                if (to != from) {
                    text.append("changeover from p%d to p%d %s costs %d EUR%n"
                            .formatted(from, to, timed && random.nextBoolean() ? "takes 1 h" : "", random.nextInt(9)));
                }
            }
        }
        return text.append("}\n").toString();
    }
}
