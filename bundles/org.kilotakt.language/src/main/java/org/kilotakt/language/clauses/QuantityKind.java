package org.kilotakt.language.clauses;

import java.util.List;

/** What a value in a clause measures: the dimensions that it may have, and the units that completion offers for it. */
public enum QuantityKind {
    POWER("kW MW W", Dimension.POWER),
    ENERGY("kWh MWh Wh MJ kJ GWh", Dimension.ENERGY),
    DURATION("h min d s", Dimension.TIME),
    WORK_TIME("h min d s min/pcs s/pcs min/kg h/t", Dimension.TIME),
    MASS("kg t g", Dimension.MASS),
    PIECES("pcs", Dimension.COUNT),
    SHARE("%", Dimension.NONE),
    NUMBER("", Dimension.NONE),
    MONEY("$", Dimension.MONEY),
    ENERGY_PRICE("$/kWh ct/kWh $/MWh", Dimension.ENERGY_PRICE),
    POWER_PRICE("$/kW $/MW", Dimension.POWER_PRICE),
    HOURLY_PRICE("$/h", Dimension.HOURLY_PRICE),
    CARBON_FACTOR("g/kWh kg/kWh kg/MWh t/MWh", Dimension.CARBON_FACTOR),
    CARBON_PRICE("$/t $/kg", Dimension.MONEY.per(Dimension.MASS)),
    ENTHALPY("kJ/kg kWh/t kWh/kg", Dimension.ENTHALPY),
    WIND("m/s km/h", Dimension.VELOCITY),
    SHARE_PER_TIME("%/h %/d", Dimension.NONE.per(Dimension.TIME)),
    PIECES_PER_TIME("pcs/h pcs/min pcs/d", Dimension.COUNT.per(Dimension.TIME)),
    PRICE_OR_MONEY("ct/kWh $/MWh $/kWh $", Dimension.ENERGY_PRICE, Dimension.MONEY),
    RESERVE_PRICE("$/MW/h $/kW/h", Dimension.ENERGY_PRICE),
    POWER_OR_SHARE("% kW MW W", Dimension.POWER, Dimension.NONE),
    ENERGY_OR_SHARE("% kWh MWh Wh MJ kJ", Dimension.ENERGY, Dimension.NONE),

    // These have no dimension of their own: it follows from a product's unit, or from the rest of the clause.
    UNCERTAIN_VALUE("kW MW W m/s km/h $/MWh ct/kWh g/kWh"),
    UNIT_PRICE("$/pcs $/t $/kg $/m3 $/l $/MWh"),
    AMOUNT("pcs kg t g kWh MWh l m3"),
    RATE("pcs/h kg/h t/h pcs/min"),
    FLOW("pcs/h kg/h t/h pcs/min kW MW l/h m3/h"),
    RATIO("% pcs kg t g pcs/t"),
    STOCK_PRICE("$/pcs/h ct/pcs/h $/t/h $/kg/h $/pcs/d $/t/d ct/pcs/d"),
    ENERGY_PER_AMOUNT("kWh/pcs kJ/kg kWh/t kWh/kg"),
    OF_MEASURES(""),
    ANY("");

    private final String units;
    private final List<Dimension> dimensions;

    /** @param units the most usual first; a $ stands for the plan's currency */
    QuantityKind(String units, Dimension... dimensions) {
        this.units = units;
        this.dimensions = List.of(dimensions);
    }

    public List<String> units(String currency) {
        String spelt = units.replace("$", currency).replace("ct/", currency.equals("GBP") ? "p/" : "ct/");
        return spelt.isEmpty() ? List.of() : List.of(spelt.split(" "));
    }

    public List<Dimension> dimensions() {
        return dimensions;
    }
}
