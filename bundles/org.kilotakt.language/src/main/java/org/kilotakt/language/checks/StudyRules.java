package org.kilotakt.language.checks;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EReference;
import org.kilotakt.language.plan.CompareMethod;
import org.kilotakt.language.plan.CompromiseMethod;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.OptimizeMethod;
import org.kilotakt.language.plan.ParetoMethod;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.SettleMethod;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.plan.SweepAxis;
import org.kilotakt.language.plan.SweepMethod;
import org.kilotakt.language.plan.ValueAxis;
import org.kilotakt.language.plan.VariantAxis;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;

/** A study asks a question that has an answer. */
public final class StudyRules {
    private final Diagnostics diagnostics;

    public StudyRules(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    public void check(StudyDecl study) {
        Method method = study.getMethod();
        if (method instanceof OptimizeMethod optimize) {
            entriesDiffer(method, PlanPackage.eINSTANCE.getOptimizeMethod_Objectives(), optimize.getObjectives());
        } else if (method instanceof ParetoMethod pareto) {
            entriesDiffer(method, PlanPackage.eINSTANCE.getParetoMethod_Objectives(), pareto.getObjectives());
        } else if (method instanceof CompromiseMethod compromise) {
            entriesDiffer(method, PlanPackage.eINSTANCE.getCompromiseMethod_Weights(), compromise.getWeights());
        } else if (method instanceof CompareMethod compare) {
            comparesTwoFronts(compare);
        } else if (method instanceof SweepMethod sweep) {
            sweepsAStudy(sweep);
        } else if (method instanceof SettleMethod settle
                && !(settle.getStudy().getMethod() instanceof OptimizeMethod
                        || settle.getStudy().getMethod() instanceof ParetoMethod)) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    Place.of(settle, PlanPackage.eINSTANCE.getSettleMethod_Study()),
                    "'settle' prices one schedule or a front, so it needs an 'optimize' or a 'pareto' study");
        }
    }

    private void entriesDiffer(Method method, EReference list, List<?> entries) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.indexOf(entries.get(i)) < i) {
                Place place = Place.of(method, list, i);
                diagnostics.error(DiagnosticCode.REPEATED, place, "'" + place.text() + "' is given twice");
            }
        }
    }

    private void comparesTwoFronts(CompareMethod compare) {
        if (!(compare.getStudy().getMethod() instanceof ParetoMethod)) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    Place.of(compare, PlanPackage.eINSTANCE.getCompareMethod_Study()),
                    "'compare' rates fronts, so it needs a 'pareto' study");
        }
        if (compare.getWeights() != null
                && compare.getStudy().getMethod() instanceof ParetoMethod pareto
                && !compare.getWeights().getEntries().stream()
                        .allMatch(weight -> pareto.getObjectives().contains(weight.getObjective()))) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    Place.of(compare, PlanPackage.eINSTANCE.getCompareMethod_Weights()),
                    "these weights name an objective that the front does not have");
        }
        if (compare.getSubject() == compare.getBaseline()) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    Place.of(compare, PlanPackage.eINSTANCE.getCompareMethod_Baseline()),
                    "this compares a variant with itself");
        }
    }

    private void sweepsAStudy(SweepMethod sweep) {
        Method swept = sweep.getStudy().getMethod();
        Place study = Place.of(sweep, PlanPackage.eINSTANCE.getSweepMethod_Study());
        if (swept instanceof SweepMethod) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    study,
                    "a sweep cannot repeat another sweep",
                    "put all that varies into one sweep");
        } else if (sweep.getAxes().isEmpty()) {
            diagnostics.error(
                    DiagnosticCode.INVALID_STUDY,
                    study,
                    "this sweep varies nothing",
                    "for example: set order from 100 pcs to 500 pcs step 100 pcs");
        }
        Set<Object> varied = new HashSet<>();
        for (SweepAxis axis : sweep.getAxes()) {
            if (!varied.add(axis instanceof ValueAxis value ? value.getTarget() : axis.eClass())) {
                diagnostics.error(DiagnosticCode.REPEATED, axis, "the sweep varies this twice");
            }
            if (axis instanceof VariantAxis && swept instanceof CompareMethod) {
                diagnostics.error(DiagnosticCode.INVALID_STUDY, axis, "a comparison names its own variants");
            }
        }
    }
}
