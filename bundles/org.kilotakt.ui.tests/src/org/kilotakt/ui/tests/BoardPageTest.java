package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;

@InWorkbench
class BoardPageTest {
    private static final String SHOP = """
            horizon from 2025-03-17 00:00 for 6 h step 1 h zone "UTC"
            tariff t { buy at [1, 2, 3, 4, 5, 6] EUR/kWh }
            group saws  machine saw_1 { group saws }  machine saw_2 { group saws }  machine mill
            product lid { operation on mill takes 1 h/pcs power 1 kW }
            table orders from "orders.csv" { job <Order> { due <Due>  operation on saws takes <Hours> h power 10 kW } }
            pin A on saw_1
            objective cost = minimize total_cost + weighted_tardiness * 1 EUR/h
            """;

    @TempDir
    private Path folder;

    private Path plan;

    @BeforeEach
    void solve() throws IOException, CommandException {
        Files.writeString(
                folder.resolve("orders.csv"), "Order,Due,Hours\nA,2025-03-17 01:00,2\nB,2025-03-17 04:00,1\n");
        plan = Files.writeString(folder.resolve("shop.plan"), SHOP);
        Planner.open(plan);
        Planner.run("org.kilotakt.ui.solve", BoardPageTest::accept);
        awaitLabel("1 of 2 orders late, by up to 1 h");
        rest();
    }

    @Test
    void aDragIsPricedWritesOnePinAndIsUndone() throws IOException {
        Canvas chart = Viewer.charts().get(0);
        Point bar = Viewer.find(chart, "B, operation 1");
        Viewer.mouse(chart, SWT.MouseDown, bar, SWT.NONE, 1);
        Planner.await(
                "the reason",
                () -> Planner.visible(StyledText.class, Viewer.tabs()).stream()
                        .anyMatch(pane -> pane.getText().startsWith("B is due Mon 17 Mar 04:00 and ends in time")));
        Viewer.mouse(chart, SWT.MouseMove, new Point(chart.getSize().x, bar.y), SWT.BUTTON1, 0);
        awaitLabel("Bill +50.00 EUR");
        assertEquals(SHOP, Files.readString(plan));

        Viewer.mouse(chart, SWT.MouseUp, bar, SWT.BUTTON1, 1);
        awaitLabel("The new pins have moved work");
        assertEquals(SHOP + "pin \"B\" operation 1 on \"saw_2\" at 2025-03-17 05:00\n", Files.readString(plan));
        awaitLabel("lateness +2 h");

        Viewer.press(button("Undo"));
        assertEquals(SHOP, Files.readString(plan));
        Planner.await(
                "the first schedule", () -> !Planner.labels(Planner.window()).contains("The new pins"));
    }

    @Test
    void keysMoveAPinAndTheRestIsSolvedAndCompared() throws IOException, CommandException {
        Viewer.turnTo("Orders");
        assertEquals(List.of("A", "B", "No order", "Total"), Viewer.column(Viewer.table("Order"), 0));
        Viewer.click(Viewer.table("Order"), 0, SWT.DefaultSelection);
        Canvas chart = Viewer.charts().get(0);
        key(chart, SWT.ARROW_RIGHT, (char) 0, SWT.SHIFT);
        awaitLabel("Bill +20.00 EUR");
        key(chart, SWT.CR, SWT.CR, SWT.NONE);
        assertEquals(
                SHOP.replace("pin A on saw_1\n", "") + "pin \"A\" operation 1 on \"saw_1\" at 2025-03-17 01:00\n",
                Files.readString(plan));

        Viewer.press(button("Solve the Rest"));
        awaitLabel("late, by up to 2 h");
        Planner.answer("History", () -> Planner.run("org.kilotakt.ui.compare"), BoardPageTest::accept);
        assertEquals("Comparison", Viewer.pageTitle());
        assertTrue(Planner.labels(Viewer.tabs()).contains("Jobs whose lateness has changed"));
    }

    @Test
    void aBreakdownAndARushOrderAreLinesOfThePlan() throws IOException, CommandException {
        Planner.answer("Rush Order", () -> choose("&Rush Order..."), dialog -> {
            Planner.visible(Text.class, dialog).get(1).setText("2");
            accept(dialog);
        });
        awaitLabel("1 of 3 orders late");
        rest();
        Planner.answer("Machine Down", () -> choose("&Machine Down..."), BoardPageTest::accept);
        awaitLabel("late, by up to 5 h");
        assertEquals(SHOP + """
                job "Rush 1" { makes 2 pcs of "lid"  release 2025-03-17 00:00  due 2025-03-19 00:00  weight 10 }
                on 2025-03-17 00:00 { "saw_1" fails for 4 h }
                """, Files.readString(plan));
    }

    @Test
    void anOrdersNameLeadsToItsRow() throws CommandException {
        PlanEditor editor = Planner.open(plan);
        editor.selectAndReveal(SHOP.indexOf("A on saw_1"), 0);
        Planner.run("org.kilotakt.ui.editor.definition");
        Planner.await(
                "the row",
                () -> Planner.visible(Table.class, Planner.window()).stream()
                        .anyMatch(table -> table.getSelectionCount() == 1
                                && table.getSelection()[0].getText(1).equals("A")));
        assertEquals("orders.csv", Planner.page().getActiveEditor().getTitle());
    }

    private static void choose(String entry) {
        Arrays.stream(Viewer.charts().get(0).getMenu().getItems())
                .filter(item -> item.getText().equals(entry))
                .forEach(Viewer::press);
    }

    private static void accept(Shell dialog) {
        Viewer.press(dialog.getDefaultButton());
    }

    private static void key(Canvas chart, int code, char character, int held) {
        Event event = new Event();
        event.keyCode = code;
        event.character = character;
        event.stateMask = held;
        chart.notifyListeners(SWT.KeyDown, event);
    }

    private static Button button(String label) {
        return Planner.visible(Button.class, Viewer.tabs()).stream()
                .filter(each -> each.getText().equals(label))
                .findFirst()
                .orElseThrow();
    }

    private static void awaitLabel(String text) {
        Planner.await(text, () -> Planner.labels(Planner.window()).contains(text));
    }

    private static void rest() {
        Planner.await("an idle workbench", () -> Job.getJobManager().isIdle());
        Planner.settle();
    }
}
