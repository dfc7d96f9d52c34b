package org.kilotakt.ui.widgets;

import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;

/** Labels that may quote the planner's own text, in which an ampersand is no mnemonic. */
public final class PlainLabels {
    private PlainLabels() {}

    /** For a grid: it takes the width that there is, and wraps. */
    public static Label line(Composite parent, String text) {
        Label label = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .align(SWT.FILL, SWT.CENTER)
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .applyTo(label);
        set(label, text);
        return label;
    }

    public static Label heading(Composite parent, String text) {
        Label label = line(parent, text);
        label.setFont(JFaceResources.getBannerFont());
        return label;
    }

    public static void set(Label label, String text) {
        label.setText(LegacyActionTools.escapeMnemonics(text));
    }

    /** A hidden control gives up its place in the grid. */
    public static void show(Control control, boolean shown) {
        control.setVisible(shown);
        ((GridData) control.getLayoutData()).exclude = !shown;
        control.requestLayout();
    }
}
