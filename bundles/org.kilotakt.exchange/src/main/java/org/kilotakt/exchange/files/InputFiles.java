package org.kilotakt.exchange.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kilotakt.series.TextFiles;

/** Reads a text file that a user names, with an error that says which and why. */
public final class InputFiles {
    private InputFiles() {}

    public static String textOf(Path file, int mostBytes) throws IOException {
        try {
            // What a shell pipes in ends when its writer does, unlike a named pipe or a device.
            if (file.toString().matches("/dev/stdin|/(dev|proc/self)/fd/\\d+")) {
                try (InputStream in = Files.newInputStream(file)) {
                    byte[] bytes = in.readNBytes(mostBytes);
                    if (in.read() >= 0) {
                        throw new IOException(TextFiles.tooLarge(mostBytes));
                    }
                    return TextFiles.decode(bytes);
                }
            }
            return TextFiles.read(file, mostBytes);
        } catch (IOException e) {
            throw new IOException(
                    file + " " + (Files.exists(file) ? e.getMessage() : TextFiles.whyUnreadable(file)), e);
        }
    }

    /** The name of a plan or result file without its ending. */
    public static String stemOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(\\.result)?\\.json$|\\.plan$", "");
    }
}
