package org.kilotakt.ui.editor;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.RGB;

/** Greys that suit a dark theme too. */
final class Greys {
    private Greys() {}

    /** A share of the way from the background's colour to the text's. */
    static Color on(RGB background, double share) {
        int ink = background.getHSB()[2] < 0.5 ? 255 : 0;
        int level = (int) (background.green + share * (ink - background.green));
        return new Color(level, level, level);
    }
}
