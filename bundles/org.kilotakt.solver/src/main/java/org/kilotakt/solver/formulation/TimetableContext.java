package org.kilotakt.solver.formulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Plan;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;

/** What every part of the timetable works with. */
record TimetableContext(
        Plan plan,
        Program program,
        MeasureTerms accounts,
        Materials materials,
        ResourceRows needs,
        PartialSlotPower bursts,
        OpenDecisions decisions) {
    TimetableContext(Plan plan, Program program, MeasureTerms accounts) {
        this(
                plan,
                program,
                accounts,
                new Materials(),
                new ResourceRows(plan),
                new PartialSlotPower(plan),
                new OpenDecisions(plan, program, accounts));
    }

    int slots() {
        return plan.slots();
    }

    double hours() {
        return plan.slotHours();
    }

    IntStream eachSlot() {
        return IntStream.range(0, slots());
    }

    List<Linear> perSlot(IntFunction<Linear> sum) {
        return eachSlot().mapToObj(sum).toList();
    }

    /** The sum over the {@code length} slots that end with {@code slot}. */
    static Linear recent(List<Linear> perSlot, int slot, int length) {
        return Linear.sum(perSlot.subList(Math.max(0, slot - length + 1), slot + 1));
    }
}
