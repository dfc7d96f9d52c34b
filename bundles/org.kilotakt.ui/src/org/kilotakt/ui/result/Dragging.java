package org.kilotakt.ui.result;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Board;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.chart.Tooltip;

/** Moves the selected operation by mouse or keys. Each place is priced in the background, and a newer one overtakes one that waits. */
final class Dragging {
    private static final int LEAST_PIXELS = 4;

    private final BoardPage page;
    private final ScheduleViewer viewer;
    private final Display display = Display.getCurrent();
    private final Job pricing = Job.createSystem("Pricing a move", (ICoreRunnable) monitor -> price());
    private volatile @Nullable Request request;
    private @Nullable Request answered;
    private @Nullable Move move;
    private boolean dropped;

    /** Where the button went down. */
    private @Nullable Point grabbed;

    private double slotsIntoBar;

    /** @param direction 1 or -1 where a key must move the bar later or earlier than the slot {@code from}; else 0 */
    private record Request(Board board, Placement at, int direction, int from) {}

    Dragging(BoardPage page, ScheduleViewer viewer) {
        this.page = page;
        this.viewer = viewer;
        pricing.setPriority(Job.INTERACTIVE);
        viewer.canvas().control().addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && grabbed != null) {
                grabbed = null;
                drop();
            }
        });
    }

    boolean isActive() {
        return request != null;
    }

    /** After the bar under the pointer has been selected. */
    void grab(Event pointer, Placement bar) {
        grabbed = new Point(pointer.x, pointer.y);
        slotsIntoBar = viewer.timeAt(pointer.x) - bar.slots().from();
    }

    boolean follow(Event pointer) {
        Point start = grabbed;
        Placement bar = page.selectedOperation().orElse(null);
        Board board = page.board().orElse(null);
        if (start == null
                || bar == null
                || board == null
                || board.machinesFor(bar).isEmpty()) {
            return false;
        }
        if (request != null || Math.abs(pointer.x - start.x) + Math.abs(pointer.y - start.y) >= LEAST_PIXELS) {
            Request last = request;
            String machine = viewer.canvas()
                    .picture()
                    .flatMap(picture -> picture.hitAt(0, pointer.y))
                    .map(Tooltip::subject)
                    .filter(row -> row.kind() == Subject.Kind.MACHINE)
                    .map(Subject::name)
                    .filter(board.machinesFor(bar)::contains)
                    .orElse(last == null ? bar.machine() : last.at().machine());
            submit(new Request(
                    board,
                    new Placement(bar.job(), bar.operation(), machine, Span.only((int)
                            Math.round(viewer.timeAt(pointer.x) - slotsIntoBar))),
                    0,
                    0));
        }
        return true;
    }

    /** @param slots later, or if negative earlier; {@code machines} likewise further down */
    void step(int slots, int machines) {
        Placement at = Optional.ofNullable(move)
                .map(Move::placement)
                .or(page::selectedOperation)
                .orElse(null);
        Board board = page.board().orElse(null);
        List<String> able = at == null || board == null ? List.of() : board.machinesFor(at);
        if (at != null && board != null && !able.isEmpty()) {
            submit(new Request(
                    board,
                    new Placement(
                            at.job(),
                            at.operation(),
                            able.get(Math.floorMod(able.indexOf(at.machine()) + machines, able.size())),
                            Span.only(at.slots().from() + slots)),
                    slots,
                    at.slots().from()));
        }
    }

    /** It waits for the figures of the last place. */
    void drop() {
        dropped = request != null;
        if (dropped && answered == request) {
            finish();
        }
    }

    void cancel() {
        request = null;
        move = null;
        grabbed = null;
        dropped = false;
    }

    private void submit(Request next) {
        if (!next.equals(request) && !dropped) {
            request = next;
            pricing.schedule();
        }
    }

    private void price() {
        Request asked = request;
        if (asked == null) {
            return;
        }
        Optional<Move> found = asked.board().tryOut(asked.at());
        // Other work and closed hours snap a small step back to where it began.
        for (int step = 2 * asked.direction();
                step != 0
                        && Math.abs(step) < Timeline.MOST_SLOTS
                        && found.filter(each ->
                                        (each.placement().slots().from() - asked.from()) * asked.direction() <= 0)
                                .isPresent();
                step *= 2) {
            found = asked.board()
                    .tryOut(new Placement(
                            asked.at().job(),
                            asked.at().operation(),
                            asked.at().machine(),
                            Span.only(asked.from() + step)));
        }
        Move priced = found.orElse(null);
        if (!display.isDisposed()) {
            display.asyncExec(() -> answer(asked, priced));
        }
    }

    private void answer(Request asked, @Nullable Move priced) {
        if (request != null && !viewer.control().isDisposed()) {
            answered = asked;
            if (priced != null) {
                move = priced;
                page.preview(priced);
            }
            if (dropped && asked == request) {
                finish();
            }
        }
    }

    private void finish() {
        Move last = move;
        cancel();
        page.drop(last);
    }
}
