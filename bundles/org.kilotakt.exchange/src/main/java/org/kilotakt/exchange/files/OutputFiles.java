package org.kilotakt.exchange.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Wording;

/**
 * The files that a run puts among the user's. They are written together or not at all, never over an input, and over
 * nothing but what Kilotakt wrote and nobody has changed, unless a copy of that is kept.
 */
public final class OutputFiles {
    private static final int MOST_NAMED = 5;

    private final List<Path> inputs;
    private final boolean replaces;
    private final Replacement replacement = new Replacement();
    private final List<String> notes = new ArrayList<>();

    /**
     * @param inputs files, and folders of files, that the run reads
     * @param replaces whether the user has agreed that files of their own make way
     */
    public OutputFiles(Collection<Path> inputs, boolean replaces) {
        this.inputs = List.copyOf(inputs);
        this.replaces = replaces;
    }

    /** Refuses a place that cannot be written. It makes the folder. */
    public static void checkPlace(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new WriteRefusal("cannot write to " + file + ": it is a folder", false);
        } else if (WholeFiles.isStream(file)) {
            return;
        }
        Path folder;
        try {
            folder = WholeFiles.behind(file).toAbsolutePath().resolveSibling("");
            folder = Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (IOException e) {
            throw new WriteRefusal("cannot make the folder for " + file + ": " + WholeFiles.reason(e), false);
        }
        // A file is replaced by way of another beside it.
        if (!Files.isWritable(folder) || exists(file) && !Files.isWritable(file)) {
            throw new WriteRefusal("cannot write to " + file + ": it or its folder is read-only", false);
        }
        // A workbook that is open in Excel shows here, before a solve whose result could not be saved.
        if (Files.exists(file)) {
            LockedFiles.retry(
                    file, () -> FileChannel.open(file, StandardOpenOption.WRITE).close());
        }
    }

    /** Refuses a file that the run reads, under whatever name. */
    public void checkNoInput(Path file) throws IOException {
        if (!Files.exists(file) || WholeFiles.isStream(file)) {
            return;
        }
        for (Path input : inputs) {
            Path own = Files.isDirectory(input) ? file.toRealPath().resolveSibling("") : file;
            if (Files.exists(input) && Files.isSameFile(input, own)) {
                throw new WriteRefusal(
                        "cannot write to " + file + ": it is an input of this run; choose another place", false);
            }
        }
    }

    /** Refuses a file whose content the caller does not know for Kilotakt's, unless a copy may be kept. */
    public void makeWay(Path file) throws IOException {
        if (!replaces) {
            throw inTheWay(List.of(file));
        }
        keep(file.resolveSibling(""), String.valueOf(file.getFileName()), List.of(file));
    }

    /** For a file that the caller has checked. */
    public void put(Path file, byte[] bytes) {
        replacement.put(file, bytes);
    }

    /** For use before the contents are known: refuses now what {@link #add} would refuse of these files and the earlier set. */
    public void check(FileSet set) throws IOException {
        Checksums written = Checksums.of(set);
        Map<Path, byte[]> likely = new LinkedHashMap<>(set.contents());
        written.entries().forEach(entry -> likely.putIfAbsent(entry.file(), new byte[0]));
        likely.keySet().removeIf(file -> !set.contents().containsKey(file) && !Files.exists(file));
        strangersAmong(new FileSet(set.folder(), set.name(), likely, set.alike(), set.mark()), written);
    }

    public void add(FileSet set) throws IOException {
        Checksums written = Checksums.of(set);
        keep(set.folder(), set.name(), strangersAmong(set, written));
        List<Checksums.Entry> fresh = set.contents().entrySet().stream()
                .map(each -> new Checksums.Entry(Sha256.of(each.getValue()), each.getKey()))
                .toList();
        // A process that is killed between two renames leaves files of both sets, and the next must know them all.
        replacement.put(written.file(), written.bytesFor(Stream.concat(written.entries().stream(), fresh.stream())));
        List<Path> others = Stream.concat(written.entries().stream().map(Checksums.Entry::file), set.alike().stream())
                .distinct()
                .filter(file -> !set.contents().containsKey(file) && Files.isRegularFile(file))
                .toList();
        for (Path file : others) {
            if (written.entries().stream().anyMatch(entry -> entry.file().equals(file)) && written.vouchFor(file)) {
                checkNoInput(file);
                replacement.remove(file);
            } else {
                notes.add(file + " stays as it is, but is no part of the files that were just written.");
            }
        }
        set.contents().forEach(replacement::put);
        replacement.put(written.file(), written.bytesFor(fresh.stream()));
    }

    /** Returns what to tell the user of the files that were kept. */
    public List<String> commit() throws IOException {
        replacement.commit();
        return List.copyOf(notes);
    }

    /** The files in the way that may hold someone's work. */
    private List<Path> strangersAmong(FileSet set, Checksums written) throws IOException {
        List<Path> strangers = new ArrayList<>();
        boolean marked = false;
        for (Map.Entry<Path, byte[]> each : set.contents().entrySet()) {
            Path file = each.getKey();
            checkPlace(file);
            checkNoInput(file);
            if (WholeFiles.hasContent(file)
                    && !written.vouchFor(file)
                    && !Arrays.equals(each.getValue(), Files.readAllBytes(file))) {
                strangers.add(file);
                marked |= set.mark().matcher(WholeFiles.beginning(file)).find();
            }
        }
        // A set that was copied without its hidden checksums is most likely unchanged, so it only needs to be kept.
        if (!strangers.isEmpty() && !replaces && !(marked && written.entries().isEmpty())) {
            throw inTheWay(strangers);
        }
        return strangers;
    }

    private void keep(Path folder, String name, List<Path> files) throws IOException {
        Path home = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> folder.resolve(name + ".kept-" + number))
                .filter(candidate -> !Files.exists(candidate, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        for (Path file : files) {
            replacement.put(
                    home.resolve(folder.toAbsolutePath().relativize(file.toAbsolutePath())), Files.readAllBytes(file));
        }
        if (!files.isEmpty()) {
            notes.add("The earlier " + named(files) + (files.size() == 1 ? " is" : " are") + " kept in " + home + ".");
        }
    }

    private static WriteRefusal inTheWay(List<Path> files) {
        return new WriteRefusal(
                named(files) + (files.size() == 1 ? " was" : " were")
                        + " changed or not written by Kilotakt, so nothing is replaced",
                true);
    }

    private static String named(List<Path> files) {
        return Wording.list(files.stream().map(Path::toString).toList(), MOST_NAMED);
    }

    /** Unlike {@link Files#exists}, it reports a name that the file system cannot take. */
    private static boolean exists(Path file) throws WriteRefusal {
        try {
            Files.getLastModifiedTime(file);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw new WriteRefusal("cannot write to " + file + ": " + WholeFiles.reason(e), false);
        }
    }
}
