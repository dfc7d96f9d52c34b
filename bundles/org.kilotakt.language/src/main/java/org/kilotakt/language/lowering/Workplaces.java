package org.kilotakt.language.lowering;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.SetupDecl;
import org.kilotakt.language.plan.SetupNeed;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.Groups;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;

/** The machines that names stand for, and the named set-ups that each of them needs. */
final class Workplaces {
    private final VariantSelection selection;
    private final Diagnostics diagnostics;
    private final Groups groups;
    private final Map<Workplace, Set<Goods>> setups = new HashMap<>();

    Workplaces(VariantSelection selection, Diagnostics diagnostics) {
        this.selection = selection;
        this.diagnostics = diagnostics;
        groups = new Groups(selection.sources());
        Stream.concat(
                        selection.all(JobDecl.class).stream().flatMap(job -> job.getProperties().stream()),
                        selection.all(ProductDecl.class).stream()
                                .flatMap(product -> Families.routingOf(product).stream()))
                .forEach(clause -> {
                    if (clause instanceof OperationClause operation) {
                        setupOf(operation)
                                .ifPresent(setup -> operation
                                        .getWays()
                                        .forEach(way -> way.getMachines()
                                                .forEach(named -> setups.computeIfAbsent(named, key -> new HashSet<>())
                                                        .add(setup))));
                    }
                });
    }

    static Optional<SetupDecl> setupOf(OperationClause operation) {
        return operation.getWays().stream()
                .flatMap(way -> Clauses.one(way.getExtras(), SetupNeed.class).stream())
                .map(SetupNeed::getSetup)
                .findFirst();
    }

    /** Without those that a variant leaves out. */
    List<MachineDecl> membersOf(Workplace named) {
        return groups.membersOf(named).stream().filter(selection::keeps).toList();
    }

    /** The machines of a list, each with the place that names it. */
    Map<MachineDecl, Place> listed(EObject clause, EReference list, List<Workplace> names) {
        Map<MachineDecl, Place> found = new LinkedHashMap<>();
        for (int index = 0; index < names.size(); index++) {
            Workplace named = names.get(index);
            Place place = Place.of(clause, list, index);
            if (names.indexOf(named) < index) {
                reportRepeated(named, place);
            } else if (groups.membersOf(named).isEmpty()) {
                diagnostics.error(
                        DiagnosticCode.MISSING,
                        place,
                        "group " + named.getName() + " has no machine",
                        "add to a machine: group " + Labels.written(named.getName()));
            }
            membersOf(named).forEach(machine -> found.putIfAbsent(machine, place));
        }
        return found;
    }

    void reportRepeated(Workplace named, Place place) {
        diagnostics.error(DiagnosticCode.REPEATED, place, "'" + named.getName() + "' is given twice");
    }

    /** Those of its operations, and those that its own clauses name, in the order of their declarations. */
    List<SetupDecl> setupsOn(MachineDecl machine, Set<Goods> named) {
        Set<Goods> own = setups.getOrDefault(machine, Set.of());
        Set<Goods> shared = Groups.of(machine).map(setups::get).orElse(Set.of());
        return selection.all(SetupDecl.class).stream()
                .filter(setup -> own.contains(setup) || shared.contains(setup) || named.contains(setup))
                .toList();
    }
}
