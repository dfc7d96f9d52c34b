package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.commands.ICommandService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.model.result.Status;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.welcome.StartupContent;

@InWorkbench
class ProductTest {
    private static final String HOME = "kilotakt.home";

    private final String usualHome = System.getProperty(HOME);

    @AfterEach
    void restoreHome() {
        System.setProperty(HOME, usualHome);
    }

    @Test
    void onlyTheFirstStartOpensAnExample(@TempDir Path home, @TempDir Path empty) {
        System.setProperty(HOME, home.toString());

        StartupContent.show(Planner.page(), empty);
        assertEquals(home.resolve("examples/speed-scaling.plan"), activePlan());
        assertTrue(Files.exists(home.resolve("examples/data/made-up-winter.csv")));

        Planner.page().closeAllEditors(false);
        StartupContent.show(Planner.page(), empty);
        assertEquals("Welcome", Planner.page().getActiveEditor().getTitle());
    }

    @Test
    void aFolderOfPlansIsNotPushedAsideByTheExample(@TempDir Path home, @TempDir Path folder) throws IOException {
        System.setProperty(HOME, home.toString());
        Files.writeString(folder.resolve("week.plan"), "product a");

        StartupContent.show(Planner.page(), folder);

        assertEquals(Optional.of(folder), FolderView.shownIn(Planner.page()));
    }

    @Test
    void theWelcomePageOpensAnExample(@TempDir Path home) throws CommandException {
        System.setProperty(HOME, home.toString());
        Planner.run("org.kilotakt.ui.showWelcome");
        Planner.settle();

        Planner.visible(Link.class, Planner.window()).stream()
                .filter(link -> link.getText().contains("Steel line"))
                .findFirst()
                .ifPresent(Viewer::press);

        assertEquals(home.resolve("examples/steel-line.plan"), activePlan());
    }

    @Test
    void theExampleWizardOverwritesNothing(@TempDir Path folder) throws Exception {
        Path mine = Files.writeString(folder.resolve("steel-line.plan"), "product mine");

        Planner.answer("Examples", () -> Planner.run("org.kilotakt.ui.examples"), dialog -> {
            Viewer.click(Planner.visible(Table.class, dialog).get(0), 1, SWT.Selection);
            fields(dialog).get(0).setText(folder.toString());
            Viewer.press(dialog.getDefaultButton());
        });

        assertEquals(folder.resolve("bakery.plan"), activePlan());
        assertEquals("product mine", Files.readString(mine));
    }

    @Test
    void aNewPlanNeedsAFreeNameAndSolvesAsItIs(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("taken.plan"), "");
        List<Boolean> finishable = new ArrayList<>();

        Planner.answer("New Plan", () -> Planner.run("org.kilotakt.ui.newPlan"), dialog -> {
            fields(dialog).get(1).setText(folder.toString());
            Button finish = dialog.getDefaultButton();
            for (String name : List.of("taken", "a/b", "", "R&D week")) {
                fields(dialog).get(0).setText(name);
                finishable.add(finish.isEnabled());
            }
            Viewer.press(finish);
        });

        assertEquals(List.of(false, false, false, true), finishable);
        assertEquals(folder.resolve("R&D week.plan"), activePlan());
        Planner.run(SolveTest.SOLVE, SolveTest::confirm);
        assertEquals(Status.OPTIMAL, SolveTest.awaitResult().runs().get(0).status());
    }

    @Test
    void everyMenuEntryHasAHandlerWhileAPlanIsEdited(@TempDir Path folder) throws IOException {
        Planner.open(Files.writeString(folder.resolve("week.plan"), "product a"));
        Planner.settle();
        ICommandService commands = Planner.page().getWorkbenchWindow().getService(ICommandService.class);
        List<String> entries = new ArrayList<>();
        for (IConfigurationElement contribution :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.ui.menus")) {
            if (contribution.getContributor().getName().startsWith("org.kilotakt")) {
                collectCommands(contribution, entries);
            }
        }

        assertTrue(entries.contains(SolveTest.SOLVE));
        assertEquals(
                List.of(),
                entries.stream()
                        .filter(id -> !commands.getCommand(id).isHandled())
                        .toList());
        assertEquals(
                List.of("File", "Edit", "Plan", "View", "Help"),
                Arrays.stream(Planner.window().getMenuBar().getItems())
                        .map(menu -> menu.getText().replace("&", ""))
                        .toList());
    }

    private static void collectCommands(IConfigurationElement element, List<String> ids) {
        Optional.ofNullable(element.getAttribute("commandId")).ifPresent(ids::add);
        Arrays.stream(element.getChildren()).forEach(child -> collectCommands(child, ids));
    }

    private static List<Text> fields(Shell dialog) {
        return Planner.visible(Text.class, dialog).stream()
                .filter(Text::getEditable)
                .toList();
    }

    private static Path activePlan() {
        return assertInstanceOf(PlanEditor.class, Planner.page().getActiveEditor())
                .file();
    }
}
