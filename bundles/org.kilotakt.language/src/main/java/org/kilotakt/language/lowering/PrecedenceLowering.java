package org.kilotakt.language.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.language.plan.After;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.CampaignJobs;
import org.kilotakt.language.plan.CampaignMachines;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.SameOrderDecl;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Machine;
import org.kilotakt.model.SameOrder;

/** Ties jobs to each other: assemblies, campaigns, and machines that keep the same order. */
final class PrecedenceLowering {
    private static final int MOST_NAMES = 10;

    private final VariantSelection selection;
    private final Quantities quantities;
    private final Workplaces workplaces;
    private final Map<JobDecl, List<Job>> declared;
    private final Map<String, Job> jobs = new LinkedHashMap<>();
    private final Map<Job.Precedence, Place> places = new IdentityHashMap<>();
    private final Set<Step> inCampaigns = new HashSet<>();

    private record Step(String job, int index) {}

    /** @param declared without the jobs that are left out, or left for later */
    PrecedenceLowering(
            VariantSelection selection,
            Quantities quantities,
            Workplaces workplaces,
            Map<JobDecl, List<Job>> declared) {
        this.selection = selection;
        this.quantities = quantities;
        this.workplaces = workplaces;
        this.declared = declared;
        declared.values().forEach(copies -> copies.forEach(job -> jobs.put(job.name(), job)));
    }

    List<Job> jobs(List<Machine> machines) {
        if (!quantities.diagnostics().hasErrors()) {
            declared.keySet()
                    .forEach(
                            job -> Clauses.all(job.getProperties(), After.class).forEach(after -> link(job, after)));
            selection.all(CampaignDecl.class).forEach(campaign -> link(campaign, machines));
            refuseCircles();
        }
        return List.copyOf(jobs.values());
    }

    List<SameOrder> sameOrders(List<Machine> machines) {
        Set<String> seen = new HashSet<>();
        List<SameOrder> rules = new ArrayList<>();
        for (SameOrderDecl rule : selection.all(SameOrderDecl.class)) {
            Map<MachineDecl, Place> listed =
                    workplaces.listed(rule, PlanPackage.eINSTANCE.getSameOrderDecl_Machines(), rule.getMachines());
            listed.forEach((machine, place) -> obstacleToOrder(machine.getName(), seen, machines)
                    .ifPresent(obstacle -> quantities.error(DiagnosticCode.CONFLICT, place, obstacle)));
            if (listed.size() > 1) {
                rules.add(new SameOrder(
                        listed.keySet().stream().map(MachineDecl::getName).toList(),
                        Place.of(rule).location()));
            }
        }
        return List.copyOf(rules);
    }

    private Optional<String> obstacleToOrder(String machine, Set<String> seen, List<Machine> machines) {
        if (!seen.add(machine)) {
            return Optional.of(machine + " is in another 'same order' too");
        } else if (hasPlaces(machine, machines)) {
            return Optional.of(machine + " runs several operations at once, so they have no order");
        }
        return jobs.values().stream()
                .flatMap(job -> {
                    List<Job.Operation> own = job.operations().stream()
                            .filter(operation -> runsOn(operation, Set.of(machine)))
                            .toList();
                    return own.size() > 1
                            ? Stream.of(
                                    job.name() + " comes to " + machine + " twice, so it has no one place in the order")
                            : own.stream()
                                    .filter(operation -> operation.ways().stream()
                                            .anyMatch(way -> !way.machine().equals(machine)))
                                    .map(operation -> job.name() + " may take another machine in place of " + machine
                                            + ", but 'same order' needs one for each step");
                })
                .findFirst();
    }

    private static boolean hasPlaces(String name, List<Machine> machines) {
        return machines.stream().anyMatch(machine -> machine.name().equals(name) && machine.places() > 1);
    }

    private static boolean runsOn(Job.Operation operation, Set<String> machines) {
        return operation.ways().stream().anyMatch(way -> machines.contains(way.machine()));
    }

    private List<Job> copiesOf(JobDecl job) {
        return declared.getOrDefault(job, List.of());
    }

    private void link(JobDecl later, After after) {
        for (int index = 0; index < after.getJobs().size(); index++) {
            Place place = Place.of(after, PlanPackage.eINSTANCE.getAfter_Jobs(), index);
            List<Job> before = copiesOf(after.getJobs().get(index));
            if (quantities
                    .clock()
                    .budget()
                    .admits(100L * before.size() * copiesOf(later).size(), after)) {
                before.forEach(earlier -> copiesOf(later)
                        .forEach(job -> add(
                                new Step(job.name(), 0),
                                new Job.Precedence(
                                        earlier.name(), earlier.operations().size(), 0, null, null, place.location()),
                                place)));
            }
        }
    }

    private void add(Step step, Job.Precedence rule, Place place) {
        places.put(rule, place);
        change(
                step,
                operation -> operation.follows().contains(rule)
                        ? operation
                        : operation.with(Job.Operation::follows, Joined.append(operation.follows(), rule)));
    }

    private void change(Step step, UnaryOperator<Job.Operation> how) {
        jobs.computeIfPresent(step.job(), (name, job) -> job.withOperation(step.index(), how));
    }

    private Job.Operation operationAt(Step step) {
        return Objects.requireNonNull(jobs.get(step.job())).operations().get(step.index());
    }

