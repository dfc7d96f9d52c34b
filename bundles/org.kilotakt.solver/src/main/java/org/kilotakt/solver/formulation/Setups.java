package org.kilotakt.solver.formulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.MachineSchedule;
import org.kilotakt.solver.program.Linear;
import org.kilotakt.solver.program.Program;
import org.kilotakt.solver.program.RowOrigin;

/** What a machine is set up for, as one unit of flow that moves between products at changeovers. */
final class Setups {
    private final TimetableContext site;
    private final Program program;
    private final MachineWork work;
    private final Changeover changeover;
    private final RowOrigin origin;
    private final String owner;
    private final List<String> products;
    private final Map<String, Linear> opening;
    private final List<List<Move>> moves = new ArrayList<>();
    private final Map<String, List<Linear>> setUpFor = new HashMap<>();

    /** Where all pairs are alike, leaving one product and reaching another are moves of their own, without a pair. */
    private record Move(@Nullable String from, @Nullable String to, Changeover.Pair terms, Linear taken) {}

    Setups(TimetableContext site, MachineWork work, Changeover changeover) {
        this.site = site;
        this.work = work;
        this.changeover = changeover;
        program = site.program();
        owner = work.machine().name();
        origin = new RowOrigin("changeover", owner, changeover.location());
        products = work.machine().setups();
        opening = chooseOpening(program, changeover, products, origin);
        site.eachSlot().forEach(slot -> moves.add(movesAt(slot)));
        makeOnlyWhatIsSetUp();
        if (!changeover.states().isEmpty()) {
            passThroughStates();
        }
        program.addRedundant(this::summarize);
        products.forEach(this::keepForbiddenAway);
        site.accounts()
                .perSlot(
                        Measure.SETUP_COST,
                        slot -> Linear.sum(moves.get(slot).stream()
                                .filter(move -> move.to() != null)
                                .map(move -> move.taken().times(move.terms().cost()))));
        site.accounts()
                .perSlot(
                        Measure.CHANGEOVER_TIME,
                        slot -> work.flow()
                                .weighted(
                                        slot,
                                        state -> changeover.states().contains(state.name())
                                                ? state.stay().filled() * site.hours()
                                                : 0));
    }

    Machine machine() {
        return work.machine();
    }

    void read(double[] values, Map<String, List<Activity>> activities, Map<String, String> openings) {
        products.stream()
                .filter(product -> requireNonNull(opening.get(product)).isOn(values))
                .forEach(product -> openings.put(owner, product));
        List<Activity> own = requireNonNull(activities.get(owner));
        String target = null;
        for (int slot = 0; slot < site.slots(); slot++) {
            for (Move move : moves.get(slot)) {
                target = move.to() != null && move.taken().isOn(values) ? move.to() : target;
            }
            if (target != null && changeover.states().contains(own.get(slot).state())) {
                own.set(slot, Activity.settingUp(own.get(slot).state(), target));
            }
        }
    }

    void hold(Anchor anchor, RowOrigin cause) {
        MachineSchedule earlier = anchor.of(work.machine());
        if (anchor.holds(work.machine(), 0) && earlier.openingSetup() != null) {
            program.equal(opening.getOrDefault(earlier.openingSetup(), Linear.ZERO), Linear.ONE, cause);
        }
        site.eachSlot().filter(slot -> anchor.holds(work.machine(), slot)).forEach(slot -> {
            String target = earlier.activities().get(slot).setup();
            if (target != null
                    || changeover
                            .states()
                            .contains(earlier.activities().get(slot).state())) {
                List<Linear> setup = setUpFor.get(target);
                program.equal(setup == null ? Linear.ZERO : setup.get(slot), Linear.ONE, cause);
            }
        });
    }

