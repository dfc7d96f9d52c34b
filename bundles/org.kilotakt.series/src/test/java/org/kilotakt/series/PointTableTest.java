package org.kilotakt.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PointTableTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2.5\n3,4",
                "# front\n1  2.5\r\n\r\n3 4\r\n",
                "cost;carbon\n1;2.5\n3;4",
                "name,cost,carbon\n\"a, b\",1,2.5\nc,3,4",
                "1\t2.5\n3\t4",
                "1,,2.5,\n,,,\n3e0,,4,",
                "1, 2.5\n3, 4"
            })
    void layoutsGiveTheSamePoints(String text) throws Exception {
        assertThat(PointTable.parse(text, "p").rows()).containsExactly(List.of(1.0, 2.5), List.of(3.0, 4.0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "cost,carbon",
                "1;2,5\n3;4",
                "1,5 2,5",
                "1,2\n3",
                "1,2\n3,NaN",
                "1,x\n3,4",
                "1,2\n#DIV/0!,4",
                "a,b,c\n$1,2,3",
                "a,b,c\nEUR 1,2,3",
                "a,b\n1,5,2,5"
            })
    void whatWouldBeAGuessIsRefused(String text) {
        assertThatThrownBy(() -> PointTable.parse(text, "p")).isInstanceOf(SeriesException.class);
    }
}
