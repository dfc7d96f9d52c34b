package org.kilotakt.language.lowering;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.clauses.Range;
import org.kilotakt.language.plan.AfterFailure;
import org.kilotakt.language.plan.Equipment;
import org.kilotakt.language.plan.Facts;
import org.kilotakt.language.plan.Fails;
import org.kilotakt.language.plan.Measured;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.RecoveryDecl;
import org.kilotakt.language.plan.Removable;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Labels;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Failure;
import org.kilotakt.model.Measurement;
import org.kilotakt.model.Numbers;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Scaling;
import org.kilotakt.model.Span;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.Weather;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Subject;

/** What has happened to the plant, and what was measured in it. What lies outside the horizon has no effect. */
final class FactLowering {
    private final VariantSelection selection;
    private final Quantities quantities;
    private final Clock clock;
    private final List<Failure> failures = new ArrayList<>();

    FactLowering(VariantSelection selection, Quantities quantities, Workplaces workplaces) {
        this.selection = selection;
        this.quantities = quantities;
        clock = quantities.clock();
        for (Facts facts : selection.all(Facts.class)) {
            boolean restarts = Clauses.one(facts.getProperties(), AfterFailure.class)
                    .filter(AfterFailure::isRestarts)
                    .isPresent();
            for (Fails fails : Clauses.all(facts.getProperties(), Fails.class)) {
                slotsOf(facts, fails)
                        .ifPresent(during -> subjectsOf(fails, workplaces)
                                .forEach(subject -> failures.add(new Failure(
                                        subject,
                                        during,
                                        restarts,
                                        Place.of(fails).location()))));
            }
        }
    }

    List<Failure> failures() {
        return List.copyOf(failures);
    }

    List<Failure> failuresOf(Subject.Kind kind, String name) {
        return failures.stream()
                .filter(failure -> failure.equipment().equals(new Subject(kind, name)))
                .toList();
    }

    /** A load draws nothing while it has failed, and a renewable gives nothing. */
    Asset applyTo(Asset asset) {
        List<Failure> own = failuresOf(Subject.Kind.ASSET, asset.name());
        UnaryOperator<Profile> stopped = power -> stoppedBy(own, power);
        if (asset instanceof Asset.BaseLoad load) {
            return new Asset.BaseLoad(load.name(), load.power().inAllCases(stopped), load.location());
        }
        if (asset instanceof Asset.Battery battery && !own.isEmpty()) {
            return battery.with(
                            Asset.Battery::powerLimit,
                            stopped.apply(Profile.from(quantities.timeline().slots(), battery::powerIn)))
                    .with(Asset.Battery::powerScaling, slopeStopped(battery.powerScaling(), stopped));
        }
        return asset instanceof Asset.Renewable renewable
                ? renewable
                        .with(
                                Asset.Renewable::output,
                                renewable.output().stream().map(stopped).toList())
                        .with(Asset.Renewable::scaling, slopeStopped(renewable.scaling(), stopped))
                : asset;
    }

    /** A failure is a fact, so it holds under the forecast and the actual course too. */
    @Nullable
    Weather applyTo(@Nullable Weather weather) {
        return weather == null
                ? null
                : new Weather(applyTo(weather.forecast()), applyTo(weather.actual()), weather.derivations());
    }

    private Map<String, Profile> applyTo(Map<String, Profile> outputs) {
        Map<String, Profile> stopped = new LinkedHashMap<>(outputs);
        stopped.replaceAll((renewable, output) -> stoppedBy(failuresOf(Subject.Kind.ASSET, renewable), output));
        return stopped;
    }

    private static Profile stoppedBy(List<Failure> failures, Profile power) {
        return failures.isEmpty()
                ? power
                : Profile.from(
                        power.slots(),
                        slot -> failures.stream()
                                        .anyMatch(failure -> failure.during().contains(slot))
                                ? 0
                                : power.at(slot));
    }

    private static @Nullable Scaling slopeStopped(@Nullable Scaling scaling, UnaryOperator<Profile> stopped) {
        return scaling == null
                ? null
                : scaling.with(Scaling::slope, scaling.slope().inAllCases(stopped));
    }

