package org.kilotakt.ui.result;

import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.chart.Tooltip;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.solve.ReplanHandler;

/** What the board's buttons and its context menu do to the plan. */
final class BoardActions {
    private final BoardPage page;
    private final ResultEditor editor;
    private final BoardText text;
    private final @Nullable String frozenUntil;
    private @Nullable Subject row;
    private int slot;

    BoardActions(BoardPage page, ResultEditor editor, BoardText text, @Nullable String frozenUntil) {
        this.page = page;
        this.editor = editor;
        this.text = text;
        this.frozenUntil = frozenUntil;
    }

    void addMenu(ScheduleViewer viewer) {
        Canvas canvas = viewer.canvas().control();
        Menu menu = new Menu(canvas);
        MenuItem pin = item(menu, "&Pin Here", () -> page.selectedOperation().ifPresent(this::pin));
        MenuItem unpin =
                item(menu, "&Unpin", () -> page.selectedOperation().ifPresent(at -> write(() -> text.unpin(at))));
        item(menu, "&Solve the Rest", this::solve);
        new MenuItem(menu, SWT.SEPARATOR);
        item(
                menu,
                "&Machine Down...",
                () -> BoardDialogs.machineDown(canvas.getShell(), page.solution(), row == null ? "" : row.name(), slot)
                        .ifPresent(this::replanAfter));
        MenuItem rush = item(
                menu,
                "&Rush Order...",
                () -> BoardDialogs.rushOrder(
                                canvas.getShell(),
                                page.solution(),
                                page.selectedOperation()
                                        .map(at -> Shop.ordersOf(page.solution().backdrop())
                                                .get(at.job()))
                                        .map(Shop.Order::article)
                                        .orElse(""),
                                slot)
                        .ifPresent(this::replanAfter));
        canvas.addListener(SWT.MenuDetect, event -> {
            Point at = canvas.toControl(event.x, event.y);
            if (event.detail == SWT.MENU_MOUSE) {
                page.selectAt(at.x, at.y);
            }
            Optional<Placement> operation = page.selectedOperation();
            row = viewer.canvas()
                    .picture()
                    .flatMap(picture -> picture.hitAt(0, at.y))
                    .map(Tooltip::subject)
                    .orElse(null);
            slot = (int) Math.max(
                    page.look().frozen(),
                    Math.min(page.solution().backdrop().timeline().slots() - 1, viewer.timeAt(at.x)));
            boolean pinned = operation
                    .flatMap(each -> text.board().flatMap(board -> board.pinOf(each.job(), each.operation())))
                    .isPresent();
            pin.setEnabled(!pinned
                    && operation
                            .flatMap(each -> text.board()
                                    .filter(board -> !board.machinesFor(each).isEmpty()))
                            .isPresent());
            unpin.setEnabled(pinned);
            rush.setEnabled(!page.solution().assessment().outputs().isEmpty());
        });
        canvas.setMenu(menu);
    }

    boolean pin(Placement at) {
        return write(() -> text.pin(at, page.solution().backdrop().timeline()));
    }

    void undo() {
        if (text.canUndo()) {
            write(text::undo);
        }
    }

    void solve() {
        ReplanHandler.solveAgain(editor, frozenUntil);
    }

    /** What was frozen stays so. */
    private void replanAfter(BoardDialogs.Disruption disruption) {
        String until = disruption.frozenUntil();
        if (write(() -> text.append(disruption.line()))) {
            ReplanHandler.solveAgain(
                    editor,
                    until == null || frozenUntil != null && frozenUntil.compareTo(until) > 0 ? frozenUntil : until);
        }
    }

    private boolean write(Runnable change) {
        try {
            change.run();
            return true;
        } catch (IllegalArgumentException e) {
            Notice.error(editor.getSite().getShell(), "Board", String.valueOf(e.getMessage()));
            return false;
        } finally {
            page.followPlan();
        }
    }

    private static MenuItem item(Menu menu, String label, Runnable action) {
        MenuItem item = new MenuItem(menu, SWT.PUSH);
        item.setText(label);
        item.addListener(SWT.Selection, event -> action.run());
        return item;
    }
}
