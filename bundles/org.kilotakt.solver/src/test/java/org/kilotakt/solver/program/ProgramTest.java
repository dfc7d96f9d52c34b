package org.kilotakt.solver.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Location;
import org.kilotakt.solver.engine.EngineListener;
import org.kilotakt.solver.engine.EngineTask;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Stopwatch;

/** A derived variable must be exact whichever way a goal pushes it. */
class ProgramTest {
    private static final RowOrigin ORIGIN = new RowOrigin("test", Location.startOf("test"));

    private final Program program = new Program();
    private final Linear x = program.integer(0, 10, ORIGIN.name("x"));
    private final Linear y = program.integer(0, 10, ORIGIN.name("y"));

    @Test
    void aMaximumIsExactInBothDirections() {
        program.equal(x.plus(y), Linear.of(7), ORIGIN);
        Linear larger = program.max(List.of(x, y), ORIGIN);

        assertThat(least(larger)).isEqualTo(4);
        // Without its selectors, it would rise to its bound of 10.
        assertThat(least(larger.times(-1))).isEqualTo(-7);
    }

    @Test
    void aMaximumThatIsOnlyPushedDownNeedsOneRowForEachOption() {
        assertThat(program.minimize(program.max(List.of(x, y), ORIGIN), List.of())
                        .rows())
                .hasSize(2);
    }

    @Test
    void aLevelIsPassedOnlyAboveIt() {
        Linear fee = program.exceeds(x, 6, ORIGIN);

        // Each unit earns 1, and the seventh costs a fee of 5.
        assertThat(least(fee.times(5).minus(x))).isEqualTo(-6);
        // Where the fee is earned, it takes the seventh unit.
        assertThat(least(x.minus(fee.times(20)))).isEqualTo(7 - 20);
    }

    @Test
    void aLevelThatCannotBePassedNeedsNoVariable() {
        assertThat(program.exceeds(x, 10, ORIGIN).size()).isZero();
    }

    @Test
    void aSumOfWholeNumbersLiesOnAGrid() {
        assertThat(program.stepOf(x.times(1.5).plus(y.times(2.5)))).hasValue(0.5);
        assertThat(program.stepOf(x.plus(program.continuous(1, ORIGIN.name("z")))))
                .isEmpty();
    }

    @Test
    void termsThatCancelLeaveNoVariable() {
        Linear rest = x.times(0.1).plus(x.times(0.2)).minus(x.times(0.3)).plus(y);

        assertThat(rest.size()).isOne();
        assertThat(rest.variable(0)).isEqualTo(y.variable(0));
    }

    private double least(Linear goal) {
        AtomicReference<double[]> best = new AtomicReference<>();
        Highs.prove(
                new EngineTask(program.minimize(goal, List.of()), null, new BitSet(), Stopwatch.onTheWall(), 60, 0, 1),
                EngineListener.ofSolutions(best::set, () -> false));
        return Math.round(1e6 * goal.valueIn(best.get())) / 1e6;
    }
}
