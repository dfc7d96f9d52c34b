package org.kilotakt.language.lowering;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.Facts;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Measured;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.plan.OutputOf;
import org.kilotakt.language.plan.RampClause;
import org.kilotakt.language.plan.Require;
import org.kilotakt.language.plan.SizeChoice;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Plan;

/** What ramps, curves, sizes and a product's output cannot be combined with. */
record ProcessRules(Plan plan, VariantSelection selection, Quantities quantities) {
    void check() {
        List<MachineDecl> declared = selection.all(MachineDecl.class);
        IntStream.range(0, declared.size())
                .forEach(index -> check(plan.machines().get(index), MachineBody.of(declared.get(index))));
        if (!plan.derivedMeasures().isEmpty()) {
            Stream.of(ObjectiveDecl.class, Require.class)
                    .flatMap(kind -> selection.all(kind).stream())
                    .flatMap(goal -> EcoreUtil2.eAllOfType(goal, OutputOf.class).stream())
                    .forEach(this::isMadeForStock);
        }
        if (!plan.sizes().isEmpty()) {
            sizesArePaidFor();
            selection.all(Facts.class).stream()
                    .flatMap(facts -> Clauses.all(facts.getProperties(), Measured.class).stream())
                    .filter(measured -> measured.getBattery() != null
                            && plan.assets(Asset.Battery.class).stream()
                                    .anyMatch(battery -> battery.chargeScaling() != null
                                            && battery.name()
                                                    .equals(measured.getBattery()
                                                            .getName())))
                    .forEach(measured -> quantities.error(
                            DiagnosticCode.CONFLICT,
                            measured,
                            "a battery whose size is yet to be chosen has no charge to measure"));
        }
    }

    private void check(Machine machine, MachineBody body) {
        for (StateDecl declared : body.states()) {
            Clauses.one(declared.getProperties(), RampClause.class)
                    .filter(ramp -> machine.slots() != Machine.Slots.WHOLE
                            || plan.ways()
                                    .anyMatch(way -> way.machine().equals(machine.name())
                                            && way.state().equals(declared.getName())))
                    .ifPresent(ramp -> quantities.error(
                            DiagnosticCode.CONFLICT,
                            ramp,
                            "a ramp holds between whole slots of work for stock, but " + machine.name()
                                    + (machine.slots() != Machine.Slots.WHOLE
                                            ? " has partial slots"
                                            : " runs operations in this state")));
        }
        body.last(SlotUse.class)
                .filter(any ->
                        machine.settings().anyMatch(setting -> !setting.curve().isEmpty()))
                .ifPresent(use -> quantities.error(
                        DiagnosticCode.NOT_LINEAR,
                        use,
                        "a power that is curved in a continuous speed needs whole slots",
                        "give the speeds a 'step'"));
    }

    private void isMadeForStock(OutputOf output) {
        String name = output.getProduct().getName();
        if (plan.operations()
                .map(Job.Operation::output)
                .anyMatch(order -> order != null && order.product().equals(name))) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    output,
                    name + " is made by jobs, which say how much",
                    "'output of' counts only what is made for stock");
        }
    }

    private void sizesArePaidFor() {
        for (Let let : selection.all(Let.class)) {
            if (quantities.lets().current(let, null) instanceof SizeChoice choice
                    && !plan.names(Measure.TOTAL_COST)
                    && !plan.names(Measure.SIZE_COST)
                    && plan.sizes().stream().anyMatch(size -> size.name().equals(let.getName()) && size.price() > 0)) {
                quantities.error(
                        DiagnosticCode.MISSING,
                        choice.getPrice(),
                        "no objective or requirement counts this price, so the greatest size would be free",
                        "add size_cost or total_cost to an objective");
            }
        }
    }
}
