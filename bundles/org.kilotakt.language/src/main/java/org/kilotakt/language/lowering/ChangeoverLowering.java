package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.ChangeoverClause;
import org.kilotakt.language.plan.ChangeoverNeeds;
import org.kilotakt.language.plan.ChangeoverRule;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Goods;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.OpeningSetup;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.Shifts;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Labels;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.values.Dimension;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.Range;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;

/** What it takes a machine to get from each of its products to each other one. */
final class ChangeoverLowering {
    /** The state in which a machine that declares none spends the time of a changeover. */
    private static final String OWN_STATE = "changeover";

    /** What a pair of products weighs in the workload. */
    private static final int VALUES_A_PAIR = 5;

    /** Ranks of one side of a rule, and of a rule for any one family. They are even, so that a machine's own rule can add 1. */
    private static final int FAMILY = 8;

    private static final int PRODUCT = 12;
    private static final int WITHIN_FAMILY = 14;

    private final MachineBody body;
    private final List<ProductDecl> products;
    private final Selection selection;
    private final Quantities quantities;
    private final Diagnostics diagnostics;
    private final Supplies supplies;
    private final boolean divides;
    private final List<ChangeoverRule> rules;
    private final @Nullable ChangeoverClause passage;

    ChangeoverLowering(
            MachineBody body,
            List<ProductDecl> products,
            Selection selection,
            Quantities quantities,
            Supplies supplies) {
        this.supplies = supplies;
        divides = body.last(SlotUse.class).filter(SlotUse::isDivides).isPresent();
        this.body = body;
        this.products = products;
        this.selection = selection;
        this.quantities = quantities;
        diagnostics = quantities.diagnostics();
        rules = body.all(ChangeoverRule.class);
        passage = body.last(ChangeoverClause.class).orElse(null);
    }

    @Nullable
    Changeover changeover(MachineDecl machine) {
        if (passage == null && rules.isEmpty()) {
            Stream.<EObject>concat(body.last(OpeningSetup.class).stream(), body.all(ChangeoverNeeds.class).stream())
                    .forEach(clause -> diagnostics.warning(
                            Code.NO_EFFECT,
                            Place.of(clause),
                            "a machine without a changeover switches products freely"));
            return null;
        }
        if (!quantities
                .clock()
                .workload()
                .admits(
                        (long) products.size() * products.size() * (VALUES_A_PAIR + rules.size() / VALUES_A_PAIR),
                        machine)) {
            return null;
        }
        boolean atShiftStart = passage != null && passage.isAtShiftStart();
        Place place = Place.of(passage != null ? passage : rules.get(0));
        if (atShiftStart
                && selection.all(Shifts.class).isEmpty()
                && quantities.clock().isReal()) {
            diagnostics.error(
                    Code.MISSING,
                    place,
                    "this changeover waits for a shift to start, but the plan has no shifts",
                    "for example: shifts start 06:00, 14:00, 22:00");
        }
        rules.forEach(this::checkRule);
        List<Changeover.Pair> pairs = products.stream()
                .flatMap(from -> products.stream().filter(to -> to != from).map(to -> pair(from, to)))
                .collect(Collectors.toCollection(ArrayList::new));
        List<String> others = products.stream()
                .filter(product -> !supplies.products().isMadeForStock(product))
                .map(ProductDecl::getName)
                .collect(Collectors.toCollection(ArrayList::new));
        if (!divides
                && products.stream()
                        .anyMatch(product -> !supplies.needs(Families.clausesOf(product), quantities)
                                .isEmpty())) {
            others.add(Changeover.NOTHING);
            pairs.addAll(bare(List.copyOf(pairs)));
        }
        List<String> states = passage != null
                ? passage.getStates().stream().map(StateDecl::getName).toList()
                : pairs.stream().allMatch(Changeover.Pair::isDirect) ? List.of() : List.of(OWN_STATE);
        Changeover changeover = new Changeover(
                states,
                atShiftStart,
                body.last(OpeningSetup.class).map(this::opening).orElse(null),
                pairs,
                others,
                place.location());
        return passage != null && changeover.times(states.get(0))
                ? allTimed(changeover, passage.getStates().get(0), place)
                : changeover;
    }

