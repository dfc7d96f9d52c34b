package org.kilotakt.ui.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.dnd.Transfer;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.Cell;
import org.kilotakt.report.ReportTable;
import org.kilotakt.ui.widgets.PlainLabels;

/** A report's table under its title. A click on a header sorts by it, and another turns the order round. */
final class TablePane {
    private static final int COLUMN_PADDING = 18;
    private static final int SORT_ARROW = 10;
    private static final int LEAST_SIZE = 60;
    /** Measuring a text is slow, so of a long column only those with the most characters are measured. */
    private static final int MOST_MEASURED = 100;

    private static final Pattern FORMULA = Pattern.compile("\\s*[-+=@\"]");
    private static final Pattern NEGATIVE_AMOUNT = Pattern.compile("-[\\d.]+( [\\p{L}%/]+)?");

    private final Composite area;
    private final Label title;
    private final Table table;
    private ReportTable figures = new ReportTable("", List.of(), List.of());

    TablePane(Composite parent) {
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().margins(6, 4).spacing(0, 4).applyTo(area);
        title = PlainLabels.heading(area, "");
        table = new Table(area, SWT.SINGLE | SWT.FULL_SELECTION | SWT.BORDER);
        GridDataFactory.fillDefaults()
                .grab(true, true)
                .hint(LEAST_SIZE, LEAST_SIZE)
                .applyTo(table);
        // GTK complains of a table that is filled while it has no room for its scroll bars.
        table.setSize(5 * LEAST_SIZE, 5 * LEAST_SIZE);
        Menu menu = new Menu(table);
        MenuItem copy = new MenuItem(menu, SWT.PUSH);
        copy.setText("&Copy Table");
        copy.addListener(SWT.Selection, event -> copy());
        table.setMenu(menu);
    }

    Control control() {
        return area;
    }

    void setFocus() {
        if (!table.isDisposed()) {
            table.setFocus();
        }
    }

    /** @param gesture {@link SWT#Selection} for a click, {@link SWT#DefaultSelection} for a double click */
    void onSubject(int gesture, Consumer<Subject> action) {
        table.addListener(gesture, event -> {
            if (event.item != null && event.item.getData() instanceof Subject subject) {
                action.accept(subject);
            }
        });
    }

    void show(ReportTable next) {
        figures = next;
        PlainLabels.set(title, figures.title());
        table.setHeaderVisible(figures.hasHeaders());
        table.removeAll();
        table.setSortColumn(null);
        Arrays.stream(table.getColumns()).forEach(TableColumn::dispose);
        for (int index = 0; index < figures.headers().size(); index++) {
            TableColumn column = new TableColumn(
                    table,
                    figures.isNumeric(index)
                            ? SWT.RIGHT
                            : index > 0 && figures.isNumeric(index - 1) ? SWT.CENTER : SWT.LEFT);
            column.setText(LegacyActionTools.escapeMnemonics(figures.headers().get(index)));
            column.addListener(SWT.Selection, event -> sortBy(column));
        }
        // GTK stretches the last column, which would pull its numbers far from the others.
        new TableColumn(table, SWT.NONE).setWidth(COLUMN_PADDING);
        fill();
        fitColumns();
        area.requestLayout();
    }

    /** For a page that scrolls as a whole. */
    void fitHeight(int mostRows) {
        GC measure = new GC(table);
        // Before it is first drawn, GTK reports too small a header.
        int row = Math.max(table.getItemHeight(), measure.getFontMetrics().getHeight() + 6);
        measure.dispose();
        int header = figures.hasHeaders() ? Math.max(row, table.getHeaderHeight()) : 0;
        ((GridData) table.getLayoutData()).heightHint =
                row * Math.min(mostRows, figures.rows().size()) + header + 6;
    }

    void select(Subject subject) {
        table.deselectAll();
        for (TableItem item : table.getItems()) {
            if (subject.equals(item.getData())) {
                table.setSelection(item);
                return;
            }
        }
    }

    /** In pixels, with the blank column at the end. */
    static int neededWidth(ReportTable figures, Control parent) {
        return Arrays.stream(columnWidths(figures, parent)).sum() + COLUMN_PADDING;
    }

    private void fitColumns() {
        int[] widths = columnWidths(figures, table);
        for (int index = 0; index < widths.length; index++) {
            table.getColumn(index).setWidth(widths[index]);
        }
    }

    private static int[] columnWidths(ReportTable figures, Control control) {
        GC measure = new GC(control);
        int[] widths = new int[figures.headers().size()];
        Arrays.setAll(widths, column -> columnWidth(figures, column, measure));
        measure.dispose();
        return widths;
    }

    private static int columnWidth(ReportTable figures, int column, GC measure) {
        int cells = figures.rows().stream()
                .sorted(Comparator.comparingInt(
                        row -> -row.cells().get(column).text().length()))
                .limit(MOST_MEASURED)
                .mapToInt(row -> widthOf(row.cells().get(column).text(), row.total(), measure))
                .max()
                .orElse(0);
        int header = widthOf(figures.headers().get(column), true, measure) + SORT_ARROW;
        return Math.max(cells, header) + COLUMN_PADDING;
    }

    private static int widthOf(String text, boolean bold, GC measure) {
        return measure.stringExtent(text).x * (bold ? 8 : 7) / 7;
    }

    private void sortBy(TableColumn column) {
        boolean descending = table.getSortColumn() == column && table.getSortDirection() == SWT.UP;
        Object chosen = table.getSelectionCount() == 0 ? null : table.getSelection()[0].getData();
        figures = figures.sortedBy(table.indexOf(column), descending);
        table.setSortColumn(column);
        table.setSortDirection(descending ? SWT.DOWN : SWT.UP);
        table.removeAll();
        fill();
        if (chosen instanceof Subject subject) {
            select(subject);
        }
        table.setTopIndex(0);
    }

    private void fill() {
        for (ReportTable.Row row : figures.rows()) {
            TableItem item = new TableItem(table, SWT.NONE);
            item.setText(row.cells().stream().map(Cell::text).toArray(String[]::new));
            item.setData(row.subject());
            if (row.total()) {
                item.setFont(JFaceResources.getFontRegistry().getBold(JFaceResources.DEFAULT_FONT));
            }
        }
    }

    private void copy() {
        Clipboard clipboard = new Clipboard(table.getDisplay());
        clipboard.setContents(new Object[] {inert(figures).text()}, new Transfer[] {TextTransfer.getInstance()});
        clipboard.dispose();
    }

    /** A result may come from someone else, and a spreadsheet would run a name such as "=cmd()" as a formula. */
    private static ReportTable inert(ReportTable figures) {
        return new ReportTable(
                figures.title(),
                figures.headers().stream().map(TablePane::inert).toList(),
                figures.rows().stream()
                        .map(row -> new ReportTable.Row(
                                row.cells().stream()
                                        .map(cell -> Cell.of(inert(cell.text())))
                                        .toList(),
                                row.subject(),
                                row.total()))
                        .toList());
    }

    private static String inert(String text) {
        String line = text.replaceAll("\\p{Cc}", " ");
        return FORMULA.matcher(line).lookingAt()
                        && !NEGATIVE_AMOUNT.matcher(line).matches()
                ? "'" + line
                : line;
    }
}
