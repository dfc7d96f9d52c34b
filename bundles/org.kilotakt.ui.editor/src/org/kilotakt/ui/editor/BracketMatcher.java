package org.kilotakt.ui.editor;

import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ICharacterPairMatcher;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.Brackets;
import org.kilotakt.language.ide.TextRange;

/** Tells the editor which bracket to frame. */
final class BracketMatcher implements ICharacterPairMatcher {
    private int anchor = LEFT;

    @Override
    public @Nullable IRegion match(IDocument document, int offset) {
        TextRange pair = Brackets.at(document.get(), offset).orElse(null);
        if (pair == null) {
            return null;
        }
        anchor = offset > pair.offset() + 1 ? RIGHT : LEFT;
        return new Region(pair.offset(), pair.length());
    }

    @Override
    public int getAnchor() {
        return anchor;
    }

    @Override
    public void clear() {}

    @Override
    public void dispose() {}
}
