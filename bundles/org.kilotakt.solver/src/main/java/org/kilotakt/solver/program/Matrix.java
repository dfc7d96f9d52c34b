package org.kilotakt.solver.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A program with a goal, as engines take it. Immutable. */
public final class Matrix {
    private final List<Variable> variables;
    private final List<Constraint> rows;
    private final List<List<IntervalTask>> sequences;
    private final List<Network> networks;
    private final Linear objective;
    private final List<Derivation> derivations;
    private final BitSet used = new BitSet();

    Matrix(
            List<Variable> variables,
            List<Constraint> rows,
            List<List<IntervalTask>> sequences,
            List<Network> networks,
            Linear objective,
            List<Derivation> derivations) {
        this.variables = variables;
        this.rows = rows;
        this.sequences = sequences;
        this.networks = networks;
        this.objective = objective;
        this.derivations = derivations;
        Stream<Linear> tasks =
                sequences.stream().flatMap(List::stream).flatMap(task -> Stream.of(task.start(), task.present()));
        Stream.concat(Stream.concat(Stream.of(objective), tasks), rows.stream().map(Constraint::sum))
                .forEach(sum -> sum.variables().forEach(used::set));
    }

    Matrix without(Set<Constraint> dropped) {
        return new Matrix(
                variables,
                rows.stream().filter(row -> !dropped.contains(row)).toList(),
                sequences,
                networks,
                objective,
                derivations);
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<Constraint> rows() {
        return rows;
    }

    /** Groups of tasks that must not overlap. Only CP-SAT takes these. */
    public List<List<IntervalTask>> sequences() {
        return sequences;
    }

    /** They add nothing to the rows, but show their structure. */
    public List<Network> networks() {
        return networks;
    }

    public Linear objective() {
        return objective;
    }

    /** The objective's factor for each variable. */
    public double[] costs() {
        double[] costs = new double[variables.size()];
        for (int term = 0; term < objective.size(); term++) {
            costs[objective.variable(term)] = objective.factor(term);
        }
        return costs;
    }

    /** Whether any row or the goal has this variable. An engine may give the others any value. */
    public boolean uses(int variable) {
        return used.get(variable);
    }

    /** Whether all rows can be written in whole numbers without changing their meaning. */
    public boolean isWhole() {
        return used.stream().allMatch(index -> variables.get(index).isWhole())
                && rows.stream()
                        .allMatch(row -> row.sum().size() == 0
                                || row.sum().commonFactor().isPresent());
    }

    /** An engine's answer with its integers rounded and each derived variable at its true value. */
    public double[] settle(double[] raw) {
        double[] values = Arrays.copyOf(raw, variables.size());
        for (int i = 0; i < values.length; i++) {
            Variable variable = variables.get(i);
            values[i] = Math.max(
                    variable.low(), Math.min(variable.high(), variable.isWhole() ? Math.rint(values[i]) : values[i]));
        }
        derivations.forEach(derivation -> derivation.settle(values));
        return values;
    }

    public boolean accepts(double[] settled) {
        return rows.stream().allMatch(row -> row.holdsIn(settled));
    }
}
