package org.kilotakt.ui.editor;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.ColumnLabelProvider;
import org.eclipse.jface.viewers.TableViewer;
import org.eclipse.jface.viewers.TableViewerColumn;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.ide.NameUsage;
import org.kilotakt.model.Location;

/** The places that declare and use a name, as they were when the planner asked. */
public final class ReferencesView extends ViewPart {
    public static final String ID = "org.kilotakt.ui.editor.usages";
    private static final int PLACE_WIDTH = 260;
    private static final int TEXT_WIDTH = 600;

    private @Nullable TableViewer table;

    static void show(IWorkbenchPage page, List<NameUsage> usages) {
        try {
            if (page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE) instanceof ReferencesView view) {
                view.list(usages);
            }
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
        }
    }

    @Override
    public void createPartControl(Composite parent) {
        TableViewer rows = new TableViewer(parent, SWT.SINGLE | SWT.FULL_SELECTION);
        rows.setContentProvider(ArrayContentProvider.getInstance());
        column(
                rows,
                PLACE_WIDTH,
                usage -> FolderCheck.nameOf(Path.of(usage.location().file())
                                .toAbsolutePath()
                                .normalize()) + ", line " + usage.location().line());
        column(rows, TEXT_WIDTH, usage -> usage.line().strip());
        rows.addOpenListener(event -> {
            if (rows.getStructuredSelection().getFirstElement() instanceof NameUsage usage) {
                OpenPlans.show(getSite().getPage(), usage.location(), usage.line());
            }
        });
        table = rows;
        setContentDescription("Put the cursor on a name, and choose Find References.");
    }

    @Override
    public void setFocus() {
        if (table != null) {
            table.getControl().setFocus();
        }
    }

    private static void column(TableViewer rows, int width, Function<NameUsage, String> text) {
        TableViewerColumn column = new TableViewerColumn(rows, SWT.LEFT);
        column.getColumn().setWidth(width);
        column.setLabelProvider(ColumnLabelProvider.createTextProvider(usage -> text.apply((NameUsage) usage)));
    }

    private void list(List<NameUsage> usages) {
        Location first = usages.get(0).location();
        String name = usages.get(0).line().substring(first.column() - 1, first.column() - 1 + first.length());
        // A name that a table's row makes has no declaration in the text.
        boolean declared = usages.get(0).declares();
        int uses = declared ? usages.size() - 1 : usages.size();
        setContentDescription(
                "'" + name + "': " + (declared ? "its declaration and " : "") + uses + (uses == 1 ? " use" : " uses"));
        if (table != null) {
            table.setInput(usages);
        }
    }
}
