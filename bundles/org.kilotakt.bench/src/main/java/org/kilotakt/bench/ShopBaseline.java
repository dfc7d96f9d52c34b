package org.kilotakt.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import org.kilotakt.audit.Audit;
import org.kilotakt.bench.baseline.DispatchRule;
import org.kilotakt.bench.baseline.PlainCpSat;
import org.kilotakt.language.PlanDocument;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Schedule;

/**
 * Schedules a case's plan by another method, for its last objective, which for a front is that of the imported plan.
 * The audit checks and prices the schedules, and the best one counts.
 *
 * @param best the best known value; NaN if there is none
 */
record ShopBaseline(String name, boolean searches, Function<Plan, List<Schedule>> method, double best, Demand demand)
        implements ReferenceMethod {
    static final String CP_SAT = "plain CP-SAT";

    /** What the target asks of Kilotakt's value in each case, against the baseline's. */
    enum Demand {
        NONE,
        NO_WORSE,
        BETTER;

        boolean isMet(double ours, double theirs) {
            return switch (this) {
                case NONE -> true;
                case NO_WORSE -> ours <= theirs + Tolerance.around(ours) && Double.isFinite(ours);
                case BETTER -> ours + Tolerance.around(ours) < theirs;
            };
        }
    }

    static ShopBaseline rule(double best, Demand demand) {
        return new ShopBaseline("dispatch rule", false, DispatchRule::schedules, best, demand);
    }

    static ShopBaseline cpSat(double seconds, double best, Demand demand) {
        return new ShopBaseline(CP_SAT, true, plan -> PlainCpSat.schedules(plan, seconds), best, demand);
    }

    @Override
    public ReportLine beside(CaseRunner.Trial ours, CaseRunner runner) throws IOException {
        Plan plan = new PlanDocument(ours.plan(), Files.readString(ours.plan()))
                .resolve(Scenario.AS_WRITTEN)
                .plan();
        if (plan == null) {
            return new ReportLine(0, new BenchmarkCase.Finding(false, "the plan is refused"));
        }
        long begin = System.nanoTime();
        List<Schedule> schedules = method.apply(plan);
        double seconds = (System.nanoTime() - begin) / 1e9;
        double value = Double.POSITIVE_INFINITY;
        String text = "no schedule";
        for (Schedule schedule : schedules) {
            Assessment audit = Audit.assess(plan, schedule);
            if (!audit.isValid()) {
                // A faulty baseline must not pass for a beaten one.
                return new ReportLine(
                        seconds,
                        new BenchmarkCase.Finding(
                                false, "invalid: " + audit.violations().get(0).message()));
            }
            double own =
                    plan.objectives().get(plan.objectives().size() - 1).value().valueFor(audit.measures());
            if (own < value) {
                value = own;
                text = Numbers.significant(value, 8) + parts(audit);
            }
        }
        return new ReportLine(
                seconds,
                new BenchmarkCase.Finding(demand.isMet(ours.value(), value), text, BenchmarkCase.excess(value, best)));
    }

    private static String parts(Assessment audit) {
        double cost = audit.measure(Measure.TOTAL_COST);
        double lateness = audit.measure(Measure.WEIGHTED_TARDINESS);
        return cost > 0 && lateness > 0
                ? " (cost " + Numbers.fixed(cost, 2) + ", weighted tardiness " + Numbers.fixed(lateness, 2) + " h)"
                : "";
    }
}
