package org.kilotakt.report.chart;

import static java.util.Objects.requireNonNull;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Stroke;
import java.awt.geom.Rectangle2D;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jfree.chart.LegendItem;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;

/** What a look adds to the bars of orders: colours, marks for lateness and pins, and the route of the selected one. */
final class OrderMarks {
    private static final Color LATE = new Color(0xD7301F);
    private static final Color IN_TIME = new Color(0x6C97BF);
    private static final Color RELEASE = new Color(0x009E73);
    private static final int STRIPE = 3;

    /** What is left of a colour where the planner looks at other orders. */
    private static final double FADED = 0.3;

    private final Solution solution;
    private final BoardLook look;
    private final Theme theme;
    private final Map<String, Shop.Order> orders;
    private final Predicate<String> matching;
    private final Set<String> late;
    private final Set<String> selectedWithParts = new HashSet<>();
    private final Set<Subject> pinned;
    private final Map<String, Integer> colours = new HashMap<>();

    /** Where the chart has its rows and slots. */
    interface Frame {
        int x(double slot);

        /** Empty for a machine that is not in view. */
        Optional<Rectangle> box(Placement placement);
    }

    OrderMarks(Solution solution, BoardLook look, Theme theme) {
        this.solution = solution;
        this.look = look;
        this.theme = theme;
        orders = Shop.ordersOf(solution.backdrop());
        matching = look.matching(solution);
        pinned = look.pinned().stream()
                .map(task -> new Subject(Subject.Kind.JOB, task.job(), Integer.toString(task.operation())))
                .collect(Collectors.toSet());
        for (Assessment.Completion job : solution.assessment().jobs()) {
            colours.putIfAbsent(colourKey(job.job()), colours.size());
        }
        late = solution.assessment().lateJobs();
        Deque<String> open = new ArrayDeque<>(
                Stream.ofNullable(look.selected()).map(Subject::name).toList());
        while (!open.isEmpty()) {
            String job = open.pop();
            if (selectedWithParts.add(job) && orders.get(job) != null) {
                open.addAll(orders.get(job).parts());
            }
        }
    }

    private String colourKey(String job) {
        return look.colouring() == BoardLook.Colouring.ARTICLE
                ? Optional.ofNullable(orders.get(job)).map(Shop.Order::article).orElse(job)
                : job;
    }

    List<LegendItem> legend() {
        return Stream.of(LegendEntries.area("in time", IN_TIME), LegendEntries.area("late", LATE))
                .filter(item -> look.colouring() == BoardLook.Colouring.LATENESS
                        || item.getFillPaint() == LATE && !late.isEmpty())
                .toList();
    }

    Paint fillOf(Bar bar) {
        if (bar.subject().kind() != Subject.Kind.JOB) {
            return !selectedWithParts.isEmpty() && bar.fill() instanceof Color colour
                    ? theme.faded(colour, FADED)
                    : bar.fill();
        }
        String job = bar.subject().name();
        Paint fill =
                switch (look.colouring()) {
                    case LATENESS -> late.contains(job) ? LATE : IN_TIME;
                    case SETUP -> bar.fill();
                    case ORDER, ARTICLE -> theme.visible(Palette.work(colours.getOrDefault(colourKey(job), 0)));
                };
        return isFaded(bar) && fill instanceof Color colour ? theme.faded(colour, FADED) : fill;
    }

    boolean isFaded(Bar bar) {
        return bar.subject().kind() == Subject.Kind.JOB
                && !isInFocus(bar.subject().name());
    }

    private boolean isInFocus(String job) {
        return selectedWithParts.isEmpty() ? matching.test(job) : selectedWithParts.contains(job);
    }

    void decorate(Graphics2D graphics, Bar bar, Rectangle box) {
        if (bar.subject().kind() == Subject.Kind.JOB && box.width > STRIPE) {
            graphics.setColor(theme.paper);
            graphics.fillRect(box.x, box.y, 1, box.height);
        }
        if (bar.subject().kind() == Subject.Kind.JOB
                && look.colouring() != BoardLook.Colouring.LATENESS
                && late.contains(bar.subject().name())
                && !isFaded(bar)) {
            graphics.setColor(LATE);
            graphics.fillRect(box.x, box.y + box.height - STRIPE, box.width, STRIPE);
        }
        if (pinned.contains(bar.subject())) {
            graphics.setColor(theme.ink);
            graphics.fillPolygon(new int[] {box.x, box.x + 8, box.x}, new int[] {box.y, box.y, box.y + 8}, 3);
        }
    }

