package org.kilotakt.solver.formulation;

import java.util.ArrayList;
import java.util.List;
import org.kilotakt.solver.program.Constraint;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.RowOrigin;

/**
 * Tighter rows for a peak near the site's full load. There, one machine that rests is enough to stay below a level, and what
 * else it spares counts for nothing. Without these rows, a relaxation rests a third of a machine all week.
 *
 * @param lost the share of the machines' power that is not recovered; 0 where the meter sees more than their means, and these rows do not hold
 * @param net the site's balance in each slot
 */
record FullLoadCuts(
        TimetableContext site,
        List<MachineVariables> workplaces,
        Assets assets,
        int inCase,
        double lost,
        List<Linear> net) {
    private static final int STEPS = 16;

    boolean isNear(double level, int slot) {
        return level >= 0 && spare(level, slot).size() > 0;
    }

    /** The balance wherever that is above the level, and elsewhere no more than the level. */
    Linear above(double level, int slot) {
        return net.get(slot).plus(spare(level, slot));
    }

    /** A binary for each step from the level to full load, which says whether the peak of these slots passes it. */
    List<Constraint> steps(Linear peak, double level, List<Integer> slots, RowOrigin origin) {
        double top =
                slots.stream().mapToDouble(slot -> net.get(slot).high()).max().orElse(level);
        double step = (top - level) / STEPS;
        List<Constraint> rows = new ArrayList<>();
        Linear reached = Linear.of(level);
        Linear below = Linear.ONE;
        for (int index = 1; index < STEPS; index++) {
            double height = level + index * step;
            Linear passed = site.program().integer(0, 1, origin.name("peak above step " + index));
            slots.forEach(slot -> rows.add(new Constraint(
                    above(height, slot).plus(-height).minus(passed.times(top - height)), false, origin)));
            rows.add(new Constraint(passed.minus(below), false, origin));
            reached = reached.plus(passed.times(step));
            below = passed;
        }
        rows.add(new Constraint(reached.minus(peak), false, origin));
        return rows;
    }

    private Linear spare(double level, int slot) {
        double margin = net.get(slot).high() - level;
        return margin <= 0 || lost <= 0
                ? Linear.ZERO
                : Linear.sum(workplaces.stream().map(work -> work.spareBeyond(margin / lost, slot)))
                        .times(lost)
                        .plus(assets.generatedBeyond(margin, inCase, slot));
    }
}
