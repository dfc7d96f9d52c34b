package org.kilotakt.study.request;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Plan;
import org.kilotakt.model.PlanSource;
import org.kilotakt.model.Scenario;
import org.kilotakt.model.Spelling;

/** Gets plans from a source, and refuses what the source cannot give. */
public record PlanResolver(PlanSource source) {
    public Path path() {
        return source.path();
    }

    public Plan resolve(Scenario scenario) throws InvalidPlanException {
        return requireNonNull(resolution(scenario).plan());
    }

    /** It has a plan. */
    public PlanSource.Resolution resolution(Scenario scenario) throws InvalidPlanException {
        mustDeclare("variant", scenario.variant(), source.variants());
        PlanSource.Resolution resolution = source.resolve(scenario);
        if (resolution.plan() != null) {
            return resolution;
        }
        List<Diagnostic> ofOverrides = resolution.diagnostics().stream()
                .filter(each -> each.isError() && each.location().file().equals(PlanSource.OVERRIDE_SOURCE))
                .toList();
        if (!ofOverrides.isEmpty()) {
            throw new InvalidRequestException(ofOverrides.get(0).message(), ofOverrides);
        }
        throw new InvalidPlanException(resolution.diagnostics());
    }

    public void needsHorizon(String purpose) {
        if (source.hasRoutine()) {
            throw new InvalidRequestException(purpose + " needs a plan with a horizon, and " + path() + " has none");
        }
    }

    /** In a text with syntax errors the name may only be lost, so those come first. */
    public void mustDeclare(String kind, @Nullable String name, List<String> declared) throws InvalidPlanException {
        List<Diagnostic> faults = source.faultsOfStructure();
        if (!faults.isEmpty()) {
            throw new InvalidPlanException(faults);
        }
        if (name != null && !declared.contains(name)) {
            throw new InvalidRequestException(path() + " has no " + kind + " named '" + name + "'"
                    + (declared.isEmpty() ? "" : "; there is " + Spelling.either(declared)));
        }
    }
}
