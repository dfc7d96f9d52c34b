package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.language.ide.Comments;
import org.kilotakt.language.ide.Link;
import org.kilotakt.language.ide.NameUsage;
import org.kilotakt.language.ide.PlanAnalysis;
import org.kilotakt.language.ide.Renaming;
import org.kilotakt.ui.editor.files.DataViewer;

/** What the editor's own menu entries and keys do. */
final class PlanCommands {
    private final PlanEditor editor;

    PlanCommands(PlanEditor editor) {
        this.editor = editor;
    }

    /** Each has the id of its command in plugin.xml. */
    List<Action> actions() {
        return List.of(
                action("definition", "Go to Definition", this::goToDefinition),
                action("references", "Find References", this::findReferences),
                action("rename", "Rename…", this::rename),
                action("comment", "Toggle Comment", this::toggleComment),
                action("format", "Format", this::format));
    }

    private static Action action(String command, String label, Runnable work) {
        Action action = new Action(label) {
            @Override
            public void run() {
                work.run();
            }
        };
        action.setActionDefinitionId(PlanEditor.ID + "." + command);
        return action;
    }

    private void goToDefinition() {
        PlanAnalysis analysis = editor.currentVersion().analysis();
        int offset = editor.selection().offset();
        analysis.data(offset)
                .map(Link::target)
                .filter(place -> !place.file().endsWith(".plan"))
                .ifPresentOrElse(
                        place -> DataViewer.open(page(), Path.of(place.file()), place.line()),
                        () -> analysis.definition(offset)
                                .ifPresentOrElse(link -> OpenPlans.show(page(), link.target()), this::tellNoName));
    }

    private void findReferences() {
        List<NameUsage> usages =
                editor.currentVersion().analysis().usages(editor.selection().offset());
        if (usages.isEmpty()) {
            tellNoName();
        } else {
            ReferencesView.show(page(), usages);
        }
    }

    private void rename() {
        PlanAnalysis analysis = editor.currentVersion().analysis();
        int offset = editor.selection().offset();
        Link link = analysis.definition(offset)
                .filter(each -> each.target().length() > 0)
                .orElse(null);
        if (link == null) {
            tellNoName();
            return;
        }
        String old = editor.document()
                .get()
                .substring(link.word().offset(), link.word().end());
        InputDialog dialog = new InputDialog(
                editor.getSite().getShell(),
                "Rename",
                "New name for '" + old + "':",
                old,
                name -> analysis.rename(offset, name.strip()) instanceof Renaming.Refused refused
                        ? refused.reason()
                        : null);
        // A file may change on disk while the dialog is open, and the edits would then land in wrong places.
        String before = editor.document().get();
        if (dialog.open() == Window.OK
                && editor.document().get().equals(before)
                && !dialog.getValue().strip().equals(old)
                && editor.currentVersion()
                                .analysis()
                                .rename(offset, dialog.getValue().strip())
                        instanceof Renaming.Edits edits) {
            edits.byFile()
                    .forEach((file, changes) ->
                            OpenPlans.open(page(), file, false).ifPresent(other -> other.apply(changes)));
            page().activate(editor);
            editor.tell(
                    edits.byFile().size() > 1
                            ? "Renamed in " + edits.byFile().size() + " files, which are open and not yet saved."
                            : "");
        }
    }

    private void toggleComment() {
        editor.apply(Comments.toggle(editor.document().get(), editor.selection()));
    }

    private void format() {
        editor.currentVersion()
                .analysis()
                .formatting()
                .ifPresentOrElse(editor::apply, () -> editor.tell("A plan with a syntax error cannot be formatted."));
    }

    private void tellNoName() {
        editor.tell("The cursor is not on a name that a plan declares.");
    }

    private IWorkbenchPage page() {
        return editor.getSite().getPage();
    }
}
