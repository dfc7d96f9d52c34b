package org.kilotakt.ui.editor.files;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Joined;
import org.kilotakt.series.Columns;
import org.kilotakt.series.SeriesException;

/** Shows a data file's cells in a table, and follows the file. */
public final class DataViewer extends ReadOnlyEditor {
    private static final String ID = "org.kilotakt.ui.editor.data";
    private static final int MOST_COLUMNS = 200;
    private static final int MEASURED_ROWS = 50;
    private static final int WIDEST = 360;

    private @Nullable Table table;
    private List<Columns.Grid> grids = List.of();
    private int sheet;
    private int wanted;

    public record Input(Path file) implements TransientInput {
        @Override
        public String getName() {
            return String.valueOf(file.getFileName());
        }
    }

    public static boolean shows(Path file) {
        return file.toString().matches("(?i).*\\.(csv|tsv|txt|xlsx|xlsm|xml|json|zip|gz)");
    }

    /** @param row as a spreadsheet counts */
    public static void open(IWorkbenchPage page, Path file, int row) {
        if (new Input(file).openIn(page, ID, true).orElse(null) instanceof DataViewer viewer) {
            viewer.wanted = row;
            viewer.reveal();
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        GridLayoutFactory.fillDefaults().margins(4, 4).applyTo(parent);
        Combo sheets = new Combo(parent, SWT.READ_ONLY);
        GridDataFactory.swtDefaults().applyTo(sheets);
        Table cells = new Table(parent, SWT.VIRTUAL | SWT.FULL_SELECTION | SWT.BORDER);
        table = cells;
        cells.setHeaderVisible(true);
        cells.setLinesVisible(true);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(cells);
        cells.addListener(
                SWT.SetData,
                event -> ((TableItem) event.item).setText(rowAt(event.index).toArray(String[]::new)));
        sheets.addListener(SWT.Selection, event -> {
            sheet = sheets.getSelectionIndex();
            fill(cells);
        });
        Path file = ((Input) getEditorInput()).file();
        DiskWatch watch = new DiskWatch(() -> List.of(file), () -> read(file, sheets, cells));
        parent.addListener(SWT.Dispose, event -> watch.close());
        read(file, sheets, cells);
    }

    @Override
    public void setFocus() {
        if (table != null) {
            table.setFocus();
        }
    }

    private void read(Path file, Combo sheets, Table cells) {
        Display display = cells.getDisplay();
        Job.createSystem("Reading a data file", (ICoreRunnable) monitor -> {
                    List<Columns.Grid> found = gridsOf(file);
                    if (!display.isDisposed()) {
                        display.asyncExec(() -> {
                            if (!cells.isDisposed()) {
                                grids = found;
                                sheet = Math.min(sheet, found.size() - 1);
                                sheets.setItems(
                                        found.stream().map(Columns.Grid::title).toArray(String[]::new));
                                sheets.select(sheet);
                                sheets.setVisible(found.size() > 1);
                                ((GridData) sheets.getLayoutData()).exclude = found.size() == 1;
                                sheets.requestLayout();
                                fill(cells);
                            }
                        });
                    }
                })
                .schedule();
    }

    /** What is wrong with a file stands in its place. */
    private static List<Columns.Grid> gridsOf(Path file) {
        String fault = "It has no rows.";
        try {
            List<Columns.Grid> found = Columns.grids(file);
            if (!found.isEmpty()) {
                return found;
            }
        } catch (SeriesException e) {
            fault = String.valueOf(e.getMessage());
        }
        List<String> message = List.of(fault);
        return List.of(new Columns.Grid("", 1, List.of(1), any -> message));
    }

    private void fill(Table cells) {
        Columns.Grid grid = grids.get(sheet);
        cells.removeAll();
        Arrays.stream(cells.getColumns()).forEach(TableColumn::dispose);
        List<List<String>> first = IntStream.range(
                        0, Math.min(MEASURED_ROWS, grid.numbers().size()))
                .mapToObj(this::rowAt)
                .toList();
        GC measure = new GC(cells);
        for (int index = 0; index <= Math.min(MOST_COLUMNS, grid.width()); index++) {
            int place = index;
            TableColumn column = new TableColumn(cells, SWT.LEFT);
            column.setText(index == 0 ? "Row" : Integer.toString(index));
            column.setWidth(24
                    + first.stream()
                            .filter(row -> place < row.size())
                            .mapToInt(row -> Math.min(
                                    grid.numbers().size() == 1 ? Integer.MAX_VALUE : WIDEST,
                                    measure.stringExtent(row.get(place)).x))
                            .reduce(48, Math::max));
        }
        measure.dispose();
        cells.setItemCount(grid.numbers().size());
        reveal();
    }

    private List<String> rowAt(int index) {
        Columns.Grid grid = grids.get(sheet);
        return Joined.prepend(
                String.valueOf(grid.numbers().get(index)), grid.cells().apply(index));
    }

    private void reveal() {
        if (table != null && !grids.isEmpty() && wanted > 0) {
            table.setSelection(grids.get(sheet).numbers().indexOf(wanted));
            table.showSelection();
            wanted = 0;
        }
    }
}
