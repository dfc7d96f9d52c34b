package org.kilotakt.cli;

import java.nio.file.Path;
import java.util.List;
import org.kilotakt.report.files.Output;
import picocli.CommandLine;

/** The user's consent that files of their own make way. */
final class ReplaceOption {
    @CommandLine.Option(
            names = "--replace",
            description =
                    "Also replace files that were changed or not written by Kilotakt. A copy of each is kept beside them.")
    private boolean given;

    Output output(List<Path> inputs) {
        return new Output(inputs, given);
    }
}
