package org.kilotakt.study.rolling;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;

/** Where a window may end: at slots in which no operation, batch, changeover or minimum run is under way. */
final class WindowBoundaries {
    private final ScheduleSoFar planned;
    private final Plan plan;
    private final BitSet busy = new BitSet();

    /** @param planned the past with all of the latest window */
    WindowBoundaries(ScheduleSoFar planned) {
        this.planned = planned;
        plan = planned.plan;
        plan.machines().forEach(this::mark);
        plan.jobs().forEach(this::mark);
        plan.assets(Asset.Cogeneration.class).forEach(this::mark);
        planned.assessment().outputs().forEach(this::mark);
    }

    /** The first from {@code wanted} on, or else the last one before it that lies after {@code start}. */
    OptionalInt near(int wanted, int start) {
        int later = busy.nextClearBit(wanted);
        int earlier = busy.previousClearBit(wanted);
        return later <= planned.end()
                ? OptionalInt.of(later)
                : earlier > start ? OptionalInt.of(earlier) : OptionalInt.empty();
    }

    private void mark(Machine machine) {
        List<Activity> activities = planned.activitiesOf(machine);
        Changeover changeover = machine.changeover();
        int intoBatch = 0;
        for (int slot = 0; slot < activities.size(); slot++) {
            Activity activity = activities.get(slot);
            boolean stocks = activity.stocked() != null;
            int batch = machine.state(activity.state()).settings().stream()
                    .filter(setting -> stocks && setting.product().equals(activity.product()))
                    .mapToInt(Machine.Setting::batchSlots)
                    .max()
                    .orElse(0);
            intoBatch = batch == 0 ? 0 : (intoBatch + 1) % batch;
            // After a slot that ends early, the next window must not go on with the same product.
            if (intoBatch > 0
                    || stocks && activity.share() < 1
                    || changeover != null && changeover.states().contains(activity.state())) {
                busy.set(slot + 1);
            }
        }
    }

    private void mark(Job job) {
        for (int index = 0; index < job.operations().size(); index++) {
            Optional<Span> slots = planned.slotsOf(job, index);
            slots.ifPresent(span -> busy.set(span.from() + 1, span.to()));
            if (index > 0 && job.operations().get(index).mostWait() != null && slots.isPresent()) {
                planned.slotsOf(job, index - 1)
                        .ifPresent(before -> busy.set(before.to(), slots.get().from() + 1));
            }
        }
    }

    private void mark(Asset.Cogeneration unit) {
        Profile output = planned.schedule().dispatch().get(unit.name());
        int running = 0;
        for (int slot = 0; output != null && slot < planned.end(); slot++) {
            running = output.at(slot) == 0 ? 0 : running + 1;
            if (running > 0 && running < unit.leastSlots()) {
                busy.set(slot + 1);
            }
        }
    }

    /** A window delivers a share of the next demand at its end, though that stays in stock. */
    private void mark(Assessment.Output output) {
        Double ceiling = output.ceiling();
        if (ceiling != null && Tolerance.exceeds(output.stock().at(planned.end() - 1), ceiling)) {
            busy.set(planned.end());
        }
    }
}
