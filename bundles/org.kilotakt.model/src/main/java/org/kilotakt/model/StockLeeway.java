package org.kilotakt.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * How far a product's stock may miss a demand or a limit: about a millionth of what has been asked of that product. So
 * three hours at 333.3333 pcs/h meet a demand of 1000 pcs. Times are counted in slots that have passed.
 */
public final class StockLeeway {
    /** Keeps a figure typed with six digits, such as 333.333, clear of the edge. */
    private static final double MARGIN = 1.1;

    /** What is missing by less than this share of the leeway is a rounding error of the arithmetic. */
    private static final double NOISE = 1e-5;

    private final Plan plan;
    private final Product product;
    private final Product.Storage storage;
    private final Profile asked;

    public StockLeeway(Plan plan, Product product) {
        this.plan = plan;
        this.product = product;
        storage = product.storage();
        double sum = Math.abs(storage.opening()) + offtakeUntil(plan.slots()) + greatestDraw() + product.received();
        Profile.Builder sums = new Profile.Builder();
        for (Product.Demand demand : product.demands()) {
            if (demand.due() > sums.slots()) {
                sums.until(demand.due(), sum);
            }
            sum += demand.amount();
        }
        sums.until(plan.slots() + 1, sum);
        asked = sums.build();
    }

    /** How far the stock may be below what it must be. A rolling window inherits what the one before it left missing. */
    public double below(int time) {
        double inherited = storage.backlog() == null ? Math.max(0, storage.floor() - storage.opening()) : 0;
        return inherited + around(time, least(time));
    }

    /** How far the stock may be above this limit. */
    public double around(int time, double limit) {
        return MARGIN * Tolerance.around(asked.at(time) + Math.abs(limit));
    }

    /** Whether it comes and goes only in fixed amounts. Otherwise a solver would use up any leeway, to save a millionth. */
    public boolean movesInLots() {
        return product.sale() == null
                && plan.assets(Asset.Cogeneration.class).stream()
                        .flatMap(unit -> unit.modes().stream())
                        .noneMatch(mode -> mode.gives().containsKey(product.name()))
                && plan.machines().stream()
                        .filter(machine -> machine.slots() != Machine.Slots.WHOLE
                                || machine.settings().anyMatch(Machine.Setting::isContinuous))
                        .noneMatch(this::moves);
    }

    /**
     * The part of {@link #below} that solvers take, at each time from 0 to the end. Where amounts can vary freely, that is
     * only what full slots of one machine leave missing.
     */
    public double[] takenBelow() {
        double[] taken = new double[plan.slots() + 1];
        if (movesInLots()) {
            for (int time = 0; time < taken.length; time++) {
                taken[time] = below(time);
            }
            return taken;
        }
        List<Double> lots = plan.machines().stream()
                .flatMap(Machine::settings)
                .filter(setting -> setting.product().equals(product.name()))
                .map(setting -> setting.fastest().rate() * plan.slotHours())
                .distinct()
                .toList();
        taken[0] = below(0) - around(0, least(0));
        double due = 0;
        for (Product.Demand demand : product.demands()) {
            due += demand.amount();
            taken[demand.due()] = nearMiss(lots, demand.due(), due);
        }
        taken[plan.slots()] = nearMiss(lots, plan.slots(), due);
        for (int time = 1; time < taken.length; time++) {
            taken[time] = Math.max(taken[time], taken[time - 1]);
        }
        return taken;
    }

    private double nearMiss(List<Double> lots, int time, double due) {
        double needed = due + offtakeUntil(time) + least(time) - storage.opening();
        double leeway = below(time);
        return lots.stream()
                .mapToDouble(lot -> needed % lot)
                .filter(missing -> missing > NOISE * leeway && missing <= leeway)
                .max()
                .orElse(0);
    }

    private double least(int time) {
        return time == plan.slots() ? storage.closing() : storage.floor();
    }

    private double offtakeUntil(int time) {
        Profile offtake = product.offtake();
        return offtake == null ? 0 : offtake.sum(new Span(0, time)) * plan.slotHours();
    }

    /** The most that a machine takes of it as an input, in a batch or else in an hour. */
    private double greatestDraw() {
        double greatest = 0;
        for (Machine machine : plan.machines()) {
            if (isInputOf(machine)) {
                greatest = Math.max(
                        greatest,
                        machine.settings()
                                .mapToDouble(setting -> drawOf(machine, setting))
                                .max()
                                .orElse(0));
            }
        }
        return greatest;
    }

    private double drawOf(Machine machine, Machine.Setting setting) {
        double hours = setting.batchSlots() == 0 ? 1 : setting.batchSlots() * plan.slotHours();
        return Math.abs(machine.inputsOf(setting.product()).getOrDefault(product.name(), 0.0))
                * setting.fastest().rate()
                * hours;
    }

    private boolean isInputOf(Machine machine) {
        return machine.inputs().values().stream().anyMatch(inputs -> inputs.containsKey(product.name()));
    }

    private boolean moves(Machine machine) {
        return machine.products().contains(product.name())
                || isInputOf(machine)
                || Stream.concat(
                                machine.states().stream().map(Machine.State::uses),
                                machine.settings()
                                        .map(setting -> setting.fastest().uses()))
                        .anyMatch(uses -> uses.containsKey(product.name()));
    }
}
