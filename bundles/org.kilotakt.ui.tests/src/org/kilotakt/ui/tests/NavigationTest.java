package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.ProblemsView;
import org.kilotakt.ui.editor.ReferencesView;
import org.kilotakt.ui.editor.SeriesView;
import org.kilotakt.ui.editor.StatesView;

@InWorkbench
class NavigationTest {
    @Test
    void goToDefinitionOpensTheImport(@TempDir Path folder) throws IOException, CommandException {
        Path site = Files.writeString(folder.resolve("site.plan"), "product bolt");
        Typist.open(folder, "import \"site.plan\" machine m { makes |bolt }");

        Planner.run("org.kilotakt.ui.editor.definition");

        PlanEditor opened = assertInstanceOf(PlanEditor.class, Planner.page().getActiveEditor());
        assertEquals(site, opened.file());
        assertEquals("bolt", Planner.textOf(opened).getSelectionText());
    }

    @Test
    void theContextMenuActsOnTheWordThatWasClicked(@TempDir Path folder) throws IOException, CommandException {
        PlanEditor editor = Typist.open(folder, "|product bolt machine m { makes bolt }");
        StyledText text = Planner.textOf(editor);
        Point word = text.toDisplay(text.getLocationAtOffset(text.getText().lastIndexOf("olt")));
        Event click = new Event();
        click.x = word.x;
        click.y = word.y + 2;

        text.notifyListeners(SWT.MenuDetect, click);
        Planner.run("org.kilotakt.ui.editor.definition");

        assertEquals(new Point(8, 12), text.getSelection());
    }

    @Test
    void referencesListAnImportersUseAndLeadThere(@TempDir Path folder) throws IOException, CommandException {
        Path more = Files.writeString(folder.resolve("more.plan"), "import \"week.plan\"\nmachine m { makes bolt }");
        Typist.open(folder, "product |bolt");

        Planner.run("org.kilotakt.ui.editor.references");
        Planner.settle();
        TableItem use = Planner.visible(Table.class, Planner.window()).stream()
                .flatMap(table -> Arrays.stream(table.getItems()))
                .filter(row -> row.getText().equals("more.plan, line 2"))
                .findFirst()
                .orElseThrow();
        assertEquals("machine m { makes bolt }", use.getText(1));
        Typist.open(use);

        assertEquals(more, ((PlanEditor) Planner.page().getActiveEditor()).file());
        Planner.page().hideView(Planner.page().findView(ReferencesView.ID));
        showProblems();
    }

    @Test
    void renameChangesBothFilesWithoutSavingAndRefusesATakenName(@TempDir Path folder)
            throws IOException, CommandException {
        Path site = Files.writeString(folder.resolve("site.plan"), "let order = 1");
        PlanEditor week = Typist.open(folder, "import \"site.plan\" let twice = 2 * |order");
        List<Boolean> allowed = new ArrayList<>();

        Planner.answer("Rename", () -> Planner.run("org.kilotakt.ui.editor.rename"), dialog -> {
            for (String name : List.of("twice", "lot")) {
                Planner.visible(Text.class, dialog).get(0).setText(name);
                allowed.add(dialog.getDefaultButton().isEnabled());
            }
            Viewer.press(dialog.getDefaultButton());
        });

        assertEquals(List.of(false, true), allowed);
        assertEquals("import \"site.plan\" let twice = 2 * lot", week.document().get());
        assertEquals("let lot = 1", Planner.open(site).document().get());
        assertEquals("let order = 1", Files.readString(site));
    }

    @Test
    void theOutlineHasIconsAndFollowsTheCursor(@TempDir Path folder) throws IOException {
        PlanEditor editor = Typist.open(folder, "|product bolt\nmachine m { state off  initial off }");
        Tree outline = Planner.row("machine m").getParent();
        assertNotEquals(
                Planner.row("product bolt").getImage(), Planner.row("machine m").getImage());

        editor.selectAndReveal(editor.document().get().indexOf("off"), 0);

        Planner.await(
                "the state selected",
                () -> Arrays.stream(outline.getSelection())
                        .anyMatch(row -> row.getText().equals("state off")));
        assertNotNull(outline.getSelection()[0].getImage());
    }

