package org.kilotakt.ui.widgets;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.kilotakt.ui.editor.files.FileDialogs;

/** A folder to type or browse for, in three columns of a grid. */
public final class FolderField {
    private final Text text;

    public FolderField(Composite parent, Path initial, Runnable onChange) {
        new Label(parent, SWT.NONE).setText("F&older:");
        text = new Text(parent, SWT.BORDER);
        text.setText(initial.toString());
        text.addListener(SWT.Modify, event -> onChange.run());
        GridDataFactory.fillDefaults().grab(true, false).hint(320, SWT.DEFAULT).applyTo(text);
        Button browse = new Button(parent, SWT.PUSH);
        browse.setText("B&rowse…");
        browse.addListener(
                SWT.Selection,
                event -> FileDialogs.folder(parent.getShell(), "Choose a Folder", text.getText())
                        .ifPresent(folder -> text.setText(folder.toString())));
    }

    /** Empty unless it is a whole path. The folder need not exist yet. */
    public Optional<Path> folder() {
        try {
            return Optional.of(Path.of(text.getText().strip()).normalize()).filter(Path::isAbsolute);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** For a {@link Form}. */
    public Path needed() {
        return folder().orElseThrow(() -> new IllegalArgumentException("Give the folder's whole path."));
    }
}
