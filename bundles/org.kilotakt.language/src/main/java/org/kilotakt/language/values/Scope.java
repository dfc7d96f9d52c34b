package org.kilotakt.language.values;

import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.plan.Argument;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.scoping.PredefinedNames;

/** What the names in an expression stand for at the spot where it is used. */
public final class Scope {
    private final Map<Definition, Expression> arguments;
    private final Map<String, Value> pace;
    private final boolean partial;
    /** Null where nothing may be uncertain. */
    private final @Nullable Map<Uncertain, Integer> cases;

    /** How far each size is from its least to its greatest. Null where nothing may follow one. */
    private final @Nullable Map<SizeChoice, Double> sizes;

    private final Map<Expression, Optional<Value>> evaluated = new IdentityHashMap<>();

    private Scope(Map<Definition, Expression> arguments, Map<String, Value> pace, boolean partial) {
        this(arguments, pace, partial, null, null);
    }

    private Scope(
            Map<Definition, Expression> arguments,
            Map<String, Value> pace,
            boolean partial,
            @Nullable Map<Uncertain, Integer> cases,
            @Nullable Map<SizeChoice, Double> sizes) {
        this.cases = cases;
        this.sizes = sizes;
        this.arguments = arguments;
        this.pace = pace;
        this.partial = partial;
    }

    static Scope ofPlan() {
        return new Scope(Map.of(), Map.of(), false);
    }

    /** For checking an expression apart from its uses: what depends on a machine is unknown, but no error. */
    static Scope partial() {
        return new Scope(Map.of(), Map.of(), true);
    }

    static Scope of(MachineDecl machine) {
        return new Scope(
                machine.getArguments().stream().collect(Collectors.toMap(Argument::getParameter, Argument::getValue)),
                Map.of(),
                false);
    }

    Scope producing(Value rate, double speed) {
        return new Scope(
                arguments,
                Map.of(PredefinedNames.RATE, rate, PredefinedNames.SPEED, Value.of(Dimension.NONE, speed)),
                false);
    }

    /** An operation has no output to count, so only its speed is known. */
    Scope operating(double speed) {
        return new Scope(arguments, Map.of(PredefinedNames.SPEED, Value.of(Dimension.NONE, speed)), false);
    }

    /** @param chosen an uncertain value that is missing here takes its first case, and is entered */
    Scope inCase(Map<Uncertain, Integer> chosen) {
        return new Scope(Map.of(), Map.of(), false, chosen, sizes);
    }

    /** @param chosen a size that is missing here is at its greatest, and is entered */
    Scope sized(Map<SizeChoice, Double> chosen) {
        return new Scope(Map.of(), Map.of(), false, cases, chosen);
    }

    Optional<Double> sizeOf(SizeChoice size) {
        return sizes != null
                ? Optional.of(sizes.computeIfAbsent(size, key -> 1.0))
                : partial ? Optional.of(1.0) : Optional.empty();
    }

    Optional<Integer> caseOf(Uncertain value) {
        return cases != null
                ? Optional.of(cases.computeIfAbsent(value, key -> 0))
                : partial ? Optional.of(0) : Optional.empty();
    }

    Optional<Expression> argument(Definition parameter) {
        return Optional.ofNullable(arguments.get(parameter));
    }

    Optional<Value> pace(String name) {
        return Optional.ofNullable(pace.get(name));
    }

    boolean isPartial() {
        return partial;
    }

    /** The values of named expressions, so that each is computed once. */
    Map<Expression, Optional<Value>> evaluated() {
        return evaluated;
    }
}
