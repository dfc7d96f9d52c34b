package org.kilotakt.bench.baseline;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntervalVar;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.kilotakt.bench.baseline.IntervalModel.Mode;
import org.kilotakt.bench.baseline.IntervalModel.Operation;
import org.kilotakt.bench.baseline.NumberedShop.Placement;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.NativeLibraries;

/**
 * A shop on CP-SAT, with its default settings and all cores. Prices make the model so large that a first schedule is
 * hard to find, so it is solved without them for up to half of the time, and that schedule is the hint for the rest.
 */
public final class PlainCpSat {
    /** Beyond so many arcs or price pieces, building and presolving alone take minutes and gigabytes. */
    private static final long MOST_LITERALS = 1_500_000;

    private final long begin = System.nanoTime();
    private final double seconds;
    private final NumberedShop shop;
    private final IntervalModel intervals;
    private final ObjectiveModel objective;
    private final List<Schedule> found = new ArrayList<>();

    private PlainCpSat(NumberedShop shop, SetupModel.Style style, double seconds) {
        this.shop = shop;
        this.seconds = seconds;
        intervals = new IntervalModel(shop);
        objective = new ObjectiveModel(intervals);
        List<List<IntervalVar>> changeovers = new ArrayList<>();
        for (int machine = 0; machine < shop.machines(); machine++) {
            changeovers.add(SetupModel.add(intervals, machine, style));
            intervals.occupy(machine, changeovers.get(machine));
        }
        CapacityModel capacities = new CapacityModel(intervals, objective);
        capacities.addResources(changeovers);
        capacities.addLimit();
        capacities.addMeteredLimit();
        capacities.addPeakCharges();
        objective.addTimes();
    }

    /**
     * The last schedule of each solve. A shop with set-ups is modelled in both styles, and each gets the whole time.
     *
     * @param seconds for building and solving
     */
    public static List<Schedule> schedules(Plan plan, double seconds) {
        NativeLibraries.loadOrTools();
        NumberedShop shop = new NumberedShop(plan);
        List<Schedule> all = new ArrayList<>(new PlainCpSat(shop, SetupModel.Style.LONGEST, seconds).run());
        long arcs = SetupModel.arcs(shop);
        if (arcs > 0 && arcs <= MOST_LITERALS) {
            all.addAll(new PlainCpSat(shop, SetupModel.Style.CIRCUITS, seconds).run());
        }
        return all;
    }

    private List<Schedule> run() {
        long pieces = objective.pricePieces();
        boolean priced = pieces > 0 && pieces <= MOST_LITERALS;
        if (objective.isEmpty()) {
            // With nothing to guide it, CP-SAT is slow to fit a shop into a tight horizon.
            DispatchRule.placements(shop).stream().findFirst().ifPresent(all -> all.forEach(this::hint));
        }
        CpSolver first = solve(priced ? seconds / 2 : seconds);
        if (priced && secondsLeft(seconds) > 0) {
            CpModel model = intervals.model();
            List<Long> values = first.response().getSolutionList();
            model.clearHints();
            for (int index = 0; index < values.size(); index++) {
                model.getBuilder().getSolutionHintBuilder().addVars(index).addValues(values.get(index));
            }
            objective.addPrices();
            solve(seconds);
        }
        return found;
    }

    private void hint(Placement placement) {
        Operation operation = intervals.operations().get(placement.task().number());
        intervals.model().addHint(operation.start(), intervals.time().before(placement.start()));
        if (operation.modes().size() > 1) {
            operation
                    .modes()
                    .forEach(mode -> intervals
                            .model()
                            .addHint(mode.chosen(), mode.option().equals(placement.option())));
        }
    }

    /** @param enough it stops so many seconds after the beginning, or later with its first schedule */
    private CpSolver solve(double enough) {
        objective.minimize();
        CpSolver solver = new CpSolver();
        solver.getParameters().setMaxTimeInSeconds(secondsLeft(seconds));
        CompletableFuture<Boolean> any = new CompletableFuture<>();
        CompletableFuture<Boolean> late = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, Math.round(1000 * secondsLeft(enough)), TimeUnit.MILLISECONDS);
        CompletableFuture<Void> stop = any.runAfterBothAsync(late, solver::stopSearch);
        CpSolverStatus status = solver.solve(intervals.model(), new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                any.complete(true);
            }
        });
        stop.cancel(false);
        if (status == CpSolverStatus.MODEL_INVALID) {
            throw new IllegalStateException(intervals.model().validate());
        }
        if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
            found.add(Schedules.of(shop, placements(solver)));
        }
        return solver;
    }

    private double secondsLeft(double of) {
        return Math.max(0, of - (System.nanoTime() - begin) / 1e9);
    }

    private List<Placement> placements(CpSolver solver) {
        List<Operation> inOrder = new ArrayList<>(intervals.operations());
        inOrder.sort(Comparator.comparingLong(operation -> solver.value(operation.start())));
        Map<Integer, Integer> setups = new HashMap<>();
        List<Placement> placements = new ArrayList<>();
        for (Operation operation : inOrder) {
            NumberedShop.Option option = operation.modes().stream()
                    .filter(mode -> solver.booleanValue(mode.chosen()))
                    .map(Mode::option)
                    .findFirst()
                    .orElseThrow();
            int start = (int) solver.value(operation.start());
            int setup = shop.setupSlots(setups.getOrDefault(option.machine(), -1), option);
            if (option.setup() >= 0) {
                setups.put(option.machine(), option.setup());
            }
            placements.add(new Placement(
                    operation.task(),
                    option,
                    intervals.time().slot(start - setup),
                    intervals.time().slot(start)));
        }
        return placements;
    }
}
