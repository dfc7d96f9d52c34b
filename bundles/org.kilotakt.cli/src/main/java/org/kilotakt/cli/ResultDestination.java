package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.files.WholeFiles;
import org.kilotakt.exchange.history.ResultPlace;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.ConflictText;
import org.kilotakt.report.NextSteps;
import org.kilotakt.report.Summary;
import org.kilotakt.report.export.Export;
import picocli.CommandLine;

/** Where a result goes. It is settled before solving, so that no result is lost for want of a place. */
final class ResultDestination {
    private final String plan;
    private final @Nullable Path named;
    private final @Nullable Path usual;
    private final boolean exports;
    private final boolean standardOutput;
    private final Supplier<OutputFiles> outputs;
    private final PrintWriter out;
    private final PrintWriter err;

    /**
     * @param plan the name of its file, without the ending
     * @param infix what sets a shard's files apart
     */
    ResultDestination(
            String plan,
            String infix,
            @Nullable String json,
            @Nullable Path folder,
            Supplier<OutputFiles> outputs,
            CommandLine command) {
        this.plan = plan;
        this.outputs = outputs;
        out = command.getOut();
        err = command.getErr();
        standardOutput = "-".equals(json);
        exports = folder != null;
        Path name = Path.of(plan + infix + ".result.json");
        usual = folder != null ? folder.resolve(name) : json == null ? name : null;
        named = json == null || standardOutput ? null : Path.of(json);
    }

    /** The usual file may be the one that a solve starts from, since the history keeps that. */
    void check() throws IOException {
        OutputFiles trial = outputs.get();
        if (named != null) {
            trial.checkNoInput(named);
        }
        for (Path file : files()) {
            new ResultPlace(file, plan).check(trial);
        }
        if (exports && usual != null) {
            Export.check(usual.resolveSibling(""), InputFiles.stemOf(usual), trial);
        }
    }

    /** Beside the result file; none if there is no such file. */
    @Nullable
    Path sweepFolder() {
        return files().stream()
                .filter(file -> !WholeFiles.isStream(file) && !Files.isSymbolicLink(file))
                .findFirst()
                .map(file -> file.resolveSibling(
                        file.getFileName().toString().replaceFirst("(\\.result)?\\.json$", "") + ".sweep"))
                .orElse(null);
    }

    /** Prints the result, writes it, and returns the exit code. */
    int deliver(Result result) {
        print(result);
        List<ResultPlace.Kept> kept = new ArrayList<>();
        try {
            write(result, kept);
            return ExitCode.of(result);
        } catch (IOException e) {
            int exit = ErrorHandler.failed(
                    WriteFailure.of(
                            exports && usual != null ? usual.toAbsolutePath().resolveSibling("") : files().get(0), e),
                    err);
            ErrorHandler.print(
                    "all earlier files are unchanged, and this result is "
                            + kept.stream()
                                    .map(ResultPlace.Kept::copy)
                                    .filter(Objects::nonNull)
                                    .findFirst()
                                    .map(copy -> "only in " + copy.file())
                                    .orElse("not saved"),
                    err);
            return exit;
        }
    }

    /** For a task of a job array. Its file is the array's own, and its exit code says only whether that is whole. */
    int deliverShard(Result result) throws IOException {
        print(result);
        ResultJson.write(result, files().get(0));
        return result.ending() == Result.Ending.COMPLETED || result.ending() == Result.Ending.TIME_LIMIT
                ? ExitCode.DONE
                : ExitCode.FAILURE;
    }

    private void print(Result result) {
        out.print(standardOutput ? ResultJson.text(result) : Summary.of(result));
        out.flush();
        if (standardOutput) {
            Summary.conflictOf(result)
                    .ifPresent(conflict -> ConflictText.lines(conflict).stream()
                            .map(PlainText::safe)
                            .forEach(err::println));
            NextSteps.after(result).ifPresent(err::println);
            Optional.ofNullable(result.failure())
                    .ifPresent(failure -> ErrorHandler.printLines("kilotakt: internal failure: " + failure, err));
        }
    }

    private void write(Result result, List<ResultPlace.Kept> kept) throws IOException {
        OutputFiles output = outputs.get();
        for (Path file : files()) {
            kept.add(new ResultPlace(file, plan).keep(result, output));
        }
        Export.Outcome exported = null;
        if (exports && usual != null && result.failure() == null) {
            // A result that goes beside the earlier one is exported beside that one's files too.
            String stem = InputFiles.stemOf(kept.get(kept.size() - 1).file());
            exported = ExportCommand.add(result, null, usual.resolveSibling(""), stem, output);
        }
        List<String> notes = output.commit();
        PrintWriter told = standardOutput ? err : out;
        kept.forEach(each -> told.println(System.lineSeparator() + "Result file: "
                + PlainText.safe(each.file().toString())));
        if (exported != null) {
            ExportCommand.tell(exported, told, err);
        }
        Stream.concat(kept.stream().map(ResultPlace.Kept::note).filter(Objects::nonNull), notes.stream())
                .forEach(note -> err.println(PlainText.safe(note)));
    }

    private List<Path> files() {
        boolean same = named != null
                && usual != null
                && named.toAbsolutePath()
                        .normalize()
                        .equals(usual.toAbsolutePath().normalize());
        return Stream.concat(Stream.ofNullable(same ? null : named), Stream.ofNullable(usual))
                .toList();
    }
}
