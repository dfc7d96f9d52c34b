package org.kilotakt.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.result.ResultJson;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** For a command that prints a summary, and writes JSON only where it is told to. */
final class SummaryOptions {
    /** How the findings of an audit or a comparison begin. */
    private static final Pattern FINDINGS = Pattern.compile("\\A\\W*\"format\"\\W*\\d+\\W*\"(valid|comparison)\"");

    @Option(names = "--json", paramLabel = "FILE|-", description = "Write the findings as JSON; - for standard output.")
    private @Nullable String place;

    @Mixin
    private ReplaceOption replace;

    void deliver(String summary, String json, List<Path> inputs, CommandLine command) throws IOException {
        command.getOut().print("-".equals(place) ? json : summary);
        if (place == null || place.equals("-")) {
            return;
        }
        Path file = Path.of(place);
        try {
            OutputFiles.checkPlace(file);
            boolean earlier = WholeFiles.hasContent(file)
                    && FINDINGS.matcher(WholeFiles.beginning(file)).find();
            // Earlier findings are replaced without --replace; a copy is kept if they were edited.
            OutputFiles output = earlier ? new OutputFiles(inputs, true) : replace.output(inputs);
            output.checkNoInput(file);
            if (WholeFiles.hasContent(file) && !(earlier && ResultJson.isSealed(file))) {
                output.makeWay(file);
            }
            output.put(file, json.getBytes(StandardCharsets.UTF_8));
            output.commit().forEach(note -> ErrorHandler.print(note, command.getErr()));
        } catch (IOException e) {
            throw WriteFailure.of(file, e);
        }
    }
}
