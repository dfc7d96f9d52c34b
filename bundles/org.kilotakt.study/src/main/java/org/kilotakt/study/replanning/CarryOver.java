package org.kilotakt.study.replanning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Changeover;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Job;
import org.kilotakt.model.Joined;
import org.kilotakt.model.Location;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measurement;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Window;
import org.kilotakt.model.Wording;
import org.kilotakt.model.WorkInProgress;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.PlanNames;

/** A plan that opens as an earlier schedule has left the plant. What the plan itself has measured, or says is done, wins. */
final class CarryOver {
    private static final int MOST_NAMES = 8;

    private final Plan plan;
    private final Handover handover;
    private final Location location;
    private final List<String> missed = new ArrayList<>();
    private final Map<String, Integer> busy = new HashMap<>();
    private final Map<String, WorkInProgress.Progress> progress = new LinkedHashMap<>();
    private final Plan opened;

    CarryOver(Plan plan, Handover handover, Location location) {
        this.plan = plan;
        this.handover = handover;
        this.location = location;
        Revision revision = new Revision(plan);
        handover.stocks()
                .forEach((name, stock) -> revision.product(
                        name,
                        product -> product.with(
                                        Product::storage, product.storage().with(Product.Storage::overdue, 0.0))
                                .openingWith(stock, plan.slots())));
        revision.assets()
                .replaceAll(asset -> asset instanceof Asset.Battery battery && battery.chargeScaling() == null
                        ? charged(battery)
                        : asset);
        revision.tariff(tariff -> tariff.with(Tariff::peaks, withPeaks(tariff.peaks())));
        Set<String> atWork = plan.operations()
                .filter(Job.Operation::isUnderWay)
                .flatMap(operation -> operation.ways().stream())
                .map(Job.Way::machine)
                .collect(Collectors.toSet());
        handover.machines().stream()
                .filter(end -> !atWork.contains(end.machine()))
                .forEach(end -> revision.machine(
                        end.machine(), machine -> inState(setUp(machine, end), end, revision.products())));
        Map<String, Job> jobs = new PlanNames(plan).jobs();
        handover.jobs()
                .forEach(end -> Optional.ofNullable(jobs.get(end.job())).ifPresent(job -> noteProgress(job, end)));
        opened = Measurement.asOpening(WorkInProgress.takenFrom(revision.plan(), progress));
    }

    Plan plan() {
        return opened;
    }

    /** For how many slots the machine is still taken up with a changeover or a batch. */
    int slotsBusy(String machine) {
        return busy.getOrDefault(machine, 0);
    }

    /** What is carried over, and what is not. */
    List<String> notes() {
        Set<String> open = new PlanNames(opened).jobs().keySet();
        List<String> notes = new ArrayList<>();
        BiConsumer<String, List<String>> list = (words, names) -> {
            if (!names.isEmpty()) {
                notes.add(words + Wording.list(names, MOST_NAMES) + ".");
            }
        };
        list.accept(
                "States and set-ups are carried over for ",
                handover.machines().stream()
                        .map(Handover.MachineEnd::machine)
                        .filter(name -> plan.machines().stream()
                                .anyMatch(machine -> machine.name().equals(name)))
                        .toList());
        list.accept(
                "Finished, and not planned again: ",
                progress.keySet().stream().filter(job -> !open.contains(job)).toList());
        list.accept(
                "In progress: ",
                progress.keySet().stream().filter(open::contains).toList());
        list.accept(
                "Stock: ",
                plan.products().stream()
                        .filter(product -> handover.stocks()
                                        .getOrDefault(
                                                product.name(),
                                                product.storage().opening())
                                != product.storage().opening())
                        .map(product -> Numbers.significant(handover.stocks().getOrDefault(product.name(), 0.0), 7)
                                + " " + product.unit() + " of " + product.name())
                        .toList());
        list.accept(
                "Charge: ",
                handover.charges().entrySet().stream()
                        .map(each -> Numbers.significant(each.getValue(), 7) + " kWh in " + each.getKey())
                        .toList());
        list.accept(
                "Peak so far: ",
                handover.peaks().stream()
                        .map(peak -> Numbers.significant(peak.power(), 7) + " kW in " + peak.period()
                                + (peak.during() == null ? "" : " during " + peak.during()))
                        .toList());
        Stream.of(missed.stream(), handover.unknown().stream(), UncarriedCounts.of(plan))
                .flatMap(sentences -> sentences)
                .forEach(sentence -> notes.add("Not carried over: " + sentence));
        return notes;
    }

