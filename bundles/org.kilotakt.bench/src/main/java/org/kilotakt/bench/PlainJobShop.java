package org.kilotakt.bench;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kilotakt.model.Numbers;
import org.kilotakt.solver.engine.Natives;

/** The textbook model of a job shop on CP-SAT, with its default settings and all cores. */
record PlainJobShop(List<List<Step>> jobs, double optimum, double seconds) implements Baseline {
    record Step(int machine, int hours) {}

    @Override
    public ReportLine beside(Rig.Trial ours, Rig rig) {
        Natives.loadOrTools();
        long begin = System.nanoTime();
        CpSolver solver = new CpSolver();
        solver.getParameters().setMaxTimeInSeconds(seconds);
        CpSolverStatus status = solver.solve(model());
        double value = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE
                ? solver.objectiveValue()
                : Double.POSITIVE_INFINITY;
        return new ReportLine(
                (System.nanoTime() - begin) / 1e9,
                new Case.Finding(
                        ours.value() <= value,
                        "plain CP-SAT: " + Numbers.plain(value) + (status == CpSolverStatus.OPTIMAL ? ", proven" : ""),
                        Case.excess(value, optimum)));
    }

    int horizon() {
        return jobs.stream().flatMap(List::stream).mapToInt(Step::hours).sum();
    }

    private CpModel model() {
        CpModel model = new CpModel();
        IntVar makespan = model.newIntVar(0, horizon(), "");
        Map<Integer, List<IntervalVar>> machines = new HashMap<>();
        for (List<Step> job : jobs) {
            LinearExpr ready = LinearExpr.constant(0);
            for (Step step : job) {
                IntVar start = model.newIntVar(0, horizon(), "");
                IntervalVar interval = model.newFixedSizeIntervalVar(start, step.hours(), "");
                machines.computeIfAbsent(step.machine(), machine -> new ArrayList<>())
                        .add(interval);
                model.addGreaterOrEqual(start, ready);
                ready = interval.getEndExpr();
            }
            model.addGreaterOrEqual(makespan, ready);
        }
        machines.values().forEach(model::addNoOverlap);
        model.minimize(makespan);
        return model;
    }
}
