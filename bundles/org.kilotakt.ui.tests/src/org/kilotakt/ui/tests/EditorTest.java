package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;

@InWorkbench
class EditorTest {
    @Test
    void aKeywordIsColouredButNotTheSameWordAsAName(@TempDir Path folder) throws IOException {
        String plan = "let rate = 2 pcs/h product a { rate rate }";
        StyledText text = Planner.textOf(Planner.open(Files.writeString(folder.resolve("week.plan"), plan)));

        Planner.await("colours", () -> colourAt(text, 0) != null);

        assertEquals(colourAt(text, 0), colourAt(text, plan.indexOf("rate rate")));
        assertNull(colourAt(text, plan.lastIndexOf("rate")));
    }

    @Test
    void coloursMoveWithTheTextBeforeTheNextCheck(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "// note\nproduct a"));
        StyledText text = Planner.textOf(editor);
        Planner.await("colours", () -> colourAt(text, 0) != null);
        Color keyword = colourAt(text, text.getText().indexOf("product"));

        text.replaceTextRange("// note".length(), 0, "s to self");

        assertEquals(colourAt(text, 0), colourAt(text, text.getText().indexOf("self")));
        assertEquals(keyword, colourAt(text, text.getText().indexOf("product")));
    }

    @Test
    void theOutlineFollowsTypingAndLeadsToTheName(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "product bolt"));
        Planner.row("product bolt");

        Planner.replace(editor, "bolt", "bolt product nut");
        Planner.row("product nut").getParent().forceFocus();
        Planner.await("the focus in the outline", Planner.row("product nut").getParent()::isFocusControl);
        Planner.click(Planner.row("product nut"), SWT.Selection);

        assertEquals("nut", Planner.textOf(editor).getSelectionText());
    }

    @Test
    void anErrorIsMarkedAsItIsTypedAndGoesWhenItIsMended(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let order = 1\nlet b = 2"));

        Planner.replace(editor, "2", "ordre");
        Planner.await("a marker", () -> !markedIn(editor).isEmpty());

        assertEquals(List.of("ordre"), markedIn(editor));
        String message = Typist.markers().get(0).getAttribute(IMarker.MESSAGE, "");
        assertTrue(message.contains("'order'"), "the hint is missing from: " + message);
        assertEquals(message, Planner.row("week.plan, line 2").getText(1));

        Planner.replace(editor, "ordre", "order");
        Planner.await("the marker go", () -> Typist.markers().isEmpty());
    }

    @Test
    void theUnderlineGoesWithItsMarker(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let a = 1\nlet b = order"));
        StyledText text = Planner.textOf(editor);
        Supplier<Boolean> underlined =
                () -> Arrays.stream(text.getStyleRanges()).anyMatch(style -> style.underline);
        Planner.await("an underline", underlined::get);

        Planner.replace(editor, " a ", " order ");

        Planner.await("the underline go", () -> !underlined.get());
    }

    @Test
    void anErrorInAnImportIsMarkedOnceThereAndAtTheImportLine(@TempDir Path folder) throws IOException {
        Path site = Files.writeString(folder.resolve("site.plan"), "let a = nothing");
        PlanEditor week = Planner.open(Files.writeString(folder.resolve("week.plan"), "import \"site.plan\""));
        Planner.await("markers", () -> Typist.markers().size() == 2);
        assertEquals(List.of("\"site.plan\""), markedIn(week));

        PlanEditor imported = Planner.open(site);
        Planner.row("let a");
        assertEquals(List.of("nothing"), markedIn(imported));

        Planner.replace(imported, "nothing", "1");
        Planner.page().saveEditor(imported, false);
        Planner.await("both markers go", () -> Typist.markers().isEmpty());
    }

    @Test
    void closingAPlanTakesTheMarkersOfItsUnsavedTextAway(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let a = 1"));
        Planner.replace(editor, "1", "nothing");
        Planner.await("a marker", () -> !Typist.markers().isEmpty());

        Planner.page().closeEditor(editor, false);

        assertEquals(List.of(), Typist.markers());
    }

    @Test
    void aClosedPlanIsMarkedWhenASaveBreaksItAndUntilItsFolderIsLeft(@TempDir Path folder, @TempDir Path other)
            throws IOException {
        Files.writeString(folder.resolve("next.plan"), "import \"week.plan\"\nlet b = order");
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let order = 1"));

        Planner.replace(editor, "order", "lot");
        Planner.page().saveEditor(editor, false);

        assertTrue(Planner.row("next.plan, line 2").getText(1).contains("'order'"));
        Opener.open(Planner.page(), other);
        assertEquals(List.of(), Typist.markers());
    }

    @Test
    void aClosedPlanInASubfolderIsMarkedWithItsPath(@TempDir Path folder, @TempDir Path other) throws IOException {
        Path march = Files.createDirectories(folder.resolve("2025/march"));
        Files.writeString(march.resolve("week.plan"), "let b = order");

        Opener.open(Planner.page(), folder);

        assertTrue(Planner.row("2025/march/week.plan, line 1").getText(1).contains("'order'"));
        Opener.open(Planner.page(), other);
        assertEquals(List.of(), Typist.markers());
    }

    @Test
    void aPlanSeesTheUnsavedTextOfItsImport(@TempDir Path folder) throws IOException {
        PlanEditor site = Planner.open(Files.writeString(folder.resolve("site.plan"), "let lot = 1"));
        Planner.open(Files.writeString(folder.resolve("week.plan"), "import \"site.plan\" let b = order"));
        Planner.row("let b");
        assertEquals(1, Typist.markers().size());

        Planner.replace(site, "lot", "order");

        Planner.await("the marker go", () -> Typist.markers().isEmpty());
    }

    private static @Nullable Color colourAt(StyledText text, int offset) {
        StyleRange style = text.getStyleRangeAtOffset(offset);
        return style == null ? null : style.foreground;
    }

    /** The stretches of text that the editor underlines. */
    private static List<String> markedIn(PlanEditor editor) {
        IAnnotationModel model = editor.getDocumentProvider().getAnnotationModel(editor.getEditorInput());
        List<String> marked = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(annotation -> {
            Position at = model.getPosition(annotation);
            if (annotation instanceof MarkerAnnotation && at != null) {
                marked.add(editor.document().get().substring(at.offset, at.offset + at.length));
            }
        });
        return marked;
    }
}
