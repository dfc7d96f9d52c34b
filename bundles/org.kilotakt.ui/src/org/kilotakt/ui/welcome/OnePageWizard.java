package org.kilotakt.ui.welcome;

import java.util.Optional;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;

/** A wizard of one form, whose Finish button waits until nothing is wrong with it. */
abstract class OnePageWizard extends Wizard {
    static final String NO_FOLDER = "Give the folder's whole path.";

    private final WizardPage page;

    /** What the form holds at the moment. */
    interface Fields {
        Optional<String> fault();

        /** Returns false to keep the wizard open. */
        boolean finish();
    }

    private @Nullable Fields fields;

    OnePageWizard(String title, String description) {
        setWindowTitle(title);
        page = new WizardPage(title, title, null) {
            @Override
            public void createControl(Composite parent) {
                Composite area = new Composite(parent, SWT.NONE);
                GridLayoutFactory.swtDefaults()
                        .numColumns(3)
                        .margins(12, 12)
                        .spacing(8, 8)
                        .applyTo(area);
                fields = createFields(area);
                setControl(area);
                validate();
            }
        };
        page.setDescription(description);
    }

    /** @param area a grid of three columns */
    abstract Fields createFields(Composite area);

    @Override
    public void addPages() {
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        return fields != null && fields.finish();
    }

    void validate() {
        if (fields != null) {
            Optional<String> fault = fields.fault();
            page.setErrorMessage(fault.orElse(null));
            page.setPageComplete(fault.isEmpty());
        }
    }

    void openOver(IWorkbenchPage workbench) {
        WizardDialog dialog = new WizardDialog(workbench.getWorkbenchWindow().getShell(), this);
        dialog.setHelpAvailable(false);
        dialog.setMinimumPageSize(560, 160);
        dialog.open();
    }
}
