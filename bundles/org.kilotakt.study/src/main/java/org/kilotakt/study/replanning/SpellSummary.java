package org.kilotakt.study.replanning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.Spell;

/** Where machines and jobs stand at the moment from which some spells count their time. */
final class SpellSummary {
    private static final double SECONDS_AN_HOUR = 3600;

    private SpellSummary() {}

    /** @param openings what each machine was set up for before its first spell */
    static List<Handover.MachineEnd> machines(List<Spell> spells, Map<String, @Nullable String> openings) {
        return spells.stream()
                .collect(Collectors.groupingBy(Spell::machine, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(own -> machine(own.getKey(), own.getValue(), openings.get(own.getKey())))
                .toList();
    }

    private static Handover.MachineEnd machine(String name, List<Spell> spells, @Nullable String opening) {
        List<Spell> before = spells.stream().filter(spell -> spell.from() < 0).toList();
        String setup = before.stream()
                .map(Spell::activity)
                .flatMap(activity -> Stream.concat(
                        Stream.of(activity.setup(), activity.product()),
                        activity.portions().stream().map(Activity.Portion::product)))
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .orElse(opening);
        Spell last = before.stream()
                .max(Comparator.comparingLong(Spell::to))
                .filter(spell -> spell.to() >= 0 && !spell.activity().state().isEmpty())
                .orElse(null);
        if (last == null) {
            return new Handover.MachineEnd(name, null, 0, setup, null, 0);
        }
        Activity activity = last.activity();
        long since = last.from();
        for (int index = before.size() - 1;
                index >= 0
                        && before.get(index).to() >= since
                        && before.get(index).activity().state().equals(activity.state());
                index--) {
            since = Math.min(since, before.get(index).from());
        }
        String stocked = activity.stocked();
        return new Handover.MachineEnd(
                name,
                activity.state(),
                -since / SECONDS_AN_HOUR,
                setup,
                stocked == null ? null : new Handover.Making(stocked, activity.speed(), last.hoursBefore()),
                activity.setup() == null
                        ? 0
                        : spells.stream()
                                .filter(spell -> spell.to() > 0)
                                .takeWhile(spell ->
                                        activity.setup().equals(spell.activity().setup()))
                                .mapToDouble(Spell::hoursAfter)
                                .sum());
    }

    /**
     * The jobs that have begun.
     *
     * @param mayGoOn whether an operation that has no later spell may yet be unfinished after this one
     */
    static List<Handover.JobEnd> jobs(List<Spell> spells, Predicate<Spell> mayGoOn) {
        Map<String, NavigableMap<Integer, List<Spell>>> byJob = new LinkedHashMap<>();
        spells.stream()
                .sorted(Comparator.comparingLong(Spell::from))
                .forEach(spell -> spell.activity()
                        .tasks()
                        .forEach(task -> byJob.computeIfAbsent(task.job(), key -> new TreeMap<>())
                                .computeIfAbsent(task.operation(), key -> new ArrayList<>())
                                .add(spell)));
        List<Handover.JobEnd> jobs = new ArrayList<>();
        byJob.forEach((job, operations) -> {
            operations.values().removeIf(own -> own.get(0).from() >= 0);
            if (!operations.isEmpty()) {
                jobs.add(job(job, operations, mayGoOn));
            }
        });
        return jobs;
    }

    /** Only its latest operation can be unfinished. */
    private static Handover.JobEnd job(
            String name, NavigableMap<Integer, List<Spell>> begun, Predicate<Spell> mayGoOn) {
        List<Spell> latest = begun.lastEntry().getValue();
        Spell last = latest.get(latest.size() - 1);
        List<Handover.OperationEnd> ends = begun.entrySet().stream()
                .map(each -> {
                    Spell end = each.getValue().get(each.getValue().size() - 1);
                    return new Handover.OperationEnd(
                            each.getKey(), end.machine(), Math.max(0, -end.to()) / SECONDS_AN_HOUR);
                })
                .toList();
        if (last.to() <= 0 && !mayGoOn.test(last)) {
            return new Handover.JobEnd(name, begun.lastKey(), ends, null);
        }
        return new Handover.JobEnd(
                name,
                begun.lastKey() - 1,
                ends,
                new Handover.Running(
                        last.machine(),
                        last.activity().state(),
                        last.activity().speed(),
                        latest.stream().mapToDouble(Spell::hoursBefore).sum(),
                        latest.stream().mapToDouble(Spell::hoursAfter).sum()));
    }
}
