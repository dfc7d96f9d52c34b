package org.kilotakt.language.tables;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.InternalEList;
import org.kilotakt.language.plan.DateCell;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.syntax.CellPlaceholder;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.values.Units;
import org.kilotakt.series.SeriesException;
import org.kilotakt.series.Stamp;

/** Reads a cell as what its placeholder stands for: a number, a moment or a name. */
final class CellValues {
    private static final DateTimeFormatter TIME_OF_DAY = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern("[h:mm[:ss] a][H:mm[:ss]]")
            .toFormatter(Locale.US);
    static final Pattern SEPARATOR = Pattern.compile("[,;|]");

    /** After so many, a column is plainly not what the plan takes it for. */
    private static final int MOST_FAULTS = 5;

    private final DeclarationIndex declarations;
    private final Units units;
    private final Diagnostics diagnostics;
    private final Map<CellPlaceholder, Integer> faults = new HashMap<>();

    CellValues(DeclarationIndex declarations, Units units, Diagnostics diagnostics) {
        this.declarations = declarations;
        this.units = units;
        this.diagnostics = diagnostics;
    }

    @SuppressWarnings("unchecked") // EMF has no typed access by feature.
    static InternalEList<EObject> listOf(EObject element, EStructuralFeature feature) {
        return (InternalEList<EObject>) element.eGet(feature, false);
    }

    void fill(CellPlaceholder placeholder, EObject copy, RecordRow row) {
        try {
            if (copy instanceof Quantity quantity) {
                row.records()
                        .number(row.index(), placeholder.header(), units.spelt(quantity))
                        .ifPresent(number -> quantity.setValue(Double.toString(number)));
            } else if (placeholder.feature() instanceof EReference reference) {
                link(placeholder, reference, copy, row);
            } else if (placeholder.feature() == PlanPackage.eINSTANCE.getDateCell_Cell()) {
                Optional<Stamp> stamp = row.records().time(row.index(), placeholder.header());
                stamp.ifPresent(found -> date(placeholder, (DateCell) copy, found, row));
            }
        } catch (SeriesException e) {
            if (faults.merge(placeholder, 1, Integer::sum) <= MOST_FAULTS) {
                TableExpansion.report(e, placeholder.place(), diagnostics);
            }
        }
    }

    /** Where a list of names may stand, a cell may hold one, such as the machines that can run an operation. */
    private void link(CellPlaceholder placeholder, EReference reference, EObject copy, RecordRow row) {
        EClass kind = reference.getEReferenceType();
        String text = Labels.normal(row.cell(placeholder.header()));
        if (!reference.isMany()) {
            declarations.find(kind, text, placeholder.in(row)).ifPresent(found -> copy.eSet(reference, found));
            return;
        }
        List<Declaration> found = (declarations.has(kind, text)
                        ? Stream.of(text)
                        : Arrays.stream(SEPARATOR.split(text, -1)))
                .filter(name -> !declarations.isFinished(kind, name.strip()))
                .flatMap(name -> declarations.find(kind, name.strip(), placeholder.in(row)).stream())
                .toList();
        InternalEList<EObject> targets = listOf(copy, reference);
        targets.remove(placeholder.index());
        targets.addAllUnique(placeholder.index(), found);
    }

    /** A day alone could mean its start or its end, so the plan must say which. */
    private void date(CellPlaceholder placeholder, DateCell moment, Stamp stamp, RecordRow row) {
        LocalTime time = stamp.time();
        ZoneOffset offset = stamp.offset();
        if (moment.getTime() != null) {
            moment.setCell(stamp.date().toString());
        } else if (moment.getTimeCell() != null) {
            CellPlaceholder clock = CellPlaceholder.in(placeholder.element()).get(1);
            try {
                String text = row.cell(clock.header()).replaceAll("\\h", " ");
                moment.setCell((text.matches("24:00(:00)?")
                                ? stamp.date().plusDays(1).atStartOfDay()
                                : stamp.date().atTime(LocalTime.parse(text, TIME_OF_DAY)))
                        .toString());
            } catch (DateTimeParseException e) {
                diagnostics.error(
                        DiagnosticCode.TABLE_CONTENT,
                        clock.in(row),
                        "\"" + clock.in(row).quote() + "\" is not a time of day");
            }
        } else if (time == null) {
            diagnostics.error(
                    DiagnosticCode.TABLE_CONTENT,
                    placeholder.in(row),
                    placeholder.in(row).quote() + " has no time of day",
                    "say which is meant, as in: " + placeholder.place().text() + " 24:00");
        } else {
            moment.setCell(stamp.date().atTime(time) + (offset == null ? "" : offset.toString()));
        }
    }
}
