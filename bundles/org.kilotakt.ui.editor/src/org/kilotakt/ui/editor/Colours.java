package org.kilotakt.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight;

/** Paints the highlights of the last check, and moves them with the text until the next one arrives. */
final class Colours implements IPresentationDamager, IPresentationRepairer, IDocumentListener {
    private List<Highlight> highlights = List.of();
    private boolean dark;

    void show(ISourceViewer viewer, List<Highlight> newHighlights) {
        highlights = newHighlights;
        dark = viewer.getTextWidget().getBackground().getRGB().getHSB()[2] < 0.5;
        viewer.invalidateTextPresentation();
    }

    /** An editor keeps its document for life. */
    @Override
    public void setDocument(IDocument document) {}

    /** Before the change, because the viewer repaints as soon as it hears of it. */
    @Override
    public void documentAboutToBeChanged(DocumentEvent edit) {
        int growth = inserted(edit) - edit.getLength();
        int editEnd = edit.getOffset() + edit.getLength();
        List<Highlight> moved = new ArrayList<>();
        for (Highlight each : highlights) {
            boolean commentGoesOn = each.role() == Highlight.Role.COMMENT && each.end() == editEnd;
            if (each.offset() >= editEnd) {
                moved.add(new Highlight(each.role(), each.offset() + growth, each.length()));
            } else if (each.end() <= edit.getOffset() && !commentGoesOn) {
                moved.add(each);
            } else if (each.offset() < edit.getOffset() && editEnd <= each.end()) {
                moved.add(new Highlight(each.role(), each.offset(), each.length() + growth));
            }
        }
        highlights = moved;
    }

    @Override
    public void documentChanged(DocumentEvent edit) {}

    @Override
    public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent edit, boolean partitioningChanged) {
        return new Region(edit.getOffset(), inserted(edit));
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
        int damageEnd = damage.getOffset() + damage.getLength();
        for (Highlight each : highlights) {
            int start = Math.max(each.offset(), damage.getOffset());
            int end = Math.min(each.end(), damageEnd);
            if (start < end) {
                int weight = each.role() == Highlight.Role.DECLARATION ? SWT.BOLD : SWT.NORMAL;
                presentation.addStyleRange(new StyleRange(start, end - start, colour(each.role()), null, weight));
            }
        }
    }

    private static int inserted(DocumentEvent edit) {
        return edit.getText() == null ? 0 : edit.getText().length();
    }

    private @Nullable Color colour(Highlight.Role role) {
        return switch (role) {
            case KEYWORD -> dark ? new Color(204, 153, 230) : new Color(127, 0, 125);
            case NUMBER -> dark ? new Color(120, 180, 255) : new Color(0, 80, 200);
            case UNIT -> dark ? new Color(90, 200, 190) : new Color(0, 120, 125);
            case TEXT -> dark ? new Color(230, 170, 110) : new Color(165, 80, 0);
            case COMMENT -> dark ? new Color(150, 160, 150) : new Color(100, 115, 100);
            case DECLARATION -> null;
        };
    }
}
