package org.kilotakt.report.chart;

import java.awt.Color;
import java.util.function.IntBinaryOperator;

/** The colours that depend on whether the window is light or dark. */
public enum Theme {
    LIGHT(0xFFFFFF, 0x222222, 0xDDDDDD, 0xF2F2F2, 0xC2410C, 0x8FB8DE, 0x0072B2),
    DARK(0x26282B, 0xE6E6E6, 0x45484D, 0x313337, 0xFF9D5C, 0x3F6C96, 0x56B4E9);

    final Color paper;
    final Color ink;
    final Color grid;
    /** A state that neither works nor draws power. */
    final Color atRest;

    final Color price;
    final Color purchases;
    /** A curve that stands alone. */
    final Color line;

    Theme(int paper, int ink, int grid, int atRest, int price, int purchases, int line) {
        this.paper = new Color(paper);
        this.ink = new Color(ink);
        this.grid = new Color(grid);
        this.atRest = new Color(atRest);
        this.price = new Color(price);
        this.purchases = new Color(purchases);
        this.line = new Color(line);
    }

    public static Theme on(int red, int green, int blue) {
        return Palette.brightness(new Color(red, green, blue)) < 128 ? DARK : LIGHT;
    }

    /** The colour itself, or a paler one of its hue where it would sink into dark paper. */
    Color visible(Color colour) {
        return this == DARK && Palette.brightness(colour) < 85
                ? new Color(paler(colour.getRed()), paler(colour.getGreen()), paler(colour.getBlue()))
                : colour;
    }

    private static int paler(int part) {
        return part + (255 - part) / 4;
    }

    /** @param left how much of it is left on the paper, from 0 to 1 */
    Color faded(Color colour, double left) {
        IntBinaryOperator mix = (own, under) -> (int) (under + left * (own - under));
        return new Color(
                mix.applyAsInt(colour.getRed(), paper.getRed()),
                mix.applyAsInt(colour.getGreen(), paper.getGreen()),
                mix.applyAsInt(colour.getBlue(), paper.getBlue()));
    }
}
