package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Flow;
import org.kilotakt.language.plan.LoadProfile;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.SetupDecl;
import org.kilotakt.language.plan.Uses;
import org.kilotakt.language.plan.WayClause;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;

/** An operation of a job or of a routing, with each way to run it spelt out. */
final class OperationLowering {
    private static final double SECONDS_AN_HOUR = 3600;

    /** What a routing is run for; the amount is in the product's unit. */
    record Lot(ProductDecl product, double amount) {}

    /** An operation as it is written, on one machine in one state. */
    private record Choice(WayClause clause, MachineLowering machine, MachineLowering.ProducingState producing) {}

    /**
     * What a way draws and takes, however long it lasts.
     *
     * @param levels the power of each phase, and of the rest
     */
    private record Draw(
            List<Profile> levels,
            List<Integer> lengths,
            Map<String, Profile> uses,
            Map<String, Double> needs,
            @Nullable Window workable) {}

    private final Quantities quantities;
    private final Workplaces workplaces;
    private final OrderLowering orders;
    private final ResourceLowering supplies;
    private final long step;
    /** Those of routings, which many jobs share, at each speed. */
    private final Map<Choice, Map<Double, Draw>> draws = new HashMap<>();

    OperationLowering(Quantities quantities, Workplaces workplaces, OrderLowering orders, ResourceLowering supplies) {
        this.quantities = quantities;
        this.workplaces = workplaces;
        this.orders = orders;
        this.supplies = supplies;
        step = quantities.timeline().step().toSeconds();
    }

