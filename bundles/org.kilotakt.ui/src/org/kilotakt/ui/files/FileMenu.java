package org.kilotakt.ui.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.Notice;

/** The context menu of the list of files. */
final class FileMenu {
    private final IWorkbenchPage page;
    private final TreeViewer tree;
    private final Shell shell;

    private interface FileAction {
        void run(Path file) throws IOException;
    }

    FileMenu(IWorkbenchPage page, TreeViewer tree) {
        this.page = page;
        this.tree = tree;
        shell = tree.getTree().getShell();
        Menu menu = new Menu(tree.getTree());
        add(menu, "&New Plan...", any -> true, this::create);
        add(menu, "&Rename...", Files::isRegularFile, this::rename);
        add(menu, "&Delete...", Files::isRegularFile, this::delete);
        add(
                menu,
                "Compare with &Git's Version",
                file -> Files.isRegularFile(file) && file.toString().matches("(?i).*\\.(plan|csv|tsv|txt)"),
                file -> Versions.compareWithGit(shell, file));
        add(
                menu,
                "Local &History...",
                file -> file.toString().endsWith(".plan"),
                file -> Versions.compareWithEarlier(page, file));
        tree.getTree().setMenu(menu);
    }

    private void add(Menu menu, String label, Predicate<Path> suits, FileAction action) {
        MenuItem item = new MenuItem(menu, SWT.PUSH);
        item.setText(label);
        menu.addListener(
                SWT.Show, event -> item.setEnabled(chosen().filter(suits).isPresent()));
        item.addListener(
                SWT.Selection,
                event -> chosen().ifPresent(file -> {
                    try {
                        action.run(file);
                    } catch (IOException e) {
                        Notice.error(shell, label.replaceAll("[&.]", ""), file + ": " + Notice.reason(e));
                    }
                    tree.refresh();
                }));
    }

    /** The folder, where nothing in it is selected. */
    private Optional<Path> chosen() {
        return Optional.ofNullable((Path) tree.getStructuredSelection().getFirstElement())
                .or(() -> Optional.ofNullable((Path) tree.getInput()));
    }

    private void create(Path beside) throws IOException {
        Path file = freeName(
                        "New Plan", Files.isDirectory(beside) ? beside : beside.resolveSibling(""), "new.plan", ".plan")
                .orElse(null);
        if (file != null) {
            Opener.edit(page, Files.createFile(file));
        }
    }

    private void rename(Path file) throws IOException {
        if (!UnsavedWork.saveBeforeRename(
                page, editorsOf(file).stream().filter(IEditorPart::isDirty).toList())) {
            return;
        }
        Path other = freeName(
                        "Rename",
                        file.resolveSibling(""),
                        String.valueOf(file.getFileName()),
                        file.toString().endsWith(".plan") ? ".plan" : "")
                .orElse(null);
        if (other != null) {
            List<IEditorPart> open = editorsOf(file);
            Files.move(file, other);
            open.forEach(editor -> page.closeEditor(editor, false));
            if (!open.isEmpty()) {
                Opener.show(page, other);
            }
        }
    }

    /** An open plan keeps its text, as it does when another program deletes its file. */
    private void delete(Path file) throws IOException {
        if (MessageDialog.open(
                        MessageDialog.QUESTION,
                        shell,
                        "Delete",
                        LegacyActionTools.escapeMnemonics("Delete " + file + "? This cannot be undone."),
                        SWT.NONE,
                        "&Keep",
                        "&Delete")
                == 1) {
            Files.delete(file);
        }
    }

    private List<IEditorPart> editorsOf(Path file) {
        return Arrays.stream(page.getEditorReferences())
                .map(open -> open.getEditor(false))
                .filter(editor ->
                        editor instanceof PlanEditor plan && plan.file().equals(file))
                .toList();
    }

    private Optional<Path> freeName(String title, Path folder, String initial, String ending) {
        Function<String, Path> placeOf =
                typed -> folder.resolve(typed.strip() + (typed.strip().endsWith(ending) ? "" : ending));
        InputDialog dialog = new InputDialog(
                shell,
                title,
                "Name:",
                initial,
                typed -> typed.isBlank() || typed.matches(".*[\\\\/:*?\"<>|\\p{Cc}].*")
                        ? "A name has none of these: \\ / : * ? \" < > |"
                        : Files.exists(placeOf.apply(typed)) ? "There is such a file already." : null);
        return dialog.open() == InputDialog.OK ? Optional.of(placeOf.apply(dialog.getValue())) : Optional.empty();
    }
}