    /** Passes on the variable of each opening, changeover and set-up that the schedule does not use. */
    void ruleOut(MachineSchedule own, Consumer<Linear> zero) {
        String setup = own.openingSetup();
        opening.forEach((product, chosen) -> zero.accept(product.equals(own.openingSetup()) ? Linear.ZERO : chosen));
        for (int slot = 0; slot < site.slots(); slot++) {
            Activity activity = own.activities().get(slot);
            String from = setup;
            String to = Stream.concat(
                            Stream.of(activity.setup(), activity.product()),
                            activity.alongside().stream().map(Activity.Task::product))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(from);
            moves.get(slot).stream()
                    .filter(move -> Objects.equals(from, to)
                            || move.from() != null && !move.from().equals(from)
                            || move.to() != null && !move.to().equals(to))
                    .forEach(move -> zero.accept(move.taken()));
            // Without this, a relaxation would keep a fraction of the machine in another set-up.
            for (String product : products) {
                zero.accept(
                        product.equals(to)
                                ? Linear.ZERO
                                : requireNonNull(setUpFor.get(product)).get(slot));
            }
            setup = to;
        }
    }

    /** For each product, whether the machine is set up for it when the horizon begins. */
    static Map<String, Linear> chooseOpening(
            Program program, Changeover changeover, Collection<String> products, RowOrigin origin) {
        Map<String, Linear> opening = new LinkedHashMap<>();
        products.forEach(product -> opening.put(
                product,
                changeover.opening() == null
                        ? program.binary(origin.name("opens with " + product, 0))
                        : Linear.of(product.equals(changeover.opening()) ? 1 : 0)));
        if (!products.isEmpty()) {
            program.equal(Linear.sum(opening.values().stream()), Linear.ONE, origin);
        }
        return opening;
    }

    private List<Move> movesAt(int slot) {
        boolean mayBegin = !changeover.states().isEmpty()
                && work.flow().entering(changeover.states().get(0), slot).size() > 0;
        List<Changeover.Pair> pairs = changeover.pairs();
        List<Move> found = new ArrayList<>();
        boolean alike = pairs.stream()
                                .map(pair -> Arrays.asList(pair.slots(), pair.energyShare(), pair.cost()))
                                .distinct()
                                .count()
                        == 1
                && !pairs.get(0).isDirect()
                && pairs.size() == products.size() * (products.size() - 1);
        if (alike && products.size() > 2) {
            for (String product : mayBegin && fits(pairs.get(0), slot) ? products : List.<String>of()) {
                Move leave = new Move(
                        product, null, pairs.get(0), program.option(origin.name("changes from " + product, slot)));
                Move reach = new Move(
                        null, product, pairs.get(0), program.option(origin.name("changes to " + product, slot)));
                program.atMost(
                        leave.taken().plus(reach.taken()),
                        work.flow().entering(changeover.states().get(0), slot),
                        origin);
                found.addAll(List.of(leave, reach));
            }
            program.equal(taken(found, move -> move.from() != null), taken(found, move -> move.to() != null), origin);
        } else {
            pairs.stream()
                    .filter(pair -> pair.isDirect() || mayBegin && fits(pair, slot))
                    .forEach(pair -> found.add(new Move(
                            pair.from(),
                            pair.to(),
                            pair,
                            program.option(origin.name("changes " + pair.from() + " to " + pair.to(), slot)))));
        }
        return found;
    }

    private boolean fits(Changeover.Pair pair, int slot) {
        return slot + leastSlots(pair) <= site.slots();
    }

    private int leastSlots(Changeover.Pair pair) {
        return pair.isDirect()
                ? 0
                : changeover.states().stream()
                        .mapToInt(state -> changeover.times(state)
                                ? requireNonNull(pair.slots())
                                : work.machine().state(state).stay().leastSlots())
                        .sum();
    }

    /** The set-up changes when a changeover begins. Nothing is made until it is over, and a direct switch is part of making. */
    private void makeOnlyWhatIsSetUp() {
        int shortest = changeover.pairs().stream()
                .filter(pair -> !pair.isDirect())
                .mapToInt(this::leastSlots)
                .min()
                .orElse(0);
        for (String product : products) {
            Linear setup = requireNonNull(opening.get(product));
            List<Linear> begun = site.perSlot(slot -> taken(
                    moves.get(slot),
                    move -> product.equals(move.to()) && !move.terms().isDirect()));
            for (int slot = 0; slot < site.slots(); slot++) {
                Linear direct = taken(
                        moves.get(slot),
                        move -> product.equals(move.to()) && move.terms().isDirect());
                if (!moves.get(slot).isEmpty()) {
                    Linear leaving = taken(moves.get(slot), move -> product.equals(move.from()));
                    Linear next = program.implied(1, origin.name("set up for " + product, slot));
                    program.atMost(leaving, setup, origin);
                    program.equal(
                            next, setup.minus(leaving).plus(begun.get(slot)).plus(direct), origin);
                    setup = next;
                }
                setUpFor.computeIfAbsent(product, key -> new ArrayList<>()).add(setup);
                site.needs().take(site.needs().of(product), slot, setup);
                if (direct.size() > 0) {
                    program.atMost(direct, work.makes(product, slot), origin);
                }
                program.atMost(
                        work.makes(product, slot).plus(TimetableContext.recent(begun, slot, shortest)), setup, origin);
            }
        }
    }

