package org.kilotakt.language.validation;

import java.util.List;
import org.eclipse.emf.ecore.EReference;
import org.kilotakt.language.plan.CompareMethod;
import org.kilotakt.language.plan.CompromiseMethod;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.OptimizeMethod;
import org.kilotakt.language.plan.ParetoMethod;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;

/** A study asks a question that has an answer. */
public final class StudyRules {
    private final Diagnostics diagnostics;

    public StudyRules(Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
    }

    public void check(StudyDecl study) {
        Method method = study.getMethod();
        if (method instanceof OptimizeMethod optimize) {
            entriesDiffer(method, PlanPackage.Literals.OPTIMIZE_METHOD__OBJECTIVES, optimize.getObjectives());
        } else if (method instanceof ParetoMethod pareto) {
            entriesDiffer(method, PlanPackage.Literals.PARETO_METHOD__OBJECTIVES, pareto.getObjectives());
        } else if (method instanceof CompromiseMethod compromise) {
            entriesDiffer(method, PlanPackage.Literals.COMPROMISE_METHOD__WEIGHTS, compromise.getWeights());
        } else if (method instanceof CompareMethod compare) {
            comparesTwoFronts(compare);
        }
    }

    private void entriesDiffer(Method method, EReference list, List<?> entries) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.indexOf(entries.get(i)) < i) {
                Place place = Place.of(method, list, i);
                diagnostics.error(Code.REPEATED, place, "'" + place.text() + "' is given twice");
            }
        }
    }

    private void comparesTwoFronts(CompareMethod compare) {
        if (!(compare.getStudy().getMethod() instanceof ParetoMethod)) {
            diagnostics.error(
                    Code.INVALID_STUDY,
                    Place.of(compare, PlanPackage.Literals.COMPARE_METHOD__STUDY),
                    "'compare' rates fronts, so it needs a 'pareto' study");
        }
        if (compare.getSubject() == compare.getBaseline()) {
            diagnostics.error(
                    Code.INVALID_STUDY,
                    Place.of(compare, PlanPackage.Literals.COMPARE_METHOD__BASELINE),
                    "this compares a variant with itself");
        }
    }
}
