package org.kilotakt.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowTest {
    private static final List<Boolean> FLAGS = List.of(false, true, true, false);
    private static final Window WINDOW = new Window("open", FLAGS);

    @Test
    void itsSlotsAreAnOrdinaryList() throws Exception {
        assertThat(WINDOW.slots()).isEqualTo(FLAGS).hasSameHashCodeAs(FLAGS).hasToString(FLAGS.toString());
        assertThat(WINDOW).isEqualTo(Streamed.copyOf(WINDOW)).isNotEqualTo(new Window("open", FLAGS.subList(0, 3)));
    }

    @Test
    void findsItsEdges() {
        assertThat(IntStream.rangeClosed(0, 4).map(WINDOW::nextInside)).containsExactly(1, 1, 2, 4, 4);
        assertThat(IntStream.rangeClosed(0, 4).map(WINDOW::nextOutside)).containsExactly(0, 3, 3, 3, 4);
    }
}