    /** In the order of time. To be called once the products have their units. */
    List<Measurement> measurements(ProductUnits units, List<Asset> assets) {
        Map<List<Object>, Measurement> found = new LinkedHashMap<>();
        for (Facts facts : selection.all(Facts.class)) {
            for (Measured measured : Clauses.all(facts.getProperties(), Measured.class)) {
                Optional<Double> amount = amountOf(measured, units, assets);
                Long seconds = quantities
                        .secondsTo(facts.getTime())
                        .filter(time -> time == 0 || clock.isInside(time))
                        .orElse(null);
                Removable store = measured.getProduct() != null ? measured.getProduct() : measured.getBattery();
                if (seconds != null && amount.isPresent() && selection.keeps(store)) {
                    Subject subject = new Subject(
                            store instanceof ProductDecl ? Subject.Kind.PRODUCT : Subject.Kind.ASSET, Labels.of(store));
                    int slot =
                            clock.slots(seconds, RoundingMode.DOWN, GridNeeds.Kind.CALENDAR, Place.of(facts.getTime()));
                    if (found.put(
                                    List.of(subject, seconds),
                                    new Measurement(
                                            subject,
                                            slot,
                                            amount.get(),
                                            Place.of(measured).location()))
                            != null) {
                        quantities.error(
                                DiagnosticCode.REPEATED, measured, subject.name() + " is measured twice at this time");
                    }
                }
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparingInt(Measurement::slot))
                .toList();
    }

    private Optional<Double> amountOf(Measured measured, ProductUnits units, List<Asset> assets) {
        if (measured.getProduct() != null) {
            return units.lot(measured.getProduct(), measured.getValue(), quantities);
        }
        double capacity = assets.stream()
                .filter(asset -> asset.name().equals(measured.getBattery().getName()))
                .mapToDouble(asset -> ((Asset.Battery) asset).charge().capacity())
                .findFirst()
                .orElse(Double.MAX_VALUE);
        Optional<Double> charge = quantities
                .constant(measured.getValue(), Range.NOT_NEGATIVE, Dimension.ENERGY, Dimension.NONE)
                .map(value -> value.curve().first() * (value.dimension().equals(Dimension.NONE) ? capacity : 1));
        if (Tolerance.exceeds(charge.orElse(0.0), capacity)) {
            quantities.error(
                    DiagnosticCode.OUT_OF_RANGE,
                    measured.getValue(),
                    "the battery holds at most " + Numbers.significant(capacity, 9) + " kWh");
        }
        return charge;
    }

    private Optional<Window> slotsOf(Facts facts, Fails fails) {
        Long length = quantities.seconds(fails.getDuration()).orElse(null);
        Long from = quantities.secondsTo(facts.getTime()).orElse(null);
        long end = clock.timeline().seconds();
        if (from == null
                || length == null
                || from >= end
                || from + length <= 0
                || !clock.budget().admits(clock.timeline().slots(), fails)) {
            return Optional.empty();
        }
        Span span = new Span(
                clock.slots(Math.max(0, from), RoundingMode.DOWN, GridNeeds.Kind.CALENDAR, Place.of(facts.getTime())),
                clock.slots(
                        Math.min(end, from + length),
                        RoundingMode.UP,
                        GridNeeds.Kind.CALENDAR,
                        Place.of(fails.getDuration())));
        return Optional.of(new Window(
                "failure",
                IntStream.range(0, clock.timeline().slots())
                        .mapToObj(span::contains)
                        .toList()));
    }

    private List<Subject> subjectsOf(Fails fails, Workplaces workplaces) {
        Equipment equipment = fails.getEquipment();
        if (equipment instanceof Workplace named) {
            return workplaces.membersOf(named).stream()
                    .map(machine -> new Subject(Subject.Kind.MACHINE, machine.getName()))
                    .toList();
        } else if (equipment instanceof RecoveryDecl) {
            quantities.error(
                    DiagnosticCode.CONFLICT,
                    fails,
                    "a recovery gives its share at all times, so it cannot fail for a while",
                    "solve a variant that is 'without' it");
        }
        return selection.keeps(equipment) ? List.of(new Subject(Subject.Kind.ASSET, Labels.of(equipment))) : List.of();
    }
}
