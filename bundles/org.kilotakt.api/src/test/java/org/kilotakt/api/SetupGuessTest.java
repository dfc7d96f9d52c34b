package org.kilotakt.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.engine.Attempt;
import org.kilotakt.solver.engine.Highs;
import org.kilotakt.solver.engine.Watcher;
import org.kilotakt.solver.formulation.Timetable;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Matrix;

class SetupGuessTest {
    /** Only b, then a, then c meets the dates, and leaves no slot to spare after the first. */
    @Test
    void theGuessedSetupsLeadToASchedule() {
        Plan plan = Plans.plan(Plans.HORIZON.formatted(12) + """
            shifts start 04:00, 08:00
            product a { rate 1 pcs/h  demand at least 3 pcs by 2025-03-17 08:00 }
            product b { rate 1 pcs/h  demand at least 3 pcs by 2025-03-17 04:00 }
            product c { rate 1 pcs/h  demand at least 3 pcs }
            machine m {
              state off  state run { produces }  state swap { lasts 1 h }
              transition off -> run  transition run -> off, swap  transition swap -> run
              changeover through swap at shift start  initial off  makes a, b, c
            }""");
        Timetable timetable = new Timetable(plan);
        Matrix matrix = timetable.program().minimize(Linear.ZERO, List.of());
        double[] start = new double[matrix.variables().size()];
        BitSet fixed = new BitSet();
        timetable.guessSetups(new Random(1)).forEach((index, value) -> {
            start[index] = value;
            fixed.set(index);
        });
        List<Schedule> found = new ArrayList<>();

        Highs.run(new Attempt(matrix, start, fixed, 600, 0, 0), new Watcher() {
            @Override
            public void found(double[] values) {
                found.add(timetable.schedule(matrix.settle(values)));
            }

            @Override
            public void proved(double bound) {}

            @Override
            public boolean shouldStop() {
                return false;
            }
        });

        assertThat(fixed.cardinality()).isPositive();
        assertThat(found)
                .isNotEmpty()
                .allMatch(schedule -> Audit.assess(plan, schedule).isValid());
    }
}
