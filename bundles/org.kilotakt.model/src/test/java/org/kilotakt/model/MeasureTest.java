package org.kilotakt.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeasureTest {
    @Test
    void eachIndexIsItsPlace() {
        assertThat(Measure.ALL)
                .extracting(Measure::index)
                .isEqualTo(IntStream.range(0, Measure.ALL.size()).boxed().toList());
        assertThat(Measure.ALL).extracting(Measure::key).doesNotHaveDuplicates();
    }

    @Test
    void theTotalIsMadeOfTheCostsAndOfNoOtherMoney() {
        assertThat(Measure.TOTAL_COST.parts())
                .extracting(Measure::key)
                .containsExactly(
                        "energy_cost",
                        "setup_cost",
                        "holding_cost",
                        "backlog_cost",
                        "labour_cost",
                        "dropped_cost",
                        "size_cost");
        assertThat(new Measure.Amount(99, "revenue", Measure.Kind.MONEY).isPartOfTotalCost())
                .isFalse();
    }

    @Test
    void aMeasureIsTheSameInstanceInTheSolversProcess() throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(Measure.setOf(Measure.MAKESPAN, Measure.TOTAL_COST, Measure.SETUP_COST));
        }

        Set<?> read = (Set<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(read.toArray())
                .usingElementComparator((one, other) -> one == other ? 0 : 1)
                .containsExactly(Measure.TOTAL_COST, Measure.SETUP_COST, Measure.MAKESPAN);
    }
}
