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

/** A machine makes only what it is set up for, and changes over by the rules. */
final class SetupReplay {
    static final Ledger.Line CHANGEOVERS = new Ledger.Line(Measure.SETUP_COST, "Changeovers", "×");

    private final Plan plan;
    private final ResourceReplay resources;
    private final Shopfloor.Track track;
    private final Ledger ledger;
    private final Findings findings;
    private final double[] shares;
    private @Nullable String setup;

    SetupReplay(Plan plan, Shopfloor.Track track, ResourceReplay resources, Ledger ledger, Findings findings) {
        this.resources = resources;
        this.plan = plan;
        this.track = track;
        this.ledger = ledger;
        this.findings = findings;
        shares = new double[plan.slots()];
        Arrays.fill(shares, 1);
        setup = track.schedule().openingSetup();
    }

    /** Returns for each slot the share of its state's power that the machine draws. */
    double[] replay() {
        Changeover changeover = track.machine().changeover();
        if (changeover == null) {
            return shares;
        }
        checkOpening(track, findings);
        int expected = 0;
        for (Span stay : track.stays()) {
            int position = changeover.states().indexOf(track.at(stay.from()).state());
            if (expected > 0 ? position != expected : position > 0) {
                fault(changeover, stay.from(), "does not pass through the states of its changeover in order");
            }
            if (position == 0) {
                begin(changeover, stay);
            }
            stay.slots().forEach(slot -> follow(changeover, slot, position >= 0));
            expected = position + 1 < changeover.states().size() ? position + 1 : 0;
        }
        if (expected > 0) {
            fault(changeover, plan.slots() - 1, "does not finish its changeover");
        }
        return shares;
    }

    static void checkOpening(Shopfloor.Track track, Findings findings) {
        Changeover changeover = track.machine().changeover();
        String opening = track.schedule().openingSetup();
        List<String> setups = track.machine().setups();
        if (changeover != null
                && (changeover.opening() != null
                        ? !changeover.opening().equals(opening)
                        : !setups.isEmpty() && (opening == null || !setups.contains(opening)))) {
            findings.add(
                    "changeover",
                    0,
                    track.machine().name() + " cannot begin set up for "
                            + Objects.requireNonNullElse(opening, "nothing"),
                    changeover.location());
        }
    }

    private void begin(Changeover changeover, Span stay) {
        if (changeover.atShiftStart() && !plan.startsShift(stay.from())) {
            fault(changeover, stay.from(), "begins a changeover, but no shift starts");
        }
        String target = track.at(stay.from()).setup();
        Changeover.Pair pair = pairTo(changeover, target);
        if (pair == null || pair.isDirect()) {
            fault(
                    changeover,
                    stay.from(),
                    "has no changeover from " + setup + " to " + Objects.requireNonNullElse(target, "nothing"));
        } else {
            if (pair.slots() != null && pair.slots() != stay.length()) {
                fault(changeover, stay.from(), "takes " + stay.length() + " slots to change over, not " + pair.slots());
            }
            Arrays.fill(shares, stay.from(), stay.to(), pair.energyShare());
            pay(pair, stay.from());
        }
        setup = target;
    }

    private void follow(Changeover changeover, int slot, boolean changing) {
        Activity activity = track.at(slot);
        if (!Objects.equals(activity.setup(), changing ? setup : null)) {
            fault(changeover, slot, "names a set-up that it is not changing over to");
        }
        if (changing) {
            ledger.always().add(Measure.CHANGEOVER_TIME, slot, ledger.slotHours());
        }
        List<String> products = WorkReplay.productsOf(activity);
        if (products.size() > 1) {
            fault(changeover, slot, "makes " + String.join(" and ", products) + " with one set-up");
        } else if (products.size() == 1 && !products.get(0).equals(setup)) {
            Changeover.Pair pair = pairTo(changeover, products.get(0));
            if (pair != null && pair.isDirect()) {
                pay(pair, slot);
            } else {
                fault(changeover, slot, "makes " + products.get(0) + " while it is set up for " + setup);
            }
            setup = products.get(0);
        }
        resources.takeFor(setup, slot, 1);
    }

    private Changeover.@Nullable Pair pairTo(Changeover changeover, @Nullable String target) {
        return setup == null || target == null
                ? null
                : changeover.pair(setup, target).orElse(null);
    }

    private void pay(Changeover.Pair pair, int slot) {
        ledger.always().pay(CHANGEOVERS, slot, 1, pair.cost());
    }

    private void fault(Changeover changeover, int slot, String what) {
        findings.add("changeover", slot, track.machine().name() + " " + what, changeover.location());
    }
}
