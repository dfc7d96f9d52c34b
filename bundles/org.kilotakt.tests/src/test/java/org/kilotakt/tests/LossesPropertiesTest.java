package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Method;
import org.kilotakt.model.Plan;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Solution;

/** On random tiny plans, a variant is without one machine or asset from some slot on. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
class LossesPropertiesTest {
    @Property(tries = 400, seed = "1", maxDiscardRatio = 10)
    void thePastBuysAndSellsWhatItDidOrIsRefused(@ForAll long seed) throws IOException, PlanException {
        String text = Plans.textOf(Plans.random(seed, seed % 2 == 0));
        Plan plan = Plans.plan(text);
        List<String> names = Stream.concat(
                        plan.machines().stream().map(Machine::name),
                        plan.assets().stream().map(Asset::name))
                .toList();
        Random random = new Random(seed);
        String name = names.get(random.nextInt(names.size()));
        int frozen = 1 + random.nextInt(plan.slots());
        String context = text + "\nvariant lost { without " + name + " }  // from slot " + frozen;
        PlanFile file = Plans.file(context);
        Assume.that(file.check().stream().noneMatch(Diagnostic::isError));
        Result first = Plans.solve(file, Plans.exactly());
        Assume.that(first.runs().get(0).solution() != null);
        Path saved = Plans.saved(first, Path.of("target"));
        SolveOptions again = Plans.exactly()
                .withVariant("lost")
                .withReplanning(Replanning.from(saved).at(plan.timeline().clock(frozen)));
        try {
            boolean kept = false;
            for (SolveOptions options : List.of(
                    again,
                    again.withMethods(Set.of(Method.LOCAL, Method.SEQUENCE)).withWorkLimit(0.02))) {
                Solution now = Plans.solve(file, options).runs().get(0).solution();
                // With nothing left to plan, the earlier schedule is still valid.
                assertThat(now != null || frozen < plan.slots()).as(context).isTrue();
                if (now != null) {
                    kept = true;
                    assertThat(exchange(now, frozen))
                            .as(context)
                            .containsExactly(exchange(first.runs().get(0).solution(), frozen), within(1e-5));
                }
            }
            Statistics.label("kept")
                    .collect(kept)
                    .coverage(coverage -> coverage.check(true).percentage(share -> share > 60));
        } catch (UsageException refusal) {
            assertThat(refusal).as(context).hasMessageContaining("in the middle of");
        } finally {
            Files.delete(saved);
        }
    }

    private static double[] exchange(Solution solution, int slots) {
        EnergyFlows flows = solution.assessment().flows();
        return flows.bought().plus(flows.sold().times(-1)).stream().limit(slots).toArray();
    }
}
