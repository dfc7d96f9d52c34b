package org.kilotakt.language.values;

import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;

/** Counts the numbers that a plan takes to compute, so that one which would fill the memory is refused instead. */
public final class ValueBudget {
    /** So many fit a 512 MB heap even if all are kept. */
    private static final long MOST_VALUES = 15_000_000;

    private final Diagnostics diagnostics;
    private long values;

    ValueBudget(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    /** Returns whether there is room for them. The first refusal is reported. */
    public boolean admits(long more, EObject cause) {
        if (values <= MOST_VALUES && values + more > MOST_VALUES) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    Place.nameOf(cause),
                    "with this, the plan has more than " + MOST_VALUES + " values to compute",
                    "take a longer step or a shorter horizon, or plan fewer products at once");
        }
        values += more;
        return values <= MOST_VALUES;
    }
}
