package org.kilotakt.language.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Labels;
import org.kilotakt.language.source.Place;

/** Picks the clauses of a kind from a body. */
public final class Clauses {
    private Clauses() {}

    public static <T> List<T> all(List<? extends EObject> body, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (EObject clause : body) {
            if (kind.isInstance(clause)) {
                found.add(kind.cast(clause));
            }
        }
        return found;
    }

    public static <T> Optional<T> one(List<? extends EObject> body, Class<T> kind) {
        for (EObject clause : body) {
            if (kind.isInstance(clause)) {
                return Optional.of(kind.cast(clause));
            }
        }
        return Optional.empty();
    }

    public static boolean has(List<? extends EObject> body, Class<?> kind) {
        return one(body, kind).isPresent();
    }

    /** The expression of a clause that has just one, or null if the body lacks the clause. */
    public static @Nullable Expression valueOf(List<? extends EObject> body, Class<? extends EObject> kind) {
        return one(body, kind)
                .map(clause -> (Expression) clause.eGet(clause.eClass().getEStructuralFeature("value")))
                .orElse(null);
    }

    /** The keyword that a clause starts with. */
    public static String keyword(EObject clause) {
        return Place.of(clause).text().split("\\W", 2)[0];
    }

    /** Reports a body that lacks the clause. */
    static void need(EObject body, Class<?> clause, String example, Diagnostics diagnostics) {
        if (!has(body.eContents(), clause)) {
            diagnostics.error(
                    Code.MISSING,
                    Place.nameOf(body),
                    Labels.of(body) + " needs '" + example.split(" ", 2)[0] + "'",
                    "for example: " + example);
        }
    }
}
