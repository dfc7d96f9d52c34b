package org.kilotakt.ui.result;

import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.RowLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.OrderTables;

/** A row for each order that the board's search lets through. A click selects it there, and a double click goes to it. */
final class OrdersPage {
    private final Composite area;
    private final TablePane table;
    private final BoardPage board;
    private boolean stale = true;

    OrdersPage(Composite parent, BoardPage board, Runnable turnToBoard) {
        this.board = board;
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        Composite tools = new Composite(area, SWT.NONE);
        RowLayoutFactory.fillDefaults().center(true).margins(6, 2).spacing(6).applyTo(tools);
        OrderFilter filter = new OrderFilter(tools, board);
        table = new TablePane(area);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(table.control());
        table.onSubject(SWT.Selection, board::reveal);
        table.onSubject(SWT.DefaultSelection, order -> {
            turnToBoard.run();
            board.reveal(order);
        });
        board.onChange(rows -> {
            filter.show(board.look());
            stale |= rows;
            if (area.isVisible()) {
                refresh();
            }
        });
        area.addListener(SWT.Show, event -> refresh());
    }

    Page page() {
        return new Page(area, run -> {
            board.show(run);
            refresh();
        });
    }

    private void refresh() {
        if (stale) {
            table.show(OrderTables.of(board.solution(), board.look().matching(board.solution())));
            stale = false;
        }
        Optional.ofNullable(board.look().selected())
                .ifPresent(order -> table.select(new Subject(Subject.Kind.JOB, order.name())));
    }
}
