package org.kilotakt.language.checks;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Clause;
import org.kilotakt.language.plan.CampaignDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Makes;
import org.kilotakt.language.plan.Member;
import org.kilotakt.language.plan.Needs;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.Pauses;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.SetupNeed;
import org.kilotakt.language.plan.SortOption;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.Groups;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.RowCopy;
import org.kilotakt.language.syntax.Sources;

/** What groups, routings, operations and campaigns say fits together. */
final class ShopRules {
    private final Sources sources;
    private final Diagnostics diagnostics;
    private final Set<Goods> madeAtARate = new HashSet<>();

    ShopRules(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
    }

    void check() {
        Groups groups = new Groups(sources);
        Map<String, MachineDecl> machines = new HashMap<>();
        sources.all(MachineDecl.class).forEach(machine -> {
            machines.put(machine.getName(), machine);
            checkMachine(machine);
        });
        sources.all(GroupDecl.class)
                .forEach(group -> checkGroup(group, groups.membersOf(group), machines.get(group.getName())));
        sources.all(ProductDecl.class).forEach(this::checkRouting);
        sources.all(JobDecl.class).forEach(job -> checkSteps(job.getProperties()));
        sources.all(TableDecl.class).forEach(this::checkTable);
        for (CampaignDecl campaign : sources.all(CampaignDecl.class)) {
            Clauses.need(campaign, Clause.CAMPAIGN_MACHINES, "on casters", diagnostics);
            Clauses.need(campaign, Clause.CAMPAIGN_JOBS, "runs a, b", diagnostics);
        }
    }

