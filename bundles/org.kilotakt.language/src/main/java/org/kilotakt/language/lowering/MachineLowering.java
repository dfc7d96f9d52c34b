package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.AttendedStarts;
import org.kilotakt.language.plan.ChangeoverNeeds;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.Holds;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Needs;
import org.kilotakt.language.plan.Pauses;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.Starts;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.ValueClause;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Subject;

/** One machine, with its type's parameters filled in. */
final class MachineLowering {
    /** The states of a machine that declares none. */
    static final String IDLE = "idle";

    static final String WORKING = "working";

    private static final int MOST_IN_A_LOAD = 1000;

    private final MachineDecl declared;
    private final MachineBody body;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final StateLimits limits;
    private final ResourceLowering supplies;
    private final Map<ProductDecl, MachineRecipe> recipes;
    private final @Nullable Value room;
    private final int places;
    private final boolean pauses;
    private final @Nullable Changeover changeover;
    private final List<ProducingState> producingStates = new ArrayList<>();
    private final Machine machine;

    /** A state that produces, with its clauses. */
    record ProducingState(String state, List<Property> clauses, StateSettings settings) {}

    /** What the machines of a plan work out together. */
    record Shared(Closures closures, ChangeoverLowering.Known changeovers, Workplaces workplaces, FactLowering facts) {}

    MachineLowering(
            MachineDecl declared,
            VariantSelection selection,
            Quantities plan,
            ResourceLowering supplies,
            Shared shared) {
        this.declared = declared;
        this.supplies = supplies;
        body = MachineBody.of(declared);
        quantities = plan.in(declared);
        diagnostics = plan.diagnostics();
        limits = new StateLimits(declared.getName(), quantities);
        recipes = MachineRecipe.allOf(body, quantities, supplies);
        room = body.last(Clause.LOADS)
                .flatMap(loads -> quantities.constant(
                        loads.getValue(), Range.POSITIVE, Dimension.MASS, Dimension.COUNT, Dimension.NONE))
                .orElse(null);
        places = body.last(Holds.class).map(this::places).orElse(room == null ? 1 : MOST_IN_A_LOAD);
        pauses = body.last(Pauses.class).isPresent();
        Machine.Slots slots = body.last(SlotUse.class)
                .map(use -> use.isDivides() ? Machine.Slots.DIVIDED : Machine.Slots.PARTIAL)
                .orElse(Machine.Slots.WHOLE);
        changeover = new ChangeoverLowering(
                        declared, recipes.keySet(), shared.workplaces(), selection, quantities, supplies)
                .changeover(shared.changeovers());
        Machine.Initial initial = body.last(InitialState.class)
                .filter(any -> !body.states().isEmpty())
                .map(first -> StayDurations.of(first.getState(), quantities)
                        .remainder(first)
                        .with(Machine.Initial::speed, limits.initialSpeed(first)))
                .orElse(new Machine.Initial(IDLE, 0, null));
        Machine working = new Machine(
                declared.getName(),
                body.states().isEmpty()
                        ? ownStates()
                        : body.states().stream().map(this::state).toList(),
                initial,
                body.last(FinalState.class)
                        .map(last -> last.getState().getName())
                        .orElse(null),
                changeover,
                inputs(),
                shared.closures().of(body, slots),
                places,
                slots,
                body.last(AttendedStarts.class)
                        .filter(clause -> quantities
                                .clock()
                                .budget()
                                .admits(quantities.timeline().slots(), clause))
                        .map(clause -> quantities.clock().insideOf(clause.getWindow(), GridNeeds.Kind.CALENDAR))
                        .orElse(null),
                room != null && places > 1,
                Place.nameOf(declared).location());
        machine = withIdlePower(
                withFailures(working, shared.facts().failuresOf(Subject.Kind.MACHINE, declared.getName())));
    }

    private Map<String, Map<String, Double>> inputs() {
        Map<String, Map<String, Double>> inputs = new LinkedHashMap<>();
        recipes.values().stream()
                .filter(recipe -> !recipe.inputs().isEmpty())
                .forEach(recipe -> inputs.put(recipe.product().getName(), recipe.inputs()));
        return inputs;
    }

    /** How much one load may hold; null for a machine without loads. */
    @Nullable
    Value room() {
        return room;
    }

    private Machine withFailures(Machine working, List<Failure> failures) {
        Machine failing = working;
        for (Failure failure : failures) {
            Machine.State state = Machine.failedState(
                            working.states(), working.initial().state(), changeover)
                    .orElse(null);
            if (state == null) {
                quantities.error(
                        DiagnosticCode.MISSING,
                        Place.nameOf(declared),
                        declared.getName() + " fails, but has no state in which it does no work");
                return working;
            }
            Window during = failure.during();
            failing = failing.with(
                            Machine::closures,
                            Machine.overlaid(
                                    failing.closures(),
                                    new Machine.Closure(
                                            state.name(),
                                            Profile.from(
                                                    quantities.timeline().slots(),
                                                    slot -> during.contains(slot) ? 1 : 0),
                                            failure.location())))
                    .with(
                            Machine::initial,
                            during.contains(0) ? new Machine.Initial(state.name(), 0, null) : failing.initial());
        }
        return failing;
    }

