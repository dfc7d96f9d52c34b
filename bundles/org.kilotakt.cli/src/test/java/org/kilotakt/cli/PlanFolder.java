package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A folder with a small plan, and commands that run on its files in this process. */
record PlanFolder(Path folder) {
    /** Three hours of 100 kW at 10 ct cost 30 EUR; the variant needs three more at 30 ct. */
    static final String PLAN = """
            horizon from 2025-06-02 00:00 for 8 h step 1 h zone "Europe/Berlin"
            let order = 30 pcs
            series spot from "spot.csv" column "price" in ct/kWh
            tariff g { buy at spot }
            product p { demand at least order  rate 10 pcs/h  power 100 kW }
            machine press { makes p }
            objective cost = minimize energy_cost
            study cheap = optimize cost
            variant big { set order = 60 pcs }
            """;

    static PlanFolder in(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("week.plan"), PLAN);
        Files.writeString(
                folder.resolve("spot.csv"),
                IntStream.range(0, 8)
                        .mapToObj(hour -> "2025-06-02 0" + hour + ":00," + (hour < 5 ? 30 : 10) + "\n")
                        .collect(Collectors.joining("", "time,price\n", "")));
        return new PlanFolder(folder);
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Words that begin with @ are files of the folder. */
    List<String> words(String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.startsWith("@") ? file(word.substring(1)).toString() : word)
                .toList();
    }

    Outcome run(String line) {
        return Outcome.run(words(line).toArray(String[]::new));
    }

    Outcome succeed(String line) {
        Outcome outcome = run(line);
        assertThat(outcome.exit()).as(outcome.err()).isZero();
        return outcome;
    }

    /** The content of each file, without the parts that a killed process may leave. */
    Map<Path, String> snapshot() throws IOException {
        Map<Path, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(each -> !each.toString().endsWith(".part"))
                    .toList()) {
                contents.put(folder.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return contents;
    }
}
