package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.ChosenSize;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scaling;
import org.kilotakt.model.result.Decision;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/** The variables of a schedule's other {@link Decision}s. It makes those of the sizes, and the other parts enter theirs. */
final class OpenDecisions {
    private final Plan plan;
    private final Program program;
    private final Map<List<Object>, List<Linear>> values = new HashMap<>();
    /** How far each size is below its greatest amount. */
    private final Map<String, Linear> below = new HashMap<>();

    OpenDecisions(Plan plan, Program program, MeasureTerms accounts) {
        this.plan = plan;
        this.program = program;
        for (ChosenSize size : plan.sizes()) {
            VariableName name = new RowOrigin("size", size.name(), size.location()).name("above its least");
            double range = size.most() - size.least();
            Linear amount = (size.step() == 0
                            ? program.continuous(range, name)
                            : program.integer(0, (int) Math.round(range / size.step()), name)
                                    .times(size.step()))
                    .plus(size.least());
            below.put(size.name(), amount.times(-1).plus(size.most()));
            add(Decision.Kind.SIZE, size.name(), null, Collections.nCopies(plan.slots(), amount));
            accounts.once(Measure.SIZE_COST, null, amount.times(size.price()));
        }
    }

    /** @param inCase null for what is decided once for all cases */
    void add(Decision.Kind kind, String name, @Nullable Integer inCase, List<Linear> bySlot) {
        values.put(List.of(kind, name, Objects.requireNonNullElse(inCase, 0)), bySlot);
    }

    /** A value that is {@code greatest} at the greatest size, and falls by {@code slope} for each unit below that. */
    Linear scaled(double greatest, String size, double slope) {
        return requireNonNull(below.get(size)).times(-slope).plus(greatest);
    }

    Linear scaled(Profile greatest, @Nullable Scaling scaling, @Nullable Integer inCase, int slot) {
        return scaling == null
                ? Linear.of(greatest.at(slot))
                : scaled(
                        greatest.at(slot),
                        scaling.size(),
                        scaling.slope().inCase(inCase).at(slot));
    }

    static double withoutNoise(double value) {
        return Math.abs(value) < 1e-9 ? 0 : value;
    }

    List<Decision> read(double[] solution) {
        return Decision.openIn(plan).stream()
                .map(open -> {
                    List<Linear> own = variablesOf(open);
                    return open.with(
                            Decision::values,
                            Profile.from(
                                    plan.slots(),
                                    slot -> withoutNoise(own.get(slot).valueIn(solution))));
                })
                .toList();
    }

    /** In the frozen past, a decision that is not held may be lowered but not raised. */
    void hold(Anchor anchor, RowOrigin cause) {
        for (Decision open : Decision.openIn(plan)) {
            Profile before = anchor.decided(open);
            List<Linear> own = variablesOf(open);
            int held = anchor.heldSlotsOf(open, plan);
            IntStream.range(0, held).forEach(slot -> program.equal(own.get(slot), Linear.of(before.at(slot)), cause));
            IntStream.range(held, anchor.frozen())
                    .forEach(slot -> program.atMost(own.get(slot), Linear.of(before.at(slot)), cause));
        }
    }

    private List<Linear> variablesOf(Decision open) {
        return requireNonNull(values.get(List.of(open.kind(), open.name(), open.inCase())));
    }
}
