package org.kilotakt.language.ide;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.model.Location;
import org.kilotakt.series.TextFiles;

/**
 * What an editor knows beyond the file at hand.
 *
 * @param unsaved the texts that differ from their files, by absolute, normalized path
 * @param folders where else to look for plans that import a file
 */
public record Desk(Map<Path, String> unsaved, List<Path> folders) {
    public static final Desk EMPTY = new Desk(Map.of(), List.of());

    /** The plans that lie directly in a folder. */
    public static List<Path> plansIn(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(entry -> entry.getName().endsWith(".plan") && entry.isFile() && !entry.isHidden())
                .map(entry -> identity(entry.toPath()))
                .sorted()
                .toList();
    }

    /** Empty if the file cannot be read. */
    public Optional<String> textOf(Path file) {
        try {
            String draft = unsaved.get(identity(file));
            return Optional.of(draft != null ? draft : TextFiles.decode(Files.readAllBytes(file)));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    Desk with(Path file, String text) {
        Map<Path, String> texts = new HashMap<>(unsaved);
        texts.put(identity(file), text);
        return new Desk(texts, folders);
    }

    /** The file itself, and the plans that import any and lie beside it or in one of the folders. */
    List<Path> possibleUsersOf(Path file) {
        Stream<Path> near = Stream.concat(Stream.of(identity(file).resolveSibling("")), folders.stream())
                .flatMap(folder -> plansIn(folder).stream())
                .filter(plan -> textOf(plan).orElse("").contains("import"));
        return Stream.concat(Stream.of(identity(file)), near).distinct().toList();
    }

    static Path identity(Path file) {
        return file.toAbsolutePath().normalize();
    }

    static Path fileOf(Location place) {
        return identity(Path.of(place.file()));
    }
}
