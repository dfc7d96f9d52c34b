package org.kilotakt.language.lowering;

import java.time.Duration;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.HorizonAxis;
import org.kilotakt.language.plan.Negation;
import org.kilotakt.language.plan.Quantity;
import org.kilotakt.language.plan.SweepAxis;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.ValueAxis;
import org.kilotakt.language.plan.VariantAxis;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Unit;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Study;
import org.kilotakt.model.result.SweepTable;

/** What a sweep varies, as changes to the plan. */
final class SweepLowering {
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private final Quantities quantities;

    SweepLowering(Quantities quantities) {
        this.quantities = quantities;
    }

    List<Study.Axis> axes(SweepMethod sweep) {
        List<Study.Axis> axes = sweep.getAxes().stream().map(this::axis).toList();
        if (axes.stream().mapToDouble(axis -> axis.choices().size()).reduce(1, (a, b) -> a * b)
                > SweepTable.MOST_ROWS) {
            tooMany(sweep);
        }
        return axes;
    }

    private Study.Axis axis(SweepAxis axis) {
        if (axis instanceof VariantAxis variants) {
            return new Study.Axis(
                    "variant",
                    variants.getVariants().stream()
                            .distinct()
                            .map(variant -> new Study.Choice(variant.getName(), Scenario.ofVariant(variant.getName())))
                            .toList());
        } else if (axis instanceof HorizonAxis horizons) {
            return new Study.Axis("start", shifts(horizons));
        }
        ValueAxis values = (ValueAxis) axis;
        String name = values.getTarget().getName();
        Stream<String> texts = values.getStep() == null
                ? values.getValues().stream()
                        .filter(value -> suits(values, value))
                        .map(SweepLowering::textOf)
                : range(values);
        return new Study.Axis(
                name,
                texts.distinct()
                        .map(text -> new Study.Choice(text, Scenario.setting(List.of(name + "=" + text))))
                        .toList());
    }

    private boolean suits(ValueAxis axis, Expression value) {
        Quantities partial = quantities.partial();
        Expression own = axis.getTarget().getValue();
        if (partial.lets().isLiteral(own) || partial.lets().isLiteral(value)) {
            boolean alike = partial.lets().origin(own).eClass()
                    == partial.lets().origin(value).eClass();
            if (!alike) {
                quantities.error(
                        DiagnosticCode.UNIT_MISMATCH,
                        value,
                        Place.of(value).quote() + " is not of the same kind as "
                                + Place.of(own).quote());
            }
            return alike;
        }
        return partial.any(own)
                .flatMap(a -> partial.any(value).map(b -> partial.alike(own, a, value, b)))
                .orElse(true);
    }

    /** Without comments and line ends. */
    private static String textOf(Expression expression) {
        return NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(expression));
    }

    /** The values are written in the unit of the first. */
    private Stream<String> range(ValueAxis axis) {
        Expression first = axis.getFrom() instanceof Negation negation ? negation.getOperand() : axis.getFrom();
        if (!(first instanceof Quantity written)) {
            quantities.error(
                    DiagnosticCode.NOT_CONSTANT,
                    axis.getFrom(),
                    "a range begins with a plain quantity, such as 100 pcs");
            return Stream.empty();
        }
        Unit unit = quantities.unitOf(written).orElse(null);
        if (unit == null || !suits(axis, axis.getFrom())) {
            return Stream.empty();
        }
        double from = quantities.number(axis.getFrom(), unit.dimension(), Range.ANY) / unit.factor();
        double to = quantities
                .tryNumber(axis.getTo(), unit.dimension(), Range.ANY)
                .map(value -> value / unit.factor())
                .orElse(from);
        double step = quantities
                .tryNumber(axis.getStep(), unit.dimension(), Range.POSITIVE)
                .map(value -> value / unit.factor())
                .orElse(Double.MAX_VALUE);
        double steps = Math.floor(Math.abs(to - from) / step + 1e-9);
        if (steps >= SweepTable.MOST_ROWS) {
            tooMany(axis);
            return Stream.empty();
        }
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(i -> from + Math.signum(to - from) * i * step)
                .mapToObj(value -> (Numbers.plain(Math.abs(value) < 1e-9 * step && value != from ? 0 : value) + " "
                                + unit.symbol())
                        .strip());
    }

    private List<Study.Choice> shifts(HorizonAxis axis) {
        int count = quantities.count(axis.getCount());
        Duration every = Duration.ofSeconds(quantities.seconds(axis.getEvery()).orElse(1L));
        if (count == 0 || count > SweepTable.MOST_ROWS || (double) count * every.toDays() > 36_600) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    axis,
                    "a sweep has from 1 to " + SweepTable.MOST_ROWS + " horizons, within 100 years");
            return List.of();
        }
        return IntStream.range(0, count)
                .mapToObj(every::multipliedBy)
                .map(shift -> new Study.Choice(
                        START.format(Clock.later(quantities.timeline().start(), shift)),
                        new Scenario(null, List.of(), shift)))
                .toList();
    }

    private void tooMany(EObject element) {
        quantities.error(DiagnosticCode.TOO_COMPLEX, element, "a sweep has at most " + SweepTable.MOST_ROWS + " rows");
    }
}
