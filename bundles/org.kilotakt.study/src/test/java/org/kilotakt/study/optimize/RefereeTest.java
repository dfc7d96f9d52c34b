package org.kilotakt.study.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.solver.Candidate;

/** A solver that is wrong must not get past the audit. */
class RefereeTest {
    private static final Location HERE = Location.startOf("test.plan");
    private static final Profile ONE = Profile.of(1);
    private static final Schedule NOTHING = new Schedule(Map.of(), Map.of(), Map.of());

    @Test
    void aWrongMeasureIsAFailure() {
        Referee referee = new Referee(plan(List.of()));
        assertThat(referee.confirm(new Candidate(NOTHING, Map.of(Measure.EMISSIONS, 1.0)))
                        .assessment()
                        .measure(Measure.EMISSIONS))
                .isEqualTo(1);
        assertThatThrownBy(() -> referee.confirm(new Candidate(NOTHING, Map.of(Measure.EMISSIONS, 0.999))))
                .isInstanceOf(IllegalStateException.class);
    }

    @Test
    void aBrokenRuleIsAFailure() {
        Referee referee = new Referee(plan(List.of(new Tariff.Limit(Profile.of(0.5), null, null, HERE))));
        assertThatThrownBy(() -> referee.confirm(new Candidate(NOTHING, Map.of())))
                .isInstanceOf(IllegalStateException.class);
    }

    private static Plan plan(List<Tariff.Limit> limits) {
        Tariff tariff = Tariff.plain("t", ONE, List.of(new Span(0, 1)), HERE)
                .with(Tariff::emits, ONE)
                .with(Tariff::carbonPrice, ONE)
                .with(Tariff::limits, limits);
        return new Plan(
                "",
                "EUR",
                new Timeline(Instant.EPOCH.atZone(ZoneOffset.UTC), Duration.ofHours(1), 1),
                null,
                List.of(),
                tariff,
                List.of(new Asset.BaseLoad("hall", ONE, HERE)),
                List.of(1.0),
                List.of(),
                List.of(),
                List.of(),
                ONE,
                List.of(),
                List.of(),
                List.of(),
                null,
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
