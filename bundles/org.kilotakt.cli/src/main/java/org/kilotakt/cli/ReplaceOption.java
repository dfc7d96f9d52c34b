package org.kilotakt.cli;

import java.nio.file.Path;
import java.util.List;
import org.kilotakt.exchange.files.OutputFiles;
import picocli.CommandLine.Option;

/** The user's consent that files of their own make way. */
final class ReplaceOption {
    @Option(
            names = "--replace",
            description =
                    "Also replace files that were changed or not written by Kilotakt. A copy of each is kept beside them.")
    private boolean given;

    OutputFiles output(List<Path> inputs) {
        return new OutputFiles(inputs, given);
    }
}
