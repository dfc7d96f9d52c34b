package org.kilotakt.language.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.clauses.Dimension;
import org.kilotakt.language.syntax.DiagnosticCode;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.syntax.Place;
import org.kilotakt.language.syntax.Sources;
import org.kilotakt.model.Spelling;

/** Reads units, and holds a plan to one currency. */
public final class Units {
    /** By the International Table, a Btu is 1,055.05585262 J. */
    private static final double KWH_PER_MMBTU = 1055.05585262 / 3.6;

    private static final Map<String, Unit> KNOWN = Stream.of(
                    new Unit("s", Dimension.TIME, 1 / 3600.0),
                    new Unit("min", Dimension.TIME, 1 / 60.0),
                    new Unit("h", Dimension.TIME, 1),
                    new Unit("d", Dimension.TIME, 24),
                    new Unit("W", Dimension.POWER, 0.001),
                    new Unit("kW", Dimension.POWER, 1),
                    new Unit("MW", Dimension.POWER, 1000),
                    new Unit("GW", Dimension.POWER, 1e6),
                    new Unit("Wh", Dimension.ENERGY, 0.001),
                    Unit.KILOWATT_HOURS,
                    new Unit("MWh", Dimension.ENERGY, 1000),
                    new Unit("GWh", Dimension.ENERGY, 1e6),
                    new Unit("kJ", Dimension.ENERGY, 1 / 3600.0),
                    new Unit("MJ", Dimension.ENERGY, 1 / 3.6),
                    new Unit("therm", Dimension.ENERGY, KWH_PER_MMBTU / 10),
                    new Unit("MMBtu", Dimension.ENERGY, KWH_PER_MMBTU),
                    new Unit("l", Dimension.VOLUME, 0.001),
                    Unit.CUBIC_METRES,
                    new Unit("m", Dimension.LENGTH, 1),
                    new Unit("km", Dimension.LENGTH, 1000),
                    new Unit("g", Dimension.MASS, 0.001),
                    Unit.KILOGRAMS,
                    new Unit("t", Dimension.MASS, 1000),
                    Unit.PIECES,
                    new Unit("%", Dimension.NONE, 0.01),
                    new Unit("ct", Dimension.MONEY, 0.01),
                    new Unit("p", Dimension.MONEY, 0.01))
            .collect(Collectors.toMap(Unit::symbol, unit -> unit, (a, b) -> a, LinkedHashMap::new));

    private static final Pattern CURRENCY_CODE = Pattern.compile("[A-Z]{3}");
    private static final Map<String, String> SIGNS = Map.of("\u20AC", "EUR", "\u00A3", "GBP", "$", "USD");
    /** The other currencies that are written with a dollar sign. */
    private static final Set<String> DOLLARS =
            Set.of("AUD", "CAD", "NZD", "SGD", "HKD", "TWD", "MXN", "ARS", "CLP", "COP");

    private final Diagnostics diagnostics;
    private final String currency;
    /** By their text, since each row of a table has the same ones again. */
    private final Map<String, Unit> units = new HashMap<>();

    private final Map<String, String> spellings = new HashMap<>();
    private final Map<String, Optional<Unit>> masses = new HashMap<>();

    /** The first currency that the plan names is its currency. */
    public Units(Sources sources, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        List<String> symbols = sources.documents().stream()
                .flatMap(document -> EcoreUtil2.eAllOfType(document, EObject.class).stream())
                .flatMap(element -> symbolsOf(element).stream())
                .toList();
        Optional<String> dollar = symbols.stream().filter(DOLLARS::contains).findFirst();
        currency = symbols.stream()
                .map(symbol ->
                        symbol.equals("$") && dollar.isPresent() ? dollar.get() : SIGNS.getOrDefault(symbol, symbol))
                .filter(Units::isCurrency)
                .findFirst()
                .orElse(symbols.contains("p") ? "GBP" : "EUR");
    }

    public static Set<String> symbols() {
        return Collections.unmodifiableSet(KNOWN.keySet());
    }

    public String currency() {
        return currency;
    }

    /** The unit of a quantity, list or series. */
    public Optional<Unit> of(EObject element) {
        Unit known = units.get(textOf(element));
        if (known != null) {
            return Optional.of(known);
        }
        Unit unit = Unit.ONE;
        for (String symbol : symbolsOf(element)) {
            Unit part = read(codeFor(symbol), element, unit != Unit.ONE);
            if (part == null) {
                return Optional.empty();
            }
            unit = unit == Unit.ONE ? part : unit.per(part);
        }
        units.put(textOf(element), unit);
        return Optional.of(unit);
    }

    /** An element's unit with the currency's code in place of its sign; empty if it has none. */
    public String spelt(EObject element) {
        return spellings.computeIfAbsent(
                textOf(element),
                text -> symbolsOf(element).stream().map(this::codeFor).collect(Collectors.joining("/")));
    }

    private String codeFor(String symbol) {
        return symbol.equals("$") && DOLLARS.contains(currency) ? currency : SIGNS.getOrDefault(symbol, symbol);
    }

    /** The unit of mass or volume that an element names first: the one that a product counted with it is shown in. */
    @Nullable
    Unit massOf(EObject element) {
        return masses.computeIfAbsent(
                        textOf(element),
                        text -> symbolsOf(element).stream()
                                .map(KNOWN::get)
                                .filter(unit -> unit != null
                                        && (unit.dimension().equals(Dimension.MASS)
                                                || unit.dimension().equals(Dimension.VOLUME)))
                                .findFirst())
                .orElse(null);
    }

    private @Nullable Unit read(String symbol, EObject element, boolean divisor) {
        if (symbol.equals(currency)) {
            return new Unit(symbol, Dimension.MONEY, 1);
        }
        boolean foreign = isCurrency(symbol) || symbol.equals("p") && !currency.equals("GBP");
        if (!foreign && KNOWN.containsKey(symbol)) {
            return KNOWN.get(symbol);
        }
        Place place = Place.of(element, element.eClass().getEStructuralFeature("unit"));
        if (foreign) {
            diagnostics.error(
                    DiagnosticCode.MIXED_CURRENCIES,
                    place,
                    "this plan counts money in " + currency + ", not " + (symbol.equals("p") ? "pence" : symbol));
            return null;
        }
        List<String> known = new ArrayList<>(KNOWN.keySet());
        known.add(currency);
        String hint = Spelling.closest(symbol, known)
                .map(meant -> "did you mean " + meant + "?")
                .orElse(
                        divisor
                                ? "to divide by a value, put spaces around the /"
                                : "the units are " + String.join(" ", known));
        diagnostics.error(DiagnosticCode.UNKNOWN_UNIT, place, "'" + symbol + "' is not a unit", hint);
        return null;
    }

    private static List<String> symbolsOf(EObject element) {
        String text = textOf(element);
        return text.isEmpty() ? List.of() : List.of(text.strip().split("/"));
    }

    private static String textOf(EObject element) {
        EStructuralFeature feature = element.eClass().getEStructuralFeature("unit");
        return feature != null && element.eGet(feature) instanceof String text ? text : "";
    }

    public static boolean isCurrency(String symbol) {
        if (!CURRENCY_CODE.matcher(symbol).matches()) {
            return false;
        }
        try {
            return Currency.getInstance(symbol).getDefaultFractionDigits() >= 0;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
