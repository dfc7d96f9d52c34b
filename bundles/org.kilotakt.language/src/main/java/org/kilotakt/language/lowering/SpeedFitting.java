package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.SpeedCurve;
import org.kilotakt.model.Tolerance;

/**
 * How a setting's power and uses follow its continuous speed.
 *
 * @param pace at any speed
 */
record SpeedFitting(Machine.Setting setting, DoubleFunction<Machine.Pace> pace, Quantities quantities) {
    /** Uneven, so that no curve that a planner would write is straight through all of them by chance. */
    private static final List<Double> PROBES = List.of(0.013, 0.137, 0.421, 0.683, 0.919);

    private static final List<Integer> POINTS = List.of(3, 5, 9, 17, 33, 65, 129);
    private static final double EXACT = 1e-10;

    /** The points of a {@link SpeedCurve} that is the true power; none if that is linear. Uses must be linear. */
    List<Profile> curve(EObject power, List<Property> clauses) {
        List<Machine.Pace> probed = PROBES.stream().map(this::at).toList();
        for (String material : setting.slowest().uses().keySet()) {
            if (!isLinear(probed, each -> requireNonNull(each.uses().get(material)))) {
                boolean generated = material.equals(Machine.GENERATED);
                quantities.error(
                        DiagnosticCode.NOT_LINEAR,
                        Clauses.first(clauses, generated ? Clause.GENERATES : Clause.USES)
                                .orElseThrow(),
                        "with continuous speeds, what is " + (generated ? "generated" : "used up")
                                + " must be linear in the speed",
                        "give the speeds a 'step'");
            }
        }
        if (isLinear(probed, Machine.Pace::power)) {
            return List.of();
        }
        for (int points : POINTS) {
            List<Profile> curve = IntStream.range(0, points)
                    .mapToObj(point -> at(SpeedCurve.point(point, points)).power())
                    .toList();
            double size = curve.stream().mapToDouble(Profile::max).max().orElseThrow();
            if (fits(
                    probed,
                    Machine.Pace::power,
                    (probe, slot) -> SpeedCurve.valueAt(PROBES.get(probe), curve, slot),
                    (one, other) -> Math.abs(one - other) <= EXACT * size)) {
                return curve;
            }
        }
        quantities.error(
                DiagnosticCode.NOT_LINEAR,
                power,
                "this power bends too sharply for continuous speeds",
                "give the speeds a 'step'");
        return List.of();
    }

    private Machine.Pace at(double part) {
        return pace.apply((1 - part) * setting.slowest().speed()
                + part * setting.fastest().speed());
    }

    private boolean isLinear(List<Machine.Pace> probed, Function<Machine.Pace, Profile> level) {
        return fits(
                probed,
                level,
                (probe, slot) -> (1 - PROBES.get(probe))
                                * level.apply(setting.slowest()).at(slot)
                        + PROBES.get(probe) * level.apply(setting.fastest()).at(slot),
                Tolerance::same);
    }

    private static boolean fits(
            List<Machine.Pace> probed,
            Function<Machine.Pace, Profile> level,
            ToDoubleBiFunction<Integer, Integer> estimate,
            BiPredicate<Double, Double> same) {
        return IntStream.range(0, probed.size())
                .allMatch(probe -> IntStream.range(0, probed.get(probe).power().slots())
                        .allMatch(slot -> same.test(
                                level.apply(probed.get(probe)).at(slot), estimate.applyAsDouble(probe, slot))));
    }
}
