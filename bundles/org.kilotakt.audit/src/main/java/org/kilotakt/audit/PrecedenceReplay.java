package org.kilotakt.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kilotakt.model.Job;
import org.kilotakt.model.JobLink;
import org.kilotakt.model.Plan;
import org.kilotakt.model.SameOrder;

/** The rules between jobs: assemblies, campaigns, and machines that keep the same order. */
record PrecedenceReplay(Plan plan, OperationRuns runs, Violations violations) {
    void replay() {
        JobLink.allOf(plan.jobs()).forEach(this::check);
        plan.sameOrders().forEach(this::check);
    }

    private void check(JobLink link) {
        List<OperationRuns.Run> earlier = runs.of(link.earlier(), link.earlierStep());
        List<OperationRuns.Run> later = runs.of(link.later(), link.laterStep());
        if (later.isEmpty()) {
            return;
        }
        OperationRuns.Run next = later.get(0);
        Job.Precedence rule = link.rule();
        String first = JobReplay.nameOf(link.earlier(), link.earlierStep());
        Consumer<String> fault = what -> violations.add(
                link.isInCampaign() ? "campaign" : "after",
                next.from(),
                JobReplay.nameOf(link.later(), link.laterStep()) + " " + what,
                rule.location());
        OperationRuns.Run last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        Integer most = rule.mostWait();
        if (last == null || next.from() < last.to()) {
            fault.accept("starts before " + first + " has ended");
        } else if (next.from() - last.to() < rule.leastWait() || most != null && next.from() - last.to() > most) {
            fault.accept("waits for " + Violations.slots(next.from() - last.to()) + " after " + first
                    + ", which is too " + (next.from() - last.to() < rule.leastWait() ? "short" : "long"));
        } else if (link.isInCampaign() && last.machine() != next.machine()) {
            fault.accept("does not take the machine of " + first);
        } else if (link.isInCampaign()
                && IntStream.range(last.to(), next.from())
                        .anyMatch(slot ->
                                requireNonNull(next.track().stateIn(slot)).produces())) {
            fault.accept("follows " + first + " only after other work");
        }
    }

    private void check(SameOrder rule) {
        List<List<Map.Entry<String, Integer>>> orders =
                rule.machines().stream().map(this::orderOn).toList();
        for (int one = 0; one < orders.size(); one++) {
            for (int other = one + 1; other < orders.size(); other++) {
                Map<String, Integer> starts =
                        orders.get(one).stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
                List<Map.Entry<String, Integer>> common = orders.get(other).stream()
                        .filter(job -> starts.containsKey(job.getKey()))
                        .toList();
                for (int place = 1; place < common.size(); place++) {
                    Map.Entry<String, Integer> ahead = common.get(place - 1);
                    String behind = common.get(place).getKey();
                    if (starts.getOrDefault(ahead.getKey(), 0) > starts.getOrDefault(behind, 0)) {
                        violations.add(
                                "same-order",
                                Math.max(ahead.getValue(), starts.getOrDefault(behind, 0)),
                                ahead.getKey() + " comes before " + behind + " on "
                                        + rule.machines().get(other) + ", but after it on "
                                        + rule.machines().get(one),
                                rule.location());
                    }
                }
            }
        }
    }

    /** The jobs with their starts, in that order. */
    private List<Map.Entry<String, Integer>> orderOn(String machine) {
        return plan.jobs().stream()
                .flatMap(job -> Optional.of(SameOrder.stepOf(job, machine))
                        .filter(step -> step >= 0)
                        .flatMap(step -> runs.slotsOf(job, step))
                        .map(slots -> Map.entry(job.name(), slots.from()))
                        .stream())
                .sorted(Map.Entry.comparingByValue())
                .toList();
    }
}
