package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.GroupDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.Groups;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.MatrixRows;
import org.kilotakt.language.syntax.Place;

/** Finds the rules of a machine that hold for a pair of products. */
final class ChangeoverRules {
    /** The level of a rule says where it stands: 2 in a machine, 1 in a group, and 0 in a type. */
    static final int OF_MACHINE = 2;

    private static final int OF_GROUP = 1;
    /** Ranks of one side of a rule, and of a rule for any one family. They lie so far apart that a rule can add its level. */
    private static final int FAMILY = 12;

    private static final int PRODUCT = 18;
    private static final int WITHIN_FAMILY = 21;

    record Rule(
            List<Goods> from,
            List<Goods> to,
            boolean withinFamily,
            int level,
            boolean never,
            @Nullable Expression duration,
            @Nullable Expression cost,
            Supplier<Place> place) {
        static List<Rule> allOf(MachineDecl machine) {
            List<Rule> all = new ArrayList<>();
            for (ChangeoverRule rule : MachineBody.of(machine).all(ChangeoverRule.class)) {
                all.add(of(rule, rule.getFrom(), rule.getTo()));
                if (rule.isBothWays()) {
                    all.add(of(rule, rule.getTo(), rule.getFrom()));
                }
            }
            Stream.<Workplace>concat(Groups.of(machine).stream(), Stream.of(machine))
                    .forEach(owner -> MatrixRows.of(owner)
                            .forEach(row -> all.add(new Rule(
                                    row.from(),
                                    row.to(),
                                    false,
                                    levelOf(owner),
                                    false,
                                    row.duration(),
                                    row.cost(),
                                    row::place))));
            return all;
        }

        private static Rule of(ChangeoverRule rule, List<Goods> from, List<Goods> to) {
            return new Rule(
                    from,
                    to,
                    rule.isWithinFamily(),
                    levelOf(rule.eContainer()),
                    rule.isNever(),
                    rule.getDuration(),
                    rule.getCost(),
                    () -> Place.of(rule));
        }

        private static int levelOf(EObject owner) {
            return owner instanceof MachineDecl ? OF_MACHINE : owner instanceof GroupDecl ? OF_GROUP : 0;
        }

        /** Whether both are rows of one table with the same cells, which say their fact only once. */
        boolean repeats(Rule other) {
            Place mine = place.get();
            Place theirs = other.place.get();
            return mine.source() == theirs.source()
                    && mine.offset() == theirs.offset()
                    && mine.filledText().equals(theirs.filledText());
        }
    }

    /** The time and the cost that the rules give a pair. */
    record Terms(@Nullable Expression duration, @Nullable Expression cost, boolean never) {}

    /**
     * Products that no rule tells apart.
     *
     * @param named its only product, if a rule names that
     */
    private record Group(
            @Nullable FamilyDecl family, @Nullable Goods named) {}

    /** @param number of the rule, in the order of the text */
    private record Match(int number, int rank) {}

    private final List<Rule> rules;
    private final Diagnostics diagnostics;
    private final List<Group> groups;
    private final List<List<Goods>> members;
    private final Map<Goods, Integer> groupOf = new HashMap<>();
    /** The numbers of the rules that have this name after 'from'; under null, those that have none. */
    private final Map<@Nullable Goods, List<Integer>> leaving = new HashMap<>();

    ChangeoverRules(List<Rule> rules, List<Goods> products, Diagnostics diagnostics) {
        this.rules = rules;
        this.diagnostics = diagnostics;
        Set<Goods> named = new HashSet<>();
        for (int number = 0; number < rules.size(); number++) {
            named.addAll(rules.get(number).from());
            named.addAll(rules.get(number).to());
            enter(leaving, rules.get(number).from(), number);
        }
        Map<Group, List<Goods>> found = new LinkedHashMap<>();
        for (Goods product : products) {
            Group group = new Group(
                    product instanceof ProductDecl member ? Families.of(member).orElse(null) : null,
                    named.contains(product) ? product : null);
            found.computeIfAbsent(group, key -> new ArrayList<>()).add(product);
        }
        groups = List.copyOf(found.keySet());
        members = List.copyOf(found.values());
        for (int group = 0; group < groups.size(); group++) {
            for (Goods product : members.get(group)) {
                groupOf.put(product, group);
            }
        }
    }

    int groups() {
        return groups.size();
    }

    int groupOf(Goods product) {
        return Objects.requireNonNull(groupOf.get(product));
    }

    /** How many rules and names must be looked at for all pairs of groups. */
    long lookUps() {
        Map<@Nullable Goods, Long> sizes = new HashMap<>();
        groups.forEach(group -> names(group).forEach(name -> sizes.merge(name, 1L, Long::sum)));
        return rules.stream()
                .mapToLong(rule -> reach(rule.from(), sizes) * (rule.to().size() + reach(rule.to(), sizes)))
                .sum();
    }

