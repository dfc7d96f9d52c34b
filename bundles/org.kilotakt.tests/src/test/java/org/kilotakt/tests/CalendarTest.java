package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kilotakt.tests.Plans.COST;

import org.junit.jupiter.api.Test;
import org.kilotakt.model.result.Run;

/** Closures, shifts and shared resources, solved by hand. Each comment gives what a broken formulation would answer. */
class CalendarTest {
    private static final String PRESS = """
        window early = from 00:00 to 02:00
        product a { rate 1 pcs/h  demand at least %d pcs }
        machine m {
          state off  state standby { power 2 kW }  state run { produces  power 1 kW  %s }
          transition off -> run, standby  transition run -> off  transition standby -> run  initial off  makes a  %s
        }""" + COST;

    @Test
    void aClosedMachineMakesNothing() {
        // In the two cheap hours it would cost 2.
        assertThat(Plans.best(4, prices("1, 1, 5, 5") + PRESS.formatted(2, "", "closed during early")))
                .isEqualTo(10);
    }

    @Test
    void aClosedMachineKeepsTheStateThatThePlanNames() {
        // Switched off while closed, it would cost 1.
        assertThat(Plans.best(3, prices("1, 1, 1") + PRESS.formatted(1, "", "closed during early in standby")))
                .isEqualTo(5);
    }

    @Test
    void aHolidayIsTakenOutOfAWindow() {
        // Without the exception it would cost 2.
        assertThat(Plans.best(
                        4,
                        "window open = Mon except early\n" + prices("1, 1, 4, 3")
                                + PRESS.formatted(2, "", "closed outside open")))
                .isEqualTo(7);
    }

    @Test
    void nobodyIsPaidOrPresentAfterTheShiftsEnd() {
        // A shift that lasted until the next start would cost 40, and one that was only unpaid would work late for 1.
        assertThat(Plans.best(
                        4,
                        "shifts start 00:00 during early  labour { wage 10 EUR/h }\n" + prices("3, 3, 1, 1")
                                + PRESS.formatted(1, "crew 1", "")))
                .isEqualTo(23);
    }

    @Test
    void startsAreCounted() {
        // Two starts would take both cheap hours, for 2.
        assertThat(Plans.best(4, prices("1, 9, 1, 5") + PRESS.formatted(2, "starts at most 1 per day", "")))
                .isEqualTo(6);
    }

    @Test
    void anOperationPausesOvernightAndGoesOnOnceTheMachineIsWarm() {
        // Unbroken, it would run in the last three hours for 14. Resuming when it likes, it would cost 3.
        Run run = Plans.run(9, prices("1, 1, 1, 1, 1, 1, 4, 9, 1") + """
            window night = from 03:00 to 05:00
            machine m {
              state off  state warm { lasts 1 h }  state run { produces  power 1 kW }
              transition off -> warm  transition warm -> run  transition run -> off  initial off
              closed during night  operations pause
            }
            job j { operation on m takes 3 h }""" + COST);

        assertThat(Plans.best(run)).isEqualTo(6);
        assertThat(Plans.row(run, "m")).isEqualTo("wjjoowjoo");
    }

    @Test
    void twoFurnacesOnOneConverterNeverMeltTogether() {
        // Side by side they would cost 2.
        assertThat(Plans.best(2, prices("1, 5") + twins("resource r"))).isEqualTo(6);
    }

    @Test
    void operatorsArePaidForTheMostThatAShiftNeeds() {
        // Paid by the hour worked, two would work side by side for 22.
        assertThat(Plans.best(
                        2, prices("1, 5") + twins("shifts start 00:00  resource r { capacity 2  wage 10 EUR/h }")))
                .isEqualTo(26);
    }

    @Test
    void aPressHoldsItsMouldForAsLongAsItIsSetUp() {
        // If the idle press let go of the mould without a changeover, it would cost 3.
        assertThat(Plans.best(2, prices("1, 1") + """
            resource mould
            product a { rate 1 pcs/h  demand at least 1 pcs  needs mould }  product b { rate 1 pcs/h }
            type Press { changeover takes 1 h costs 2 EUR }
            machine old is Press { makes a power 10 kW, b  set up for a }
            machine new is Press { makes a power 1 kW, b  set up for b }""" + COST)).isEqualTo(5);
    }

    @Test
    void oneSetterChangesOneMachineAtATime() {
        // Two setters would be done after 2 h.
        assertThat(Plans.best(4, """
            resource setter
            product a { rate 1 pcs/h }  product b { rate 1 pcs/h  demand at least 1 pcs }  product c { rate 1 pcs/h  demand at least 1 pcs }
            type Press { changeover takes 1 h  changeover needs setter  makes a  set up for a }
            machine m is Press { makes b }  machine n is Press { makes c }
            objective end = minimize makespan""")).isEqualTo(3);
    }

    private static String twins(String resource) {
        return resource + """

            product a { rate 1 pcs/h  demand at least 2 pcs }
            type T { state off  state run { produces  power 1 kW  needs r }  transition off -> run  transition run -> off  initial off  makes a }
            machine m is T  machine n is T""" + COST;
    }

    private static String prices(String list) {
        return "tariff t { buy at [" + list + "] EUR/kWh }\n";
    }
}
