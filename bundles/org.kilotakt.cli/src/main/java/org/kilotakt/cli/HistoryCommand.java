package org.kilotakt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.model.Wording;
import org.kilotakt.report.InputSheets;
import org.kilotakt.report.ResultJson;
import org.kilotakt.report.Summary;
import org.kilotakt.report.Words;
import org.kilotakt.report.export.Export;
import org.kilotakt.report.files.Output;
import org.kilotakt.report.history.History;
import org.kilotakt.report.history.ResultPlace;
import org.kilotakt.report.history.Synopsis;
import picocli.CommandLine;

@CommandLine.Command(
        name = "history",
        sortOptions = false,
        description = "List a plan's earlier results, show one, or make it the latest again.")
final class HistoryCommand implements Callable<Integer> {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec command;

    @CommandLine.Parameters(
            paramLabel = "PLAN|RESULT|FOLDER",
            arity = "0..1",
            description =
                    "A plan's history is looked for in the current folder, and then beside it. Default: the current folder.")
    private Path subject = Path.of("");

    @CommandLine.ArgGroup
    private Wish wish = new Wish();

    private static final class Wish {
        @CommandLine.Option(names = "--show", paramLabel = "NUMBER", description = "Print that result's summary.")
        private @Nullable Integer show;

        @CommandLine.Option(
                names = "--plan",
                paramLabel = "NUMBER",
                description = "Print the plan's text as it was solved.")
        private @Nullable Integer plan;

        @CommandLine.Option(
                names = "--restore",
                paramLabel = "NUMBER",
                description = "Make it PLAN.result.json again, beside the history.")
        private @Nullable Integer restore;
    }

    @Override
    public Integer call() throws IOException {
        List<History> histories = histories();
        if (histories.isEmpty()) {
            throw new IOException("there is no history for " + subject.toAbsolutePath()
                    + "; it lies in the folder that the results were written to");
        }
        PrintWriter out = command.commandLine().getOut();
        if (wish.show != null) {
            out.print(Summary.of(Kilotakt.readResult(entry(histories, wish.show).file())));
        } else if (wish.plan != null) {
            Path file = entry(histories, wish.plan).file();
            out.print(InputSheets.planText(Kilotakt.readResult(file))
                    .orElseThrow(() -> new IOException(file + " does not hold its plan's text")));
        } else if (wish.restore != null) {
            restore(histories.get(0), entry(histories, wish.restore));
        } else {
            for (History history : histories) {
                out.print(Summary.of(history.sheet(TimeZone.getDefault().toZoneId())));
            }
        }
        return ExitCode.DONE;
    }

    private void restore(History history, History.Entry entry) throws IOException {
        Kilotakt.readResult(entry.file());
        Path file = history.folder().resolveSibling(history.plan() + ".result.json");
        try {
            Output output = new Output(List.of(), false);
            ResultPlace.Kept kept = new ResultPlace(file, history.plan()).restore(entry, output);
            output.commit();
            command.commandLine().getOut().println("Result file: " + Words.safe(file.toString()));
            Optional.ofNullable(kept.note())
                    .map(Words::safe)
                    .ifPresent(command.commandLine().getErr()::println);
        } catch (IOException e) {
            throw WriteFailure.of(file, e);
        }
    }

    private List<History> histories() throws IOException {
        if (subject.toString().endsWith(ResultJson.HISTORY)) {
            return Files.isDirectory(subject) ? List.of(new History(subject)) : List.of();
        } else if (Files.isDirectory(subject)) {
            try (Stream<Path> files = Files.list(subject)) {
                return files.filter(file -> file.toString().endsWith(ResultJson.HISTORY) && Files.isDirectory(file))
                        .sorted()
                        .map(History::new)
                        .toList();
            }
        }
        boolean isResult = subject.toString().endsWith(".json");
        String plan = Export.stemOf(isResult ? Path.of(Synopsis.of(subject).plan()) : subject);
        return Stream.of(isResult ? subject : Path.of("here"), subject)
                .map(file -> History.beside(file, plan.isEmpty() ? Export.stemOf(subject) : plan))
                .filter(history -> Files.isDirectory(history.folder()))
                .collect(Collectors.toMap(
                        history -> history.folder().toAbsolutePath().normalize(),
                        history -> history,
                        (first, same) -> first,
                        LinkedHashMap::new))
                .values()
                .stream()
                .toList();
    }

    private History.Entry entry(List<History> histories, int number) throws IOException {
        if (histories.size() > 1) {
            throw new CommandLine.ParameterException(
                    command.commandLine(),
                    "name one of "
                            + Wording.list(
                                    histories.stream()
                                            .map(each -> each.folder().toString())
                                            .toList(),
                                    histories.size()));
        }
        List<History.Entry> found = histories.get(0).entries().stream()
                .filter(entry -> entry.number() == number)
                .toList();
        if (found.size() != 1) {
            throw new CommandLine.ParameterException(
                    command.commandLine(),
                    histories.get(0).folder()
                            + (found.isEmpty()
                                    ? " has no number " + number
                                    : " has that number twice; use the file's name"));
        }
        return found.get(0);
    }
}
