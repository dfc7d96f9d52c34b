package org.kilotakt.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.Stream;

/** The colours and the font that all charts share. */
final class Palette {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    /** For levels that the plan sets. */
    static final BasicStroke DASHED =
            new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {5, 4}, 0);

    static final Color SOLD = new Color(0x888888);
    static final Color CARBON = new Color(0x8A7B66);

    /** Okabe and Ito's colours for colour-blind readers, then four of Paul Tol's. */
    private static final List<Color> WORK = colours(
            0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x332288, 0x999933, 0x882255,
            0x44AA99);

    /** Greys, so that the eye goes to the work. Neighbours differ most, since one state follows another. */
    private static final List<Color> STATES = colours(0xC4C4C4, 0x505050, 0x8C8C8C, 0xD9CDB8, 0x202020, 0x8A7B66);

    private static final List<Color> ASSETS = colours(0x009E73, 0xE69F00, 0x332288, 0xCC79A7, 0x882255, 0x999933);

    private static final List<Color> WINDOWS = colours(0xCC6677, 0xDDAA33, 0x7766CC);

    private Palette() {}

    static Color work(int index) {
        return pick(WORK, index);
    }

    static Color state(int index) {
        return pick(STATES, index);
    }

    static Color asset(int index) {
        return pick(ASSETS, index);
    }

    /** Translucent, because windows may overlap. */
    static Color window(int index) {
        Color colour = pick(WINDOWS, index);
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 64);
    }

    static Color textOn(Color fill) {
        return brightness(fill) < 135 ? Theme.LIGHT.paper : Theme.LIGHT.ink;
    }

    static double brightness(Color colour) {
        return 0.299 * colour.getRed() + 0.587 * colour.getGreen() + 0.114 * colour.getBlue();
    }

    private static Color pick(List<Color> colours, int index) {
        return colours.get(index % colours.size());
    }

    private static List<Color> colours(Integer... rgb) {
        return Stream.of(rgb).map(Color::new).toList();
    }
}
