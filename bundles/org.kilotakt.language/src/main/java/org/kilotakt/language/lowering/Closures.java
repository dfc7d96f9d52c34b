package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.language.plan.Closed;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.scoping.Windows;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Curve;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;

/** When machines are closed. Those that close for the same windows share their profiles. */
final class Closures {
    private record Hours(WindowDecl window, boolean outside) {}

    private record Key(List<Hours> hours, boolean divides) {}

    private final Clock clock;
    private final Map<Key, List<Profile>> known = new HashMap<>();

    Closures(Clock clock) {
        this.clock = clock;
    }

    /** Where two closures touch a slot, the later one says the state. */
    List<Machine.Closure> of(MachineBody body, Machine.Slots slots) {
        List<Closed> clauses = body.all(Closed.class);
        boolean divides = slots == Machine.Slots.DIVIDED;
        List<Profile> shares = known.computeIfAbsent(
                new Key(
                        clauses.stream()
                                .map(each -> new Hours(Windows.meant(each.getWindow()), each.isOutside()))
                                .toList(),
                        divides),
                key -> shares(clauses, divides));
        List<Machine.Closure> closures = new ArrayList<>();
        for (int i = 0; i < shares.size(); i++) {
            Closed clause = clauses.get(i);
            String state = divides
                    ? MachineLowering.IDLE
                    : body.stateDuring(clause).map(StateDecl::getName).orElse(MachineLowering.IDLE);
            closures.add(
                    new Machine.Closure(state, shares.get(i), Place.of(clause).location()));
        }
        return closures;
    }

    /** 1 while the machine is open, else 0. */
    Curve openHours(MachineBody body) {
        Curve closed = Curve.constant(0);
        for (Closed clause : body.all(Closed.class)) {
            closed = closedBy(clause, closed);
        }
        return closed.map(flag -> 1 - flag);
    }

    /** For an asset: 1 in each slot in which it is open, else 0. */
    static Profile openShare(List<Property> body, Quantities quantities) {
        Clock clock = quantities.clock();
        Profile open = Profile.constant(clock.timeline().slots(), 1);
        for (Closed clause : Clauses.all(body, Closed.class)) {
            if (clock.budget().admits(open.slots(), clause)) {
                Curve closed = new Closures(clock).closedBy(clause, Curve.constant(0));
                clock.needs().add(GridNeeds.Kind.CALENDAR, closed, clause.getWindow());
                open = open.times(closed.map(flag -> 1 - flag).leastPerSlot(clock.timeline()));
            }
        }
        return open;
    }

    private Curve closedBy(Closed clause, Curve others) {
        return clock.curveOf(clause.getWindow())
                .combine(others, (inside, closed) -> Math.max(closed, clause.isOutside() ? 1 - inside : inside));
    }

    /** One for each clause, or one for all on a machine that divides its slots. */
    private List<Profile> shares(List<Closed> clauses, boolean divides) {
        Timeline timeline = clock.timeline();
        List<Profile> shares = new ArrayList<>();
        Curve later = Curve.constant(0);
        for (int i = clauses.size() - 1; i >= 0 && clock.budget().admits(timeline.slots(), clauses.get(i)); i--) {
            Closed clause = clauses.get(i);
            Curve all = closedBy(clause, later);
            clock.needs().add(divides ? GridNeeds.Kind.OPEN_HOURS : GridNeeds.Kind.CALENDAR, all, clause.getWindow());
            if (divides) {
                shares = List.of(all.meanPerSlot(timeline));
            } else {
                shares.add(
                        0,
                        all.greatestPerSlot(timeline)
                                .plus(later.greatestPerSlot(timeline).times(-1)));
            }
            later = all;
        }
        return shares;
    }
}
