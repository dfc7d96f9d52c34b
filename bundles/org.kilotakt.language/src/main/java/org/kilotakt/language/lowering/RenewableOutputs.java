package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.CurvePoint;
import org.kilotakt.language.plan.PowerCurve;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Profile;

/** What a renewable can deliver in one case, and at one size. */
final class RenewableOutputs {
    private RenewableOutputs() {}

    static Profile of(RenewableDecl renewable, Quantities scope) {
        return whileOpen(renewable, scope).times(Closures.openShare(renewable.getProperties(), scope));
    }

    private static Profile whileOpen(RenewableDecl renewable, Quantities scope) {
        List<Property> body = renewable.getProperties();
        PowerCurve curve = Clauses.one(body, PowerCurve.class).orElse(null);
        if (curve == null) {
            return scope.profile(Clauses.valueOf(body, Clause.OUTPUT));
        }
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (CurvePoint point : curve.getPoints()) {
            double power = scope.number(point.getPower());
            scope.tryNumber(point.getSpeed()).ifPresent(speed -> {
                if (points.ceilingKey(speed) != null) {
                    scope.error(DiagnosticCode.OUT_OF_RANGE, point.getSpeed(), "the wind speeds of a curve must rise");
                }
                points.put(speed, power);
            });
        }
        return scope.value(Clauses.one(body, Clause.WIND_SPEED).orElseThrow().getValue())
                .filter(wind -> scope.clock().budget().admits(scope.timeline().slots(), renewable))
                .map(wind -> scope.clock()
                        .means(wind.curve().map(speed -> along(points, speed)), GridNeeds.Kind.LEVEL, renewable))
                .orElseGet(scope::zero);
    }

    /** Outside its curve a turbine stands still. */
    private static double along(NavigableMap<Double, Double> points, double speed) {
        Map.Entry<Double, Double> below = points.floorEntry(speed * (1 + 1e-12));
        Map.Entry<Double, Double> above = points.ceilingEntry(speed * (1 - 1e-12));
        if (below == null || above == null) {
            return 0;
        }
        double width = above.getKey() - below.getKey();
        return width <= 0
                ? below.getValue()
                : below.getValue() + (above.getValue() - below.getValue()) * (speed - below.getKey()) / width;
    }
}
