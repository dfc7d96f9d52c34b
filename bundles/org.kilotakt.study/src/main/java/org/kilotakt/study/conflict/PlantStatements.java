package org.kilotakt.study.conflict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kilotakt.model.Anchor;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measure;
import org.kilotakt.model.MeasureSum;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Requirement;
import org.kilotakt.model.Resource;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Wording;

/** What a plan asks of its machines, its site and its earlier schedule. */
final class PlantStatements {
    private static final int MOST_MORE = 1000;
    private static final int MOST_NAMES = 3;

    private final Plan plan;

    PlantStatements(Plan plan) {
        this.plan = plan;
    }

    Stream<Statement> limits() {
        return Stream.of(
                        new ProcessStatements(plan).limits(),
                        plan.requirements().stream()
                                .collect(Collectors.groupingBy(
                                        Requirement::location, LinkedHashMap::new, Collectors.toList()))
                                .values()
                                .stream()
                                .map(this::requirement),
                        plan.resources().stream().map(this::capacity),
                        plan.sameOrders().stream()
                                .map(rule -> new Statement(
                                        "the same order on " + Wording.list(rule.machines(), MOST_NAMES),
                                        rule.location(),
                                        revision -> revision.change(each -> each.with(
                                                Plan::sameOrders,
                                                each.sameOrders().stream()
                                                        .filter(other -> !other.equals(rule))
                                                        .toList())),
                                        null)),
                        plan.machines().stream().flatMap(this::limitsOf),
                        plan.assets(Asset.Battery.class).stream()
                                .filter(battery -> battery.charge().closing()
                                        > battery.charge().floor())
                                .map(this::finalCharge),
                        Stream.ofNullable(plan.anchor()).flatMap(this::holds))
                .flatMap(statements -> statements);
    }

    /** What is in the nature of the plant, and is only blamed where no limit is. */
    Stream<Statement> nature() {
        Stream<Statement> export = plan.tariff().sell() != null || plan.onlyDrawsPower()
                ? Stream.empty()
                : Stream.of(new Statement(
                        "the lack of a 'sell at' for surplus power",
                        plan.tariff().location(),
                        revision -> revision.tariff(
                                tariff -> tariff.with(Tariff::sell, tariff.buy().times(0))),
                        null));
        return Stream.concat(
                export,
                plan.machines().stream()
                        .flatMap(machine -> machine.states().stream()
                                .filter(state -> !state.stay().equals(Machine.Stay.ANY))
                                .filter(state -> machine.changeover() == null
                                        || !machine.changeover().times(state.name()))
                                .map(state -> duration(machine, state))));
    }

    /** An equation is two requirements in one place. */
    private Statement requirement(List<Requirement> parts) {
        Requirement first = parts.get(0);
        MeasureSum excess = first.excess();
        Consumer<Revision> drop = revision -> revision.requirements().removeAll(parts);
        String names = Wording.list(
                excess.factors().keySet().stream().map(Measure::key).toList(), Measure.ALL.size());
        if (parts.size() > 1 || excess.factors().isEmpty()) {
            return new Statement(
                    "the requirement" + (names.isEmpty() ? "" : " on " + names), first.location(), drop, null);
        }
        Map.Entry<Measure, Double> lead = excess.factors().entrySet().iterator().next();
        boolean single = excess.factors().size() == 1;
        double factor = single ? lead.getValue() : 1;
        double level = -excess.constant() / factor + 0.0;
        String unit = single ? plan.unitOf(lead.getKey()) : "";
        return new Statement(
                single
                        ? "the requirement of " + (factor > 0 ? "at most " : "at least ")
                                + Statement.amount(level, unit) + " of " + names
                        : "the requirement on " + names,
                first.location(),
                drop,
                Statement.Easing.between(
                        level,
                        level + Math.signum(factor) * Statement.MOST_RISE * Math.max(Math.abs(level), 100),
                        (revision, eased) -> revision.requirements()
                                .replaceAll(each -> each.equals(first)
                                        ? new Requirement(
                                                new MeasureSum(excess.factors(), -eased * factor),
                                                first.periods(),
                                                first.location())
                                        : each),
                        eased -> single
                                ? "would have to be " + Statement.amount(eased, unit)
                                : "would have to allow " + Statement.amount(eased - level, "")
                                        + " more, in money, kWh, kW, kg or hours"));
    }

    private Statement capacity(Resource resource) {
        Profile capacity = resource.capacity();
        ObjIntConsumer<Revision> raise = (revision, more) -> revision.resources()
                .replaceAll(each -> each.equals(resource)
                        ? each.with(Resource::capacity, capacity.plus(Profile.constant(plan.slots(), more)))
                        : each);
        return new Statement(
                capacity.isConstant()
                        ? "the capacity of " + Numbers.plain(capacity.max()) + " of " + resource.name()
                        : "the capacity of " + resource.name(),
                plan.places().of(resource.location(), Places.Clause.CAPACITY),
                revision -> raise.accept(revision, MOST_MORE),
                new Statement.Easing(
                        MOST_MORE,
                        raise,
                        more -> "would have to be "
                                + (capacity.isConstant()
                                        ? Numbers.plain(capacity.max() + more)
                                        : more + " higher at all times")));
    }

