package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;

/** Published cases, against values that were computed independently. The benchmark runs all of them, and times them. */
class ReferenceTest {
    private static final SolveOptions PATIENT = SolveOptions.defaults().withTimeLimit(Duration.ofMinutes(10));

    @ParameterizedTest
    @CsvSource({
        "cheapest, throttled, 111.0030",
        "cheapest, fixed_speed, 321.4778",
        "cleanest, throttled, 1457.2929",
        "cleanest, fixed_speed, 4299.7751",
        "leanest, throttled, 2492.4",
        "leanest, fixed_speed, 7476"
    })
    void speedScaling(String study, String variant, double optimum) {
        Run run = Plans.solve(
                        Plans.file(Plans.data("../plans/speed-scaling.plan")),
                        PATIENT.withStudy(study).withVariant(variant))
                .runs()
                .get(0);
        assertThat(Plans.best(run)).isCloseTo(optimum, withinPercentage(0.02));
    }

    @ParameterizedTest
    @CsvSource({"105 t, grid_only, 17183.49", "110 t, no_battery, 20285.50", "160 t, , 24289.33"})
    void steelLine(String target, String variant, double total) {
        Run run = Plans.solve(
                        Plans.file(Plans.example("steel-line")),
                        PATIENT.withGap(0).withVariant(variant).withOverrides(List.of("target=" + target)))
                .runs()
                .get(0);
        assertThat(Plans.best(run)).isCloseTo(total, within(0.02));
    }

    @Test
    void flowShopFrontHasThePointsThatNoWeightedSumReaches() {
        Front front = Plans.solve(Plans.file(Plans.example("wind-flow-shop")), PATIENT.withVariant("no_turbine"))
                .insights()
                .fronts()
                .get(0);
        assertThat(front.points())
                .extracting(point -> Numbers.plain(point.values().get(0)) + ": "
                        + Numbers.fixed(point.values().get(1), 4))
                .containsExactly(
                        "77: 1303.0396",
                        "78: 1036.5987",
                        "82: 1033.7501",
                        "83: 1020.9665",
                        "87: 960.5424",
                        "91: 950.6921",
                        "92: 940.5325",
                        "97: 940.4594");
        assertThat(front.complete()).isTrue();
    }

    @Test
    void auditPricesAMetalBendingScheduleToTheCent() {
        Plan plan = Plans.request(Plans.file(Plans.data("../plans/metal-bending.plan")), PATIENT)
                .plan();
        List<String> rows = """
            r22222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222222
            r222222222222222222222222222...................r22222222222222222222222222222.................r222222222222.............
            r666666666666666666666666666666666666666666666666666666666666s66cccccttt333333333333333333333333333333333333333333333333
            r1s1111s1111......................r11..........................r111111111........r1111s11.................r11s11111.....
            010111101111011000000000000003333300000003333330000000000000001000000000100003333000010000333300000000330000001000000000
            """.lines().toList();
        Map<Character, Activity> states = Map.of(
                '.',
                Activity.in("off"),
                'r',
                Activity.in("ramp_up"),
                's',
                Activity.in("standby"),
                'c',
                Activity.settingUp("retooling", "p3"),
                't',
                Activity.settingUp("test_run", "p3"));
        Map<String, MachineSchedule> machines = new LinkedHashMap<>();
        for (String row : rows.subList(0, 4)) {
            machines.put(
                    "m" + (machines.size() + 1),
                    new MachineSchedule(
                            "p" + row.charAt(1),
                            row.chars()
                                    .mapToObj(sign -> states.getOrDefault(
                                            (char) sign, Activity.making("production", "p" + (char) sign, 1)))
                                    .toList()));
        }
        double[] modes = {0, 25, 37.5, 50};

        Assessment assessment = Audit.assess(
                plan,
                new Schedule(
                        machines,
                        Map.of(
                                "chp",
                                Profile.from(120, slot -> modes[rows.get(4).charAt(slot) - '0'])),
                        Map.of()));

        assertThat(assessment.violations()).isEmpty();
        assertThat(Stream.of(Measure.DEMAND_DEVIATION, Measure.CHANGEOVER_TIME, Measure.ENERGY_COST, Measure.EMISSIONS)
                        .map(measure -> Numbers.fixed(assessment.measure(measure), 2)))
                .containsExactly("2022.00", "8.00", "1064.81", "4414.30");
    }
}
