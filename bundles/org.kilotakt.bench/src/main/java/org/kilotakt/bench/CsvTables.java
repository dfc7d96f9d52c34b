package org.kilotakt.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Writes the tables that generated plans read. No cell is quoted. */
final class CsvTables {
    private CsvTables() {}

    static String row(Object... cells) {
        return Arrays.stream(cells)
                .map(cell -> cell instanceof LocalDateTime ? cell.toString().replace('T', ' ') : cell.toString())
                .collect(Collectors.joining(","));
    }

    /** Returns the file's absolute path. */
    static Path write(Path file, List<String> rows) {
        try {
            Path absolute = file.toAbsolutePath();
            Files.createDirectories(Objects.requireNonNull(absolute.getParent()));
            return Files.write(absolute, rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
