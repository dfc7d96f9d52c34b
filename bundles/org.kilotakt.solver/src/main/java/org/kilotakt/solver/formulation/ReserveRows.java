package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Reserve;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.Subject;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/** Which blocks of each reserve are sold, and that they could be delivered in every slot. */
final class ReserveRows {
    private final TimetableContext site;
    private final Plan plan;
    private final Map<String, MachineWork> machines;
    private final Assets assets;
    private final Profile unrecovered;
    /** The kW of each slot. */
    private final Map<String, List<Linear>> sold = new HashMap<>();

    ReserveRows(TimetableContext site, Map<String, MachineWork> machines, Assets assets) {
        this.site = site;
        this.machines = machines;
        this.assets = assets;
        plan = site.plan();
        unrecovered = plan.unrecovered();
        for (Reserve reserve : plan.reserves()) {
            List<Linear> power = new ArrayList<>(Collections.nCopies(site.slots(), Linear.ZERO));
            reserve.blocks()
                    .forEach(block -> Collections.fill(
                            power.subList(block.from(), block.to()),
                            site.program()
                                    .option(originOf(reserve).name("sold", block.from()))
                                    .times(reserve.power())));
            sold.put(reserve.name(), power);
            site.decisions().add(Decision.Kind.RESERVE, reserve.name(), null, power);
            site.accounts()
                    .priced(Measure.REVENUE, null, slot -> power.get(slot).times(site.hours()), reserve.price());
        }
    }

    void keepDeliverable(Grid.Balance balance) {
        for (List<Reserve> set : Reserve.setsOf(plan.reserves())) {
            boolean raises = set.get(0).raises();
            RowOrigin origin = originOf(set.get(0));
            List<Subject> units = set.stream()
                    .flatMap(reserve -> reserve.units().stream())
                    .distinct()
                    .toList();
            IntStream.range(plan.frozenSlots(), site.slots()).forEach(slot -> {
                Linear promised = Linear.sum(set.stream()
                        .map(reserve -> requireNonNull(sold.get(reserve.name())).get(slot)));
                if (promised.size() > 0) {
                    site.program()
                            .atMost(
                                    promised,
                                    Linear.sum(units.stream()
                                            .map(unit -> flexibility(unit, raises, balance.inCase(), slot))),
                                    origin);
                    roomOnTheGrid(balance, raises, slot)
                            .filter(room -> room.low() < promised.high())
                            .forEach(room -> site.program().atMost(promised, room, origin));
                }
            });
        }
    }

    /** What is delivered must keep the tariff's limits too. */
    private Stream<Linear> roomOnTheGrid(Grid.Balance balance, boolean raises, int slot) {
        Tariff tariff = plan.tariff();
        Linear net = balance.net().get(slot);
        if (!raises && tariff.sell() == null) {
            return Stream.of(net);
        }
        return (raises ? tariff.limits() : tariff.exportLimits())
                .stream()
                        .filter(limit -> limit.holdsIn(slot))
                        .map(limit -> site.decisions().scaled(limit.power(), limit.scaling(), null, slot))
                        .map(most -> raises
                                ? most.minus(net)
                                : most.plus(net).minus(assets.soldApart(balance.inCase(), slot)));
    }

    private Linear flexibility(Subject unit, boolean raises, int inCase, int slot) {
        if (unit.kind() == Subject.Kind.ASSET) {
            return Linear.sum(plan.assets().stream()
                    .filter(asset -> asset.name().equals(unit.name()))
                    .map(asset -> assets.flexibility(
                            asset, raises, inCase, slot, Reserve.hoursOf(unit, raises, plan.reserves()))));
        }
        return Linear.sum(Stream.ofNullable(machines.get(unit.name()))
                        .flatMap(work -> work.makings()
                                .filter(making -> making.setting().fillsSlots())
                                .map(making -> {
                                    double extreme = work.machine()
                                            .state(making.state())
                                            .extremeNetPower(making.setting().product(), slot, raises);
                                    return making.mean(slot, pace -> extreme - pace.netPower(slot))
                                            .minus(making.bend().get(slot));
                                })))
                .times((raises ? 1 : -1) * unrecovered.at(slot));
    }

    private static RowOrigin originOf(Reserve reserve) {
        return new RowOrigin("reserve", reserve.name(), reserve.location());
    }
}
