package org.kilotakt.language.ide;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Argument;
import org.kilotakt.language.plan.Document;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.Reference;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Place;

/** Reads the state graph of the machine or type at the cursor. */
final class StateGraphs {
    private StateGraphs() {}

    static Optional<StateGraph> at(Document document, int offset) {
        return Stream.concat(
                        NameOccurrence.declarationsAt(document, offset),
                        NameOccurrence.at(document, offset).map(NameOccurrence::target).stream())
                .filter(each -> !each.eIsProxy())
                .flatMap(each -> bodyOf(each).map(body -> of(each, body)).stream())
                .findFirst();
    }

    static Optional<MachineBody> bodyOf(EObject element) {
        if (element instanceof MachineDecl machine) {
            return Optional.of(MachineBody.of(machine));
        }
        if (element instanceof GroupDecl group) {
            return Optional.of(MachineBody.of(group));
        }
        return element instanceof MachineType type ? Optional.of(MachineBody.of(type)) : Optional.empty();
    }

    private static StateGraph of(EObject owner, MachineBody body) {
        List<StateDecl> order = new ArrayList<>();
        Optional<StateDecl> initial =
                body.last(InitialState.class).map(InitialState::getState).filter(state -> !state.eIsProxy());
        initial.ifPresent(order::add);
        for (int i = 0; i < order.size(); i++) {
            body.successors(order.get(i)).stream()
                    .filter(next -> !next.eIsProxy() && !order.contains(next))
                    .forEach(order::add);
        }
        int reachable = initial.isPresent() ? order.size() : body.states().size();
        body.states().stream().filter(state -> !order.contains(state)).forEach(order::add);
        List<StateGraph.State> states = new ArrayList<>();
        List<StateGraph.Arrow> arrows = new ArrayList<>();
        for (StateDecl state : order) {
            body.successors(state).stream()
                    .filter(order::contains)
                    .forEach(next -> arrows.add(new StateGraph.Arrow(states.size(), order.indexOf(next))));
            states.add(new StateGraph.State(
                    state.getName(),
                    facts(state, owner),
                    Clauses.has(state.getProperties(), Produces.class),
                    initial.equals(Optional.of(state)),
                    body.last(FinalState.class)
                            .filter(last -> last.getState() == state)
                            .isPresent(),
                    states.size() < reachable,
                    Place.nameOf(state).location()));
        }
        return new StateGraph(
                Clauses.keyword(owner) + " " + Place.nameOf(owner).text(), List.copyOf(states), List.copyOf(arrows));
    }

    private static List<String> facts(StateDecl state, EObject owner) {
        return Stream.concat(
                        Clauses.all(state.getProperties(), Clause.POWER).stream()
                                .map(power -> explained("power", written(power.getValue(), owner))),
                        Clauses.all(state.getProperties(), Lasts.class).stream()
                                .map(lasts -> explained(
                                        "lasts",
                                        (lasts.isAtLeast() ? "≥ " : lasts.isAtMost() ? "≤ " : "")
                                                + written(lasts.getValue(), owner))))
                .toList();
    }

    /** With the machine's argument in place of a lone parameter. */
    private static String written(Expression value, EObject owner) {
        Expression shown = owner instanceof MachineDecl machine && value instanceof Reference use
                ? machine.getArguments().stream()
                        .filter(argument -> argument.getParameter() == use.getTarget())
                        .map(Argument::getValue)
                        .findFirst()
                        .orElse(value)
                : value;
        return NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(shown));
    }

    /** A unit tells what a number is, but a name does not. */
    private static String explained(String keyword, String value) {
        return value.matches("(?s)([≥≤] )?\\d.*") ? value : keyword + " " + value;
    }
}
