package org.kilotakt.language.lowering;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MeteredSeparately;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;

/** What plain arithmetic can tell about a whole plan before it is solved. */
final class PlantRules {
    private final Plan plan;
    private final Set<String> used;
    private final Map<String, Double> intoStock;
    /** The names after "makes". A product that is made only to order has no setting. */
    private final Set<Goods> withRecipe = new HashSet<>();
    /** Products that come without whole slots: from generators, beside other products, or from machines that use parts of slots. */
    private final Set<String> inAnyAmount = new HashSet<>();

    private final Map<String, List<Machine.Setting>> settingsByProduct;
    private final VariantSelection selection;
    private final Diagnostics diagnostics;

    PlantRules(Plan plan, VariantSelection selection, Diagnostics diagnostics) {
        this.plan = plan;
        used = plan.byProducts().isEmpty()
                ? plan.usedUp()
                : new Consumption(plan.tariff(), plan.machines(), plan.jobs(), plan.assets(), null).materials();
        intoStock = plan.orderedIntoStock();
        selection
                .all(MachineDecl.class)
                .forEach(machine ->
                        MachineBody.of(machine).recipes().forEach(recipe -> withRecipe.add(recipe.getProduct())));
        settingsByProduct = plan.machines().stream()
                .flatMap(Machine::settings)
                .collect(Collectors.groupingBy(Machine.Setting::product));
        plan.machines().stream()
                .filter(machine -> machine.slots() != Machine.Slots.WHOLE)
                .forEach(machine -> inAnyAmount.addAll(machine.products()));
        inAnyAmount.addAll(plan.byProducts());
        this.selection = selection;
        this.diagnostics = diagnostics;
    }

    void check() {
        List<ProductDecl> declared = selection.all(ProductDecl.class);
        for (int i = 0; i < declared.size(); i++) {
            productCanBeMade(plan.products().get(i), declared.get(i));
            new StockRules(plan.products().get(i), declared.get(i), diagnostics)
                    .check(used.contains(declared.get(i).getName()));
        }
        droppingHasAPrice();
        List<AssetDecl> assets = selection.all(AssetDecl.class);
        for (int i = 0; i < assets.size(); i++) {
            if (plan.assets().get(i) instanceof Asset.Renewable renewable) {
                surplusHasAnOutlet(renewable, assets.get(i));
            }
        }
    }

    private void productCanBeMade(Product product, ProductDecl declared) {
        Place name = Place.nameOf(declared);
        List<Machine.Setting> settings = settingsByProduct.getOrDefault(product.name(), List.of());
        Profile offtake = product.offtake();
        double wanted = product.demanded()
                + (offtake == null ? 0 : offtake.sum() * plan.slotHours())
                + product.storage().closing()
                - product.storage().opening()
                - product.received()
                - intoStock.getOrDefault(product.name(), 0.0);
        if (inAnyAmount.contains(product.name())) {
            return;
        }
        if (settings.isEmpty()
                && (wanted > 0
                        || product.storage().opening() == 0
                                && product.receipts().isEmpty()
                                && product.storage().overdue() == 0
                                && Families.routingOf(declared).isEmpty()
                                && !withRecipe.contains(declared)
                                && Families.of(declared)
                                        .filter(withRecipe::contains)
                                        .isEmpty())) {
            String message = "no machine makes " + product.name();
            String hint = Families.routingOf(declared).isEmpty()
                    ? "add to a machine: makes " + Labels.written(product.name())
                    : "only a job runs a routing, as in: makes 10 " + product.unit() + " of "
                            + Labels.written(product.name()) + " into stock";
            if (wanted > 0) {
                diagnostics.error(DiagnosticCode.UNMADE_PRODUCT, name, message, hint);
            } else {
                diagnostics.warning(DiagnosticCode.UNMADE_PRODUCT, name, message, hint);
            }
            return;
        }
        if (product.isDemanded(Product.Demand.Kind.EXACTLY)
                && !used.contains(product.name())
                && product.storage().leak() == 0
                && product.sale() == null
                && settings.stream().noneMatch(setting -> setting.isContinuous() || setting.derating() != null)) {
            wholeSlotsAddUp(
                    product,
                    wanted,
                    settings.stream()
                            .map(setting ->
                                    setting.fastest().rate() * plan.slotHours() * Math.max(1, setting.batchSlots()))
                            .distinct()
                            .toList(),
                    name);
        }
    }

    private void wholeSlotsAddUp(Product product, double wanted, List<Double> lots, Place name) {
        Numbers.commonStep(lots).ifPresent(step -> {
            double steps = wanted / step;
            if (!Tolerance.same(wanted, step * Math.rint(steps))) {
                diagnostics.warning(
                        DiagnosticCode.IMPOSSIBLE_DEMAND,
                        name,
                        "whole slots make " + product.name() + " in steps of " + Numbers.significant(step, 6) + " "
                                + product.unit() + ", so exactly " + Numbers.plain(wanted) + " is impossible",
                        "ask for "
                                + Numbers.significant(step * Math.ceil(steps) - wanted + product.demanded(), 9)
                                + " " + product.unit() + ", or write 'at least'");
            }
        });
    }

    private void surplusHasAnOutlet(Asset.Renewable renewable, AssetDecl declared) {
        if (plan.tariff().sell() != null) {
            return;
        }
        Clauses.one(declared.getProperties(), MeteredSeparately.class)
                .ifPresent(meter -> diagnostics.error(
                        DiagnosticCode.MISSING,
                        meter,
                        "a meter of its own is for selling, but the tariff has no 'sell at'"));
        IntToDoubleFunction base = slot -> plan.assets(Asset.BaseLoad.class).stream()
                .mapToDouble(load -> load.power().at(slot))
                .sum();
        boolean surplus = IntStream.range(0, plan.slots())
                .anyMatch(slot -> IntStream.range(0, plan.cases().size())
                        .anyMatch(index -> Tolerance.exceeds(
                                plan.assets(Asset.Renewable.class).stream()
                                        .filter(each -> !each.curtailable())
                                        .mapToDouble(
                                                each -> each.output().get(index).at(slot))
                                        .sum(),
                                base.applyAsDouble(slot))));
        if (surplus && !renewable.curtailable() && !renewable.meteredSeparately()) {
            diagnostics.warning(
                    DiagnosticCode.STRANDED_POWER,
                    Place.nameOf(declared),
                    "surplus from " + renewable.name()
                            + " can be neither sold nor curtailed, so machines would run only to use it up",
                    "add 'curtailable', or 'sell at' to the tariff");
        }
    }

    private void droppingHasAPrice() {
        if (!plan.names(Measure.TOTAL_COST) && !plan.names(Measure.DROPPED_COST)) {
            selection.all(JobDecl.class).stream()
                    .flatMap(job -> Clauses.one(job.getProperties(), Clause.DROP_COST).stream())
                    .findFirst()
                    .ifPresent(price -> diagnostics.error(
                            DiagnosticCode.MISSING,
                            price,
                            "no objective or requirement counts this price, so leaving the job out would be free",
                            "add dropped_cost or total_cost to an objective"));
        }
    }
}
