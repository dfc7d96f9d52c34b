package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Status;
import org.kilotakt.ui.result.ResultEditor;
import org.kilotakt.ui.result.ResultInput;

@InWorkbench
class SolveTest {
    private static final String SOLVE = "org.kilotakt.ui.solve";
    private static final String STOP = "org.kilotakt.ui.stop";
    private static final int AMPLE_SECONDS = 3600;
    /** The Gantt chart's first product, and the load chart's purchases. */
    private static final List<RGB> CHART_COLOURS = List.of(new RGB(0x00, 0x72, 0xB2), new RGB(0x8F, 0xB8, 0xDE));

    private static final String PRESS = """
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
        assertTrue(Files.readString(folder.resolve("speed-scaling.result.json")).contains("\"optimal\""));
        assertTrue(Planner.labels(Planner.window()).contains("Optimal schedule"));
        for (RGB colour : CHART_COLOURS) {
            Planner.await(
                    "a chart with " + colour,
                    () -> Planner.visible(Canvas.class, Planner.window()).stream()
                            .anyMatch(canvas -> shows(canvas, colour)));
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
        assertTrue(Planner.labels(Planner.window()).contains("R&D.result.json"));
    }

    @Test
    void anImpossiblePlanOpensOnItsSummary(@TempDir Path folder) throws Exception {
        // The press needs 10 kW.
        Planner.open(Files.writeString(folder.resolve("week.plan"), PRESS.replace("ct/kWh", "ct/kWh limit 5 kW")));

        Planner.run(SOLVE, SolveTest::confirm);

        assertEquals(Status.INFEASIBLE, awaitResult().runs().get(0).status());
        assertEquals("Summary", resultTabs().getSelection().getText());
    }

    @Test
    void aResultFileThatCannotBeWrittenDoesNotCostTheResult(@TempDir Path folder) throws Exception {
        Files.createDirectories(folder.resolve("week.result.json/in the way"));
        Planner.open(Files.writeString(folder.resolve("week.plan"), PRESS));

        Planner.run(SOLVE, SolveTest::confirm);

        assertEquals(Status.OPTIMAL, awaitResult().runs().get(0).status());
        assertTrue(Planner.labels(Planner.window()).contains("NOT SAVED"));
    }

    @Test
    void stopKeepsTheBestScheduleSoFar(@TempDir Path folder) throws Exception {
        Planner.open(example("speed-scaling.plan", folder));
        assertFalse(Planner.can(STOP));

        // A front has its first schedule within seconds, and then dozens of runs to go.
        Planner.run(SOLVE, dialog -> choose(dialog, "tradeoff", null));
        Planner.await(
                "the second objective in the progress line",
                () -> Planner.visible(Link.class, Planner.window()).stream()
                        .anyMatch(line -> line.getText().matches("(?s).*carbon.*best \\d.*")));
        assertFalse(Planner.can(SOLVE));
        Planner.run(STOP);
        Result result = awaitResult();

        assertEquals(Result.Ending.STOPPED, result.ending());
        assertNotNull(result.runs().get(0).solution());
        assertFalse(Planner.can(STOP));
    }

    @Test
    void aPlanWithAnErrorIsRefusedWithThePlaceOfIt(@TempDir Path folder) throws IOException, CommandException {
        Planner.open(Files.writeString(folder.resolve("R&D.plan"), PRESS.replace("10 kW", "10 kWh")));
        StringBuilder said = new StringBuilder();

        Planner.run(SOLVE, dialog -> said.append(Planner.labels(dialog)));

        assertTrue(said.toString().contains("R&D.plan, line 4"), said.toString());
        assertFalse(Planner.can(STOP));
    }

    private static void choose(Shell dialog, String study, @Nullable String variant) {
        List<Combo> lists = Planner.visible(Combo.class, dialog);
        lists.get(0).select(lists.get(0).indexOf(study));
        lists.get(1).select(variant == null ? 0 : lists.get(1).indexOf(variant));
        confirm(dialog);
    }

    private static void confirm(Shell dialog) {
        Planner.visible(Spinner.class, dialog).get(0).setSelection(AMPLE_SECONDS);
        dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
    }

    private static Result awaitResult() {
        Planner.await(
                "the result", () -> Planner.page().getActiveEditor() instanceof ResultEditor && Planner.can(SOLVE));
        return ((ResultInput) Planner.page().getActiveEditor().getEditorInput()).result();
    }

    private static CTabFolder resultTabs() {
        return Planner.visible(CTabFolder.class, Planner.window()).stream()
                .filter(tabs -> Arrays.stream(tabs.getItems())
                        .anyMatch(tab -> tab.getText().equals("Summary")))
                .findFirst()
                .orElseThrow();
    }

    private static String summary() {
        return ((StyledText) resultTabs().getItem(1).getControl()).getText();
    }

    /** Whether the colour lies on the screen below the legend. */
    private static boolean shows(Canvas canvas, RGB colour) {
        Point size = canvas.getSize();
        if (canvas.getClass() != Canvas.class || size.x == 0 || size.y == 0) {
            return false;
        }
        Image shot = new Image(canvas.getDisplay(), size.x, size.y);
        GC gc = new GC(canvas);
        gc.copyArea(shot, 0, 0);
        gc.dispose();
        ImageData pixels = shot.getImageData();
        shot.dispose();
        int legendHeight = 30;
        return IntStream.range(legendHeight * size.x, size.y * size.x)
                .anyMatch(at -> pixels.palette
                        .getRGB(pixels.getPixel(at % size.x, at / size.x))
                        .equals(colour));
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
