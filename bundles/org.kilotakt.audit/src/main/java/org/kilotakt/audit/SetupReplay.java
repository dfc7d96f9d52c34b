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
import org.kilotakt.model.result.InterruptedChangeover;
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
        BegunChangeovers begun = new BegunChangeovers(plan, track);
        int expected = 0;
        for (int index = 0; index < shares.length; index++) {
            MachineStays.Stay stay = track.stays().get(index);
            int position = changeover.states().indexOf(stay.state().name());
            if (expected > 0 ? position != expected : position > 0) {
                fault(changeover, stay.slots().from(), "does not pass through the states of its changeover in order");
            }
            if (position == 0) {
                begin(changeover, stay.slots(), begun.pairIn(index), begun.isCutShortAfter(index));
                shares[index] = begun.shareIn(index);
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
            if (begun.isCutShortAfter(index)) {
                interrupt(changeover, stay.slots().to());
                expected = 0;
            }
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

    private void begin(Changeover changeover, Span stay, Changeover.@Nullable Pair pair, boolean isCutShort) {
        if (changeover.atShiftStart() && !plan.startsShift(stay.from())) {
            fault(changeover, stay.from(), "begins a changeover, but no shift starts");
        }
        String target = track.at(stay.from()).setup();
        if (pair == null || pair.isDirect()) {
            fault(
                    changeover,
                    stay.from(),
                    "has no changeover from " + setup + " to " + Objects.requireNonNullElse(target, "nothing"));
        } else {
            Integer slots = pair.slots();
            if (slots != null && (stay.length() > slots || stay.length() < slots && !isCutShort)) {
                fault(
                        changeover,
                        stay.from(),
                        "takes " + Violations.slots(stay.length()) + " to change over, not " + slots);
            }
            pay(pair, stay.from());
        }
        setup = target;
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
        Changeover.Pair pair =
                setup == null ? null : changeover.pair(setup, product).orElse(null);
        if (pair != null && pair.isDirect()) {
            pay(pair, slot);
        } else {
            fault(
                    changeover,
                    slot,
                    "makes " + product
                            + (Changeover.UNFINISHED.equals(setup)
                                    ? " before its changeover is finished"
                                    : " while it is set up for " + setup));
        }
        setup = product;
    }

    private void pay(Changeover.Pair pair, int slot) {
        ledger.always().pay(CHANGEOVERS, slot, 1, pair.cost());
    }

    private void interrupt(Changeover changeover, int slot) {
        violations.add(
                InterruptedChangeover.RULE,
                slot,
                track.machine().name() + " fails during its changeover to " + setup,
                changeover.location());
        setup = Changeover.UNFINISHED;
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
