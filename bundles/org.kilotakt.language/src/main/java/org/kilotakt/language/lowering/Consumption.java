package org.kilotakt.language.lowering;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.routine.Cycle;
import org.kilotakt.model.routine.Lots;
import org.kilotakt.model.routine.Routine;
import org.kilotakt.model.routine.Standby;

/** What a plant can use under any schedule, and so what needs a price and a factor. */
record Consumption(
        Tariff tariff,
        List<Machine> machines,
        List<Job> jobs,
        List<Asset> assets,
        @Nullable Routine routine) {
    boolean buysPower() {
        boolean island = tariff.limits().stream()
                .anyMatch(limit -> limit.during() == null && limit.power().max() == 0);
        return !island
                && (assets.stream().anyMatch(Consumption::draws)
                        || routineDraws()
                        || Stream.of(
                                        states().map(Machine.State::power),
                                        paces().map(Machine.Pace::power),
                                        ways().map(Job.Way::power))
                                .flatMap(powers -> powers)
                                .anyMatch(power -> power.max() > 0));
    }

    /** The fuels and products that machines use up. */
    Set<String> materials() {
        Stream<String> inputs = machines.stream()
                .flatMap(machine -> machine.inputs().values().stream())
                .flatMap(amounts -> amounts.entrySet().stream())
                .filter(input -> input.getValue() > 0)
                .map(Map.Entry::getKey);
        Stream<String> flows = Stream.of(
                        states().map(Machine.State::uses), paces().map(Machine.Pace::uses), ways().map(Job.Way::uses))
                .flatMap(uses -> uses)
                .flatMap(uses -> uses.entrySet().stream())
                .filter(flow -> flow.getValue().max() > 0)
                .map(Map.Entry::getKey);
        return Stream.concat(inputs, flows).collect(Collectors.toSet());
    }

    /** The machines that need a crew in some state. */
    Set<String> crewed() {
        return machines.stream()
                .filter(machine -> machine.states().stream()
                        .anyMatch(state -> state.expense().crew() > 0))
                .map(Machine::name)
                .collect(Collectors.toSet());
    }

    private static boolean draws(Asset asset) {
        return asset instanceof Asset.BaseLoad load && load.power().max() > 0
                || asset instanceof Asset.Battery battery && battery.power() > 0 && battery.source() == null;
    }

    private boolean routineDraws() {
        if (routine instanceof Cycle cycle) {
            return draws(cycle.standby())
                    || cycle.items().stream()
                            .anyMatch(item -> item.energy() > 0 || item.setup().power() > 0);
        }
        return routine instanceof Lots lots
                && Stream.of(lots.first(), lots.second())
                        .anyMatch(stage -> stage.energy() > 0 || draws(stage.standby()));
    }

    private static boolean draws(Standby standby) {
        return standby.idlePower() > 0 || standby.restartEnergy() > 0;
    }

    private Stream<Machine.State> states() {
        return machines.stream().flatMap(machine -> machine.states().stream());
    }

    private Stream<Machine.Pace> paces() {
        return machines.stream()
                .flatMap(Machine::settings)
                .flatMap(setting -> Stream.of(setting.slowest(), setting.fastest()));
    }

    private Stream<Job.Way> ways() {
        return jobs.stream().flatMap(job -> job.operations().stream()).flatMap(operation -> operation.ways().stream());
    }
}
