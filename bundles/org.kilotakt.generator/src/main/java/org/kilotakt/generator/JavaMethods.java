package org.kilotakt.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Gathers statements into methods, and splits one that would pass the JVM's limit of 64 kB. */
final class JavaMethods {
    /** A call with its arguments takes some 20 bytes. */
    private static final int MOST_CALLS = 1500;

    private final List<Method> methods = new ArrayList<>();

    /** Lines that must stay together. */
    record Statement(List<String> lines, int calls) {}

    record Method(String comment, String signature, List<String> lines) {}

    void add(String name, String comment, List<Statement> statements) {
        add(name, "", "", comment, statements);
    }

    /** @param arguments the names in {@code parameters} */
    void add(String name, String parameters, String arguments, String comment, List<Statement> statements) {
        List<List<String>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        int calls = 0;
        for (Statement statement : statements) {
            if (calls > 0 && calls + statement.calls() > MOST_CALLS) {
                parts.add(new ArrayList<>());
                calls = 0;
            }
            calls += statement.calls();
            parts.get(parts.size() - 1).addAll(statement.lines());
        }
        IntFunction<String> partName = part -> name + "Part" + (part + 1);
        methods.add(new Method(
                comment,
                name + "(" + parameters + ")",
                parts.size() == 1
                        ? parts.get(0)
                        : IntStream.range(0, parts.size())
                                .mapToObj(part -> partName.apply(part) + "(" + arguments + ");")
                                .toList()));
        IntStream.range(0, parts.size() == 1 ? 0 : parts.size())
                .forEach(part ->
                        methods.add(new Method("", partName.apply(part) + "(" + parameters + ")", parts.get(part))));
    }

    List<Method> all() {
        return methods;
    }
}
