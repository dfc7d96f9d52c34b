package org.kilotakt.exchange.files;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Windows does not let a file be replaced while another program has it open. A virus scanner or an indexer lets go
 * after a moment, but Excel only when the workbook is closed.
 */
final class LockedFiles {
    private static final int ATTEMPTS = 20;
    private static final Duration PAUSE = Duration.ofMillis(100);

    private LockedFiles() {}

    interface Access {
        void run() throws IOException;
    }

    /** Java has no exception for a lock: Windows reports it as denied access, or as a fault in the user's language. */
    static void retry(Path file, Access access) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                access.run();
                return;
            } catch (NoSuchFileException e) {
                throw e;
            } catch (FileSystemException e) {
                if (attempt == ATTEMPTS) {
                    throw new WriteRefusal(
                            "cannot write to " + file + ": "
                                    + WholeFiles.reason(e).strip().replaceFirst("\\.$", "")
                                    + "; if it is open in another program, such as Excel, close it there",
                            false);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
