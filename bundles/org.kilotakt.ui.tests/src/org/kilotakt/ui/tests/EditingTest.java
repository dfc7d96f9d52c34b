package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;

@InWorkbench
class EditingTest {
    private static final String HORIZON = "horizon from 2025-03-17 00:00 for 2 h step 1 h zone \"UTC\"\n";

    @Test
    void completionInsertsKeywordsNamesUnitsFilesAndHeaders(@TempDir Path folder) throws IOException, CommandException {
        Files.writeString(folder.resolve("wind.csv"), "time,output\n2025-03-17 00:00,1\n");
        PlanEditor editor = Typist.open(folder, "series wind |");

        for (String label : List.of("from", "wind.csv", "column", "output", "in", "kW", "require", "wind")) {
            Typist.choose(Typist.COMPLETE, label);
            Planner.textOf(editor).insert(label.equals("kW") ? "\n" : " ");
            editor.selectAndReveal(editor.document().getLength(), 0);
        }

        assertEquals(
                "series wind from \"wind.csv\" column \"output\" in kW\nrequire wind ",
                editor.document().get());
    }

    @Test
    void aTemplateSelectsItsFirstBlankAndChangesLikeBlanksTogether(@TempDir Path folder)
            throws IOException, CommandException {
        PlanEditor editor = Typist.open(folder, "mach|");

        Typist.choose(Typist.COMPLETE, "machine …");
        assertEquals("press", Planner.textOf(editor).getSelectionText());
        Planner.replace(editor, "off", "cold");

        Planner.await("the other blanks follow", () -> editor.document().get().contains("initial cold"));
        assertFalse(editor.document().get().contains("off"));
    }

    @Test
    @SuppressWarnings("deprecation")
    void aHoverGivesAValueOrAMeaningOrAMarksMessage(@TempDir Path folder) throws IOException {
        PlanEditor editor = Typist.open(folder, "|let a = 2 * 3 kW\nlet b = 1 kW + 1 h");
        SourceViewer viewer = Typist.viewerOf(editor);
        Planner.await("a marker", () -> !Typist.markers().isEmpty());
        ITextHover hover = assertInstanceOf(ITextHover.class, editor.getAdapter(ITextHover.class));

        assertEquals("let a = 2 * 3 kW\n= 6 kW", hover.getHoverInfo(viewer, new Region(4, 1)));
        assertTrue(hover.getHoverInfo(viewer, new Region(0, 3)).contains("Names a value"));
        IMarker mark = Typist.markers().get(0);
        assertEquals(
                mark.getAttribute(IMarker.MESSAGE, ""),
                hover.getHoverInfo(viewer, new Region(mark.getAttribute(IMarker.CHAR_START, 0), 1)));
    }

    @Test
    void aQuickFixMendsAUnit(@TempDir Path folder) throws IOException, CommandException {
        PlanEditor editor = Typist.open(folder, HORIZON + "load hall { power |21 kWh }");

        Typist.choose(Typist.QUICK_FIX, "Change to 21 kW");

        assertEquals(HORIZON + "load hall { power 21 kW }", editor.document().get());
    }

    @Test
    void formattingIsOneStepToUndo(@TempDir Path folder) throws IOException, CommandException {
        PlanEditor editor = Typist.open(folder, "|let a=1+2 // sum");

        Planner.run("org.kilotakt.ui.editor.format");
        assertEquals("let a = 1 + 2 // sum\n", editor.document().get());

        Planner.await("Undo enabled", () -> Planner.can("org.eclipse.ui.edit.undo"));
        Planner.run("org.eclipse.ui.edit.undo");
        assertEquals("let a=1+2 // sum", editor.document().get());
    }

    @Test
    void aLineIsCommentedOutAndInAgain(@TempDir Path folder) throws IOException, CommandException {
        PlanEditor editor = Typist.open(folder, "product a\nproduct |b");

        Planner.run("org.kilotakt.ui.editor.comment");
        assertEquals("product a\n// product b", editor.document().get());

        Planner.run("org.kilotakt.ui.editor.comment");
        assertEquals("product a\nproduct b", editor.document().get());
    }

    @Test
    void aNewLineInABodyIsIndented(@TempDir Path folder) throws IOException {
        PlanEditor editor = Typist.open(folder, "product a {|");

        Planner.textOf(editor).insert("\n");

        assertEquals("product a {\n  ", editor.document().get());
    }

    @Test
    void aFoldHidesABodyAndStaysClosedWhileTypingElsewhere(@TempDir Path folder) throws IOException {
        PlanEditor editor = Typist.open(folder, "|product a\nproduct b {\n  tools 1\n}\n");
        ProjectionViewer viewer = (ProjectionViewer) Typist.viewerOf(editor);
        Planner.await(
                "a fold",
                () -> viewer.getProjectionAnnotationModel()
                        .getAnnotationIterator()
                        .hasNext());

        viewer.doOperation(ProjectionViewer.COLLAPSE_ALL);
        Planner.replace(editor, "product a", "product bolt");
        Planner.row("product bolt");

        assertEquals("product bolt\nproduct b {\n", Planner.textOf(editor).getText());
    }

    @Test
    void theBracketAtTheCursorFindsItsPartner(@TempDir Path folder) throws IOException {
        PlanEditor editor = Typist.open(folder, "product a {| /* } */ }");
        ICharacterPairMatcher matcher =
                assertInstanceOf(ICharacterPairMatcher.class, editor.getAdapter(ICharacterPairMatcher.class));

        assertEquals(new Region(10, 11), matcher.match(editor.document(), 11));
        assertEquals(ICharacterPairMatcher.LEFT, matcher.getAnchor());
    }
}
