package org.kilotakt.audit;

import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** A plan in hourly slots at 1 EUR/kWh, with one machine. That draws 1 kW while idle, and 10 kW at work. */
final class Shop {
    static final Location HERE = Location.startOf("shop.plan");

    final List<Job> jobs = new ArrayList<>();
    final List<Product> products = new ArrayList<>();
    final List<Resource> resources = new ArrayList<>();
    final List<Machine.Closure> closures = new ArrayList<>();
    Map<String, Double> needs = Map.of();

    @Nullable
    List<Integer> shiftStarts;

    @Nullable
    Changeover changeover;

    @Nullable
    Anchor anchor;

    private final int slots;

    Shop(int slots) {
        this.slots = slots;
    }

    Profile flat(double value) {
        return Profile.constant(slots, value);
    }

    /** With one operation. */
    void job(String name, int length, double lastShare, @Nullable Window workable, @Nullable Double due) {
        Job.Way way =
                new Job.Way("m", "on", length, flat(10), lastShare, workable, Map.of(), Map.of(), null, List.of(), 0);
        Job.Operation operation = new Job.Operation(List.of(way), null, 0, null, null, null, List.of(), null, HERE);
        jobs.add(new Job(name, List.of(operation), 0, 1, 0, due, new Span(0, slots), null, HERE));
    }

    /** A dot is idle, ">" changes over to q, p and q make 5 of that product, and any other letter runs that job. */
    Schedule schedule(String row) {
        List<Activity> activities = row.chars()
                .mapToObj(sign -> switch (sign) {
                    case '.' -> Activity.in("idle");
                    case '>' -> Activity.settingUp("changing", "q");
                    case 'p', 'q' -> Activity.making("on", Character.toString(sign), 1);
                    default -> Activity.running("on", Character.toString(sign), 1);
                })
                .toList();
        return new Schedule(
                Map.of("m", new MachineSchedule(changeover == null ? null : "p", activities)), Map.of(), Map.of());
    }

    Assessment audit(String row) {
        return Audit.assess(plan(), schedule(row));
    }

    /** Each as its rule, and the hour if it has one. */
    List<String> violations(String row) {
        return audit(row).violations().stream()
                .map(each -> each.rule()
                        + (each.message().startsWith("2025")
                                ? " " + Integer.parseInt(each.message().substring(11, 13))
                                : ""))
                .toList();
    }

    Plan plan() {
        return new Plan(
                "Shop",
                "EUR",
                new Timeline(ZonedDateTime.parse("2025-03-17T00:00Z"), Duration.ofHours(1), slots),
                shiftStarts,
                List.of(),
                Tariff.plain(
                        "t",
                        flat(1),
                        IntStream.range(0, slots).mapToObj(Span::only).toList(),
                        HERE),
                List.of(),
                List.of(1.0),
                products,
                List.of(machine()),
                jobs,
                flat(0),
                List.of(),
                List.of(),
                List.of(),
                null,
                resources,
                List.of(),
                anchor,
                null,
                null,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Places.NONE);
    }

    private Machine machine() {
        Machine.Pace pace = new Machine.Pace(1, 5, flat(10), Map.of());
        List<Machine.Setting> settings =
                List.of(new Machine.Setting("p", pace, pace, 0, 1), new Machine.Setting("q", pace, pace, 0, 1));
        return new Machine(
                "m",
                List.of(state("idle", List.of()), state("changing", List.of()), state("on", settings)),
                new Machine.Initial("idle", 0, null),
                null,
                changeover,
                Map.of(),
                closures,
                1,
                Machine.Slots.WHOLE,
                null,
                false,
                HERE);
    }

    private Machine.State state(String name, List<Machine.Setting> settings) {
        return new Machine.State(
                name,
                flat(1),
                !settings.isEmpty(),
                settings,
                Machine.Stay.ANY,
                new Machine.Expense(flat(0), flat(0), 0),
                List.of("idle", "changing", "on"),
                Map.of(),
                settings.isEmpty() ? Map.of() : needs,
                List.of(),
                null,
                List.of(),
                HERE);
    }
}