    private long reach(List<Goods> side, Map<@Nullable Goods, Long> sizes) {
        long count = side.isEmpty() ? groups.size() : 0;
        for (Goods name : side) {
            count += sizes.getOrDefault(name, 0L);
        }
        return count;
    }

    /** From one group to each. Null stands for a group of one product to itself. */
    List<@Nullable Terms> leaving(int from) {
        Map<@Nullable Goods, List<Integer>> reaching = new HashMap<>();
        matching(leaving, groups.get(from))
                .forEach(number -> enter(reaching, rules.get(number).to(), number));
        List<@Nullable Terms> row = new ArrayList<>();
        for (int to = 0; to < groups.size(); to++) {
            row.add(
                    to == from && members.get(to).size() == 1
                            ? null
                            : terms(matching(reaching, groups.get(to)), from, to));
        }
        return row;
    }

    /** For a machine with one product, from that to itself. */
    Terms ofOnlyProduct() {
        List<Integer> numbers = new ArrayList<>(matching(leaving, groups.get(0)));
        numbers.removeIf(number -> !rules.get(number).to().isEmpty()
                && names(groups.get(0)).stream().noneMatch(rules.get(number).to()::contains));
        return terms(numbers, 0, 0);
    }

    private Terms terms(List<Integer> numbers, int from, int to) {
        Group first = groups.get(from);
        Group second = groups.get(to);
        List<Match> matches = new ArrayList<>();
        for (int number : numbers) {
            Rule rule = rules.get(number);
            int own = rule.level();
            if (!rule.withinFamily()) {
                matches.add(new Match(number, own + rank(rule.from(), first) + rank(rule.to(), second)));
            } else if (first.family() != null && first.family() == second.family()) {
                matches.add(new Match(number, own + WITHIN_FAMILY));
            }
        }
        matches.sort(Comparator.comparingInt(match -> -match.rank()));
        Rule priced = closest(matches, rule -> rule.cost() != null, from, to);
        Rule timed = closest(matches, rule -> rule.duration() != null || rule.never(), from, to);
        return new Terms(
                timed == null ? null : timed.duration(),
                priced == null ? null : priced.cost(),
                timed != null && timed.never());
    }

    /** The rule that names more of the pair wins, and a product is more than a family; among equals, the machine's own wins over its group's, and that over its type's. */
    private @Nullable Rule closest(List<Match> matches, Predicate<Rule> says, int from, int to) {
        Match best = null;
        for (Match match : matches) {
            if (!says.test(rules.get(match.number()))) {
                continue;
            }
            if (best == null) {
                best = match;
            } else if (!rules.get(best.number()).repeats(rules.get(match.number()))) {
                if (match.rank() == best.rank()) {
                    reportTie(best, match, from, to);
                }
                break;
            }
        }
        return best == null ? null : rules.get(best.number());
    }

    private void reportTie(Match earlier, Match later, int from, int to) {
        Place place = rules.get(later.number()).place().get();
        List<Goods> targets = members.get(to);
        diagnostics.error(
                DiagnosticCode.CONFLICT,
                place,
                "this and " + rules.get(earlier.number()).place().get().seenFrom(place)
                        + " both cover the changeover from "
                        + members.get(from).get(0).getName() + " to "
                        + targets.get(from == to && targets.size() > 1 ? 1 : 0).getName(),
                "add a rule for just that pair");
    }

    private static int rank(List<Goods> side, Group group) {
        return side.isEmpty() ? 0 : group.named() != null && side.contains(group.named()) ? PRODUCT : FAMILY;
    }

    private static void enter(Map<@Nullable Goods, List<Integer>> index, List<Goods> side, int number) {
        if (side.isEmpty()) {
            index.computeIfAbsent(null, key -> new ArrayList<>()).add(number);
        }
        (side.size() > 1 ? Set.copyOf(side) : side)
                .forEach(name ->
                        index.computeIfAbsent(name, key -> new ArrayList<>()).add(number));
    }

    /** In the order of the text. */
    private static List<Integer> matching(Map<@Nullable Goods, List<Integer>> index, Group group) {
        if (group.family() == null && !index.containsKey(null)) {
            return index.getOrDefault(group.named(), List.of());
        }
        SortedSet<Integer> numbers = new TreeSet<>(index.getOrDefault(null, List.of()));
        names(group).forEach(name -> numbers.addAll(index.getOrDefault(name, List.of())));
        return List.copyOf(numbers);
    }

    private static List<Goods> names(Group group) {
        List<Goods> names = new ArrayList<>(2);
        if (group.family() != null) {
            names.add(group.family());
        }
        if (group.named() != null) {
            names.add(group.named());
        }
        return names;
    }
}
