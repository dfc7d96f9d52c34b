package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.swt.custom.StyledText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;

/** Times the way from a keystroke to its marker. Its name keeps it out of the tests; docs/testing.md has the command. */
@InWorkbench
class MarkerBenchmark {
    private static final int LINES = 2000;
    private static final int KEYSTROKES = 20;

    @Test
    void keystrokesInALongPlan(@TempDir Path folder) throws IOException {
        Files.copy(
                Path.of(System.getProperty("kilotakt.root"), "examples/data/made-up-autumn.csv"),
                folder.resolve("prices.csv"));
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("long.plan"), plan()));
        Planner.row("horizon");
        Planner.settle();
        assertEquals(List.of(), Typist.markers());

        time("wrong unit", editor, "power 130 kW", "h");
        time("unknown name", editor, "makes part30", "x");
        time("syntax error", editor, "machine press30 {", "{");
    }

    private static void time(String fault, PlanEditor editor, String after, String key) {
        StyledText text = Planner.textOf(editor);
        int offset = text.getText().indexOf(after) + after.length();
        editor.selectAndReveal(offset, 0);
        List<Long> millis = new ArrayList<>();
        for (int i = 0; i < KEYSTROKES; i++) {
            long start = System.nanoTime();
            text.replaceTextRange(offset, 0, key);
            Planner.await("a marker", () -> !Typist.markers().isEmpty());
            millis.add(Duration.ofNanos(System.nanoTime() - start).toMillis());
            text.replaceTextRange(offset, 1, "");
            Planner.await("the marker go", () -> Typist.markers().isEmpty());
        }
        long first = millis.get(0);
        Collections.sort(millis);
        System.out.printf(
                "%s: median %d ms, first %d ms, slowest %d ms%n",
                fault, millis.get(KEYSTROKES / 2), first, millis.get(KEYSTROKES - 1));
    }

    private static String plan() {
        StringBuilder plan = new StringBuilder("""
                horizon from 2018-09-24 00:00 for 5 d step 15 min zone "Europe/Berlin"
                series spot from "prices.csv" column "price_eur_mwh" in EUR/MWh
                tariff utility { buy at spot + 5 ct/kWh  peak charge 8 EUR/kW }
                objective cost = minimize total_cost
                """);
        for (int i = 0; plan.toString().lines().count() < LINES; i++) {
            plan.append("""

                    // Line %1$d
                    product part%1$d { demand at least 400 pcs  rate 40 pcs/h }
                    machine press%1$d {
                      state off
                      state warming { power 12 kW  lasts 1 h }
                      state standby { power 5 kW }
                      state running { power %2$d kW  produces }
                      transition off -> warming
                      transition warming -> running, standby
                      transition standby -> running, off
                      transition running -> standby, off
                      initial off
                      makes part%1$d
                    }
                    """.formatted(i, 100 + i));
        }
        return plan.toString();
    }
}
