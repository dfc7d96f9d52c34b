package org.kilotakt.exchange.files;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The hidden file in which a set of files notes what was written, in the format of {@code sha256sum}. */
record Checksums(Path file, List<Entry> entries) {
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64})  (.+)");

    record Entry(String sum, Path file) {}

    /** Without entries where there is no such file. Those that lead out of the folder are left out. */
    static Checksums of(FileSet set) throws IOException {
        Path file = set.folder().resolve("." + set.name() + ".sha256");
        List<Entry> entries = new ArrayList<>();
        String text = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), StandardCharsets.UTF_8) : "";
        for (String line : text.lines().toList()) {
            Matcher entry = LINE.matcher(line);
            if (entry.matches()) {
                inside(set.folder(), entry.group(2)).ifPresent(path -> entries.add(new Entry(entry.group(1), path)));
            }
        }
        return new Checksums(file, entries);
    }

    /** By content alone, since a file system may give a name back in another case or form. */
    boolean vouchFor(Path other) throws IOException {
        String sum = Sha256.of(Files.readAllBytes(other));
        return entries.stream().anyMatch(entry -> entry.sum.equals(sum));
    }

    /** The file's content for other entries. */
    byte[] bytesFor(Stream<Entry> listed) {
        Path folder = file.toAbsolutePath().resolveSibling("");
        return listed.distinct()
                .map(entry -> entry.sum + "  "
                        + folder.relativize(entry.file.toAbsolutePath())
                                .toString()
                                .replace(File.separatorChar, '/') + "\n")
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    private static Optional<Path> inside(Path folder, String name) {
        try {
            return Optional.of(Path.of(name).normalize())
                    .filter(path -> path.getRoot() == null && !path.startsWith(".."))
                    .map(folder::resolve);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
