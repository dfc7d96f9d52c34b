package org.kilotakt.language.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverClause;
import org.kilotakt.language.plan.ChangeoverNeeds;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FamilyDecl;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OpeningSetup;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.SetupDecl;
import org.kilotakt.language.plan.Shifts;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.ValueBudget;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;

/** What it takes a machine to get from each of its products to each other one. */
final class ChangeoverLowering {
    /** The state in which a machine that declares none spends the time of a changeover. */
    private static final String OWN_STATE = "changeover";

    /** What a pair of products weighs in the budget of values. Pairs of groups are counted first, so that a matrix that is too large is refused before it is built. */
    private static final int VALUES_A_PAIR = 3;

    private static final int VALUES_A_PAIR_OF_GROUPS = 2;

    /** Looking at so many rules weighs as much as one value. */
    private static final int LOOK_UPS_A_VALUE = 5;

    /** What a changeover takes, whatever its products are. */
    private record Effort(@Nullable Integer slots, double energyShare, double cost) {
        Changeover.Pair between(String from, String to) {
            return new Changeover.Pair(from, to, slots, energyShare, cost);
        }
    }

    /**
     * All that a machine's pairs follow from.
     *
     * @param groups that of each product
     * @param efforts from each group to each; null where there is no such changeover
     * @param mayHoldNothing whether it can be set up for nothing, and so give up its tool
     * @param usual how long the first state of a changeover lasts by itself, where there is one
     */
    private record Matrix(
            List<Goods> products,
            List<Integer> groups,
            List<List<@Nullable Effort>> efforts,
            boolean mayHoldNothing,
            Machine.@Nullable Stay usual) {}

    /** The pairs of the machines so far, so that equal machines share theirs. */
    static final class Known {
        private final Map<Matrix, Pairs> pairs = new HashMap<>();
    }

    /** @param untimed the first that lacks a time although others have one */
    private record Pairs(List<Changeover.Pair> list, boolean allDirect, Changeover.@Nullable Pair untimed) {}

    private final MachineDecl machine;
    private final MachineBody body;
    /** With its named set-ups. */
    private final List<Goods> products;

    private final VariantSelection selection;
    private final Quantities quantities;
    private final ResourceLowering supplies;
    private final boolean divides;
    private final boolean hasStates;
    private final List<ChangeoverRules.Rule> rules;
    private final @Nullable ChangeoverClause through;
    private final Map<ChangeoverRules.Terms, Effort> efforts = new HashMap<>();

    ChangeoverLowering(
            MachineDecl machine,
            Set<ProductDecl> made,
            Workplaces workplaces,
            VariantSelection selection,
            Quantities quantities,
            ResourceLowering supplies) {
        this.machine = machine;
        this.supplies = supplies;
        this.selection = selection;
        this.quantities = quantities;
        body = MachineBody.of(machine);
        divides = body.dividesSlots().isPresent();
        hasStates = !body.states().isEmpty();
        rules = ChangeoverRules.Rule.allOf(machine);
        through = body.last(ChangeoverClause.class).orElse(null);
        Set<Goods> named = new HashSet<>();
        body.last(OpeningSetup.class).ifPresent(opening -> named.add(opening.getProduct()));
        for (ChangeoverRules.Rule rule :
                selection.all(SetupDecl.class).isEmpty() ? List.<ChangeoverRules.Rule>of() : rules) {
            named.addAll(rule.from());
            named.addAll(rule.to());
        }
        products = Stream.<Goods>concat(
                        made.stream(), divides ? Stream.empty() : workplaces.setupsOn(machine, named).stream())
                .toList();
    }

