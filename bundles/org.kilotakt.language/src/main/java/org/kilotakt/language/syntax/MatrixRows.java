package org.kilotakt.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.Workplace;

/** The rows of a machine's or group's changeover matrix that are not copied into the syntax, since they only repeat known values for another pair. */
public final class MatrixRows extends AdapterImpl {
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param duration that of an earlier row with the same cells, like {@code cost}
     * @param written where the rule stands in the table's text
     */
    public record Row(
            List<Goods> from,
            List<Goods> to,
            @Nullable Expression duration,
            @Nullable Expression cost,
            Place written,
            TableRow row) {
        public Place place() {
            return written.in(row);
        }
    }

    public static List<Row> of(Workplace machine) {
        return EcoreUtil.getAdapter(machine.eAdapters(), MatrixRows.class) instanceof MatrixRows matrix
                ? matrix.rows
                : List.of();
    }

    public static void add(Workplace machine, Row row) {
        if (of(machine).isEmpty()) {
            machine.eAdapters().add(new MatrixRows());
        }
        ((MatrixRows) EcoreUtil.getAdapter(machine.eAdapters(), MatrixRows.class)).rows.add(row);
    }

    @Override
    public boolean isAdapterForType(Object type) {
        return type == MatrixRows.class;
    }
}
