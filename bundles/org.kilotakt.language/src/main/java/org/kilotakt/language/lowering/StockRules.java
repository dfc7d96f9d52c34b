package org.kilotakt.language.lowering;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Product;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.UpperLimit;

/** What a product says about its stock fits together. */
final class StockRules {
    private final Product product;
    private final List<Property> clauses;
    private final Diagnostics diagnostics;

    StockRules(Product product, ProductDecl declared, Diagnostics diagnostics) {
        this.product = product;
        this.diagnostics = diagnostics;
        clauses = Families.clausesOf(declared);
    }

    void check(boolean isInput) {
        Product.Storage storage = product.storage();
        if (isInput) {
            refuse(
                    Clause.BACKLOG,
                    product.name() + " goes into other products, so it cannot be in backlog",
                    "make what is sold a product of its own");
        } else if (product.hasTarget()) {
            refuse(Clause.BACKLOG, "what is missing under 'about' counts as deviation, not as backlog", null);
        } else if (product.sale() != null) {
            refuse(Clause.BACKLOG, "a product that is for sale cannot be in backlog", null);
        } else if (storage.floor() > 0
                || storage.leak() > 0
                || product.bounds().stream().anyMatch(Product.Bound::isFloor)) {
            refuse(Clause.BACKLOG, "a stock that has a floor or leaks cannot be in backlog", null);
        }
        if (product.hasTarget()) {
            Stream.of(Clause.STOCK_FLOOR, Clause.CLOSING_STOCK, Clause.SALE_CLAUSE)
                    .forEach(kind -> refuse(
                            kind, "under 'about', all stock leaves when a demand falls due", "write 'at least'"));
        } else if (Tolerance.exceeds(storage.floor(), Math.max(0, storage.opening()))) {
            refuse(
                    Clause.STOCK_FLOOR,
                    product.name() + " opens with less than this",
                    "give it an 'opening stock' of at least as much");
        }
        for (Product.Bound bound : product.bounds()) {
            if (Tolerance.exceeds((bound.isFloor() ? 1 : -1) * (bound.level().at(0) - storage.opening()), 0)) {
                refuse(
                        bound.isFloor() ? Clause.STOCK_FLOOR : Clause.STOCK,
                        product.name() + " opens with " + (bound.isFloor() ? "less" : "more")
                                + " than this is at the horizon's start",
                        null);
            }
        }
        UpperLimit last = storage.closingLimit();
        if (last != null && Tolerance.exceeds(storage.closing(), last.amount())) {
            refuse(
                    Clause.CLOSING_LIMIT,
                    "this is less than the " + Numbers.plain(storage.closing()) + " " + product.unit()
                            + " that must stay in stock",
                    null);
        }
        Double most = storage.most();
        if (most != null && Tolerance.exceeds(storage.closing(), most)) {
            refuse(
                    Clause.STOCK,
                    "there is no room for the " + Numbers.plain(storage.closing()) + " " + product.unit()
                            + " that must stay in stock",
                    null);
        } else if (most != null && Tolerance.exceeds(storage.opening(), most)) {
            refuse(
                    Clause.STOCK,
                    product.name() + " opens with more than this",
                    "the limit holds at all times, so raise it to the 'opening stock'");
        }
    }

    private void refuse(Clause kind, String message, @Nullable String hint) {
        Clauses.first(clauses, kind)
                .ifPresent(clause -> diagnostics.error(DiagnosticCode.CONFLICT, clause, message, hint));
    }
}