    /** The first state is entered for a changeover and nothing else, and the last one is reached inside the horizon. */
    private void passThroughStates() {
        List<String> states = changeover.states();
        Machine.State first = work.machine().state(states.get(0));
        List<List<Linear>> underWay = site.eachSlot()
                .<List<Linear>>mapToObj(slot -> new ArrayList<>())
                .toList();
        site.eachSlot().forEach(slot -> {
            List<Move> begun = moves.get(slot).stream()
                    .filter(move -> move.to() != null && !move.terms().isDirect())
                    .toList();
            program.equal(taken(begun, move -> true), work.flow().entering(first.name(), slot), origin);
            begun.forEach(move -> IntStream.range(
                            slot, slot + Objects.requireNonNullElse(move.terms().slots(), 0))
                    .forEach(during -> {
                        underWay.get(during).add(move.taken());
                        shorten(first, during, move);
                    }));
        });
        if (changeover.times(first.name())) {
            site.eachSlot()
                    .forEach(slot -> program.equal(
                            Linear.sum(underWay.get(slot)), work.flow().in(first.name(), slot), origin));
        }
        states.subList(0, states.size() - 1)
                .forEach(state -> program.equal(work.flow().in(state, site.slots() - 1), Linear.ZERO, origin));
    }

    private void shorten(Machine.State first, int slot, Move move) {
        double share = move.terms().energyShare();
        if (share != 1) {
            work.scalePower(first, slot, move.taken(), share);
            site.accounts()
                    .inSlot(
                            Measure.CHANGEOVER_TIME,
                            slot,
                            move.taken().times((share - 1) * first.stay().filled() * site.hours()));
        }
    }

    /** This is redundant, but lets a solver branch on which products a machine makes and for how long. */
    private void summarize() {
        for (String product : products) {
            Linear used = program.integer(0, 1, origin.name("ever makes " + product));
            Linear slots = program.integer(0, site.slots(), origin.name("slots of " + product));
            program.equal(slots, Linear.sum(site.eachSlot(), slot -> work.makes(product, slot)), origin);
            program.atMost(slots, used.times(site.slots()), origin);
            program.atMost(
                    used,
                    requireNonNull(opening.get(product))
                            .plus(Linear.sum(
                                    site.eachSlot(),
                                    slot -> taken(moves.get(slot), move -> product.equals(move.to())))),
                    origin);
        }
    }

    private static Linear taken(List<Move> moves, Predicate<Move> which) {
        return Linear.sum(moves.stream().filter(which).map(Move::taken));
    }

    /** What must never follow a product needs other work between, and not only another set-up. */
    private void keepForbiddenAway(String product) {
        List<String> forbidden = !work.machine().hasForbiddenChangeovers()
                ? List.of()
                : products.stream()
                        .filter(other -> !other.equals(product)
                                && changeover.pair(product, other).isEmpty())
                        .toList();
        Linear madeLast = requireNonNull(opening.get(product));
        for (int slot = 0; slot < site.slots() && !forbidden.isEmpty(); slot++) {
            int now = slot;
            program.atMost(
                    madeLast.plus(Linear.sum(forbidden.stream().map(other -> work.makes(other, now)))),
                    Linear.ONE,
                    origin);
            Linear next = program.continuous(1, origin.name("made last " + product, slot));
            program.atMost(work.makes(product, slot), next, origin);
            program.atMost(
                    madeLast.minus(Linear.sum(products.stream().map(other -> work.makes(other, now)))), next, origin);
            madeLast = next;
        }
    }
}
