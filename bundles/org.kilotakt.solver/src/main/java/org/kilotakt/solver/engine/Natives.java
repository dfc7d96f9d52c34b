package org.kilotakt.solver.engine;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OR-Tools' native libraries. Its own loader unpacks 69 MB on every start; this unpacks them once, into a cache. */
public final class Natives {
    /** Windows does not look beside a library for the ones that it needs, so they are loaded first, in this order. */
    private static final List<String> WINDOWS_ORDER = List.of(
            "zlib1", "bz2", "abseil_dll", "re2", "libutf8_validity", "libprotobuf", "highs", "libscip", "ortools");

    private static final Pattern PART = Pattern.compile(".*\\.(\\d{1,10})\\.part");

    private static @Nullable Path folder;
    private static boolean loaded;

    private Natives() {}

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
        return thrown.getCause() instanceof UncheckedIOException unpacking
                ? String.valueOf(unpacking.getMessage())
                : "cannot load the solvers from " + cache()
                        + "; set KILOTAKT_CACHE to a folder from which programs may run: "
                        + String.valueOf(thrown.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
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
            } catch (IOException e) {
                String why = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
                throw new UncheckedIOException(
                        "cannot unpack the solvers into " + cache() + (why == null ? "" : ": " + why)
                                + "; set KILOTAKT_CACHE to a folder that may be written",
                        e);
            }
        }
        return folder;
    }

    private static Path unpack(String name, String prefix, String library) throws IOException {
        URL url = Natives.class.getClassLoader().getResource(prefix + library);
        if (url == null || !(url.openConnection() instanceof JarURLConnection jar)) {
            throw new IllegalStateException("there is no " + prefix + library + " on the class path");
        }
        Path target = cache().resolve(name + "-" + Platform.RESOURCE_PREFIX + "-"
                + Long.toHexString(jar.getJarEntry().getCrc()));
        for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
            Path file = target.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
            if (entry.getName().startsWith(prefix)
                    && !entry.isDirectory()
                    && !(Files.exists(file) && Files.size(file) == entry.getSize())) {
                // Another process may be unpacking too, or this one be killed: a file appears whole or not at all.
                removeLeftovers(Files.createDirectories(target));
                Path part = target.resolve(
                        file.getFileName() + "." + ProcessHandle.current().pid() + ".part");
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

    private static void removeLeftovers(Path target) throws IOException {
        try (Stream<Path> files = Files.list(target)) {
            for (Path file : files.toList()) {
                Matcher part = PART.matcher(file.getFileName().toString());
                if (part.matches()
                        && ProcessHandle.of(Long.parseLong(part.group(1))).isEmpty()) {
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
