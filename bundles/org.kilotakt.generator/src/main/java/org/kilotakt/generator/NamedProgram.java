package org.kilotakt.generator;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kilotakt.model.Location;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Size;
import org.kilotakt.model.Timeline;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.Variable;
import org.kilotakt.solver.program.VariableName;

/** A plan's timetable with one objective, and a name for each variable and row. The same plan always gives the same program. */
public final class NamedProgram {
    /** A variable that is fixed at 1. Readers disagree about a constant in an objective, and refuse an empty row. */
    static final String CONSTANT = "constant_one";

    private final Plan plan;
    private final Objective objective;
    private final Linear goal;
    private final Matrix matrix;
    private final List<VariableGroup> groups = new ArrayList<>();
    private final Map<Integer, VariableGroup> groupOf = new HashMap<>();

    public NamedProgram(Plan plan, Objective objective) {
        this.plan = plan;
        this.objective = objective;
        Timetable timetable = new Timetable(plan, Program.forExport());
        goal = timetable.total(objective.value());
        matrix = timetable.program().minimize(goal.times(objective.sign()), List.of());
        Identifiers names = new Identifiers();
        names.like(CONSTANT);
        Map<List<Object>, List<VariableGroup>> alike = new HashMap<>();
        columns().forEach(index -> {
            Variable variable = variable(index);
            VariableName name = variable.name();
            List<VariableGroup> candidates = alike.computeIfAbsent(
                    List.of(name.origin(), name.what(), variable.kind(), name.slot() == VariableName.HORIZON),
                    key -> new ArrayList<>());
            VariableGroup group = candidates.stream()
                    .filter(each -> !each.members().containsKey(name.slot()))
                    .findFirst()
                    .orElseGet(() -> {
                        // No name may end like a slot, or be a single word, which could be a keyword.
                        String plain =
                                Identifiers.plain((name.origin().subject().isEmpty()
                                                ? "site"
                                                : name.origin().subject()) + " " + name.what());
                        VariableGroup added = new VariableGroup(
                                names.like(plain.matches(".*_t\\d+|[^_]*") ? plain + "_v" : plain), variable);
                        candidates.add(added);
                        groups.add(added);
                        return added;
                    });
            group.members().put(name.slot(), variable);
            groupOf.put(index, group);
        });
    }

    /** In the order of the plan's files and lines. */
    public List<Size> sizes() {
        SortedMap<Location, long[]> counts =
                new TreeMap<>(Comparator.comparing(Location::file).thenComparing(Location::line));
        for (VariableGroup group : groups) {
            long[] own = counts.computeIfAbsent(group.origin().location(), key -> new long[4]);
            own[0] += group.members().size();
            own[1] += group.isInteger() ? group.members().size() : 0;
        }
        for (Constraint row : rows()) {
            long[] own = counts.computeIfAbsent(row.origin().location(), key -> new long[4]);
            own[2]++;
            own[3] += row.sum().size();
        }
        return counts.entrySet().stream()
                .map(each -> new Size(
                        each.getKey(),
                        (int) each.getValue()[0],
                        (int) each.getValue()[1],
                        (int) each.getValue()[2],
                        each.getValue()[3]))
                .toList();
    }

    /** With fifteen digits, which hides the noise of binary arithmetic and nothing else. */
    static String number(double value) {
        String plain = Numbers.significant(value + 0.0, 15);
        return plain.length() <= 20
                ? plain
                : new BigDecimal(plain).stripTrailingZeros().toString();
    }

    Plan plan() {
        return plan;
    }

    List<String> heading() {
        Timeline timeline = plan.timeline();
        return List.of(
                plan.title(),
                (objective.maximize() ? "maximize " : "minimize ")
                        + objective.name()
                        + (objective.unit().isEmpty() ? "" : ", in " + objective.unit()),
                "slot 0 begins at " + timeline.stamp(0) + "; a slot lasts "
                        + Numbers.significant(timeline.slotHours(), 6) + " h");
    }

    Objective objective() {
        return objective;
    }

    /** In the objective's own direction and unit. */
    Linear goal() {
        return goal;
    }

    List<Constraint> rows() {
        return matrix.rows();
    }

    List<VariableGroup> groups() {
        return groups;
    }

    IntStream columns() {
        return IntStream.range(0, matrix.variables().size()).filter(matrix::uses);
    }

    Variable variable(int index) {
        return matrix.variables().get(index);
    }

    VariableGroup groupOf(int variable) {
        return requireNonNull(groupOf.get(variable));
    }

    int slotOf(int variable) {
        return variable(variable).name().slot();
    }

    String nameOf(int variable) {
        return groupOf(variable).nameIn(slotOf(variable));
    }

    /** The last slot that it looks at. */
    int slotOf(Linear sum) {
        return IntStream.range(0, sum.size())
                .map(term -> slotOf(sum.variable(term)))
                .max()
                .orElse(VariableName.HORIZON);
    }

    /** One for each row. */
    List<String> rowNames() {
        Identifiers names = new Identifiers();
        Map<RowOrigin, String> stems = new HashMap<>();
        return rows().stream()
                .map(row -> names.like(stems.computeIfAbsent(
                                row.origin(),
                                origin -> Identifiers.plain(
                                        origin.rule() + " " + (origin.subject().isEmpty() ? "site" : origin.subject())))
                        + (slotOf(row.sum()) == VariableName.HORIZON ? "" : "_t" + slotOf(row.sum()))))
                .toList();
    }
}
