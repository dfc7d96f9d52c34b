package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Waiting;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** What a machine draws, makes, uses up and needs. */
final class WorkReplay {
    private static final double SAME_SPEED = 1e-9;

    private final Plan plan;
    private final MachineStays track;
    private final Machine machine;
    private final Map<String, Job> jobs;
    private final StockReplay stocks;
    private final ResourceReplay resources;
    private final Violations violations;
    private final Map<Activity.Task, Integer> ends = new HashMap<>();
    /** The slots that each operation has run so far. */
    private final Map<Activity.Task, Integer> worked = new HashMap<>();

    private final PowerDraw drawn;
    /** How many slots of the current batch have passed. */
    private int intoBatch;

    /** Slots of one segment that are all alike, also in whether they end an operation or a batch. */
    private record Stretch(Machine.State state, Activity activity, Span slots) {}

    WorkReplay(
            Plan plan,
            MachineStays track,
            Map<String, Job> jobs,
            StockReplay stocks,
            ResourceReplay resources,
            PowerDraw drawn,
            Violations violations) {
        this.drawn = drawn;
        this.plan = plan;
        this.track = track;
        this.jobs = jobs;
        this.stocks = stocks;
        this.resources = resources;
        this.violations = violations;
        machine = track.machine();
        for (Segment segment : track.schedule().segments()) {
            for (Activity.Task task : segment.activity().tasks()) {
                ends.put(task, segment.to());
            }
        }
    }

    /** For stock or for orders. */
    static List<String> productsOf(Activity activity) {
        return activity.alongside().isEmpty()
                ? activity.product() == null ? List.of() : List.of(activity.product())
                : Stream.concat(
                                Stream.of(activity.product()),
                                activity.alongside().stream().map(Activity.Task::product))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
    }

    /** @param shares of a state's power, where a changeover ends inside a slot; one for each stay */
    Profile power(double[] shares) {
        for (int index = 0; index < shares.length; index++) {
            MachineStays.Stay stay = track.stays().get(index);
            for (Segment segment : stay.segments()) {
                replay(stay.state(), segment, shares[index]);
            }
        }
        return drawn.mean();
    }

    private void replay(Machine.State state, Segment segment, double share) {
        Machine.Setting setting = settingFor(state, segment.activity());
        boolean inBatches = setting != null && setting.batchSlots() > 0;
        for (int from = segment.from(), to; from < segment.to(); from = to) {
            // Work may take only part of its last slot.
            to = inBatches ? from + 1 : state.produces() ? Math.max(from + 1, segment.to() - 1) : segment.to();
            Stretch stretch = new Stretch(state, segment.activity(), new Span(from, to));
            violations.alikeIn(stretch.slots(), () -> replay(stretch, setting, share));
        }
    }

    private void replay(Stretch stretch, Machine.@Nullable Setting setting, double share) {
        Activity activity = stretch.activity();
        Machine.State state = stretch.state();
        List<Activity.Task> tasks = activity.tasks();
        String stocked = activity.stocked();
        if (!activity.portions().isEmpty() || stocked == null && activity.share() != 1) {
            fault(stretch, "works in whole slots");
        } else if (!state.produces()) {
            resources.take(state.needs(), stretch.slots(), 1);
            if (stocked != null || !tasks.isEmpty()) {
                fault(stretch, "cannot work in " + state.name());
            } else {
                drawn.stay(state, stretch.slots(), share);
            }
        } else if ((stocked == null) == tasks.isEmpty()
                || tasks.size() > machine.places()
                || tasks.size() > 1 && tasks.size() != Set.copyOf(tasks).size()) {
            fault(
                    stretch,
                    "needs one product or "
                            + (machine.places() == 1 ? "operation" : "up to " + machine.places() + " operations")
                            + " in " + state.name());
        } else {
            work(stretch, tasks, setting);
        }
    }

    private void work(Stretch stretch, List<Activity.Task> tasks, Machine.@Nullable Setting setting) {
        Machine.State state = stretch.state();
        Activity activity = stretch.activity();
        resources.take(state.needs(), stretch.slots(), 1);
        for (String product : productsOf(activity)) {
            stocks.takeTools(product, stretch.slots(), 1);
            if (machine.changeover() == null) {
                resources.takeFor(product, stretch.slots(), 1);
            }
        }
        if (!tasks.isEmpty()) {
            tasks.forEach(task -> operate(stretch, task));
            if (machine.places() > 1) {
                drawn.stay(state, stretch.slots(), 1);
            }
        } else if (setting != null) {
            make(stretch, setting);
        } else {
            fault(
                    stretch,
                    "cannot make " + activity.product() + " at " + Violations.number(100 * activity.speed())
                            + " % speed");
        }
    }

