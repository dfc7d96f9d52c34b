package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.report.export.Export;
import picocli.CommandLine;

/** Where the commands that make a result put it. */
final class ResultOptions {
    @CommandLine.Option(
            names = "--json",
            paramLabel = "FILE|-",
            description =
                    "Where the result file goes; - prints it and nothing else. Default: PLAN.result.json in the current folder.")
    private @Nullable String json;

    @CommandLine.Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the result file, a report, a workbook, dispatch lists and charts into this folder.")
    private @Nullable Path folder;

    @CommandLine.Mixin
    private ReplaceOption replace;

    /** Refuses a place that the result could not go to. */
    Destination destination(Path plan, String infix, List<Path> inputs, CommandLine command) throws IOException {
        Destination destination =
                new Destination(Export.stemOf(plan), infix, json, folder, () -> replace.output(inputs), command);
        destination.check();
        return destination;
    }
}