    @Test
    void theStatesViewDrawsTheMachineUnderTheCursorAndLeadsToAState(@TempDir Path folder)
            throws IOException, CoreException {
        String plan =
                "machine a { |state x  state y  transition x -> y  transition y -> x  initial x }\nmachine b { state only  initial only }";
        PlanEditor editor = Typist.open(folder, plan);
        awaitCaption(StatesView.ID, "machine a: 2 states, 2 transitions");

        editor.selectAndReveal(plan.indexOf("machine b"), 0);
        Canvas drawing = awaitCaption(StatesView.ID, "machine b: 1 state, 0 transitions");
        Event click = new Event();
        click.button = 1;
        click.x = drawing.getSize().x / 2;
        click.y = Viewer.find(drawing, "only\ninitial state").y;
        Planner.await("the state selected", () -> {
            drawing.notifyListeners(SWT.MouseUp, click);
            return Planner.textOf(editor).getSelectionText().equals("only");
        });
        showProblems();
    }

    @Test
    void theSeriesViewPlotsTheSeriesUnderTheCursor(@TempDir Path folder) throws IOException, CoreException {
        Files.writeString(folder.resolve("p.csv"), "time,p\n2025-03-17 00:00,10\n2025-03-17 01:00,30\n");
        Typist.open(folder, """
                horizon from 2025-03-17 00:00 for 2 h step 1 h zone "UTC"
                series spot from "p.csv" column "p" in EUR/MWh
                tariff t { buy at |spot }""");

        Canvas plot = awaitCaption(SeriesView.ID, "spot. From 10 to 30 EUR/MWh, mean 20 EUR/MWh");
        Event move = new Event();
        move.x = plot.getSize().x * 3 / 4;
        move.y = plot.getSize().y / 3;

        // The picture of the last plan stays until the new one is painted.
        Planner.await("the reading of the second hour", () -> {
            plot.notifyListeners(SWT.MouseMove, move);
            return "Mon 17 Mar 01:00 – 02:00\nspot: 30 EUR/MWh".equals(plot.getToolTipText());
        });
        showProblems();
    }

    @Test
    void theSeriesViewSaysWhatItTookFromAWorkbook(@TempDir Path folder) throws IOException, CoreException {
        try (OutputStream out = Files.newOutputStream(folder.resolve("p.xlsx"));
                Workbook book = new Workbook(out, "Test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Prices");
            sheet.value(0, 0, "time");
            sheet.value(0, 1, "p");
            sheet.value(1, 0, LocalDateTime.of(2025, 3, 17, 0, 0));
            sheet.style(1, 0).format("yyyy-mm-dd hh:mm").set();
            sheet.value(1, 1, 10);
        }
        Typist.open(folder, """
                horizon from 2025-03-17 00:00 for 1 h step 1 h zone "UTC"
                series |spot from "p.xlsx" column "p" in EUR/MWh""");

        awaitCaption(SeriesView.ID, "spot");
        ViewPart view = (ViewPart) Planner.page().findView(SeriesView.ID);
        Planner.await(
                "the reading", () -> view.getContentDescription().contains("Column \"p\" of p.xlsx, sheet \"Prices\""));
        showProblems();
    }

    private static Canvas awaitCaption(String id, String caption) throws PartInitException {
        ViewPart view = (ViewPart) Planner.page().showView(id, null, IWorkbenchPage.VIEW_VISIBLE);
        Planner.await(caption, () -> view.getContentDescription().startsWith(caption));
        return assertInstanceOf(Canvas.class, view.getAdapter(Control.class));
    }

    /** The other tests expect them in front. */
    private static void showProblems() {
        Planner.page().bringToTop(Planner.page().findView(ProblemsView.ID));
    }
}
