package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.StyledCellLabelProvider;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.jface.viewers.TreePath;
import org.eclipse.jface.viewers.TreeSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.ViewerCell;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.OutlineEntry;
import org.kilotakt.ui.editor.files.DataViewer;

/** The plan's declarations as a tree. Selecting one shows it in the editor, and the other way round. */
final class OutlinePage extends ContentOutlinePage {
    private final PlanEditor editor;
    private List<Row> rows;

    OutlinePage(PlanEditor editor, List<OutlineEntry> entries) {
        this.editor = editor;
        rows = Row.of("", entries);
    }

    boolean isDisposed() {
        return getControl() != null && getControl().isDisposed();
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setContentProvider(new Content());
        tree.setLabelProvider(new Labels());
        tree.setUseHashlookup(true);
        tree.setInput(rows);
        // GTK also sends this event some time after a refresh, when the planner is typing in the editor.
        tree.getTree().addListener(SWT.DefaultSelection, event -> {
            if (event.item != null && event.item.getData() instanceof Row row) {
                Optional.ofNullable(row.entry().row())
                        .ifPresent(place ->
                                DataViewer.open(editor.getSite().getPage(), Path.of(place.file()), place.line()));
            }
        });
        tree.getTree().addListener(SWT.Selection, event -> {
            if (tree.getTree().isFocusControl() && event.item != null && event.item.getData() instanceof Row row) {
                reveal(row);
            }
        });
    }

    void show(List<OutlineEntry> entries) {
        List<Row> next = Row.of("", entries);
        if (!entries.equals(rows.stream().map(Row::entry).toList())) {
            rows = next;
            if (getControl() != null && !isDisposed()) {
                getTreeViewer().refresh();
            }
        }
    }

    /** Where it is in the text as it is now, which may be newer than the rows. */
    private void reveal(Row chosen) {

        Row.of("", editor.currentVersion().analysis().outline()).stream()
                .flatMap(Row::withDescendants)
                .filter(chosen::equals)
                .findFirst()
                .ifPresent(row -> editor.selectAndReveal(
                        row.entry().focus().offset(), row.entry().focus().length()));
    }

    void select(int offset) {
        if (getControl() == null || isDisposed()) {
            return;
        }
        Object[] path = around(rows, offset).toArray();
        getTreeViewer()
                .setSelection(path.length == 0 ? TreeSelection.EMPTY : new TreeSelection(new TreePath(path)), true);
    }

    /** The rows that hold the offset, outermost first. */
    private static Stream<Row> around(List<Row> rows, int offset) {
        return rows.stream()
                .filter(row -> row.entry().whole().offset() <= offset
                        && offset
                                <= row.entry().whole().offset()
                                        + row.entry().whole().length())
                .limit(1)
                .flatMap(row -> Stream.concat(Stream.of(row), around(row.children(), offset)));
    }

    /** It is the same row when an edit moves it, so that the tree keeps it selected and unfolded. */
    private record Row(String key, OutlineEntry entry) {
        static List<Row> of(String parent, List<OutlineEntry> entries) {
            Map<String, Integer> seen = new HashMap<>();
            List<Row> rows = new ArrayList<>();
            for (OutlineEntry entry : entries) {
                String name = entry.keyword() + " " + entry.label();
                rows.add(new Row(parent + "\n" + name + " " + seen.merge(name, 1, Integer::sum), entry));
            }
            return rows;
        }

        List<Row> children() {
            return of(key, entry.children());
        }

        Stream<Row> withDescendants() {
            return Stream.concat(Stream.of(this), children().stream().flatMap(Row::withDescendants));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Row row && key.equals(row.key);
        }

        @Override
        public int hashCode() {
            return key.hashCode();
        }
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return rows.toArray();
        }

        @Override
        public Object[] getChildren(Object entry) {
            return ((Row) entry).children().toArray();
        }

        @Override
        public @Nullable Object getParent(Object entry) {
            return null;
        }

        @Override
        public boolean hasChildren(Object entry) {
            return !((Row) entry).entry().children().isEmpty();
        }
    }

    private static final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            OutlineEntry entry = ((Row) cell.getElement()).entry();
            StyledString text =
                    new StyledString(entry.keyword(), StyledString.QUALIFIER_STYLER).append(" " + entry.label());
            cell.setImage(Icons.of(entry.keyword()));
            cell.setText(text.getString());
            cell.setStyleRanges(text.getStyleRanges());
            super.update(cell);
        }
    }
}
