package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IEditorReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultFiles;
import org.kilotakt.ui.result.ResultInput;

@InWorkbench
class SolveTest {
    static final String SOLVE = "org.kilotakt.ui.solve";
    private static final String STOP = "org.kilotakt.ui.stop";
    private static final int AMPLE_SECONDS = 3600;

    static final String PRESS = """
            horizon from 2025-03-17 00:00 for 3 h step 1 h zone "Europe/Berlin"
            tariff grid { buy at [30, 10, 20] ct/kWh }
            product bolt { demand exactly 5 pcs  rate 5 pcs/h }
            machine press { state on { power 10 kW  produces }  state off  transition on -> off  transition off -> on  initial off  makes bolt }
            objective cost = minimize energy_cost
            """;

    @Test
    void solvesAnExampleFromTheEditorAndShowsChartsAndSummary(@TempDir Path folder) throws Exception {
        Planner.open(example("speed-scaling.plan", folder));

        Planner.run(SOLVE, dialog -> choose(dialog, "cheapest", "fixed_speed"));
        Result result = awaitResult();

        assertEquals("cheapest", result.study());
        assertEquals("fixed_speed", result.variant());
        assertEquals(Status.OPTIMAL, result.runs().get(0).status());
        assertTrue(Files.readString(folder.resolve("speed-scaling.cheapest.fixed_speed.result.json"))
                .contains("\"optimal\""));
        assertTrue(Planner.labels(Planner.window()).contains("Optimal schedule"));
        for (RGB colour : List.of(Viewer.BLUE, Viewer.PURCHASES)) {
            Planner.await(
                    "a chart with " + colour,
                    () -> Viewer.charts().stream().anyMatch(canvas -> Viewer.shows(canvas, colour)));
        }
        assertTrue(summary().contains("Speed scaling"));
    }

    @Test
    void solvesWhatIsTypedEvenIfItIsNotSaved(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("R&D.plan"), PRESS);
        Planner.replace(Planner.open(file), "exactly 5", "exactly 10");

        Planner.run(SOLVE, SolveTest::confirm);
        Solution solution = Objects.requireNonNull(awaitResult().runs().get(0).solution());

