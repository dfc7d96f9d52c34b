package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Flow;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.Material;
import org.kilotakt.language.plan.Need;
import org.kilotakt.language.plan.PeakChargeClause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.ResourceDecl;
import org.kilotakt.language.plan.Uses;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Fuel;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;

/** What machines share and use up: resources, fuels, and products that flow by the hour. */
final class ResourceLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final ProductLowering products;
    private final ShiftCalendar calendar;
    private final UncertaintyCases cases;
    private final Map<String, Resource> resources = new LinkedHashMap<>();

    ResourceLowering(
            VariantSelection selection,
            Quantities quantities,
            ProductLowering products,
            ShiftCalendar calendar,
            UncertaintyCases cases) {
        this.cases = cases;
        this.selection = selection;
        this.quantities = quantities;
        this.products = products;
        this.calendar = calendar;
        selection.all(ResourceDecl.class).forEach(resource -> resources.put(resource.getName(), resource(resource)));
    }

    ProductLowering products() {
        return products;
    }

    ProductUnits units() {
        return products.units();
    }

    ShiftCalendar calendar() {
        return calendar;
    }

    List<Resource> resources() {
        return List.copyOf(resources.values());
    }

    List<Fuel> fuels() {
        return selection.all(FuelDecl.class).stream().map(this::fuel).toList();
    }

    Fuel fuel(FuelDecl fuel) {
        return new Fuel(
                fuel.getName(),
                cases.profile(scope -> scope.profile(Clauses.valueOf(fuel.getProperties(), Clause.BUY))),
                quantities.profile(Clauses.valueOf(fuel.getProperties(), Clause.EMITS)),
                Clauses.one(fuel.getProperties(), PeakChargeClause.class)
                        .map(first -> new PeakLowering(selection, quantities, calendar)
                                .peaks(
                                        fuel.getProperties(),
                                        Metering.ofHours(quantities, first).intervals(quantities.timeline())))
                        .orElse(null),
                Place.nameOf(fuel).location());
    }

    /** Whether there are so many in a slot, were no other machine to need any. */
    IntPredicate suffices(String resource, double count) {
        Profile capacity = requireNonNull(resources.get(resource)).capacity();
        return slot -> count <= capacity.at(slot);
    }

    /** Those of the clauses that say what is needed. A resource that a variant leaves out is never short. */
    Map<String, Double> needs(List<? extends EObject> clauses, Quantities scope) {
        Map<String, Double> needs = new LinkedHashMap<>();
        List<Need> all = new ArrayList<>();
        clauses.forEach(clause -> all.addAll(Clauses.all(clause.eContents(), Need.class)));
        for (Need need : all) {
            Resource resource = resources.get(need.getResource().getName());
            if (resource == null) {
                continue;
            }
            double each = need.getCount() == null ? 1 : Numbers.asWritten(scope.number(need.getCount()));
            double count = needs.merge(resource.name(), each < 1 ? each : Math.rint(each), Double::sum);
            if (each > 0 && each < 1) {
                resources.put(resource.name(), resource.with(Resource::inShares, true));
            }
            if (count > resource.capacity().max() && quantities.clock().isReal()) {
                quantities.warning(
                        DiagnosticCode.OUT_OF_RANGE,
                        need,
                        "this needs " + Numbers.plain(count) + " of " + resource.name()
                                + ", but there are never more than "
                                + Numbers.plain(resource.capacity().max()));
            }
        }
        return needs;
    }

    /** Those of the clauses that say what is used up, per hour in each material's own unit. */
    Map<String, Profile> uses(List<? extends EObject> clauses, Quantities scope, double share) {
        Map<String, Profile> uses = new LinkedHashMap<>();
        for (Uses clause : Clauses.all(clauses, Uses.class)) {
            for (Flow flow : clause.getFlows()) {
                addUse(flow, scope, share, uses);
            }
        }
        Clauses.one(clauses, Clause.GENERATES)
                .ifPresent(power -> uses.put(
                        Machine.GENERATED, scope.profile(power.getValue()).times(share)));
        return uses;
    }

    void addUse(Flow flow, Quantities scope, double share, Map<String, Profile> uses) {
        mustBeKept(flow.getMaterial(), flow);
        uses.merge(
                Labels.of(flow.getMaterial()),
                units().flow(flow.getMaterial(), flow.getRate(), scope).times(share),
                Profile::plus);
    }

    /** What a generator adds to stocks per hour. */
    Map<String, Double> gives(List<Flow> flows) {
        Map<String, Double> gives = new LinkedHashMap<>();
        for (Flow flow : flows) {
            if (isGiven(flow.getMaterial(), flow) && flow.getMaterial() instanceof ProductDecl product) {
                units().rate(product, flow.getRate(), quantities)
                        .ifPresent(rate -> gives.merge(product.getName(), rate, Double::sum));
            }
        }
        return gives;
    }

    /** Whether it can come from a machine or generator. One that a variant leaves out is lost. */
    boolean isGiven(Material material, EObject use) {
        if (!(material instanceof ProductDecl)) {
            quantities.error(DiagnosticCode.CONFLICT, use, "a fuel is only bought and burnt", "make it a product");
        }
        return material instanceof ProductDecl && selection.keeps(material);
    }

    void mustBeKept(EObject material, EObject use) {
        if (!selection.keeps(material)) {
            quantities.error(DiagnosticCode.MISSING, use, Labels.of(material) + " is left out, but this uses it");
        }
    }

    /** People are there only while shifts are on. */
    private Resource resource(ResourceDecl resource) {
        List<Property> body = resource.getProperties();
        Profile capacity = Optional.ofNullable(Clauses.valueOf(body, Clause.CAPACITY))
                .map(count -> quantities.cap(count, Dimension.NONE, Range.WHOLE, GridNeeds.Kind.PERIOD))
                .orElse(Profile.constant(quantities.timeline().slots(), 1));
        Expression wage = Clauses.valueOf(body, Clause.WAGE);
        return new Resource(
                resource.getName(),
                wage == null || !quantities.clock().budget().admits(capacity.slots(), resource)
                        ? capacity
                        : Profile.from(capacity.slots(), slot -> calendar.isStaffed(slot) ? capacity.at(slot) : 0),
                wage == null ? null : quantities.profile(wage),
                false,
                Place.nameOf(resource).location());
    }
}
