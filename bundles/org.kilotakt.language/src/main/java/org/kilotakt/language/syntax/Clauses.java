package org.kilotakt.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.ValueClause;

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

    /** The value clauses of a kind. */
    public static List<ValueClause> all(List<? extends EObject> body, Clause kind) {
        List<ValueClause> found = new ArrayList<>();
        for (EObject each : body) {
            if (each instanceof ValueClause clause && is(clause, kind)) {
                found.add(clause);
            }
        }
        return found;
    }

    public static Optional<ValueClause> one(List<? extends EObject> body, Clause kind) {
        for (EObject each : body) {
            if (each instanceof ValueClause clause && is(clause, kind)) {
                return Optional.of(clause);
            }
        }
        return Optional.empty();
    }

    /** For a clause of any kind. */
    public static Optional<EObject> first(List<? extends EObject> body, Clause kind) {
        for (EObject each : body) {
            if (is(each, kind)) {
                return Optional.of(each);
            }
        }
        return Optional.empty();
    }

    public static boolean has(List<? extends EObject> body, Clause kind) {
        return first(body, kind).isPresent();
    }

    public static boolean is(EObject element, Clause kind) {
        return Clause.of(element).orElse(null) == kind;
    }

    /** Null if the body lacks the value clause. */
    public static @Nullable Expression valueOf(List<? extends EObject> body, Clause kind) {
        return one(body, kind).map(ValueClause::getValue).orElse(null);
    }

    /** The keyword that a clause starts with. */
    public static String keyword(EObject clause) {
        return Place.of(clause).text().split("\\W", 2)[0];
    }

    /** Reports a body that lacks the clause. */
    public static void need(EObject body, Clause clause, String example, Diagnostics diagnostics) {
        if (!has(body.eContents(), clause)) {
            diagnostics.error(
                    DiagnosticCode.MISSING,
                    Place.nameOf(body),
                    Labels.of(body) + " needs '" + example.split(" ", 2)[0] + "'",
                    "for example: " + example);
        }
    }
}
