package org.kilotakt.solver.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VisualCppRuntimeTest {
    private static final Path LIBRARY = Path.of("jdk", "bin", "msvcp140.dll");

    @Test
    void anOldLibraryIsNamedWithBothVersionsAndTheRemedy() {
        assertThat(VisualCppRuntime.faultOf(LIBRARY, 14, 39).orElseThrow())
                .contains(LIBRARY.toString(), "14.39", "14.40", "newer Java");
    }

    @Test
    void laterLibrariesPass() {
        assertThat(VisualCppRuntime.faultOf(LIBRARY, 14, 40)).isEmpty();
        assertThat(VisualCppRuntime.faultOf(LIBRARY, 15, 0)).isEmpty();
    }
}
