package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan that is solved week after week under changing prices, in a folder whose name a shell would misread. */
record BackTest(Path folder, Path plan) {
    static BackTest in(Path parent, int weeks) throws IOException {
        Path folder = Files.createDirectories(parent.resolve("it's $(50%a) off"));
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("prices.csv"),
                IntStream.range(0, 24 * 7 * weeks)
                        .mapToObj(hour -> Instant.parse("2024-01-01T00:00:00Z").plusSeconds(3600L * hour) + ","
                                + random.nextInt(2000) / 10.0)
                        .collect(Collectors.joining("\n", "time,price\n", "\n")));
        return new BackTest(folder, Files.writeString(folder.resolve("year.plan"), """
                horizon from 2024-01-01 00:00 for 7 d step 1 h zone "UTC"
                series spot from "prices.csv" column "price" in EUR/MWh
                let levy = 0 ct/kWh
                tariff t { buy at spot + levy }
                machine m
                job j { operation on m takes 9 h power 100 kW }
                objective cost = minimize energy_cost
                study year = sweep week { horizons %s every 7 d }
                study week = optimize cost
                """.formatted(weeks)));
    }

    /** With a value that a shell would split. */
    List<String> solve(String result, String... more) {
        return Stream.concat(
                        Stream.of(
                                "solve",
                                plan.toString(),
                                "--set",
                                "levy=2 * 1 ct/kWh",
                                "--gap",
                                "0%",
                                "--no-remarks",
                                "--json",
                                folder.resolve(result).toString()),
                        Stream.of(more))
                .toList();
    }

    Outcome run(String result, String... more) {
        return Outcome.run(solve(result, more).toArray(String[]::new));
    }

    /** All but the time taken and the threads. */
    String contentOf(String result) throws IOException {
        return Files.readString(folder.resolve(result)).replaceAll("\"(seconds|threads)\": ?[\\d.]+", "");
    }
}
