package org.kilotakt.ui.widgets;

import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;

/** Content that takes the width that there is, and scrolls where it is too high. */
public final class Scrolling {
    private Scrolling() {}

    public static ScrolledComposite area(Composite parent) {
        ScrolledComposite scroller = new ScrolledComposite(parent, SWT.V_SCROLL);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        scroller.addListener(SWT.Resize, event -> fit(scroller));
        return scroller;
    }

    public static void show(ScrolledComposite scroller, Composite content) {
        Control earlier = scroller.getContent();
        scroller.setContent(content);
        if (earlier != null) {
            earlier.dispose();
        }
        fit(scroller);
    }

    private static void fit(ScrolledComposite scroller) {
        int width = scroller.getClientArea().width;
        if (scroller.getContent() != null && width > 0) {
            scroller.setMinHeight(scroller.getContent().computeSize(width, SWT.DEFAULT).y);
        }
    }
}
