package org.kilotakt.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordsTest {
    private static final Location HERE = Location.startOf("a.plan");
    private static final Profile POWER = Profile.of(1, 2, 3, 4);
    private static final Job.Way WAY = new Job.Way(
            "m",
            "on",
            1,
            POWER,
            1,
            new Window("open", List.of(true, false, true, true)),
            Map.of("gas", POWER),
            Map.of("setter", 1.0),
            null,
            List.of(),
            0);
    private static final Job JOB = new Job(
            "j",
            List.of(new Job.Operation(List.of(WAY, WAY), null, 0, 2, null, null, List.of(), null, HERE)),
            0,
            1,
            0,
            3.0,
            new Span(0, 4),
            null,
            HERE);

    @Test
    void aCopyDiffersInOneComponent() {
        assertThat(JOB.with(Job::due, null).with(Job::weight, 2.0))
                .isEqualTo(new Job("j", JOB.operations(), 0, 2, 0, null, JOB.allowed(), null, HERE));
    }

    @Test
    void aCopyPassesTheRecordsOwnChecks() {
        assertThatThrownBy(() -> SolveSettings.defaults().with(SolveSettings::threads, 0))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("threads");
    }

    @Test
    void onlyAComponentCanBeChanged() {
        assertThatThrownBy(() -> JOB.with(Job::leastSlots, 1)).hasMessage("leastSlots is no component of Job");
    }

    @Test
    void profilesAndWindowsAreCutAtAnyDepthAndStayShared() {
        List<Job.Way> ways =
                Records.within(JOB, new Span(1, 3)).operations().get(0).ways();

        assertThat(ways.get(0))
                .isSameAs(ways.get(1))
                .isEqualTo(new Job.Way(
                        "m",
                        "on",
                        1,
                        Profile.of(2, 3),
                        1,
                        new Window("open", List.of(false, true)),
                        Map.of("gas", Profile.of(2, 3)),
                        Map.of("setter", 1.0),
                        null,
                        List.of(),
                        0));
    }

    @Test
    void whatCannotHoldAProfileIsNotCopied() {
        assertThat(Records.within(JOB, new Span(1, 3)).allowed()).isSameAs(JOB.allowed());
    }
}
