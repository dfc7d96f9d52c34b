package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IViewReference;
import org.eclipse.ui.IWorkbenchPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.ProblemsView;
import org.kilotakt.ui.files.Opener;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

@InWorkbench
class ResultTest {
    @Test
    void aSavedResultOpensFromTheFolderWithItsBill(@TempDir Path folder) throws IOException {
        Viewer.openStored("best", folder);
        Planner.page().closeAllEditors(false);

        Planner.click(Planner.row("week.result.json"), SWT.DefaultSelection);
        Planner.settle();
        Viewer.turnTo("Overview");

        assertTrue(Viewer.reads("Optimal schedule"));
        Table bill = Viewer.table("Item");
        assertEquals(
                List.of("31.80 EUR", "8.00 EUR", "-3.00 EUR", "3.50 EUR", "2.00 EUR", "42.30 EUR"),
                Viewer.column(bill, 2));
        Viewer.press(bill.getColumn(2));
        Viewer.press(bill.getColumn(2));
        assertEquals(
                List.of("31.80 EUR", "8.00 EUR", "3.50 EUR", "2.00 EUR", "-3.00 EUR", "42.30 EUR"),
                Viewer.column(bill, 2));
    }

    @Test
    void copyTableGivesASpreadsheetTheRowsAsSortedAndNoFormula(@TempDir Path folder) throws IOException {
        Viewer.openStored("weighed", folder);
        Path file = folder.resolve("week.result.json");
        Planner.page().closeAllEditors(false);
        Opener.open(
                Planner.page(), Files.writeString(file, Files.readString(file).replace("\"green\"", "\"=1+1\"")));
        Planner.settle();
        Table table = Viewer.table("Weighting");
        Viewer.press(table.getColumn(3));

        List<List<String>> rows = copied(table);

        assertEquals(
                List.of("Weighting", "'=1+1", "cheap"),
                rows.stream().map(row -> row.get(0)).toList());
        assertEquals("15.98 kg", rows.get(1).get(3));
    }

    @ParameterizedTest
    @CsvSource({"cycle, Charts, Policy", "lots, Charts, Stage", "line, Charts, Shipment", "settled, Cases, Item"})
    void eachModelHasItsChartsAndTables(String stored, String page, String header, @TempDir Path folder)
            throws IOException {
        Viewer.openStored(stored, folder);

        Viewer.turnTo(page);
        Viewer.find(Viewer.charts().get(0), " at ");
        Viewer.turnTo("Overview");
        assertTrue(Viewer.table(header).getItemCount() > 1);
    }

    @Test
    void aCreditIsCopiedAsItReads(@TempDir Path folder) throws IOException {
        Viewer.openStored("best", folder);
        Viewer.turnTo("Overview");

        assertEquals("-3.00 EUR", copied(Viewer.table("Item")).get(3).get(2));
    }

    @Test
    void aResultHasTheRoomOfThePlansPanesUntilAPlanReturns(@TempDir Path folder) throws IOException {
        IViewReference problems = Planner.page().findViewReference(ProblemsView.ID);

        Viewer.openStored("best", folder);
        assertEquals(IWorkbenchPage.STATE_MINIMIZED, Planner.page().getPartState(problems));

        PlanEditor plan = Planner.open(Files.writeString(folder.resolve("week.plan"), "product a"));
        Planner.settle();
        assertEquals(IWorkbenchPage.STATE_RESTORED, Planner.page().getPartState(problems));
        assertEquals(plan, Planner.page().getActivePart());
    }

    @Test
    void allCurvesShareTheTimeAxisAndCanBeSwitchedOff(@TempDir Path folder) throws IOException {
        Viewer.openStored("best", folder);
        Canvas chart = Viewer.charts().get(0);
        List<String> curves = List.of(
                "m: ", "from grid: ", "CO2 of purchased power: 3000.0 g/kWh", "charge of store: ", "stock of b: ");
        Set<Integer> starts = new HashSet<>();
        curves.forEach(curve -> starts.add(Viewer.find(chart, curve).x));
        assertEquals(1, starts.size());

        Button battery = Planner.visible(Button.class, Viewer.tabs()).stream()
                .filter(button -> button.getText().equals("Battery"))
                .findFirst()
                .orElseThrow();
        battery.setSelection(false);
        Viewer.press(battery);

        Planner.await(
                "the battery gone",
                () -> Viewer.search(chart, "charge of store").isEmpty());
    }

    @Test
    void theWheelZoomsADragPansAndHomeShowsAll(@TempDir Path folder) throws IOException {
        Viewer.openStored("best", folder);
        Canvas chart = Viewer.charts().get(0);
        Point left = Viewer.find(chart, "from grid");
        Point right = new Point(chart.getSize().x - 100, left.y);
        assertTrue(Viewer.tooltipAt(chart, right).contains("03:00 – 04:00"));

        for (int notch = 0; notch < 10; notch++) {
            Viewer.mouse(chart, SWT.MouseVerticalWheel, left, SWT.NONE, 3);
        }
        Planner.await(
                "the second hour at the right",
                () -> Viewer.tooltipAt(chart, right).contains("01:00 – 02:00"));
        Viewer.mouse(chart, SWT.MouseDown, right, SWT.NONE, 1);
        Viewer.mouse(chart, SWT.MouseMove, new Point((left.x + right.x) / 2, left.y), SWT.BUTTON1, 0);
        // The clocks go back in this hour.
        Planner.await(
                "the third hour at the right",
                () -> Viewer.tooltipAt(chart, right).contains("02:00 – 02:00"));
        Viewer.key(chart, SWT.HOME);

        Planner.await(
                "the last hour at the right",
                () -> Viewer.tooltipAt(chart, right).contains("03:00 – 04:00"));
        assertTrue(Viewer.tooltipAt(chart, left).contains("00:00 – 01:00"));
    }

