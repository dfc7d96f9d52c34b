package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.AttendedStarts;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.ResourceDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.Groups;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.model.Location;
import org.kilotakt.model.Places;

/** Notes where the clauses stand that may be the reason why a plan has no schedule. */
final class ClausePlaces {
    private static final Map<Clause, Places.Clause> KINDS = Map.ofEntries(
            Map.entry(Clause.RELEASE, Places.Clause.RELEASE),
            Map.entry(Clause.DEADLINE, Places.Clause.DEADLINE),
            Map.entry(Clause.STOCK_FLOOR, Places.Clause.STOCK_FLOOR),
            Map.entry(Clause.CLOSING_STOCK, Places.Clause.CLOSING_STOCK),
            Map.entry(Clause.OFFTAKE, Places.Clause.OFFTAKE),
            Map.entry(Clause.TOOLS, Places.Clause.TOOLS),
            Map.entry(Clause.CAPACITY, Places.Clause.CAPACITY),
            Map.entry(Clause.FINAL_STATE, Places.Clause.FINAL),
            Map.entry(Clause.FINAL_CHARGE, Places.Clause.FINAL),
            Map.entry(Clause.ATTENDED_STARTS, Places.Clause.ATTENDED),
            Map.entry(Clause.DONE, Places.Clause.PROGRESS),
            Map.entry(Clause.RUNNING, Places.Clause.PROGRESS),
            Map.entry(Clause.LASTS, Places.Clause.LASTS));

    private final Map<Places.Key, Location> found = new HashMap<>();

    private ClausePlaces() {}

    static Places of(VariantSelection selection) {
        ClausePlaces places = new ClausePlaces();
        Stream.of(JobDecl.class, ResourceDecl.class, AssetDecl.class)
                .flatMap(kind -> selection.all(kind).stream())
                .forEach(declaration -> places.note(declaration, declaration.eContents()));
        selection.all(ProductDecl.class).forEach(product -> places.note(product, Families.clausesOf(product)));
        for (MachineDecl machine : selection.all(MachineDecl.class)) {
            MachineBody body = MachineBody.of(machine);
            places.note(machine, body.last(FinalState.class).stream().toList());
            places.note(machine, body.last(AttendedStarts.class).stream().toList());
            body.states().forEach(state -> places.note(state, state.getProperties()));
        }
        Map<String, List<String>> groups = new LinkedHashMap<>();
        selection
                .all(MachineDecl.class)
                .forEach(machine -> Groups.of(machine)
                        .ifPresent(group -> groups.computeIfAbsent(group.getName(), any -> new ArrayList<>())
                                .add(machine.getName())));
        return new Places(places.found).grouped(groups);
    }

    private void note(EObject declaration, List<? extends EObject> clauses) {
        for (EObject clause : clauses) {
            Places.Clause kind = Clause.of(clause).map(KINDS::get).orElse(null);
            if (kind != null) {
                found.putIfAbsent(
                        new Places.Key(Place.nameOf(declaration).location(), kind),
                        Place.of(clause).location());
            }
        }
    }
}
