package org.kilotakt.solver.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Microsoft's C++ library, of which Windows gives the solvers the copy in Java's own folder. With one that is too old they
 * load, and then crash.
 */
final class VisualCppRuntime {
    /** 14.40, as Windows stores a version. */
    private static final int NEEDED = 14 << 16 | 40;

    /** How a VS_FIXEDFILEINFO begins: its signature and its own version. The file's version follows. */
    private static final String VERSION_MARK = "\u00bd\u0004\u00ef\u00fe\0\0\1\0";

    private VisualCppRuntime() {}

    /** Why the solvers cannot run with this Java, if so. Only a Java for Windows has the file. */
    static Optional<String> faultOf(Path javaHome) throws IOException {
        Path library = javaHome.resolve("bin").resolve("msvcp140.dll");
        if (!Files.exists(library)) {
            return Optional.empty();
        }
        // GetFileVersionInfo would be shorter, but fails for this file under Wine.
        byte[] bytes = Files.readAllBytes(library);
        int mark = new String(bytes, StandardCharsets.ISO_8859_1).indexOf(VERSION_MARK);
        int version = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(mark + VERSION_MARK.length());
        return mark < 0 || version >= NEEDED
                ? Optional.empty()
                : Optional.of("the solvers need version " + text(NEEDED) + " or later of " + library
                        + ", but this Java has " + text(version)
                        + "; install a newer Java, or use Kilotakt's archive for Windows, which has its own");
    }

    private static String text(int version) {
        return (version >> 16) + "." + (version & 0xffff);
    }
}
