package org.kilotakt.language.scoping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.Closed;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.Makes;
import org.kilotakt.language.plan.Member;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Transition;
import org.kilotakt.language.plan.ValueClause;
import org.kilotakt.language.syntax.Clauses;

/** What a machine or type consists of: first what the type declares, then the group, then the machine itself. */
public record MachineBody(@Nullable MachineType type, List<Member> members) {
    public static MachineBody of(MachineDecl machine) {
        MachineType type = machine.getType();
        List<Member> members = new ArrayList<>(type == null ? List.of() : type.getMembers());
        Groups.of(machine).ifPresent(group -> members.addAll(group.getMembers()));
        members.addAll(machine.getMembers());
        return new MachineBody(type, members);
    }

    public static MachineBody of(MachineType type) {
        return new MachineBody(type, type.getMembers());
    }

    public static MachineBody of(GroupDecl group) {
        return new MachineBody(null, group.getMembers());
    }

    static MachineBody around(EObject element) {
        GroupDecl group = EcoreUtil2.getContainerOfType(element, GroupDecl.class);
        if (group != null) {
            return of(group);
        }
        MachineDecl machine = EcoreUtil2.getContainerOfType(element, MachineDecl.class);
        if (machine != null) {
            return of(machine);
        }
        MachineType type = EcoreUtil2.getContainerOfType(element, MachineType.class);
        return type == null ? new MachineBody(null, List.of()) : of(type);
    }

    public <T extends Member> List<T> all(Class<T> kind) {
        return EcoreUtil2.typeSelect(members, kind);
    }

    /** The machine's own clause wins over its group's, and that over its type's. */
    public <T extends Member> Optional<T> last(Class<T> kind) {
        return all(kind).stream().reduce((earlier, later) -> later);
    }

    public Optional<ValueClause> last(Clause kind) {
        return Clauses.all(members, kind).stream().reduce((earlier, later) -> later);
    }

    /** The clause that has it divide its slots, if any. */
    public Optional<SlotUse> dividesSlots() {
        return last(SlotUse.class).filter(SlotUse::isDivides);
    }

    public List<StateDecl> states() {
        return all(StateDecl.class);
    }

    public List<Recipe> recipes() {
        return all(Makes.class).stream()
                .flatMap(makes -> makes.getRecipes().stream())
                .toList();
    }

    /** The state that a closure holds the machine in; by default the initial one. Empty on a machine without states. */
    public Optional<StateDecl> stateDuring(Closed closure) {
        return Optional.ofNullable(closure.getState())
                .or(() -> last(InitialState.class).map(InitialState::getState));
    }

    /** The other states that may follow. */
    public List<StateDecl> successors(StateDecl state) {
        return all(Transition.class).stream()
                .filter(transition -> transition.getSource() == state)
                .flatMap(transition -> transition.getTargets().stream())
                .filter(target -> target != state)
                .distinct()
                .toList();
    }
}
