package org.kilotakt.ui.solve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.layout.PixelConverter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.ui.editor.files.FileDialogs;

/** Asks what savings are taken against. It is not remembered, since what ran last week is no baseline for this one. */
final class BaselineField {
    private static final String BLIND = "(the same plan, blind to prices)";

    private final PlanFile plan;
    private final Combo baseline;

    BaselineField(Composite area, PlanFile plan) {
        this.plan = plan;
        new Label(area, SWT.NONE).setText("&Baseline:");
        Composite row = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
        StudyFields.spread(row);
        baseline = new Combo(row, SWT.DROP_DOWN);
        baseline.add(BLIND);
        plan.variants().forEach(baseline::add);
        baseline.select(0);
        baseline.setToolTipText(
                "Savings are taken against this: a variant, a result file, or dispatch lists of what really ran.");
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(new PixelConverter(baseline).convertWidthInCharsToPixels(BLIND.length() + 8), SWT.DEFAULT)
                .applyTo(baseline);
        Button browse = new Button(row, SWT.PUSH);
        browse.setText("F&ile…");
        browse.addListener(SWT.Selection, event -> browse());
        baseline.setEnabled(!plan.hasRoutine());
        browse.setEnabled(!plan.hasRoutine());
    }

    boolean isGiven() {
        return !baseline.getText().equals(BLIND);
    }

    /** @throws IllegalArgumentException if it names neither a variant nor a file */
    SolveOptions applyTo(SolveOptions options) {
        String text = baseline.getText().strip();
        if (text.isEmpty() || text.equals(BLIND)) {
            return options;
        } else if (plan.variants().contains(text)) {
            return options.withBaselineVariant(text);
        }
        Path file = plan.path().resolveSibling(text);
        if (!Files.exists(file)) {
            throw new IllegalArgumentException("The baseline is neither a variant of the plan nor a file: " + file);
        }
        return options.withBaselineSchedule(file, null);
    }

    private void browse() {
        FileDialogs.open(
                        baseline.getShell(),
                        "A result file or dispatch lists",
                        Optional.of(plan.path().toAbsolutePath().resolveSibling("")),
                        "Results and lists",
                        "*.json;*.csv;*.tsv;*.xlsx")
                .map(Path::toString)
                .ifPresent(baseline::setText);
    }
}
