package org.kilotakt.language.tables;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.series.RecordList;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.TableFile;

/**
 * The file that a table reads under a variant, and which of its rows.
 *
 * @param alternatives a row counts if it meets all conditions of one of these; if there are none, each does
 */
public record TableQuery(TableFile file, List<List<RowCondition>> alternatives) {
    List<String> headers() {
        return alternatives.stream()
                .flatMap(List::stream)
                .map(RowCondition::header)
                .toList();
    }

    /** A row that cannot be judged is an error only if nothing else decides it. */
    RecordList select(RecordList records) throws SeriesException {
        RecordList chosen = records;
        if (!alternatives.isEmpty()) {
            RecordList possible = records.where(test(each -> each.lenientOn(records)), "left out by 'where'", false);
            chosen = possible.where(test(each -> each.testOn(possible)), "left out by 'where' for an empty cell", true);
        }
        if (chosen.size() == 0) {
            refuseAbsentTexts(records);
        }
        return chosen;
    }

    private void refuseAbsentTexts(RecordList records) throws SeriesException {
        for (RowCondition condition :
                alternatives.stream().flatMap(List::stream).toList()) {
            if (condition instanceof RowCondition.OfText wanted
                    && wanted.equal()
                    && !wanted.text().isEmpty()) {
                records.requireSome(wanted.header(), wanted.text());
            }
        }
    }

    private interface Testing {
        RecordList.RowTest of(RowCondition condition) throws SeriesException;
    }

    private RecordList.RowTest test(Testing testing) throws SeriesException {
        List<RecordList.RowTest> any = new ArrayList<>();
        for (List<RowCondition> conditions : alternatives) {
            List<RecordList.RowTest> all = new ArrayList<>();
            for (RowCondition condition : conditions) {
                all.add(testing.of(condition));
            }
            any.add(anyGives(false, all));
        }
        return anyGives(true, any);
    }

    /** Gives {@code deciding} if any of the tests does: that is 'or' for true, and 'and' for false. */
    private static RecordList.RowTest anyGives(boolean deciding, List<RecordList.RowTest> tests) {
        return row -> {
            SeriesException doubt = null;
            for (RecordList.RowTest test : tests) {
                try {
                    if (test.passes(row) == deciding) {
                        return deciding;
                    }
                } catch (SeriesException e) {
                    doubt = doubt == null ? e : doubt;
                }
            }
            if (doubt != null) {
                throw doubt;
            }
            return !deciding;
        };
    }
}
