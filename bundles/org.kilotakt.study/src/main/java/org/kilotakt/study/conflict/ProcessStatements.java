package org.kilotakt.study.conflict;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Copyable;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;

/** What a plan asks of its grid connection, of its generators' hours, and of stocks over time. */
record ProcessStatements(Plan plan) {
    Stream<Statement> limits() {
        return Stream.of(
                        plan.tariff().limits().stream().map(limit -> limit("the limit of ", limit, Tariff::limits)),
                        plan.tariff().exportLimits().stream()
                                .map(limit -> limit("the export limit of ", limit, Tariff::exportLimits)),
                        plan.assets(Asset.Cogeneration.class).stream()
                                .filter(unit -> unit.closed() != null)
                                .map(ProcessStatements::closure),
                        plan.products().stream()
                                .flatMap(product -> product.bounds().stream().map(bound -> bound(product, bound))))
                .flatMap(statements -> statements);
    }

    private Statement limit(String words, Tariff.Limit limit, Copyable.Component<Tariff, List<Tariff.Limit>> list) {
        Profile power = limit.power();
        Window during = limit.during();
        double lowest = IntStream.range(0, plan.slots())
                .filter(limit::holdsIn)
                .mapToDouble(power::at)
                .min()
                .orElse(0);
        BiConsumer<Revision, List<Tariff.Limit>> replace = (revision, others) -> revision.tariff(tariff -> tariff.with(
                list,
                requireNonNull(list.of(tariff)).stream()
                        .flatMap(each -> each.equals(limit) ? others.stream() : Stream.of(each))
                        .toList()));
        return new Statement(
                words
                        + (power.isConstant() ? "" : "as little as ")
                        + Statement.amount(lowest, "kW")
                        + (during == null ? "" : " during " + during.name()),
                limit.location(),
                revision -> replace.accept(revision, List.of()),
                Statement.Easing.between(
                        lowest,
                        Statement.MOST_RISE * Math.max(lowest, 100),
                        (revision, floor) -> replace.accept(
                                revision,
                                List.of(limit.with(
                                        Tariff.Limit::power,
                                        Profile.from(plan.slots(), slot -> Math.max(floor, power.at(slot)))))),
                        floor -> "would have to be " + (power.isConstant() ? "" : "nowhere below ")
                                + Statement.amount(floor, "kW")));
    }

    private static Statement closure(Asset.Cogeneration unit) {
        return new Statement(
                "the closure of " + unit.name(),
                unit.location(),
                revision -> revision.assets()
                        .replaceAll(each -> each.equals(unit) ? unit.with(Asset.Cogeneration::closed, null) : each),
                null);
    }

    /** A floor is eased where it is highest, and a room where it is lowest. */
    private Statement bound(Product product, Product.Bound bound) {
        Profile level = bound.level();
        double tightest = bound.isFloor() ? level.max() : level.min();
        BiConsumer<Revision, List<Product.Bound>> replace = (revision, others) -> revision.product(
                product.name(),
                each -> each.with(
                        Product::bounds,
                        each.bounds().stream()
                                .flatMap(own -> own.equals(bound) ? others.stream() : Stream.of(own))
                                .toList()));
        return new Statement(
                (bound.isFloor() ? "the least stock of up to " : "the room for as little as ")
                        + Statement.amount(tightest, product.unit()) + " of " + product.name(),
                bound.location(),
                revision -> replace.accept(revision, List.of()),
                Statement.Easing.between(
                        tightest,
                        bound.isFloor() ? 0 : Statement.MOST_RISE * Math.max(level.max(), 1),
                        (revision, eased) -> replace.accept(
                                revision,
                                List.of(bound.with(
                                        Product.Bound::level,
                                        Profile.from(
                                                plan.slots(),
                                                slot -> bound.isFloor()
                                                        ? Math.min(eased, level.at(slot))
                                                        : Math.max(eased, level.at(slot)))))),
                        eased -> "would have to be nowhere " + (bound.isFloor() ? "above " : "below ")
                                + Statement.amount(eased, product.unit())));
    }
}