    /**
     * A machine can give up its tool for none. That takes as long as its quickest changeover, and getting one again as its
     * slowest, so that the way round is no short cut.
     */
    private List<Changeover.Pair> bare(List<Changeover.Pair> pairs) {
        Comparator<Changeover.Pair> time = Comparator.comparingDouble(
                pair -> pair.slots() == null ? Double.MAX_VALUE : pair.hours(quantities.timeline()));
        Map<String, List<Changeover.Pair>> leaving =
                pairs.stream().filter(pair -> !pair.isDirect()).collect(Collectors.groupingBy(Changeover.Pair::from));
        Map<String, List<Changeover.Pair>> reaching =
                pairs.stream().collect(Collectors.groupingBy(Changeover.Pair::to));
        List<Changeover.Pair> found = new ArrayList<>();
        for (ProductDecl product : products) {
            String name = product.getName();
            List<Changeover.Pair> ways =
                    reaching.containsKey(name) ? reaching.get(name) : List.of(pair(product, product));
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

    /** Once pairs have times of their own, each needs a fixed one. */
    private Changeover allTimed(Changeover changeover, StateDecl first, Place place) {
        Machine.Stay stay = Durations.of(first, quantities).stay();
        List<Changeover.Pair> pairs = new ArrayList<>();
        for (Changeover.Pair pair : changeover.pairs()) {
            pairs.add(
                    pair.slots() != null
                            ? pair
                            : new Changeover.Pair(pair.from(), pair.to(), stay.leastSlots(), 1, pair.cost()));
        }
        if (!stay.exact() && quantities.clock().isReal()) {
            changeover.pairs().stream()
                    .filter(pair -> pair.slots() == null)
                    .findFirst()
                    .ifPresent(pair -> diagnostics.error(
                            Code.MISSING,
                            place,
                            "nothing says how long the changeover from " + pair.from() + " to " + pair.to() + " takes",
                            "give '" + first.getName() + "' an exact duration, or add: changeover takes 1 h"));
        }
        return new Changeover(
                changeover.states(),
                changeover.atShiftStart(),
                changeover.opening(),
                pairs,
                changeover.otherSetups(),
                changeover.location());
    }

    private Changeover.Pair pair(ProductDecl from, ProductDecl to) {
        double cost = quantities.numberOrZero(
                closest(from, to, ChangeoverRule::getCost), Dimension.MONEY, Range.NOT_NEGATIVE);
        Expression duration = closest(from, to, ChangeoverRule::getDuration);
        if (duration == null) {
            return new Changeover.Pair(
                    from.getName(), to.getName(), passage == null ? Integer.valueOf(0) : null, 1, cost);
        }
        long seconds = quantities.secondsOrNone(duration).orElse(0L);
        double ownShare = passage == null
                ? 1
                : Durations.of(passage.getStates().get(0), quantities).energyShare();
        return new Changeover.Pair(
                from.getName(),
                to.getName(),
                divides
                        ? Durations.slots(seconds, quantities.timeline())
                        : quantities.clock().slots(seconds, RoundingMode.UP, Place.of(duration)),
                Durations.filled(seconds, quantities.timeline()) / ownShare,
                cost);
    }

    /** The rule that names more of the pair wins, and a product is more than a family; among equals, the machine's own wins over its type's. */
    private @Nullable Expression closest(
            ProductDecl from, ProductDecl to, Function<ChangeoverRule, @Nullable Expression> property) {
        ToIntFunction<ChangeoverRule> rank =
                rule -> (rule.isWithinFamily() ? WITHIN_FAMILY : rank(rule.getFrom(), from) + rank(rule.getTo(), to))
                        + (rule.eContainer() instanceof MachineDecl ? 1 : 0);
        List<ChangeoverRule> matching = rules.stream()
                .filter(rule -> property.apply(rule) != null && covers(rule, from, to))
                .sorted(Comparator.comparingInt(rank).reversed())
                .toList();
        if (matching.size() > 1 && rank.applyAsInt(matching.get(0)) == rank.applyAsInt(matching.get(1))) {
            Place place = Place.of(matching.get(1));
            diagnostics.error(
                    Code.CONFLICT,
                    place,
                    "this and " + Place.of(matching.get(0)).seenFrom(place) + " both cover the changeover from "
                            + from.getName() + " to " + to.getName(),
                    "add a rule for just that pair");
        }
        return matching.isEmpty() ? null : property.apply(matching.get(0));
    }

    private static int rank(List<Goods> named, ProductDecl product) {
        return named.isEmpty() ? 0 : named.contains(product) ? PRODUCT : FAMILY;
    }

    private static boolean covers(ChangeoverRule rule, ProductDecl from, ProductDecl to) {
        BiPredicate<List<Goods>, ProductDecl> side =
                (named, product) -> named.isEmpty() || named.stream().anyMatch(each -> Families.covers(each, product));
        return rule.isWithinFamily()
                ? Families.of(from).isPresent() && Families.of(from).equals(Families.of(to))
                : side.test(rule.getFrom(), from) && side.test(rule.getTo(), to);
    }

    private void checkRule(ChangeoverRule rule) {
        if (rule.getDuration() != null && passage == null && !body.states().isEmpty()) {
            diagnostics.error(
                    Code.BROKEN_CHANGEOVER,
                    Place.of(rule),
                    "nothing says in which state this changeover's time is spent",
                    "add: changeover through STATE");
        }
        if (rule.eContainer() instanceof MachineDecl) {
            Stream.concat(rule.getFrom().stream(), rule.getTo().stream())
                    .filter(product -> selection.keeps(product) && !makes(product))
                    .forEach(product -> diagnostics.warning(
                            Code.NO_EFFECT, Place.of(rule), "this machine does not make " + Labels.of(product)));
        }
    }

    private @Nullable String opening(OpeningSetup setup) {
        if (!makes(setup.getProduct()) || !selection.keeps(setup.getProduct())) {
            diagnostics.error(
                    Code.BROKEN_CHANGEOVER,
                    Place.of(setup),
                    "this machine does not make " + setup.getProduct().getName());
        }
        return setup.getProduct().getName();
    }

    private boolean makes(Goods named) {
        return body.recipes().stream().anyMatch(recipe -> recipe.getProduct() == named)
                || products.stream().anyMatch(product -> Families.covers(named, product));
    }
}
