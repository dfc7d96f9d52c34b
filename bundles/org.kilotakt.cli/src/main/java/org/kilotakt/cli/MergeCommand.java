package org.kilotakt.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the shards of a sweep into one result.")
final class MergeCommand extends Subcommand {
    @Parameters(paramLabel = "SHARD", arity = "1..*", description = "The result files of solve --shard.")
    private List<Path> files = List.of();

    @Mixin
    private ResultOptions output;

    @Override
    public Integer call() throws IOException {
        Result result = Kilotakt.merge(files);
        return output.destination(Path.of(requireNonNull(result.origin()).plan()), "", files, commandLine())
                .deliver(result);
    }
}
