package org.kilotakt.solver.engine;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.jar.JarEntry;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** OR-Tools' native libraries. Its own loader unpacks 69 MB on every start; this unpacks them once, into a cache. */
public final class NativeLibraries {
    /** Windows does not look beside a library for the ones that it needs, so they are loaded first, in this order. */
    private static final List<String> WINDOWS_ORDER = List.of(
            "zlib1", "bz2", "abseil_dll", "re2", "libutf8_validity", "libprotobuf", "highs", "libscip", "ortools");

    /** A younger part may be that of a process on another machine that shares the cache. */
    private static final Duration ABANDONED = Duration.ofHours(1);

    private static @Nullable Path folder;
    private static volatile @Nullable String unfit;
    private static boolean loaded;

    private NativeLibraries() {}

    public static synchronized void loadOrTools() {
        if (!loaded) {
            if (Platform.isWindows()) {
                WINDOWS_ORDER.forEach(
                        name -> System.load(folder().resolve(name + ".dll").toString()));
            }
            System.load(folder().resolve(System.mapLibraryName("jniortools")).toString());
            loaded = true;
        }
    }

    public static Path highs() {
        return folder().resolve(
                        Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1");
    }

    /** What a user can do about a failure to load them. */
    public static String explain(LinkageError thrown) {
        if (unfit != null) {
            return unfit;
        }
        return thrown.getCause() instanceof UncheckedIOException unpacking
                ? String.valueOf(unpacking.getMessage())
                : "cannot load the solvers from " + cache()
                        + "; set KILOTAKT_CACHE to a folder from which programs may run: "
                        + Objects.toString(thrown.getMessage(), String.valueOf(thrown.getCause()))
                                .lines()
                                .limit(2)
                                .collect(Collectors.joining(" "));
    }

    private static synchronized Path folder() {
        if (folder == null) {
            try {
                folder = unpack(
                        "solvers", "ortools-" + Platform.RESOURCE_PREFIX + "/", System.mapLibraryName("jniortools"));
                // Left to itself, JNA unpacks its own library on every start, into a temporary file.
                String dispatch = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
                Path jna = unpack("jna", "com/sun/jna/" + Platform.RESOURCE_PREFIX + "/", dispatch);
                System.setProperty("jna.boot.library.path", jna.toString());
                unfit = VisualCppRuntime.faultOf(Path.of(System.getProperty("java.home")))
                        .orElse(null);
            } catch (IOException e) {
                String why = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
                throw new UncheckedIOException(
                        "cannot unpack the solvers into " + cache() + (why == null ? "" : ": " + why)
                                + "; set KILOTAKT_CACHE to a folder that may be written",
                        e);
            }
        }
        if (unfit != null) {
            throw new UnsatisfiedLinkError(unfit);
        }
        return folder;
    }

    private static Path unpack(String name, String prefix, String library) throws IOException {
        URL url = NativeLibraries.class.getClassLoader().getResource(prefix + library);
        if (url == null || !(url.openConnection() instanceof JarURLConnection jar)) {
            throw new IllegalStateException("there is no " + prefix + library + " on the class path");
        }
        Path target = cache().resolve(name + "-" + Platform.RESOURCE_PREFIX + "-"
                + Long.toHexString(jar.getJarEntry().getCrc()));
        for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
            Path file = target.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
            if (entry.getName().startsWith(prefix) && !entry.isDirectory() && !holds(file, entry)) {
                // Another process may be unpacking too, or this one be killed: a file appears whole or not at all.
                removeLeftovers(Files.createDirectories(target));
                Path part = target.resolve(file.getFileName() + "." + UUID.randomUUID() + ".part");
                try (InputStream content = jar.getJarFile().getInputStream(entry)) {
                    Files.copy(content, part, StandardCopyOption.REPLACE_EXISTING);
                    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(part);
                }
            }
        }
        return target;
    }

    /** A crash or a faulty disk can leave a file of the right size with other content. */
    private static boolean holds(Path file, JarEntry entry) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) != entry.getSize()) {
            return false;
        }
        CRC32 sum = new CRC32();
        ByteBuffer piece = ByteBuffer.allocateDirect(1 << 18);
        try (FileChannel content = FileChannel.open(file)) {
            while (content.read(piece.clear()) >= 0) {
                sum.update(piece.flip());
            }
        }
        return sum.getValue() == entry.getCrc();
    }

    private static void removeLeftovers(Path target) throws IOException {
        try (Stream<Path> files = Files.list(target)) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".part")
                        && file.toFile().lastModified()
                                < Instant.now().minus(ABANDONED).toEpochMilli()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }

    private static Path cache() {
        String own = System.getenv("KILOTAKT_CACHE");
        if (own != null && !own.isEmpty()) {
            return Path.of(own).toAbsolutePath();
        }
        String shared = System.getenv(Platform.isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        return (shared == null || shared.isEmpty()
                        ? Path.of(System.getProperty("user.home"), ".cache")
                        : Path.of(shared))
                .resolve("kilotakt");
    }
}
