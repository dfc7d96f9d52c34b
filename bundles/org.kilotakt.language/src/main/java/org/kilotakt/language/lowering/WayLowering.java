package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.WayClause;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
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

/** An operation or an order, with each way to run it spelt out. */
final class WayLowering {
    /** What a way weighs in the workload. */
    private static final int VALUES_EACH = 2;

    /** A product in one state of one machine: what all its orders have in common there. */
    private record Running(Profile power, @Nullable Window workable, Map<String, Profile> uses) {}

    private final Quantities quantities;
    private final Timeline timeline;
    private final Map<MachineDecl, MachineLowering> machines;
    private final ResourceLowering supplies;
    private final WorkableSlots workable;
    private final Map<ProductDecl, List<MachineLowering>> makers = new HashMap<>();
    private final Map<Job.Order, List<Job.Way>> waysOfLots = new HashMap<>();
    private final Map<StateSettings, Map<ProductDecl, Running>> running = new HashMap<>();
    /** By an order's length in slots. Rounding to decimal digits is slow, and equal machines give equal lengths. */
    private final Map<Double, Double> lastShares = new HashMap<>();

    /** @param machines without those that a variant leaves out */
    WayLowering(Quantities quantities, Map<MachineDecl, MachineLowering> machines, ResourceLowering supplies) {
        this.quantities = quantities;
        this.machines = machines;
        this.supplies = supplies;
        timeline = quantities.timeline();
        workable = new WorkableSlots(quantities.clock(), supplies);
        machines.values().stream()
                .filter(machine -> !machine.machine().divides())
                .forEach(machine -> machine.products()
                        .forEach(product -> makers.computeIfAbsent(product, key -> new ArrayList<>())
                                .add(machine)));
    }

    Job.Operation of(OperationClause operation) {
        List<Job.Way> ways = new ArrayList<>();
        Set<MachineDecl> named = new HashSet<>();
        for (WayClause way : operation.getWays()) {
            eachNamed(
                    way,
                    PlanPackage.eINSTANCE.getWayClause_Machines(),
                    way.getMachines(),
                    named,
                    (machine, place) -> workersOf(machine, place, operation)
                            .forEach(worker -> ways.add(way(way, machine, worker))));
        }
        if (named.stream().noneMatch(machines::containsKey)) {
            quantities.error(DiagnosticCode.MISSING, operation, "all machines for this operation are left out");
        }
        return new Job.Operation(ways, null, 0, null, Place.of(operation).location());
    }

    Job.Operation of(OrderClause order) {
        ProductDecl product = order.getProduct();
        double amount =
                supplies.units().lot(product, order.getAmount(), quantities).orElse(1.0);
        Job.Order lot = new Job.Order(product.getName(), amount);
        // Equal orders share their ways. A plan with faults has each order checked, to report them all.
        List<Job.Way> ways =
                order.getMachines().isEmpty() && !quantities.diagnostics().hasErrors() ? waysOfLots.get(lot) : null;
        if (!quantities.clock().workload().admits(ways == null ? 0 : ways.size(), order)) {
            ways = List.of();
        } else if (ways == null) {
            ways = List.copyOf(ways(order, amount));
            if (order.getMachines().isEmpty()) {
                waysOfLots.put(lot, ways);
            }
        }
        return new Job.Operation(ways, lot, 0, null, Place.of(order).location());
    }

    private List<Job.Way> ways(OrderClause order, double amount) {
        ProductDecl product = order.getProduct();
        List<Job.Way> ways = new ArrayList<>();
        BiConsumer<MachineLowering, Place> offer = (machine, place) -> machine.routing(product)
                .ifPresentOrElse(
                        routing -> workersOf(machine, place, order)
                                .forEach(worker -> ways.add(way(amount, routing, machine, worker))),
                        () -> quantities.error(
                                DiagnosticCode.UNMADE_PRODUCT,
                                place,
                                machine.machine().name() + " does not make " + product.getName()));
        if (order.getMachines().isEmpty()) {
            Place place = Place.of(order);
            makers.getOrDefault(product, List.of()).forEach(machine -> offer.accept(machine, place));
        }
        eachNamed(order, PlanPackage.eINSTANCE.getOrderClause_Machines(), order.getMachines(), new HashSet<>(), offer);
        if (ways.isEmpty() && !quantities.diagnostics().hasErrors()) {
            quantities.error(
                    DiagnosticCode.UNMADE_PRODUCT,
                    order,
                    "no machine that runs operations makes " + product.getName(),
                    "add to a machine: makes " + Labels.written(product.getName()));
        }
        return ways;
    }

