package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;

/** With real events, while other programs change the files. Its name keeps it out of the quick tests; releng/at-pace runs it. */
@InWorkbench
@ExtendWith(BesideTheWindow.class)
class SavingAtPace {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @TempDir
    private Path folder;

    @Test
    void theEditorFollowsARenameAndSavesThere() throws IOException {
        PlanEditor editor = typeInto("product a", "b");
        Path moved = Files.move(
                editor.file(), Files.createDirectory(folder.resolve("june")).resolve("monday.plan"));

        Person.awaitWindow("monday.plan");
        Person.type("c");
        save(editor);

        assertEquals("product abc", Files.readString(moved));
        assertFalse(Files.exists(folder.resolve("week.plan")));
    }

    @Test
    void theTextOutlivesItsFileAndIsSavedUnderAnotherName() throws IOException {
        PlanEditor editor = typeInto("product a", "b");
        Files.delete(editor.file());
        Person.awaitLabel("The file is gone");

        Person.press("alt+f", "v");
        pick("Save Plan As", folder.resolve("copy"));

        Person.awaitWindow("copy.plan");
        assertEquals("product ab", Files.readString(folder.resolve("copy.plan")));
        assertFalse(Person.see(editor::isDirty));
    }

    @Test
    void aFileThatComesBackInAnotherEncodingIsShownAndSavedInIt() throws IOException {
        PlanEditor editor = typeInto("product a", "");
        Files.writeString(editor.file(), "// Süd, 1 €\nproduct a", WINDOWS);
        Person.await("the new text", () -> editor.document().get().startsWith("// Süd"));

        Person.type("b");
        save(editor);
        assertEquals("// Süd, 1 €\nproduct ab", Files.readString(editor.file(), WINDOWS));

        Person.see(() -> {
            Planner.replace(editor, "€", "€ → ✓");
            return editor;
        });
        save(editor);
        assertEquals("// Süd, 1 € → ✓\nproduct ab", Files.readString(editor.file()));
    }

    @Test
    void whereBothHaveChangedBothAreKept() throws IOException {
        PlanEditor editor = typeInto("product a", "b");
        Files.writeString(editor.file(), "product theirs");
        Person.awaitLabel("has changed on disk");

        Person.press("ctrl+s");
        Person.awaitWindow("Save week.plan");
        Person.press("alt+m");

        Person.await("the text saved", () -> !editor.isDirty());
        assertEquals("product ab", Files.readString(editor.file()));
        assertEquals("product theirs", Files.readString(folder.resolve("week.plan.kept-1/week.plan")));
    }

    @Test
    void aSaveThatFailsStopsExitAndKeepsTheTab() throws IOException {
        PlanEditor editor = typeInto("product a", "b");
        Files.delete(editor.file());
        Files.createDirectory(editor.file());

        for (String closing : List.of("alt+F4", "ctrl+w")) {
            Person.press(closing);
            Person.awaitWindow(closing.equals("alt+F4") ? "Exit" : "Save");
            Person.press("alt+s");
            Person.awaitWindow("Not Saved");
            Person.press("Return");
            Person.awaitWindow("week.plan");
            assertEquals(editor, Person.see(() -> Planner.page().getActiveEditor()));
        }
        assertEquals("product ab", Person.textOf(editor));
        Files.delete(editor.file());
        save(editor);
    }

    static void pick(String title, Path file) {
        Person.awaitWindow(title);
        Person.press("ctrl+a");
        Person.enter(file.toString());
        Person.pause(1000);
        Person.press("Return");
    }

    private PlanEditor typeInto(String text, String typed) throws IOException {
        PlanEditor editor = Person.open(folder.resolve("week.plan"), text);
        Person.press("ctrl+End");
        Person.type(typed);
        return editor;
    }

    private static void save(PlanEditor editor) {
        Person.press("ctrl+s");
        Person.await("the text saved", () -> !editor.isDirty());
    }
}
