package org.kilotakt.ui.editor;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;

/** A line above an editor, which takes room only while it has something to say. */
final class NoticeBar {
    private final Label label;
    private final Composite body;

    NoticeBar(Composite parent) {
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        label = new Label(area, SWT.WRAP);
        label.setFont(JFaceResources.getBannerFont());
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(1, SWT.DEFAULT)
                .indent(8, 4)
                .exclude(true)
                .applyTo(label);
        body = new Composite(area, SWT.NONE);
        body.setLayout(new FillLayout());
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(body);
    }

    /** Where the editor goes. */
    Composite body() {
        return body;
    }

    void show(String message) {
        if (!label.isDisposed() && !label.getText().equals(message)) {
            label.setText(message);
            label.setVisible(!message.isEmpty());
            ((GridData) label.getLayoutData()).exclude = message.isEmpty();
            label.requestLayout();
        }
    }
}