    private Asset charged(Asset.Battery battery) {
        Asset.Battery.Charge charge = battery.charge();
        double level = Math.max(
                0, Math.min(charge.capacity(), handover.charges().getOrDefault(battery.name(), charge.opening())));
        return battery.with(
                Asset.Battery::charge,
                new Asset.Battery.Charge(Math.min(charge.floor(), level), charge.capacity(), level, charge.closing()));
    }

    private Tariff.Peaks withPeaks(Tariff.Peaks peaks) {
        return new Tariff.Peaks(
                peaks.intervals(),
                peaks.charges().stream()
                        .map(charge -> charge.after(peakOf(charge.period(), charge.during())))
                        .toList(),
                peaks.fees().stream()
                        .map(fee -> Tolerance.oversteps(peakOf(fee.period(), fee.during()), fee.above())
                                ? fee.with(Tariff.PeakFee::fee, 0.0)
                                        .with(Tariff.PeakFee::incurred, fee.fee() + fee.incurred())
                                : fee)
                        .toList());
    }

    private double peakOf(Tariff.@Nullable Period period, @Nullable Window during) {
        return handover.peaks().stream()
                .filter(peak -> period != null
                        && peak.period().equals(period.name())
                        && Objects.equals(peak.during(), during == null ? null : during.name()))
                .mapToDouble(Handover.Peak::power)
                .max()
                .orElse(0);
    }

    private Machine setUp(Machine machine, Handover.MachineEnd end) {
        Changeover changeover = machine.changeover();
        String setup = end.setup();
        if (changeover == null || setup == null) {
            return machine;
        } else if (!machine.setups().contains(setup)) {
            missed.add(machine.name() + " is set up for " + setup + ", which the plan does not have for it.");
            return machine;
        }
        return machine.with(Machine::changeover, opening(changeover, machine, setup, end));
    }

    /** A changeover is unfinished if a failure has cut it short, or is going to. */
    private Changeover opening(Changeover changeover, Machine machine, String setup, Handover.MachineEnd end) {
        boolean isUnderWay = end.state() != null && machine.changesOverIn(end.state());
        int slots = isUnderWay ? slotsChangingOver(machine, end) : 0;
        double hoursLeft = Numbers.asWritten(end.hoursToChangeOver() - slots * plan.slotHours());
        if (hoursLeft <= 0 || changeover.states().isEmpty()) {
            return changeover.with(Changeover::opening, setup);
        }
        boolean restarts = isUnderWay
                && (!changeover.resumes()
                        || plan.failureOf(machine, slots)
                                .filter(Failure::restarts)
                                .isPresent());
        return changeover.unfinished(
                setup, (restarts ? end.hoursInState() + end.hoursToChangeOver() : hoursLeft) / plan.slotHours());
    }

    /** Until it is over, or the machine fails. */
    private int slotsChangingOver(Machine machine, Handover.MachineEnd end) {
        int left = slotsOf(end.hoursToChangeOver(), Math::ceil);
        return IntStream.range(0, left)
                .filter(slot -> plan.failureOf(machine, slot).isPresent())
                .findFirst()
                .orElse(left);
    }

    private Machine inState(Machine machine, Handover.MachineEnd end, List<Product> products) {
        String name = end.state();
        Machine.State state = name == null ? null : machine.findState(name).orElse(null);
        if (name != null && state == null) {
            missed.add(machine.name() + " is in " + name + ", which is none of its states now.");
        }
        if (state == null || machine.divides()) {
            return machine;
        }
        Changeover changeover = machine.changeover();
        if (changeover != null && changeover.states().contains(state.name())) {
            return finishing(
                    machine,
                    state,
                    state.power(),
                    machine.state(changeover.states().get(changeover.states().size() - 1)),
                    slotsChangingOver(machine, end));
        } else if (plan.failureOf(machine, 0).isPresent()) {
            return machine;
        }
        Handover.Making making = end.making();
        Machine.Setting batch = state.settings().stream()
                .filter(setting -> making != null
                        && setting.batchSlots() > 0
                        && setting.product().equals(making.product())
                        && Tolerance.same(setting.fastest().speed(), making.speed()))
                .findFirst()
                .orElse(null);
        int left = batch == null || making == null
                ? 0
                : Math.floorMod(-slotsOf(making.hours(), Math::floor), batch.batchSlots());
        if (batch != null && left > 0) {
            Product.Receipt output = new Product.Receipt(
                    batch.fastest().rate() * batch.batchSlots() * plan.slotHours(), Math.min(left, plan.slots()));
            products.replaceAll(product -> product.name().equals(batch.product())
                    ? product.with(Product::receipts, Joined.append(product.receipts(), output))
                    : product);
            return finishing(machine, state, batch.fastest().power(), state, left);
        }
        int held = slotsOf(end.hoursInState(), Math::floor);
        Integer most = state.stay().mostSlots();
        return machine.restsAfter(state) && state.produces()
                ? machine.with(
                        Machine::initial, new Machine.Initial(machine.initial().state(), 0, null))
                : machine.with(
                        Machine::initial,
                        new Machine.Initial(
                                state.name(),
                                Math.max(0, state.stay().leastSlots() - held),
                                most == null ? null : Math.max(0, most - held),
                                state.ramp() == null || making == null ? null : making.speed()));
    }

