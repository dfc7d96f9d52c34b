package org.kilotakt.audit;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.MachineSchedule.Segment;
import org.kilotakt.model.result.Schedule;

/** What has passed or is pinned stays as it was. Of the other work, it counts what has moved. */
final class AnchorReplay {
    private final Anchor anchor;
    private final Ledger ledger;
    private final Violations violations;

    AnchorReplay(Anchor anchor, Ledger ledger, Violations violations) {
        this.anchor = anchor;
        this.ledger = ledger;
        this.violations = violations;
    }

    void replay(MachineStays track) {
        Machine machine = track.machine();
        MachineSchedule earlier = anchor.of(machine);
        if (anchor.holds(machine, 0)
                && earlier.openingSetup() != null
                && !earlier.openingSetup().equals(track.schedule().openingSetup())) {
            fault(0, machine.name() + " begins with another set-up");
        }
        for (int from = 0, to; from < anchor.known(); from = to) {
            Segment before = earlier.segmentAt(from);
            Segment now = track.schedule().segmentAt(from);
            to = Math.min(Math.min(before.to(), now.to()), anchor.known());
            to = from < anchor.frozen() ? Math.min(to, anchor.frozen()) : to;
            Span slots = new Span(from, to);
            violations.alikeIn(slots, () -> compare(machine, slots, before.activity(), now.activity()));
        }
    }

    private void compare(Machine machine, Span slots, Activity before, Activity now) {
        int slot = slots.from();
        if (anchor.holds(machine, slot) && !isSame(before, now)) {
            fault(slot, machine.name() + " does something else");
        }
        for (Activity.Task task : before.tasks()) {
            if (!now.tasks().contains(task)) {
                ledger.always().add(Measure.MOVED_WORK, slots, ledger.slotHours());
                if (anchor.holds(task, machine, slot)) {
                    fault(slot, "operation " + task.operation() + " of " + task.job() + " has moved");
                }
            }
        }
        Map<String, Double> made = hoursOf(now);
        hoursOf(before)
                .forEach((product, planned) -> ledger.always()
                        .add(Measure.MOVED_WORK, slots, Math.max(0, planned - made.getOrDefault(product, 0.0))));
    }

    void replay(Plan plan, Schedule schedule) {
        for (Decision open : Decision.openIn(plan)) {
            Profile before = anchor.decided(open);
            Profile now =
                    schedule.decided(open.kind(), open.name(), open.inCase()).orElse(open.values());
            int held = anchor.heldSlotsOf(open, plan);
            IntStream.range(0, Math.max(held, anchor.frozen()))
                    .filter(slot -> slot < held
                            ? !Tolerance.same(before.at(slot), now.at(slot))
                            : Tolerance.exceeds(now.at(slot), before.at(slot)))
                    .limit(1)
                    .forEach(slot ->
                            fault(slot, "the " + Wording.of(open.kind()) + " of " + open.name() + " is another"));
        }
        for (Asset asset : plan.assets()) {
            Profile output = schedule.dispatch().get(asset.name());
            IntStream.range(0, asset.adapts() ? 0 : anchor.heldSlotsOf(asset.name()))
                    .filter(slot ->
                            !Tolerance.same(output == null ? 0 : output.at(slot), anchor.outputOf(asset.name(), slot)))
                    .forEach(slot -> fault(slot, asset.name() + " has another output"));
        }
        for (Asset.Renewable renewable : plan.assets(Asset.Renewable.class)) {
            IntStream.range(0, anchor.frozen())
                    .forEach(slot -> compare(renewable, schedule.renewables().get(renewable.name()), slot));
        }
    }

    private void compare(Asset.Renewable renewable, Schedule.@Nullable RenewableUse use, int slot) {
        String name = renewable.name();
        if ((use != null && use.soldSeparately().get(slot)) != anchor.soldSeparately(name, slot)) {
            fault(slot, name + " feeds another meter");
        }
        if (IntStream.range(0, ledger.cases())
                .anyMatch(inCase -> Math.abs(
                                (use == null ? 0 : use.curtailed().get(inCase).at(slot))
                                        - anchor.curtailedOf(name, inCase, slot))
                        > Tolerance.margin(renewable.output().get(inCase).at(slot)))) {
            fault(slot, name + " is curtailed otherwise");
        }
    }

    private boolean isSame(Activity before, Activity now) {
        Map<String, Double> planned = hoursOf(before);
        Map<String, Double> made = hoursOf(now);
        return before.state().equals(now.state())
                && Objects.equals(before.setup(), now.setup())
                && Set.copyOf(before.tasks()).equals(Set.copyOf(now.tasks()))
                && Stream.concat(planned.keySet().stream(), made.keySet().stream())
                        .allMatch(product ->
                                Tolerance.same(planned.getOrDefault(product, 0.0), made.getOrDefault(product, 0.0)))
                && (before.job() != null
                        || before.product() == null
                        || Tolerance.same(before.share(), now.share())
                                && Tolerance.same(before.speed() * before.share(), now.speed() * now.share()));
    }

    /** The hours that it gives to each product for stock. A slot that ends early counts whole. */
    private Map<String, Double> hoursOf(Activity activity) {
        String product = activity.stocked();
        return product != null
                ? Map.of(product, ledger.slotHours())
                : activity.portions().stream()
                        .collect(Collectors.toMap(Activity.Portion::product, Activity.Portion::hours, Double::sum));
    }

    private void fault(int slot, String what) {
        boolean past = slot < anchor.frozen();
        violations.add(
                past ? "frozen" : "pinned",
                slot,
                what + (past ? ", but that time has passed" : ", but is pinned"),
                anchor.location());
    }
}
