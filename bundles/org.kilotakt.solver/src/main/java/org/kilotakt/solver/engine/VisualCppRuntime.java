package org.kilotakt.solver.engine;

import com.sun.jna.platform.win32.VerRsrc.VS_FIXEDFILEINFO;
import com.sun.jna.platform.win32.VersionUtil;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Microsoft's C++ library, of which Windows gives the solvers the copy in Java's own folder. With one that is too old they
 * load, and crash at their first lock.
 */
final class VisualCppRuntime {
    private static final int MAJOR = 14;
    private static final int MINOR = 40;

    private VisualCppRuntime() {}

    /** Why the solvers cannot run with this Java, if so. Only a Java for Windows has the file. */
    static Optional<String> fault() {
        Path library = Path.of(System.getProperty("java.home"), "bin", "msvcp140.dll");
        if (!Files.exists(library)) {
            return Optional.empty();
        }
        VS_FIXEDFILEINFO version = VersionUtil.getFileVersionInfo(library.toString());
        return faultOf(library, version.getFileVersionMajor(), version.getFileVersionMinor());
    }

    static Optional<String> faultOf(Path library, int major, int minor) {
        return major > MAJOR || major == MAJOR && minor >= MINOR
                ? Optional.empty()
                : Optional.of("the solvers need version " + MAJOR + "." + MINOR + " or later of " + library
                        + ", but this Java has " + major + "." + minor
                        + "; install a newer Java, or use Kilotakt's archive for Windows, which has its own");
    }
}
