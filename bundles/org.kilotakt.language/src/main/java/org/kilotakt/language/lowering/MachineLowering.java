package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Costs;
import org.kilotakt.language.plan.Crew;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Power;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Rate;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Labels;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.validation.Clauses;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tolerance;

/** One machine, with its type's parameters filled in. */
final class MachineLowering {
    /** The states of a machine that declares none. */
    static final String IDLE = "idle";

    static final String WORKING = "working";

    private static final int MOST_SPEEDS = 200;
    private static final List<SpeedRange> FULL_SPEED = List.of(new SpeedRange(1, 1));

    private record SpeedRange(double slowest, double fastest) {}

    private final MachineDecl machine;
    private final MachineBody body;
    private final Selection selection;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final ProductLowering catalogue;
    private final Map<ProductDecl, Double> rates = new LinkedHashMap<>();

    MachineLowering(MachineDecl machine, Selection selection, Quantities plan, ProductLowering catalogue) {
        this.machine = machine;
        this.selection = selection;
        this.catalogue = catalogue;
        body = MachineBody.of(machine);
        quantities = plan.in(machine);
        diagnostics = plan.diagnostics();
    }

    Machine machine() {
        body.recipes().stream()
                .filter(recipe -> selection.keeps(recipe.getProduct()))
                .forEach(recipe -> rate(recipe).ifPresent(rate -> rates.put(recipe.getProduct(), rate)));
        Location location = Place.nameOf(machine).location();
        Changeover changeover =
                new ChangeoverLowering(body, List.copyOf(rates.keySet()), selection, quantities).changeover(machine);
        if (body.states().isEmpty()) {
            return withoutStates(changeover, location);
        }
        InitialState initial = body.last(InitialState.class).orElseThrow();
        return new Machine(
                machine.getName(),
                body.states().stream().map(this::state).toList(),
                Durations.of(initial.getState(), quantities).remainder(initial),
                body.last(FinalState.class)
                        .map(last -> last.getState().getName())
                        .orElse(null),
                changeover,
                inputs(),
                location);
    }

    private Machine withoutStates(@Nullable Changeover changeover, Location location) {
        List<String> names = new ArrayList<>(List.of(IDLE, WORKING));
        names.addAll(changeover == null ? List.of() : changeover.states());
        Machine.Expense none = new Machine.Expense(quantities.zero(), quantities.zero(), 0);
        List<Machine.State> states = names.stream()
                .map(name -> new Machine.State(
                        name,
                        quantities.zero(),
                        name.equals(WORKING),
                        name.equals(WORKING) ? settings(null, FULL_SPEED, 1) : List.of(),
                        Machine.Stay.ANY,
                        none,
                        names.stream().filter(other -> !other.equals(name)).toList(),
                        location))
                .toList();
        return new Machine(
                machine.getName(), states, new Machine.Initial(IDLE, 0, null), null, changeover, inputs(), location);
    }

    private Map<String, Map<String, Double>> inputs() {
        Map<String, Map<String, Double>> inputs = new LinkedHashMap<>();
        for (Recipe recipe : body.recipes()) {
            for (Input input : rates.containsKey(recipe.getProduct()) ? recipe.getInputs() : List.<Input>of()) {
                if (input.getProduct() == recipe.getProduct()) {
                    diagnostics.error(Code.CIRCULAR_NAME, Place.of(input), "a product cannot be made from itself");
                } else if (!selection.keeps(input.getProduct())) {
                    diagnostics.error(
                            Code.MISSING,
                            Place.of(input),
                            input.getProduct().getName() + " is left out, but "
                                    + recipe.getProduct().getName() + " is made from it");
                }
                inputs.computeIfAbsent(recipe.getProduct().getName(), key -> new LinkedHashMap<>())
                        .put(input.getProduct().getName(), catalogue.share(input, recipe.getProduct(), quantities));
            }
        }
        return inputs;
    }

    private Optional<Double> rate(Recipe recipe) {
        ProductDecl product = recipe.getProduct();
        if (recipe.getRate() != null) {
            return catalogue.rate(product, recipe.getRate(), quantities);
        }
        if (!Clauses.has(product.getProperties(), Rate.class)) {
            diagnostics.error(
                    Code.MISSING,
                    Place.of(recipe),
                    "nothing says how fast " + product.getName() + " is made",
                    "give the product a 'rate', or write: " + Labels.written(product.getName()) + " at 10 pcs/h");
        }
        return catalogue.ownRate(product);
    }

    private Machine.State state(StateDecl state) {
        List<Property> clauses = state.getProperties();
        Durations durations = Durations.of(state, quantities);
        Expression power = Clauses.valueOf(clauses, Power.class);
        boolean produces = Clauses.has(clauses, Produces.class);
        List<SpeedRange> speeds =
                Clauses.one(clauses, Speeds.class).map(this::speeds).orElse(FULL_SPEED);
        double share = durations.energyShare();
        return new Machine.State(
                state.getName(),
                (produces ? quantities.partial() : quantities)
                        .profile(power, Dimension.POWER, Range.NOT_NEGATIVE)
                        .times(share),
                produces,
                produces ? settings(power, speeds, share) : List.of(),
                durations.stay(),
                expense(clauses),
                body.successors(state).stream().map(StateDecl::getName).toList(),
                Place.nameOf(state).location());
    }

