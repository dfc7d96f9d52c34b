package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.FolderView;
import org.kilotakt.ui.files.Opener;

@InWorkbench
class FilesTest {
    @Test
    void theWindowTitleNamesTheFile(@TempDir Path folder) throws IOException {
        Planner.open(Files.writeString(folder.resolve("R&D week.plan"), "product a"));

        assertEquals("R&D week.plan - Kilotakt", Planner.window().getText());
    }

    @Test
    void editingLeavesNothingInThePlannersFolderButThePlan(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("week.plan"), "product a");
        PlanEditor editor = Planner.open(file);

        Planner.replace(editor, "product a", "product Süd");
        Planner.page().saveEditor(editor, false);
        Planner.page().closeEditor(editor, false);

        assertEquals("product Süd", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void aFileInTheWindowsEncodingIsShownAndSavedInIt(@TempDir Path folder) throws IOException {
        Charset windows = Charset.forName("windows-1252");
        Path file = Files.writeString(folder.resolve("week.plan"), "product Süd // 1 €", windows);
        PlanEditor editor = Planner.open(file);

        Planner.replace(editor, "1", "2");
        Planner.page().saveEditor(editor, false);

        assertEquals("product Süd // 2 €", editor.document().get());
        assertEquals("product Süd // 2 €", Files.readString(file, windows));
    }

    @Test
    void aWideFileWithoutAByteOrderMarkLosesNothingWhenItIsSaved(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("week.plan"), "product Süd // 1 €", StandardCharsets.UTF_16LE);
        PlanEditor editor = Planner.open(file);

        Planner.replace(editor, "1", "2");
        Planner.page().saveEditor(editor, false);

        assertEquals("product Süd // 2 €", Files.readString(file, StandardCharsets.UTF_16LE));
    }

    @Test
    void filesOfOneNameInTwoFoldersStayApart(@TempDir Path one, @TempDir Path other) throws IOException {
        PlanEditor first = Planner.open(Files.writeString(one.resolve("week.plan"), "product a"));
        PlanEditor second = Planner.open(Files.writeString(other.resolve("week.plan"), "product b"));

        assertEquals("product a", first.document().get());
        assertEquals("product b", second.document().get());
    }

    @Test
    void aFolderListsItsPlansAndADoubleClickOpensOne(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("week.plan"), "product a");
        Files.writeString(folder.resolve("notes.odt"), "");
        Files.writeString(folder.resolve("prices.csv"), "");
        Files.writeString(folder.resolve("week.best.result.json"), "");

        Opener.open(Planner.page(), folder);
        TreeItem row = Planner.row("week.plan");
        assertEquals(
                List.of("prices.csv", "week.plan", "week.best.result.json"),
                Stream.of(row.getParent().getItems()).map(TreeItem::getText).toList());
        Planner.click(row, SWT.DefaultSelection);

        assertEquals(
                file,
                assertInstanceOf(PlanEditor.class, Planner.page().getActiveEditor())
                        .file());
    }

    @Test
    void theListOfPlansComesBackWithItsFolder(@TempDir Path folder) throws PartInitException {
        Opener.open(Planner.page(), folder);
        Planner.page().hideView(Planner.page().findView(FolderView.ID));

        Planner.page().showView(FolderView.ID);

        assertEquals(Optional.of(folder), FolderView.shownIn(Planner.page()));
    }
}
