package org.kilotakt.audit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.InterruptedChangeover;
import org.kilotakt.model.result.MachineSchedule.Segment;

/** The changeovers that a machine begins, by the numbers of its stays, and those of them that a failure cuts short. */
final class BegunChangeovers {
    private final Plan plan;
    private final MachineStays track;
    private final Changeover.@Nullable Pair[] pairs;
    private final BitSet cutShort = new BitSet();
    private final List<InterruptedChangeover> interruptions = new ArrayList<>();
    private @Nullable InterruptedChangeover unfinished;

    BegunChangeovers(Plan plan, MachineStays track) {
        this.plan = plan;
        this.track = track;
        pairs = new Changeover.Pair[track.stays().size()];
        Changeover changeover = track.machine().changeover();
        if (changeover != null) {
            follow(changeover);
        }
    }

    static List<InterruptedChangeover> interruptedIn(Plan plan, List<MachineStays> tracks) {
        return tracks.stream()
                .flatMap(track -> new BegunChangeovers(plan, track).interruptions.stream())
                .toList();
    }

    /** Null unless the stay begins one that the plan has. */
    Changeover.@Nullable Pair pairIn(int stay) {
        return pairs[stay];
    }

    boolean isCutShortAfter(int stay) {
        return cutShort.get(stay);
    }

    /** Of the time and power of the stay's state. What is cut short has filled its slots. */
    double shareIn(int stay) {
        Changeover.Pair pair = pairs[stay];
        return pair == null || pair.isDirect() || cutShort.get(stay) && isShort(stay, pair) ? 1 : pair.energyShare();
    }

    /** After the last stay. */
    Optional<InterruptedChangeover> unfinished() {
        return Optional.ofNullable(unfinished);
    }

    private void follow(Changeover declared) {
        Changeover changeover = declared;
        String setup = track.schedule().openingSetup();
        Changeover.Pair begun = null;
        for (int index = 0; index < pairs.length; index++) {
            MachineStays.Stay stay = track.stays().get(index);
            int position = declared.states().indexOf(stay.state().name());
            if (position == 0) {
                String target = track.at(stay.slots().from()).setup();
                begun = setup == null || target == null
                        ? null
                        : changeover.pair(setup, target).orElse(null);
                pairs[index] = begun;
                setup = target;
                unfinished = null;
            }
            InterruptedChangeover rest = position < 0 || begun == null ? null : restAfter(index, begun, declared);
            if (rest != null) {
                cutShort.set(index);
                unfinished = rest;
                interruptions.add(rest);
                changeover = declared.unfinished(rest.setup(), rest.hoursLeft() / plan.slotHours());
                setup = Changeover.UNFINISHED;
            }
            for (Segment segment : stay.segments()) {
                List<String> products = WorkReplay.productsOf(segment.activity());
                if (products.size() == 1) {
                    setup = products.get(0);
                    unfinished = null;
                }
            }
        }
    }

    /** Null unless the machine fails after this stay, before the changeover is over. */
    private @Nullable InterruptedChangeover restAfter(int index, Changeover.Pair begun, Changeover changeover) {
        MachineStays.Stay stay = track.stays().get(index);
        Failure failure = plan.failureOf(track.machine(), stay.slots().to()).orElse(null);
        boolean isLast = changeover.states().indexOf(stay.state().name())
                == changeover.states().size() - 1;
        if (failure == null || begun.isDirect() || isLast && !isShort(index, begun)) {
            return null;
        }
        double length = begun.slots() == null
                ? track.machine().state(changeover.states().get(0)).stay().leastSlots()
                : begun.length();
        int done = changeover.resumes() && !failure.restarts() ? stay.slots().length() : 0;
        return new InterruptedChangeover(
                track.machine().name(), stay.slots().to(), begun.to(), (length - done) * plan.slotHours());
    }

    private boolean isShort(int index, Changeover.Pair begun) {
        MachineStays.Stay stay = track.stays().get(index);
        Integer slots = isTimed(index) ? begun.slots() : null;
        return stay.slots().length() < (slots == null ? stay.state().stay().leastSlots() : slots);
    }

    private boolean isTimed(int index) {
        Changeover changeover = track.machine().changeover();
        return changeover != null
                && changeover.times(track.stays().get(index).state().name());
    }
}
