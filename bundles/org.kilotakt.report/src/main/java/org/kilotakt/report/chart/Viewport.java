package org.kilotakt.report.chart;

/** The part of a horizon that is shown, in slots. It never leaves the horizon. */
public record Viewport(double from, double length, int slots) {
    private static final int FEWEST_SLOTS = 2;

    public Viewport {
        length = Math.min(slots, Math.max(FEWEST_SLOTS, length));
        from = Math.max(0, Math.min(slots - length, from));
    }

    public static Viewport whole(int slots) {
        return new Viewport(0, slots, slots);
    }

    /** @param anchor the share of the width at which the time stays in its place */
    public Viewport zoomed(double factor, double anchor) {
        double shown = new Viewport(0, length / factor, slots).length();
        return new Viewport(from + Math.max(0, Math.min(1, anchor)) * (length - shown), shown, slots);
    }

    /** @param share of the width; positive towards later times */
    public Viewport panned(double share) {
        return new Viewport(from + share * length, length, slots);
    }
}
