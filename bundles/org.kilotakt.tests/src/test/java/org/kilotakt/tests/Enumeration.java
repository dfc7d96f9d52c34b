package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import org.kilotakt.audit.Audit;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Schedule;

/** Lists a tiny plan's schedules, and lets the audit say which are valid. Continuous decisions are tried at their ends. */
final class Enumeration {
    private static final Set<String> OWN_RULES = Set.of(
            "transition", "duration", "final-state", "changeover", "work", "release", "closed", "starts", "crew");

    /** A machine with more is not listed, and makes {@link #size} too large for anyone to ask for the points. */
    private static final int MOST_SEQUENCES = 50_000;

    /** A random plan with more has been given finer slots, and the property skips it. */
    static final int MOST_SLOTS = 8;

    private final Plan plan;
    private final double most;
    private final List<Objective> objectives;
    private final List<List<Consumer<Schedule>>> choices = new ArrayList<>();

    Enumeration(Plan plan) {
        this(plan, plan.objectives(), Double.POSITIVE_INFINITY);
    }

    /** @param most once it is clear that the {@link #size} exceeds this, the list is given up */
    Enumeration(Plan plan, List<Objective> objectives, double most) {
        this.most = most;
        this.plan = plan;
        this.objectives = objectives;
        Assume.that(plan.slots() <= MOST_SLOTS);
        plan.machines()
                .forEach(machine -> choose(
                        schedulesOf(machine),
                        (schedule, own) -> schedule.machines().put(machine.name(), own)));
        for (Asset asset : plan.assets()) {
            if (!levelsOf(asset).isEmpty() && !asset.adapts()) {
                choose(
                        courses(levelsOf(asset)),
                        (schedule, output) -> schedule.dispatch().put(asset.name(), output));
            } else if (asset instanceof Asset.Renewable renewable) {
                choose(
                        sequences(renewable.meteredSeparately() ? List.of(false, true) : List.of(false)).stream()
                                .flatMap(sold ->
                                        sequences(renewable.curtailable() ? List.of(0, 1) : List.of(0)).stream()
                                                .map(cut -> new Schedule.RenewableUse(
                                                        sold,
                                                        renewable.output().stream()
                                                                .map(output -> Profile.from(
                                                                        plan.slots(),
                                                                        slot -> cut.get(slot) * output.at(slot)))
                                                                .toList())))
                                .toList(),
                        (schedule, use) -> schedule.renewables().put(asset.name(), use));
            }
        }
        Decision.openIn(plan).forEach(this::decide);
    }

    private void decide(Decision open) {
        choose(coursesOf(open), (schedule, values) -> {
            schedule.decisions().removeIf(each -> each.map(any -> open.values()).equals(open));
            schedule.decisions().add(open.map(any -> values));
        });
    }

    private List<Profile> coursesOf(Decision open) {
        return switch (open.kind()) {
            case SALE -> courses(List.of(0.0, 2.0));
            case OWN_METER -> courses(List.of(0.0, 1.0));
            case OUTPUT ->
                plan.assets().stream()
                        .filter(asset -> asset.name().equals(open.name()))
                        .flatMap(asset -> courses(levelsOf(asset)).stream())
                        .toList();
            case RESERVE ->
                plan.reserves().stream()
                        .filter(reserve -> reserve.name().equals(open.name()))
                        .flatMap(reserve -> courses(List.of(0.0, reserve.power())).stream())
                        .toList();
            case SIZE ->
                plan.sizes().stream()
                        .filter(size -> size.name().equals(open.name()))
                        .flatMap(size -> Stream.of(size.least(), size.most()))
                        .map(size -> Profile.constant(plan.slots(), size))
                        .toList();
        };
    }

    private static List<Double> levelsOf(Asset asset) {
        if (asset instanceof Asset.Cogeneration unit) {
            return Stream.concat(Stream.of(0.0), unit.modes().stream().map(Asset.Cogeneration.Mode::output))
                    .toList();
        }
        return asset instanceof Asset.Battery battery ? List.of(-battery.power(), 0.0, battery.power()) : List.of();
    }

