package org.kilotakt.ui.result;

import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.RowData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Text;
import org.kilotakt.report.chart.BoardLook;

/** The search field and the switch for late orders, which the board and the list of orders share. */
final class OrderFilter {
    private static final int WIDTH = 190;

    private final Text search;
    private final Button late;

    OrderFilter(Composite tools, BoardPage board) {
        search = new Text(tools, SWT.SEARCH | SWT.ICON_SEARCH | SWT.ICON_CANCEL);
        search.setMessage("Order, article, machine");
        search.setToolTipText("Ctrl+F. Enter goes to the next order that is found.");
        search.setLayoutData(new RowData(WIDTH, SWT.DEFAULT));
        late = new Button(tools, SWT.CHECK);
        late.setText("Late only");
        search.addListener(
                SWT.Modify, event -> board.filter(search.getText(), board.look().onlyLate()));
        search.addListener(SWT.DefaultSelection, event -> {
            if (event.detail != SWT.ICON_CANCEL) {
                board.revealNext();
            }
        });
        late.addListener(SWT.Selection, event -> board.filter(board.look().search(), late.getSelection()));
    }

    void show(BoardLook look) {
        if (!search.getText().equals(look.search())) {
            search.setText(look.search());
        }
        late.setSelection(look.onlyLate());
    }

    void setFocus() {
        search.setFocus();
        search.selectAll();
    }
}
