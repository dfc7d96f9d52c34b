package org.kilotakt.language.values;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Binary;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.Text;

/** What each {@code let} stands for once the variant and the user have set theirs. */
public final class Lets {
    private final List<LetOverride> overrides;

    /** @param overrides later ones win */
    public Lets(List<LetOverride> overrides) {
        this.overrides = overrides;
    }

    /** Inside {@code set x = 2 * x}, x is what it was before. */
    public Expression current(Let let, @Nullable EObject use) {
        LetOverride inside = EcoreUtil2.getContainerOfType(use, LetOverride.class);
        int end = inside != null && inside.getTarget() == let ? overrides.indexOf(inside) : overrides.size();
        for (int i = end - 1; i >= 0; i--) {
            if (overrides.get(i).getTarget() == let) {
                return overrides.get(i).getValue();
            }
        }
        return let.getValue();
    }

    /** The expression behind any number of names. In a circle of names, it is one of them. */
    public Expression behind(Expression expression) {
        Set<Expression> seen = new HashSet<>();
        Expression next = expression;
        while (next instanceof Reference name && name.getTarget() instanceof Let let && seen.add(next)) {
            next = current(let, name);
        }
        return next;
    }

    /** What a sum begins with: for a moment, its date. */
    public Expression origin(Expression expression) {
        Set<Expression> seen = new HashSet<>();
        Expression next = behind(expression);
        while (next instanceof Binary sum && "+-".contains(sum.getOperator()) && seen.add(next)) {
            next = behind(sum.getLeft());
        }
        return next;
    }

    /** Whether it is a moment or a file, and so has no value to compute. */
    public boolean isLiteral(Expression expression) {
        return behind(expression) instanceof Text || origin(expression) instanceof DateTime;
    }

    public boolean isLiteral(Definition definition) {
        return definition instanceof Let let && isLiteral(current(let, null));
    }
}