    /** What names a machine wins over what names its group. */
    Job.Operation of(OperationClause operation, @Nullable Lot lot) {
        List<Job.Way> ways = new ArrayList<>();
        Set<Workplace> named = new HashSet<>();
        operation.getWays().forEach(way -> named.addAll(way.getMachines()));
        Set<MachineDecl> seen = new HashSet<>();
        for (WayClause way : operation.getWays()) {
            workplaces
                    .listed(way, PlanPackage.eINSTANCE.getWayClause_Machines(), way.getMachines())
                    .forEach((declared, place) -> {
                        if (named.contains(declared) && !way.getMachines().contains(declared)) {
                            return;
                        }
                        if (!seen.add(declared)) {
                            workplaces.reportRepeated(declared, place);
                        }
                        MachineLowering machine = orders.machineOf(declared);
                        orders.producingStatesOf(machine, place, operation)
                                .forEach(producing -> add(new Choice(way, machine, producing), lot, ways));
                    });
        }
        if (seen.isEmpty() && !quantities.diagnostics().hasErrors()) {
            quantities.error(DiagnosticCode.MISSING, operation, "all machines for this operation are left out");
        } else if (!ways.isEmpty() && ways.stream().allMatch(way -> Tolerance.exceeds(way.size(), 1))) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    operation,
                    (lot == null
                                    ? "this"
                                    : Numbers.plain(lot.amount()) + " "
                                            + supplies.units()
                                                    .unitOf(lot.product())
                                                    .symbol() + " of "
                                            + lot.product().getName())
                            + " is more than one load holds",
                    "split it into several jobs");
        }
        ways.removeIf(way -> Tolerance.exceeds(way.size(), 1));
        SetupDecl setup = Workplaces.setupOf(operation).orElse(null);
        if (setup != null) {
            supplies.mustBeKept(setup, operation);
        }
        return new Job.Operation(
                List.copyOf(ways),
                null,
                0,
                null,
                setup == null ? null : setup.getName(),
                null,
                List.of(),
                null,
                Place.of(operation).location());
    }

    /** The seconds that so much of the lot takes on this machine at full speed, without the fixed time; empty if the time is not by amount. */
    Optional<Double> secondsFor(OperationClause operation, MachineDecl machine, Lot lot) {
        return operation.getWays().stream()
                .sorted(Comparator.comparing(way -> !way.getMachines().contains(machine)))
                .filter(way -> way.getMachines().stream()
                        .anyMatch(named -> workplaces.membersOf(named).contains(machine)))
                .findFirst()
                .filter(this::growsWithAmount)
                .map(way -> secondsByAmount(way, lot));
    }

    private void add(Choice choice, @Nullable Lot lot, List<Job.Way> ways) {
        WayClause clause = choice.clause();
        boolean grows = growsWithAmount(clause);
        if (grows && lot == null) {
            quantities.error(
                    DiagnosticCode.UNIT_MISMATCH,
                    clause.getDuration(),
                    "a time for each amount needs a quantity",
                    "put the operation into a product, and write in the job: makes 10 pcs of PRODUCT");
        }
        double seconds = (!grows
                        ? quantities.seconds(clause.getDuration()).orElse(step)
                        : lot == null ? step : secondsByAmount(clause, lot))
                + (clause.getFixed() == null
                        ? 0
                        : quantities.seconds(clause.getFixed()).orElse(0L));
        orders.addSpeeds(
                speed -> way(choice, lot, Math.max(1, Math.round(seconds / speed)), speed, grows || speed != 1),
                seconds / step,
                choice.machine(),
                choice.producing(),
                clause,
                ways);
    }

    private boolean growsWithAmount(WayClause way) {
        return quantities
                .any(way.getDuration())
                .filter(value -> Dimension.TIME.per(value.dimension()).isAmount())
                .isPresent();
    }

    private double secondsByAmount(WayClause way, Lot lot) {
        Unit unit = supplies.units().unitOf(lot.product());
        return SECONDS_AN_HOUR
                * lot.amount()
                * unit.factor()
                * quantities.number(way.getDuration(), Dimension.TIME.per(unit.dimension()), Range.POSITIVE);
    }

    /** @param computed whether its length follows from other values, so that nobody could write one that fits the slots */
    private Job.Way way(Choice choice, @Nullable Lot lot, long seconds, double speed, boolean computed) {
        Machine machine = choice.machine().machine();
        Place place = Place.of(choice.clause().getDuration());
        Clock clock = quantities.clock();
        // A load takes whole slots, since its operations end together.
        int slots = machine.loads()
                ? clock.slots(seconds, RoundingMode.UP, GridNeeds.Kind.TIME, place)
                : computed ? StayDurations.slots(seconds, clock.timeline()) : clock.slotsTaken(seconds, place);
        Draw draw = lot == null
                ? draw(choice, speed)
                : draws.computeIfAbsent(choice, key -> new HashMap<>())
                        .computeIfAbsent(speed, key -> draw(choice, speed));
        List<Job.Phase> phases = new ArrayList<>();
        int phase = 0;
        for (int left = slots;
                phase < draw.lengths().size() && draw.lengths().get(phase) < left;
                left -= draw.lengths().get(phase++)) {
            phases.add(new Job.Phase(draw.lengths().get(phase), draw.levels().get(phase)));
        }
        return new Job.Way(
                machine.name(),
                choice.producing().state(),
                slots,
                draw.levels().get(phase),
                machine.loads() || seconds % step == 0 ? 1 : (double) (seconds % step) / step,
                draw.workable(),
                withAmounts(draw.uses(), choice, lot, seconds),
                draw.needs(),
                null,
                List.copyOf(phases),
                sizeOf(choice, lot));
    }

    /** With several places, the state's own draw is counted once, not here. */
    private Draw draw(Choice choice, double speed) {
        List<Property> extras = choice.clause().getExtras();
        Machine machine = choice.machine().machine();
        Quantities scope = choice.machine().quantities().operating(speed);
        List<Property> ofState = machine.places() == 1 ? choice.producing().clauses() : List.of();
        LoadProfile own = Clauses.one(extras, LoadProfile.class).orElse(null);
        if (machine.loads() && (own != null || Clauses.has(extras, Uses.class))) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    own != null ? own : choice.clause(),
                    "a load draws what " + machine.name() + " does, whatever it holds",
                    "give the machine the 'power', or its state the 'uses'");
        }
        Map<String, Double> needs = supplies.needs(extras, scope);
        Map<String, Profile> uses = supplies.uses(ofState, scope, 1);
        flowsOf(choice).filter(flow -> isRate(flow, scope)).forEach(flow -> supplies.addUse(flow, scope, 1, uses));
        return new Draw(
                own == null
                        ? List.of(scope.profile(Clauses.valueOf(ofState, Clause.POWER)))
                        : own.getLevels().stream()
                                .map(level -> scope.profile(level))
                                .toList(),
                own == null
                        ? List.of()
                        : own.getLengths().stream()
                                .map(length -> quantities
                                        .clock()
                                        .slots(
                                                quantities.seconds(length).orElse(step),
                                                RoundingMode.UP,
                                                GridNeeds.Kind.LEVEL,
                                                Place.of(length)))
                                .toList(),
                uses.isEmpty() ? Map.of() : uses,
                needs.isEmpty() ? Map.of() : needs,
                orders.workable(choice.machine(), choice.producing(), needs, choice.clause()));
    }

    private static Stream<Flow> flowsOf(Choice choice) {
        return Clauses.all(choice.clause().getExtras(), Uses.class).stream().flatMap(uses -> uses.getFlows().stream());
    }

    private static boolean isRate(Flow flow, Quantities scope) {
        return scope.any(flow.getRate())
                .filter(value -> !value.dimension().times(Dimension.TIME).isAmount())
                .isEmpty();
    }

    /** An amount is used up evenly while the operation runs. */
    private Map<String, Profile> withAmounts(
            Map<String, Profile> rates, Choice choice, @Nullable Lot lot, long seconds) {
        if (!Clauses.has(choice.clause().getExtras(), Uses.class)) {
            return rates;
        }
        Map<String, Profile> uses = new LinkedHashMap<>(rates);
        Quantities scope = choice.machine().quantities().operating(1);
        flowsOf(choice).filter(flow -> !isRate(flow, scope)).forEach(flow -> {
            supplies.mustBeKept(flow.getMaterial(), flow);
            double amount = lot == null
                    ? supplies.units()
                            .lot(flow.getMaterial(), flow.getRate(), scope)
                            .orElse(0.0)
                    : lot.amount()
                            * supplies.units().share(flow, flow.getMaterial(), flow.getRate(), lot.product(), scope);
            uses.merge(
                    Labels.of(flow.getMaterial()),
                    Profile.constant(quantities.timeline().slots(), amount * SECONDS_AN_HOUR / seconds),
                    Profile::plus);
        });
        return uses;
    }

    /** Without a size, that of a lot is its quantity, and where loads are a plain number it is 1. */
    private double sizeOf(Choice choice, @Nullable Lot lot) {
        Value room = choice.machine().room();
        if (room == null) {
            return 0;
        }
        Expression given = Clauses.valueOf(choice.clause().getExtras(), Clause.SIZE);
        Unit unit = lot == null ? Unit.PIECES : supplies.units().unitOf(lot.product());
        double quantity = lot == null ? 1 : lot.amount() * unit.factor();
        Dimension wanted = room.dimension();
        double size = 1;
        if (given != null) {
            size = (lot == null
                            ? quantities.constant(given, Range.NOT_NEGATIVE, wanted)
                            : quantities.constant(given, Range.NOT_NEGATIVE, wanted, wanted.per(unit.dimension())))
                    .map(value -> value.curve().first() * (value.dimension().equals(wanted) ? 1 : quantity))
                    .orElse(0.0);
        } else if (lot != null && unit.dimension().equals(wanted)) {
            size = quantity;
        } else if (!wanted.equals(Dimension.NONE)) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    choice.clause(),
                    choice.machine().machine().name() + " runs loads, so this needs a size",
                    "for example: size 100 " + wanted.unit(""));
        }
        return size / room.curve().first();
    }
}