    private Machine.Expense expense(List<Property> clauses) {
        Map<Dimension, Profile> costs = new HashMap<>();
        for (Costs clause : Clauses.all(clauses, Costs.class)) {
            quantities
                    .value(clause.getValue(), Range.NOT_NEGATIVE, Dimension.MONEY, Dimension.HOURLY_PRICE)
                    .ifPresent(value -> {
                        if (costs.put(value.dimension(), value.curve().meanPerSlot(quantities.timeline())) != null) {
                            diagnostics.error(
                                    Code.REPEATED,
                                    Place.of(clause),
                                    "a state has one cost for each entry and one for the time in it");
                        }
                    });
        }
        return new Machine.Expense(
                costs.getOrDefault(Dimension.MONEY, quantities.zero()),
                costs.getOrDefault(Dimension.HOURLY_PRICE, quantities.zero()),
                Clauses.one(clauses, Crew.class)
                        .map(crew -> quantities.count(crew.getValue()))
                        .orElse(0));
    }

    /** @param share of its slots that a fixed duration really takes: it keeps its energy and its output */
    private List<Machine.Setting> settings(@Nullable Expression power, List<SpeedRange> speeds, double share) {
        List<Machine.Setting> settings = new ArrayList<>();
        rates.forEach((product, fullRate) -> {
            Unit unit = catalogue.unitOf(product);
            DoubleFunction<Machine.Pace> pace = speed -> {
                Value rate = Value.of(unit.dimension().per(Dimension.TIME), fullRate * speed * unit.factor());
                return new Machine.Pace(
                        speed,
                        Double.parseDouble(Numbers.plain(fullRate * speed * share)),
                        quantities
                                .producing(rate, speed)
                                .profile(power, Dimension.POWER, Range.NOT_NEGATIVE)
                                .times(share));
            };
            for (SpeedRange range : speeds) {
                Machine.Pace slowest = pace.apply(range.slowest());
                Machine.Setting setting = new Machine.Setting(
                        product.getName(),
                        slowest,
                        range.slowest() == range.fastest() ? slowest : pace.apply(range.fastest()));
                if (power != null && setting.isContinuous() && !isLinear(setting, pace)) {
                    diagnostics.error(
                            Code.NOT_LINEAR,
                            Place.of(power),
                            "continuous speeds need a power that is linear in the speed",
                            "give the speeds a 'step'");
                }
                settings.add(setting);
            }
        });
        return settings;
    }

    /** The points are uneven so that no curve that a planner would write passes through all of them. */
    private static boolean isLinear(Machine.Setting setting, DoubleFunction<Machine.Pace> pace) {
        Machine.Pace low = setting.slowest();
        Machine.Pace high = setting.fastest();
        return DoubleStream.of(0.137, 0.421, 0.683, 0.919).allMatch(part -> {
            Profile power = pace.apply(low.speed() + part * (high.speed() - low.speed()))
                    .power();
            return IntStream.range(0, power.slots())
                    .allMatch(slot -> Tolerance.same(
                            power.at(slot),
                            low.power().at(slot)
                                    + part
                                            * (high.power().at(slot)
                                                    - low.power().at(slot))));
        });
    }

    private List<SpeedRange> speeds(Speeds speeds) {
        Optional<Double> slowest = quantities.tryNumber(speeds.getFrom(), Dimension.NONE, Range.POSITIVE_SHARE);
        Optional<Double> fastest = quantities.tryNumber(speeds.getTo(), Dimension.NONE, Range.POSITIVE_SHARE);
        Optional<Double> step = speeds.getStep() == null
                ? Optional.of(1.0)
                : quantities.tryNumber(speeds.getStep(), Dimension.NONE, Range.POSITIVE_SHARE);
        if (slowest.isEmpty() || fastest.isEmpty() || step.isEmpty()) {
            return FULL_SPEED;
        }
        double steps = (fastest.get() - slowest.get()) / step.get();
        if (steps < -1e-9 || steps > MOST_SPEEDS) {
            diagnostics.error(
                    Code.OUT_OF_RANGE,
                    Place.of(speeds),
                    steps < 0
                            ? "speeds run from the slowest to the fastest"
                            : "a state has at most " + MOST_SPEEDS + " speeds");
            return FULL_SPEED;
        }
        if (speeds.getStep() == null) {
            return List.of(new SpeedRange(slowest.get(), fastest.get()));
        }
        if (!Tolerance.same(steps, Math.rint(steps))) {
            diagnostics.warning(
                    Code.ROUNDED,
                    Place.of(speeds.getStep()),
                    "these steps miss the fastest speed, so the last one is shorter");
        }
        return IntStream.rangeClosed(0, (int) Math.ceil(steps - Tolerance.around(steps)))
                .mapToObj(i ->
                        Double.parseDouble(Numbers.plain(Math.min(fastest.get(), slowest.get() + i * step.get()))))
                .map(speed -> new SpeedRange(speed, speed))
                .toList();
    }
}
