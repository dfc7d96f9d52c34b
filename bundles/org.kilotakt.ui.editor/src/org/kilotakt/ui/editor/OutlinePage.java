package org.kilotakt.ui.editor;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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

/** The plan's declarations as a tree. Selecting one shows it in the editor, and the other way round. */
final class OutlinePage extends ContentOutlinePage {
    private final PlanEditor editor;
    private List<OutlineEntry> entries;

    OutlinePage(PlanEditor editor, List<OutlineEntry> entries) {
        this.editor = editor;
        this.entries = entries;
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
        tree.setInput(entries);
        // The widget's event, not the viewer's, which a refresh fires too and would move the caret while typing.
        tree.getTree().addListener(SWT.Selection, event -> {
            if (event.item != null && event.item.getData() instanceof OutlineEntry entry) {
                editor.selectAndReveal(entry.focus().offset(), entry.focus().length());
            }
        });
    }

    void show(List<OutlineEntry> newEntries) {
        if (newEntries.equals(entries)) {
            return;
        }
        entries = newEntries;
        if (getControl() != null && !isDisposed()) {
            TreeViewer tree = getTreeViewer();
            Set<String> unfolded = Arrays.stream(tree.getExpandedElements())
                    .map(entry -> key((OutlineEntry) entry))
                    .collect(Collectors.toSet());
            tree.refresh();
            tree.setExpandedElements(entries.stream()
                    .filter(entry -> unfolded.contains(key(entry)))
                    .toArray());
        }
    }

    void select(int offset) {
        if (getControl() == null || isDisposed()) {
            return;
        }
        Object[] path = around(entries, offset).toArray();
        getTreeViewer()
                .setSelection(path.length == 0 ? TreeSelection.EMPTY : new TreeSelection(new TreePath(path)), true);
    }

    /** The entries that hold the offset, outermost first. */
    private static Stream<OutlineEntry> around(List<OutlineEntry> entries, int offset) {
        return entries.stream()
                .filter(entry -> entry.whole().offset() <= offset
                        && offset <= entry.whole().offset() + entry.whole().length())
                .limit(1)
                .flatMap(entry -> Stream.concat(Stream.of(entry), around(entry.children(), offset)));
    }

    /** What stays the same when an edit moves the entry. */
    private static String key(OutlineEntry entry) {
        return entry.keyword() + " " + entry.label();
    }

    private final class Content implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return entries.toArray();
        }

        @Override
        public Object[] getChildren(Object entry) {
            return ((OutlineEntry) entry).children().toArray();
        }

        @Override
        public @Nullable Object getParent(Object entry) {
            return null;
        }

        @Override
        public boolean hasChildren(Object entry) {
            return !((OutlineEntry) entry).children().isEmpty();
        }
    }

    private static final class Labels extends StyledCellLabelProvider {
        @Override
        public void update(ViewerCell cell) {
            OutlineEntry entry = (OutlineEntry) cell.getElement();
            StyledString text =
                    new StyledString(entry.keyword(), StyledString.QUALIFIER_STYLER).append(" " + entry.label());
            cell.setImage(Icons.of(entry.keyword()));
            cell.setText(text.getString());
            cell.setStyleRanges(text.getStyleRanges());
            super.update(cell);
        }
    }
}
