package org.kilotakt.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VisualCppRuntimeTest {
    @TempDir
    private Path java;

    @Test
    void anOldLibraryIsNamedWithBothVersionsAndTheRemedy() throws IOException {
        Path library = install("1d000e00");

        assertThat(VisualCppRuntime.faultOf(java).orElseThrow())
                .contains(library.toString(), "14.29", "14.40", "newer Java");
    }

    @Test
    void version14Point40Passes() throws IOException {
        install("28000e00");

        assertThat(VisualCppRuntime.faultOf(java)).isEmpty();
    }

    @Test
    void aJavaWithoutTheLibraryPasses() throws IOException {
        assertThat(VisualCppRuntime.faultOf(java)).isEmpty();
    }

    /** @param version the bytes that a real library has in that place */
    private Path install(String version) throws IOException {
        return Files.write(
                Files.createDirectory(java.resolve("bin")).resolve("msvcp140.dll"),
                HexFormat.of().parseHex("4d5a9000" + "bd04effe00000100" + version + "00000000"));
    }
}
