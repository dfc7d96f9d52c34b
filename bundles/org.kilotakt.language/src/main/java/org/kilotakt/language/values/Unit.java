package org.kilotakt.language.values;

import org.kilotakt.language.clauses.Dimension;

/**
 * A unit as a plan writes it.
 *
 * @param factor how many hours, kWh, kg, pieces or whole coins one of it is
 */
public record Unit(String symbol, Dimension dimension, double factor) {
    public static final Unit PIECES = new Unit("pcs", Dimension.COUNT, 1);
    public static final Unit KILOGRAMS = new Unit("kg", Dimension.MASS, 1);
    public static final Unit CUBIC_METRES = new Unit("m3", Dimension.VOLUME, 1);
    public static final Unit KILOWATT_HOURS = new Unit("kWh", Dimension.ENERGY, 1);
    static final Unit ONE = new Unit("", Dimension.NONE, 1);

    Unit per(Unit other) {
        return new Unit(symbol + "/" + other.symbol, dimension.per(other.dimension), factor / other.factor);
    }
}
