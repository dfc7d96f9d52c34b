package org.kilotakt.solver.engine;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import org.jspecify.annotations.Nullable;

/** OR-Tools' native libraries. Its own loader unpacks 69 MB on every start; this unpacks them once, into a cache. */
public final class Natives {
    /** Windows does not look beside a library for the ones that it needs, so they are loaded first, in this order. */
    private static final List<String> WINDOWS_ORDER = List.of(
            "zlib1", "bz2", "abseil_dll", "re2", "libutf8_validity", "libprotobuf", "highs", "libscip", "ortools");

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

    static Path highs() {
        return folder().resolve(
                        Platform.isWindows() ? "highs.dll" : Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1");
    }

    private static synchronized Path folder() {
        if (folder == null) {
            try {
                folder = unpack();
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "cannot unpack the solvers; set KILOTAKT_CACHE to a folder that may be written: "
                                + e.getMessage(),
                        e);
            }
        }
        return folder;
    }

    private static Path unpack() throws IOException {
        String prefix = "ortools-" + Platform.RESOURCE_PREFIX + "/";
        URL library = Natives.class.getClassLoader().getResource(prefix + System.mapLibraryName("jniortools"));
        if (library == null || !(library.openConnection() instanceof JarURLConnection jar)) {
            throw new IllegalStateException(
                    "OR-Tools has no solvers for " + Platform.RESOURCE_PREFIX + " on the class path");
        }
        Path target = cache().resolve("solvers-" + Platform.RESOURCE_PREFIX + "-"
                + Long.toHexString(jar.getJarEntry().getCrc()));
        for (JarEntry entry : Collections.list(jar.getJarFile().entries())) {
            Path file = target.resolve(entry.getName().substring(entry.getName().lastIndexOf('/') + 1));
            if (entry.getName().startsWith(prefix)
                    && !entry.isDirectory()
                    && !(Files.exists(file) && Files.size(file) == entry.getSize())) {
                // Another process may be unpacking too, or this one be killed: a file appears whole or not at all.
                Path part = Files.createDirectories(target)
                        .resolve(file.getFileName() + "."
                                + ProcessHandle.current().pid() + ".part");
                try (InputStream content = jar.getJarFile().getInputStream(entry)) {
                    Files.copy(content, part, StandardCopyOption.REPLACE_EXISTING);
                }
                Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        return target;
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
