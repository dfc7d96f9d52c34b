package org.kilotakt.ui.editor;

import static java.util.Objects.requireNonNull;

import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Shows a hover or the help of a completion as plain text, which it wraps. Eclipse's own box reads HTML or cuts lines off. */
final class HelpBox extends AbstractInformationControl {
    private static final int WIDEST = 560;
    private static final int MARGIN = 4;

    private @Nullable StyledText text;

    /** @param page the editor's background */
    HelpBox(Shell parent, RGB page) {
        super(parent, (String) null);
        create();
        // The system's colour may be the editor's own, against which the box has no edge.
        setBackgroundColor(Greys.on(page, 0.09));
        requireNonNull(text).setBackground(Greys.on(page, 0.09));
        text.setForeground(Greys.on(page, 1));
    }

    @Override
    protected void createContent(Composite parent) {
        text = new StyledText(parent, SWT.MULTI | SWT.READ_ONLY | SWT.WRAP);
        text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
    }

    @Override
    public void setInformation(String content) {
        requireNonNull(text).setText(content);
    }

    @Override
    public boolean hasContents() {
        return requireNonNull(text).getCharCount() > 0;
    }

    @Override
    public Point computeSizeHint() {
        Point most = getSizeConstraints();
        int width = Math.min(
                requireNonNull(text).computeSize(SWT.DEFAULT, SWT.DEFAULT).x,
                most == null ? WIDEST : most.x - 4 * MARGIN);
        Point size = text.computeSize(width, SWT.DEFAULT);
        return new Point(size.x + computeTrim().width, size.y + computeTrim().height);
    }
}