    private Machine withIdlePower(Machine stateless) {
        ValueClause idle = body.last(Clause.IDLE_POWER).orElse(null);
        if (idle == null
                || !quantities.clock().budget().admits(quantities.timeline().slots(), idle)) {
            return stateless;
        }
        Profile given = quantities.profile(idle.getValue());
        Profile power = Profile.from(given.slots(), slot -> given.at(slot) * stateless.openShare(slot));
        return stateless.withStates(state -> state.produces() ? state : state.with(Machine.State::power, power));
    }

    Machine machine() {
        return machine;
    }

    Quantities quantities() {
        return quantities;
    }

    List<ProducingState> producingStates() {
        return producingStates;
    }

    Set<ProductDecl> products() {
        return recipes.keySet();
    }

    Optional<MachineRecipe> recipe(ProductDecl product) {
        return Optional.ofNullable(recipes.get(product));
    }

    boolean pausesOperations() {
        return pauses;
    }

    private int places(Holds holds) {
        int count = quantities.count(holds.getCount());
        if (count == 0) {
            diagnostics.error(DiagnosticCode.OUT_OF_RANGE, holds.getCount(), "a machine holds at least one operation");
        }
        return Math.max(1, count);
    }

    private List<Machine.State> ownStates() {
        List<String> names = new ArrayList<>(List.of(IDLE, WORKING));
        names.addAll(changeover == null ? List.of() : changeover.states());
        Machine.Expense none = new Machine.Expense(quantities.zero(), quantities.zero(), 0);
        List<Property> working = new ArrayList<>(body.all(Needs.class));
        body.last(Clause.POWER).ifPresent(working::add);
        return names.stream()
                .map(name -> {
                    boolean works = name.equals(WORKING);
                    List<Property> clauses = works ? working : List.of();
                    return new Machine.State(
                            name,
                            scopeOf(works).profile(Clauses.valueOf(clauses, Clause.POWER)),
                            works,
                            works ? settings(name, clauses, 1) : List.of(),
                            Machine.Stay.ANY,
                            none,
                            names.stream().filter(other -> !other.equals(name)).toList(),
                            Map.of(),
                            needs(name, clauses),
                            List.of(),
                            null,
                            List.of(),
                            Place.nameOf(declared).location());
                })
                .toList();
    }

    private Quantities scopeOf(boolean produces) {
        return !produces ? quantities : places > 1 ? quantities.operating(1) : quantities.partial();
    }

    private Machine.State state(StateDecl state) {
        List<Property> clauses = state.getProperties();
        StayDurations durations = StayDurations.of(state, quantities);
        boolean produces = Clauses.has(clauses, Produces.class);
        double share = durations.stay().filled();
        Quantities scope = scopeOf(produces);
        return new Machine.State(
                state.getName(),
                scope.profile(Clauses.valueOf(clauses, Clause.POWER)).times(share),
                produces,
                produces ? settings(state.getName(), clauses, share) : List.of(),
                durations.stay(),
                expense(clauses, share),
                body.successors(state).stream().map(StateDecl::getName).toList(),
                supplies.uses(clauses, scope, share),
                needs(state.getName(), clauses),
                Clauses.all(clauses, Starts.class).stream().map(this::quota).toList(),
                limits.ramp(state),
                limits.services(state),
                Place.nameOf(state).location());
    }

    private List<Machine.Setting> settings(String state, List<Property> clauses, double share) {
        StateSettings settings = new StateSettings(clauses, share, quantities, supplies);
        producingStates.add(new ProducingState(state, clauses, settings));
        return settings.of(recipes.values());
    }

    private Map<String, Double> needs(String state, List<Property> clauses) {
        List<EObject> all = new ArrayList<>(clauses);
        if (changeover != null && changeover.states().contains(state)) {
            all.addAll(body.all(ChangeoverNeeds.class));
        }
        return supplies.needs(all, quantities);
    }

    private Machine.Quota quota(Starts starts) {
        List<Span> periods = supplies.calendar().periods(starts.getPeriods());
        return new Machine.Quota(
                quantities.count(starts.getCount()),
                periods.isEmpty() ? List.of(new Span(0, quantities.timeline().slots())) : periods,
                Place.of(starts).location());
    }

    private Machine.Expense expense(List<Property> clauses, double share) {
        Map<Dimension, Profile> costs = new HashMap<>();
        for (ValueClause clause : Clauses.all(clauses, Clause.COSTS)) {
            quantities
                    .value(clause.getValue(), Range.NOT_NEGATIVE, Dimension.MONEY, Dimension.HOURLY_PRICE)
                    .ifPresent(value -> {
                        GridNeeds.Kind kind =
                                value.dimension().equals(Dimension.MONEY) ? GridNeeds.Kind.LEVEL : GridNeeds.Kind.PRICE;
                        if (costs.put(
                                        value.dimension(),
                                        quantities.clock().means(value.curve(), kind, clause.getValue()))
                                != null) {
                            diagnostics.error(
                                    DiagnosticCode.REPEATED,
                                    clause,
                                    "a state has one cost for each entry and one for the time in it");
                        }
                    });
        }
        return new Machine.Expense(
                costs.getOrDefault(Dimension.MONEY, quantities.zero()),
                costs.getOrDefault(Dimension.HOURLY_PRICE, quantities.zero()).times(share),
                Clauses.one(clauses, Clause.CREW)
                        .map(crew -> quantities.count(crew.getValue()))
                        .orElse(0));
    }
}
