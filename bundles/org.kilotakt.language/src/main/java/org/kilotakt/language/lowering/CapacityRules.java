package org.kilotakt.language.lowering;

import java.util.List;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.CapacityCheck;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Wording;

/** Warns where arithmetic alone shows that the work does not fit its machines. */
final class CapacityRules {
    private static final int MOST_NAMES = 4;

    private CapacityRules() {}

    static void check(Plan plan, VariantSelection selection, Diagnostics diagnostics) {
        for (CapacityCheck.Overload overload : CapacityCheck.overloadsOf(plan)) {
            selection.all(MachineDecl.class).stream()
                    .filter(machine -> overload.machines().contains(machine.getName()))
                    .findFirst()
                    .ifPresent(machine -> diagnostics.warning(
                            DiagnosticCode.IMPOSSIBLE_DEMAND, Place.nameOf(machine), describe(overload, plan)));
        }
    }

    private static String describe(CapacityCheck.Overload overload, Plan plan) {
        return Wording.list(overload.work(), MOST_NAMES) + (overload.work().size() == 1 ? " needs" : " need")
                + " at least " + Numbers.significant(overload.needed(), 6) + " h on "
                + Wording.list(List.copyOf(overload.machines()), MOST_NAMES)
                + (overload.due() < plan.slots() ? " by " + plan.timeline().clock(overload.due()) : "")
                + (overload.machines().size() == 1 ? ", which has only " : ", which have only ")
                + Numbers.significant(overload.open(), 6) + " h";
    }
}
