package org.kilotakt.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FeatureTest {
    /** What the present features and encodings were written for. */
    private static final Map<Class<?>, String> KNOWN = Map.ofEntries(
            Map.entry(
                    Plan.class,
                    "title currency timeline shiftStarts windows tariff assets cases products machines jobs wage requirements"
                            + " objectives studies staffed resources fuels anchor routine weather meter longSlots sameOrders failures measurements reserves sizes places"),
            Map.entry(Machine.class, "name states initial last changeover inputs closures places slots attended loads"),
            Map.entry(
                    Machine.State.class,
                    "name power produces settings stay expense successors uses needs quotas ramp services"),
            Map.entry(Machine.Stay.class, "leastSlots mostSlots exact filled"),
            Map.entry(Machine.Expense.class, "perEntry perHour crew"),
            Map.entry(Machine.Setting.class, "product slowest fastest batchSlots filled curve derating"),
            Map.entry(Machine.Pace.class, "speed rate power uses"),
            Map.entry(Changeover.class, "states atShiftStart opening pairs otherSetups"),
            Map.entry(Changeover.Pair.class, "from to slots energyShare cost"),
            Map.entry(Product.class, "name unit demands tools storage offtake needs receipts sale bounds"),
            Map.entry(Product.Storage.class, "opening overdue room holding backlog floor closing closingLimit leak"),
            Map.entry(Job.class, "name operations done weight release due allowed dropCost"),
            Map.entry(Job.Operation.class, "ways order leastWait mostWait setup finishes follows pin"),
            Map.entry(Job.Way.class, "machine state slots power lastShare workable uses needs speed phases size"),
            Map.entry(Resource.class, "name capacity wage inShares"),
            Map.entry(
                    Tariff.class,
                    "name buy sell emits carbonPrice peaks limits trackings blocks exportLimits charges standing discounts"),
            Map.entry(Asset.BaseLoad.class, "name power"),
            Map.entry(Asset.Recovery.class, "name yield costs closed"),
            Map.entry(
                    Asset.Battery.class,
                    "name charge power efficiency costs source powerLimit powerScaling chargeScaling adapts"),
            Map.entry(
                    Asset.Cogeneration.class,
                    "name modes fuelPrice fuelEmits costs leastSlots startCost meteredSeparately closed adapts meteredFuel"),
            Map.entry(Asset.Renewable.class, "name output costs curtailable meteredSeparately scaling"));

    @Test
    void aNewPartOfAPlanNeedsAFeatureOrEveryMethodWouldIgnoreIt() {
        assertThat(KNOWN.keySet()).contains(Asset.class.getPermittedSubclasses());
        KNOWN.forEach((type, names) -> assertThat(Arrays.stream(type.getRecordComponents())
                        .filter(part -> part.getType() != Location.class)
                        .map(RecordComponent::getName))
                .as("give what is new in %s a Feature, and then list it here", type.getSimpleName())
                .containsExactlyInAnyOrder(names.split(" ")));
    }

    @Test
    void anEncodingRefusesWhatItDoesNotList() {
        Set<Feature> shop = EnumSet.of(Feature.MACHINES, Feature.JOBS, Feature.ROUTINGS);
        assertThat(takers(shop))
                .containsExactly(Encoding.SEQUENCES, Encoding.INTERVALS, Encoding.SLOTS, Encoding.TIMETABLE);

        shop.add(Feature.STOCK_RULES);
        assertThat(takers(shop)).containsExactly(Encoding.SLOTS, Encoding.TIMETABLE);

        shop.add(Feature.OTHER_MEASURES_BY_PERIOD);
        assertThat(takers(shop)).containsExactly(Encoding.TIMETABLE);
    }

    @Test
    void soDoWindows() {
        assertThat(FeatureConsumer.WINDOWS.firstRefused(EnumSet.of(Feature.JOBS, Feature.STOCKS)))
                .isEmpty();
        assertThat(FeatureConsumer.WINDOWS.firstRefused(EnumSet.of(Feature.JOBS, Feature.REPLANNING)))
                .contains(Feature.REPLANNING);
    }

    private static List<Encoding> takers(Set<Feature> features) {
        return Arrays.stream(Encoding.values())
                .filter(encoding -> encoding.takes(features))
                .toList();
    }
}
