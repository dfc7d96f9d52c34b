package org.kilotakt.ui.editor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Highlight;

/** Paints the highlights of the last check, and moves them with the text until the next one arrives. */
final class Colours implements IPresentationDamager, IPresentationRepairer, IDocumentListener {
    private List<Highlight> highlights = List.of();
    private boolean dark;

    void show(SourceViewer viewer, List<Highlight> newHighlights) {
        boolean wasDark = dark;
        dark = viewer.getTextWidget().getBackground().getRGB().getHSB()[2] < 0.5;
        Set<Highlight> changed = new HashSet<>(highlights);
        for (Highlight each : newHighlights) {
            if (dark != wasDark || !changed.remove(each)) {
                changed.add(each);
            }
        }
        highlights = newHighlights;
        // Painting all of a long plan anew would hold up typing.
        int start = changed.stream().mapToInt(Highlight::offset).min().orElse(0);
        int end = Math.min(
                changed.stream().mapToInt(Highlight::end).max().orElse(0),
                viewer.getDocument().getLength());
        if (start < end) {
            viewer.invalidateTextPresentation(start, end - start);
        }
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
        // Without this, plain text would keep an old colour, or the underline of a marker that has gone.
        presentation.setDefaultStyleRange(new StyleRange(damage.getOffset(), damage.getLength(), null, null));
        for (Highlight each : highlights) {
            int start = Math.max(each.offset(), damage.getOffset());
            int end = Math.min(each.end(), damageEnd);
            if (start < end) {
                int weight =
                        switch (each.role()) {
                            case DECLARATION -> SWT.BOLD;
                            case PREDEFINED, SERIES -> SWT.ITALIC;
                            default -> SWT.NORMAL;
                        };
                presentation.addStyleRange(new StyleRange(start, end - start, colour(each.role()), null, weight));
            }
        }
    }

    private static int inserted(DocumentEvent edit) {
        return edit.getText() == null ? 0 : edit.getText().length();
    }

    private @Nullable Color colour(Highlight.Role role) {
        return switch (role) {
            case KEYWORD, PREDEFINED -> dark ? new Color(204, 153, 230) : new Color(127, 0, 125);
            case NUMBER, SERIES -> dark ? new Color(120, 180, 255) : new Color(0, 80, 200);
            case UNIT -> dark ? new Color(90, 200, 190) : new Color(0, 120, 125);
            case TEXT -> dark ? new Color(230, 170, 110) : new Color(165, 80, 0);
            case COMMENT -> dark ? new Color(150, 160, 150) : new Color(100, 115, 100);
            case DECLARATION -> null;
        };
    }
}
