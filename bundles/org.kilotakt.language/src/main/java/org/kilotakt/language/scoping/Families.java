package org.kilotakt.language.scoping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Membership;
import org.kilotakt.language.plan.Needs;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.syntax.Clauses;

/** What a product has from its family. */
public final class Families {
    private Families() {}

    public static Optional<FamilyDecl> of(ProductDecl product) {
        return Clauses.one(product.getProperties(), Membership.class).map(Membership::getFamily);
    }

    /** Its operations and the waits between them; empty for a product without a routing. */
    public static List<Property> routingOf(ProductDecl product) {
        return clausesOf(product).stream()
                .filter(clause -> clause instanceof OperationClause || clause instanceof Wait)
                .toList();
    }

    /** Its own clauses, and those of its family that it does not replace. What they need adds up. */
    public static List<Property> clausesOf(ProductDecl product) {
        List<Property> own = product.getProperties();
        FamilyDecl family = of(product).orElse(null);
        if (family == null || family.getProperties().isEmpty()) {
            return own;
        }
        List<Property> all = new ArrayList<>(own);
        for (Property clause : family.getProperties()) {
            Clause kind = clause instanceof Wait
                    ? Clause.OPERATION_CLAUSE
                    : Clause.of(clause).orElseThrow();
            if (clause instanceof Needs || !Clauses.has(own, kind)) {
                all.add(clause);
            }
        }
        return all;
    }
}
