package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.GridNeeds.Need;
import org.kilotakt.language.values.Slots;
import org.kilotakt.model.Encoding;
import org.kilotakt.model.Feature;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Wording;

/** Chooses the longest slots that divide the plan's step and give true figures. */
final class StepChoice {
    /** Slots that are shortened only to fit the work stay whole minutes, and at most so many: about a week in steps of 5 min. */
    private static final int MOST_SLOTS = 2100;

    /** Beyond so many choices, a plan that is no shop would lose more to a weak search than it gains from finer slots. */
    private static final double MOST_CHOICES = 60_000;

    /** A shop without a step gets about so many slots to an operation, up to a limit. */
    private static final int SLOTS_AN_OPERATION = 10;

    private static final int MOST_SLOTS_OF_SHOP = 50_000;
    private static final long MINUTE = 60;

    private final Plan plan;
    private final Slots slots;
    private final StepNeeds needs;
    private final long length;
    private final List<Long> candidates;
    private final List<Need> met;
    private double choices = Double.NaN;

    /** @param plan in the longest slots that its horizon and the scenario allow */
    StepChoice(Plan plan, Slots slots, StepNeeds needs) {
        this.plan = plan;
        this.slots = slots;
        this.needs = needs;
        long longest = plan.timeline().step().toSeconds();
        length = plan.timeline().seconds();
        candidates = LongStream.rangeClosed(1, (long) Math.sqrt((double) longest))
                .filter(each -> longest % each == 0)
                .flatMap(each -> LongStream.of(each, longest / each))
                .distinct()
                .boxed()
                .sorted(Comparator.reverseOrder())
                .toList();
        met = new ArrayList<>(needs.required);
    }

    /** In seconds. Empty, with an error, where the slots that it needs are too many or too short. */
    Optional<Long> choose(Place step, Diagnostics diagnostics) {
        long required = longestFor(met).orElse(1L);
        String needed = causeOf() + " needs slots of " + Wording.duration(required);
        if (length / required > Timeline.MOST_SLOTS) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    step,
                    needed + ", and a horizon has at most " + Timeline.MOST_SLOTS + " slots",
                    "take a shorter horizon, or move that to rounder times");
            return Optional.empty();
        }
        if (!holdsChangeovers(required)) {
            diagnostics.error(
                    DiagnosticCode.TOO_COMPLEX,
                    step,
                    needed + ", but a machine that divides its slots changes over for "
                            + Wording.duration(StepNeeds.longestChangeover(plan)),
                    "leave out 'divides slots', or make that the same all through each step");
            return Optional.empty();
        }
        needs.wanted.forEach(this::meetIfAffordable);
        if (!slots.isWritten()) {
            needs.unrounded.forEach(this::meetIfAffordable);
            meetIfAffordable(needs.work.lots());
            shortenWaits();
        }
        return longestFor(met);
    }

    /** Says in one line that the slots are not the plan's steps, and in another what they still price inexactly. */
    void explain(long chosen, Place step, Diagnostics diagnostics) {
        long written = slots.step().toSeconds();
        if (slots.isWritten() && chosen != written) {
            diagnostics.warning(
                    DiagnosticCode.FINER_STEP,
                    step,
                    "the plan is solved in slots of " + Wording.duration(chosen) + ", because " + causeOf()
                            + " does not fit steps of " + Wording.duration(written));
        }
        needs.doubtful()
                .filter(need -> !need.fits().test(chosen))
                .findFirst()
                .ifPresent(need -> diagnostics.warning(
                        DiagnosticCode.ROUNDED,
                        step,
                        need.cause() + " does not fit slots of " + Wording.duration(chosen)
                                + ", and slots that it fits would be too many; the rest of its last slot is priced roughly",
                        "a shorter step makes the error smaller"));
    }

    /** The slots to try where these leave no schedule: those that round nothing, or else the shortest that are affordable. */
    Optional<Long> finerThan(long chosen) {
        List<Need> all = Stream.of(met, needs.wanted, needs.unrounded, List.of(needs.work.lots()))
                .flatMap(List::stream)
                .toList();
        if (all.stream().allMatch(need -> need.fits().test(chosen))) {
            return Optional.empty();
        }
        int most = choices() == 0 ? MOST_SLOTS_OF_SHOP : MOST_SLOTS;
        List<Long> finer = candidates.stream()
                .filter(each -> each < chosen
                        && chosen % each == 0
                        && meets(each, met)
                        && holdsChangeovers(each)
                        && length / each <= Math.max(most, Math.min(Timeline.MOST_SLOTS, 4 * length / chosen)))
                .toList();
        return finer.stream()
                .filter(each -> meets(each, all))
                .findFirst()
                .or(() -> finer.stream()
                        .filter(each -> each % MINUTE == 0)
                        .reduce((longer, shorter) -> length / shorter <= MOST_SLOTS ? shorter : longer));
    }

    private void meetIfAffordable(Need need) {
        long before = longestFor(met).orElse(1L);
        met.add(need);
        if (longestFor(met).filter(slot -> slot == before || isAffordable(slot)).isEmpty()) {
            met.remove(met.size() - 1);
        }
    }

    /** Where no affordable slots fit the work, they are at least short beside it. */
    private void shortenWaits() {
        long before = longestFor(met).orElse(1L);
        if (!needs.work.all().fits().test(before)) {
            double wanted = Math.min(Plan.USUAL_METER.toSeconds(), needs.work.meanSeconds() / SLOTS_AN_OPERATION);
            LongPredicate possible = slot -> slot % MINUTE == 0
                    && meets(slot, met)
                    && (isAffordable(slot) || choices() == 0 && length / slot <= MOST_SLOTS_OF_SHOP);
            candidates.stream()
                    .filter(possible::test)
                    .reduce((longer, shorter) -> longer <= wanted ? longer : shorter)
                    .ifPresent(slot -> met.add(new Need(each -> each <= slot, "")));
        }
    }

    private boolean isAffordable(long slot) {
        return slot % MINUTE == 0
                && length / slot <= MOST_SLOTS
                && holdsChangeovers(slot)
                && choices() * length / slot / plan.slots() <= MOST_CHOICES;
    }

    /** 0 for a shop, whose search does not grow with its slots. Most plans need no finer ones, and so are never measured. */
    private double choices() {
        if (Double.isNaN(choices)) {
            choices = Encoding.SEQUENCES.takes(Feature.usedBy(plan, Set.of())) ? 0 : Encoding.TIMETABLE.sizeOf(plan);
        }
        return choices;
    }

    private boolean holdsChangeovers(long slot) {
        return slot == slots.step().toSeconds() || slot >= StepNeeds.longestChangeover(plan);
    }

    private Optional<Long> longestFor(List<Need> some) {
        return candidates.stream().filter(slot -> meets(slot, some)).findFirst();
    }

    private static boolean meets(long slot, List<Need> some) {
        return some.stream().allMatch(need -> need.fits().test(slot));
    }

    /** The need that asks for the shortest slots by itself. */
    private String causeOf() {
        long written = slots.step().toSeconds();
        return met.stream()
                .filter(need -> !need.fits().test(written))
                .min(Comparator.comparingLong(need -> longestFor(List.of(need)).orElse(0L)))
                .map(Need::cause)
                .orElse("the schedule");
    }
}
