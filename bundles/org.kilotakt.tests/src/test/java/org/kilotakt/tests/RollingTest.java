package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.result.Run;

/** What carries over from one window to the next. */
class RollingTest {
    private static final String COST = "objective cost = minimize total_cost\n";

    @Test
    void thePeakSoFarIsNotPaidTwice() {
        // The first window reaches 20 kW. The second then runs both machines in its free hour; forgetting that would
        // spread them, for 210.
        assertThat(rolled(4, 2, """
                tariff t { buy at [0, 0, 0, 1] EUR/kWh  peak charge 10 EUR/kW }
                product a { demand at least 4 pcs by 2025-03-17 02:00  demand at least 2 pcs  rate 1 pcs/h  power 10 kW }
                machine m { makes a }  machine n { makes a }
                """).value()).isEqualTo(200);
    }

    @Test
    void aStateGoesOnWithoutASecondStart() {
        Run run = rolled(6, 2, """
                product a { demand at least 2 pcs by 2025-03-17 02:00  demand at least 1 pcs by 2025-03-17 03:00 }
                machine m { state off  state on { produces  lasts at most 3 h  costs 7 EUR }  transition off -> on  transition on -> off  initial off  makes a at 1 pcs/h }
                """);
        assertThat(run.value()).isEqualTo(7);
        assertThat(Plans.row(run, "m")).isEqualTo("aaaooo");
    }

    @Test
    void anAllowanceIsSharedOutAndNeverOverdrawn() {
        Run run = rolled(6, 2, """
                tariff t { buy at -1 EUR/kWh }  product a { }  machine m { makes a at 1 pcs/h power 1 kW }  require energy <= 3 kWh
                """);
        assertThat(Plans.row(run, "m").chars().filter(each -> each == 'a')).hasSize(3);
        assertThat(Plans.row(run, "m").substring(4)).contains("a");
    }

    @Test
    void windowsThatLeftTooMuchArePlannedAgain() {
        // The machine is closed in the last window, which the ones before it cannot see.
        Run run = rolled(6, 2, """
                tariff t { buy at 1 EUR/kWh }  window late = from 04:00 to 06:00
                product a { demand at least 12 pcs }  machine m { makes a at 1 pcs/h power 1 kW  closed during late }
                machine n { makes a at 2 pcs/h power 9 kW  closed during late }
                """);
        assertThat(run.solution().assessment().outputs().get(0).made()).isEqualTo(12);
    }

    @Test
    void aRequirementThatDoesNotAddUpIsRefused() {
        assertThatThrownBy(
                        () -> rolled(4, 2, "machine m  job j { operation on m takes 1 h }\nrequire makespan <= 3 h\n"))
                .isInstanceOf(UsageException.class)
                .hasMessageStartingWith("test.plan:3:1");
    }

    private static Run rolled(int hours, int step, String text) {
        return Plans.run(hours, text + COST, Plans.exactly().withRollingHorizon(Duration.ofHours(step), Duration.ZERO));
    }
}
