package org.kilotakt.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import org.kilotakt.language.server.PlanServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Serve the language to an editor, over standard input and output.")
final class LspCommand implements Callable<Integer> {
    /** Some clients add it to every server's command. */
    @Option(names = "--stdio", hidden = true)
    private boolean stdio;

    @Override
    public Integer call() {
        OutputStream protocol = new FileOutputStream(FileDescriptor.out);
        // A stray line from a library would break the protocol.
        System.setOut(System.err);
        return PlanServer.serve(System.in, protocol);
    }
}
