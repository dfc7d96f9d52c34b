package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neovim and bash, set up as the manual says. */
class OtherToolsTest {
    @Test
    void neovimGetsErrorsHelpCompletionAndEdits(@TempDir Path folder) throws Exception {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(home -> Files.isExecutable(Path.of(home, "nvim"))),
                "needs Neovim");
        Path launcher = Files.writeString(
                folder.resolve("kilotakt"),
                Outcome.commandFor(List.of()).stream()
                        .map(word -> "'" + word.replace("'", "'\\''") + "'")
                        .collect(Collectors.joining(" ", "#!/bin/sh\nexec ", " \"$@\"\n")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("week.plan"), "let draw = 21 kWh\nload hall {   power draw }\n");
        ProcessBuilder nvim = new ProcessBuilder(
                "nvim",
                "--headless",
                "-n",
                "-i",
                "NONE",
                "-u",
                Path.of(System.getProperty("kilotakt.root"), "releng/editors/kilotakt.lua")
                        .toString(),
                "week.plan",
                "-S",
                Path.of("src/test/resources/typing.lua").toAbsolutePath().toString());
        nvim.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
        Stream.of("CACHE", "STATE", "DATA", "CONFIG")
                .forEach(kind -> nvim.environment().put("XDG_" + kind + "_HOME", folder.toString()));

        String said = output(nvim.directory(folder.toFile()));

        assertThat(said)
                .contains(
                        "fault: 2 unit-mismatch",
                        "faults after the change: 0",
                        "hover: ",
                        "let draw = 21 kW",
                        "definition: 1",
                        "completion: draw");
        assertThat(folder.resolve("week.plan")).hasContent("let base = 21 kW\nload hall { power base }\n");
    }

    @Test
    void bashCompletesCommandsAndOptions(@TempDir Path folder) throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")), "needs bash");
        Files.writeString(
                folder.resolve("completion"), Outcome.run("completion").out());

        String said = output(new ProcessBuilder("/bin/bash", "-c", """
                source completion
                offer() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; _complete_kilotakt 2>/dev/null; echo "${COMPREPLY[*]}"; }
                offer kilotakt so
                offer kilotakt solve --ti
                """).directory(folder.toFile()));

        assertThat(said.lines()).containsExactly("solve", "--time-limit");
    }

    private static String output(ProcessBuilder builder) throws IOException {
        Process process = builder.redirectErrorStream(true).start();
        process.getOutputStream().close();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
