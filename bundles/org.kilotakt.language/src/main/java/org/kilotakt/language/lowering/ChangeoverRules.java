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
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.MatrixRows;
import org.kilotakt.language.syntax.Place;

/** Finds the rules of a machine that hold for a pair of products. */
final class ChangeoverRules {
    /** Ranks of one side of a rule, and of a rule for any one family. They are even, so that a machine's own rule can add 1. */
    private static final int FAMILY = 8;

    private static final int PRODUCT = 12;
    private static final int WITHIN_FAMILY = 14;

    /** @param own whether it is the machine's, and not its type's */
    record Rule(
            List<Goods> from,
            List<Goods> to,
            boolean withinFamily,
            boolean own,
            @Nullable Expression duration,
            @Nullable Expression cost,
            Supplier<Place> place) {
        static Rule of(ChangeoverRule rule) {
            return new Rule(
                    rule.getFrom(),
                    rule.getTo(),
                    rule.isWithinFamily(),
                    rule.eContainer() instanceof MachineDecl,
                    rule.getDuration(),
                    rule.getCost(),
                    () -> Place.of(rule));
        }

        static Rule of(MatrixRows.Row row) {
            return new Rule(row.from(), row.to(), false, true, row.duration(), row.cost(), row::place);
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
    record Terms(@Nullable Expression duration, @Nullable Expression cost) {}

    /**
     * Products that no rule tells apart.
     *
     * @param named its only product, if a rule names that
     */
    private record Group(
            @Nullable FamilyDecl family, @Nullable ProductDecl named) {}

    /** @param number of the rule, in the order of the text */
    private record Match(int number, int rank) {}

    private final List<Rule> rules;
    private final Diagnostics diagnostics;
    private final List<Group> groups;
    private final List<List<ProductDecl>> members;
    private final Map<ProductDecl, Integer> groupOf = new HashMap<>();
    /** The numbers of the rules that have this name after 'from'; under null, those that have none. */
    private final Map<@Nullable Goods, List<Integer>> leaving = new HashMap<>();

    ChangeoverRules(List<Rule> rules, List<ProductDecl> products, Diagnostics diagnostics) {
        this.rules = rules;
        this.diagnostics = diagnostics;
        Set<Goods> named = new HashSet<>();
        for (int number = 0; number < rules.size(); number++) {
            named.addAll(rules.get(number).from());
            named.addAll(rules.get(number).to());
            enter(leaving, rules.get(number).from(), number);
        }
        Map<Group, List<ProductDecl>> found = new LinkedHashMap<>();
        for (ProductDecl product : products) {
            Group group = new Group(Families.of(product).orElse(null), named.contains(product) ? product : null);
            found.computeIfAbsent(group, key -> new ArrayList<>()).add(product);
        }
        groups = List.copyOf(found.keySet());
        members = List.copyOf(found.values());
        for (int group = 0; group < groups.size(); group++) {
            for (ProductDecl product : members.get(group)) {
                groupOf.put(product, group);
            }
        }
    }

    int groups() {
        return groups.size();
    }

    int groupOf(ProductDecl product) {
        return Objects.requireNonNull(groupOf.get(product));
    }

    /** How many rules and names it takes to look at for all pairs of groups. */
    long effort() {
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
            int own = rule.own() ? 1 : 0;
            if (!rule.withinFamily()) {
                matches.add(new Match(number, own + rank(rule.from(), first) + rank(rule.to(), second)));
            } else if (first.family() != null && first.family() == second.family()) {
                matches.add(new Match(number, own + WITHIN_FAMILY));
            }
        }
        matches.sort(Comparator.comparingInt(match -> -match.rank()));
        Expression cost = closest(matches, Rule::cost, from, to);
        return new Terms(closest(matches, Rule::duration, from, to), cost);
    }

    /** The rule that names more of the pair wins, and a product is more than a family; among equals, the machine's own wins over its type's. */
    private @Nullable Expression closest(
            List<Match> matches, Function<Rule, @Nullable Expression> property, int from, int to) {
        Match best = null;
        for (Match match : matches) {
            if (property.apply(rules.get(match.number())) == null) {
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
        return best == null ? null : property.apply(rules.get(best.number()));
    }

    private void reportTie(Match earlier, Match later, int from, int to) {
        Place place = rules.get(later.number()).place().get();
        List<ProductDecl> targets = members.get(to);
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
