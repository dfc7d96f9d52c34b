package org.kilotakt.language;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Window;

/** What is equal is lowered once, and what differs in any detail is not taken for equal. */
class SharingTest {
    private final Plan plan = requireNonNull(new PlanDocument(Path.of("shop.plan"), """
            horizon from 2025-03-17 00:00 for 24 h step 1 h zone "UTC"
            window open = from 06:00 to 22:00
            family lids { rate 1 pcs/h }
            product red { family lids }
            product blue { family lids }
            product green { family lids }
            type Press(warming, washing) {
              state off  state warm { lasts warming }  state on { produces }  state wash
              transition off -> warm  transition warm -> on  transition on -> off, wash  transition wash -> on
              initial off  closed outside open  operations pause
              makes lids  changeover through wash  changeover takes washing
            }
            machine first is Press(warming = 1 h, washing = 1 h)
            machine twin is Press(warming = 1 h, washing = 1 h)
            machine slow is Press(warming = 3 h, washing = 2 h)
            machine special is Press(warming = 1 h, washing = 1 h) { changeover to green takes 4 h }
            job a { makes 2 pcs of red }
            job b { makes 2 pcs of red }
            job larger { makes 3 pcs of red }
            job bound { makes 2 pcs of red on slow }
            """)
            .resolve(Scenario.AS_WRITTEN)
            .plan());

    @Test
    void equalMachinesShareTheirPairs() {
        assertThat(changeover(1).pairs()).isSameAs(changeover(0).pairs());
        assertThat(changeover(0).pairs()).extracting(Changeover.Pair::slots).containsExactly(1, 1, 1, 1, 1, 1);
        assertThat(changeover(2).pairs()).extracting(Changeover.Pair::slots).containsExactly(2, 2, 2, 2, 2, 2);
        assertThat(changeover(3).pairs()).extracting(Changeover.Pair::slots).containsExactly(1, 4, 1, 4, 1, 1);
    }

    @Test
    void equalMachinesShareTheirWorkableSlots() {
        List<Window> windows =
                ways(0).stream().map(way -> requireNonNull(way.workable())).toList();

        assertThat(windows.get(1)).isSameAs(windows.get(0));
        assertThat(windows).extracting(window -> window.nextInside(0)).containsExactly(7, 7, 9, 7);
    }

    @Test
    void equalOrdersShareTheirWays() {
        assertThat(ways(1)).isSameAs(ways(0));
        assertThat(ways(2)).extracting(Job.Way::slots).containsExactly(3, 3, 3, 3);
        assertThat(ways(3)).extracting(Job.Way::machine).containsExactly("slow");
    }

    private Changeover changeover(int machine) {
        return requireNonNull(plan.machines().get(machine).changeover());
    }

    private List<Job.Way> ways(int job) {
        return plan.jobs().get(job).operations().get(0).ways();
    }
}
