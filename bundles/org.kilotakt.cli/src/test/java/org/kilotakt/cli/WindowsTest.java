package org.kilotakt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts that need no Windows. releng/try-windows runs the rest. */
class WindowsTest {
    @Test
    void aConsoleThatTakesTextInPiecesGetsEveryCharacter() throws IOException {
        StringBuilder screen = new StringBuilder();
        WindowsConsole console = new WindowsConsole(text -> {
            int taken = Math.min(4, text.length());
            screen.append(text, 0, taken);
            return taken;
        });

        console.write("> Glühofen: 12 €".toCharArray(), 2, 14);

        assertThat(screen).hasToString("Glühofen: 12 €");
    }

    @Test
    void aClosedConsoleEndsTheWriting() {
        assertThatIOException().isThrownBy(() -> new WindowsConsole(text -> 0).write("12 €"));
    }

    @Test
    void eachInstallationStartsItsOwnLauncherWithItsOwnConfiguration(@TempDir Path folder) throws IOException {
        Path plan = folder.resolve("R&D 100%.plan");
        Path launcher = install(folder.resolve("new"));
        install(folder.resolve("old"));

        List<String> command = WindowsWorkbench.command(folder.resolve("new"), folder, plan);
        List<String> other = WindowsWorkbench.command(folder.resolve("old"), folder, plan);

        assertThat(command).containsSequence("-jar", launcher.toString()).endsWith(plan.toString());
        assertThat(other).doesNotContain(command.get(command.indexOf("-configuration") + 1));
    }

    private static Path install(Path product) throws IOException {
        return Files.createFile(
                Files.createDirectories(product.resolve("plugins")).resolve("org.eclipse.equinox.launcher_1.7.jar"));
    }
}
