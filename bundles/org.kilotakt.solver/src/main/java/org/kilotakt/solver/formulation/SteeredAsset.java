package org.kilotakt.solver.formulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.solver.program.Linear;

/** A generator or battery in one case, or in all of them alike. */
sealed interface SteeredAsset permits GeneratorRows, BatteryRows {
    /** The kW of each slot, on any meter. */
    List<Linear> output();

    default Linear soldApart(int slot) {
        return Linear.ZERO;
    }

    /** By how many kW it could raise or lower the site's purchases, for so many hours. */
    Linear flexibility(boolean raises, int slot, double hours);

    /** For the names of variables. */
    static String wordsFor(@Nullable Integer inCase) {
        return inCase == null ? "" : " in case " + (inCase + 1);
    }
}
