package org.kilotakt.bench;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Equations 1 to 23 of Dellnitz et al. 2020, row by row, with the figures of the reference plan and the weights s1. The
 * numbers in the comments are the paper's. Period 0 is the hour before the week, when all is at rest.
 */
final class PublishedBendingModel {
    /** Of the objective. CP-SAT makes all variables whole, so a value near 0.11 needs a finer unit. */
    static final double UNIT = 1e-5;

    private static final int MACHINES = 4;
    private static final int STATES = 6;
    private static final int JOBS = 7;
    private static final int PERIODS = 121;
    private static final int OFF = 0;
    private static final int RETOOLING = 1;
    private static final int TEST_RUN = 3;
    private static final int PRODUCTION = 5;
    private static final double BIG = 200;

    /** In the order off, retooling, ramp-up, test run, standby, production. */
    private static final double[][] POWER = {
        {0, 3, 7, 15, 5, 21}, {0, 3, 11, 25, 7, 35}, {0, 3, 14, 20, 8, 32}, {0, 3, 5, 28, 3, 38}
    };

    private static final List<List<Integer>> NEXT =
            List.of(List.of(1, 2), List.of(3), List.of(4, 5), List.of(4, 5), List.of(0, 1, 5), List.of(0, 1, 4));
    private static final List<List<Integer>> MAKES =
            List.of(List.of(1), List.of(1, 2, 5), List.of(0, 1, 2, 3, 5), List.of(0, 3, 4, 6));
    private static final double[] DEMAND = {1400, 4670, 2000, 60, 240, 1550, 180};
    private static final double[] RATE = {23, 25, 23, 8, 8, 25, 8};
    private static final double[] TOOLS = {1, 2, 1, 1, 1, 1, 1};
    private static final double[] GENERATED = {0, 25, 37.5, 50};
    private static final double[] GAS = {0, 25 / 0.31, 37.5 / 0.34, 50 / 0.36};

    private final MPSolver solver;
    private final MPVariable[][][] making = new MPVariable[MACHINES][PERIODS][];
    private final MPVariable[][][] state = new MPVariable[MACHINES][PERIODS][];
    private final MPVariable[][][] setup = new MPVariable[MACHINES][PERIODS][];
    private final MPVariable worst;
    private final MPConstraint deviation;
    private final MPConstraint changeovers;
    private final MPConstraint cost;
    private final MPConstraint emissions;

    /**
     * @param spot in EUR/kWh, for each hour of the week
     * @param mix in kg/kWh
     */
    PublishedBendingModel(MPSolver solver, double[] spot, double[] mix) {
        this.solver = solver;
        worst = solver.makeNumVar(0, 1 / UNIT, "");
        solver.objective().setCoefficient(worst, 1);
        solver.objective().setMinimization();
        deviation = goal(0.55, 10_100);
        changeovers = goal(0.15, 48);
        cost = goal(0.15, 1500);
        emissions = goal(0.15, 6000);
        for (int machine = 0; machine < MACHINES; machine++) {
            for (int period = 0; period < PERIODS; period++) {
                occupy(machine, period);
            }
            state[machine][0][OFF].setLb(1);
            for (int period = 1; period < PERIODS; period++) {
                switchStates(state[machine][period - 1], state[machine][period]);
                changeOver(machine, period);
            }
        }
        IntStream.range(0, JOBS).forEach(this::meetDemand);
        MPVariable excess = solver.makeNumVar(0, BIG, "");
        MPVariable breach = solver.makeBoolVar("");
        cost.setCoefficient(excess, 8);
        cost.setCoefficient(breach, 400);
        for (int period = 1; period < PERIODS; period++) {
            MPVariable bought = supply(period, spot[period - 1], mix[period - 1]);
            // 20, 21
            add(atMost(100), 1, bought).setCoefficient(excess, -1);
            if (period % 24 == 14 || period % 24 == 15) {
                add(atMost(70), 1, bought).setCoefficient(breach, -BIG);
            }
        }
    }

    /** A row of 23, which 1 to 4 fill. */
    private MPConstraint goal(double weight, double range) {
        return add(atMost(0), -UNIT * range / weight, worst);
    }

