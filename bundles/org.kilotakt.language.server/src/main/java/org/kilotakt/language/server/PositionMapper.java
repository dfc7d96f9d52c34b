package org.kilotakt.language.server;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.kilotakt.language.ide.Edit;
import org.kilotakt.model.Location;

/** Converts between a text's offsets and the protocol's lines and columns, both in UTF-16 units. */
final class PositionMapper {
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    private final List<Integer> starts = new ArrayList<>(List.of(0));
    private final List<Integer> ends = new ArrayList<>();

    PositionMapper(String text) {
        for (Matcher end = LINE_END.matcher(text); end.find(); ) {
            ends.add(end.start());
            starts.add(end.end());
        }
        ends.add(text.length());
    }

    /** A position beyond its line or the text stands for the end of that. */
    int offset(Position at) {
        if (at.getLine() >= starts.size()) {
            return ends.get(ends.size() - 1);
        }
        int start = starts.get(at.getLine());
        return start + Math.min(at.getCharacter(), ends.get(at.getLine()) - start);
    }

    Position position(int offset) {
        int found = Collections.binarySearch(starts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Position(line, Math.min(offset, ends.get(line)) - starts.get(line));
    }

    Range range(int offset, int length) {
        return new Range(position(offset), position(offset + length));
    }

    Range range(Location place) {
        return range(place.offset(), place.length());
    }

    TextEdit edit(Edit edit) {
        return new TextEdit(range(edit.offset(), edit.length()), edit.text());
    }

    /** The parts of a stretch that lie in one line each, without the empty ones. */
    List<Range> lines(int offset, int length) {
        List<Range> parts = new ArrayList<>();
        for (int line = position(offset).getLine();
                line <= position(offset + length).getLine();
                line++) {
            int from = Math.max(offset, starts.get(line));
            int to = Math.min(offset + length, ends.get(line));
            if (from < to) {
                parts.add(range(from, to - from));
            }
        }
        return parts;
    }
}