    private List<Profile> courses(List<Double> levels) {
        return sequences(levels).stream()
                .map(each -> Profile.from(plan.slots(), each::get))
                .toList();
    }

    double size() {
        return choices.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** For each valid schedule, the objectives' values, signed so that less is better. */
    List<double[]> points() {
        assertThat(size()).isLessThanOrEqualTo(most);
        return choices.get(0).parallelStream()
                .flatMap(first -> {
                    List<double[]> points = new ArrayList<>();
                    Schedule schedule =
                            new Schedule(new HashMap<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>());
                    first.accept(schedule);
                    visit(1, schedule, points);
                    return points.stream();
                })
                .toList();
    }

    /** It ends with the first that is valid. */
    boolean hasSchedule() {
        return isCompletable(0, new Schedule(new HashMap<>(), new HashMap<>(), new HashMap<>(), new ArrayList<>()));
    }

    private boolean isCompletable(int depth, Schedule schedule) {
        return depth == choices.size()
                ? Audit.violations(plan, schedule).isEmpty()
                : choices.get(depth).stream().anyMatch(choice -> {
                    choice.accept(schedule);
                    return isCompletable(depth + 1, schedule);
                });
    }

    private void visit(int depth, Schedule schedule, List<double[]> points) {
        if (depth < choices.size()) {
            for (Consumer<Schedule> choice : choices.get(depth)) {
                choice.accept(schedule);
                visit(depth + 1, schedule, points);
            }
            return;
        }
        Assessment assessment = Audit.assess(plan, schedule);
        if (assessment.isValid()) {
            points.add(objectives.stream()
                    .mapToDouble(objective -> objective.toMinimize().valueFor(assessment.measures()))
                    .toArray());
        }
    }

    private <T> void choose(List<T> options, BiConsumer<Schedule, T> apply) {
        choices.add(options.stream()
                .<Consumer<Schedule>>map(option -> schedule -> apply.accept(schedule, option))
                .toList());
    }

    private <T> List<List<T>> sequences(List<T> alphabet) {
        return sequences(alphabet, (before, next) -> true);
    }

    private <T> List<List<T>> sequences(List<T> alphabet, BiPredicate<List<T>, T> mayFollow) {
        List<List<T>> all = List.of(List.of());
        for (int slot = 0; slot < plan.slots(); slot++) {
            all = all.stream()
                    .flatMap(before -> alphabet.stream()
                            .filter(next -> mayFollow.test(before, next))
                            .map(next -> Stream.concat(before.stream(), Stream.of(next))
                                    .toList()))
                    .toList();
        }
        return all;
    }

    /** Those that break no rule of the machine's own, so that fewer combinations remain. */
    private List<MachineSchedule> schedulesOf(Machine machine) {
        Plan alone = alone(machine);
        List<String> openings = machine.changeover() == null || machine.setups().isEmpty()
                ? Collections.singletonList(null)
                : machine.setups();
        boolean pauses = plan.jobs().stream()
                .flatMap(job -> job.operations().stream())
                .flatMap(operation -> operation.ways().stream())
                .anyMatch(way -> way.workable() != null);
        List<Activity> alphabet = alphabet(machine);
        if (Math.pow(alphabet.size(), plan.slots()) > MOST_SEQUENCES) {
            return Collections.nCopies(MOST_SEQUENCES, new MachineSchedule(null, List.of()));
        }
        return sequences(alphabet, (before, next) -> {
                    Machine.State last = machine.state(
                            before.isEmpty()
                                    ? machine.initial().state()
                                    : before.get(before.size() - 1).state());
                    boolean resumed = !pauses
                            && next.tasks().stream()
                                    .anyMatch(task -> before.stream()
                                                    .anyMatch(
                                                            each -> each.tasks().contains(task))
                                            && !before.get(before.size() - 1)
                                                    .tasks()
                                                    .contains(task));
                    return !resumed
                            && (last.name().equals(next.state())
                                    || last.successors().contains(next.state()));
                })
                .parallelStream()
                .flatMap(activities -> openings.stream().map(opening -> new MachineSchedule(opening, activities)))
                .filter(own ->
                        Audit.violations(alone, new Schedule(Map.of(machine.name(), own), Map.of(), Map.of())).stream()
                                .noneMatch(violation -> OWN_RULES.contains(violation.rule())))
                .limit(size() == 0 ? 1 : (long) (most / size() + 1))
                .toList();
    }

    private List<Activity> alphabet(Machine machine) {
        if (machine.slots() == Machine.Slots.DIVIDED) {
            return divisions(machine);
        }
        Set<Activity> all = new LinkedHashSet<>();
        List<Double> shares = machine.slots() == Machine.Slots.PARTIAL ? List.of(0.5, 1.0) : List.of(1.0);
        for (Machine.State state : machine.states()) {
            if (machine.changeover() != null && machine.changeover().states().contains(state.name())) {
                machine.setups().forEach(product -> all.add(Activity.settingUp(state.name(), product)));
            } else if (!state.produces()) {
                all.add(Activity.in(state.name()));
            }
            state.settings()
                    .forEach(setting -> Stream.of(setting.slowest(), setting.fastest())
                            .forEach(pace -> shares.forEach(share ->
                                    all.add(Activity.making(state.name(), setting.product(), pace.speed(), share)))));
            List<Activity.Task> tasks = tasks(machine, state);
            for (int first = 0; first < tasks.size(); first++) {
                Activity.Task task = tasks.get(first);
                all.add(Activity.running(state.name(), List.of(task)));
                plan.ways()
                        .filter(way -> way.machine().equals(machine.name()))
                        .forEach(way -> all.add(
                                Activity.running(state.name(), List.of(task)).at(way.speed())));
                tasks.stream()
                        .skip(first + 1L)
                        .filter(other -> machine.places() > 1 && !other.job().equals(task.job()))
                        .forEach(other -> all.add(Activity.running(state.name(), List.of(task, other))));
            }
        }
        return List.copyOf(all);
    }

    private List<Activity.Task> tasks(Machine machine, Machine.State state) {
        return plan.jobs().stream()
                .flatMap(job -> IntStream.range(0, job.operations().size())
                        .filter(index -> job.operations().get(index).ways().stream()
                                .anyMatch(way -> way.machine().equals(machine.name())
                                        && way.state().equals(state.name())))
                        .mapToObj(job::task))
                .toList();
    }

    /** Rest, a product for all the time that a changeover leaves, or two that share it. */
    private List<Activity> divisions(Machine machine) {
        double slot = plan.timeline().slotHours();
        Set<Double> changes = new TreeSet<>(Set.of(0.0));
        if (machine.changeover() != null) {
            machine.changeover().pairs().forEach(pair -> changes.add(pair.hours(plan.timeline())));
        }
        List<Activity> all = new ArrayList<>(List.of(Activity.dividing("idle", 1, List.of())));
        for (String product : machine.products()) {
            changes.stream().filter(change -> change <= slot).forEach(change -> {
                double left = slot - change;
                String state = left > 0 ? "working" : "idle";
                all.add(Activity.dividing(state, 1, List.of(new Activity.Portion(product, change, left))));
                machine.products().stream()
                        .filter(first -> left > 0 && first.compareTo(product) < 0)
                        .forEach(first -> all.add(Activity.dividing(
                                state,
                                1,
                                List.of(
                                        new Activity.Portion(first, 0, left / 2),
                                        new Activity.Portion(product, change, left / 2)))));
            });
        }
        return all;
    }

    private Plan alone(Machine machine) {
        return new Plan(
                "",
                plan.currency(),
                plan.timeline(),
                plan.shiftStarts(),
                List.of(),
                plan.tariff(),
                List.of(),
                List.of(1.0),
                List.of(),
                List.of(machine),
                plan.jobs(),
                plan.wage(),
                List.of(),
                List.of(),
                List.of(),
                plan.staffed(),
                List.of(),
                List.of(),
                null,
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
}
