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
    /** The start script's place in the product of each system. */
    private static final List<String> SCRIPTS = List.of(
            "linux/gtk/x86_64/kilotakt-ide",
            "macosx/cocoa/aarch64/Eclipse.app/Contents/Eclipse/kilotakt-ide",
            "win32/win32/x86_64/kilotakt-ide.cmd");

    @Parameters(paramLabel = "FILE|FOLDER", arity = "0..1", description = "Default: the current folder.")
    private Path place = Path.of(".");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.exists(place)) {
            throw new IOException(place + " does not exist");
        }
        String system = System.getProperty("os.name");
        boolean linux = !system.startsWith("Windows") && !system.startsWith("Mac");
        if (linux
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                        .map(System::getenv)
                        .allMatch(display -> display == null || display.isEmpty())) {
            throw misuse("the workbench needs a display");
        }
        Path built = Path.of(
                System.getProperty("kilotakt.root", "."),
                "releng/org.kilotakt.product/target/products/kilotakt",
                SCRIPTS.get(linux ? 0 : system.startsWith("Mac") ? 1 : 2));
        String installed = System.getProperty("kilotakt.workbench");
        Path script = installed == null ? built : Path.of(installed).resolve(built.getFileName());
        if (!Files.exists(script)) {
            throw new IllegalStateException("the workbench is not built for this system: " + script);
        }
        ProcessBuilder builder = new ProcessBuilder(
                script.toString(), place.toAbsolutePath().normalize().toString());
        // An installation may carry the only Java that there is.
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process workbench = builder.inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(workbench::destroy));
        return workbench.waitFor() == 0 ? ExitCode.DONE : ExitCode.FAILURE;
    }
}
