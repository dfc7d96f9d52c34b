package org.kilotakt.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.kilotakt.language.ide.Reading;
import org.kilotakt.language.ide.StateGraph;

/**
 * The state graph of the machine under the cursor. The states stand in a row, with arrows forward above it and arrows
 * back below, so that no arrow crosses a state.
 */
public final class StatesView extends CursorView<StateGraph> {
    public static final String ID = "org.kilotakt.ui.editor.states";
    private static final Color PRODUCING = new Color(0, 114, 178);
    private static final int MARGIN = 28;
    private static final int PADDING = 4;
    private static final int WIDEST = 190;
    private static final int HIGHEST_ARC = 70;
    private static final int HEAD = 8;

    private final List<Rectangle> boxes = new ArrayList<>();
    /** The state under the pointer, whose ways out stand out; −1 for none. */
    private int pointedAt = -1;

    public StatesView() {
        super("Put the cursor in a machine or a type to see its states.");
    }

    @Override
    Optional<StateGraph> find(Reading reading, int offset) {
        return reading.stateGraph(offset);
    }

    @Override
    String caption(StateGraph graph) {
        return graph.title()
                + (graph.states().isEmpty()
                        ? " has no states: it is idle or working at will."
                        : ": " + count(graph.states().size(), "state") + ", "
                                + count(graph.transitions().size(), "transition"));
    }

    @Override
    void paint(StateGraph graph, GC gc, Rectangle area) {
        RGB background = gc.getBackground().getRGB();
        int pitch = (area.width - 2 * MARGIN) / Math.max(1, graph.states().size());
        int width = Math.min(WIDEST, pitch - Math.min(MARGIN, pitch / 5));
        int line = gc.getFontMetrics().getHeight();
        // In a low view the arrows need the room more than the second line does.
        int height = (area.height < 6 * line ? line : 2 * line) + 2 * PADDING;
        boxes.clear();
        for (StateGraph.State state : graph.states()) {
            Rectangle box = new Rectangle(
                    MARGIN + boxes.size() * pitch + (pitch - width) / 2, (area.height - height) / 2, width, height);
            boxes.add(box);
            state(gc, state, box, background);
        }
        int longest = graph.transitions().stream()
                .mapToInt(arrow -> Math.abs(arrow.to() - arrow.from()))
                .max()
                .orElse(1);
        int room = Math.min(HIGHEST_ARC, (area.height - height) / 2 - PADDING);
        for (StateGraph.Arrow arrow : graph.transitions()) {
            Color colour = Greys.on(background, pointedAt < 0 ? 0.65 : arrow.from() == pointedAt ? 1 : 0.15);
            gc.setForeground(colour);
            gc.setBackground(colour);
            arrow(gc, arrow, longest, room);
        }
    }

    @Override
    void point(StateGraph graph, Event event) {
        int index = IntStream.range(0, Math.min(boxes.size(), graph.states().size()))
                .filter(i -> boxes.get(i).contains(event.x, event.y))
                .findFirst()
                .orElse(-1);
        if (index != pointedAt) {
            pointedAt = index;
            ((Control) event.widget).redraw();
        }
        Optional<StateGraph.State> state =
                index < 0 ? Optional.empty() : Optional.of(graph.states().get(index));
        ((Control) event.widget).setToolTipText(state.map(StatesView::describe).orElse(null));
        if (event.type == SWT.MouseUp) {
            state.ifPresent(each -> OpenPlans.show(getSite().getPage(), each.location()));
        }
    }

    private static String describe(StateGraph.State state) {
        return Stream.concat(
                        Stream.concat(Stream.of(state.name()), state.facts().stream()),
                        Stream.of(
                                state.produces() ? "produces" : "",
                                state.initial() ? "initial state" : "",
                                state.last() ? "final state" : "",
                                state.reachable() ? "" : "cannot be reached"))
                .filter(line -> !line.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    private static void state(GC gc, StateGraph.State state, Rectangle box, RGB background) {
        gc.setBackground(state.produces() ? PRODUCING : Greys.on(background, 0.07));
        gc.fillRoundRectangle(box.x, box.y, box.width, box.height, 12, 12);
        gc.setForeground(Greys.on(background, 0.65));
        gc.setLineStyle(state.reachable() ? SWT.LINE_SOLID : SWT.LINE_DASH);
        gc.drawRoundRectangle(box.x, box.y, box.width, box.height, 12, 12);
        gc.setLineStyle(SWT.LINE_SOLID);
        if (state.last()) {
            gc.drawRoundRectangle(box.x - 3, box.y - 3, box.width + 6, box.height + 6, 16, 16);
        }
        int middle = box.y + box.height / 2;
        if (state.initial()) {
            gc.setBackground(Greys.on(background, 0.65));
            gc.fillOval(box.x - MARGIN + 2, middle - 4, 9, 9);
            gc.drawLine(box.x - MARGIN + 6, middle, box.x, middle);
            head(gc, box.x, middle, 0);
        }
        int line = gc.getFontMetrics().getHeight();
        gc.setForeground(state.produces() ? new Color(255, 255, 255) : Greys.on(background, 1));
        boolean twoLines = !state.facts().isEmpty() && box.height >= 2 * line;
        centre(gc, state.name(), box, twoLines ? middle - line : middle - line / 2);
        if (twoLines) {
            gc.setForeground(state.produces() ? new Color(255, 255, 255) : Greys.on(background, 0.65));
            centre(gc, String.join(", ", state.facts()), box, middle);
        }
    }

    private static void centre(GC gc, String text, Rectangle box, int y) {
        String fitting = text;
        for (int length = text.length() - 1;
                length > 0 && gc.stringExtent(fitting).x > box.width - 2 * PADDING;
                length--) {
            fitting = text.substring(0, length) + "…";
        }
        gc.drawString(fitting, box.x + (box.width - gc.stringExtent(fitting).x) / 2, y, true);
    }

    /** Longer arrows rise higher and end nearer the middle of a box, so that they nest. */
    private void arrow(GC gc, StateGraph.Arrow arrow, int longest, int room) {
        Rectangle from = boxes.get(arrow.from());
        Rectangle to = boxes.get(arrow.to());
        int span = Math.abs(arrow.to() - arrow.from());
        int way = Integer.signum(arrow.to() - arrow.from());
        int inset = way * from.width * (longest + 1 - span) * 2 / (5 * longest);
        int start = from.x + from.width / 2 + inset;
        int end = to.x + to.width / 2 - inset;
        int y = way > 0 ? from.y : from.y + from.height;
        int rise = -way * room * 4 / 3 * (span + 1) / (longest + 1);
        int lean = way * Math.abs(rise) / 2;
        Path curve = new Path(gc.getDevice());
        curve.moveTo(start, y);
        curve.cubicTo(start + lean, y + rise, end - lean, y + rise, end, y);
        gc.drawPath(curve);
        curve.dispose();
        head(gc, end, y, Math.atan2(-rise, 1.5 * lean));
    }

    private static void head(GC gc, int x, int y, double angle) {
        gc.fillPolygon(new int[] {
            x,
            y,
            x - (int) Math.round(HEAD * Math.cos(angle - 0.45)),
            y - (int) Math.round(HEAD * Math.sin(angle - 0.45)),
            x - (int) Math.round(HEAD * Math.cos(angle + 0.45)),
            y - (int) Math.round(HEAD * Math.sin(angle + 0.45))
        });
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
