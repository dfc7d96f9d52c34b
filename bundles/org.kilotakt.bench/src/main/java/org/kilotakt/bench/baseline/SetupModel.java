package org.kilotakt.bench.baseline;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kilotakt.bench.baseline.IntervalModel.Mode;

/** Changeovers, each as an optional interval that ends where its operation starts. */
final class SetupModel {
    enum Style {
        /** A circuit through each machine's operations gives the exact lengths. */
        CIRCUITS,
        /** Each operation reserves the longest changeover that can precede it, which needs no arcs. */
        LONGEST
    }

    private final IntervalModel intervals;
    private final NumberedShop shop;
    private final CpModel model;
    private final int machine;
    private final List<IntervalVar> changeovers = new ArrayList<>();
    private final Map<Integer, Domain> startsAfter = new HashMap<>();

    private SetupModel(IntervalModel intervals, int machine) {
        this.intervals = intervals;
        this.machine = machine;
        shop = intervals.shop();
        model = intervals.model();
    }

    /** Returns the machine's changeovers. */
    static List<IntervalVar> add(IntervalModel intervals, int machine, Style style) {
        SetupModel setups = new SetupModel(intervals, machine);
        List<Mode> modes = intervals.modesOn(machine);
        if (style == Style.LONGEST) {
            modes.forEach(mode -> setups.reserve(mode, longest(intervals.shop(), mode.option()), mode.chosen()));
        } else if (modes.stream().anyMatch(mode -> longest(intervals.shop(), mode.option()) > 0)) {
            setups.addCircuit(modes);
        }
        return setups.changeovers;
    }

    /** About how many arcs the circuits have. */
    static long arcs(NumberedShop shop) {
        long[] nodes = new long[shop.machines()];
        shop.tasks().stream()
                .flatMap(task -> task.options().stream())
                .filter(option -> longest(shop, option) > 0)
                .forEach(option -> nodes[option.machine()]++);
        return IntStream.range(0, nodes.length)
                .mapToLong(each -> nodes[each] * nodes[each])
                .sum();
    }

    private static int longest(NumberedShop shop, NumberedShop.Option option) {
        return shop.setupsBefore(option).max().orElse(0);
    }

    private void addCircuit(List<Mode> modes) {
        CircuitConstraint circuit = model.addCircuit();
        int depot = modes.size();
        circuit.addArc(depot, depot, model.newBoolVar(""));
        for (int to = 0; to < depot; to++) {
            Mode next = modes.get(to);
            circuit.addArc(to, to, next.chosen().not());
            circuit.addArc(depot, to, model.newBoolVar(""));
            circuit.addArc(to, depot, model.newBoolVar(""));
            Map<Integer, Literal> lengths = new HashMap<>();
            shop.setupsBefore(next.option())
                    .filter(slots -> slots > 0)
                    .distinct()
                    .forEach(slots -> {
                        Literal needed = model.newBoolVar("");
                        model.addImplication(needed, next.chosen());
                        lengths.put(slots, needed);
                        reserve(next, slots, needed);
                    });
            for (int from = 0; from < depot; from++) {
                Mode before = modes.get(from);
                if (before.task().number() != next.task().number()) {
                    int slots = shop.setupSlots(before.option().setup(), next.option());
                    Literal arc = model.newBoolVar("");
                    circuit.addArc(from, to, arc);
                    model.addGreaterOrEqual(startOf(next), LinearExpr.affine(startOf(before), 1, before.size() + slots))
                            .onlyEnforceIf(arc);
                    if (slots > 0) {
                        model.addImplication(arc, requireNonNull(lengths.get(slots)));
                    }
                }
            }
        }
    }

    private void reserve(Mode mode, int slots, Literal needed) {
        if (slots > 0) {
            changeovers.add(model.newOptionalFixedSizeIntervalVar(
                    LinearExpr.affine(startOf(mode), 1, -slots), slots, needed, ""));
            model.addLinearExpressionInDomain(startOf(mode), startsAfter.computeIfAbsent(slots, this::startsAfter))
                    .onlyEnforceIf(needed);
        }
    }

    /** A changeover does not pause. */
    private Domain startsAfter(int slots) {
        BitSet starts = new BitSet();
        IntStream.range(slots, intervals.time().size())
                .filter(start -> shop.calendar(machine).covers(intervals.time().slot(start - slots), slots))
                .forEach(starts::set);
        return IntervalModel.domainOf(starts);
    }

    private IntVar startOf(Mode mode) {
        return intervals.operations().get(mode.task().number()).start();
    }
}