    private Stream<Statement> limitsOf(Machine machine) {
        List<Statement> found = new ArrayList<>();
        for (Machine.Closure closure : machine.closures()) {
            boolean failed = plan.failures().stream()
                    .anyMatch(failure -> failure.location().equals(closure.location()));
            found.add(new Statement(
                    (failed ? "the failure of " : "the closure of ") + machine.name(),
                    closure.location(),
                    revision -> revision.machine(
                            machine.name(),
                            each -> each.with(
                                    Machine::closures,
                                    each.closures().stream()
                                            .filter(other -> !other.equals(closure))
                                            .toList())),
                    null));
        }
        if (machine.attended() != null) {
            found.add(new Statement(
                    "that operations on " + machine.name() + " start only during "
                            + machine.attended().name(),
                    plan.places().of(machine.location(), Places.Clause.ATTENDED),
                    revision -> revision.machine(machine.name(), each -> each.with(Machine::attended, null)),
                    null));
        }
        Changeover changeover = machine.changeover();
        if (changeover != null && machine.hasForbiddenChangeovers()) {
            found.add(new Statement(
                    "the changeovers that " + machine.name() + " must never make",
                    changeover.location(),
                    revision -> revision.machine(
                            machine.name(),
                            each -> each.with(
                                    Machine::changeover,
                                    changeover.with(Changeover::pairs, allPairs(machine.setups(), changeover)))),
                    null));
        }
        if (machine.last() != null) {
            found.add(new Statement(
                    "the final state " + machine.last() + " of " + machine.name(),
                    plan.places().of(machine.location(), Places.Clause.FINAL),
                    revision -> revision.machine(machine.name(), each -> each.with(Machine::last, null)),
                    null));
        }
        return Stream.concat(found.stream(), quotasOf(machine));
    }

    private Stream<Statement> quotasOf(Machine machine) {
        List<Statement> found = new ArrayList<>();
        machine.states()
                .forEach(state -> state.quotas()
                        .forEach(quota -> found.add(Statement.count(
                                "the limit of " + quota.most() + (quota.most() == 1 ? " start" : " starts") + " of "
                                        + state.name() + " on " + machine.name(),
                                quota.location(),
                                quota.most(),
                                Math.max(quota.most(), plan.slots()),
                                String::valueOf,
                                (revision, most) -> change(
                                        revision,
                                        machine,
                                        state,
                                        each -> each.with(
                                                Machine.State::quotas,
                                                each.quotas().stream()
                                                        .map(other -> other.equals(quota)
                                                                ? new Machine.Quota(
                                                                        most, quota.periods(), quota.location())
                                                                : other)
                                                        .toList()))))));
        return found.stream();
    }

    private Statement duration(Machine machine, Machine.State state) {
        return new Statement(
                "the duration of " + state.name() + " on " + machine.name(),
                plan.places().of(state.location(), Places.Clause.LASTS),
                revision -> {
                    change(revision, machine, state, each -> each.with(Machine.State::stay, Machine.Stay.ANY));
                    if (machine.initial().state().equals(state.name())) {
                        revision.machine(
                                machine.name(),
                                each -> each.with(Machine::initial, new Machine.Initial(state.name(), 0, null)));
                    }
                },
                null);
    }

    private Statement finalCharge(Asset.Battery battery) {
        Asset.Battery.Charge charge = battery.charge();
        return Statement.quantity(
                "the final charge of " + Statement.amount(charge.closing(), "kWh") + " in " + battery.name(),
                plan.places().of(battery.location(), Places.Clause.FINAL),
                charge.closing(),
                charge.floor(),
                "kWh",
                (revision, less) ->
                        revision.assets().replaceAll(each -> each.equals(battery) ? battery.closingAt(less) : each));
    }

    private Stream<Statement> holds(Anchor anchor) {
        BiConsumer<Revision, UnaryOperator<Anchor>> change = (revision, how) ->
                revision.change(each -> each.with(Plan::anchor, how.apply(requireNonNull(each.anchor()))));
        Stream<Statement> past = anchor.frozen() == 0
                ? Stream.empty()
                : Stream.of(Statement.count(
                        "the past until " + plan.timeline().clock(anchor.frozen()),
                        anchor.location(),
                        anchor.frozen(),
                        0,
                        slot -> "frozen only until " + plan.timeline().clock(slot),
                        (revision, frozen) -> change.accept(revision, each -> each.with(Anchor::frozen, frozen))));
        return Stream.concat(
                past,
                anchor.pins().stream()
                        .map(pin -> new Statement(
                                "the pin on " + pin.name(),
                                anchor.location(),
                                revision -> change.accept(
                                        revision,
                                        each -> each.with(
                                                Anchor::pins,
                                                each.pins().stream()
                                                        .filter(other -> !other.equals(pin))
                                                        .toList())),
                                null)));
    }

    private static void change(
            Revision revision, Machine machine, Machine.State state, UnaryOperator<Machine.State> how) {
        revision.machine(
                machine.name(),
                each -> each.withStates(other -> other.name().equals(state.name()) ? how.apply(other) : other));
    }

    /** Those that are forbidden become direct. */
    private static List<Changeover.Pair> allPairs(List<String> setups, Changeover changeover) {
        return setups.stream()
                .flatMap(from -> setups.stream()
                        .filter(to -> !to.equals(from))
                        .map(to -> changeover.pair(from, to).orElse(new Changeover.Pair(from, to, 0, 1, 0))))
                .toList();
    }
}
