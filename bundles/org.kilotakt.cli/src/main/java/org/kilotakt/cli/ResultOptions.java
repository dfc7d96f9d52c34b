package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the commands that make a result put it. */
final class ResultOptions {
    @Option(
            names = "--json",
            paramLabel = "FILE|-",
            description =
                    "Where the result file goes; - prints it and nothing else. Default: PLAN.result.json in the current folder.")
    private @Nullable String json;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the result file, a report, a workbook, dispatch lists and charts into this folder.")
    private @Nullable Path folder;

    @Mixin
    private ReplaceOption replace;

    /** Refuses a place that the result could not go to. */
    ResultDestination destination(Path plan, String infix, List<Path> inputs, CommandLine command) throws IOException {
        ResultDestination destination = new ResultDestination(
                InputFiles.stemOf(plan), infix, json, folder, () -> replace.output(inputs), command);
        destination.check();
        return destination;
    }
}
