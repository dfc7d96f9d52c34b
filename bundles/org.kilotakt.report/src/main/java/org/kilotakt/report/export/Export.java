package org.kilotakt.report.export;

import java.awt.AWTError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.InputSheets;
import org.kilotakt.report.StudySheets;
import org.kilotakt.report.WholeFiles;
import org.kilotakt.report.chart.Figure;
import org.kilotakt.report.chart.ModelCharts;

/** Writes a result's report, workbook, dispatch lists and charts into a folder, each under a name that begins alike. */
public final class Export {
    private static final List<String> CHARTS = Stream.concat(
                    Stream.of("schedule", "front"),
                    Stream.of(ModelCharts.Kind.values()).map(ModelCharts.Kind::key))
            .toList();

    private final Path folder;
    private final String stem;
    private final List<Path> written = new ArrayList<>();

    /** @param warning what had to be left out */
    public record Outcome(List<Path> files, @Nullable String warning) {}

    private Export(Path folder, String stem) {
        this.folder = folder;
        this.stem = stem;
    }

    /** The name of a plan or result file without its ending. */
    public static String stemOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(\\.result)?\\.json$|\\.plan$", "");
    }

    /**
     * What an earlier export left under these names and this one does not have is removed, so that no old list is taken
     * for the new result's.
     *
     * @param wanted whose schedule is shown; null for the first run that has one
     */
    public static Outcome write(Result result, @Nullable Run wanted, Path folder, String stem) throws IOException {
        Run run = wanted != null && wanted.isAnswered()
                ? wanted
                : result.runs().stream().filter(Run::isAnswered).findFirst().orElse(null);
        return new Export(Files.createDirectories(folder), stem).write(new Contents(result, run));
    }

    private Outcome write(Contents contents) throws IOException {
        List<DispatchList> lists = Optional.ofNullable(contents.run())
                .map(Run::solution)
                .map(DispatchList::of)
                .orElse(List.of());
        writeLists(lists);
        put("schedule.xlsx", WorkbookFile.of(contents, lists));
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
                "report.html",
                ReportTemplate.render(
                                contents,
                                InputSheets.settings(contents.result()).stream().toList(),
                                charts)
                        .getBytes(StandardCharsets.UTF_8));
        for (String chart :
                CHARTS.stream().filter(name -> !charts.containsKey(name)).toList()) {
            Files.deleteIfExists(named(chart + ".svg"));
            Files.deleteIfExists(named(chart + ".png"));
        }
        return new Outcome(List.copyOf(written), warning);
    }

    private static Map<String, Figure> figures(Contents contents) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        Run run = contents.run();
        if (run != null) {
            Optional.ofNullable(run.solution())
                    .ifPresent(solution -> figures.put("schedule", Figure.ofSchedule(solution)));
            ModelCharts.of(run, contents.result().backdrop())
                    .ifPresent(charts -> figures.put(charts.kind().key(), Figure.of(charts)));
            Insights insights = new StudySheets(contents.result()).insightsOf(run);
            if (insights.fronts().stream().anyMatch(front -> !front.points().isEmpty())) {
                figures.put("front", Figure.ofFront(insights, run.name()));
            }
        }
        return figures;
    }

    private void writeLists(List<DispatchList> lists) throws IOException {
        Path home = named("dispatch");
        FreeNames names = new FreeNames();
        Set<Path> fresh = new HashSet<>();
        for (DispatchList list : lists) {
            Path file = fileIn(Files.createDirectories(home), list.name(), names);
            WholeFiles.write(file, CsvFile.of(list));
            fresh.add(file);
        }
        if (Files.isDirectory(home)) {
            try (Stream<Path> files = Files.list(home)) {
                for (Path file : files.filter(each -> each.toString().endsWith(".csv") && Files.isRegularFile(each))
                        .toList()) {
                    if (!isAmong(file, fresh) && CsvFile.isOne(file)) {
                        Files.delete(file);
                    }
                }
            }
        }
        written.addAll(lists.isEmpty() ? List.of() : List.of(home));
    }

    /** A file system may give a name back in another case or form. */
    private static boolean isAmong(Path file, Set<Path> files) throws IOException {
        for (Path other : files) {
            if (Files.isSameFile(file, other)) {
                return true;
            }
        }
        return false;
    }

    private static Path fileIn(Path home, String name, FreeNames names) {
        try {
            return home.resolve(names.like(name) + ".csv");
        } catch (InvalidPathException e) {
            // The locale has only ASCII.
            return home.resolve(names.like(name.replaceAll("[^ -~]", "_")) + ".csv");
        }
    }

    private void put(String ending, byte[] bytes) throws IOException {
        WholeFiles.write(named(ending), bytes);
        written.add(named(ending));
    }

    private Path named(String ending) {
        return folder.resolve(stem + "." + ending);
    }
}
