package org.kilotakt.language.lowering;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.ChargesFrom;
import org.kilotakt.language.plan.Curtailable;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.LoadDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MeteredSeparately;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.RenewableDecl;
import org.kilotakt.language.plan.ReserveDecl;
import org.kilotakt.language.plan.ReserveOffer;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Reserve;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Subject;

/** Flexibility that is sold. */
record ReserveLowering(
        VariantSelection selection,
        Quantities quantities,
        UncertaintyCases cases,
        Workplaces workplaces,
        Map<MachineDecl, MachineLowering> machines) {
    /** Each set of them in one direction has rows of its own. */
    private static final int MOST_IN_ONE_DIRECTION = 5;

    private static final long DAY = Duration.ofDays(1).toSeconds();

    List<Reserve> reserves() {
        List<Reserve> reserves = new ArrayList<>();
        for (ReserveDecl declared : selection.all(ReserveDecl.class)) {
            Reserve reserve = lower(declared);
            reserves.add(reserve);
            if (reserves.stream()
                            .filter(other -> other.raises() == reserve.raises())
                            .count()
                    > MOST_IN_ONE_DIRECTION) {
                quantities.error(
                        DiagnosticCode.TOO_COMPLEX,
                        Place.nameOf(declared),
                        "a plan has at most " + MOST_IN_ONE_DIRECTION + " reserves in each direction");
            }
        }
        return reserves;
    }

    private Reserve lower(ReserveDecl reserve) {
        List<Property> body = reserve.getProperties();
        ReserveOffer offer = Clauses.one(body, ReserveOffer.class).orElseThrow();
        Expression length = requireNonNull(Clauses.valueOf(body, Clause.RESERVE_BLOCKS));
        long seconds = quantities.seconds(length).orElse(DAY);
        return new Reserve(
                reserve.getName(),
                offer.isRaises(),
                quantities.number(offer.getPower()),
                unitsOf(offer),
                cases.profile(scope -> scope.profile(Clauses.valueOf(body, Clause.EARNS))),
                blocks(seconds, length),
                seconds / 3600.0,
                Place.nameOf(reserve).location());
    }

    private List<Subject> unitsOf(ReserveOffer offer) {
        Set<Subject> units = new LinkedHashSet<>();
        for (int index = 0; index < offer.getUnits().size(); index++) {
            Place place = Place.of(offer, PlanPackage.eINSTANCE.getReserveOffer_Units(), index);
            if (offer.getUnits().get(index) instanceof AssetDecl asset && selection.keeps(asset)) {
                obstacleIn(asset, offer.isRaises())
                        .ifPresent(words -> quantities.error(
                                DiagnosticCode.CONFLICT, place, asset.getName() + " cannot hold a reserve: " + words));
                units.add(new Subject(Subject.Kind.ASSET, asset.getName()));
            } else if (offer.getUnits().get(index) instanceof Workplace named) {
                for (MachineDecl member : workplaces.membersOf(named)) {
                    Machine machine = requireNonNull(machines.get(member)).machine();
                    if (machine.slots() != Machine.Slots.WHOLE
                            || machine.settings()
                                    .noneMatch(each ->
                                            each.fillsSlots() && each.slowest().speed() < 1)) {
                        quantities.error(
                                DiagnosticCode.CONFLICT,
                                place,
                                machine.name()
                                        + " cannot hold a reserve: that takes 'speeds' at which it makes for stock evenly, in whole slots");
                    }
                    units.add(new Subject(Subject.Kind.MACHINE, machine.name()));
                }
            }
        }
        return List.copyOf(units);
    }

    private static Optional<String> obstacleIn(AssetDecl asset, boolean raises) {
        List<Property> body = asset.getProperties();
        if (asset instanceof LoadDecl
                || asset instanceof RecoveryDecl
                || asset instanceof RenewableDecl && !Clauses.has(body, Curtailable.class)) {
            return Optional.of("nothing steers it");
        } else if (Clauses.has(body, MeteredSeparately.class)) {
            return Optional.of("it may sell on a meter of its own");
        }
        return raises && Clauses.has(body, ChargesFrom.class)
                ? Optional.of("it does not charge from the grid")
                : Optional.empty();
    }

    /** By the clock, so one that holds a clock change is longer or shorter. */
    private List<Span> blocks(long seconds, Expression length) {
        Clock clock = quantities.clock();
        Timeline timeline = clock.timeline();
        if (DAY % seconds != 0 || seconds < 60) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    length,
                    "blocks are counted from midnight, so they must divide a day, and last a minute or more");
            return List.of();
        }
        long step = timeline.step().toSeconds();
        List<Integer> edges = Stream.iterate(
                        timeline.start().toLocalDate().atStartOfDay(), time -> time.plusSeconds(seconds))
                .takeWhile(time -> !time.minusDays(1).isAfter(timeline.end().toLocalDateTime())
                        && clock.budget().admits(1, length))
                .map(time -> clock.secondsTo(time.atZone(timeline.zone()).toInstant()))
                .filter(time -> time >= 0 && time <= timeline.seconds())
                .map(time -> {
                    clock.needs().add(GridNeeds.Kind.CALENDAR, time, Place.of(length));
                    return (int) (time / step);
                })
                .distinct()
                .sorted()
                .toList();
        if (edges.size() < 2 && clock.isReal()) {
            quantities.warning(
                    DiagnosticCode.NO_EFFECT, length, "no block lies wholly in the horizon, so none can be sold");
        }
        return IntStream.range(1, edges.size())
                .mapToObj(next -> new Span(edges.get(next - 1), edges.get(next)))
                .toList();
    }
}
