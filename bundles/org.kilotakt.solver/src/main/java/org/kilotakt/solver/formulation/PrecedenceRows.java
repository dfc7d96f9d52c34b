package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.SameOrder;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;
import org.kilotakt.solver.program.VariableName;

/** The rules between jobs. Such jobs are never alike, so each of their starts is taken at most once. */
final class PrecedenceRows {
    private final TimetableContext site;
    private final Program program;
    private final Map<String, MachineWork> machines;
    private final Map<String, List<List<OperationStart>>> starts;

    /** @param starts by job and operation */
    PrecedenceRows(
            TimetableContext site, Map<String, MachineWork> machines, Map<String, List<List<OperationStart>>> starts) {
        this.site = site;
        this.machines = machines;
        this.starts = starts;
        program = site.program();
    }

    void add() {
        List<JobLink> links = JobLink.allOf(site.plan().jobs());
        links.forEach(this::add);
        site.plan().sameOrders().forEach(this::add);
        links.stream()
                .filter(link -> link.later().dropCost() == null)
                .collect(Collectors.groupingBy(link -> link.later().name(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(this::leaveOutOnlyTogether);
    }

    private List<OperationStart> startsOf(Job job, int step) {
        return requireNonNull(starts.get(job.name())).get(step);
    }

    private Linear absence(Job job) {
        return Linear.ONE
                .minus(OperationStart.taken(startsOf(job, 0), any -> true))
                .within(0, 1);
    }

    private void leaveOutOnlyTogether(List<JobLink> links) {
        Job job = links.get(0).later();
        program.atMost(
                absence(job),
                Linear.sum(links.stream().map(link -> absence(link.earlier()))),
                new RowOrigin("operation", job.name(), job.location()));
    }

    private void add(JobLink link) {
        Job.Precedence rule = link.rule();
        RowOrigin origin = new RowOrigin(
                link.isInCampaign() ? "campaign" : "after", link.later().name(), rule.location());
        List<OperationStart> before = startsOf(link.earlier(), link.earlierStep());
        List<OperationStart> after = startsOf(link.later(), link.laterStep());
        if (link.isInCampaign()) {
            after.stream()
                    .map(start -> start.way().machine())
                    .distinct()
                    .forEach(machine -> followOn(machine, link, origin));
        } else {
            waitAtLeast(rule.leastWait(), before, after, origin.name("ready after " + rule.job()));
        }
        Integer most = rule.mostWait();
        if (most != null) {
            OperationStart.queue(
                    program,
                    after,
                    OperationStart::slot,
                    before,
                    start -> start.end() + most,
                    absence(link.later()),
                    1,
                    origin.name("in time after " + rule.job()));
        }
    }

    /** In a campaign, the later job starts on a machine only after the earlier one has run there. */
    private void followOn(String machine, JobLink link, RowOrigin origin) {
        Job.Precedence rule = link.rule();
        Predicate<OperationStart> here = start -> start.way().machine().equals(machine);
        List<OperationStart> before = startsOf(link.earlier(), link.earlierStep()).stream()
                .filter(here)
                .toList();
        List<OperationStart> after =
                startsOf(link.later(), link.laterStep()).stream().filter(here).toList();
        waitAtLeast(rule.leastWait(), before, after, origin.name("ready on " + machine + " after " + rule.job()));
        if (!Objects.equals(rule.mostWait(), 0)) {
            keepClear(requireNonNull(machines.get(machine)), before, after, absence(link.later()), origin);
        }
    }

    private void waitAtLeast(int slots, List<OperationStart> before, List<OperationStart> after, VariableName name) {
        OperationStart.queue(
                program, before, start -> start.end() + slots, after, OperationStart::slot, Linear.ZERO, 1, name);
    }

    /** The machine does no work from the end of the one to the start of the other. */
    private void keepClear(
            MachineWork work,
            List<OperationStart> before,
            List<OperationStart> after,
            Linear absent,
            RowOrigin origin) {
        site.eachSlot()
                .forEach(slot -> program.atMost(
                        OperationStart.taken(before, start -> start.end() <= slot)
                                .minus(OperationStart.taken(after, start -> start.slot() <= slot))
                                .plus(work.producing(slot)),
                        absent.plus(1),
                        origin));
    }

    private void add(SameOrder rule) {
        List<Job> jobs = site.plan().jobs();
        for (int one = 0; one < jobs.size(); one++) {
            for (Job other : jobs.subList(one + 1, jobs.size())) {
                Job job = jobs.get(one);
                List<String> common = rule.machines().stream()
                        .filter(machine -> SameOrder.stepOf(job, machine) >= 0 && SameOrder.stepOf(other, machine) >= 0)
                        .toList();
                if (common.size() > 1) {
                    RowOrigin origin = new RowOrigin("same-order", job.name(), rule.location());
                    Linear ahead = program.binary(origin.name("before " + other.name()));
                    common.forEach(machine -> {
                        keepAhead(job, other, machine, Linear.ONE.minus(ahead), origin);
                        keepAhead(other, job, machine, ahead, origin);
                    });
                }
            }
        }
    }

    private void keepAhead(Job first, Job second, String machine, Linear unless, RowOrigin origin) {
        Linear end = Linear.sum(startsOf(first, SameOrder.stepOf(first, machine)).stream()
                .map(start -> start.taken().times(start.end())));
        Linear begin = Linear.sum(startsOf(second, SameOrder.stepOf(second, machine)).stream()
                .map(start -> start.taken().times(start.slot())));
        program.atMost(end, begin.plus(unless.plus(absence(second)).times(site.slots())), origin);
    }
}