        // The two cheapest hours: 10 kWh at 10 ct and 10 kWh at 20 ct. The saved plan would cost 1 EUR.
        assertEquals(3, solution.assessment().measure(Measure.ENERGY_COST), 1e-9);
        assertEquals(PRESS, Files.readString(file));
        assertTrue(Planner.labels(Planner.window()).contains("R&D.optimize.result.json"));
    }

    @Test
    void anImpossiblePlanOpensOnItsSummary(@TempDir Path folder) throws Exception {
        // The press needs 10 kW.
        Planner.open(Files.writeString(folder.resolve("week.plan"), PRESS.replace("ct/kWh", "ct/kWh limit 5 kW")));

        Planner.run(SOLVE, SolveTest::confirm);

        assertEquals(Status.INFEASIBLE, awaitResult().runs().get(0).status());
        assertEquals("Summary", Viewer.pageTitle());
    }

    @Test
    void stopKeepsTheBestScheduleSoFar(@TempDir Path folder) throws Exception {
        Planner.open(example("speed-scaling.plan", folder));
        assertFalse(Planner.can(STOP));

        // A front has its first schedule within seconds, and then dozens of runs to go.
        Planner.run(SOLVE, dialog -> choose(dialog, "tradeoff", null));
        Planner.await(
                "the second objective in the progress line",
                () -> Planner.labels(Planner.window()).matches("(?s).*carbon[^\n]*best \\d.*"));
        assertFalse(Planner.can(SOLVE));
        Planner.run(STOP);
        Result result = awaitResult();

        assertEquals(Result.Ending.STOPPED, result.ending());
        assertNotNull(result.runs().get(0).solution());
        assertFalse(Planner.can(STOP));
    }

    @Test
    void theSolveIsShownLiveAndAKilledSolverLeavesItsBestSchedule(@TempDir Path folder) throws Exception {
        Planner.open(example("metal-bending.plan", folder));

        // Sixteen weightings of a week with changeovers take far longer than this test.
        Planner.run(SOLVE, dialog -> choose(dialog, "scenarios", null));
        awaitLiveSchedule();
        for (RGB line : List.of(Viewer.BLUE, Viewer.ORANGE)) {
            Planner.await(
                    "best value and bound", () -> Viewer.shows(Viewer.charts().get(0), line));
        }
        Planner.await(
                "the first weighting's schedule",
                () -> Planner.labels(Planner.window()).matches("(?s).* s1, [^\n]*best \\d.*"));
        ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .forEach(ProcessHandle::destroyForcibly);
        Result result = awaitResult();

        assertEquals(Result.Ending.FAILED, result.ending());
        assertNotNull(result.runs().get(0).solution());
        assertTrue(summary().contains("ended unexpectedly"));
        assertEquals(2, Planner.page().getEditorReferences().length, "the plan and the result");
    }

    @Test
    void aResultDoesNotInterruptTyping(@TempDir Path folder) throws Exception {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), PRESS));

        Planner.run(SOLVE, SolveTest::confirm);
        Planner.page().activate(editor);
        Planner.await("the end of the solve", () -> Planner.can(SOLVE));

        assertEquals(editor, Planner.page().getActivePart());
        assertEquals(
                Set.of("week.plan", "week: optimize"),
                Arrays.stream(Planner.page().getEditorReferences())
                        .map(IEditorReference::getTitle)
                        .collect(Collectors.toSet()));
    }

    @Test
    void choicesAreRememberedForEachFileAndASweepKeepsItsRows(@TempDir Path folder) throws Exception {
        String text = PRESS.replace("exactly 5 pcs", "exactly order") + """
                let order = 5 pcs
                variant same { }
                study once = optimize cost
                study orders = sweep once { set order = 5 pcs, 10 pcs }
                """;
        Planner.open(Files.writeString(folder.resolve("week.plan"), text));
        Planner.run(SOLVE, dialog -> choose(dialog, "orders", "same"));
        awaitResult();
        assertEquals(List.of("1.00 EUR", "3.00 EUR"), Viewer.column(Viewer.table("order"), 2));
        List<String> offered = new ArrayList<>();
        Consumer<Shell> note = dialog -> {
            Planner.visible(Combo.class, dialog).forEach(list -> offered.add(list.getText()));
            offered.add(Planner.visible(Spinner.class, dialog).get(0).getText());
        };

        Planner.run(SOLVE, note);
        Planner.open(Files.writeString(folder.resolve("other.plan"), text));
        Planner.run(SOLVE, note);

        String blind = "(the same plan, blind to prices)";
        assertEquals(List.of("orders", "same", blind, "3600", "once", "(the plan as written)", blind, "60"), offered);
        try (Stream<Path> rows = Files.list(folder.resolve("week.sweep"))) {
            assertEquals(2, rows.count());
        }
    }

    @Test
    void theBaselineMayBeTheListOfWhatRan(@TempDir Path folder) throws Exception {
        Files.writeString(
                folder.resolve("ran.csv"), "machine,from,to,product\npress,2025-03-17 02:00,2025-03-17 03:00,bolt\n");
        Planner.open(Files.writeString(folder.resolve("week.plan"), PRESS));

        Planner.run(SOLVE, dialog -> {
            Planner.visible(Combo.class, dialog).get(2).setText("ran.csv");
            confirm(dialog);
        });

        // 10 kWh at 20 ct.
        Baseline baseline =
                Objects.requireNonNull(awaitResult().runs().get(0).remarks().baseline());
        assertEquals("ran.csv", baseline.against());
        assertEquals(2, baseline.measure(Measure.TOTAL_COST), 1e-9);
    }

    @Test
    void eachRowOfASweepHasItsFrontWhoseAxesCanBeChosen(@TempDir Path folder) throws Exception {
        String text =
                PRESS.replace("exactly 5 pcs", "exactly order").replace("ct/kWh", "ct/kWh  emits [1, 3, 2] kg/kWh")
                        + """
                let order = 5 pcs
                objective carbon = minimize emissions
                objective use = minimize energy
                study orders = sweep front { set order = 5 pcs, 15 pcs }
                study front = pareto cost, carbon, use
                """;
        Planner.open(Files.writeString(folder.resolve("week.plan"), text));
        Planner.run(SOLVE, SolveTest::confirm);
        awaitResult();

        Viewer.turnTo("Front");
        assertEquals(List.of("1.00 EUR", "2.00 EUR", "3.00 EUR"), Viewer.column(Viewer.table("Point"), 1));
        Canvas front = Viewer.charts().get(0);
        Viewer.mouse(front, SWT.MouseDown, Viewer.find(front, "point 3"), SWT.NONE, 1);
        assertTrue(Viewer.reads("cost 3.00 EUR"));
        Point cleanest = Viewer.find(front, "point 3");
        Combo up = Planner.visible(Combo.class, Viewer.tabs()).get(1);
        up.select(up.indexOf("use"));
        Viewer.press(up);
        Planner.await("the point move", () -> Viewer.tooltipAt(front, cleanest).isEmpty());

        Viewer.turnTo("Sweep");
        assertEquals(0, Viewer.table("order").getSelectionIndex());
        Viewer.click(Viewer.table("order"), 1, SWT.Selection);
        Viewer.turnTo("Front");
        assertEquals(List.of("6.00 EUR"), Viewer.column(Viewer.table("Point"), 1));
    }

    @Test
    void aResultThatMovesWithItsPlanLeadsToItAndMarksChanges(@TempDir Path folder) throws Exception {
        Path first = Files.createDirectory(folder.resolve("first"));
        Files.writeString(
                first.resolve("prices.csv"),
                "time,price\n2025-03-17T00:00,30\n2025-03-17T01:00,10\n2025-03-17T02:00,20\n");
        String text = PRESS.replace("[30, 10, 20] ct/kWh", "spot")
                + "series spot from \"prices.csv\" column \"price\" in ct/kWh\n";
        Planner.open(Files.writeString(first.resolve("week.plan"), text));
        Planner.run(SOLVE, SolveTest::confirm);
        Path moved = Files.createDirectory(folder.resolve("moved"));
        Result solved = awaitResult();
        ResultFiles.saveAs(Planner.page(), solved, first.resolve("kept.result.json"));
        for (String name : List.of("week.plan", "prices.csv", "kept.result.json")) {
            Files.copy(first.resolve(name), moved.resolve(name));
        }
        Opener.open(Planner.page(), moved.resolve("kept.result.json"));
        Planner.settle();
        IEditorPart result = Planner.page().getActiveEditor();

        Canvas chart = Viewer.charts().get(0);
        Viewer.mouse(chart, SWT.MouseDoubleClick, Viewer.find(chart, "press: off"), SWT.NONE, 2);
        Planner.await("the plan", () -> Planner.page().getActiveEditor() instanceof PlanEditor);
        PlanEditor plan = (PlanEditor) Planner.page().getActiveEditor();
        assertEquals(moved.resolve("week.plan"), plan.file());
        assertEquals(
                text.indexOf("state off") + "state off".length(),
                Planner.textOf(plan).getSelection().y);

        Planner.replace(plan, "10 kW", "11 kW");
        awaitMark(result, true);
        Planner.page().activate(plan);
        Planner.replace(plan, "11 kW", "10 kW /* as before */");
        awaitMark(result, false);
        Planner.page().activate(plan);
        Files.writeString(
                moved.resolve("prices.csv"),
                Files.readString(moved.resolve("prices.csv")).replace(",30", ",5"));
        awaitMark(result, true);
    }

    private static void awaitMark(IEditorPart result, boolean shown) {
        Planner.page().activate(result);
        Planner.settle();
        Planner.await(
                "the mark " + (shown ? "appear" : "go"), () -> Viewer.reads("has changed since this solve.") == shown);
    }

    @Test
    void aPlanWithAnErrorIsRefusedWithThePlaceOfIt(@TempDir Path folder) throws IOException, CommandException {
        Planner.open(Files.writeString(folder.resolve("R&D.plan"), PRESS.replace("10 kW", "10 kWh")));
        StringBuilder said = new StringBuilder();

        Planner.run(SOLVE, dialog -> said.append(Planner.labels(dialog)));

        assertTrue(said.toString().contains("R&D.plan, line 4"), said.toString());
        assertFalse(Planner.can(STOP));
    }

    static void choose(Shell dialog, String study, @Nullable String variant) {
        List<Combo> lists = Planner.visible(Combo.class, dialog);
        lists.get(0).select(lists.get(0).indexOf(study));
        lists.get(1).select(variant == null ? 0 : lists.get(1).indexOf(variant));
        confirm(dialog);
    }

    static void confirm(Shell dialog) {
        Planner.visible(Spinner.class, dialog).get(0).setSelection(AMPLE_SECONDS);
        dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
    }

    static Result awaitResult() {
        Planner.await(
                "the result", () -> Planner.page().getActiveEditor() instanceof ResultEditor && Planner.can(SOLVE));
        return ((ResultInput) Planner.page().getActiveEditor().getEditorInput()).result();
    }

    private static String summary() {
        return ((StyledText) Viewer.turnTo("Summary")).getText();
    }

    private static void awaitLiveSchedule() {
        Planner.await(
                "a schedule while the solve runs",
                () -> Viewer.charts().size() == 2
                        && Viewer.shows(Viewer.charts().get(1), Viewer.PURCHASES));
    }

    /** A copy with its data, so that the result file does not land among the project's examples. */
    private static Path example(String name, Path folder) throws IOException {
        Path examples = Path.of(System.getProperty("kilotakt.root"), "examples");
        try (Stream<Path> files = Files.walk(examples)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(examples.relativize(file));
                if (!file.toString().endsWith(".result.json")) {
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
        return folder.resolve(name);
    }
}