    private void link(CampaignDecl campaign, List<Machine> machines) {
        CampaignMachines on =
                Clauses.one(campaign.getProperties(), CampaignMachines.class).orElseThrow();
        Set<String> named = new HashSet<>();
        workplaces
                .listed(on, PlanPackage.eINSTANCE.getCampaignMachines_Machines(), on.getMachines())
                .forEach((machine, place) -> {
                    named.add(machine.getName());
                    if (hasPlaces(machine.getName(), machines)) {
                        quantities.error(
                                DiagnosticCode.CONFLICT,
                                place,
                                machine.getName() + " runs several operations at once, so it runs no campaigns");
                    }
                });
        Map<Step, Place> members = membersOf(campaign, named);
        Set<String> common = new HashSet<>(named);
        members.keySet().forEach(step -> common.removeIf(machine -> !runsOn(operationAt(step), Set.of(machine))));
        if (common.isEmpty() && !members.isEmpty()) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    Place.nameOf(campaign),
                    "no one machine can run all of campaign " + campaign.getName());
            return;
        }
        Step before = null;
        for (Map.Entry<Step, Place> member : members.entrySet()) {
            change(
                    member.getKey(),
                    operation -> operation.with(
                            Job.Operation::ways,
                            operation.ways().stream()
                                    .filter(way -> common.contains(way.machine()))
                                    .toList()));
            if (before != null) {
                OperationTimes.Pause pause = new OperationTimes(quantities)
                        .pauseAfter(operationAt(before), Clauses.all(campaign.getProperties(), Wait.class));
                add(
                        member.getKey(),
                        new Job.Precedence(
                                before.job(),
                                before.index() + 1,
                                pause.least(),
                                pause.most(),
                                campaign.getName(),
                                Place.nameOf(campaign).location()),
                        member.getValue());
            }
            before = member.getKey();
        }
    }

    private Map<Step, Place> membersOf(CampaignDecl campaign, Set<String> machines) {
        Map<Step, Place> members = new LinkedHashMap<>();
        for (CampaignJobs runs : Clauses.all(campaign.getProperties(), CampaignJobs.class)) {
            for (int index = 0; index < runs.getJobs().size(); index++) {
                Place place = Place.of(runs, PlanPackage.eINSTANCE.getCampaignJobs_Jobs(), index);
                for (Job job : copiesOf(runs.getJobs().get(index))) {
                    int[] steps = IntStream.range(0, job.operations().size())
                            .filter(step -> runsOn(job.operations().get(step), machines))
                            .toArray();
                    if (steps.length != 1) {
                        quantities.error(
                                DiagnosticCode.CONFLICT,
                                place,
                                job.name() + " has " + (steps.length == 0 ? "no operation" : "several operations")
                                        + " on the machines of campaign " + campaign.getName());
                    } else if (!inCampaigns.add(new Step(job.name(), steps[0]))) {
                        quantities.error(
                                DiagnosticCode.REPEATED,
                                place,
                                "this operation of " + job.name() + " is in a campaign already");
                    } else {
                        members.put(new Step(job.name(), steps[0]), place);
                    }
                }
            }
        }
        return members;
    }

    /** A topological sort of the operations. Any job that it leaves blocked leads into a circle. */
    private void refuseCircles() {
        Map<String, Integer> free = new HashMap<>();
        Map<String, List<String>> waiting = new HashMap<>();
        Map<String, Job.Precedence> blocked = new LinkedHashMap<>();
        for (Deque<String> open = new ArrayDeque<>(places.isEmpty() ? Set.of() : jobs.keySet()); !open.isEmpty(); ) {
            String name = open.pop();
            int before = free.getOrDefault(name, 0);
            blocked.remove(name);
            List<Job.Operation> operations =
                    Objects.requireNonNull(jobs.get(name)).operations();
            for (int step = before; step < operations.size() && !blocked.containsKey(name); step++) {
                operations.get(step).follows().stream()
                        .filter(rule -> free.getOrDefault(rule.job(), 0) < rule.operation())
                        .findFirst()
                        .ifPresentOrElse(
                                rule -> {
                                    blocked.put(name, rule);
                                    waiting.computeIfAbsent(rule.job(), key -> new ArrayList<>())
                                            .add(name);
                                },
                                () -> free.merge(name, 1, Integer::sum));
            }
            if (free.getOrDefault(name, 0) > before) {
                Optional.ofNullable(waiting.remove(name)).ifPresent(open::addAll);
            }
        }
        blocked.keySet().stream().findFirst().ifPresent(first -> {
            Set<String> path = new LinkedHashSet<>();
            String name = first;
            while (path.add(name)) {
                name = Objects.requireNonNull(blocked.get(name)).job();
            }
            String start = name;
            List<String> circle =
                    path.stream().dropWhile(each -> !each.equals(start)).toList();
            quantities.error(
                    DiagnosticCode.CIRCULAR_NAME,
                    Objects.requireNonNull(places.get(blocked.get(start))),
                    "these jobs wait for each other in a circle: "
                            + circle.stream().limit(MOST_NAMES).collect(Collectors.joining(" after "))
                            + (circle.size() > MOST_NAMES ? " after …" : "") + " after " + start);
        });
    }
}
