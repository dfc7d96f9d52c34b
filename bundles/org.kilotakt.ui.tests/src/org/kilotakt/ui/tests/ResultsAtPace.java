package org.kilotakt.ui.tests;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.ui.editor.PlanEditor;

/** With real events. Its name keeps it out of the quick tests; releng/at-pace runs it. */
@InWorkbench
@ExtendWith(BesideTheWindow.class)
class ResultsAtPace {
    @TempDir
    private Path folder;

    @Test
    void noLaterSolveCostsAResultAndTheHistoryOpensIt() throws IOException {
        Path plan = Person.open(folder.resolve("week.plan"), SolveTest.PRESS).file();
        solve("cost 1.00 EUR");
        Files.writeString(plan, SolveTest.PRESS.replace("10, 20", "40, 20"));
        solve("The earlier result (week.plan, optimize, 1.00 EUR, optimal) is number 1");
        Files.writeString(plan, SolveTest.PRESS.replace("ct/kWh", "ct/kWh limit 5 kW"));
        solve("keeps the earlier schedule");
        assertEquals(
                2,
                requireNonNull(ResultJson.read(folder.resolve("week.optimize.result.json"))
                        .runs()
                        .get(0)
                        .value()),
                1e-9);

        Person.press("alt+p", "h");
        Person.awaitWindow("History of week");
        Person.press("Down", "Down", "Return");

        Person.awaitWindow("week no. 1: optimize");
        Person.awaitLabel("cost 1.00 EUR");
    }

    @Test
    void aResultFollowsItsFileAndSavesUnderANameThatIsListed() throws IOException {
        Person.open(folder.resolve("week.plan"), SolveTest.PRESS);
        solve("cost 1.00 EUR");
        Path file = folder.resolve("week.optimize.result.json");

        Person.press("alt+f", "r");
        SavingAtPace.pick("Save Result As", folder.resolve("monday"));
        Person.awaitWindow("monday: optimize");
        assertEquals(
                "monday.result.json", Person.see(() -> Planner.row("monday").getText()));
        Person.press("ctrl+w");

        ResultJson.write(LargePlant.result(1, 4), file);
        Person.awaitLabel("Large plant");
        Files.writeString(file, Files.readString(file).replace("Large plant", "Small plant"));
        Person.awaitLabel("it was edited");
    }

    @Test
    void planAgainKeepsItsInputAfterAMisspeltPinAndSaysWhyAPinCannotHold() throws IOException {
        Path plan = Person.open(folder.resolve("week.plan"), SolveTest.PRESS).file();
        solve("cost 1.00 EUR");
        Files.writeString(
                plan,
                SolveTest.PRESS.replace("makes bolt", "makes bolt  closed during down")
                        + "window down = from 01:00 to 02:00\n");

        Person.press("alt+p", "a");
        Person.awaitWindow("Solve week.plan again");
        Person.press("alt+p");
        Person.type("pres");
        Person.press("Return");
        Person.awaitLabel("'pres'");
        Person.press("Return");
        Person.awaitWindow("Solve week.plan again");
        Person.press("alt+p", "End", "s", "Return");

        Person.awaitLabel("keeps the earlier schedule");
        assertTrue(Person.see(() -> ((StyledText) Viewer.turnTo("Summary")).getText())
                .contains("the pin on press"));
    }

    @Test
    void aTooltipEndsWithItsPageAndADoubleClickRevealsItsLine() throws IOException {
        String text = "// A remark\n".repeat(60) + SolveTest.PRESS + "// Another\n".repeat(60);
        PlanEditor editor = Person.open(folder.resolve("week.plan"), text);
        solve("cost 1.00 EUR");
        Canvas chart = Person.see(() -> Viewer.charts().get(0));
        Point bar = Person.see(() -> chart.toDisplay(Viewer.find(chart, "press: on")));
        Point inside = new Point(bar.x + 8, bar.y + 4);

        Person.point(inside);
        Person.await("a tooltip", () -> chart.getToolTipText() != null);
        Person.pause(1000);
        Person.press("alt+o");
        Person.await("no tooltip", () -> !chart.isVisible() && chart.getToolTipText() == null);

        Person.press("alt+s");
        Person.click(inside, 2);
        Person.awaitWindow("week.plan");
        assertTrue(Person.see(() -> {
            StyledText shown = Planner.textOf(editor);
            return shown.getSelectionText().contains("on")
                    && shown.getClientArea().contains(shown.getLocationAtOffset(shown.getSelection().x));
        }));
    }

    private static void solve(String awaited) {
        Person.press("ctrl+r");
        Person.awaitWindow("Solve week.plan");
        Person.press("Return");
        Person.awaitLabel(awaited);
        Person.await("the end of the solve", () -> Planner.can(SolveTest.SOLVE));
    }
}
