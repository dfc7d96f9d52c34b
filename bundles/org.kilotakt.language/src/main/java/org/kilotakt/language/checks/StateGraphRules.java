package org.kilotakt.language.checks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kilotakt.language.plan.ChangeoverClause;
import org.kilotakt.language.plan.Closed;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.Holds;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Transition;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;

/** A machine can get to each of its states, and away from them again. */
public final class StateGraphRules {
    private final MachineDecl machine;
    private final MachineBody body;
    private final Diagnostics diagnostics;

    public StateGraphRules(MachineDecl machine, Diagnostics diagnostics) {
        this.machine = machine;
        this.diagnostics = diagnostics;
        body = MachineBody.of(machine);
    }

    public void check() {
        body.dividesSlots().ifPresent(this::dividingIsPossible);
        if (body.states().isEmpty()) {
            return;
        }
        body.last(InitialState.class)
                .ifPresentOrElse(
                        this::statesAreReachable,
                        () -> diagnostics.error(
                                DiagnosticCode.MISSING,
                                Place.nameOf(machine),
                                machine.getName() + " has no initial state",
                                "for example: initial " + body.states().get(0).getName()));
        body.states().forEach(this::stateCanBeLeft);
        body.all(Transition.class).forEach(this::transitionChangesState);
        body.last(ChangeoverClause.class).ifPresent(this::changeoverIsPassable);
        productsHaveAState();
        body.all(Closed.class).forEach(this::closureHasARestingState);
    }

    private void dividingIsPossible(SlotUse divides) {
        boolean batches = body.recipes().stream().anyMatch(recipe -> recipe.getBatch() != null);
        if (!body.states().isEmpty() || batches || body.last(Holds.class).isPresent()) {
            diagnostics.error(
                    DiagnosticCode.CONFLICT,
                    divides,
                    "a machine that divides its slots has no states, batches or places, since those take whole slots",
                    "give each product its 'power' after 'makes', or write: partial slots");
        }
    }

    private void closureHasARestingState(Closed closure) {
        body.stateDuring(closure)
                .filter(state -> Clauses.has(state.getProperties(), Produces.class)
                        || body.last(ChangeoverClause.class)
                                .filter(changeover -> changeover.getStates().contains(state))
                                .isPresent())
                .ifPresent(state -> diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        closure,
                        "a closed machine neither produces nor changes over, so it cannot be in '" + state.getName()
                                + "'",
                        "name another state after 'in'"));
    }

    private void statesAreReachable(InitialState initial) {
        Set<StateDecl> reached = new HashSet<>();
        Deque<StateDecl> open = new ArrayDeque<>(List.of(initial.getState()));
        while (!open.isEmpty()) {
            StateDecl state = open.pop();
            if (reached.add(state)) {
                open.addAll(body.successors(state));
            }
        }
        for (StateDecl state : body.states()) {
            if (!reached.contains(state)) {
                String message =
                        "no transitions lead from '" + initial.getState().getName() + "' to '" + state.getName() + "'";
                if (isFinal(state)) {
                    diagnostics.error(
                            DiagnosticCode.UNREACHABLE_STATE, Place.nameOf(state), message + ", the final state");
                } else {
                    diagnostics.warning(DiagnosticCode.UNREACHABLE_STATE, Place.nameOf(state), message);
                }
            }
        }
    }

    private void stateCanBeLeft(StateDecl state) {
        if (body.successors(state).isEmpty() && !isFinal(state) && body.states().size() > 1) {
            diagnostics.warning(
                    DiagnosticCode.DEAD_END,
                    Place.nameOf(state),
                    "no transition leaves '" + state.getName() + "'",
                    "add one, or make it the final state");
        }
    }

    private void transitionChangesState(Transition transition) {
        StateDecl state = transition.getSource();
        int index = transition.getTargets().indexOf(state);
        if (index < 0) {
            return;
        }
        Place place = Place.of(transition, PlanPackage.eINSTANCE.getTransition_Targets(), index);
        if (Clauses.all(state.getProperties(), Lasts.class).stream().allMatch(Lasts::isAtLeast)) {
            diagnostics.warning(
                    DiagnosticCode.NO_EFFECT,
                    place,
                    "a machine may stay in '" + state.getName() + "' without a transition");
        } else {
            diagnostics.error(
                    DiagnosticCode.CONFLICT,
                    place,
                    "'" + state.getName() + "' cannot follow itself, since its duration is limited",
                    "alternate between two such states");
        }
    }

    private void changeoverIsPassable(ChangeoverClause changeover) {
        List<StateDecl> chain = changeover.getStates();
        for (int i = 0; i < chain.size(); i++) {
            StateDecl state = chain.get(i);
            Place place = Place.of(changeover, PlanPackage.eINSTANCE.getChangeoverClause_States(), i);
            String name = "'" + state.getName() + "'";
            if (chain.indexOf(state) < i) {
                diagnostics.error(
                        DiagnosticCode.BROKEN_CHANGEOVER, place, "a changeover passes through " + name + " only once");
            } else if (Clauses.has(state.getProperties(), Produces.class)) {
                diagnostics.error(
                        DiagnosticCode.BROKEN_CHANGEOVER,
                        place,
                        name + " produces, so it cannot be part of a changeover");
            } else if (body.last(InitialState.class)
                    .filter(initial -> initial.getState() == state)
                    .isPresent()) {
                diagnostics.error(
                        DiagnosticCode.BROKEN_CHANGEOVER,
                        place,
                        name + " is the initial state, so it cannot be part of a changeover");
            } else if (i > 0 && !body.successors(chain.get(i - 1)).contains(state)) {
                diagnostics.error(
                        DiagnosticCode.BROKEN_CHANGEOVER,
                        place,
                        name + " does not follow '" + chain.get(i - 1).getName() + "'",
                        "add: transition " + chain.get(i - 1).getName() + " -> " + state.getName());
            }
        }
        body.all(Transition.class).forEach(transition -> transitionKeepsToChangeover(transition, chain));
    }

    private void transitionKeepsToChangeover(Transition transition, List<StateDecl> chain) {
        int from = chain.indexOf(transition.getSource());
        for (int i = 0; i < transition.getTargets().size(); i++) {
            StateDecl target = transition.getTargets().get(i);
            int to = chain.indexOf(target);
            boolean inside = from >= 0 && from < chain.size() - 1;
            if (target != transition.getSource() && (inside ? to != from + 1 : to > 0)) {
                diagnostics.warning(
                        DiagnosticCode.NO_EFFECT,
                        Place.of(transition, PlanPackage.eINSTANCE.getTransition_Targets(), i),
                        "this transition is never taken: a changeover passes through all its states, one straight after the other");
            }
        }
    }

    private void productsHaveAState() {
        if (!body.recipes().isEmpty()
                && body.states().stream().noneMatch(state -> Clauses.has(state.getProperties(), Produces.class))) {
            diagnostics.error(
                    DiagnosticCode.MISSING,
                    Place.nameOf(machine),
                    machine.getName() + " makes products, but none of its states produces",
                    "add 'produces' to a state");
        }
    }

    private boolean isFinal(StateDecl state) {
        return body.last(FinalState.class)
                .filter(last -> last.getState() == state)
                .isPresent();
    }
}
