package org.kilotakt.model.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kilotakt.model.Streamed;
import org.kilotakt.model.result.MachineSchedule.Segment;

class MachineScheduleTest {
    private static final Activity IDLE = Activity.in("idle");
    private static final Activity WORK = Activity.running("on", "a", 1);

    @Test
    void mergesEqualNeighboursAndDropsEmptySegments() {
        MachineSchedule schedule = MachineSchedule.ofSegments(
                null,
                List.of(
                        new Segment(0, 2, IDLE),
                        new Segment(2, 2, WORK),
                        new Segment(2, 3, Activity.in("idle")),
                        new Segment(3, 5, WORK)));

        assertThat(schedule.segments()).containsExactly(new Segment(0, 3, IDLE), new Segment(3, 5, WORK));
        assertThat(schedule.segmentAt(4)).isEqualTo(new Segment(3, 5, WORK));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void refusesAnOverlapOrAGap(int from) {
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        MachineSchedule.ofSegments(null, List.of(new Segment(0, 2, IDLE), new Segment(from, 5, WORK))));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 300})
    void itsActivitiesAreAnOrdinaryList(int longest) throws Exception {
        Random random = new Random(longest);
        List<Activity> bySlot = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        for (int count = 0; count < 40; count++) {
            Activity activity = Activity.running("on", "a", 1 + random.nextInt(3));
            int from = bySlot.size();
            bySlot.addAll(Collections.nCopies(1 + random.nextInt(longest), activity));
            segments.add(new Segment(from, bySlot.size(), activity));
        }
        MachineSchedule schedule = MachineSchedule.ofSegments("p", segments);

        assertThat(schedule.activities()).isEqualTo(bySlot).hasSameHashCodeAs(bySlot);
        assertThat(schedule).isEqualTo(new MachineSchedule("p", bySlot)).isEqualTo(Streamed.copyOf(schedule));
    }

    @Test
    void fewSegmentsMakeFewBytes() throws Exception {
        MachineSchedule schedule =
                MachineSchedule.ofSegments(null, List.of(new Segment(0, 9, WORK), new Segment(9, 1_000_000, IDLE)));

        assertThat(Streamed.bytesOf(schedule)).hasSizeLessThan(2000);
    }
}
