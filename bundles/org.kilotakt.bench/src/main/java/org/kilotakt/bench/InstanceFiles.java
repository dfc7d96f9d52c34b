package org.kilotakt.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of the public benchmarks: for each set, a folder of instances and a table of best known values. */
record InstanceFiles(Path folder) {
    /** The rows of the set's table whose instance matches the pattern. */
    Stream<String[]> known(String set, String names) {
        return read(set + "/best-known.tsv")
                .lines()
                .skip(1)
                .map(line -> line.split("\t"))
                .filter(row -> row[0].matches(names));
    }

    static IntStream numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+")).mapToInt(number -> new BigDecimal(number).intValueExact());
    }

    String instance(String set, String name) {
        try (Stream<Path> files = Files.list(folder.resolve(set).resolve("instances"))) {
            return Files.readString(
                    files.filter(file -> file.getFileName().toString().matches(name + "(\\..*)?"))
                            .findFirst()
                            .orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    JsonObject json(String set, String name) {
        return JsonParser.parseString(instance(set, name)).getAsJsonObject();
    }

    String read(String path) {
        try {
            return Files.readString(folder.resolve(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
