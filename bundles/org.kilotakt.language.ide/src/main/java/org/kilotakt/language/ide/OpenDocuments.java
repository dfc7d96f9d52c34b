package org.kilotakt.language.ide;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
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
public record OpenDocuments(Map<Path, String> unsaved, List<Path> folders) {
    public static final OpenDocuments EMPTY = new OpenDocuments(Map.of(), List.of());

    /** So that a search that starts in a home folder ends soon. */
    private static final int MOST_FOLDERS = 2000;

    /** The plans in a folder and below it, nearest first. Hidden folders and links to folders are left out. */
    public static List<Path> plansUnder(Path folder) {
        List<Path> folders = new ArrayList<>(List.of(folder));
        List<Path> plans = new ArrayList<>();
        for (int next = 0; next < Math.min(folders.size(), MOST_FOLDERS); next++) {
            entriesOf(folders.get(next)).forEach(entry -> {
                if (isPlan(entry)) {
                    plans.add(entry);
                } else if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    folders.add(entry);
                }
            });
        }
        return plans;
    }

    private static Stream<Path> entriesOf(Path folder) {
        return Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Arrays::stream)
                .filter(entry -> !entry.isHidden())
                .flatMap(OpenDocuments::pathOf)
                .sorted();
    }

    /** Empty for a name that the locale cannot spell. */
    static Stream<Path> pathOf(File entry) {
        try {
            return Stream.of(identity(entry.toPath()));
        } catch (InvalidPathException e) {
            return Stream.empty();
        }
    }

    private static boolean isPlan(Path entry) {
        return entry.toString().endsWith(".plan") && Files.isRegularFile(entry);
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

    OpenDocuments with(Path file, String text) {
        Map<Path, String> texts = new HashMap<>(unsaved);
        texts.put(identity(file), text);
        return new OpenDocuments(texts, folders);
    }

    /** The file itself, and the plans that import any and lie in or below its folder or one of the others. */
    List<Path> possibleUsersOf(Path file) {
        Stream<Path> near = Stream.concat(Stream.of(identity(file).resolveSibling("")), folders.stream())
                .distinct()
                .flatMap(folder -> plansUnder(folder).stream())
                .distinct()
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
