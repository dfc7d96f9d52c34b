package org.kilotakt.language.scoping;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.kilotakt.language.plan.PlanFactory;
import org.kilotakt.language.plan.Predefined;
import org.kilotakt.model.Measure;

/** The names that every plan knows. */
public final class PredefinedNames {
    public static final String RATE = "rate";
    public static final String SPEED = "speed";

    private static final Map<String, String> MEANINGS = Map.ofEntries(
            Map.entry(RATE, "The output per time, in the power of a state that makes a product."),
            Map.entry(SPEED, "The share of the full rate, in the power of a state that produces."),
            Map.entry(
                    Measure.TOTAL_COST.key(),
                    "The sum of the costs of energy, set-ups, holding, backlog, labour, jobs left out and chosen sizes."),
            Map.entry(Measure.SIZE_COST.key(), "The horizon's share of what the chosen sizes cost."),
            Map.entry(
                    Measure.REVENUE.key(),
                    "What sales of products and reserves earn. Sales of power count in energy_cost."),
            Map.entry(Measure.PROFIT.key(), "The revenue less the total cost."),
            Map.entry(Measure.BOUGHT.key(), "The energy that the site takes from the grid."),
            Map.entry(Measure.SOLD.key(), "The energy that the site gives to the grid."),
            Map.entry(Measure.DROPPED_COST.key(), "The prices of the optional jobs that are left out."),
            Map.entry(Measure.LATE_JOBS.key(), "How many jobs end after they are due."),
            Map.entry(Measure.MAX_LATENESS.key(), "The longest time by which a job ends after it is due."),
            Map.entry(
                    Measure.ENERGY_COST.key(),
                    "Purchases, charges, fees, tracking, fuel, starts, the carbon price and the assets' costs, less sales."),
            Map.entry(Measure.SETUP_COST.key(), "The costs of states and changeovers."),
            Map.entry(Measure.HOLDING_COST.key(), "The cost of keeping stock."),
            Map.entry(Measure.BACKLOG_COST.key(), "The cost of late deliveries."),
            Map.entry(Measure.LABOUR_COST.key(), "The wages of the crews."),
            Map.entry(Measure.EMISSIONS.key(), "The mass emitted for purchased power and fuel."),
            Map.entry(Measure.ENERGY.key(), "What the machines draw."),
            Map.entry(Measure.PEAK_POWER.key(), "The highest purchased power on the meter."),
            Map.entry(Measure.DEMAND_DEVIATION.key(), "What is missing or in excess under 'demand about'."),
            Map.entry(Measure.CHANGEOVER_TIME.key(), "The time in the states of changeovers."),
            Map.entry(Measure.MAKESPAN.key(), "From the horizon's start until the last machine stops producing."),
            Map.entry(
                    Measure.WEIGHTED_FLOW_TIME.key(), "Each job's time from its release to its end, times its weight."),
            Map.entry(
                    Measure.WEIGHTED_TARDINESS.key(),
                    "Each job's time from when it is due to its end, times its weight."));
    private static final List<Predefined> ALL = create();

    private PredefinedNames() {}

    public static List<Predefined> all() {
        return ALL;
    }

    public static String meaningOf(String name) {
        return requireNonNull(MEANINGS.get(name), name);
    }

    private static List<Predefined> create() {
        List<Predefined> all = Stream.concat(
                        Stream.of(RATE, SPEED), Measure.inPlans().map(Measure::key))
                .map(name -> {
                    Predefined predefined = PlanFactory.eINSTANCE.createPredefined();
                    predefined.setName(name);
                    return predefined;
                })
                .toList();
        new ResourceImpl(URI.createURI("kilotakt:/predefined")).getContents().addAll(all);
        return all;
    }
}
