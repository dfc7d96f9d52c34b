package org.kilotakt.exchange.dispatch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Span;
import org.kilotakt.model.Wording;
import org.kilotakt.model.result.Decision;

/** Collects the rows of sales, reserves, sizes and the like. What no row covers is at its least. */
final class DecisionRows {
    private final Plan plan;
    private final List<Decision> open;
    private final Map<Decision, ListedValues> listed = new IdentityHashMap<>();

    DecisionRows(Plan plan) {
        this.plan = plan;
        open = Decision.openIn(plan);
    }

    void add(DispatchRow row, Span span) throws IOException {
        String kind = row.neededName(
                DispatchColumn.DECISION,
                open.stream().map(each -> each.kind().key()).distinct().toList());
        List<Decision> ofKind =
                open.stream().filter(each -> each.kind().key().equals(kind)).toList();
        String name = row.neededName(
                DispatchColumn.NAME,
                ofKind.stream().map(Decision::name).distinct().toList());
        List<Decision> cases =
                ofKind.stream().filter(each -> each.name().equals(name)).toList();
        Decision decision = cases.get(row.count(DispatchColumn.CASE, cases.size()) - 1);
        double value = row.number(DispatchColumn.VALUE, Double.NaN);
        if (Double.isNaN(value)) {
            throw row.fault(DispatchColumn.VALUE, name + " needs a number in value");
        } else if (!row.text(DispatchColumn.UNIT).isEmpty()
                && !row.text(DispatchColumn.UNIT).equals(decision.unit())) {
            throw row.fault(
                    DispatchColumn.UNIT,
                    "the plan counts this in " + (decision.unit().isEmpty() ? "no unit" : decision.unit()));
        }
        listed.computeIfAbsent(decision, key -> new ListedValues(plan)).put(row, name, span, value);
    }

    /** An asset that adapts, and has no row here, does in all cases what the list of assets says. */
    List<Decision> decisions(Consumer<String> assumptions) {
        List<Decision> decisions = new ArrayList<>();
        for (Decision each : open) {
            if (listed.containsKey(each) || each.kind() != Decision.Kind.OUTPUT) {
                ListedValues values = listed.getOrDefault(each, new ListedValues(plan));
                String least = (Numbers.plain(each.values().at(0)) + " " + each.unit()).strip();
                values.gaps()
                        .ifPresent(gaps -> assumptions.accept(
                                "the " + Wording.of(each.kind()) + " of " + each.name() + " is " + least + " " + gaps));
                decisions.add(each.map(otherwise -> values.filled(otherwise::at)));
            }
        }
        return decisions;
    }
}
