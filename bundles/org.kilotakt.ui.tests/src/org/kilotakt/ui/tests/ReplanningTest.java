package org.kilotakt.ui.tests;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.exchange.result.ResultJson;
import org.kilotakt.model.result.Result;
import org.kilotakt.report.Summary;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.result.ResultInput;

/** What a planner does with an answer. */
@InWorkbench
class ReplanningTest {

    @Test
    void aConflictIsMarkedAtItsLinesUntilThePlanIsEdited(@TempDir Path folder) throws Exception {
        String text = SolveTest.PRESS.replace("ct/kWh", "ct/kWh limit 5 kW");
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), text));
        Planner.run(SolveTest.SOLVE, SolveTest::confirm);
        SolveTest.awaitResult();

        List<IMarker> markers = Typist.markers().stream()
                .sorted(Comparator.comparing(marker -> marker.getAttribute(IMarker.LINE_NUMBER, 0)))
                .toList();
        assertEquals(
                List.of(2, 3),
                markers.stream()
                        .map(marker -> marker.getAttribute(IMarker.LINE_NUMBER, 0))
                        .toList());
        assertEquals(text.indexOf("limit"), markers.get(0).getAttribute(IMarker.CHAR_START, 0));
        assertTrue(markers.get(0).getAttribute(IMarker.MESSAGE, "").endsWith("it would have to be 10 kW"));

        Planner.replace(editor, "limit 5", "limit 10");
        Planner.await("the marks go", () -> Typist.markers().isEmpty());
    }

    @Test
    void exportWritesTheResultWithItsReportAndCharts(@TempDir Path folder) throws Exception {
        Planner.open(Files.writeString(folder.resolve("week.plan"), SolveTest.PRESS));
        Planner.run(SolveTest.SOLVE, SolveTest::confirm);
        SolveTest.awaitResult();
        assertEquals(SolveTest.PRESS, ((StyledText) Viewer.turnTo("Plan as solved")).getText());

        String said = write("org.kilotakt.ui.export", "Export", dialog -> {});

        for (String ending : List.of(
                "result.json", "report.html", "schedule.xlsx", "schedule.svg", "schedule.png", "dispatch/press.csv")) {
            assertTrue(
                    Files.size(folder.resolve("week.optimize-export/week.optimize." + ending)) > 0,
                    ending + ": " + said);
        }
    }

    @Test
    void generateWritesTheProgramOfWhatIsTyped(@TempDir Path folder) throws Exception {
        Planner.replace(
                Planner.open(Files.writeString(folder.resolve("week.plan"), SolveTest.PRESS)), "bolt {", "bolt  {");
        String said = write(
                "org.kilotakt.ui.generate",
                "Generate",
                dialog -> Planner.visible(Combo.class, dialog).get(0).select(1));
        assertTrue(said.contains("week.lp"), said);
        assertTrue(Files.readString(folder.resolve("week-model/week.lp")).contains("week.plan:3: product bolt  {"));
    }

    @Test
    void planningAgainKeepsThePastAndTakesTheNewPrices(@TempDir Path folder) throws Exception {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), SolveTest.PRESS));
        Planner.run(SolveTest.SOLVE, SolveTest::confirm);
        Result first = SolveTest.awaitResult();
        Planner.replace(editor, "[30, 10, 20]", "[1, 40, 20]");

        Planner.run("org.kilotakt.ui.replan", dialog -> {
            Planner.visible(Text.class, dialog).get(0).setText("2025-03-17 00:30");
            SolveTest.confirm(dialog);
        });
        Planner.await(
                "the new result",
                () -> Planner.can(SolveTest.SOLVE)
                        && Arrays.stream(Planner.page().getEditorReferences())
                                .map(reference -> reference.getEditor(true).getEditorInput())
                                .anyMatch(input -> input instanceof ResultInput shown && shown.result() != first));

        // The hour at 1 ct has passed in idleness, so the bolts move from the second hour to the third.
        assertEquals(
                2,
                requireNonNull(ResultJson.read(folder.resolve("week.optimize.result.json"))
                        .runs()
                        .get(0)
                        .value()),
                1e-9);

        Planner.await(
                "its page",
                () -> Planner.page().getActiveEditor().getEditorInput() instanceof ResultInput shown
                        && shown.result() != first);
        Planner.run("org.kilotakt.ui.replan", dialog -> {
            assertEquals(
                    "2025-03-17 01:00",
                    Planner.visible(Text.class, dialog).get(0).getText());
            dialog.close();
        });
    }

    @Test
    void aShopIsPlannedOnIntoItsNextHorizonAndPromisesAnOrder(@TempDir Path folder) throws Exception {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), """
    horizon from 2025-03-17 00:00 for 8 h step 1 h zone "UTC"
    tariff t { buy at 1 EUR/kWh }
    machine m { power 1 kW }
    job a { operation on m takes 5 h }
    objective soon = minimize weighted_flow_time
    """));
        Planner.run(SolveTest.SOLVE, SolveTest::confirm);
        SolveTest.awaitResult();

        Planner.replace(editor, "00:00", "03:00");
        String next = planAgain("From the earlier schedule", dialog -> {});
        assertTrue(next.contains("In progress: a."), next);

        Planner.replace(editor, "objective", "job rush { operation on m takes 1 h }\nobjective");
        String promise = planAgain(
                "Promise for rush",
                dialog -> Planner.visible(Combo.class, dialog).stream()
                        .filter(list -> list.indexOf("rush") >= 0)
                        .forEach(list -> list.setText("rush")));
        assertTrue(promise.contains("2025-03-17 06:00"), promise);
    }

    /** Returns the new result's summary, once that has these words. */
    private static String planAgain(String words, Consumer<Shell> fill) throws CommandException {
        Planner.run("org.kilotakt.ui.replan", dialog -> {
            fill.accept(dialog);
            SolveTest.confirm(dialog);
        });
        Planner.await(
                "the new result",
                () -> Planner.can(SolveTest.SOLVE)
                        && Planner.page().getActiveEditor().getEditorInput() instanceof ResultInput shown
                        && Summary.of(shown.result()).contains(words));
        return ((StyledText) Viewer.turnTo("Summary")).getText();
    }

    /** Fills in a command's dialog, confirms it, and returns what the planner is then told. */
    private static String write(String command, String title, Consumer<Shell> fill) throws CommandException {
        StringBuilder said = new StringBuilder();
        Planner.answer(
                "Done",
                () -> Planner.answer(title, () -> Planner.run(command), dialog -> {
                    fill.accept(dialog);
                    dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
                }),
                done -> said.append(Planner.labels(done)));
        return said.toString();
    }
}
