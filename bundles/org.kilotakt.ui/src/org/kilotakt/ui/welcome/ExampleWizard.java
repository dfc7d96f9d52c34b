package org.kilotakt.ui.welcome;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.ui.IWorkbenchPage;
import org.kilotakt.ui.widgets.FolderField;
import org.kilotakt.ui.widgets.PlainLabels;

/** Copies the examples into a folder, and opens one of them. */
final class ExampleWizard extends OnePageWizard {
    private final IWorkbenchPage workbench;

    private ExampleWizard(IWorkbenchPage workbench) {
        super("Examples", "All examples are copied with their data, and the chosen one opens. No file is overwritten.");
        this.workbench = workbench;
    }

    static void open(IWorkbenchPage workbench) {
        new ExampleWizard(workbench).openOver(workbench);
    }

    @Override
    Fields createFields(Composite area) {
        List<Examples.Example> examples = Examples.all();
        Table list = new Table(area, SWT.SINGLE | SWT.BORDER | SWT.FULL_SELECTION);
        examples.forEach(example -> new TableItem(list, SWT.NONE).setText(example.title()));
        list.setSelection(0);
        GridDataFactory.fillDefaults().span(3, 1).grab(true, true).applyTo(list);
        Label about = PlainLabels.line(area, examples.get(0).about());
        GridDataFactory.fillDefaults().span(3, 1).hint(1, 44).applyTo(about);
        list.addListener(SWT.Selection, event -> {
            PlainLabels.set(
                    about,
                    list.getSelectionIndex() < 0
                            ? ""
                            : examples.get(list.getSelectionIndex()).about());
            validate();
        });
        FolderField folder =
                new FolderField(area, Path.of(System.getProperty("user.home"), "kilotakt-examples"), this::validate);
        return new Fields() {
            @Override
            public Optional<String> fault() {
                if (list.getSelectionIndex() < 0) {
                    return Optional.of("Choose an example.");
                }
                return folder.folder().isEmpty() ? Optional.of(NO_FOLDER) : Optional.empty();
            }

            @Override
            public boolean finish() {
                return Examples.open(
                        workbench,
                        examples.get(list.getSelectionIndex()).file(),
                        folder.folder().orElseThrow());
            }
        };
    }
}
