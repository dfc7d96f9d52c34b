package org.kilotakt.ui.widgets;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.files.Notice;

/** A dialog of labelled fields in a grid, with one button that acts on them. */
public final class Form<T> extends Dialog {
    private final String title;
    private final String action;
    private final int columns;
    private final Function<Composite, Supplier<T>> fields;
    private @Nullable Supplier<T> reader;
    private @Nullable T answer;

    /**
     * @param fields fills the grid, and returns what reads it. That throws an {@link IllegalArgumentException} to keep
     *     the dialog open, with a message for the planner.
     */
    public Form(Shell parent, String title, String action, int columns, Function<Composite, Supplier<T>> fields) {
        super(parent);
        this.title = title;
        this.action = action;
        this.columns = columns;
        this.fields = fields;
    }

    /** Empty if the planner cancels. */
    public Optional<T> ask() {
        open();
        return Optional.ofNullable(answer);
    }

    @Override
    protected void configureShell(Shell shell) {
        super.configureShell(shell);
        shell.setText(title);
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite area = (Composite) super.createDialogArea(parent);
        ((GridLayout) area.getLayout()).numColumns = columns;
        reader = fields.apply(area);
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, action, true);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    }

    @Override
    protected void okPressed() {
        try {
            answer = requireNonNull(reader).get();
            super.okPressed();
        } catch (IllegalArgumentException e) {
            Notice.error(getShell(), action, String.valueOf(e.getMessage()));
        }
    }
}
