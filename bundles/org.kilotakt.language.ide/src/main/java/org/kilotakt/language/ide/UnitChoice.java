package org.kilotakt.language.ide;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.Measure;

/** The usual units for each place in a plan, the most usual first. A $ stands for the plan's currency. */
final class UnitChoice {
    private static final String TIME = "h min d s";
    private static final String POWER = "kW MW W";
    private static final String ENERGY = "kWh MWh Wh MJ kJ";
    private static final String MASS = "kg t g";
    private static final String AMOUNT = "pcs " + MASS;
    private static final String RATE = "pcs/h kg/h t/h pcs/min";
    /** Heat and cold are products too. */
    private static final String STOCK = AMOUNT + " kWh MWh";

    private static final String FLOW = RATE + " kW MW";
    private static final String MONEY = "$";
    private static final String ENERGY_PRICE = "$/kWh ct/kWh $/MWh";
    private static final String POWER_PRICE = "$/kW $/MW";
    private static final String HOURLY_PRICE = "$/h";
    private static final String CARBON_PRICE = "$/t $/kg";
    private static final String STOCK_PRICE = "$/pcs/h ct/pcs/h $/t/h $/kg/h $/pcs/d $/t/d ct/pcs/d";
    private static final String CARBON_FACTOR = "g/kWh kg/kWh kg/MWh t/MWh";
    private static final String ENTHALPY = "kJ/kg kWh/t kWh/kg";
    private static final String WIND = "m/s km/h";
    private static final String SHARE = "%";
    private static final String LEAK = "%/h %/d";
    private static final List<String> ALL = List.of(
            POWER,
            ENERGY,
            TIME,
            AMOUNT,
            SHARE,
            MONEY,
            ENERGY_PRICE,
            POWER_PRICE,
            HOURLY_PRICE,
            RATE,
            CARBON_FACTOR,
            CARBON_PRICE,
            ENTHALPY,
            WIND,
            STOCK_PRICE,
            LEAK);

    private UnitChoice() {}

    /** @param owner where the value goes; null for a factor, which may have any unit */
    static List<String> of(@Nullable Assignment owner, String subject, List<Token> declaration, String currency) {
        String units = owner == null
                ? String.join(" ", ALL)
                : of(GrammarUtil.containingRule(owner).getName(), owner.getFeature(), subject, declaration);
        return spelt(units, currency);
    }

    /** The unit, and then the others for what it measures. */
    static List<String> like(String unit, String currency) {
        return Stream.concat(
                        Stream.of(unit),
                        ALL.stream()
                                .map(units -> spelt(units, currency))
                                .filter(units -> units.contains(unit))
                                .flatMap(List::stream))
                .distinct()
                .toList();
    }

    private static List<String> spelt(String units, String currency) {
        String known = units.replace("$", currency).replace("ct/", currency.equals("GBP") ? "p/" : "ct/");
        return known.isEmpty() ? List.of() : List.of(known.split(" "));
    }

    private static String of(String rule, String feature, String keyword, List<Token> declaration) {
        return switch (feature) {
            case "batch" -> STOCK;
            case "yield" -> SHARE;
            case "level", "reached", "power", "output" -> POWER;
            case "duration", "held", "period", "every", "length", "longest" -> TIME;
            case "efficiency", "probability" -> SHARE;
            case "emissions" -> CARBON_FACTOR;
            case "speed" -> WIND;
            case "cost" -> MONEY;
            case "tolerance" -> SHARE + " " + POWER;
            case "price", "priceBelow" -> ENERGY_PRICE;
            case "points", "count" -> "";
            default ->
                switch (rule) {
                    case "IdlePower", "Forecast", "Actual", "Power", "Output", "LimitClause", "Track" -> POWER;
                    case "Moment", "FixedMoment", "Horizon", "Lasts", "Runs", "Meter", "CycleLength", "LineStep" ->
                        TIME;
                    case "SteadyDemand", "RateRange" -> RATE;
                    case "StartingRate" -> "pcs/h pcs/min pcs/d";
                    case "LotSize", "Shipments" -> "pcs";
                    case "UnitEnergy" -> "kWh/pcs " + ENTHALPY;
                    case "Buy", "Sell" -> ENERGY_PRICE;
                    case "Costs" ->
                        keyword.equals("machine") || keyword.equals("type") ? MONEY + " " + HOURLY_PRICE : ENERGY_PRICE;
                    case "Emits" -> CARBON_FACTOR;
                    case "PeakChargeClause" -> POWER_PRICE;
                    case "PeakFeeClause", "StartCosts", "SetupCosts", "ShipmentCosts" -> MONEY;
                    case "CarbonPrice" -> CARBON_PRICE;
                    case "Share",
                            "Efficiency",
                            "Depth",
                            "Speeds",
                            "Percentage",
                            "FreeRates",
                            "BufferLimits",
                            "Learning",
                            "Forgetting" -> SHARE;
                    case "Pump", "Turbine" -> ENTHALPY;
                    case "Capacity" -> keyword.equals("resource") ? "" : ENERGY;
                    case "Leaks" -> LEAK;
                    case "InitialCharge", "FinalCharge" -> SHARE + " " + ENERGY;
                    case "WindSpeed" -> WIND;
                    case "DemandClause", "Stock", "OpeningStock", "StockFloor", "ClosingStock", "OrderClause" -> STOCK;
                    case "Holding", "Backlog" -> STOCK_PRICE;
                    case "Rate", "Recipe", "Offtake", "Flow" -> FLOW;
                    case "Input" -> SHARE + " " + AMOUNT + " pcs/t";
                    case "Labour", "Wage" -> HOURLY_PRICE;
                    case "Tools", "Crew", "Weight", "ObjectiveWeight", "Bins", "Samples", "Keep", "Seed" -> "";
                    case "Require", "ObjectiveDecl" -> ofMeasure(declaration);
                    default -> String.join(" ", ALL);
                };
        };
    }

    /** A bound has the unit of its measure, unless that is scaled or mixed with others. */
    private static String ofMeasure(List<Token> declaration) {
        List<Measure.Kind> kinds = declaration.stream()
                .skip(declaration.get(0).is("objective") ? 2 : 1)
                .flatMap(word -> Measure.inPlans(word.text()).stream())
                .map(Measure::kind)
                .distinct()
                .toList();
        if (kinds.size() != 1 || declaration.stream().anyMatch(word -> word.is("*") || word.is("/"))) {
            return String.join(" ", ALL);
        }
        return switch (kinds.get(0)) {
            case MONEY -> MONEY;
            case MASS -> MASS;
            case ENERGY -> ENERGY;
            case POWER -> POWER;
            case TIME -> TIME;
            case OUTPUT -> AMOUNT;
        };
    }
}
