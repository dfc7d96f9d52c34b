package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.SaleClause;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.UpperLimit;

/** A product's sales, and the limits on its stock that are no single number. */
record StoreLowering(Quantities quantities, ProductUnits units, UncertaintyCases cases, SizeLowering sizes) {
    boolean varies(Expression limit) {
        return sizes.isFollowedBy(limit)
                || quantities
                        .any(limit)
                        .filter(value -> !value.curve().isConstant())
                        .isPresent();
    }

    List<Product.Bound> bounds(ProductDecl product) {
        List<Product.Bound> bounds = new ArrayList<>();
        for (Clause kind : List.of(Clause.STOCK_FLOOR, Clause.STOCK)) {
            Clauses.one(Families.clausesOf(product), kind)
                    .filter(clause -> varies(clause.getValue()))
                    .ifPresent(clause -> {
                        Function<Quantities, Profile> read = scope -> units.level(product, clause.getValue(), scope);
                        SizeLowering.Scaled level = kind == Clause.STOCK
                                ? sizes.scaled(clause.getValue(), read)
                                : new SizeLowering.Scaled(read.apply(quantities), null);
                        bounds.add(new Product.Bound(
                                kind == Clause.STOCK_FLOOR,
                                level.greatest(),
                                level.scaling(),
                                Place.of(clause).location()));
                    });
        }
        return bounds;
    }

    Product.@Nullable Sale sale(ProductDecl product) {
        SaleClause clause =
                Clauses.one(Families.clausesOf(product), SaleClause.class).orElse(null);
        if (clause == null) {
            return null;
        }
        Profile price = cases.profile(scope -> units.price(product, clause.getPrice(), scope));
        Unit unit = units.unitOf(product);
        Location location = Place.of(clause).location();
        Product.Sale sale = new Product.Sale(price, null, 0, null, location);
        for (Expression limit : clause.getLimits()) {
            Value value = quantities
                    .value(
                            limit,
                            Range.NOT_NEGATIVE,
                            unit.dimension(),
                            unit.dimension().per(Dimension.TIME))
                    .orElse(null);
            boolean isTotal = value != null && value.dimension().equals(unit.dimension());
            if (value != null && (isTotal ? sale.most() : sale.fastest()) != null) {
                quantities.error(
                        DiagnosticCode.REPEATED, limit, "a sale has one limit for the horizon and one per time");
            } else if (isTotal) {
                double most = units.inOwnUnit(product, limit, quantities, Dimension.NONE)
                        .orElse(0.0);
                sale = sale.with(
                        Product.Sale::most,
                        new UpperLimit(
                                most,
                                unit.symbol(),
                                "the sale of at most " + Numbers.significant(most, 7) + " " + unit.symbol() + " of "
                                        + product.getName(),
                                false,
                                location));
            } else if (value != null) {
                sale = sale.with(Product.Sale::fastest, units.flow(product, limit, quantities));
            }
        }
        return sale;
    }
}
