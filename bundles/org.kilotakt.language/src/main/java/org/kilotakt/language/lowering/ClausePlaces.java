package org.kilotakt.language.lowering;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.Capacity;
import org.kilotakt.language.plan.ClosingStock;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.FinalCharge;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Offtake;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.plan.ResourceDecl;
import org.kilotakt.language.plan.Stock;
import org.kilotakt.language.plan.StockFloor;
import org.kilotakt.language.plan.Tools;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Place;
import org.kilotakt.model.Location;
import org.kilotakt.model.Places;

/** Notes where the clauses stand that may be the reason why a plan has no schedule. */
final class ClausePlaces {
    private static final Map<Class<? extends EObject>, Places.Clause> KINDS = Map.ofEntries(
            Map.entry(Release.class, Places.Clause.RELEASE),
            Map.entry(Deadline.class, Places.Clause.DEADLINE),
            Map.entry(Stock.class, Places.Clause.STOCK_CEILING),
            Map.entry(StockFloor.class, Places.Clause.STOCK_FLOOR),
            Map.entry(ClosingStock.class, Places.Clause.CLOSING_STOCK),
            Map.entry(Offtake.class, Places.Clause.OFFTAKE),
            Map.entry(Tools.class, Places.Clause.TOOLS),
            Map.entry(Capacity.class, Places.Clause.CAPACITY),
            Map.entry(FinalState.class, Places.Clause.FINAL),
            Map.entry(FinalCharge.class, Places.Clause.FINAL),
            Map.entry(Lasts.class, Places.Clause.LASTS));

    private final Map<Places.Key, Location> found = new HashMap<>();

    private ClausePlaces() {}

    static Places of(Selection selection) {
        ClausePlaces places = new ClausePlaces();
        Stream.of(JobDecl.class, ResourceDecl.class, AssetDecl.class)
                .flatMap(kind -> selection.all(kind).stream())
                .forEach(declaration -> places.note(declaration, declaration.eContents()));
        selection.all(ProductDecl.class).forEach(product -> places.note(product, Families.clausesOf(product)));
        for (MachineDecl machine : selection.all(MachineDecl.class)) {
            MachineBody body = MachineBody.of(machine);
            places.note(machine, body.last(FinalState.class).stream().toList());
            body.states().forEach(state -> places.note(state, state.getProperties()));
        }
        return new Places(places.found);
    }

    private void note(EObject declaration, List<? extends EObject> clauses) {
        for (EObject clause : clauses) {
            Places.Clause kind = KINDS.get(clause.eClass().getInstanceClass());
            if (kind != null) {
                found.putIfAbsent(
                        new Places.Key(Place.nameOf(declaration).location(), kind),
                        Place.of(clause).location());
            }
        }
    }
}
