package org.kilotakt.language.lowering;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Slots;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;

/**
 * A variant's plan, in slots that give true figures. It is usable only if the diagnostics hold no error.
 *
 * @param steps null for a plan without a horizon
 */
public record LoweredPlan(Plan plan, PlanSource.@Nullable Steps steps) {
    /** Lowers the plan in its own steps, and again if that shows that it needs finer ones. */
    public static LoweredPlan of(VariantSelection selection, Diagnostics diagnostics) {
        Diagnostics first = new Diagnostics();
        Lowering lowering = new Lowering(selection, first);
        Plan plan = lowering.plan();
        if (first.hasErrors() || !lowering.quantities().clock().isReal() || plan.routine() != null) {
            lowering.check();
            first.list().forEach(diagnostics::add);
            return new LoweredPlan(plan, null);
        }
        Horizon horizon = selection.all(Horizon.class).get(0);
        Place place = horizon.getStep() != null ? Place.of(horizon.getStep()) : Place.of(horizon);
        Quantities quantities = lowering.quantities();
        Slots slots = quantities.clock().slots();
        StepChoice choice = new StepChoice(
                plan,
                slots,
                new StepNeeds(plan, quantities.clock().needs(), slots, Metering.of(selection, quantities)));
        Long chosen = choice.choose(place, diagnostics).orElse(null);
        if (chosen == null) {
            return new LoweredPlan(plan, null);
        }
        Duration step = Duration.ofSeconds(chosen);
        Diagnostics last = first;
        if (!step.equals(plan.timeline().step())) {
            last = new Diagnostics();
            lowering = new Lowering(selection.onGrid(step), last);
            plan = lowering.plan();
        }
        lowering.check();
        last.list().forEach(diagnostics::add);
        choice.explain(chosen, place, diagnostics);
        return new LoweredPlan(
                plan,
                new PlanSource.Steps(
                        slots.isWritten() ? slots.step() : step,
                        choice.finerThan(chosen).map(Duration::ofSeconds).orElse(null)));
    }
}
