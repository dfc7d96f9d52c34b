package org.kilotakt.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.history.ResultHistory;
import org.kilotakt.exchange.history.ResultPlace;
import org.kilotakt.exchange.history.ResultSynopsis;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.PlainText;
import org.kilotakt.report.HistoryTable;
import org.kilotakt.report.InputTables;
import org.kilotakt.report.Summary;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        sortOptions = false,
        description = "List a plan's earlier results, show one, or make it the latest again.")
final class HistoryCommand extends Subcommand {
    @Parameters(
            paramLabel = "PLAN|RESULT|FOLDER",
            arity = "0..1",
            description =
                    "A plan's history is looked for in the current folder, and then beside it. Default: the current folder.")
    private Path subject = Path.of("");

    @CommandLine.ArgGroup
    private Action action = new Action();

    private static final class Action {
        @Option(names = "--show", paramLabel = "NUMBER", description = "Print that result's summary.")
        private @Nullable Integer show;

        @Option(names = "--plan", paramLabel = "NUMBER", description = "Print the plan's text as it was solved.")
        private @Nullable Integer plan;

        @Option(
                names = "--restore",
                paramLabel = "NUMBER",
                description = "Make it PLAN.result.json again, beside the history.")
        private @Nullable Integer restore;
    }

    @Override
    public Integer call() throws IOException {
        List<ResultHistory> histories = histories();
        if (histories.isEmpty()) {
            throw new IOException("there is no history for " + subject.toAbsolutePath()
                    + "; it lies in the folder that the results were written to");
        }
        if (action.show != null) {
            out().print(Summary.of(
                    Kilotakt.readResult(entry(histories, action.show).file())));
        } else if (action.plan != null) {
            Path file = entry(histories, action.plan).file();
            out().print(InputTables.planText(Kilotakt.readResult(file))
                    .orElseThrow(() -> new IOException(file + " does not hold its plan's text")));
        } else if (action.restore != null) {
            restore(histories.get(0), entry(histories, action.restore));
        } else {
            for (ResultHistory history : histories) {
                out().print(Summary.of(
                        HistoryTable.of(history, TimeZone.getDefault().toZoneId())));
            }
        }
        return ExitCode.DONE;
    }

    private void restore(ResultHistory history, ResultHistory.Entry entry) throws IOException {
        // A damaged entry must not replace the latest result.
        Kilotakt.readResult(entry.file());
        Path file = history.folder().resolveSibling(history.plan() + ".result.json");
        try {
            OutputFiles output = new OutputFiles(List.of(), false);
            ResultPlace.Kept kept = new ResultPlace(file, history.plan()).restore(entry, output);
            output.commit();
            out().println("Result file: " + PlainText.safe(file.toString()));
            Optional.ofNullable(kept.note()).map(PlainText::safe).ifPresent(err()::println);
        } catch (IOException e) {
            throw WriteFailure.of(file, e);
        }
    }

    private List<ResultHistory> histories() throws IOException {
        if (subject.toString().endsWith(ResultJson.HISTORY)) {
            return Files.isDirectory(subject) ? List.of(new ResultHistory(subject)) : List.of();
        } else if (Files.isDirectory(subject)) {
            try (Stream<Path> files = Files.list(subject)) {
                return files.filter(file -> file.toString().endsWith(ResultJson.HISTORY) && Files.isDirectory(file))
                        .sorted()
                        .map(ResultHistory::new)
                        .toList();
            }
        }
        boolean isResult = subject.toString().endsWith(".json");
        String plan =
                InputFiles.stemOf(isResult ? Path.of(ResultSynopsis.of(subject).plan()) : subject);
        return Stream.of(isResult ? subject : Path.of("here"), subject)
                .map(file -> ResultHistory.beside(file, plan.isEmpty() ? InputFiles.stemOf(subject) : plan))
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

    private ResultHistory.Entry entry(List<ResultHistory> histories, int number) throws IOException {
        if (histories.size() > 1) {
            throw misuse("name one of "
                    + Wording.list(
                            histories.stream()
                                    .map(each -> each.folder().toString())
                                    .toList(),
                            histories.size()));
        }
        List<ResultHistory.Entry> found = histories.get(0).entries().stream()
                .filter(entry -> entry.number() == number)
                .toList();
        if (found.size() != 1) {
            throw misuse(histories.get(0).folder()
                    + (found.isEmpty() ? " has no number " + number : " has that number twice; use the file's name"));
        }
        return found.get(0);
    }
}
