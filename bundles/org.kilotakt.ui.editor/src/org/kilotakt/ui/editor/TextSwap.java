package org.kilotakt.ui.editor;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.graphics.Point;

/** Gives a viewer another text with one small edit, so that folds, scrolling and the caret stay where the text does. */
final class TextSwap {
    private TextSwap() {}

    static void apply(SourceViewer viewer, String next) throws BadLocationException {
        IDocument document = viewer.getDocument();
        String text = document.get();
        int most = Math.min(text.length(), next.length());
        int same = 0;
        while (same < most && text.charAt(same) == next.charAt(same)) {
            same++;
        }
        int tail = 0;
        while (tail < most - same && text.charAt(text.length() - 1 - tail) == next.charAt(next.length() - 1 - tail)) {
            tail++;
        }
        if (same == text.length() && same == next.length()) {
            return;
        }
        // The widget refuses an edit between the two characters of a line break.
        same -= same > 0 && text.charAt(same - 1) == '\r' ? 1 : 0;
        tail -= tail > 0 && text.charAt(text.length() - tail) == '\n' ? 1 : 0;
        Point selected = viewer.getSelectedRange();
        int line = document.getLineOfOffset(selected.x);
        int column = selected.x - document.getLineOffset(line);
        String written = lineOf(document, line);
        boolean touched = selected.x + selected.y >= same && selected.x <= text.length() - tail;
        int top = viewer.getTopIndex();
        document.replace(same, text.length() - tail - same, next.substring(same, next.length() - tail));
        if (touched) {
            int found = nearest(document, written, line).orElse(Math.min(line, document.getNumberOfLines() - 1));
            int length = lineOf(document, found).length();
            boolean whole = lineOf(document, found).equals(written) && column + selected.y <= length;
            viewer.setSelectedRange(document.getLineOffset(found) + Math.min(column, length), whole ? selected.y : 0);
            viewer.setTopIndex(Math.max(0, top + found - line));
        }
    }

    /** The number of the line that reads so and is nearest to this one. Both count from 0. */
    static Optional<Integer> nearest(IDocument document, String written, int line) {
        List<String> lines = (document.get() + "\n").lines().toList();
        return IntStream.range(0, Math.min(lines.size(), document.getNumberOfLines()))
                .filter(number -> lines.get(number).equals(written))
                .boxed()
                .min(Comparator.comparingInt(number -> Math.abs(number - line)));
    }

    private static String lineOf(IDocument document, int line) throws BadLocationException {
        IRegion region = document.getLineInformation(line);
        return document.get(region.getOffset(), region.getLength());
    }
}