    @Test
    void theHeadlineOfAnUnprovenScheduleGivesItsGap(@TempDir Path folder) {
        ResultEditor.open(
                Planner.page(), new ResultInput(folder.resolve("plant.result.json"), LargePlant.result(1, 4)), true);
        Planner.settle();

        assertTrue(Viewer.reads("not proven best: a gap of 25.00 % in cost"));
    }

    @Test
    void machinesThatDoNotFitAreScrolledTo(@TempDir Path folder) {
        ResultEditor.open(
                Planner.page(), new ResultInput(folder.resolve("plant.result.json"), LargePlant.result(60, 24)), true);
        Planner.settle();
        Canvas chart = Viewer.charts().get(0);
        Viewer.find(chart, "machine_1: ");
        assertTrue(Viewer.search(chart, "machine_60: ").isEmpty());

        chart.getVerticalBar().setSelection(60);
        Viewer.press(chart.getVerticalBar());

        Viewer.find(chart, "machine_60: ");
        assertTrue(Viewer.search(chart, "machine_1: ").isEmpty());
    }

    @Test
    void twoFrontsShowTheirCentresAndAClickOnAPointItsSchedule(@TempDir Path folder) throws IOException {
        Viewer.openStored("compared", folder);
        assertEquals("Front", Viewer.pageTitle());
        assertTrue(Viewer.reads("The fronts cross"));
        Canvas fronts = Viewer.charts().get(0);
        Canvas schedule = Viewer.charts().get(1);
        // Halfway between each front's two points.
        Viewer.find(fronts, "centre of full\ncost: 56.09 EUR\ncarbon: 24.63 kg");
        Viewer.find(fronts, "centre of plain\ncost: 58.25 EUR\ncarbon: 23.25 kg");
        Viewer.find(schedule, "store: ");

        Viewer.mouse(fronts, SWT.MouseDown, Viewer.find(fronts, "plain 2"), SWT.NONE, 1);

        assertTrue(Viewer.reads("cost 66.50 EUR"));
        assertEquals("plain 2", Viewer.table("Point").getSelection()[0].getText());
        Planner.await(
                "a schedule without the battery",
                () -> Viewer.search(schedule, "store: ").isEmpty());
        Viewer.turnTo("Overview");
        assertTrue(Viewer.column(Viewer.table("Item"), 2).contains("66.50 EUR"));
    }

    @Test
    void weightingsSortByAGoalAndAClickChoosesOne(@TempDir Path folder) throws IOException {
        Viewer.openStored("weighed", folder);
        Table table = Viewer.table("Weighting");
        assertEquals(List.of("cheap", "green"), Viewer.column(table, 0));

        Viewer.press(table.getColumn(3));
        Viewer.click(table, 0, SWT.Selection);

        assertEquals(List.of("15.98 kg", "29.52 kg"), Viewer.column(table, 3));
        assertTrue(Viewer.reads("cost 61.65 EUR"));
    }

    @Test
    void aSweepListsItsRowsAlsoThoseWithoutASchedule(@TempDir Path folder) throws IOException {
        Viewer.openStored("swept", folder);
        Table table = Viewer.table("order");

        Viewer.press(table.getColumn(0));
        Viewer.press(table.getColumn(0));
        Viewer.click(table, 0, SWT.Selection);

        assertEquals(List.of("infeasible", "optimal"), Viewer.column(table, 1));
        assertTrue(Viewer.reads("No schedule can meet this plan"));
        assertEquals(List.of(), Viewer.charts());
    }

    @Test
    void theListOfRunsIsAsWideAsALongNameNeeds(@TempDir Path folder) throws IOException {
        Viewer.openStored("weighed", folder);
        Path file = folder.resolve("week.result.json");
        String name = "the_weighting_that_the_board_asked_for_in_march";
        Planner.page().closeAllEditors(false);
        Opener.open(
                Planner.page(), Files.writeString(file, Files.readString(file).replace("\"cheap\"", '"' + name + '"')));
        Planner.settle();

        Combo runs = Planner.visible(Combo.class, Planner.window()).get(0);

        assertEquals(name, runs.getText());
        assertTrue(runs.getSize().x >= runs.computeSize(SWT.DEFAULT, SWT.DEFAULT).x);
    }

    @Test
    void aFileThatIsNoResultIsRefusedWithTheReason(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("R&D.result.json"), "{\"format\": 2}");
        StringBuilder said = new StringBuilder();

        Planner.answer(
                "Open Result", () -> Opener.open(Planner.page(), file), dialog -> said.append(Planner.labels(dialog)));

        assertTrue(said.toString().contains("R&D.result.json cannot be opened: it has format 2"), said.toString());
        assertEquals(0, Planner.page().getEditorReferences().length);
    }

    private static List<List<String>> copied(Table table) {
        Viewer.press(table.getMenu().getItem(0));
        Clipboard clipboard = new Clipboard(table.getDisplay());
        String text = (String) clipboard.getContents(TextTransfer.getInstance());
        clipboard.dispose();
        return text.lines().map(line -> List.of(line.split("\t", -1))).toList();
    }
}