    private void eachNamed(
            EObject clause,
            EReference list,
            List<MachineDecl> listed,
            Set<MachineDecl> named,
            BiConsumer<MachineLowering, Place> user) {
        for (int i = 0; i < listed.size(); i++) {
            MachineDecl machine = listed.get(i);
            Place place = Place.of(clause, list, i);
            if (!named.add(machine)) {
                quantities.error(
                        DiagnosticCode.REPEATED,
                        place,
                        "'" + machine.getName() + "' is given twice for this operation");
            } else if (machines.containsKey(machine)) {
                user.accept(machines.get(machine), place);
            }
        }
    }

    private List<MachineLowering.Worker> workersOf(MachineLowering machine, Place place, EObject cause) {
        String name = machine.machine().name();
        if (machine.workers().isEmpty()) {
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
                        .workload()
                        .admits((long) VALUES_EACH * machine.workers().size(), cause)
                ? machine.workers()
                : List.of();
    }

    /** With several places, the state's own draw is counted once, not here. */
    private Job.Way way(WayClause way, MachineLowering machine, MachineLowering.Worker worker) {
        long seconds =
                quantities.seconds(way.getDuration()).orElse(timeline.step().toSeconds());
        long step = timeline.step().toSeconds();
        Quantities scope = machine.quantities().operating();
        List<EObject> clauses = new ArrayList<>(machine.machine().places() == 1 ? worker.clauses() : List.of());
        Expression power = way.getPower() != null ? way.getPower() : Clauses.valueOf(clauses, Clause.POWER);
        clauses.addAll(way.getExtras());
        Map<String, Integer> needs = supplies.needs(way.getExtras(), scope);
        Map<String, Profile> uses = supplies.uses(clauses, scope, 1);
        return new Job.Way(
                machine.machine().name(),
                worker.state(),
                quantities.clock().slotsTaken(seconds, Place.of(way.getDuration())),
                scope.profile(power),
                seconds % step == 0 ? 1 : (double) (seconds % step) / step,
                workable(machine, worker, needs, way),
                uses.isEmpty() ? Map.of() : uses,
                needs.isEmpty() ? Map.of() : needs);
    }

    /** It runs at the fastest speed, and ends inside its last slot. Batches are run whole. */
    private Job.Way way(double amount, Routing routing, MachineLowering machine, MachineLowering.Worker worker) {
        Double batch = routing.batch();
        double speed = worker.settings().fastest();
        double made = batch == null ? amount : batch * Math.ceil(amount / batch - 1e-9);
        double length = made / (routing.rate() * speed * timeline.slotHours());
        int slots = (int) Math.max(1, Math.min(1e9, Math.ceil(length - 1e-9)));
        Running common = running.computeIfAbsent(worker.settings(), key -> new HashMap<>())
                .computeIfAbsent(routing.product(), key -> running(routing, machine, worker));
        return new Job.Way(
                machine.machine().name(),
                worker.state(),
                slots,
                common.power(),
                lastShares.computeIfAbsent(
                        length, key -> Double.valueOf(Numbers.significant(Math.min(1, length - (slots - 1)), 9))),
                common.workable(),
                common.uses(),
                Map.of());
    }

    private Running running(Routing routing, MachineLowering machine, MachineLowering.Worker worker) {
        double speed = worker.settings().fastest();
        Machine.Pace pace = worker.settings().pace(routing, speed, 1);
        boolean alone = machine.machine().places() == 1;
        Map<String, Profile> uses = new LinkedHashMap<>(alone ? pace.uses() : Map.of());
        routing.inputs()
                .forEach((input, share) -> uses.merge(
                        input, Profile.constant(timeline.slots(), share * routing.rate() * speed), Profile::plus));
        return new Running(
                alone || routing.power() != null ? pace.power() : quantities.zero(),
                workable(
                        machine,
                        worker,
                        supplies.needs(Families.clausesOf(routing.product()), quantities),
                        routing.recipe()),
                uses.isEmpty() ? Map.of() : uses);
    }

    private @Nullable Window workable(
            MachineLowering machine, MachineLowering.Worker worker, Map<String, Integer> needs, EObject cause) {
        return machine.pausesOperations() ? workable.of(machine.machine(), worker.state(), needs, cause) : null;
    }
}
