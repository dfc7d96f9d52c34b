package org.kilotakt.exchange.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Records;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.EnergyFlows;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Origin;
import org.kilotakt.model.result.Remarks;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

class StoredNamesTest {
    /** These are written key by key, or as one word. */
    private static final Set<Class<?>> BY_HAND = Set.of(
            Result.class,
            Run.class,
            Solution.class,
            Schedule.class,
            MachineSchedule.class,
            Activity.class,
            Assessment.class,
            EnergyFlows.class,
            Remarks.class,
            Answer.class,
            Account.class,
            Origin.class,
            Timeline.class,
            Measure.Kind.class,
            MeasureSum.class);

    @Test
    void eachPartOfAResultHasItsNames() {
        for (Class<?> type : Records.typesIn(Result.class)) {
            if (type.isRecord() && !BY_HAND.contains(type) && !Measure.class.isAssignableFrom(type)) {
                assertThat(Records.shapeOf(type).components())
                        .extracting(part -> StoredNames.keyOf(type, part.getName()))
                        .doesNotHaveDuplicates();
            } else if (type.isEnum() && !BY_HAND.contains(type)) {
                for (Object constant : type.getEnumConstants()) {
                    assertThat(StoredNames.constantFor(type, StoredNames.wordFor((Enum<?>) constant)))
                            .contains(constant);
                }
            }
        }
    }

    @Test
    void aRecordWithoutNamesIsNotWritten() {
        assertThatThrownBy(() -> Json.GSON.toJsonTree(new Subject(Subject.Kind.JOB, "j")))
                .hasMessageContaining("needs 3 names");
    }
}
