package org.kilotakt.exchange.dispatch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.PlanNames;
import org.kilotakt.model.result.Spell;
import org.kilotakt.series.RecordList;

/** Reads dispatch lists of the time before a plan's horizon. They may name jobs and products that the plan no longer has. */
public final class EarlierLists {
    /** How far the lists may reach before and after the horizon's start. */
    private static final int MOST_DAYS = 800;

    private final Plan plan;
    private final PlanNames names;
    private final Timeline around;

    private EarlierLists(Plan plan) {
        this.plan = plan;
        names = new PlanNames(plan);
        around = around(plan.timeline());
    }

    /** A timeline of days that has the horizon's start in its middle. */
    public static Timeline around(Timeline timeline) {
        return new Timeline(timeline.start().minus(Duration.ofDays(MOST_DAYS)), Duration.ofDays(1), 2 * MOST_DAYS);
    }

    /** The machines' rows in the order of time, with times that count from the horizon's start. Empty unless one begins before that. */
    public static List<Spell> read(Plan plan, Path path) throws IOException {
        EarlierLists lists = new EarlierLists(plan);
        List<DispatchRow> rows = new ArrayList<>();
        boolean earlier = false;
        for (Path file : DispatchReader.filesIn(path)) {
            for (RecordList list : DispatchReader.listsIn(file)) {
                for (int index = 0; index < list.size(); index++) {
                    DispatchRow row = new DispatchRow(list, index);
                    if (!row.text(DispatchColumn.MACHINE).isEmpty()) {
                        rows.add(row);
                        earlier |= lists.timesOf(row).from() < 0;
                    }
                }
            }
        }
        List<Spell> spells = new ArrayList<>();
        for (DispatchRow row : earlier ? rows : List.<DispatchRow>of()) {
            spells.add(lists.spellOf(row));
        }
        spells.sort(Comparator.comparingLong(Spell::from));
        return spells;
    }

    private DispatchRow.Times timesOf(DispatchRow row) throws IOException {
        DispatchRow.Times times = row.times(around);
        long origin = Duration.ofDays(MOST_DAYS).toSeconds();
        return new DispatchRow.Times(times.from() - origin, times.to() - origin);
    }

    private Spell spellOf(DispatchRow row) throws IOException {
        DispatchRow.Times times = timesOf(row);
        String machine = requireNonNull(row.anyName(
                DispatchColumn.MACHINE,
                plan.machines().stream().map(Machine::name).toList()));
        String state = row.text(DispatchColumn.STATE);
        String product = row.anyName(DispatchColumn.PRODUCT, names.products());
        String name = row.anyName(DispatchColumn.JOB, names.jobs().keySet());
        double speed = row.number(DispatchColumn.SPEED, 1);
        Activity activity = product == null
                ? Activity.settingUp(state, row.anyName(DispatchColumn.SETUP, names.products()))
                : Activity.making(state, product, speed);
        if (name != null) {
            Job job = names.jobs().get(name);
            int number = job == null
                    ? 1
                    : row.count(
                            DispatchColumn.OPERATION,
                            job.done() + job.operations().size());
            activity = Activity.running(
                            state,
                            List.of(new Activity.Task(
                                    name,
                                    number,
                                    product != null || job == null
                                            ? product
                                            : job.operation(number)
                                                    .map(Job.Operation::product)
                                                    .orElse(null))))
                    .at(speed < 1 ? speed : null);
        }
        return new Spell(machine, times.from(), times.to(), activity);
    }
}
