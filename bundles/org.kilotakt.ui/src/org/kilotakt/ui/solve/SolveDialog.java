package org.kilotakt.ui.solve;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;

/** Asks for the study, the variant and the time limit. */
final class SolveDialog extends Dialog {
    private static final int LONGEST_SECONDS = 7 * 24 * 3600;

    private final PlanFile plan;
    private Choice choice;
    private @Nullable Supplier<Choice> form;

    private SolveDialog(Shell parent, PlanFile plan, Choice last) {
        super(parent);
        this.plan = plan;
        choice = last;
    }

    /** Empty if the planner cancels. */
    static Optional<Choice> ask(Shell parent, PlanFile plan, Choice last) {
        SolveDialog dialog = new SolveDialog(parent, plan, last);
        return dialog.open() == OK ? Optional.of(dialog.choice) : Optional.empty();
    }

    @Override
    protected void configureShell(Shell shell) {
        super.configureShell(shell);
        shell.setText("Solve " + plan.path().getFileName());
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite area = (Composite) super.createDialogArea(parent);
        ((GridLayout) area.getLayout()).numColumns = 2;
        List<String> studies = plan.studies();
        List<String> variants = plan.variants();
        Combo study = combo(
                area, "&Study:", studies.isEmpty() ? List.of("(all objectives in order)") : studies, choice.study());
        Combo variant = combo(
                area,
                "&Variant:",
                Stream.concat(Stream.of("(the plan as written)"), variants.stream())
                        .toList(),
                choice.variant());
        new Label(area, SWT.NONE).setText("&Time limit in seconds:");
        Spinner seconds = new Spinner(area, SWT.BORDER);
        seconds.setValues((int) choice.timeLimit().toSeconds(), 1, LONGEST_SECONDS, 0, 10, 60);
        seconds.setToolTipText("For the whole study. When it is up, you get the best schedule so far.");
        GridDataFactory.fillDefaults().applyTo(seconds);
        form = () -> new Choice(
                studies.isEmpty() ? null : study.getText(),
                variant.getSelectionIndex() == 0 ? null : variant.getText(),
                Duration.ofSeconds(seconds.getSelection()));
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, "Solve", true);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    }

    @Override
    protected void okPressed() {
        choice = Objects.requireNonNull(form).get();
        super.okPressed();
    }

    private static Combo combo(Composite area, String label, List<String> items, @Nullable String chosen) {
        new Label(area, SWT.NONE).setText(label);
        Combo combo = new Combo(area, SWT.READ_ONLY);
        combo.setItems(items.toArray(String[]::new));
        combo.select(chosen == null ? 0 : Math.max(0, items.indexOf(chosen)));
        combo.setEnabled(items.size() > 1);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(combo);
        return combo;
    }
}