    private void checkMachine(MachineDecl machine) {
        MachineBody body = MachineBody.of(machine);
        body.recipes().forEach(recipe -> madeAtARate.add(recipe.getProduct()));
        boolean divides = body.dividesSlots().isPresent();
        for (Member member : body.members()) {
            boolean resting = Clauses.is(member, Clause.IDLE_POWER);
            boolean power = Clauses.is(member, Clause.POWER);
            if (!body.states().isEmpty() && (power || resting || member instanceof Needs)) {
                diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        member,
                        machine.getName() + " has states, so this belongs in one of them");
            } else if (divides && (resting || member instanceof Needs || Clauses.is(member, Clause.LOADS))) {
                diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        member,
                        "a machine that divides its slots draws and needs only what its products do",
                        "write: partial slots");
            }
        }
        if (body.last(Pauses.class).isPresent()) {
            body.last(Clause.LOADS)
                    .ifPresent(loads -> diagnostics.error(
                            DiagnosticCode.CONFLICT,
                            loads,
                            "a load is not interrupted, but the operations of " + machine.getName() + " pause",
                            "write: operations start during WINDOW"));
        }
        body.all(Makes.class).stream()
                .filter(makes -> makes.getRecipes().size() > 1)
                .map(makes -> makes.getRecipes().get(makes.getRecipes().size() - 1))
                .filter(last -> last.getPower() != null
                        && Place.of(last.getPower()).location().line()
                                > Place.of(last).location().line()
                        && body.recipes().stream().anyMatch(other -> other.getPower() == null))
                .forEach(last -> diagnostics.error(
                        DiagnosticCode.AMBIGUOUS_NAME,
                        last.getPower(),
                        "this could be the power for " + last.getProduct().getName() + " alone, or that of the machine",
                        "put it on the product's line, or before 'makes'"));
    }

    private void checkGroup(GroupDecl group, List<MachineDecl> members, @Nullable MachineDecl namesake) {
        if (namesake != null && !members.equals(List.of(namesake))) {
            diagnostics.error(
                    DiagnosticCode.DUPLICATE_NAME,
                    Place.nameOf(group),
                    "'" + group.getName() + "' names a machine too, which is not this group's only one; see "
                            + Place.nameOf(namesake).seenFrom(Place.nameOf(group)));
        } else if (members.isEmpty() && RowCopy.marks(group)) {
            diagnostics.error(
                    DiagnosticCode.UNKNOWN_NAME,
                    Place.nameOf(group),
                    "no machine belongs to a group '" + group.getName() + "'",
                    "correct the name, or leave its rows out with 'where'");
        } else if (members.isEmpty() && !sources.all(MachineDecl.class).isEmpty()) {
            diagnostics.warning(
                    DiagnosticCode.NO_EFFECT,
                    Place.nameOf(group),
                    "no machine belongs to " + group.getName(),
                    "add to a machine: group " + Labels.written(group.getName()));
        }
    }

    private void checkRouting(ProductDecl product) {
        List<Property> routing = Families.routingOf(product);
        checkSteps(routing);
        if (!routing.isEmpty()
                && !madeAtARate.contains(product)
                && Families.of(product).filter(madeAtARate::contains).isEmpty()) {
            Families.clausesOf(product).stream()
                    .filter(clause -> clause instanceof Needs
                            || Stream.of(Clause.RATE, Clause.TOOLS, Clause.POWER)
                                    .anyMatch(kind -> Clauses.is(clause, kind)))
                    .forEach(
                            clause -> diagnostics.error(
                                    DiagnosticCode.CONFLICT,
                                    clause,
                                    product.getName()
                                            + " has a routing, whose operations say how long they take and what they draw and need"));
        }
    }

    /** A wait from a table may stand first or last, since each row gives one. */
    private void checkSteps(List<Property> body) {
        List<Property> steps = body.stream()
                .filter(clause -> clause instanceof OperationClause || clause instanceof OrderClause)
                .toList();
        (steps.isEmpty()
                        ? body.stream()
                        : Stream.concat(
                                body.subList(0, body.indexOf(steps.get(0))).stream(),
                                body.subList(body.indexOf(steps.get(steps.size() - 1)), body.size()).stream()))
                .filter(clause -> clause instanceof Wait && !RowCopy.marks(clause))
                .forEach(wait ->
                        diagnostics.error(DiagnosticCode.CONFLICT, wait, "a wait stands between two operations"));
        for (Property step : steps) {
            if (step instanceof OperationClause operation
                    && operation.getWays().stream()
                                    .map(way -> Clauses.one(way.getExtras(), SetupNeed.class)
                                            .map(SetupNeed::getSetup))
                                    .distinct()
                                    .count()
                            > 1) {
                diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        operation,
                        "an operation has one set-up, whichever machine runs it",
                        "write the same 'set up for' after each 'takes'");
            } else if (step instanceof OrderClause order
                    && !order.getMachines().isEmpty()
                    && !Families.routingOf(order.getProduct()).isEmpty()) {
                diagnostics.error(
                        DiagnosticCode.CONFLICT,
                        order,
                        order.getProduct().getName() + " has a routing, which names its machines",
                        "leave out 'on', and pin an operation to a machine");
            }
        }
    }

    /** Rows that are sorted are steps, but after 'makes' they would be alternatives. */
    private void checkTable(TableDecl table) {
        if (Clauses.has(table.getOptions(), SortOption.class)) {
            List<Recipe> rows = sources.all(MachineDecl.class).stream()
                    .flatMap(machine -> MachineBody.of(machine).recipes().stream())
                    .distinct()
                    .filter(recipe -> EcoreUtil.isAncestor(table, RowCopy.written(recipe)))
                    .toList();
            Set<Goods> made = new HashSet<>();
            rows.stream()
                    .filter(recipe -> !made.add(recipe.getProduct()))
                    .findFirst()
                    .ifPresent(
                            second -> diagnostics.error(
                                    DiagnosticCode.CONFLICT,
                                    second,
                                    "the table is sorted as if its rows were steps, but 'makes' offers "
                                            + second.getProduct().getName() + " on any one of its machines",
                                    "for steps, write a routing: product <Article> { operation on <Machine> takes <Minutes> min/pcs }; for alternatives, leave out 'sorted by'"));
        }
    }
}
