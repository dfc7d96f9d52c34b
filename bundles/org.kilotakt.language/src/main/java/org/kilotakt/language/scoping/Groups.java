package org.kilotakt.language.scoping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.GroupMembership;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Sources;

/** Which machines belong to which group. */
public final class Groups {
    private final Map<Workplace, List<MachineDecl>> members = new HashMap<>();

    public Groups(Sources sources) {
        for (MachineDecl machine : sources.all(MachineDecl.class)) {
            members.put(machine, List.of(machine));
            of(machine)
                    .ifPresent(group -> members.computeIfAbsent(group, key -> new ArrayList<>())
                            .add(machine));
        }
    }

    public static Optional<GroupDecl> of(MachineDecl machine) {
        return Clauses.one(machine.getMembers(), GroupMembership.class).map(GroupMembership::getGroup);
    }

    /** The machines that a name stands for, in the order of their declarations. */
    public List<MachineDecl> membersOf(Workplace named) {
        return members.getOrDefault(named, List.of());
    }
}
