package org.kilotakt.language.checks;

import com.google.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.RangeBasedDiagnostic;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.StudyDecl;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.language.validation.PlanValidator;
import org.kilotakt.model.Diagnostic;

/**
 * Xtext's validator for a plan with its imports and tables. The checks of structure rely on those of names, so they have
 * a mode of their own. Values are checked for each variant, as it is lowered.
 */
@Singleton
public class PlanChecks extends PlanValidator {
    /** What EMF carries of a fault, with all that the editor and the command line show of it. */
    private static final class Finding extends RangeBasedDiagnostic {
        private final Diagnostic fault;

        Finding(Diagnostic fault, Document document) {
            super(
                    fault.isError() ? ERROR : WARNING,
                    fault.message(),
                    document,
                    fault.location().offset(),
                    fault.location().length(),
                    CheckType.FAST,
                    fault.code(),
                    new String[0]);
            this.fault = fault;
        }
    }

    @Check(CheckType.FAST)
    public void namesAreKnownAndUnique(Document document) {
        report(document, diagnostics -> new NameRules(Sources.of(document), diagnostics).check());
    }

    @Check(CheckType.NORMAL)
    public void clausesStatesAndStudiesFit(Document document) {
        Sources sources = Sources.of(document);
        report(document, diagnostics -> {
            new ClauseRules(sources, diagnostics).check();
            sources.all(MachineDecl.class).forEach(machine -> new StateGraphRules(machine, diagnostics).check());
            sources.all(StudyDecl.class).forEach(new StudyRules(diagnostics)::check);
        });
    }

    /** Only the root is handed to the validator: the checks find their elements faster than a walk through all rows. */
    public List<Diagnostic> faultsOf(Sources sources, CheckMode mode) {
        BasicDiagnostic found = new BasicDiagnostic();
        validate(sources.document(), found, new HashMap<>(Map.of(CheckMode.KEY, mode)));
        return found.getChildren().stream().map(each -> ((Finding) each).fault).toList();
    }

    /** By default, Xtext would swallow some, and so pass a plan that was not checked. */
    @Override
    protected void handleExceptionDuringValidation(Throwable thrown) {
        throw thrown instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(thrown);
    }

    private void report(Document document, Consumer<Diagnostics> check) {
        Diagnostics diagnostics = new Diagnostics();
        check.accept(diagnostics);
        diagnostics.list().forEach(fault -> getChain().add(new Finding(fault, document)));
    }
}
