package org.kilotakt.exchange.result;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kilotakt.model.result.Result;
import org.kilotakt.series.TextFiles;

/** Reads the result files that a user names, with errors that say which and why. */
public final class StoredResults {
    private StoredResults() {}

    /** @throws IOException also if it is no result file, or was edited */
    public static Result read(Path file) throws IOException {
        try {
            return ResultJson.read(file);
        } catch (IOException e) {
            throw naming(file, e);
        }
    }

    /** For a caller that uses only its decisions, which may then have been edited. */
    public static Result readUntrusted(Path file) throws IOException {
        try {
            return ResultJson.readUntrusted(file);
        } catch (IOException e) {
            throw naming(file, e);
        }
    }

    /** As opposed to dispatch lists. */
    public static boolean isResult(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(64), StandardCharsets.UTF_8)
                    .replace("\uFEFF", "")
                    .stripLeading()
                    .startsWith("{");
        } catch (IOException e) {
            throw naming(path, e);
        }
    }

    private static IOException naming(Path file, IOException cause) {
        String reason = !Files.isRegularFile(file) || !Files.isReadable(file)
                ? TextFiles.whyUnreadable(file)
                : cause instanceof CharacterCodingException
                        ? "is not a result file"
                        : "cannot be read: " + cause.getMessage();
        return new IOException(file + " " + reason, cause);
    }
}
