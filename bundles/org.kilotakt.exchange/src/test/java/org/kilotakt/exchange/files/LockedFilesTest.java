package org.kilotakt.exchange.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LockedFilesTest {
    private static final Path WORKBOOK = Path.of("week.schedule.xlsx");

    private final AtomicInteger attempts = new AtomicInteger();

    @Test
    void aBriefLockIsWaitedOut() throws IOException {
        LockedFiles.retry(WORKBOOK, () -> {
            if (attempts.incrementAndGet() < 3) {
                throw new AccessDeniedException(".kilotakt-1.part");
            }
        });

        assertThat(attempts).hasValue(3);
    }

    @Test
    void aLastingLockNamesTheFileAndTheRemedy() {
        assertThatThrownBy(() -> LockedFiles.retry(WORKBOOK, () -> {
                    throw new FileSystemException(".kilotakt-1.part", null, "It is used by another process.\r\n");
                }))
                .isInstanceOf(WriteRefusal.class)
                .hasMessageContainingAll("week.schedule.xlsx: It is used by another process;", "close it")
                .hasMessageNotContaining(".part");
    }

    @Test
    void otherFaultsAreNotRetried() {
        IOException fault = new IOException("No space left on device");

        assertThatThrownBy(() -> LockedFiles.retry(WORKBOOK, () -> {
                    attempts.incrementAndGet();
                    throw fault;
                }))
                .isSameAs(fault);
        assertThat(attempts).hasValue(1);
    }
}
