package org.kilotakt.generator

/** The files of the stand-alone project that are the same for every plan. */
package class RuntimeTemplates {
	def static String launcher() '''
		package planmodel;

		import com.google.ortools.linearsolver.MPSolver;
		import com.google.ortools.linearsolver.MPSolverParameters;
		import java.math.BigDecimal;
		import java.math.MathContext;
		import java.util.stream.Collectors;

		/** Takes a time limit in seconds and the name of a solver. */
		public final class Main {
		    public static void main(String[] arguments) {
		        PlanModel model = new PlanModel(arguments.length > 1 ? arguments[1] : "SCIP");
		        MPSolver solver = model.solver();
		        solver.setTimeLimit(Math.round(1000 * (arguments.length > 0 ? Double.parseDouble(arguments[0]) : 60)));
		        MPSolverParameters parameters = new MPSolverParameters();
		        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 1e-6);
		        System.out.println("variables: " + solver.numVariables() + ", constraints: " + solver.numConstraints());
		        MPSolver.ResultStatus status = solver.solve(parameters);
		        System.out.println("status: " + status);
		        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
		            return;
		        }
		        BigDecimal value = BigDecimal.valueOf(solver.objective().value()).round(new MathContext(10));
		        System.out.println("objective: " + value.stripTrailingZeros().toPlainString());
		        for (SlotModel.Variables decision : model.decisions()) {
		            String slots = decision.bySlot().entrySet().stream()
		                    .flatMap(each -> each.getKey().toString().concat(" ")
		                            .repeat((int) Math.round(each.getValue().solutionValue())).lines())
		                    .collect(Collectors.joining());
		            if (!slots.isEmpty()) {
		                System.out.println(decision.name() + ": " + slots.strip());
		            }
		        }
		    }
		}
	'''

	def static String base() '''
		package planmodel;

		import com.google.ortools.Loader;
		import com.google.ortools.linearsolver.MPConstraint;
		import com.google.ortools.linearsolver.MPSolver;
		import com.google.ortools.linearsolver.MPVariable;
		import java.io.IOException;
		import java.io.InputStream;
		import java.io.UncheckedIOException;
		import java.nio.charset.StandardCharsets;
		import java.util.ArrayList;
		import java.util.Arrays;
		import java.util.HashMap;
		import java.util.LinkedHashMap;
		import java.util.List;
		import java.util.Map;
		import java.util.NavigableMap;
		import java.util.Objects;
		import java.util.TreeMap;
		import java.util.function.ObjIntConsumer;
		import java.util.stream.IntStream;

		/** Variables, sums and numbers over time slots, on an {@link MPSolver}. */
		public abstract class SlotModel {
		    /** The slot of a variable that stands for the whole horizon. */
		    protected static final int[] HORIZON = {-1};

		    private final MPSolver solver;
		    private final Map<String, Series> series = new HashMap<>();
		    private final List<Variables> decisions = new ArrayList<>();

		    /** A number for each slot. */
		    public interface Series {
		        double at(int slot);
		    }

		    /** Variables that mean the same in different slots. */
		    public record Variables(String name, NavigableMap<Integer, MPVariable> bySlot) {}

		    /** Takes variables in one slot, from one slot to another, or else all. Where there is none, it adds nothing. */
		    public static final class Sum {
		        private final Map<MPVariable, Double> factors = new LinkedHashMap<>();

		        public Sum plus(Series factor, Variables variables, int... slots) {
		            NavigableMap<Integer, MPVariable> all = variables.bySlot();
		            (slots.length == 0 ? all : all.subMap(slots[0], true, slots[slots.length - 1], true))
		                    .forEach((slot, variable) -> factors.merge(variable, factor.at(slot), Double::sum));
		            return this;
		        }

		        public Sum plus(double factor, Variables variables, int... slots) {
		            return plus(all(factor), variables, slots);
		        }

		        public Sum plus(Variables variables, int... slots) {
		            return plus(1, variables, slots);
		        }

		        public Sum minus(double factor, Variables variables, int... slots) {
		            return plus(-factor, variables, slots);
		        }

		        public Sum minus(Variables variables, int... slots) {
		            return plus(-1, variables, slots);
		        }
		    }

		    protected SlotModel(String solverName) {
		        Loader.loadNativeLibraries();
		        solver = Objects.requireNonNull(MPSolver.createSolver(solverName), "OR-Tools has no solver " + solverName);
		        try (InputStream in = SlotModel.class.getResourceAsStream("series.csv")) {
		            new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).forEach(line -> {
		                String[] cells = line.split(",");
		                int first = Integer.parseInt(cells[1]);
		                double[] values = Arrays.stream(cells).skip(2).mapToDouble(Double::parseDouble).toArray();
		                series.put(cells[0], slot -> values[slot - first]);
		            });
		        } catch (IOException e) {
		            throw new UncheckedIOException(e);
		        }
		    }

		    public MPSolver solver() {
		        return solver;
		    }

		    /** The variables that make up the schedule. */
		    public List<Variables> decisions() {
		        return decisions;
		    }

		    /** Such as "0..5 8 12..23". */
		    protected static int[] slots(String stretches) {
		        return Arrays.stream(stretches.split(" "))
		                .map(stretch -> Arrays.stream(stretch.split("\\.\\.")).mapToInt(Integer::parseInt).toArray())
		                .flatMapToInt(ends -> IntStream.rangeClosed(ends[0], ends[ends.length - 1]))
		                .toArray();
		    }

		    protected static Series all(double value) {
		        return slot -> value;
		    }

		    protected Series series(String name) {
		        return Objects.requireNonNull(series.get(name), name);
		    }

		    protected Variables decisions(String name, int[] slots, Series low, Series high) {
		        decisions.add(integers(name, slots, low, high));
		        return decisions.get(decisions.size() - 1);
		    }

		    protected Variables integers(String name, int[] slots, Series low, Series high) {
		        Variables variables = reals(name, slots, low, high);
		        variables.bySlot().values().forEach(variable -> variable.setInteger(true));
		        return variables;
		    }

		    protected Variables reals(String name, int[] slots, Series low, Series high) {
		        NavigableMap<Integer, MPVariable> bySlot = new TreeMap<>();
		        for (int slot : slots) {
		            bySlot.put(slot, solver.makeNumVar(low.at(slot), high.at(slot), slot < 0 ? name : name + "_t" + slot));
		        }
		        return new Variables(name, bySlot);
		    }

		    protected static Sum sum() {
		        return new Sum();
		    }

		    protected static Sum sum(ObjIntConsumer<Sum> terms, int slot) {
		        Sum sum = new Sum();
		        terms.accept(sum, slot);
		        return sum;
		    }

		    protected void equal(Sum sum, double value) {
		        constrain(sum, value, value);
		    }

		    protected void atMost(Sum sum, double bound) {
		        constrain(sum, Double.NEGATIVE_INFINITY, bound);
		    }

		    protected void minimize(Sum sum, double constant) {
		        sum.factors.forEach(solver.objective()::setCoefficient);
		        solver.objective().setOffset(constant);
		    }

		    protected void maximize(Sum sum, double constant) {
		        minimize(sum, constant);
		        solver.objective().setMaximization();
		    }

		    private void constrain(Sum sum, double low, double high) {
		        MPConstraint constraint = solver.makeConstraint(low, high);
		        sum.factors.forEach(constraint::setCoefficient);
		    }
		}
	'''
}
