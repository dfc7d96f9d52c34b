package org.kilotakt.language.scoping;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.Membership;
import org.kilotakt.language.plan.Needs;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.validation.Clauses;

/** What a product has from its family. */
public final class Families {
    private Families() {}

    public static Optional<FamilyDecl> of(ProductDecl product) {
        return Clauses.one(product.getProperties(), Membership.class).map(Membership::getFamily);
    }

    /** Its own clauses, and those of its family that it does not replace. What they need adds up. */
    public static List<Property> clausesOf(ProductDecl product) {
        List<Property> own = product.getProperties();
        return of(product)
                .map(family -> Stream.concat(
                                own.stream(),
                                family.getProperties().stream()
                                        .filter(clause -> clause instanceof Needs
                                                || own.stream().noneMatch(clause.eClass()::isInstance)))
                        .toList())
                .orElse(own);
    }

    /** Whether the name stands for this product. */
    public static boolean covers(Goods named, ProductDecl product) {
        return named == product || of(product).orElse(null) == named;
    }
}