    @Nullable
    Changeover changeover(Known known) {
        if (through == null && rules.isEmpty()) {
            Stream.<EObject>concat(body.last(OpeningSetup.class).stream(), body.all(ChangeoverNeeds.class).stream())
                    .forEach(clause -> quantities.warning(
                            DiagnosticCode.NO_EFFECT,
                            clause,
                            "a machine without a changeover switches products freely"));
            return null;
        }

        ChangeoverRules index = new ChangeoverRules(rules, products, quantities.diagnostics());
        ValueBudget budget = quantities.clock().budget();
        long early = (long) index.groups() * index.groups() * VALUES_A_PAIR_OF_GROUPS;
        if (!budget.admits(early + index.lookUps() / LOOK_UPS_A_VALUE, machine)) {
            return null;
        }
        boolean atShiftStart = through != null && through.isAtShiftStart();
        Place place = through != null ? Place.of(through) : rules.get(0).place().get();
        if (atShiftStart
                && selection.all(Shifts.class).isEmpty()
                && quantities.clock().isReal()) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    place,
                    "this changeover waits for a shift to start, but the plan has no shifts",
                    "for example: shifts start 06:00, 14:00, 22:00");
        }
        Set<Goods> made = made();
        rules.forEach(rule -> checkRule(rule, made));
        Matrix matrix = matrix(index);
        checkWaysBack(matrix);
        if (!known.pairs.containsKey(matrix)
                && !budget.admits((long) products.size() * products.size() * VALUES_A_PAIR - early, machine)) {
            return null;
        }
        Pairs pairs = known.pairs.computeIfAbsent(matrix, this::pairs);
        checkTimed(pairs.untimed(), place);
        List<String> others = products.stream()
                .filter(goods -> !(goods instanceof ProductDecl product
                        && supplies.products().isMadeForStock(product)))
                .map(Goods::getName)
                .collect(Collectors.toCollection(ArrayList::new));
        if (matrix.mayHoldNothing()) {
            others.add(Changeover.NOTHING);
        }
        Changeover changeover = new Changeover(
                through != null
                        ? through.getStates().stream().map(StateDecl::getName).toList()
                        : pairs.allDirect() ? List.of() : List.of(OWN_STATE),
                atShiftStart,
                body.last(OpeningSetup.class).map(setup -> opening(setup, made)).orElse(null),
                pairs.list(),
                others,
                place.location());
        // The next machine gets the list as the record keeps it, so that it is not copied again.
        known.pairs.put(matrix, new Pairs(changeover.pairs(), pairs.allDirect(), pairs.untimed()));
        return changeover;
    }

    private void checkWaysBack(Matrix matrix) {
        Effort unsaid = efforts.get(new ChangeoverRules.Terms(null, null, false));
        Map<Goods, Integer> groups = new HashMap<>();
        IntStream.range(0, products.size())
                .forEach(product ->
                        groups.put(products.get(product), matrix.groups().get(product)));
        // By identity, since a rule that says "takes 0 h" has an equal effort.
        if (unsaid != null) {
            OneWayRows.check(
                    rules, groups, (from, to) -> matrix.efforts().get(from).get(to) == unsaid, quantities);
        }
    }

    private Matrix matrix(ChangeoverRules index) {
        boolean mayHoldNothing = !divides
                && products.stream()
                        .anyMatch(goods -> goods instanceof ProductDecl product
                                && !supplies.needs(Families.clausesOf(product), quantities)
                                        .isEmpty());
        List<List<@Nullable Effort>> rows = new ArrayList<>();
        for (int from = 0; from < index.groups(); from++) {
            List<@Nullable Effort> row = new ArrayList<>(index.groups());
            index.leaving(from)
                    .forEach(terms -> row.add(
                            terms == null || terms.never() ? null : efforts.computeIfAbsent(terms, this::effort)));
            rows.add(row);
        }
        if (mayHoldNothing && products.size() == 1) {
            rows.get(0).set(0, effort(index.ofOnlyProduct()));
        }
        return new Matrix(
                products,
                products.stream().map(index::groupOf).toList(),
                rows,
                mayHoldNothing,
                through == null
                        ? null
                        : StayDurations.of(through.getStates().get(0), quantities)
                                .stay());
    }

    private Pairs pairs(Matrix matrix) {
        List<Changeover.Pair> pairs = new ArrayList<>(products.size() * products.size());
        for (int from = 0; from < products.size(); from++) {
            for (int to = 0; to < products.size(); to++) {
                if (to != from) {
                    pair(matrix, from, to).ifPresent(pairs::add);
                }
            }
        }
        if (matrix.mayHoldNothing()) {
            pairs.addAll(toAndFromNothing(pairs, matrix));
        }
        boolean allDirect = pairs.stream().allMatch(Changeover.Pair::isDirect);
        Machine.Stay usual = matrix.usual();
        if (usual == null || pairs.stream().allMatch(pair -> pair.slots() == null || pair.isDirect())) {
            return new Pairs(pairs, allDirect, null);
        }
        // Once pairs have times of their own, each needs a fixed one.
        Changeover.Pair untimed =
                pairs.stream().filter(pair -> pair.slots() == null).findFirst().orElse(null);
        pairs.replaceAll(pair -> pair.slots() != null
                ? pair
                : new Changeover.Pair(pair.from(), pair.to(), usual.leastSlots(), 1, pair.cost()));
        return new Pairs(pairs, allDirect, usual.exact() ? null : untimed);
    }

    private Optional<Changeover.Pair> pair(Matrix matrix, int from, int to) {
        return Optional.ofNullable(matrix.efforts()
                        .get(matrix.groups().get(from))
                        .get(matrix.groups().get(to)))
                .map(effort -> effort.between(
                        products.get(from).getName(), products.get(to).getName()));
    }

    /**
     * A machine can give up its tool for none. That takes as long as its quickest changeover, and getting one again as its
     * slowest, so that the way round is no short cut.
     */
    private List<Changeover.Pair> toAndFromNothing(List<Changeover.Pair> pairs, Matrix matrix) {
        Comparator<Changeover.Pair> time = Comparator.comparingDouble(
                pair -> pair.slots() == null ? Double.MAX_VALUE : pair.hours(quantities.timeline()));
        Map<String, List<Changeover.Pair>> leaving =
                pairs.stream().filter(pair -> !pair.isDirect()).collect(Collectors.groupingBy(Changeover.Pair::from));
        Map<String, List<Changeover.Pair>> reaching =
                pairs.stream().collect(Collectors.groupingBy(Changeover.Pair::to));
        List<Changeover.Pair> found = new ArrayList<>();
        for (Goods product : products) {
            String name = product.getName();
            List<Changeover.Pair> ways = reaching.containsKey(name)
                    ? reaching.get(name)
                    : !pairs.isEmpty()
                            ? pairs
                            : List.of(pair(matrix, 0, 0)
                                    .orElse(new Changeover.Pair(
                                            name, name, through == null ? Integer.valueOf(0) : null, 1, 0)));
            Changeover.Pair off = Collections.min(leaving.getOrDefault(name, ways), time);
            Changeover.Pair on = Collections.max(ways, time);
            found.add(new Changeover.Pair(name, Changeover.NOTHING, off.slots(), off.energyShare(), off.cost()));
            found.add(new Changeover.Pair(
                    Changeover.NOTHING,
                    name,
                    on.slots(),
                    on.energyShare(),
                    ways.stream().mapToDouble(Changeover.Pair::cost).max().orElseThrow()));
        }
        return found;
    }

    private void checkTimed(Changeover.@Nullable Pair untimed, Place place) {
        if (untimed != null && through != null && quantities.clock().isReal()) {
            quantities.error(
                    DiagnosticCode.MISSING,
                    place,
                    "nothing says how long the changeover from " + untimed.from() + " to " + untimed.to() + " takes",
                    "give '" + through.getStates().get(0).getName()
                            + "' an exact duration, or add: changeover takes 1 h");
        }
    }

    private Effort effort(ChangeoverRules.Terms terms) {
        double cost = quantities.numberOrZero(terms.cost());
        Expression duration = terms.duration();
        if (duration == null) {
            return new Effort(through == null ? Integer.valueOf(0) : null, 1, cost);
        }
        long seconds = quantities.seconds(duration).orElse(0L);
        double ownShare = through == null
                ? 1
                : StayDurations.of(through.getStates().get(0), quantities)
                        .stay()
                        .filled();
        return new Effort(
                divides
                        ? StayDurations.slots(seconds, quantities.timeline())
                        : quantities.clock().slotsTaken(seconds, Place.of(duration)),
                seconds == 0 ? 1 : StayDurations.filled(seconds, quantities.timeline()) / ownShare,
                cost);
    }

    private void checkRule(ChangeoverRules.Rule rule, Set<Goods> made) {
        if (rule.duration() != null && through == null && hasStates) {
            quantities.error(
                    DiagnosticCode.BROKEN_CHANGEOVER,
                    rule.place().get(),
                    "nothing says in which state this changeover's time is spent",
                    "add: changeover through STATE");
        }
        if (rule.never() && divides) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    rule.place().get(),
                    "a machine that divides its slots takes no 'never'",
                    "give this changeover a high cost, or write: partial slots");
        }
        if (rule.level() == ChangeoverRules.OF_MACHINE
                && !(made.containsAll(rule.from()) && made.containsAll(rule.to()))) {
            Stream.concat(rule.from().stream(), rule.to().stream())
                    .filter(product -> selection.keeps(product) && !made.contains(product))
                    .forEach(product -> quantities.warning(
                            DiagnosticCode.NO_EFFECT,
                            rule.place().get(),
                            "this machine does not make " + Labels.of(product)));
        }
    }

    private @Nullable String opening(OpeningSetup setup, Set<Goods> made) {
        if (setup.getProduct() instanceof FamilyDecl) {
            quantities.error(
                    DiagnosticCode.BROKEN_CHANGEOVER, setup, "a machine is set up for one product, not for a family");
        } else if (!made.contains(setup.getProduct()) || !selection.keeps(setup.getProduct())) {
            quantities.error(
                    DiagnosticCode.BROKEN_CHANGEOVER,
                    setup,
                    "this machine does not make " + setup.getProduct().getName());
        }
        return setup.getProduct().getName();
    }

    /** The names that stand for anything that the machine makes. */
    private Set<Goods> made() {
        Set<Goods> made = new HashSet<>(products);
        Clauses.all(products, ProductDecl.class)
                .forEach(product -> Families.of(product).ifPresent(made::add));
        body.recipes().forEach(recipe -> made.add(recipe.getProduct()));
        return made;
    }
}
