package org.kilotakt.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Subject;

/**
 * An earlier schedule that a new one is tied to.
 *
 * @param earlier it has the plan's machines and slots
 * @param frozen so many slots have passed, and stay as they were
 * @param known so many slots of {@code earlier} were planned; the rest is padding
 * @param pins machines, jobs, products and assets that stay as they were planned
 * @param lost generators and batteries that the plan has only for the sake of its past
 */
public record Anchor(Schedule earlier, int frozen, int known, List<Subject> pins, List<String> lost, Location location)
        implements Copyable<Anchor> {
    public MachineSchedule of(Machine machine) {
        return requireNonNull(earlier.machines().get(machine.name()));
    }

    /** Whether the machine does in this slot exactly what it did. */
    public boolean holds(Machine machine, int slot) {
        if (slot < frozen || slot >= known || pins.isEmpty()) {
            return slot < frozen;
        }
        Activity activity = of(machine).activities().get(slot);
        return isPinned(Subject.Kind.MACHINE, machine.name())
                || activity.job() == null && isPinned(Subject.Kind.PRODUCT, activity.product())
                || activity.portions().stream().anyMatch(portion -> isPinned(Subject.Kind.PRODUCT, portion.product()));
    }

    /** Whether an operation that the machine ran in this slot still runs there. */
    public boolean holds(Activity.Task task, Machine machine, int slot) {
        return holds(machine, slot)
                || isPinned(Subject.Kind.JOB, task.job())
                || isPinned(Subject.Kind.PRODUCT, task.product());
    }

    /** How many slots of a generator's or battery's output stay, from the first on. */
    public int heldSlotsOf(String asset) {
        return lost.contains(asset)
                ? requireNonNull(earlier.dispatch().get(asset)).slots()
                : isPinned(Subject.Kind.ASSET, asset) ? known : frozen;
    }

    public double outputOf(String asset, int slot) {
        Profile output = earlier.dispatch().get(asset);
        return output == null ? 0 : output.at(slot);
    }

    /** How many slots of a decision stay. A reserve's block stays only once it is over, so that one which has become impossible can be given up. */
    public int heldSlotsOf(Decision decision, Plan plan) {
        return switch (decision.kind()) {
            case SALE -> frozen;
            case SIZE -> frozen > 0 ? plan.slots() : 0;
            case OUTPUT, OWN_METER -> heldSlotsOf(decision.name());
            case RESERVE ->
                plan.reserves().stream()
                        .filter(reserve -> reserve.name().equals(decision.name()))
                        .flatMap(reserve -> reserve.blocks().stream())
                        .mapToInt(Span::to)
                        .filter(end -> end <= frozen)
                        .max()
                        .orElse(0);
        };
    }

    /** What the earlier schedule has for a decision that is open. */
    public Profile decided(Decision open) {
        return earlier.decided(open.kind(), open.name(), open.inCase())
                .or(() -> Optional.ofNullable(earlier.dispatch().get(open.name()))
                        .filter(any -> open.kind() == Decision.Kind.OUTPUT))
                .orElse(open.values());
    }

    /** The kW that a renewable has given up; none in a slot that is not frozen. */
    public double curtailedOf(String renewable, int inCase, int slot) {
        Schedule.RenewableUse use = earlier.renewables().get(renewable);
        return use == null || slot >= frozen ? 0 : use.curtailed().get(inCase).at(slot);
    }

    /** Whether a renewable has sold on its own meter; never in a slot that is not frozen. */
    public boolean soldSeparately(String renewable, int slot) {
        Schedule.RenewableUse use = earlier.renewables().get(renewable);
        return use != null && slot < frozen && use.soldSeparately().get(slot);
    }

    private boolean isPinned(Subject.Kind kind, @Nullable String name) {
        return name != null && pins.contains(new Subject(kind, name));
    }
}
