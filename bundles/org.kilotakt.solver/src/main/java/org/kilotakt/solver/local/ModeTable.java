package org.kilotakt.solver.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;

/** A machine's modes, and where its states are allowed. Continuous speeds and parts of slots come in a few steps. */
final class ModeTable {
    static final int BLANK = 0;
    private static final int STEPS = 8;

    final Machine machine;
    final List<String> setups;
    final Mode[] modes;

    /** The first phases of all ways to make for stock, and the same by product. */
    final int[] makings;

    final int[][] makingsOf;

    /** What it takes to be set up, by set-up. */
    final SlotLoad[] holdings;

    private final Plan plan;
    private final SlotLoads loads;
    private final List<Mode> listed = new ArrayList<>();
    private final Map<List<Object>, Integer> named = new HashMap<>();
    private final boolean[][] allowed;
    private final boolean[][] follows;
    private final Changeover.@Nullable Pair[][] pairs;

    ModeTable(Plan plan, Machine machine, SlotLoads loads) {
        this.plan = plan;
        this.machine = machine;
        this.loads = loads;
        Changeover changeover = machine.changeover();
        setups = changeover == null ? List.of() : machine.setups();
        pairs = new Changeover.Pair[setups.size()][setups.size()];
        if (changeover != null) {
            changeover.pairs().forEach(pair -> pairs[setups.indexOf(pair.from())][setups.indexOf(pair.to())] = pair);
        }
        holdings = setups.stream()
                .map(setup -> loads.start().needs(needsOf(loads.product(setup))).build())
                .toArray(SlotLoad[]::new);
        int count = machine.states().size();
        allowed = new boolean[count][plan.slots()];
        follows = new boolean[count][count];
        listed.add(new Mode(
                BLANK, Mode.Kind.BLANK, -1, -1, -1, 0, 0, 1, loads.start().build()));
        IntStream.range(0, count).forEach(this::list);
        modes = listed.toArray(Mode[]::new);
        makings = listed.stream()
                .filter(mode -> mode.kind() == Mode.Kind.MAKING && mode.phase() == 0)
                .mapToInt(Mode::index)
                .toArray();
        makingsOf = IntStream.range(0, plan.products().size())
                .mapToObj(product -> Arrays.stream(makings)
                        .filter(mode -> modes[mode].product() == product)
                        .toArray())
                .toArray(int[][]::new);
    }

    int state(String name) {
        return machine.states().indexOf(machine.state(name));
    }

    boolean allows(int state, int slot) {
        return allowed[state][slot];
    }

    boolean mayFollow(int state, int next) {
        return follows[state][next];
    }

    Changeover.@Nullable Pair pair(int from, int to) {
        return pairs[from][to];
    }

    int waiting(int state, double share) {
        return Objects.requireNonNull(named.get(List.of(state, share)));
    }

    int operating(String state, @Nullable String product) {
        return Objects.requireNonNull(named.get(List.of(state, loads.product(product))));
    }

    /** The first phase of the way to make the product that is nearest to this level; −1 if there is none. */
    int making(int product, double level) {
        int nearest = -1;
        for (int mode : makingsOf[product]) {
            if (nearest < 0 || Math.abs(modes[mode].level() - level) < Math.abs(modes[nearest].level() - level)) {
                nearest = mode;
            }
        }
        return nearest;
    }

    /** The same in one state; empty if the machine does not make the product there. */
    Optional<Mode> making(String state, @Nullable String product, double level) {
        int number = loads.product(product);
        return Arrays.stream(number < 0 ? new int[0] : makingsOf[number])
                .mapToObj(mode -> modes[mode])
                .filter(mode -> machine.states().get(mode.state()).name().equals(state))
                .min(Comparator.comparingDouble(mode -> Math.abs(mode.level() - level)));
    }

