package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "ide", description = "Open the workbench.")
final class IdeCommand extends Subcommand {
    @Parameters(paramLabel = "FILE|FOLDER", arity = "0..1", description = "Default: the current folder.")
    private Path place = Path.of(".");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.exists(place)) {
            throw new IOException(place + " does not exist");
        }
        String system = System.getProperty("os.name");
        boolean windows = system.startsWith("Windows");
        boolean linux = !windows && !system.startsWith("Mac");
        if (linux
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .allMatch(display -> display == null || display.isEmpty())) {
            throw misuse("the workbench needs a display");
        }
        Path product = product(
                linux
                        ? "linux/gtk/x86_64"
                        : windows ? "win32/win32/x86_64" : "macosx/cocoa/aarch64/Eclipse.app/Contents/Eclipse");
        Path subject = place.toAbsolutePath().normalize();
        ProcessBuilder builder = new ProcessBuilder(
                windows
                        ? WindowsWorkbench.command(product, stateFolder(), subject)
                        : List.of(product.resolve("kilotakt-ide").toString(), subject.toString()));
        // An installation may carry the only Java that there is.
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process workbench = builder.inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(workbench::destroy));
        return workbench.waitFor() == 0 ? ExitCode.DONE : ExitCode.FAILURE;
    }

    /** @param platform the product's place among those that a checkout builds */
    private static Path product(String platform) {
        String installed = System.getProperty("kilotakt.workbench");
        Path product = installed == null
                ? Path.of(
                        System.getProperty("kilotakt.root", "."),
                        "releng/org.kilotakt.product/target/products/kilotakt",
                        platform)
                : Path.of(installed);
        if (!Files.isDirectory(product)) {
            throw new IllegalStateException("the workbench is not built for this system: " + product);
        }
        return product.normalize();
    }

    private static Path stateFolder() {
        String own = System.getenv("KILOTAKT_HOME");
        return own == null
                ? Path.of(System.getProperty("user.home"), ".kilotakt")
                : Path.of(own).toAbsolutePath();
    }
}