    /** 2, 5, 8, 9, 11 and 12. */
    private void occupy(int machine, int period) {
        MPVariable[] jobs = solver.makeBoolVarArray(JOBS);
        MPVariable[] states = solver.makeBoolVarArray(STATES);
        MPVariable[] tools = solver.makeBoolVarArray(JOBS);
        making[machine][period] = jobs;
        state[machine][period] = states;
        setup[machine][period] = tools;
        add(changeovers, 1, states[RETOOLING], states[TEST_RUN]);
        add(atMost(1), 1, jobs);
        add(exactly(1), 1, states);
        add(exactly(1), 1, tools);
        for (int job = 0; job < JOBS; job++) {
            add(atMost(0), 1, jobs[job]).setCoefficient(states[PRODUCTION], -1);
            add(atMost(0), 1, jobs[job])
                    .setCoefficient(tools[job], MAKES.get(machine).contains(job) ? -1 : 0);
        }
    }

    /** 10. */
    private void switchStates(MPVariable[] before, MPVariable[] now) {
        for (int from = 0; from < STATES; from++) {
            for (int to = 0; to < STATES; to++) {
                if (to != from) {
                    add(atMost(NEXT.get(from).contains(to) ? 2 : 1), 1, before[from], now[to])
                            .setCoefficient(now[from], -1);
                }
            }
        }
    }

    /** 13 to 16. */
    private void changeOver(int machine, int period) {
        MPConstraint once = atMost(1);
        for (int pair = 0; pair < JOBS * JOBS; pair++) {
            int from = pair / JOBS;
            int to = pair % JOBS;
            if (from != to) {
                MPVariable change = solver.makeIntVar(0, period % 8 == 1 ? 1 : 0, "");
                add(atMost(1), 1, setup[machine][period - 1][from], setup[machine][period][to])
                        .setCoefficient(change, -1);
                add(once, 1, change);
                if (period % 8 == 1) {
                    MPConstraint shift = add(atMost(0), 1, change);
                    IntStream.range(0, 8)
                            .forEach(hour ->
                                    add(shift, -0.125, state[machine][period + hour][hour < 5 ? RETOOLING : TEST_RUN]));
                }
            }
        }
    }

    /** 1, 6 and 7. */
    private void meetDemand(int job) {
        MPVariable over = solver.makeNumVar(0, 10_100, "");
        MPVariable under = solver.makeNumVar(0, 10_100, "");
        add(deviation, 1, over, under);
        MPConstraint demand = add(add(exactly(DEMAND[job]), -1, over), 1, under);
        for (int period = 0; period < PERIODS; period++) {
            MPConstraint tools = atMost(TOOLS[job]);
            for (MPVariable[][] machine : making) {
                add(tools, 1, machine[period][job]);
                add(demand, RATE[job], machine[period][job]);
            }
        }
    }

    /** 3, 4 and 17 to 19. Returns what is bought. */
    private MPVariable supply(int period, double spot, double mix) {
        MPVariable bought = solver.makeNumVar(0, BIG, "");
        MPVariable sold = solver.makeNumVar(0, BIG, "");
        MPVariable used = solver.makeNumVar(0, BIG, "");
        MPVariable[] modes = solver.makeBoolVarArray(GENERATED.length);
        add(add(cost, spot + 0.05, bought), -spot, sold);
        add(emissions, mix, bought);
        add(exactly(1), 1, modes);
        MPConstraint generated = add(exactly(0), 1, sold, used);
        for (int mode = 1; mode < modes.length; mode++) {
            add(generated, -GENERATED[mode], modes[mode]);
            add(cost, 0.035 * GAS[mode], modes[mode]);
            add(emissions, 0.2 * GAS[mode], modes[mode]);
        }
        MPConstraint balance = add(exactly(0), -1, bought, used);
        for (int machine = 0; machine < MACHINES; machine++) {
            for (int each = 1; each < STATES; each++) {
                add(balance, POWER[machine][each], state[machine][period][each]);
            }
        }
        return bought;
    }

    private MPConstraint atMost(double limit) {
        return solver.makeConstraint(Double.NEGATIVE_INFINITY, limit);
    }

    private MPConstraint exactly(double value) {
        return solver.makeConstraint(value, value);
    }

    private static MPConstraint add(MPConstraint row, double factor, MPVariable... variables) {
        for (MPVariable variable : variables) {
            row.setCoefficient(variable, factor);
        }
        return row;
    }
}
