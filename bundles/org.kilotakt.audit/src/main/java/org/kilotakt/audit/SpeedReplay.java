package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Ramp;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** A machine's speed keeps to its ramps. What has passed may have been planned on longer slots, and is not judged. */
record SpeedReplay(Plan plan, MachineStays track, Violations violations) {
    void replay() {
        Machine.Initial initial = track.machine().initial();
        for (MachineStays.Stay stay : track.stays()) {
            Ramp ramp = stay.state().ramp();
            Double before =
                    stay.slots().from() == 0 && stay.state().name().equals(initial.state()) ? initial.speed() : null;
            for (Segment segment : ramp == null ? List.<Segment>of() : stay.segments()) {
                double speed = segment.activity().speed();
                double most = requireNonNull(ramp).perSlot();
                if (before != null
                        && segment.from() >= plan.frozenSlots()
                        && Tolerance.oversteps(Math.abs(speed - before), most)) {
                    violations.add(
                            "ramp",
                            segment.from(),
                            track.machine().name() + " changes its speed from " + Violations.number(100 * before)
                                    + " to " + Violations.number(100 * speed) + " %, but may only by "
                                    + Violations.number(100 * most) + " points",
                            stay.state().location());
                }
                before = speed;
            }
        }
    }
}