    static Machine.@Nullable Setting settingFor(Machine.State state, Activity activity) {
        String product = activity.stocked();
        if (product == null) {
            return null;
        }
        for (Machine.Setting setting : state.settings()) {
            if (setting.product().equals(product)
                    && activity.speed() >= setting.slowest().speed() - SAME_SPEED
                    && activity.speed() <= setting.fastest().speed() + SAME_SPEED) {
                return setting;
            }
        }
        return null;
    }

    private void make(Stretch stretch, Machine.Setting setting) {
        Machine.Pace low = setting.slowest();
        Machine.Pace high = setting.fastest();
        double part =
                setting.isContinuous() ? (stretch.activity().speed() - low.speed()) / (high.speed() - low.speed()) : 0;
        double share = checkedShare(stretch, setting);
        double amount = (low.rate() + part * (high.rate() - low.rate())) * plan.slotHours() * share;
        if (setting.batchSlots() > 0) {
            followBatch(stretch, setting, amount * setting.batchSlots());
        } else {
            stocks.make(setting, stretch.slots(), amount, machine.inputsOf(setting.product()));
        }
        drawn.run(stretch.state(), setting, stretch.slots(), part, share);
        waitAfter(stretch, share);
    }

    private void waitAfter(Stretch stretch, double share) {
        if (share < 1) {
            Waiting.paidAfter(
                            machine,
                            stretch.state(),
                            track.stateIn(stretch.slots().to()))
                    .ifPresent(state -> drawn.waitIn(state, stretch.slots(), share));
        }
    }

    private double checkedShare(Stretch stretch, Machine.Setting setting) {
        double share = stretch.activity().share();
        int next = stretch.slots().to();
        boolean goesOn =
                next < plan.slots() && setting.product().equals(track.at(next).stocked());
        boolean mayEndEarly = machine.slots() == Machine.Slots.PARTIAL && setting.batchSlots() == 0 && !goesOn;
        if (!(share <= 1 && share >= (mayEndEarly ? 0 : 1))) {
            fault(
                    stretch,
                    "cannot make " + setting.product() + " for " + Violations.number(100 * share) + " % of this slot");
        }
        return share;
    }

    /** @param stretch of one slot */
    private void followBatch(Stretch stretch, Machine.Setting setting, double size) {
        int slot = stretch.slots().from();
        if (intoBatch++ == 0) {
            machine.inputsOf(setting.product())
                    .forEach((input, share) -> stocks.charge(input, slot, Math.max(0, share) * size));
        }
        if (intoBatch == setting.batchSlots()) {
            stocks.tap(setting.product(), slot, size);
            machine.inputsOf(setting.product())
                    .forEach((coProduct, share) -> stocks.tap(coProduct, slot, Math.max(0, -share) * size));
            intoBatch = 0;
        } else if (slot + 1 == plan.slots() || !track.at(slot + 1).equals(stretch.activity())) {
            fault(stretch, "breaks off a batch of " + setting.product());
            intoBatch = 0;
        }
    }

    private void operate(Stretch stretch, Activity.Task task) {
        Job.Way way = Optional.ofNullable(jobs.get(task.job()))
                .flatMap(job -> job.operation(task.operation()))
                .filter(operation -> Objects.equals(operation.product(), task.product()))
                .map(operation -> operation.way(
                        machine.name(),
                        stretch.state().name(),
                        stretch.activity().speed()))
                .orElse(null);
        if (way == null) {
            fault(stretch, "cannot run operation " + task.operation() + " of " + task.job());
            return;
        }
        int before = worked.getOrDefault(task, 0);
        int after = before + stretch.slots().length();
        boolean spoilt = after < way.slots()
                && plan.failureAfter(machine, stretch.slots().to())
                        .filter(Failure::restarts)
                        .isPresent();
        boolean last = ends.getOrDefault(task, 0) == stretch.slots().to() && !spoilt;
        worked.put(task, spoilt ? 0 : after);
        resources.take(way.needs(), stretch.slots(), 1);
        drawn.operation(way, before, stretch.slots(), last ? way.lastShare() : 1);
        if (last && machine.places() == 1) {
            drawn.leaveEarly(stretch.state(), stretch.slots(), way.lastShare());
            waitAfter(stretch, way.lastShare());
        }
    }

    private void fault(Stretch stretch, String what) {
        violations.add(
                "work",
                stretch.slots().from(),
                machine.name() + " " + what,
                stretch.state().location());
    }
}
