package org.kilotakt.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.result.Result;
import picocli.CommandLine;

@CommandLine.Command(name = "merge", description = "Join the shards of a sweep into one result.")
final class MergeCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(paramLabel = "SHARD", arity = "1..*", description = "The result files of solve --shard.")
    private List<Path> files = List.of();

    @CommandLine.Mixin
    private ResultOptions output;

    @Override
    public Integer call() throws IOException {
        Result result = Kilotakt.merge(files);
        return output.destination(Path.of(requireNonNull(result.origin()).plan()), "", files, command.commandLine())
                .deliver(result);
    }
}
