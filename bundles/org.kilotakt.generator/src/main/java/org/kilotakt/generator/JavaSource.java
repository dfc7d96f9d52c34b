package org.kilotakt.generator;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Objective;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.Variable;

/** A program as the fields, statements and series of a Java class. Rows that repeat from slot to slot become loops. */
final class JavaSource {
    private static final int MOST_TERMS_ON_A_LINE = 2;

    /** The compiler recurses into a chain of calls, so a longer sum gets a method of its own. */
    private static final int MOST_TERMS_IN_A_CHAIN = 60;

    private static final int LONGEST_COMMENT = 110;

    private final Function<Location, String> cite;
    private final Identifiers names = new Identifiers();
    private final Map<VariableGroup, String> fields = new LinkedHashMap<>();
    private final JavaMethods methods = new JavaMethods();
    private final JavaMethods longSums = new JavaMethods();
    private final List<String> steps = new ArrayList<>();

    /** The name of each series, by its first slot and values. */
    private final Map<String, String> series = new LinkedHashMap<>();

    JavaSource(NamedProgram program, Function<Location, String> cite) {
        this.cite = cite;
        // A group's name has two words or more, so its field has a capital or a digit, and is no keyword.
        program.groups().forEach(group -> fields.put(group, names.like(Identifiers.camel(group.name()))));
        step(
                "declareVariables",
                "A variable exists only in the slots in which it can be other than zero.",
                cited(program.groups(), group -> group.origin().location(), this::declaration));
        Map<String, Map<RowOrigin, List<Constraint>>> rules = program.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.origin().rule(),
                        LinkedHashMap::new,
                        Collectors.groupingBy(Constraint::origin, LinkedHashMap::new, Collectors.toList())));
        rules.forEach((rule, origins) -> step(
                Identifiers.camel("add_" + Identifiers.plain(rule) + "_rules"),
                RuleDescriptions.meaningOf(rule),
                cited(
                        origins.entrySet().stream()
                                .flatMap(each -> RowLoop.of(program, each.getValue()).stream()
                                        .map(loop -> Map.entry(each.getKey(), loop)))
                                .toList(),
                        each -> each.getKey().location(),
                        each -> rows(each.getValue()))));
        Objective objective = program.objective();
        step(
                "setObjective",
                "What the study optimizes first.",
                cited(
                        List.of(new RowLoop(program, program.goal(), false)),
                        any -> objective.location(),
                        loop -> call(
                                objective.maximize() ? "maximize" : "minimize",
                                loop,
                                literal(program.goal().constant()))));
    }

    /** Java reads an escape for a line break even inside a comment, so no backslash stays. */
    static String comment(String text) {
        String plain = text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ").replace('\\', '/');
        return plain.codePointCount(0, plain.length()) <= LONGEST_COMMENT
                ? plain
                : plain.substring(0, plain.offsetByCodePoints(0, LONGEST_COMMENT)) + "...";
    }

    Collection<String> fields() {
        return fields.values();
    }

    List<String> steps() {
        return steps;
    }

    List<JavaMethods.Method> methods() {
        return Joined.lists(methods.all(), longSums.all());
    }

    List<String> seriesLines() {
        return series.entrySet().stream()
                .map(each -> each.getValue() + "," + each.getKey())
                .toList();
    }

    private void step(String name, String comment, List<JavaMethods.Statement> statements) {
        steps.add(name);
        methods.add(name, comment, statements);
    }

    /** With a comment wherever the line of the plan changes. */
    private <T> List<JavaMethods.Statement> cited(
            List<T> items, Function<T, Location> place, Function<T, JavaMethods.Statement> write) {
        return IntStream.range(0, items.size())
                .mapToObj(index -> {
                    Location own = place.apply(items.get(index));
                    JavaMethods.Statement statement = write.apply(items.get(index));
                    return index > 0 && place.apply(items.get(index - 1)).equals(own)
                            ? statement
                            : new JavaMethods.Statement(
                                    Joined.prepend("// " + comment(cite.apply(own)), statement.lines()),
                                    statement.calls());
                })
                .toList();
    }

    private JavaMethods.Statement declaration(VariableGroup group) {
        Function<ToDoubleFunction<Variable>, String> bound = which -> {
            NavigableMap<Integer, Double> values = new TreeMap<>();
            group.members().forEach((slot, variable) -> values.put(slot, which.applyAsDouble(variable)));
            return isConstant(values)
                    ? "all(" + literal(values.firstEntry().getValue()) + ")"
                    : series(group.name() + "_bound", values);
        };
        String kind = group.isDecision() ? "decisions" : group.isInteger() ? "integers" : "reals";
        return new JavaMethods.Statement(
                List.of(fields.get(group) + " = " + kind + "(\"" + group.name() + "\", "
                        + (group.spansHorizon()
                                ? "HORIZON"
                                : slots(group.members().navigableKeySet())) + ", "
                        + bound.apply(Variable::low) + ", " + bound.apply(Variable::high) + ");"),
                3);
    }

    private JavaMethods.Statement rows(RowLoop loop) {
        NavigableMap<Integer, Double> bounds = loop.bounds();
        JavaMethods.Statement row = call(
                loop.isEquality() ? "equal" : "atMost",
                loop,
                isConstant(bounds) ? literal(bounds.firstEntry().getValue()) : series("bound", bounds) + ".at(t)");
        return bounds.size() == 1
                ? row
                : new JavaMethods.Statement(
                        Stream.of(
                                        Stream.of("for (int t : " + slots(bounds.navigableKeySet()) + ") {"),
                                        row.lines().stream().map(line -> "    " + line),
                                        Stream.of("}"))
                                .flatMap(lines -> lines)
                                .toList(),
                        row.calls() + 3);
    }

    private JavaMethods.Statement call(String method, RowLoop loop, String last) {
        List<String> terms = loop.terms().stream().map(term -> term(term, loop)).toList();
        if (terms.size() > MOST_TERMS_IN_A_CHAIN) {
            String name = names.like("addLongSum");
            longSums.add(
                    name,
                    "Sum sum, int t",
                    "sum, t",
                    "",
                    terms.stream()
                            .map(term -> new JavaMethods.Statement(List.of("sum" + term + ";"), 1))
                            .toList());
            return new JavaMethods.Statement(
                    List.of(method + "(sum(this::" + name + ", "
                            + (loop.bounds().size() == 1 ? "0" : "t") + "), " + last + ");"),
                    2);
        }
        List<String> lines = terms.size() <= MOST_TERMS_ON_A_LINE
                ? List.of(method + "(sum()" + String.join("", terms) + ", " + last + ");")
                : Stream.concat(
                                Stream.of(method + "(sum()"),
                                IntStream.range(0, terms.size())
                                        .mapToObj(index -> "        " + terms.get(index)
                                                + (index + 1 < terms.size() ? "" : ", " + last + ");")))
                        .toList();
        return new JavaMethods.Statement(lines, terms.size() + 1);
    }

    private String term(RowLoop.Term term, RowLoop loop) {
        IntFunction<String> slot = offset -> loop.bounds().size() == 1
                ? Integer.toString(loop.bounds().firstKey() + offset)
                : offset == 0 ? "t" : "t - " + -offset;
        String variables = fields.get(term.group())
                + (term.group().spansHorizon()
                        ? ""
                        : ", " + slot.apply(term.from())
                                + (term.to() == term.from() ? "" : ", " + slot.apply(term.to())));
        if (!isConstant(term.factors())) {
            return ".plus(" + series(term.group().name() + "_factor", term.factors()) + ", " + variables + ")";
        }
        double factor = term.factors().firstEntry().getValue();
        return (factor < 0 ? ".minus(" : ".plus(") + (Math.abs(factor) == 1 ? "" : literal(Math.abs(factor)) + ", ")
                + variables + ")";
    }

    private String series(String wanted, NavigableMap<Integer, Double> values) {
        String line = values.firstKey() + ","
                + IntStream.rangeClosed(values.firstKey(), values.lastKey())
                        .mapToObj(slot -> NamedProgram.number(values.getOrDefault(slot, 0.0)))
                        .collect(Collectors.joining(","));
        return "series(\"" + series.computeIfAbsent(line, key -> names.like(wanted)) + "\")";
    }

    /** Such as slots("0..5 8 12..23"). */
    private static String slots(NavigableSet<Integer> slots) {
        List<String> stretches = new ArrayList<>();
        for (int from : slots) {
            int to = from;
            while (!slots.contains(from - 1) && slots.contains(to + 1)) {
                to++;
            }
            if (!slots.contains(from - 1)) {
                stretches.add(from == to ? Integer.toString(from) : from + ".." + to);
            }
        }
        return "slots(\"" + String.join(" ", stretches) + "\")";
    }

    private static boolean isConstant(Map<Integer, Double> values) {
        return values.values().stream()
                        .map(NamedProgram::number)
                        .distinct()
                        .limit(2)
                        .count()
                == 1;
    }

    private static String literal(double value) {
        String number = NamedProgram.number(value);
        return number.matches("-?\\d{10,}") ? number + ".0" : number;
    }
}