    private void list(int index) {
        Machine.State state = machine.states().get(index);
        boolean divided = machine.divides();
        state.successors().forEach(next -> follows[index][state(next)] = true);
        for (int slot = 0; slot < plan.slots(); slot++) {
            allowed[index][slot] =
                    divided ? !state.produces() || machine.openShare(slot) > 1e-6 : plan.allows(machine, state, slot);
        }
        Changeover changeover = machine.changeover();
        if (!state.produces()) {
            Stream<Double> shares = changeover != null && changeover.states().indexOf(state.name()) == 0
                    ? changeover.pairs().stream().map(Changeover.Pair::energyShare)
                    : Stream.empty();
            Stream.concat(Stream.of(1.0), shares).distinct().forEach(share -> {
                named.put(List.of(index, share), listed.size());
                add(
                        Mode.Kind.WAITING,
                        index,
                        -1,
                        share,
                        being(state, share)
                                .draws(state.power(), state.uses(), share)
                                .within(share * state.stay().filled()));
            });
            return;
        }
        state.settings().forEach(setting -> {
            int steps = divided || setting.isContinuous() ? STEPS : 0;
            IntStream.rangeClosed(divided ? 1 : 0, steps).forEach(step -> {
                if (divided) {
                    listPart(index, setting, (double) step / steps);
                } else {
                    listSpeed(index, setting, (double) step / Math.max(1, steps));
                }
            });
        });
        plan.operations()
                .map(operation -> loads.product(operation.product()))
                .distinct()
                .forEach(product -> {
                    named.put(List.of(state.name(), product), listed.size());
                    add(
                            Mode.Kind.OPERATING,
                            index,
                            product,
                            1,
                            working(state, product, loads.constant(1))
                                    .draws(state.power(), state.uses(), machine.places() > 1 ? 1 : 0)
                                    .within(machine.places() > 1 ? state.stay().filled() : 1));
                });
    }

    /** @param part how far the speed is on the way from the slowest to the fastest */
    private void listSpeed(int index, Machine.Setting setting, double part) {
        Machine.Pace low = setting.slowest();
        Machine.Pace high = setting.fastest();
        int product = loads.product(setting.product());
        int length = Math.max(1, setting.batchSlots());
        Profile amount = loads.constant((low.rate() + part * (high.rate() - low.rate())) * plan.slotHours() * length);
        boolean batch = setting.batchSlots() > 0;
        for (int phase = 0; phase < length; phase++) {
            SlotLoads.Builder load = working(machine.states().get(index), product, loads.constant(1))
                    .draws(low.power(), low.uses(), 1 - part)
                    .draws(high.power(), high.uses(), part)
                    .within(setting.filled());
            if (phase == 0) {
                takeInputs(load, batch ? SlotLoad.Kind.CHARGE : SlotLoad.Kind.FLOW, setting, amount);
            }
            if (phase == length - 1) {
                load.moves(batch ? SlotLoad.Kind.TAP : SlotLoad.Kind.FLOW, setting.product(), amount);
            }
            listed.add(new Mode(
                    listed.size(),
                    Mode.Kind.MAKING,
                    index,
                    product,
                    setups.indexOf(setting.product()),
                    low.speed() + part * (high.speed() - low.speed()),
                    phase,
                    length,
                    load.build()));
        }
    }

    private void listPart(int index, Machine.Setting setting, double part) {
        int product = loads.product(setting.product());
        Profile share = Profile.from(plan.slots(), slot -> part * machine.openShare(slot));
        Profile amount = share.times(setting.fastest().rate() * plan.slotHours());
        SlotLoads.Builder load = working(machine.states().get(index), product, share)
                .draws(setting.fastest().power().times(share), Map.of(), 1)
                .runsWith(setting.fastest().power())
                .moves(SlotLoad.Kind.FLOW, setting.product(), amount);
        takeInputs(load, SlotLoad.Kind.FLOW, setting, amount);
        add(Mode.Kind.MAKING, index, product, part, load);
    }

    private void takeInputs(SlotLoads.Builder load, SlotLoad.Kind when, Machine.Setting setting, Profile amount) {
        machine.inputsOf(setting.product()).forEach((input, share) -> load.moves(when, input, amount.times(-share)));
    }

    private void add(Mode.Kind kind, int state, int product, double level, SlotLoads.Builder load) {
        listed.add(new Mode(
                listed.size(),
                kind,
                state,
                product,
                product < 0 ? -1 : setups.indexOf(plan.products().get(product).name()),
                level,
                0,
                1,
                load.build()));
    }

    private SlotLoads.Builder working(Machine.State state, int product, Profile share) {
        return product < 0
                ? being(state, 1)
                : being(state, 1)
                        .needsTools(product, share)
                        .needs(machine.changeover() == null ? needsOf(product) : Map.of(), share);
    }

    /** @param share of its time that a changeover takes */
    private SlotLoads.Builder being(Machine.State state, double share) {
        double hours = share * plan.slotHours();
        boolean changing =
                machine.changeover() != null && machine.changeover().states().contains(state.name());
        return loads.start()
                .needs(state.needs())
                .needsCrew(state.expense().crew())
                .costs(Measure.SETUP_COST, state.expense().perHour().times(hours))
                .costs(
                        Measure.CHANGEOVER_TIME,
                        loads.constant(changing ? hours * state.stay().filled() : 0));
    }

    private Map<String, Double> needsOf(int product) {
        return product < 0 ? Map.of() : plan.products().get(product).needs();
    }
}
