package org.kilotakt.report;

import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.kilotakt.exchange.history.ResultHistory;
import org.kilotakt.exchange.history.ResultSynopsis;
import org.kilotakt.model.result.Subject;

/** The kept results of a plan, the latest first. */
public final class HistoryTable {
    private HistoryTable() {}

    public static ReportTable of(ResultHistory history, ZoneId reader) throws IOException {
        DateTimeFormatter clock =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(reader);
        List<ReportTable.Row> rows = new ArrayList<>();
        for (ResultHistory.Entry entry : history.entries()) {
            ResultSynopsis synopsis = ResultSynopsis.of(entry.file());
            rows.add(
                    0,
                    ReportTable.Row.of(
                            new Subject(Subject.Kind.RUN, entry.file().toString()),
                            Cell.number(entry.number()),
                            Cell.of(clock.format(entry.time())),
                            Cell.of(synopsis.plan()),
                            Cell.of(synopsis.question()),
                            Cell.of(synopsis.outcome()),
                            Cell.of(String.valueOf(entry.file().getFileName()))));
        }
        return new ReportTable(
                history.folder().toString(), List.of("Number", "Time", "Plan", "Study", "Outcome", "File"), rows);
    }
}
