package org.kilotakt.audit;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;

/** What a machine draws, makes and uses up in each slot. */
final class WorkReplay {
    private static final double SAME_SPEED = 1e-9;

    private final Plan plan;
    private final Shopfloor.Track track;
    private final StockReplay stocks;
    private final Findings findings;
    private final Map<String, Job> jobs;

    WorkReplay(Plan plan, Shopfloor.Track track, StockReplay stocks, Findings findings) {
        this.plan = plan;
        this.track = track;
        this.stocks = stocks;
        this.findings = findings;
        jobs = plan.jobs().stream().collect(Collectors.toMap(Job::name, job -> job));
    }

    Profile power(double[] shares) {
        return Profile.from(plan.slots(), slot -> shares[slot] * powerAt(slot));
    }

    private double powerAt(int slot) {
        Activity activity = track.at(slot);
        Machine.State state = track.stateAt(slot);
        int tasks = (activity.product() == null ? 0 : 1) + (activity.job() == null ? 0 : 1);
        if (tasks != (state.produces() ? 1 : 0)) {
            return fault(
                    slot,
                    state.produces()
                            ? "needs one product or operation in " + state.name()
                            : "cannot work in " + state.name());
        }
        return activity.product() != null
                ? make(slot, activity.product(), activity.speed())
                : activity.job() != null
                        ? operate(slot, activity)
                        : state.power().at(slot);
    }

    private double make(int slot, String product, double speed) {
        for (Machine.Setting setting : track.stateAt(slot).settings()) {
            Machine.Pace low = setting.slowest();
            Machine.Pace high = setting.fastest();
            if (setting.product().equals(product)
                    && speed >= low.speed() - SAME_SPEED
                    && speed <= high.speed() + SAME_SPEED) {
                double part = setting.isContinuous() ? (speed - low.speed()) / (high.speed() - low.speed()) : 0;
                stocks.make(
                        product,
                        slot,
                        (low.rate() + part * (high.rate() - low.rate()))
                                * plan.timeline().slotHours(),
                        track.machine().inputsOf(product));
                return low.power().at(slot)
                        + part * (high.power().at(slot) - low.power().at(slot));
            }
        }
        return fault(slot, "cannot make " + product + " at " + Findings.number(100 * speed) + " % speed");
    }

    private double operate(int slot, Activity activity) {
        return Optional.ofNullable(jobs.get(activity.job()))
                .filter(job -> activity.operation() >= 1
                        && activity.operation() <= job.operations().size())
                .flatMap(job -> JobReplay.way(job.operations().get(activity.operation() - 1), track, slot))
                .map(way -> way.power().at(slot))
                .orElseGet(() -> fault(slot, "cannot run operation " + activity.operation() + " of " + activity.job()));
    }

    private double fault(int slot, String what) {
        findings.add(
                "work",
                slot,
                track.machine().name() + " " + what,
                track.stateAt(slot).location());
        return 0;
    }
}
