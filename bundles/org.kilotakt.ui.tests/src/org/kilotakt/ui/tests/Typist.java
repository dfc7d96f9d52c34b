package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.core.commands.common.CommandException;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.kilotakt.ui.editor.PlanEditor;

/** What a planner does inside the plan editor. */
final class Typist {
    static final String COMPLETE = "org.eclipse.ui.edit.text.contentAssist.proposals";
    static final String QUICK_FIX = "org.eclipse.jdt.ui.edit.text.java.correction.assist.proposals";

    private Typist() {}

    /** Opens a plan with the cursor where the text has a |. */
    static PlanEditor open(Path folder, String marked) throws IOException {
        PlanEditor editor = Planner.open(Files.writeString(folder.resolve("week.plan"), marked.replace("|", "")));
        Planner.settle();
        editor.selectAndReveal(marked.indexOf('|'), 0);
        return editor;
    }

    static SourceViewer viewerOf(PlanEditor editor) {
        return assertInstanceOf(SourceViewer.class, editor.getAdapter(ITextOperationTarget.class));
    }

    /** Opens a list of proposals, and takes the one that starts so. */
    static void choose(String command, String label) throws CommandException {
        Planner.run(command);
        Supplier<Optional<TableItem>> search =
                () -> Arrays.stream(Planner.window().getShells())
                        .flatMap(popup -> Planner.visible(Table.class, popup).stream())
                        .flatMap(table -> Arrays.stream(table.getItems()))
                        .filter(item -> item.getText().startsWith(label))
                        .findFirst();
        Planner.await("the proposal " + label, () -> search.get().isPresent());
        open(search.get().orElseThrow());
    }

    static void open(TableItem row) {
        Event event = new Event();
        event.item = row;
        row.getParent().setSelection(row);
        row.getParent().notifyListeners(SWT.DefaultSelection, event);
    }

    static List<IMarker> markers() {
        try {
            return List.of(ResourcesPlugin.getWorkspace()
                    .getRoot()
                    .findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE));
        } catch (CoreException e) {
            throw new AssertionError(e);
        }
    }
}
