package org.kilotakt.language.clauses;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What kind of quantity a number is, as powers of hours, kWh, kg, pieces, money and metres. */
public record Dimension(int time, int energy, int mass, int count, int money, int length) {
    public static final Dimension NONE = new Dimension(0, 0, 0, 0, 0, 0);
    public static final Dimension TIME = new Dimension(1, 0, 0, 0, 0, 0);
    public static final Dimension ENERGY = new Dimension(0, 1, 0, 0, 0, 0);
    public static final Dimension MASS = new Dimension(0, 0, 1, 0, 0, 0);
    public static final Dimension COUNT = new Dimension(0, 0, 0, 1, 0, 0);
    public static final Dimension MONEY = new Dimension(0, 0, 0, 0, 1, 0);
    public static final Dimension LENGTH = new Dimension(0, 0, 0, 0, 0, 1);
    public static final Dimension VOLUME = LENGTH.power(3);
    public static final Dimension VELOCITY = LENGTH.per(TIME);
    public static final Dimension ENTHALPY = ENERGY.per(MASS);
    public static final Dimension HOURLY_PRICE = MONEY.per(TIME);
    public static final Dimension POWER = ENERGY.per(TIME);
    public static final Dimension ENERGY_PRICE = MONEY.per(ENERGY);
    public static final Dimension POWER_PRICE = MONEY.per(POWER);
    public static final Dimension CARBON_FACTOR = MASS.per(ENERGY);

    private static final Map<Dimension, String> NAMES = Map.ofEntries(
            Map.entry(NONE, "a plain number"),
            Map.entry(TIME, "a duration"),
            Map.entry(ENERGY, "an energy"),
            Map.entry(MASS, "a mass"),
            Map.entry(COUNT, "a number of pieces"),
            Map.entry(LENGTH, "a length"),
            Map.entry(VOLUME, "a volume"),
            Map.entry(VOLUME.per(TIME), "a volume per time"),
            Map.entry(VELOCITY, "a wind speed"),
            Map.entry(ENTHALPY, "an energy per mass"),
            Map.entry(MONEY, "an amount of money"),
            Map.entry(POWER, "a power"),
            Map.entry(ENERGY_PRICE, "a price per energy"),
            Map.entry(POWER_PRICE, "a price per power"),
            Map.entry(CARBON_FACTOR, "a mass per energy"),
            Map.entry(COUNT.per(TIME), "a number of pieces per time"),
            Map.entry(MASS.per(TIME), "a mass per time"),
            Map.entry(MONEY.per(TIME), "money per time"),
            Map.entry(NONE.per(TIME), "a share per time"),
            Map.entry(MONEY.per(MASS), "a price per mass"));

    public Dimension times(Dimension other) {
        return new Dimension(
                time + other.time,
                energy + other.energy,
                mass + other.mass,
                count + other.count,
                money + other.money,
                length + other.length);
    }

    public Dimension per(Dimension other) {
        return times(other.power(-1));
    }

    public Dimension power(int exponent) {
        return new Dimension(
                time * exponent,
                energy * exponent,
                mass * exponent,
                count * exponent,
                money * exponent,
                length * exponent);
    }

    /** Amounts add up over time; levels, such as prices and powers, average. */
    public boolean isAmount() {
        return equals(ENERGY) || equals(MASS) || equals(VOLUME) || equals(COUNT) || equals(MONEY);
    }

    /** With its article, for a sentence. */
    public String describe(String currency) {
        return NAMES.getOrDefault(this, "a quantity in " + unit(currency));
    }

    /** The usual unit for this dimension. All but wind speeds are kept in it. */
    public String unit(String currency) {
        if (equals(NONE.per(TIME))) {
            return "%/h";
        }
        if (equals(VELOCITY)) {
            return "m/s";
        }
        int power = energy * time < 0 ? Integer.signum(energy) : 0;
        boolean cubic = length % 3 == 0;
        List<String> symbols = List.of(currency, "kg", "pcs", cubic ? "m3" : "m", "kW", "kWh", "h");
        int[] exponents = {money, mass, count, cubic ? length / 3 : length, power, energy - power, time + power};
        List<String> above = new ArrayList<>();
        StringBuilder below = new StringBuilder();
        for (int i = 0; i < exponents.length; i++) {
            String symbol = symbols.get(i) + (Math.abs(exponents[i]) > 1 ? "^" + Math.abs(exponents[i]) : "");
            if (exponents[i] > 0) {
                above.add(symbol);
            } else if (exponents[i] < 0) {
                below.append('/').append(symbol);
            }
        }
        return (above.isEmpty() && !below.isEmpty() ? "1" : String.join("*", above)) + below;
    }
}
