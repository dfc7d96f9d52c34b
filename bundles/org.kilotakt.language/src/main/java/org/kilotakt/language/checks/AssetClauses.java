package org.kilotakt.language.checks;

import java.util.List;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.BatteryDecl;
import org.kilotakt.language.plan.CogenerationDecl;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;

/** What each kind of energy asset must say. */
final class AssetClauses {
    private final Diagnostics diagnostics;

    AssetClauses(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    void check(AssetDecl asset) {
        if (asset instanceof LoadDecl) {
            needs(asset, Clause.POWER, "power 40 kW");
        } else if (asset instanceof CogenerationDecl) {
            isDerived(asset, Clause.FUEL_CLAUSE, List.of(Clause.BURNS), "fuel at 4 ct/kWh");
            needs(asset, Clause.MODE_CLAUSE, "mode 50 kW efficiency 36 %");
        } else if (asset instanceof BatteryDecl) {
            needs(asset, Clause.CAPACITY, "capacity 500 kWh");
            needs(asset, Clause.POWER, "power 250 kW");
        } else if (asset instanceof RecoveryDecl) {
            needs(asset, Clause.SHARE, "share 30 %");
            if (isDerived(asset, Clause.EFFICIENCY, List.of(Clause.PUMP, Clause.TURBINE), "efficiency 12 %")) {
                needs(asset, Clause.PUMP, "pump from 314 kJ/kg to 319 kJ/kg at 60 %");
                needs(asset, Clause.TURBINE, "turbine from 1692 kJ/kg to 1488 kJ/kg at 85 %");
            }
        } else if (isDerived(asset, Clause.OUTPUT, List.of(Clause.WIND_SPEED, Clause.POWER_CURVE), "output 100 kW")) {
            needs(asset, Clause.WIND_SPEED, "wind speed 7 m/s");
            needs(asset, Clause.POWER_CURVE, "curve 0 kW at 3 m/s, 500 kW at 12 m/s, 500 kW at 25 m/s");
        }
    }

    /** A value is either given or derived from other clauses. Reports it if it is both or neither. */
    private boolean isDerived(AssetDecl asset, Clause direct, List<Clause> others, String example) {
        boolean derived = others.stream().anyMatch(kind -> Clauses.has(asset.getProperties(), kind));
        if (derived) {
            Clauses.first(asset.getProperties(), direct)
                    .ifPresent(clause -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            clause,
                            "'" + Clauses.keyword(clause) + "' is also derived from other clauses here",
                            "keep one of the two"));
        } else {
            needs(asset, direct, example);
        }
        return derived;
    }

    private void needs(AssetDecl asset, Clause clause, String example) {
        Clauses.need(asset, clause, example, diagnostics);
    }
}