    /** It draws and needs what it did for so many more slots, and then goes on as after the last state. */
    private Machine finishing(Machine machine, Machine.State state, Profile power, Machine.State last, int slots) {
        busy.put(machine.name(), Math.min(slots, plan.slots()));
        String rest = machine.initial().state();
        // From its resting state it could begin another changeover at once, which no schedule can tell from this one.
        if (machine.restsAfter(last)
                && !machine.changesOverIn(state.name())
                && power.max() == 0
                && !state.consumes()
                && state.needs().isEmpty()
                && state.expense().crew() == 0) {
            return machine.with(Machine::initial, new Machine.Initial(rest, 0, null))
                    .with(
                            Machine::closures,
                            slots == 0
                                    ? machine.closures()
                                    : Machine.overlaid(
                                            machine.closures(),
                                            new Machine.Closure(
                                                    rest,
                                                    Profile.from(plan.slots(), slot -> slot < slots ? 1 : 0),
                                                    location)));
        }
        Machine.State ending = state.with(Machine.State::name, state.name() + " (ending)")
                .with(Machine.State::power, power)
                .with(Machine.State::produces, false)
                .with(Machine.State::settings, List.of())
                .with(Machine.State::quotas, List.of())
                .with(Machine.State::services, List.of())
                .with(Machine.State::stay, new Machine.Stay(1, Math.max(1, slots), false, 1))
                .with(
                        Machine.State::successors,
                        last.produces() ? Joined.append(last.successors(), last.name()) : last.successors());
        return machine.with(Machine::states, Joined.append(machine.states(), ending))
                .with(Machine::initial, new Machine.Initial(ending.name(), Math.min(slots, plan.slots()), slots));
    }

    private int slotsOf(double hours, DoubleUnaryOperator rounding) {
        return (int) rounding.applyAsDouble(Numbers.asWritten(hours / plan.slotHours()));
    }

    private void noteProgress(Job job, Handover.JobEnd end) {
        if (plan.places().has(job.location(), Places.Clause.PROGRESS)) {
            return;
        }
        Map<Integer, WorkInProgress.End> ends = end.ends().stream()
                .collect(Collectors.toMap(
                        Handover.OperationEnd::operation,
                        each -> new WorkInProgress.End(each.machine(), -slotsOf(each.hoursAgo(), Math::floor))));
        Handover.Running running = end.running();
        Job.Operation next = job.operation(end.done() + 1).orElse(null);
        Job.Way way = running == null || next == null
                ? null
                : next.ways().stream()
                        .filter(each -> each.machine().equals(running.machine())
                                && (running.state().isEmpty() || each.state().equals(running.state())))
                        .findFirst()
                        .map(each -> next.way(each.machine(), each.state(), running.speed()))
                        .orElse(null);
        if (running == null || way == null) {
            if (running != null && next != null) {
                missed.add("Operation " + (end.done() + 1) + " of " + job.name() + " was running on "
                        + running.machine() + ", which cannot run it now, so it starts anew.");
            }
            progress.put(job.name(), new WorkInProgress.Progress(end.done(), ends, null, location));
            return;
        }
        double left = slotsLeft(running, way);
        progress.put(
                job.name(),
                left > 0
                        ? new WorkInProgress.Progress(end.done(), ends, new WorkInProgress.Running(way, left), location)
                        : new WorkInProgress.Progress(end.done() + 1, ends, null, location));
    }

    /** What the plan's length leaves; or what the schedule still has, where the work takes longer than that or is part of a load. */
    private double slotsLeft(Handover.Running running, Job.Way way) {
        Double worked = running.hoursWorked();
        double ahead = Numbers.asWritten(running.hoursAhead() / plan.slotHours());
        double needed = worked == null ? 0 : way.length() - worked / plan.slotHours();
        return needed > Tolerance.around(way.length())
                        && !(ahead > 0
                                && plan.machines().stream()
                                        .anyMatch(machine -> machine.loads()
                                                && machine.name().equals(way.machine())))
                ? needed
                : ahead;
    }
}
