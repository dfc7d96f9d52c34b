package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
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
        Planner.click(Planner.row("product nut"), SWT.Selection);

        assertEquals("nut", Planner.textOf(editor).getSelectionText());
    }

    @Test
    void anErrorIsMarkedAsItIsTypedAndGoesWhenItIsMended(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let order = 1\nlet b = 2"));

        Planner.replace(editor, "2", "ordre");
        Planner.await("a marker", () -> !markedIn(editor).isEmpty());

        assertEquals(List.of("ordre"), markedIn(editor));
        String message = markers().get(0).getAttribute(IMarker.MESSAGE, "");
        assertTrue(message.contains("'order'"), "the hint is missing from: " + message);
        assertEquals(message, Planner.row("week.plan, line 2").getText(1));

        Planner.replace(editor, "ordre", "order");
        Planner.await("the marker go", () -> markers().isEmpty());
    }

    @Test
    void anErrorInAnImportIsMarkedOnceThereAndAtTheImportLine(@TempDir Path folder) throws IOException {
        Path site = Files.writeString(folder.resolve("site.plan"), "let a = nothing");
        PlanEditor week = Planner.open(Files.writeString(folder.resolve("week.plan"), "import \"site.plan\""));
        Planner.await("markers", () -> markers().size() == 2);
        assertEquals(List.of("\"site.plan\""), markedIn(week));

        PlanEditor imported = Planner.open(site);
        Planner.row("let a");
        assertEquals(List.of("nothing"), markedIn(imported));

        Planner.replace(imported, "nothing", "1");
        Planner.page().saveEditor(imported, false);
        Planner.await("both markers go", () -> markers().isEmpty());
    }

    @Test
    void closingAPlanTakesItsMarkersAway(@TempDir Path folder) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), "let a = nothing"));
        Planner.await("a marker", () -> !markers().isEmpty());

        Planner.page().closeEditor(editor, false);

        assertEquals(List.of(), markers());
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

    private static List<IMarker> markers() {
        try {
            return List.of(ResourcesPlugin.getWorkspace()
                    .getRoot()
                    .findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE));
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }
}
