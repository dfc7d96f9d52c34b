package org.kilotakt.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Independent mistakes show at once, and none brings an echo. */
class SeveralMistakesTest {
    private static final String PLAN = """
            horizon from 2025-03-17 00:00 for 8 h step 1 h zone "UTC"
            let order = 30 pcs
            tariff grid { buy at 20 ct/kWh }
            product bolt { demand at least order  rate 10 pcs/h }
            product nut { demand at least 5 pcs  rate 10 pcs/h }
            load hall { power 21 kW }
            machine press {
              state off
              state on { power 10 kW  produces }
              transition off -> on
              transition on -> off
              initial off
              makes bolt
            }
            machine lathe { makes nut }
            objective cost = minimize energy_cost
            study best = optimize cost
            """;

    /** Right, wrong, and the line and code of the error. */
    private static final List<List<String>> MISTAKES = List.of(
            List.of("5 pcs  rate", "5 pcs  rtae", "5 syntax"),
            List.of("optimize cost", "optimize cots", "17 unknown-name"),
            List.of("21 kW", "21 kWh", "6 unit-mismatch"),
            List.of("20 ct/kWh", "20 ct/kWh  buy at 1 ct/kWh", "3 repeated"),
            List.of("on -> off", "on -> of", "11 unknown-name"),
            List.of("order = 30", "order 30", "2 syntax"));

    @Test
    void anyOfThemTogetherAreEachReportedOnce() {
        for (int choice = 0; choice < 1 << MISTAKES.size(); choice++) {
            String text = PLAN;
            List<String> expected = new ArrayList<>();
            for (int index = 0; index < MISTAKES.size(); index++) {
                if ((choice >> index & 1) == 1) {
                    text = text.replace(
                            MISTAKES.get(index).get(0), MISTAKES.get(index).get(1));
                    expected.add(MISTAKES.get(index).get(2));
                }
            }
            assertThat(Plans.file(text).check())
                    .as(text)
                    .extracting(fault -> fault.location().line() + " " + fault.code())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aMergeConflictIsCalledOne() {
        String text = PLAN.replace(
                "let order = 30 pcs\n",
                "<<<<<<< HEAD\nlet order = 30 pcs\n||||||| base\n=======\nlet order = 40 pcs\n>>>>>>> main\n");
        for (String saved : List.of(text, text.replace("\n", "\r\n"))) {
            assertThat(Plans.file(saved).check()).singleElement().satisfies(fault -> {
                assertThat(fault.location().line()).isEqualTo(2);
                assertThat(fault.message()).contains("merge conflict");
            });
        }
    }

    @Test
    void utf16WithoutItsMarkIsCalledThat() {
        for (Charset encoding : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            assertThat(Plans.file(new String(PLAN.getBytes(encoding), StandardCharsets.UTF_8))
                            .check())
                    .singleElement()
                    .satisfies(fault -> assertThat(fault.message()).contains("UTF-16"));
        }
    }
}
