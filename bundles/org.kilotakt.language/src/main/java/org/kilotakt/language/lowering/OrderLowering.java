package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;

/** An order for a product without a routing, with each way to make it spelt out. */
final class OrderLowering {
    /** What a way weighs in the budget of values. */
    private static final int VALUES_EACH = 2;

    /** A product in one state of one machine: what all its orders have in common there. */
    private record Running(Profile power, @Nullable Window workable, Map<String, Profile> uses) {}

    private record Pace(ProductDecl product, double speed) {}

    private final Quantities quantities;
    private final Timeline timeline;
    private final Map<MachineDecl, MachineLowering> machines;
    private final ResourceLowering supplies;
    private final Workplaces workplaces;
    private final WorkableSlots workable;
    private final Map<ProductDecl, List<MachineLowering>> makers = new HashMap<>();
    private final Map<Job.Order, List<Job.Way>> waysOfLots = new HashMap<>();
    private final Map<StateSettings, Map<Pace, Running>> running = new HashMap<>();
    /** By an order's length in slots. Rounding to decimal digits is slow, and equal machines give equal lengths. */
    private final Map<Double, Double> lastShares = new HashMap<>();

    /** @param machines without those that a variant leaves out */
    OrderLowering(
            Quantities quantities,
            Map<MachineDecl, MachineLowering> machines,
            Workplaces workplaces,
            ResourceLowering supplies) {
        this.quantities = quantities;
        this.workplaces = workplaces;
        this.machines = machines;
        this.supplies = supplies;
        timeline = quantities.timeline();
        workable = new WorkableSlots(quantities.clock(), supplies);
        machines.values().stream()
                .filter(machine ->
                        !machine.machine().divides() && !machine.machine().loads())
                .forEach(machine -> machine.products()
                        .forEach(product -> makers.computeIfAbsent(product, key -> new ArrayList<>())
                                .add(machine)));
    }

    Job.Operation of(OrderClause order, Job.Order lot) {
        double amount = lot.amount();
        // Equal orders share their ways. A plan with faults has each order checked, to report them all.
        List<Job.Way> ways =
                order.getMachines().isEmpty() && !quantities.diagnostics().hasErrors() ? waysOfLots.get(lot) : null;
        if (!quantities.clock().budget().admits(ways == null ? 0 : ways.size(), order)) {
            ways = List.of();
        } else if (ways == null) {
            ways = List.copyOf(ways(order, amount));
            if (order.getMachines().isEmpty()) {
                waysOfLots.put(lot, ways);
            }
        }
        return Job.Operation.of(ways, lot, Place.of(order).location());
    }

    private List<Job.Way> ways(OrderClause order, double amount) {
        ProductDecl product = order.getProduct();
        List<Job.Way> ways = new ArrayList<>();
        BiConsumer<MachineLowering, Place> offer = (machine, place) -> machine.recipe(product)
                .ifPresentOrElse(
                        recipe -> producingStatesOf(machine, place, order)
                                .forEach(producing -> addWays(amount, recipe, machine, producing, ways)),
                        () -> quantities.error(
                                DiagnosticCode.UNMADE_PRODUCT,
                                place,
                                machine.machine().name() + " does not make " + product.getName()));
        if (order.getMachines().isEmpty()) {
            Place place = Place.of(order);
            makers.getOrDefault(product, List.of()).forEach(machine -> offer.accept(machine, place));
        }
        workplaces
                .listed(order, PlanPackage.eINSTANCE.getOrderClause_Machines(), order.getMachines())
                .forEach((named, place) -> {
                    MachineLowering machine = machineOf(named);
                    if (machine.machine().loads()) {
                        quantities.error(
                                DiagnosticCode.CONFLICT,
                                place,
                                named.getName() + " runs loads, which take a time and have no rate",
                                "write: operation on " + Labels.written(named.getName()) + " takes 2 h size 100 kg");
                    } else if (order.getMachines().contains(named)
                            || machine.recipe(product).isPresent()) {
                        offer.accept(machine, place);
                    }
                });
        if (ways.isEmpty() && !quantities.diagnostics().hasErrors()) {
            quantities.error(
                    DiagnosticCode.UNMADE_PRODUCT,
                    order,
                    "no machine that runs operations makes " + product.getName(),
                    "give the product a routing, or add to a machine: makes " + Labels.written(product.getName()));
        }
        return ways;
    }

