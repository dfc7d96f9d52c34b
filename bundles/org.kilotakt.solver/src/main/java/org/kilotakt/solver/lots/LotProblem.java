package org.kilotakt.solver.lots;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.StockLeeway;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/**
 * One machine that rests, makes a product for stock or changes over in each slot, at costs that add up slot by slot. A lot is what
 * it makes in one slot, and a product's lots are made in the order in which they are needed.
 */
public final class LotProblem {
    /** Those that are sums over slots and changeovers here, or always zero. */
    static final Set<Measure> MEASURES = Stream.concat(
                    Measure.COSTS.stream(),
                    Stream.of(Measure.TOTAL_COST, Measure.ENERGY, Measure.EMISSIONS, Measure.CHANGEOVER_TIME))
            .collect(Collectors.toUnmodifiableSet());

    final Plan plan;
    final Machine machine;
    final Changeover changeover;
    final int slots;
    final Machine.State resting;
    final Machine.State working;
    /** The resting state where no changeover takes time. */
    final Machine.State changing;

    final List<Product> products;
    final List<Machine.Setting> settings;
    /** By product and time from 0 to the end: how many lots must have been made. */
    final int[][] needed;
    /** By product: whether it may make more than is needed. */
    final boolean[] surplus;
    /** By the products before and after. */
    final int[][] changeSlots;

    final boolean[] mayWork;
    /** By time: for how many slots before it a changeover can have lasted. */
    final int[] roomToChange;

    private LotProblem(Plan plan, Machine machine, Changeover changeover) {
        this.plan = plan;
        this.machine = machine;
        this.changeover = changeover;
        slots = plan.slots();
        working = machine.states().stream()
                .filter(Machine.State::produces)
                .findFirst()
                .orElseThrow();
        resting = machine.state(machine.initial().state());
        changing = changeover.states().isEmpty()
                ? resting
                : machine.state(changeover.states().get(0));
        settings = working.settings();
        products = settings.stream()
                .map(setting -> plan.products().stream()
                        .filter(product -> product.name().equals(setting.product()))
                        .findFirst()
                        .orElseThrow())
                .toList();
        needed = IntStream.range(0, count()).mapToObj(this::lotsNeeded).toArray(int[][]::new);
        surplus = new boolean[count()];
        changeSlots = new int[count()][count()];
        for (int from = 0; from < count(); from++) {
            surplus[from] = !products.get(from).isDemanded(Product.Demand.Kind.EXACTLY);
            for (int to = 0; to < count(); to++) {
                changeSlots[from][to] =
                        from == to ? 0 : requireNonNull(pair(from, to).slots());
            }
        }
        mayWork = new boolean[slots];
        roomToChange = new int[slots + 1];
        for (int slot = 0; slot < slots; slot++) {
            mayWork[slot] = plan.allows(machine, working, slot);
            roomToChange[slot + 1] = plan.allows(machine, changing, slot) ? roomToChange[slot] + 1 : 0;
        }
    }

    /** @param plan one that {@link Encoding#LOTS} takes */
    public static Optional<LotProblem> of(Plan plan, Set<Measure> wanted) {
        Machine machine = plan.machines().get(0);
        Changeover changeover = machine.changeover();
        boolean fits = plan.machines().size() == 1
                && MEASURES.containsAll(wanted)
                && plan.requirements().isEmpty()
                && plan.usedUp().isEmpty()
                && plan.assets().stream()
                        .allMatch(asset -> asset instanceof Asset.BaseLoad load
                                && load.power().min() >= 0)
                && plan.products().stream()
                        .allMatch(product ->
                                hasPlainStock(product) && machine.products().contains(product.name()))
                && changeover != null
                && hasPlainChangeovers(changeover)
                && hasPlainStates(plan, machine, changeover);
        return fits
                ? Optional.of(new LotProblem(plan, machine, requireNonNull(changeover)))
                        .filter(LotProblem::endsInWholeLots)
                : Optional.empty();
    }

    private static boolean hasPlainStock(Product product) {
        Product.Storage storage = product.storage();
        return storage.room() == null
                && storage.backlog() == null
                && storage.leak() == 0
                && product.offtake() == null
                && storage.opening() >= storage.floor();
    }

    private static boolean hasPlainChangeovers(Changeover changeover) {
        return changeover.states().size() <= 1
                && !changeover.atShiftStart()
                && changeover.otherSetups().isEmpty()
                && changeover.pairs().stream().allMatch(pair -> pair.slots() != null);
    }

    /** One to rest in, in which it begins, one to work in and perhaps one to change over in, each of which may follow any other. */
    private static boolean hasPlainStates(Plan plan, Machine machine, Changeover changeover) {
        Machine.State initial = machine.state(machine.initial().state());
        return machine.states().size() == 2 + changeover.states().size()
                && machine.with(Machine::changeover, null).movesFreely()
                && machine.states().stream().filter(Machine.State::produces).count() == 1
                && !initial.produces()
                && machine.settings().count() == machine.products().size()
                && IntStream.range(0, plan.slots()).allMatch(slot -> plan.allows(machine, initial, slot));
    }

    private boolean endsInWholeLots() {
        return IntStream.range(0, count()).allMatch(index -> {
            Product product = products.get(index);
            double leeway = new StockLeeway(plan, product)
                    .around(slots, product.storage().closing());
            double over = product.storage().opening()
                    + needed[index][slots] * lot(index)
                    - product.demanded()
                    - product.storage().closing();
            return surplus[index] || over <= leeway && over + lot(index) > leeway;
        });
    }

    int count() {
        return settings.size();
    }

    double lot(int product) {
        return settings.get(product).fastest().rate() * plan.slotHours();
    }

    Changeover.Pair pair(int from, int to) {
        return changeover
                .pair(products.get(from).name(), products.get(to).name())
                .orElseThrow();
    }

    boolean mayOpenWith(int product) {
        return changeover.opening() == null
                || changeover.opening().equals(products.get(product).name());
    }

    private int[] lotsNeeded(int index) {
        Product product = products.get(index);
        Product.Storage storage = product.storage();
        StockLeeway leeway = new StockLeeway(plan, product);
        double[] due = new double[slots + 1];
        product.demands().forEach(demand -> due[demand.due()] += demand.amount());
        int[] lots = new int[slots + 1];
        for (int time = 1; time <= slots; time++) {
            due[time] += due[time - 1];
            double missing = due[time]
                    + (time == slots ? storage.closing() : storage.floor())
                    - storage.opening()
                    - leeway.below(time);
            // More lots than slots are just as impossible as one more.
            lots[time] = Math.max(lots[time - 1], (int) Math.min(slots + 1, Math.ceil(missing / lot(index))));
        }
        return lots;
    }

    Schedule schedule(LotSequence sequence) {
        List<Activity> activities = IntStream.range(0, slots)
                .mapToObj(slot -> {
                    Machine.Setting setting = settings.get(sequence.setups()[slot + 1]);
                    return switch (sequence.steps()[slot]) {
                        case REST -> Activity.in(resting.name());
                        case MAKE ->
                            Activity.making(
                                    working.name(),
                                    setting.product(),
                                    setting.fastest().speed());
                        case CHANGE -> Activity.settingUp(changing.name(), setting.product());
                    };
                })
                .toList();
        return new Schedule(
                Map.of(
                        machine.name(),
                        new MachineSchedule(products.get(sequence.setups()[0]).name(), activities)),
                Map.of(),
                Map.of());
    }
}
