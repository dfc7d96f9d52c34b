package org.kilotakt.language.validation;

import java.util.List;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.BatteryDecl;
import org.kilotakt.language.plan.Burns;
import org.kilotakt.language.plan.Capacity;
import org.kilotakt.language.plan.CogenerationDecl;
import org.kilotakt.language.plan.Efficiency;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.ModeClause;
import org.kilotakt.language.plan.Output;
import org.kilotakt.language.plan.Power;
import org.kilotakt.language.plan.PowerCurve;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Pump;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.Share;
import org.kilotakt.language.plan.Turbine;
import org.kilotakt.language.plan.WindSpeed;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;

/** What each kind of energy asset must say. */
final class AssetClauses {
    private final Diagnostics diagnostics;

    AssetClauses(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    void check(AssetDecl asset) {
        if (asset instanceof LoadDecl) {
            needs(asset, Power.class, "power 40 kW");
        } else if (asset instanceof CogenerationDecl) {
            givesInPlaceOf(asset, FuelClause.class, List.of(Burns.class), "fuel at 4 ct/kWh");
            needs(asset, ModeClause.class, "mode 50 kW efficiency 36 %");
        } else if (asset instanceof BatteryDecl) {
            needs(asset, Capacity.class, "capacity 500 kWh");
            needs(asset, Power.class, "power 250 kW");
        } else if (asset instanceof RecoveryDecl) {
            needs(asset, Share.class, "share 30 %");
            if (givesInPlaceOf(asset, Efficiency.class, List.of(Pump.class, Turbine.class), "efficiency 12 %")) {
                needs(asset, Pump.class, "pump from 314 kJ/kg to 319 kJ/kg at 60 %");
                needs(asset, Turbine.class, "turbine from 1692 kJ/kg to 1488 kJ/kg at 85 %");
            }
        } else if (givesInPlaceOf(asset, Output.class, List.of(WindSpeed.class, PowerCurve.class), "output 100 kW")) {
            needs(asset, WindSpeed.class, "wind speed 7 m/s");
            needs(asset, PowerCurve.class, "curve 0 kW at 3 m/s, 500 kW at 12 m/s, 500 kW at 25 m/s");
        }
    }

    /** A value is either given or derived from other clauses. Returns whether it is derived. */
    private boolean givesInPlaceOf(
            AssetDecl asset, Class<? extends Property> direct, List<Class<? extends Property>> others, String example) {
        boolean derived = others.stream().anyMatch(kind -> Clauses.has(asset.getProperties(), kind));
        if (derived) {
            Clauses.one(asset.getProperties(), direct)
                    .ifPresent(clause -> diagnostics.error(
                            Code.CONFLICT,
                            Place.of(clause),
                            "'" + Clauses.keyword(clause) + "' is also derived from other clauses here",
                            "keep one of the two"));
        } else {
            needs(asset, direct, example);
        }
        return derived;
    }

    private void needs(AssetDecl asset, Class<?> clause, String example) {
        Clauses.need(asset, clause, example, diagnostics);
    }
}
