package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileLimitsTest {
    @TempDir
    private Path folder;

    @Test
    void eachLimitIsNamed() throws Exception {
        assertThat(new SampleQuery(folder, "t,v~" + "1~".repeat(FileLimits.ROWS)).refusal(1))
                .contains("1,100,000 rows");
        assertThat(new SampleQuery(folder, "t,v" + ",w".repeat(FileLimits.COLUMNS)).refusal(1))
                .contains("20,000 columns");
        assertThat(new SampleQuery(folder, "t,v~1," + "x".repeat(FileLimits.CELL_LENGTH + 1)).refusal(1))
                .contains("row 2", "32,767");
        assertThat(new SampleQuery(folder, "[".repeat(100_000)).refusal(1)).contains("64 levels");
        assertThat(new SampleQuery(folder, "<a>".repeat(100_000)).refusal(1)).contains("64 levels");
        assertThat(new SampleQuery(folder, "<a b='" + "x".repeat(2_000_000) + "'/>").refusal(1))
                .contains("in one tag");
        assertThat(new SampleQuery(
                                folder,
                                new Xlsx()
                                        .sheet("S", "<c r='ZZZZZZZZ1'><v>1</v></c>")
                                        .bytes())
                        .refusal(1))
                .contains("20,000 columns");
    }

    @Test
    void sizesAreCheckedBeforeReading() throws Exception {
        SampleQuery ask = new SampleQuery(folder, "");
        try (RandomAccessFile file = new RandomAccessFile(ask.table().file().toFile(), "rw")) {
            file.setLength(FileLimits.FILE_BYTES + 1L);
        }
        assertThat(ask.refusal(1)).contains("larger than 100 MB");
    }

    @ParameterizedTest
    @CsvSource({"500000001,500 MB when unpacked", "10,damaged"})
    void aPartIsNeverUnpackedBeyondItsStatedSize(int stated, String message) throws Exception {
        byte[] bytes = new Xlsx().sheet("S", "t|v", "45733@2|1").bytes();
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, stated);
        assertThat(new SampleQuery(folder, bytes).refusal(1)).contains(message);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeIsNotWaitedFor() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        assertThatThrownBy(() -> TextFiles.read(pipe, 100)).hasMessage("is a pipe or a device, not a file");
    }
}