    void drawOver(Graphics2D graphics, Rectangle2D area, Frame frame) {
        Stroke plain = graphics.getStroke();
        Map<String, List<Placement>> routes = look.selected() == null && look.earlier() == null
                ? Map.of()
                : Placement.byJob(solution.schedule(), this::isInFocus);
        Optional.ofNullable(look.earlier()).ifPresent(earlier -> drawEarlier(graphics, frame, earlier, routes));
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        selectedWithParts.forEach(job -> drawRoute(graphics, frame, job, routes));
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        double hours = solution.backdrop().timeline().slotHours();
        Optional.ofNullable(look.selected()).map(Subject::name).map(orders::get).ifPresent(order -> {
            drawLine(graphics, area, frame.x(order.release() / hours), "release", RELEASE);
            Optional.ofNullable(order.due())
                    .ifPresent(due -> drawLine(graphics, area, frame.x(due / hours), "due", LATE));
        });
        if (look.frozen() > 0) {
            drawLine(graphics, area, frame.x(look.frozen()), "frozen until here", theme.ink);
        }
        graphics.setStroke(plain);
    }

    private void drawEarlier(Graphics2D graphics, Frame frame, Solution earlier, Map<String, List<Placement>> routes) {
        Timeline then = earlier.backdrop().timeline();
        Timeline now = solution.backdrop().timeline();
        IntUnaryOperator slotNow =
                slot -> (int) (Duration.between(now.start(), then.startOf(slot)).toSeconds()
                        / now.step().toSeconds());
        graphics.setColor(theme.faded(theme.ink, 0.45));
        Placement.byJob(earlier.schedule(), this::isInFocus)
                .forEach((job, route) -> route.stream()
                        .map(old -> new Placement(
                                job,
                                old.operation(),
                                old.machine(),
                                new Span(
                                        slotNow.applyAsInt(old.slots().from()),
                                        slotNow.applyAsInt(old.slots().to()))))
                        .filter(old -> !routes.getOrDefault(job, List.of()).contains(old))
                        .flatMap(old -> frame.box(old).stream())
                        .forEach(box ->
                                graphics.drawRect(box.x, box.y - 1, Math.max(1, box.width - 1), box.height + 1)));
    }

    private void drawRoute(Graphics2D graphics, Frame frame, String job, Map<String, List<Placement>> routes) {
        Subject selected = requireNonNull(look.selected());
        List<Placement> route = routes.getOrDefault(job, List.of());
        List<Placement> before = Optional.ofNullable(orders.get(job)).map(Shop.Order::parts).orElse(List.of()).stream()
                .map(routes::get)
                .filter(Objects::nonNull)
                .map(part -> part.get(part.size() - 1))
                .toList();
        graphics.setColor(theme.ink);
        for (Placement placement : route) {
            Rectangle box = frame.box(placement).orElse(null);
            if (box != null) {
                graphics.setStroke(job.equals(selected.name()) ? new BasicStroke(1) : Palette.DASHED);
                before.stream()
                        .flatMap(earlier -> frame.box(earlier).stream())
                        .forEach(from -> graphics.drawLine(
                                from.x + from.width, (int) from.getCenterY(), box.x, (int) box.getCenterY()));
                graphics.setStroke(new BasicStroke(
                        job.equals(selected.name()) && selected.part().equals(Integer.toString(placement.operation()))
                                ? 3
                                : 1));
                graphics.draw(box);
            }
            before = List.of(placement);
        }
    }

    private void drawLine(Graphics2D graphics, Rectangle2D area, int x, String label, Color colour) {
        graphics.setStroke(Palette.DASHED);
        graphics.setColor(colour);
        graphics.drawLine(x, (int) area.getMinY(), x, (int) area.getMaxY());
        FontMetrics font = graphics.getFontMetrics();
        int width = font.stringWidth(label) + 6;
        int left = x + width > area.getMaxX() || colour == RELEASE && x - width > area.getMinX() ? x - width : x;
        if (x >= area.getMinX() && x <= area.getMaxX()) {
            graphics.fillRect(left, (int) area.getMinY(), width, font.getHeight());
            graphics.setColor(Palette.textOn(colour));
            graphics.drawString(label, left + 3, (int) area.getMinY() + font.getAscent());
        }
    }
}
