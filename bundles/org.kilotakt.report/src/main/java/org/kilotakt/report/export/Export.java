package org.kilotakt.report.export;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.dispatch.CsvFile;
import org.kilotakt.exchange.dispatch.DispatchList;
import org.kilotakt.exchange.dispatch.DispatchReader;
import org.kilotakt.exchange.files.FileSet;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.report.DaySheets;
import org.kilotakt.report.InputTables;
import org.kilotakt.report.StudyTables;
import org.kilotakt.report.chart.Figure;
import org.kilotakt.report.chart.ModelCharts;

/** A result's report, workbook, dispatch lists and charts as files of a folder, each under a name that begins alike. */
public final class Export {
    private static final List<String> CHARTS = Stream.concat(
                    Stream.of("schedule", "front"),
                    Stream.of(ModelCharts.Kind.values()).map(ModelCharts.Kind::key))
            .toList();
    private static final String REPORT = "report.html";
    private static final String WORKBOOK = "schedule.xlsx";
    private static final String ORDERS = "orders.csv";
    private static final String LOAD = "load.csv";
    private static final String SHEETS = "dispatch.html";
    private static final String LISTS = "dispatch";
    private static final Pattern MARK = Pattern.compile("default-src 'none'; img-src data:");

    private final Path folder;
    private final String stem;
    private final Map<Path, byte[]> files = new LinkedHashMap<>();
    private final List<Path> shown = new ArrayList<>();

    /** @param warning what had to be left out */
    public record Outcome(List<Path> files, @Nullable String warning) {}

    private Export(Path folder, String stem) {
        this.folder = folder;
        this.stem = stem;
    }

    /** Refuses, before there is a result, a folder in which an export would be refused. */
    public static void check(Path folder, String stem, OutputFiles output) throws IOException {
        Export export = new Export(folder, stem);
        Stream.of(REPORT, WORKBOOK).forEach(ending -> export.put(ending, new byte[0]));
        output.check(export.asSet());
    }

    /**
     * Adds the files to the output.
     *
     * @param wanted whose schedule is shown; null for the first run that has one
     */
    public static Outcome write(Result result, @Nullable Run wanted, Path folder, String stem, OutputFiles output)
            throws IOException {
        Run run = wanted != null && wanted.isAnswered()
                ? wanted
                : result.runs().stream().filter(Run::isAnswered).findFirst().orElse(null);
        Export export = new Export(folder, stem);
        Outcome outcome = export.render(new ExportContents(result, run));
        output.add(export.asSet());
        return outcome;
    }

    private Outcome render(ExportContents contents) throws IOException {
        List<DispatchList> lists = contents.solution().map(DispatchList::of).orElse(List.of());
        UniqueNames names = new UniqueNames();
        lists.forEach(list -> files.put(fileIn(named(LISTS), list.name(), names), CsvFile.of(list)));
        shown.addAll(lists.isEmpty() ? List.of() : List.of(named(LISTS)));
        put(WORKBOOK, WorkbookFile.of(contents, lists));
        Solution solution = contents.solution().orElse(null);
        if (solution != null) {
            put(LOAD, ListFiles.load(solution));
        }
        if (solution != null && !solution.assessment().jobs().isEmpty()) {
            put(ORDERS, ListFiles.orders(solution));
            put(
                    SHEETS,
                    ReportTemplate.renderSheets(contents.title(), DaySheets.of(solution))
                            .getBytes(StandardCharsets.UTF_8));
        }
        Map<String, byte[]> charts = new HashMap<>();
        String warning = null;
        try {
            for (Map.Entry<String, Figure> figure : figures(contents).entrySet()) {
                byte[] svg = figure.getValue().svg();
                put(figure.getKey() + ".svg", svg);
                put(figure.getKey() + ".png", figure.getValue().png());
                charts.put(figure.getKey(), svg);
            }
        } catch (LinkageError | InternalError | AWTError e) {
            warning = "the charts are left out, because Java cannot draw here; it needs fontconfig and a font";
        }
        put(
                REPORT,
                ReportTemplate.render(
                                contents,
                                InputTables.settings(contents.result()).stream().toList(),
                                charts)
                        .getBytes(StandardCharsets.UTF_8));
        return new Outcome(List.copyOf(shown), warning);
    }

    private FileSet asSet() throws IOException {
        List<Path> alike = new ArrayList<>();
        CHARTS.forEach(chart -> alike.addAll(List.of(named(chart + ".svg"), named(chart + ".png"))));
        if (Files.isDirectory(named(LISTS))) {
            try (Stream<Path> lists = Files.list(named(LISTS))) {
                lists.filter(DispatchReader::isTable).forEach(alike::add);
            }
        }
        return new FileSet(folder, stem + ".export", files, alike, MARK);
    }

    private static Map<String, Figure> figures(ExportContents contents) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        Run run = contents.run();
        if (run != null) {
            contents.solution().ifPresent(solution -> figures.put("schedule", Figure.ofSchedule(solution)));
            ModelCharts.of(run, contents.result().backdrop())
                    .ifPresent(charts -> figures.put(charts.kind().key(), Figure.of(charts)));
            Insights insights = new StudyTables(contents.result()).insightsOf(run);
            if (insights.fronts().stream().anyMatch(front -> !front.points().isEmpty())) {
                figures.put("front", Figure.ofFront(insights, run.name()));
            }
        }
        return figures;
    }

    private static Path fileIn(Path home, String name, UniqueNames names) {
        try {
            return home.resolve(names.like(name) + ".csv");
        } catch (InvalidPathException e) {
            // The locale has only ASCII.
            return home.resolve(names.like(name.replaceAll("[^ -~]", "_")) + ".csv");
        }
    }

    private void put(String ending, byte[] bytes) {
        files.put(named(ending), bytes);
        shown.add(named(ending));
    }

    private Path named(String ending) {
        return folder.resolve(stem + "." + ending);
    }
}