    MachineLowering machineOf(MachineDecl machine) {
        return Objects.requireNonNull(machines.get(machine));
    }

    List<MachineLowering.ProducingState> producingStatesOf(MachineLowering machine, Place place, EObject cause) {
        String name = machine.machine().name();
        if (machine.producingStates().isEmpty()) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    place,
                    name + " runs operations, but none of its states produces",
                    "add 'produces' to a state");
        } else if (machine.machine().divides()) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    place,
                    name + " divides its slots between products, so it runs no operations",
                    "ask for the product with 'demand'");
        }
        return quantities
                        .clock()
                        .budget()
                        .admits((long) VALUES_EACH * machine.producingStates().size(), cause)
                ? machine.producingStates()
                : List.of();
    }

    /** It keeps one speed, and ends inside its last slot. Batches are run whole. */
    private void addWays(
            double amount,
            MachineRecipe recipe,
            MachineLowering machine,
            MachineLowering.ProducingState producing,
            List<Job.Way> ways) {
        Double batch = recipe.batch();
        double made = batch == null ? amount : batch * Math.ceil(amount / batch - 1e-9);
        DoubleFunction<Job.Way> at = speed -> {
            double length = made / (recipe.rate() * speed * timeline.slotHours());
            int slots = (int) Math.max(1, Math.min(1e9, Math.ceil(length - 1e-9)));
            Running common = running.computeIfAbsent(producing.settings(), key -> new HashMap<>())
                    .computeIfAbsent(
                            new Pace(recipe.product(), speed), key -> running(recipe, speed, machine, producing));
            return new Job.Way(
                    machine.machine().name(),
                    producing.state(),
                    slots,
                    common.power(),
                    lastShares.computeIfAbsent(
                            length, key -> Double.valueOf(Numbers.significant(Math.min(1, length - (slots - 1)), 9))),
                    common.workable(),
                    common.uses(),
                    Map.of(),
                    null,
                    List.of(),
                    0);
        };
        addSpeeds(at, made / (recipe.rate() * timeline.slotHours()), machine, producing, recipe.clause(), ways);
    }

    /**
     * The fastest way, and the slower ones that draw or use something else. A machine with several places has one speed for all of them.
     *
     * @param length in slots, at full speed
     */
    void addSpeeds(
            DoubleFunction<Job.Way> at,
            double length,
            MachineLowering machine,
            MachineLowering.ProducingState producing,
            EObject cause,
            List<Job.Way> ways) {
        Job.Way fastest = at.apply(producing.settings().fastest());
        ways.add(fastest);
        for (double speed :
                machine.machine().places() == 1 ? producing.settings().slowerSpeeds(length) : List.<Double>of()) {
            if (quantities.clock().budget().admits(VALUES_EACH, cause)) {
                Job.Way slower = at.apply(speed);
                if (!slower.power().equals(fastest.power()) || !slower.uses().equals(fastest.uses())) {
                    ways.add(slower.with(Job.Way::speed, speed));
                }
            }
        }
    }

    private Running running(
            MachineRecipe recipe, double speed, MachineLowering machine, MachineLowering.ProducingState producing) {
        recipe.needSteadyRate("an order", quantities);
        Machine.Pace pace = producing.settings().pace(recipe, speed, 1);
        boolean alone = machine.machine().places() == 1;
        Map<String, Profile> uses = new LinkedHashMap<>(alone ? pace.uses() : Map.of());
        recipe.inputs()
                .forEach((input, share) -> uses.merge(
                        input, Profile.constant(timeline.slots(), share * recipe.rate() * speed), Profile::plus));
        return new Running(
                alone || recipe.power() != null ? pace.power() : quantities.zero(),
                workable(
                        machine,
                        producing,
                        supplies.needs(Families.clausesOf(recipe.product()), quantities),
                        recipe.clause()),
                uses.isEmpty() ? Map.of() : uses);
    }

    @Nullable
    Window workable(
            MachineLowering machine,
            MachineLowering.ProducingState producing,
            Map<String, Double> needs,
            EObject cause) {
        return machine.pausesOperations() ? workable.of(machine.machine(), producing.state(), needs, cause) : null;
    }
}
