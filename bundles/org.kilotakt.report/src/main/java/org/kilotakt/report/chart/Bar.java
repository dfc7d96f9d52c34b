package org.kilotakt.report.chart;

import java.awt.Color;

/**
 * A stretch of a machine's row in the Gantt chart.
 *
 * @param height as a share of the full height
 * @param caption written into it where there is room
 */
record Bar(int from, int to, double height, Color fill, String caption) {}
