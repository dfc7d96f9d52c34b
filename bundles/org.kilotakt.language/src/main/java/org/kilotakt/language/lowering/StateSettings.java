package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Tolerance;

/** The ways in which a state makes its machine's products: each at each speed. */
final class StateSettings {
    private static final int MOST_SPEEDS = 200;
    private static final int SPEEDS_OF_A_RANGE = 8;
    private static final List<SpeedRange> FULL_SPEED = List.of(new SpeedRange(1, 1));
    /** What a setting weighs in the budget of values. */
    private static final int VALUES_EACH = 20;

    private record SpeedRange(double slowest, double fastest) {}

    private final List<Property> clauses;
    private final double share;
    private final Quantities quantities;
    private final ResourceLowering supplies;
    private final List<SpeedRange> speeds;

    /** @param share of its slots that a fixed duration really takes: it keeps its energy and its output */
    StateSettings(List<Property> clauses, double share, Quantities quantities, ResourceLowering supplies) {
        this.clauses = clauses;
        this.share = share;
        this.quantities = quantities;
        this.supplies = supplies;
        speeds = Clauses.one(clauses, Speeds.class).map(this::speeds).orElse(FULL_SPEED);
    }

    double fastest() {
        return speeds.get(speeds.size() - 1).fastest();
    }

    /**
     * Those below the fastest that an operation may keep. Of continuous ones, that is the slowest and a few at which it ends with a slot.
     *
     * @param length in slots, at full speed
     */
    List<Double> slowerSpeeds(double length) {
        SpeedRange range = speeds.get(0);
        if (range.slowest() == range.fastest()) {
            return speeds.stream()
                    .limit(speeds.size() - 1)
                    .map(SpeedRange::fastest)
                    .toList();
        }
        double shortest = Math.floor(length / range.fastest() + 1e-9) + 1;
        double longest = Math.ceil(length / range.slowest() - 1e-9) - 1;
        return Stream.concat(
                        Stream.of(range.slowest()),
                        IntStream.range(0, shortest > longest ? 0 : SPEEDS_OF_A_RANGE)
                                .mapToObj(index -> length
                                        / Math.rint(shortest + (longest - shortest) * index / (SPEEDS_OF_A_RANGE - 1))))
                .distinct()
                .toList();
    }

    List<Machine.Setting> of(Collection<MachineRecipe> recipes) {
        return recipes.stream()
                .filter(recipe -> supplies.products().isMadeForStock(recipe.product()))
                .filter(recipe ->
                        quantities.clock().budget().admits((long) VALUES_EACH * speeds.size(), recipe.clause()))
                .flatMap(recipe -> speeds.stream()
                        .map(range -> recipe.batch() == null ? flowing(recipe, range) : batch(recipe, range)))
                .toList();
    }

    /** @param filled the part of each slot that is worked */
    Machine.Pace pace(MachineRecipe recipe, double speed, double filled) {
        Quantities scope = recipe.at(speed, quantities, supplies.units());
        return new Machine.Pace(
                speed,
                Numbers.asWritten(recipe.rate() * speed * filled),
                scope.profile(powerOf(recipe)).times(filled),
                supplies.uses(clauses, scope, filled));
    }

    private @Nullable Expression powerOf(MachineRecipe recipe) {
        return recipe.power() != null ? recipe.power() : Clauses.valueOf(clauses, Clause.POWER);
    }

    private Machine.Setting flowing(MachineRecipe recipe, SpeedRange range) {
        DoubleFunction<Machine.Pace> pace = speed -> pace(recipe, speed, share);
        Machine.Pace slowest = pace.apply(range.slowest());
        Machine.Pace fastest = range.slowest() == range.fastest() ? slowest : pace.apply(range.fastest());
        Machine.Setting setting = new Machine.Setting(
                recipe.product().getName(),
                slowest,
                fastest,
                0,
                share,
                List.of(),
                recipe.derating().isConstant()
                        ? null
                        : quantities.clock().means(recipe.derating(), GridNeeds.Kind.LEVEL, recipe.clause()));
        return !setting.isContinuous()
                ? setting
                : setting.with(
                        Machine.Setting::curve,
                        new SpeedFitting(setting, pace, quantities)
                                .curve(Objects.requireNonNullElse(powerOf(recipe), recipe.clause()), clauses));
    }

    /** A batch that does not fill its slots keeps its size and its energy. */
    private Machine.Setting batch(MachineRecipe recipe, SpeedRange range) {
        Recipe clause = recipe.clause();
        Place place = Place.of(clause.getDuration() != null ? clause.getDuration() : clause.getBatch());
        if (range.slowest() != range.fastest()) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    place,
                    "a batch takes whole slots, so its speed cannot be continuous",
                    "give the speeds a 'step'");
        }
        recipe.needSteadyRate("a batch", quantities);
        double size = requireNonNull(recipe.batch());
        long seconds = recipe.seconds(size, range.fastest());
        int slots = quantities.clock().slotsTaken(seconds, place);
        double taken = StayDurations.filled(seconds, quantities.timeline());
        Machine.Pace filled = pace(recipe, range.fastest(), taken);
        Machine.Pace pace = filled.with(
                Machine.Pace::rate, size / (slots * quantities.timeline().slotHours()));
        return new Machine.Setting(recipe.product().getName(), pace, pace, slots, taken);
    }

    private List<SpeedRange> speeds(Speeds speeds) {
        Optional<Double> slowest = quantities.tryNumber(speeds.getFrom());
        Optional<Double> fastest = quantities.tryNumber(speeds.getTo());
        Optional<Double> step = speeds.getStep() == null ? Optional.of(1.0) : quantities.tryNumber(speeds.getStep());
        if (slowest.isEmpty() || fastest.isEmpty() || step.isEmpty()) {
            return FULL_SPEED;
        }
        double steps = (fastest.get() - slowest.get()) / step.get();
        if (steps < -1e-9 || steps > MOST_SPEEDS) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    speeds,
                    steps < 0
                            ? "the speed after 'to' must not be less than that after 'from'"
                            : "a state has at most " + MOST_SPEEDS + " speeds");
            return FULL_SPEED;
        }
        if (speeds.getStep() == null) {
            return List.of(new SpeedRange(slowest.get(), fastest.get()));
        }
        if (!Tolerance.same(steps, Math.rint(steps))) {
            quantities.warning(
                    DiagnosticCode.ROUNDED,
                    speeds.getStep(),
                    "these steps miss the fastest speed, so the last one is shorter");
        }
        return IntStream.rangeClosed(0, (int) Math.ceil(steps - Tolerance.around(steps)))
                .mapToObj(i -> Numbers.asWritten(Math.min(fastest.get(), slowest.get() + i * step.get())))
                .map(speed -> new SpeedRange(speed, speed))
                .toList();
    }
}
