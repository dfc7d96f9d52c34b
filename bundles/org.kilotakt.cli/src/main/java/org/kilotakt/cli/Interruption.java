package org.kilotakt.cli;

import java.util.concurrent.CompletableFuture;

/** Makes Ctrl+C stop the solve, and holds the process until the result is out. */
final class Interruption implements AutoCloseable {
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();
    private final Thread hook;

    Interruption(Runnable stop) {
        hook = new Thread(() -> {
            stop.run();
            // Left to itself, the JVM would exit with the signal's code.
            Runtime.getRuntime().halt(exit.join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
    }

    int exitWith(int code) {
        exit.complete(code);
        return code;
    }

    @Override
    public void close() {
        exit.complete(ExitCode.FAILURE);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The hook is running, and ends the process.
        }
    }
}
