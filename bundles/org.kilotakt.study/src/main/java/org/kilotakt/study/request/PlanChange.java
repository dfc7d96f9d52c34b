package org.kilotakt.study.request;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.Digest;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Result;

/**
 * How the plan of a result reads now.
 *
 * @param unchanged whether solving again would ask the same question of the same data
 */
public record PlanChange(Plan plan, boolean unchanged) {
    /** A result that does not say what it was solved from counts as changed. */
    public static PlanChange since(Result result, PlanResolver file) throws InvalidPlanException {
        SolveRequest request = SolveRequest.defaults()
                .with(SolveRequest::study, file.source().studies().isEmpty() ? null : result.study())
                .with(SolveRequest::scenario, new Scenario(result.variant(), result.overrides(), Duration.ZERO));
        PreparedStudy today = new PreparedStudy(file, request);
        Origin origin = result.origin();
        Duration step = result.backdrop().timeline().step();
        if (origin == null || !Digest.isCurrent(origin.digest())) {
            Inputs then = result.inputs().orElse(null);
            return new PlanChange(
                    today.plan(),
                    then != null
                            && hasTheData(then, file.source(), today.resolved(), step)
                            && meansTheSame(then, file.source(), request, today));
        }
        return new PlanChange(
                today.plan(),
                origin.digest().equals(today.digest())
                        || !step.equals(today.plan().timeline().step())
                                && origin.digest().equals(new PreparedStudy(file, request.onGrid(step)).digest()));
    }

    /** The texts of then are read with the data of today, so that comments and other studies do not count. */
    private static boolean meansTheSame(Inputs then, PlanSource source, SolveRequest request, PreparedStudy today)
            throws InvalidPlanException {
        String digest = today.digest();
        try {
            return digest.equals(new PreparedStudy(new PlanResolver(source.withTexts(then.texts())), request).digest());
        } catch (InvalidPlanException | InvalidRequestException e) {
            return false;
        }
    }

    /** A series or table that the plan no longer has shows in its text, if it mattered. */
    private static boolean hasTheData(Inputs then, PlanSource source, Scenario scenario, Duration step) {
        PlanSource earlier = source.withTexts(then.texts());
        if (!earlier.faultsOfStructure().isEmpty()
                || scenario.variant() != null && !earlier.variants().contains(scenario.variant())) {
            return false;
        }
        Map<String, Inputs.Series> series = earlier.series(scenario.then(Scenario.onGrid(step)));
        return then.tables().equals(earlier.tables(scenario))
                && then.series().entrySet().stream()
                        .allMatch(each -> isAsStored(
                                series.get(each.getKey()), each.getValue().values()));
    }

    private static boolean isAsStored(Inputs.@Nullable Series series, Profile stored) {
        return series != null
                && series.values().slots() == stored.slots()
                && IntStream.range(0, stored.slots())
                        .allMatch(slot -> Math.abs(series.values().at(slot) - stored.at(slot))
                                <= Tolerance.rounding(stored.at(slot)));
    }
}
