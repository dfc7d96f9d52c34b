package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that were written against a released facade, with only what the api bundle depends on. Never change them. */
class JavaProgramsTest {
    private static final String CLASS_PATH = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry ->
                    !entry.matches(".*(lsp4j|picocli|jfreechart|kilotakt\\.(cli|report|tests|language\\.server)).*"))
            .collect(Collectors.joining(File.pathSeparator));

    @TempDir
    Path folder;

    @Test
    void eachDocumentedNameCompiles() throws IOException {
        compile("EveryName");
    }

    @Test
    void theReleasedExampleRunsUnchanged() throws Exception {
        compile("SolveAPlan");
        Path plan = Files.writeString(folder.resolve("day.plan"), Plans.HORIZON.formatted(2) + """
                tariff grid { buy at [3, 1] EUR/kWh }
                machine press
                job fix { operation on press takes 1 h power 2 kW }
                objective cost = minimize energy_cost
                """);

        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        folder + File.pathSeparator + CLASS_PATH,
                        "example.SolveAPlan",
                        plan.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("optimize: optimal, 2.0");
        assertThat(program.waitFor()).isZero();
    }

    private void compile(String name) throws IOException {
        Path source = Files.copy(
                Path.of("src/test/resources/stored/programs", name + ".txt"), folder.resolve(name + ".java"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(null, errors, errors, "-proc:none", "-cp", CLASS_PATH, "-d", folder.toString(), source.toString());

        assertThat(exit).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    }
}
