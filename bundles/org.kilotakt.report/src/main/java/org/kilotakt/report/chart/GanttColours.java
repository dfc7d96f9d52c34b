package org.kilotakt.report.chart;

import java.awt.Color;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.TexturePaint;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jfree.chart.LegendItemCollection;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.model.result.Solution;

/** Products and jobs have colours, and other states greys. */
final class GanttColours {
    /** Beyond this, colours repeat and a legend would crowd out the chart; captions and tooltips name the work. */
    static final int MOST_WORK_IN_LEGEND = 11;

    private static final int HATCH = 8;
    static final String CHANGEOVER = "changeover";

    /** Lies over the state that a closed machine keeps. */
    final Paint closed;

    private final Theme theme;
    private final Map<String, Color> work = new LinkedHashMap<>();
    private final Set<String> done = new HashSet<>();
    private final Map<String, Color> states = new LinkedHashMap<>();

    GanttColours(Solution solution, Theme theme) {
        this.theme = theme;
        // In the plan's order and whether made or not, so that a product has one colour in all runs.
        solution.assessment().outputs().forEach(output -> colour(output.product()));
        solution.assessment().jobs().forEach(job -> colour(job.job()));
        colourStates(solution);
        BufferedImage tile = new BufferedImage(HATCH, HATCH, BufferedImage.TYPE_INT_ARGB);
        IntStream.range(0, HATCH).forEach(x -> tile.setRGB(x, HATCH - 1 - x, Palette.SOLD.getRGB() & 0x80FFFFFF));
        closed = new TexturePaint(tile, new Rectangle(HATCH, HATCH));
    }

    Color ofWork(String name) {
        done.add(name);
        return colour(name);
    }

    boolean isAtRest(String state) {
        return ofState(state).equals(theme.atRest);
    }

    Color ofState(String state) {
        return states.getOrDefault(state, theme.atRest);
    }

    /** Of the work that has been asked for, and then the states. */
    LegendItemCollection legend(boolean withWork) {
        LegendItemCollection legend = new LegendItemCollection();
        work.entrySet().stream()
                .filter(each -> withWork && done.size() <= MOST_WORK_IN_LEGEND && done.contains(each.getKey()))
                .forEach(each -> legend.add(LegendEntries.area(each.getKey(), each.getValue())));
        states.forEach((state, colour) -> legend.add(LegendEntries.area(state, colour)));
        return legend;
    }

    private Color colour(String name) {
        return work.computeIfAbsent(name, key -> theme.visible(Palette.work(work.size())));
    }

    private void colourStates(Solution solution) {
        Set<String> seen = new LinkedHashSet<>();
        Set<String> active = new TreeSet<>();
        solution.schedule().machines().forEach((name, machine) -> {
            for (MachineSchedule.Segment segment : machine.segments()) {
                Activity activity = segment.activity();
                if (activity.portions().stream().anyMatch(portion -> portion.changeoverHours() > 0)) {
                    seen.add(CHANGEOVER);
                    active.add(CHANGEOVER);
                } else if (activity.product() == null
                        && activity.job() == null
                        && activity.portions().isEmpty()) {
                    seen.add(activity.state());
                    active.addAll(solution.rests(name, segment) ? List.of() : List.of(activity.state()));
                }
            }
        });
        List<String> greyed = List.copyOf(active);
        seen.stream()
                .sorted(Comparator.comparingInt(greyed::indexOf))
                .forEach(state -> states.put(
                        state,
                        active.contains(state) ? theme.visible(Palette.state(greyed.indexOf(state))) : theme.atRest));
    }
}
