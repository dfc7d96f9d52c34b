package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.jface.bindings.keys.KeyStroke;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.keys.IBindingService;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.language.ide.Manual;
import org.kilotakt.ui.editor.files.StateFolder;

/** The build gives the desktop a browser that only makes a link to the file that it is to show. */
@InWorkbench
class HelpTest {
    private static final Path SHOWN = Path.of(System.getProperty("kilotakt.desktop"), "shown");
    private static final Pattern FORWARDING = Pattern.compile("url=([^\"]*)");
    private static final String FRONT_PAGE = "docs/README.html";

    /** First, since this names a linked file that the workbench does not carry, where a dialog would wait for ever. */
    @BeforeAll
    static void theWorkbenchCarriesTheWholeManual() throws IOException {
        Path carried = Path.of(System.getProperty("kilotakt.root"), "bundles/org.kilotakt.ui/target/classes/manual");

        assertTrue(new Manual(carried).files().containsKey(FRONT_PAGE));
    }

    @Test
    void theHelpMenuOpensTheFrontPageAlsoAfterItWasDeleted() throws IOException {
        for (int time = 0; time < 2; time++) {
            Viewer.press(entry(entry(Planner.window().getMenuBar(), "Help").getMenu(), "Manual"));

            assertEquals(FRONT_PAGE, shown().toString());
            Files.delete(StateFolder.folder().resolve("manual").resolve(FRONT_PAGE));
        }
    }

    @Test
    void soDoTheWelcomePageAndF1OnIt() throws CommandException, IOException {
        Planner.run("org.kilotakt.ui.showWelcome");
        Planner.settle();

        Viewer.press(Planner.visible(Link.class, Planner.window()).stream()
                .filter(link -> link.getText().contains("manual"))
                .findFirst()
                .orElseThrow());
        assertEquals(FRONT_PAGE, shown().toString());

        pressF1();
        assertEquals(FRONT_PAGE, shown().toString());
    }

    @Test
    void f1InAPlanOpensTheSectionOnTheWord(@TempDir Path folder) throws CommandException, IOException {
        var editor = Typist.open(folder, "// a comment\nbattery store { dep|th 90 % }");

        pressF1();
        URI address = shown();
        String page = Files.readString(StateFolder.folder().resolve("manual").resolve(address.getPath()));
        String section =
                page.split(" id=\"" + address.getFragment() + "\"", -1)[1].split("<h\\d", -1)[0];
        assertTrue(section.contains("depth") && section.contains("battery"), section);

        editor.selectAndReveal(5, 0);
        pressF1();
        assertEquals(FRONT_PAGE, shown().toString());
    }

    private static void pressF1() throws CommandException {
        Planner.settle();
        Planner.run(PlatformUI.getWorkbench()
                .getService(IBindingService.class)
                .getPerfectMatch(KeySequence.getInstance(KeyStroke.getInstance(SWT.F1)))
                .getParameterizedCommand()
                .getId());
    }

    private static MenuItem entry(Menu menu, String label) {
        menu.notifyListeners(SWT.Show, new Event());
        return Arrays.stream(menu.getItems())
                .filter(item -> item.getText().replace("&", "").startsWith(label))
                .findFirst()
                .orElseThrow();
    }

    /** Where the browser ends up, from the manual's folder. */
    private static URI shown() throws IOException {
        Planner.await("the browser", () -> Files.exists(SHOWN));
        Path page = SHOWN.toRealPath();
        Files.delete(SHOWN);
        URI address = URI.create(FORWARDING
                .matcher(Files.readString(page))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        assertTrue(Files.exists(page.resolveSibling(address.getPath())), address.toString());
        return address;
    }
}
