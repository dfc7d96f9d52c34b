package org.kilotakt.ui.tests;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;

/** A made-up result of any size, in which a machine's activity changes in every slot: the most that a chart can be asked to draw. */
final class LargePlant {
    private static final int PRODUCTS = 8;

    private LargePlant() {}

    static Result result(int machines, int slots) {
        Random random = new Random(1);
        IntFunction<Profile> noise = most -> Profile.from(slots, slot -> most * (0.5 + 0.5 * random.nextDouble()));
        Map<String, MachineSchedule> schedule = new LinkedHashMap<>();
        Map<String, Profile> power = new LinkedHashMap<>();
        for (int machine = 1; machine <= machines; machine++) {
            power.put("machine_" + machine, Profile.constant(slots, 10));
            schedule.put(
                    "machine_" + machine,
                    new MachineSchedule(
                            null,
                            IntStream.range(0, slots)
                                    .mapToObj(slot -> Activity.making(
                                            "on", "p" + random.nextInt(PRODUCTS), slot % 2 == 0 ? 1 : 0.5))
                                    .toList()));
        }
        Backdrop site = site(slots, noise);
        EnergyFlows flows = new EnergyFlows(
                power,
                noise.apply(900),
                Map.of("store", noise.apply(100)),
                noise.apply(800),
                Profile.constant(slots, 0),
                Map.of("store", noise.apply(400)));
        List<Assessment.Output> outputs = IntStream.range(0, PRODUCTS)
                .mapToObj(product -> new Assessment.Output(
                        "p" + product,
                        "pcs",
                        0,
                        null,
                        Profile.from(slots, slot -> slot * (product + 1) % 500),
                        null,
                        null,
                        null,
                        null,
                        null))
                .toList();
        Solution solution = new Solution(
                new Schedule(schedule, Map.of(), Map.of()),
                new Assessment(
                        List.of(), Map.of(), List.of(), flows, outputs, List.of(), List.of(), List.of(), Map.of(),
                        List.of(), List.of()),
                Map.of(),
                site);
        return new Result(
                site,
                "large",
                null,
                List.of(),
                List.of(new Run(
                        "large", Status.FEASIBLE, List.of(new Stage("cost", "EUR", 200.0, 150.0, false)), solution)),
                Result.Ending.COMPLETED,
                null,
                Duration.ZERO,
                Insights.NONE,
                null,
                List.of());
    }

    private static Backdrop site(int slots, IntFunction<Profile> noise) {
        return new Backdrop(
                "Large plant",
                "EUR",
                new Timeline(ZonedDateTime.parse("2025-03-17T00:00Z"), Duration.ofMinutes(15), slots),
                noise.apply(1),
                noise.apply(1),
                List.of(),
                new Backdrop.Units(Map.of(), Map.of()),
                Map.of(),
                null,
                List.of(),
                null,
                Map.of(),
                null,
                null);
    }

    static Result stoppedAtOnce() {
        Result solved = result(1, 4);
        return new Result(
                solved.backdrop(),
                solved.study(),
                null,
                List.of(),
                List.of(),
                Result.Ending.STOPPED,
                null,
                Duration.ZERO,
                Insights.NONE,
                null,
                List.of());
    }
}
