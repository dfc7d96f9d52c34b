package org.kilotakt.language.scoping;

import java.util.Optional;
import org.kilotakt.language.plan.CompareMethod;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.VariantAxis;
import org.kilotakt.language.syntax.Clauses;

/** Which variants a study names, itself or through the study that it repeats. */
public final class Studies {
    private Studies() {}

    /** The first of a sweep over variants, or the subject of a comparison. */
    public static Optional<Variant> leadingVariant(Method method) {
        if (method instanceof SweepMethod sweep) {
            return Clauses.one(sweep.getAxes(), VariantAxis.class)
                    .map(axis -> axis.getVariants().get(0))
                    .or(() -> subjectOf(sweep.getStudy().getMethod()));
        }
        return subjectOf(method);
    }

    private static Optional<Variant> subjectOf(Method method) {
        return method instanceof CompareMethod compare ? Optional.of(compare.getSubject()) : Optional.empty();
    }
}
