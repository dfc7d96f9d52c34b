package org.kilotakt.audit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;

/** What a machine draws, makes, uses up and needs in each slot. */
final class WorkReplay {
    private static final double SAME_SPEED = 1e-9;

    private final Plan plan;
    private final Shopfloor.Track track;
    private final Machine machine;
    private final StockReplay stocks;
    private final ResourceReplay resources;
    private final Findings findings;
    private final Map<String, Job> jobs;
    private final Map<Activity.Task, Integer> lastSlots = new HashMap<>();
    /** How many slots of the current batch have passed. */
    private int intoBatch;

    WorkReplay(Plan plan, Shopfloor.Track track, StockReplay stocks, ResourceReplay resources, Findings findings) {
        this.plan = plan;
        this.track = track;
        this.stocks = stocks;
        this.resources = resources;
        this.findings = findings;
        machine = track.machine();
        jobs = plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
        IntStream.range(0, plan.slots())
                .forEach(slot -> track.at(slot).tasks().forEach(task -> lastSlots.put(task, slot)));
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

    /** @param shares of a state's power, where a changeover is rounded to whole slots */
    Profile power(double[] shares) {
        return Profile.from(plan.slots(), slot -> powerAt(slot, shares[slot]));
    }

    private double powerAt(int slot, double share) {
        Activity activity = track.at(slot);
        Machine.State state = track.stateAt(slot);
        List<Activity.Task> tasks = activity.tasks();
        String stocked = activity.stocked();
        if (!activity.portions().isEmpty() || stocked == null && activity.share() != 1) {
            return fault(slot, "works in whole slots");
        }
        if (!state.produces()) {
            resources.take(state.needs(), slot, 1);
            return stocked != null || !tasks.isEmpty()
                    ? fault(slot, "cannot work in " + state.name())
                    : draw(state.power(), state.uses(), slot, share);
        }
        if ((stocked == null) == tasks.isEmpty()
                || tasks.size() > machine.places()
                || tasks.size() != Set.copyOf(tasks).size()) {
            return fault(
                    slot,
                    "needs one product or "
                            + (machine.places() == 1 ? "operation" : "up to " + machine.places() + " operations")
                            + " in " + state.name());
        }
        resources.take(state.needs(), slot, 1);
        for (String product : productsOf(activity)) {
            stocks.takeTools(product, slot, 1);
            resources.takeFor(product, slot, machine.changeover() == null ? 1 : 0);
        }
        return stocked != null
                ? make(slot, stocked, activity)
                : tasks.stream().mapToDouble(task -> operate(slot, task)).sum()
                        + (machine.places() > 1 ? draw(state.power(), state.uses(), slot, 1) : 0);
    }

    private double make(int slot, String product, Activity activity) {
        double speed = activity.speed();
        for (Machine.Setting setting : track.stateAt(slot).settings()) {
            Machine.Pace low = setting.slowest();
            Machine.Pace high = setting.fastest();
            if (setting.product().equals(product)
                    && speed >= low.speed() - SAME_SPEED
                    && speed <= high.speed() + SAME_SPEED) {
                double part = setting.isContinuous() ? (speed - low.speed()) / (high.speed() - low.speed()) : 0;
                double share = checkedShare(slot, setting);
                double amount = (low.rate() + part * (high.rate() - low.rate()))
                        * plan.timeline().slotHours()
                        * share;
                if (setting.batchSlots() > 0) {
                    followBatch(slot, setting, amount * setting.batchSlots());
                } else {
                    stocks.make(product, slot, amount, machine.inputsOf(product));
                }
                return draw(low.power(), low.uses(), slot, share * (1 - part))
                        + draw(high.power(), high.uses(), slot, share * part);
            }
        }
        return fault(slot, "cannot make " + product + " at " + Findings.number(100 * speed) + " % speed");
    }

    private double checkedShare(int slot, Machine.Setting setting) {
        double share = track.at(slot).share();
        boolean goesOn = slot + 1 < plan.slots()
                && track.at(slot + 1).job() == null
                && setting.product().equals(track.at(slot + 1).product());
        boolean mayEndEarly = machine.slots() == Machine.Slots.PARTIAL && setting.batchSlots() == 0 && !goesOn;
        if (!(share <= 1 && share >= (mayEndEarly ? 0 : 1))) {
            fault(
                    slot,
                    "cannot make " + setting.product() + " for " + Findings.number(100 * share) + " % of this slot");
        }
        return share;
    }

    private void followBatch(int slot, Machine.Setting setting, double size) {
        if (intoBatch++ == 0) {
            machine.inputsOf(setting.product()).forEach((input, share) -> stocks.charge(input, slot, share * size));
        }
        if (intoBatch == setting.batchSlots()) {
            stocks.tap(setting.product(), slot, size);
            intoBatch = 0;
        } else if (slot + 1 == plan.slots() || !track.at(slot + 1).equals(track.at(slot))) {
            fault(slot, "breaks off a batch of " + setting.product());
            intoBatch = 0;
        }
    }

    private double operate(int slot, Activity.Task task) {
        return Optional.ofNullable(jobs.get(task.job()))
                .filter(job -> task.operation() >= 1
                        && task.operation() <= job.operations().size())
                .map(job -> job.operations().get(task.operation() - 1))
                .filter(operation -> Objects.equals(operation.product(), task.product()))
                .flatMap(operation -> JobReplay.way(operation, track, slot))
                .map(way -> {
                    resources.take(way.needs(), slot, 1);
                    return draw(
                            way.power(),
                            way.uses(),
                            slot,
                            Objects.equals(lastSlots.get(task), slot) ? way.lastShare() : 1);
                })
                .orElseGet(() -> fault(slot, "cannot run operation " + task.operation() + " of " + task.job()));
    }

    /** Uses up what goes with a power for this share of the slot, and returns the mean power. */
    private double draw(Profile power, Map<String, Profile> uses, int slot, double share) {
        uses.forEach((material, rate) -> stocks.use(
                material, slot, rate.at(slot) * share * plan.timeline().slotHours()));
        return power.at(slot) * share;
    }

    private double fault(int slot, String what) {
        findings.add(
                "work", slot, machine.name() + " " + what, track.stateAt(slot).location());
        return 0;
    }
}
