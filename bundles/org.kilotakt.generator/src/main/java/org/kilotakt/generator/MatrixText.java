package org.kilotakt.generator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;

/** The numbers and names that the MPS and LP templates lay out. */
final class MatrixText {
    private static final int TERMS_PER_LINE = 4;
    private static final int LONGEST_REMARK = 110;

    private final NamedProgram program;
    private final Function<Location, String> cite;
    private final List<String> rowNames;

    /** @param remark the statement that it comes from, where that is not the one of the row before */
    record Line(
            String name,
            Linear sum,
            boolean equality,
            String bound,
            @Nullable String remark) {}

    record Column(String name, boolean integer, String low, String high, List<String> entries) {}

    MatrixText(NamedProgram program, Function<Location, String> cite) {
        this.program = program;
        this.cite = cite;
        rowNames = program.rowNames();
    }

    /** On one line and in ASCII, which is all that readers of these formats are sure to skip. */
    static String remark(String text) {
        String plain = text.replaceAll("[^ -~]", "?");
        return plain.length() <= LONGEST_REMARK ? plain : plain.substring(0, LONGEST_REMARK) + "...";
    }

    String title() {
        return Identifiers.plain(program.plan().title());
    }

    List<String> heading() {
        return program.heading().stream().map(MatrixText::remark).toList();
    }

    boolean maximizes() {
        return program.objective().maximize();
    }

    /** No row's name begins like this. */
    String objectiveName(boolean negated) {
        return (negated ? "objective_minus_" : "objective_")
                + Identifiers.plain(program.objective().name());
    }

    List<Line> lines() {
        List<Constraint> rows = program.rows();
        return IntStream.range(0, rows.size())
                .mapToObj(index -> {
                    Constraint row = rows.get(index);
                    Location place = row.origin().location();
                    boolean cited =
                            index > 0 && rows.get(index - 1).origin().location().equals(place);
                    return new Line(
                            rowNames.get(index),
                            row.sum(),
                            row.equality(),
                            NamedProgram.number(-row.sum().constant()),
                            cited ? null : remark(cite.apply(place)));
                })
                .toList();
    }

    /** The objective's entries are those of a minimization. */
    List<Column> columns() {
        Map<Integer, Column> columns = new LinkedHashMap<>();
        program.columns()
                .forEach(index -> columns.put(
                        index,
                        new Column(
                                program.nameOf(index),
                                program.groupOf(index).isInteger(),
                                NamedProgram.number(program.variable(index).low()),
                                NamedProgram.number(program.variable(index).high()),
                                new ArrayList<>())));
        BiConsumer<String, Linear> enter = (row, sum) -> IntStream.range(0, sum.size())
                .forEach(term -> requireNonNull(columns.get(sum.variable(term)))
                        .entries()
                        .add(row + " " + NamedProgram.number(sum.factor(term))));
        Linear cost = program.goal().times(program.objective().sign());
        enter.accept(objectiveName(maximizes()), cost);
        IntStream.range(0, rowNames.size())
                .forEach(index -> enter.accept(
                        rowNames.get(index), program.rows().get(index).sum()));
        return Joined.append(
                columns.values(),
                new Column(
                        NamedProgram.CONSTANT,
                        false,
                        "1",
                        "1",
                        List.of(objectiveName(maximizes()) + " " + NamedProgram.number(cost.constant()))));
    }

    String objectiveTerms() {
        return terms(program.goal(), Stream.of(term(program.goal().constant(), NamedProgram.CONSTANT)));
    }

    /** Without its constant. */
    String terms(Linear sum) {
        return terms(sum, Stream.of(term(0, NamedProgram.CONSTANT)).filter(any -> sum.size() == 0));
    }

    private String terms(Linear sum, Stream<String> more) {
        List<String> terms = Stream.concat(
                        IntStream.range(0, sum.size())
                                .mapToObj(term -> term(sum.factor(term), program.nameOf(sum.variable(term)))),
                        more)
                .toList();
        return IntStream.range(0, terms.size())
                .mapToObj(index -> (index == 0 ? "" : index % TERMS_PER_LINE == 0 ? "\n  " : " ") + terms.get(index))
                .collect(Collectors.joining());
    }

    private static String term(double factor, String name) {
        String size = NamedProgram.number(Math.abs(factor));
        return (factor < 0 ? "- " : "+ ") + (size.equals("1") ? "" : size + " ") + name;
    }
}
