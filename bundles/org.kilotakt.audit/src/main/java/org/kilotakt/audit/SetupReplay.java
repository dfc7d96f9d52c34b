package org.kilotakt.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** A machine makes only what it is set up for, and changes over by the rules. */
final class SetupReplay {
    static final Ledger.Line CHANGEOVERS = new Ledger.Line(Measure.SETUP_COST, "Changeovers", "×");

    private final Plan plan;
    private final ResourceReplay resources;
    private final MachineStays track;
    private final Ledger ledger;
    private final Violations violations;
    private final double[] shares;
    private @Nullable String setup;
    /** The set-up of its last work, or else that which it began with. */
    private @Nullable String used;

    SetupReplay(Plan plan, MachineStays track, ResourceReplay resources, Ledger ledger, Violations violations) {
        this.resources = resources;
        this.plan = plan;
        this.track = track;
        this.ledger = ledger;
        this.violations = violations;
        shares = new double[track.stays().size()];
        Arrays.fill(shares, 1);
        setup = track.schedule().openingSetup();
        used = setup;
    }

    /** Returns for each stay the share of its state's power that the machine draws. */
    double[] replay() {
        Changeover changeover = track.machine().changeover();
        if (changeover == null) {
            return shares;
        }
        checkOpening(track, violations);
        int expected = 0;
        for (int index = 0; index < shares.length; index++) {
            MachineStays.Stay stay = track.stays().get(index);
            int position = changeover.states().indexOf(stay.state().name());
            if (expected > 0 && position < 0 && failsIn(stay.slots().from())) {
                interrupted(changeover, stay.slots().from(), setup);
            } else if (expected > 0 ? position != expected : position > 0) {
                fault(changeover, stay.slots().from(), "does not pass through the states of its changeover in order");
            }
            if (position == 0) {
                shares[index] = begin(changeover, stay.slots());
            }
            stay.segments().forEach(segment -> follow(changeover, segment, position >= 0));
            if (position >= 0) {
                ledger.always()
                        .add(
                                Measure.CHANGEOVER_TIME,
                                stay.slots(),
                                shares[index] * stay.state().stay().filled() * ledger.slotHours());
            }
            expected = position + 1 < changeover.states().size() ? position + 1 : 0;
        }
        if (expected > 0) {
            fault(changeover, plan.slots() - 1, "does not finish its changeover");
        }
        return shares;
    }

    static void checkOpening(MachineStays track, Violations violations) {
        Changeover changeover = track.machine().changeover();
        String opening = track.schedule().openingSetup();
        if (changeover != null
                && (changeover.opening() != null
                        ? !changeover.opening().equals(opening)
                        : !mayBeginWith(opening, track.machine().setups()))) {
            violations.add(
                    "changeover",
                    0,
                    track.machine().name() + " cannot begin set up for "
                            + Objects.requireNonNullElse(opening, "nothing"),
                    changeover.location());
        }
    }

    private static boolean mayBeginWith(@Nullable String opening, List<String> setups) {
        return setups.isEmpty() || opening != null && setups.contains(opening);
    }

    /** Returns the share of the state's power. */
    private double begin(Changeover changeover, Span stay) {
        if (changeover.atShiftStart() && !plan.startsShift(stay.from())) {
            fault(changeover, stay.from(), "begins a changeover, but no shift starts");
        }
        String target = track.at(stay.from()).setup();
        Changeover.Pair pair = pairTo(changeover, target);
        double share = 1;
        if (pair == null || pair.isDirect()) {
            fault(
                    changeover,
                    stay.from(),
                    "has no changeover from " + setup + " to " + Objects.requireNonNullElse(target, "nothing"));
        } else {
            if (pair.slots() != null && pair.slots() > stay.length() && failsIn(stay.to())) {
                interrupted(changeover, stay.to(), target);
            } else if (pair.slots() != null && pair.slots() != stay.length()) {
                fault(
                        changeover,
                        stay.from(),
                        "takes " + Violations.slots(stay.length()) + " to change over, not " + pair.slots());
            }
            share = pair.energyShare();
            pay(pair, stay.from());
        }
        setup = target;
        return share;
    }

    private void follow(Changeover changeover, Segment segment, boolean changing) {
        Activity activity = segment.activity();
        List<String> products = WorkReplay.productsOf(activity);
        boolean misnamed = !Objects.equals(activity.setup(), changing ? setup : null);
        checkSlot(changeover, segment.from(), misnamed, products);
        if (products.size() == 1 && !products.get(0).equals(setup)) {
            switchTo(changeover, products.get(0), segment.from());
        }
        if (products.size() == 1) {
            checkSequence(changeover, products.get(0), segment.from());
        }
        if (segment.to() > segment.from() + 1) {
            Span rest = new Span(segment.from() + 1, segment.to());
            boolean stillMisnamed = !Objects.equals(activity.setup(), changing ? setup : null);
            violations.alikeIn(rest, () -> checkSlot(changeover, rest.from(), stillMisnamed, products));
        }
        resources.takeFor(setup, new Span(segment.from(), segment.to()), 1);
    }

    private void checkSlot(Changeover changeover, int slot, boolean misnamed, List<String> products) {
        if (misnamed) {
            fault(changeover, slot, "names a set-up that it is not changing over to");
        }
        if (products.size() > 1) {
            fault(changeover, slot, "makes " + String.join(" and ", products) + " with one set-up");
        }
    }

    private void switchTo(Changeover changeover, String product, int slot) {
        Changeover.Pair pair = pairTo(changeover, product);
        if (pair != null && pair.isDirect()) {
            pay(pair, slot);
        } else {
            fault(changeover, slot, "makes " + product + " while it is set up for " + setup);
        }
        setup = product;
    }

    private Changeover.@Nullable Pair pairTo(Changeover changeover, @Nullable String target) {
        return setup == null || target == null
                ? null
                : changeover.pair(setup, target).orElse(null);
    }

    private void pay(Changeover.Pair pair, int slot) {
        ledger.always().pay(CHANGEOVERS, slot, 1, pair.cost());
    }

    private boolean failsIn(int slot) {
        return plan.failureOf(track.machine(), slot).isPresent();
    }

    private void interrupted(Changeover changeover, int slot, @Nullable String target) {
        violations.addOnce(
                Audit.INTERRUPTED_CHANGEOVER,
                slot,
                track.machine().name() + " fails during its changeover to " + target,
                changeover.location());
    }

    private void fault(Changeover changeover, int slot, String what) {
        violations.add("changeover", slot, track.machine().name() + " " + what, changeover.location());
    }

    /** A changeover by way of a third set-up does not make a forbidden sequence allowed. */
    private void checkSequence(Changeover changeover, String product, int slot) {
        String before = used;
        used = product;
        if (before != null
                && !before.equals(product)
                && changeover.pair(before, product).isEmpty()
                && track.machine().setups().containsAll(List.of(before, product))) {
            fault(changeover, slot, "must never make " + product + " after " + before);
        }
    }
}
