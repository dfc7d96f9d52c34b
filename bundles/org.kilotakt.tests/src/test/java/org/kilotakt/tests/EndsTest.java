package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Method;
import org.kilotakt.model.Rolling;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Run;

/** The end of the horizon, and the ends of rolling windows. */
class EndsTest {
    private static final String MACHINE = """
            tariff g { buy at 20 ct/kWh }  objective cost = minimize total_cost
            machine m {
              state standby { power 50 kW }  state off { %s }  state run { produces  power 100 kW }
              transition standby -> run  transition run -> standby  transition run -> off
              transition standby -> off  transition off -> standby  initial standby  %s
            }
            """;
    private static final String PRODUCT = "product p { demand at least 30 pcs  rate 10 pcs/h }\n";
    private static final String JOB = "job j { operation on m takes 3 h }\n";

    @Test
    void aStayThatCostsNothingMayOutlastTheHorizon() {
        // 3 h of 100 kW at 20 ct, and then off for the last 5 h.
        String product = Plans.HORIZON.formatted(8) + PRODUCT + MACHINE.formatted("lasts at least 6 h", "makes p");
        String job = Plans.HORIZON.formatted(8) + JOB + MACHINE.formatted("lasts at least 6 h", "");

        for (Method method : List.of(Method.MIP, Method.PATHS, Method.CP, Method.LOCAL, Method.SEQUENCE)) {
            Run run = Plans.solve(
                            Plans.file(method == Method.SEQUENCE ? job : product),
                            Plans.exactly().withMethods(Set.of(method)).withWorkLimit(0.3))
                    .runs()
                    .get(0);

            assertThat(run.value()).as(method.key()).isCloseTo(60, within(1e-6));
        }
    }

    @Test
    void eachMethodEndsAsTheBestOfAllSchedulesDoes() {
        for (String stay : List.of(
                "lasts at least 3 h", "lasts at least 9 h  costs 12 EUR", "lasts at least 3 h  lasts at most 3 h")) {
            for (String ending : List.of("", "final off", "final standby")) {
                String text = Plans.HORIZON.formatted(5) + JOB + MACHINE.formatted(stay, ending);
                double best = new Enumeration(Plans.plan(text))
                        .points().stream().mapToDouble(point -> point[0]).min().orElseThrow();

                assertThat(List.of(Method.MIP, Method.PATHS, Method.LOCAL, Method.SEQUENCE))
                        .allSatisfy(method -> assertThat(Plans.solve(
                                                Plans.file(text),
                                                Plans.exactly()
                                                        .withMethods(Set.of(method))
                                                        .withWorkLimit(0.05))
                                        .runs()
                                        .get(0)
                                        .value())
                                .as(method + text)
                                .isCloseTo(best, within(1e-6)));
            }
        }
    }

    @Test
    void anyOtherStayEndsInsideIt() {
        // The other 5 h are spent in standby, at 10 EUR each.
        for (String clause : List.of("power 1 W", "costs 1 ct/h", "crew 1", "needs crane", "uses 1 kW of gas")) {
            assertThat(Plans.best(
                            8,
                            PRODUCT + "resource crane { capacity 1 }  fuel gas { buy at 1 ct/kWh emits 1 g/kWh }\n"
                                    + "labour { wage 0 EUR/h }\n"
                                    + MACHINE.formatted("lasts at least 6 h  " + clause, "makes p")))
                    .as(clause)
                    .isEqualTo(110);
        }
        assertThat(Plans.best(8, PRODUCT + MACHINE.formatted("lasts 6 h", "makes p")))
                .isEqualTo(110);
    }

    @Test
    void aStayOutlastsAWindowAndGoesOnInTheNext() {
        String plan = Plans.HORIZON.formatted(8)
                + PRODUCT.replace("30 pcs", "30 pcs by 2025-03-17 03:00")
                + MACHINE.formatted("lasts at least 6 h", "makes p");

        assertThat(Plans.row(rolled(plan, Duration.ofHours(4), Duration.ZERO), "m"))
                .isEqualTo("pppooooo");
    }

    @Test
    void aStayThatIsFreeOnlyInOneWindowMustStillFitTheHorizon() {
        String plan = Plans.HORIZON.formatted(8)
                + PRODUCT.replace("30 pcs", "30 pcs by 2025-03-17 03:00")
                + MACHINE.formatted("lasts at least 6 h  power [0, 0, 0, 0, 0, 0, 0, 1] kW", "makes p");

        assertThat(Plans.row(rolled(plan, Duration.ofHours(2), Duration.ZERO), "m"))
                .isEqualTo("pppsssss");
    }

    @Test
    void dailyWindowsKeepTheirTimeOfDayAcrossAClockChange() {
        // Each day's 100 kWh are made in its last hour, at 10 ct.
        for (LocalDate first : List.of(LocalDate.of(2025, 10, 25), LocalDate.of(2025, 3, 29))) {
            String plan = """
                    horizon from %1$s 00:00 to %4$s 00:00 step 1 h zone "Europe/Berlin"
                    window night = from 23:00 to 24:00
                    tariff g { buy at if night then 10 ct/kWh else 30 ct/kWh }
                    product p {
                      rate 10 pcs/h  power 100 kW  demand at least 10 pcs by %2$s 00:00
                      demand at least 10 pcs by %3$s 00:00  demand at least 10 pcs by %4$s 00:00
                    }
                    machine press { makes p }
                    objective cost = minimize energy_cost
                    """.formatted(first, first.plusDays(1), first.plusDays(2), first.plusDays(3));

            assertThat(rolled(plan, Duration.ofDays(1), Duration.ZERO).value()).isCloseTo(30, within(1e-9));
        }
    }

    @Test
    void aLookAheadFollowsTheCalendarToo() {
        // The second day has 25 hours.
        Timeline timeline =
                new Timeline(ZonedDateTime.parse("2025-10-25T00:00+02:00[Europe/Berlin]"), Duration.ofHours(1), 73);

        assertThat(new Rolling(Duration.ofDays(1), Duration.ofDays(1)).windowsOf(timeline))
                .containsExactly(new Rolling.Ends(24, 49), new Rolling.Ends(49, 73), new Rolling.Ends(73, 73));
    }

    @Test
    void shortWindowsNeverRunBackwardsInASkippedHour() {
        Timeline timeline =
                new Timeline(ZonedDateTime.parse("2025-03-30T01:00+01:00[Europe/Berlin]"), Duration.ofMinutes(30), 6);

        assertThat(new Rolling(Duration.ofMinutes(30), Duration.ZERO).windowsOf(timeline))
                .extracting(Rolling.Ends::kept)
                .containsExactly(1, 2, 3, 4, 5, 6);
    }

    private static Run rolled(String plan, Duration step, Duration lookAhead) {
        return Plans.solve(Plans.file(plan), Plans.exactly().withRollingHorizon(step, lookAhead))
                .runs()
                .get(0);
    }
}
