package org.kilotakt.ui.solve;

import java.time.Duration;
import java.util.List;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;
import org.kilotakt.model.Joined;

/** The lists in which a dialog asks for a plan's study and variant. */
final class StudyFields {
    private final boolean hasStudies;
    private final Combo study;
    private final Combo variant;

    StudyFields(Composite area, PlanFile plan, SolveChoice last) {
        hasStudies = !plan.studies().isEmpty();
        study = combo(
                area, "&Study:", hasStudies ? plan.studies() : List.of("(all objectives in order)"), last.study());
        variant = combo(area, "&Variant:", Joined.prepend("(the plan as written)", plan.variants()), last.variant());
    }

    static Combo combo(Composite area, String label, List<String> items, @Nullable String chosen) {
        new Label(area, SWT.NONE).setText(label);
        Combo combo = new Combo(area, SWT.READ_ONLY);
        combo.setItems(items.toArray(String[]::new));
        combo.select(chosen == null ? 0 : Math.max(0, items.indexOf(chosen)));
        combo.setEnabled(items.size() > 1);
        spread(combo);
        return combo;
    }

    /** Over the rest of its row. */
    static void spread(Control field) {
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .span(((GridLayout) field.getParent().getLayout()).numColumns - 1, 1)
                .applyTo(field);
    }

    SolveChoice with(Duration timeLimit) {
        return new SolveChoice(
                hasStudies ? study.getText() : null,
                variant.getSelectionIndex() == 0 ? null : variant.getText(),
                timeLimit);
    }
}
