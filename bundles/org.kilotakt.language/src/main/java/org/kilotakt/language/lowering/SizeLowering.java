package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.language.values.Value;
import org.kilotakt.model.ChosenSize;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scaling;
import org.kilotakt.model.Tolerance;

/** The sizes that the solver chooses, and how values follow them. A size that nothing follows is no part of the plan. */
final class SizeLowering {
    /** Uneven, so that no curve that a planner would write is straight there by chance. */
    private static final double BETWEEN = 0.371;

    private final Quantities quantities;
    private final ShiftCalendar calendar;
    private final Map<SizeChoice, String> names = new LinkedHashMap<>();
    private final Map<SizeChoice, Optional<ChosenSize>> used = new HashMap<>();

    record Scaled(Profile greatest, @Nullable Scaling scaling) {}

    SizeLowering(VariantSelection selection, Quantities quantities, ShiftCalendar calendar) {
        this.quantities = quantities;
        this.calendar = calendar;
        selection.all(Let.class).stream()
                .filter(let -> let.getValue() instanceof SizeChoice)
                .forEach(let -> names.put((SizeChoice) let.getValue(), let.getName()));
        selection.overrides().stream()
                .filter(set -> set.getValue() instanceof SizeChoice)
                .forEach(set ->
                        names.put((SizeChoice) set.getValue(), set.getTarget().getName()));
    }

    List<ChosenSize> sizes() {
        return names.keySet().stream()
                .flatMap(choice -> used.getOrDefault(choice, Optional.empty()).stream())
                .toList();
    }

    boolean areChosen() {
        return !names.isEmpty();
    }

    /** With each size at its greatest. */
    Quantities greatest(Quantities scope) {
        return names.isEmpty() ? scope : scope.sized(new HashMap<>());
    }

    boolean isFollowedBy(Expression value) {
        Map<SizeChoice, Double> met = new HashMap<>();
        if (!names.isEmpty()) {
            quantities.sized(met).any(value);
        }
        return !met.isEmpty();
    }

    Scaled scaled(EObject cause, Function<Quantities, Profile> read) {
        return scaled(cause, quantities, read);
    }

    Scaled scaled(EObject cause, Quantities scope, Function<Quantities, Profile> read) {
        Map<SizeChoice, Double> met = new HashMap<>();
        Profile greatest = read.apply(names.isEmpty() ? scope : scope.sized(met));
        if (met.size() != 1) {
            if (met.size() > 1) {
                quantities.error(DiagnosticCode.NOT_LINEAR, cause, "this can follow only one size that is chosen");
            }
            return new Scaled(greatest, null);
        }
        SizeChoice choice = met.keySet().iterator().next();
        ChosenSize size = used.computeIfAbsent(choice, this::lower).orElse(null);
        DoubleFunction<Profile> at = share -> read.apply(scope.sized(new HashMap<>(Map.of(choice, share))));
        Profile least = at.apply(0);
        Profile between = at.apply(BETWEEN);
        if (size != null
                && IntStream.range(0, least.slots())
                        .anyMatch(slot -> Tolerance.exceeds(least.at(slot), greatest.at(slot))
                                || !Tolerance.same(
                                        between.at(slot),
                                        (1 - BETWEEN) * least.at(slot) + BETWEEN * greatest.at(slot)))) {
            quantities.error(
                    DiagnosticCode.NOT_LINEAR, cause, "this must rise in a straight line with " + names.get(choice));
        }
        return new Scaled(
                greatest,
                size == null
                        ? null
                        : new Scaling(
                                size.name(), greatest.plus(least.times(-1)).times(1 / (size.most() - size.least()))));
    }

    private Optional<ChosenSize> lower(SizeChoice choice) {
        Value end = quantities.any(choice.getTo()).orElse(null);
        if (end == null) {
            return Optional.empty();
        }
        Unit unit = end.unitFor(end.dimension(), quantities.currency());
        ToDoubleFunction<@Nullable Expression> amount =
                each -> quantities.numberOrZero(each, unit.dimension(), Range.NOT_NEGATIVE) / unit.factor();
        double least = amount.applyAsDouble(choice.getFrom());
        double most = amount.applyAsDouble(choice.getTo());
        double step = amount.applyAsDouble(choice.getStep());
        if (most <= least) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    choice.getTo(),
                    "the size after 'to' must be greater than that after 'from'");
            return Optional.empty();
        } else if (choice.getStep() != null
                && (step == 0
                        || (most - least) / step > 1e6
                        || !Tolerance.same((most - least) / step, Math.rint((most - least) / step)))) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    choice.getStep(),
                    "a whole number of these steps, and at most a million, must lead from the least size to the greatest");
        }
        double outlay =
                quantities.numberOrZero(choice.getPrice(), Dimension.MONEY.per(unit.dimension()), Range.NOT_NEGATIVE)
                        * unit.factor();
        double ofAYear = calendar.shareOfYears();
        double share = choice.getYears() != null
                ? ofAYear / quantities.number(choice.getYears())
                : choice.getBilling() == null
                        ? 1
                        : calendar.billingPeriods(choice.getBilling(), null).values().stream()
                                .mapToDouble(each -> each)
                                .sum();
        return Optional.of(new ChosenSize(
                requireNonNull(names.get(choice)),
                unit.symbol(),
                least,
                most,
                step,
                outlay * share,
                choice.getBilling() == null ? outlay : outlay * share / ofAYear,
                choice.getBilling() != null,
                ofAYear,
                Place.of(choice).location()));
    }
}
