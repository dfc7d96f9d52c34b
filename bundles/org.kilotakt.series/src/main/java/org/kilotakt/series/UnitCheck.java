package org.kilotakt.series;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds the unit that a plan gives a column against what the file says. Nothing is converted. */
final class UnitCheck {
    private static final Set<String> UNIT_HEADERS = CellText.setOf(
            "unit units uom unitofmeasure unitofmeasurement baseunit bun einheit me mengeneinheit basiseinheit maßeinheit masseinheit eenheid unité unite unidad enhet");
    private static final Set<String> CURRENCY_HEADERS = CellText.setOf("currency währung valuta devise");

    private final HeadedSheet table;
    private final int column;
    private final String planned;
    private final @Nullable FileUnit unit;
    private final List<Integer> beside = new ArrayList<>();
    private final Set<String> passed = new HashSet<>();

    /** @param planned empty for a bare number; null to accept anything */
    UnitCheck(HeadedSheet table, int column, @Nullable String planned) throws SeriesException {
        this.table = table;
        this.column = planned == null ? -1 : column;
        this.planned = Objects.toString(planned, "");
        unit = FileUnit.planned(this.planned).orElse(null);
        if (unit != null) {
            checkHeader(unit);
        } else if ("".equals(planned) && !table.unitsOf(column).isEmpty()) {
            throw headerFault(table.unitsOf(column).get(0));
        }
    }

    private void checkHeader(FileUnit wanted) throws SeriesException {
        // In "Price (min)" or "Load (hour)", the word is no unit.
        List<FileUnit> named = table.unitsOf(column).stream()
                .filter(each -> wanted.kinds().contains("time")
                        || !each.kinds().equals(List.of("time"))
                        || each.text().length() < 3)
                .toList();
        boolean ownCurrency = named.stream().anyMatch(each -> !each.currencies().isEmpty());
        for (int i = 0; i < table.headers().size(); i++) {
            String key = CellText.key(table.headers().get(i)).replace("_", "");
            if (named.isEmpty() && (UNIT_HEADERS.contains(key) || i == column + 1 && key.matches(".*(type|typ|art)"))
                    || wanted.isMoney() && !ownCurrency && CURRENCY_HEADERS.contains(key)) {
                beside.add(i);
            }
        }
        if (named.isEmpty()) {
            named = table.notes().stream()
                    .map(note -> note.split("[:,=] ?", 2))
                    .filter(note -> note.length == 2 && UNIT_HEADERS.contains(CellText.key(note[0])))
                    .flatMap(note -> FileUnit.parse(note[1].replaceAll("^[,\\s]+", "")).stream())
                    .toList();
        }
        if (named.isEmpty() && wanted.isMoney()) {
            named = table.notes().stream()
                    .flatMap(note -> FileUnit.namedIn(note).stream())
                    .filter(each ->
                            each.kinds().equals(wanted.kinds()) && each.kinds().size() > 1)
                    .toList();
        }
        if (!named.isEmpty() && named.stream().noneMatch(each -> each.allows(wanted))) {
            throw headerFault(named.get(0));
        }
    }

    private SeriesException headerFault(FileUnit named) {
        return SeriesException.ofContent(
                table.name() + ", column " + CellText.quote(table.headers().get(column)) + ": " + contradiction(named),
                "units are not converted on reading: give the file's unit");
    }

    void check(CellRow row, WrittenNumber figure) throws SeriesException {
        if (column < 0) {
            return;
        }
        if (!figure.unit().isEmpty()) {
            FileUnit written = FileUnit.parse(figure.unit()).orElseThrow();
            if (unit == null ? !written.text().equals(planned) : !written.allows(unit)) {
                throw table.fault(row, column, contradiction(written), null);
            }
        }
        for (int other : beside) {
            String cell = row.cell(other);
            if (unit != null && !passed.contains(cell)) {
                checkBeside(row, other, unit);
                passed.add(cell);
            }
        }
    }

    private void checkBeside(CellRow row, int other, FileUnit wanted) throws SeriesException {
        // Such as "Active import (kW)".
        FileUnit written = FileUnit.parse(row.cell(other))
                .or(() -> FileUnit.namedIn(row.cell(other)).stream()
                        .filter(named -> named.kinds().equals(List.of("power"))
                                || named.kinds().equals(List.of("energy")))
                        .findFirst())
                .orElse(null);
        if (written == null) {
            return;
        }
        boolean currency =
                CURRENCY_HEADERS.contains(CellText.key(table.headers().get(other)));
        boolean contradicts = currency
                ? !wanted.currencies().isEmpty()
                        && !written.currencies().isEmpty()
                        && Collections.disjoint(written.currencies(), wanted.currencies())
                : !written.allows(wanted) && describesColumn(other, written, wanted);
        if (contradicts) {
            throw table.fault(
                    row,
                    column,
                    contradiction(written),
                    "see column " + CellText.quote(table.headers().get(other)));
        }
    }

    /** A column of units belongs to the numbers before it; in a table of other numbers too, only if it could. */
    private boolean describesColumn(int other, FileUnit written, FileUnit wanted) {
        boolean amounts = List.of("count", "mass").contains(wanted.kinds().get(0))
                && wanted.kinds().size() == 1;
        boolean alike = written.kinds().equals(wanted.kinds());
        return other == column + 1
                        && (amounts || written.kinds().size() >= wanted.kinds().size())
                || alike && (wanted.kinds().size() > 1 || !table.holdsNumbers(other - 1));
    }

    private String contradiction(FileUnit written) {
        return "the file says " + written.text() + ", but the plan "
                + (planned.isEmpty() ? "expects a number without a unit" : "says " + planned);
    }
}
