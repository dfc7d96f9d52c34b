package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Burns;
import org.kilotakt.language.plan.CogenerationDecl;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.Labour;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ObjectiveDecl;
import org.kilotakt.language.plan.Require;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Location;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Omission;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Requirement;

/** The prices and factors that a plan lacks. What rests on them is unknown, and nothing may be decided by it. */
final class Unknowns {
    private final VariantSelection selection;
    private final Diagnostics diagnostics;
    private final List<Gap> gaps = new ArrayList<>();

    /** @param place null where a whole declaration is missing */
    private record Gap(Omission omission, @Nullable Place place, String hint) {}

    /** Something that needs the value of these measures. */
    private record Use(String words, Set<Measure> measures, Place place) {}

    Unknowns(VariantSelection selection, Diagnostics diagnostics, Consumption consumption, String currency) {
        this.selection = selection;
        this.diagnostics = diagnostics;
        findInTariff(consumption);
        findInFuels(consumption);
        findInCrews(consumption.crewed(), currency);
    }

    List<Omission> omissions() {
        return gaps.stream().map(Gap::omission).toList();
    }

    /** Each gap is reported once, for the first objective, requirement or price that needs it. */
    void check(Plan plan) {
        List<Use> uses = gaps.isEmpty() ? List.of() : usesIn(plan);
        for (Gap gap : gaps) {
            uses.stream()
                    .filter(use -> use.measures().stream().anyMatch(gap.omission()::affects))
                    .findFirst()
                    .ifPresent(use -> diagnostics.error(
                            DiagnosticCode.MISSING,
                            Objects.requireNonNullElse(gap.place(), use.place()),
                            gap.omission().words() + ", but " + use.words() + " counts "
                                    + gap.omission().measure().key(),
                            gap.hint()));
        }
    }

    private void findInTariff(Consumption consumption) {
        TariffDecl tariff = selection.first(TariffDecl.class).orElse(null);
        if (tariff != null && Clauses.has(tariff.getProperties(), Clause.EMITS) || !consumption.buysPower()) {
            return;
        }
        if (tariff == null) {
            String words = "power is drawn and the plan has no tariff";
            add(Measure.ENERGY_COST, words, null, "for example: tariff utility { buy at 20 ct/kWh }");
            add(Measure.EMISSIONS, words, null, "for example: tariff utility { buy at 20 ct/kWh  emits 380 g/kWh }");
        } else {
            addFactor("tariff " + tariff.getName(), Place.nameOf(tariff), 380);
        }
    }

    private void findInFuels(Consumption consumption) {
        List<FuelDecl> silent = selection.all(FuelDecl.class).stream()
                .filter(fuel -> !Clauses.has(fuel.getProperties(), Clause.EMITS))
                .toList();
        // A large shop has millions of ways to look through.
        Set<String> burnt = new HashSet<>(silent.isEmpty() ? Set.of() : consumption.materials());
        for (CogenerationDecl unit : selection.all(CogenerationDecl.class)) {
            Clauses.one(unit.getProperties(), Burns.class)
                    .ifPresent(burns -> burnt.add(burns.getFuel().getName()));
            Clauses.one(unit.getProperties(), FuelClause.class)
                    .filter(own -> own.getEmissions() == null)
                    .ifPresent(own -> addFactor("the fuel of " + unit.getName(), Place.of(own), 200));
        }
        silent.stream()
                .filter(fuel -> burnt.contains(fuel.getName()))
                .forEach(fuel -> addFactor("fuel " + fuel.getName(), Place.nameOf(fuel), 200));
    }

    private void findInCrews(Set<String> crewed, String currency) {
        if (selection.all(Labour.class).isEmpty()) {
            selection.all(MachineDecl.class).stream()
                    .filter(machine -> crewed.contains(machine.getName()))
                    .flatMap(machine -> MachineBody.of(machine).states().stream())
                    .flatMap(state -> Clauses.one(state.getProperties(), Clause.CREW).stream())
                    .findFirst()
                    .ifPresent(crew -> add(
                            Measure.LABOUR_COST,
                            "a crew is needed and the plan names no 'wage'",
                            Place.of(crew),
                            "for example: labour { wage 30 " + currency + "/h }, or 0 " + currency
                                    + "/h to leave wages out"));
        }
    }

    private void addFactor(String subject, Place place, int usualGrams) {
        add(
                Measure.EMISSIONS,
                subject + " does not say what it 'emits'",
                place,
                "for example: emits " + usualGrams + " g/kWh, or 0 g/kWh if it is clean");
    }

    private void add(Measure measure, String words, @Nullable Place place, String hint) {
        gaps.add(new Gap(new Omission(measure, words), place, hint));
    }

    private List<Use> usesIn(Plan plan) {
        List<Use> uses = new ArrayList<>();
        for (Objective objective : plan.objectives()) {
            // A plan without a horizon has an objective even if it declares none.
            Place place = selection.all(ObjectiveDecl.class).stream()
                    .filter(declared -> declared.getName().equals(objective.name()))
                    .map(declared -> Place.of(declared.getValue()))
                    .findFirst()
                    .orElseGet(
                            () -> Place.nameOf(selection.all(RoutineDecl.class).get(0)));
            uses.add(new Use(
                    "objective " + objective.name(), objective.value().factors().keySet(), place));
        }
        Map<Location, Place> requires = new HashMap<>();
        selection.all(Require.class).stream().map(Place::of).forEach(place -> requires.put(place.location(), place));
        for (Requirement requirement : plan.requirements()) {
            uses.add(new Use(
                    "the 'require' in line " + requirement.location().line(),
                    requirement.excess().factors().keySet(),
                    Objects.requireNonNull(requires.get(requirement.location()))));
        }
        if (plan.tariff().carbonPrice().max() > 0) {
            Place tariff = Place.nameOf(selection.all(TariffDecl.class).get(0));
            uses.add(new Use("the carbon price", Set.of(Measure.EMISSIONS), tariff));
        }
        return uses;
    }
}
