package org.kilotakt.bench;

import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.kilotakt.model.Numbers;
import org.kilotakt.solver.engine.NativeLibraries;

/**
 * Gives {@link PublishedBendingModel} fifty times Kilotakt's time on each of three solvers. HiGHS and SCIP search on one core
 * however many there are, so they run side by side. CP-SAT then gets all cores.
 *
 * @param market the week's prices and emission factors
 * @param tolerance in percent of the best known value
 */
record PaperBaseline(Path market, double best, double tolerance) implements ReferenceMethod {
    private static final int PATIENCE = 50;

    /** Through OR-Tools, HiGHS loses its solution at the time limit. */
    interface HighsFiles extends Library {
        Pointer create();

        int readModel(Pointer highs, String file);

        int setBoolOptionValue(Pointer highs, String name, int value);

        int setDoubleOptionValue(Pointer highs, String name, double value);

        int run(Pointer highs);

        double getObjectiveValue(Pointer highs);

        void destroy(Pointer highs);
    }

    @Override
    public ReportLine beside(CaseRunner.Trial ours, CaseRunner runner) throws IOException {
        NativeLibraries.loadOrTools();
        double seconds = PATIENCE * ours.launch().seconds();
        MPSolver scip = model("SCIP");
        Path file = Files.writeString(
                runner.folder().resolve("printed-bending.mps"), scip.exportModelAsMpsFormat(false, false));
        CompletableFuture<Double> meanwhile = CompletableFuture.supplyAsync(() -> highs(file, seconds));
        double onScip = solve(scip, seconds);
        double onHighs = meanwhile.join();
        MPSolver sat = model("SAT");
        sat.setNumThreads(Runtime.getRuntime().availableProcessors());
        // The cogeneration unit has a mode of 37.5 kW.
        sat.setSolverSpecificParametersAsString("mip_var_scaling: 2");
        double onSat = solve(sat, seconds);
        return new ReportLine(
                seconds,
                new BenchmarkCase.Finding(
                        Math.min(onHighs, Math.min(onScip, onSat)) > tolerance,
                        "the paper's rows, above the best known: HiGHS " + percent(onHighs) + ", SCIP "
                                + percent(onScip) + ", CP-SAT " + percent(onSat)));
    }

    private static String percent(double excess) {
        return Double.isFinite(excess) ? Numbers.fixed(excess, 2) + " %" : "no schedule";
    }

    private MPSolver model(String engine) throws IOException {
        List<String[]> hours = Files.readAllLines(market).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        MPSolver solver = MPSolver.createSolver(engine);
        new PublishedBendingModel(solver, thousandths(hours, 1), thousandths(hours, 2));
        return solver;
    }

    private static double[] thousandths(List<String[]> rows, int column) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[column]) / 1000)
                .toArray();
    }

    private double solve(MPSolver solver, double seconds) {
        solver.setTimeLimit(Math.round(1000 * seconds));
        MPSolver.ResultStatus status = solver.solve();
        return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
                ? BenchmarkCase.excess(
                        PublishedBendingModel.UNIT * solver.objective().value(), best)
                : Double.POSITIVE_INFINITY;
    }

    private double highs(Path file, double seconds) {
        HighsFiles api = Native.load(
                NativeLibraries.highs().toString(),
                HighsFiles.class,
                Map.of(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper)
                        (library, method) -> "Highs_" + method.getName()));
        Pointer highs = api.create();
        try {
            api.setBoolOptionValue(highs, "output_flag", 0);
            api.setDoubleOptionValue(highs, "time_limit", seconds);
            if (api.readModel(highs, file.toString()) < 0 || api.run(highs) < 0) {
                throw new IllegalStateException("HiGHS failed on " + file);
            }
            return BenchmarkCase.excess(PublishedBendingModel.UNIT * api.getObjectiveValue(highs), best);
        } finally {
            api.destroy(highs);
        }
    }
}
