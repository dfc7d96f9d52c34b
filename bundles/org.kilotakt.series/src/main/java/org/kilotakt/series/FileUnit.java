package org.kilotakt.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A unit as a file or a plan writes it, in a form in which "€/MWh" and "EUR / MWH" are equal.
 *
 * @param currencies what its money may be, since "$" and "kr" stand for several; empty for any
 * @param kinds what is divided by what, such as [money, energy]
 * @param size in the base units of its kinds
 */
record FileUnit(String text, Set<String> currencies, List<String> kinds, double size) {
    private static final String MONEY = "money";
    private static final Pattern BRACKETS = Pattern.compile("[\\[(]([^\\[\\]()]{1,60})[\\])]");
    private static final Pattern GAS = Pattern.compile("(?i)[ _-]?CO2[ _-]?(?:eq|e|äq)?\\.?");
    /** What a plan's units leave out: the gas that is weighed, and the size of the plant that a yield is for. */
    private static final Pattern UNSAID = Pattern.compile(GAS.pattern() + "|/kWp");

    private static final Pattern PER = Pattern.compile("(?i) ?/ ?| (?:per|pro|je) ");
    private static final Set<String> CODES =
            CellText.setOf("EUR USD GBP CHF NOK SEK DKK PLN CZK HUF RON BGN TRY UAH RSD ISK "
                    + "CAD AUD NZD JPY CNY INR KRW BRL MXN ZAR SGD");
    private static final Map<String, FileUnit> SYMBOLS = new HashMap<>();

    static {
        define(
                "time",
                "s sec=1,min mins minutes minuten=60,h hr hrs hour hours std stunden=3600,d day days tage=86400");
        define("power", "w wp=1,kw kwp=1e3,mw maw=1e6,gw=1e9");
        define("energy", "wh=1,kwh kwhr=1e3,mwh mwhr=1e6,gwh=1e9,twh=1e12,mj=277.7778,gj=277777.8");
        define("mass", "g=1,kg=1e3,t to ton tons tonne tonnes tonnen=1e6,lb lbs=453.59237");
        define("count", "pcs pc pce piece pieces ea stk st stck stück=1");
        define("share", "% percent prozent=1");
        define("length", "m=1,mm=1e-3,cm=1e-2,km=1e3");
        define("area", "m2=1");
        define("volume", "l=1,m3=1e3");
        money("currency", "", 1);
        money("€ euro euros", "EUR", 1);
        money("£", "GBP", 1);
        money("円 ¥", "JPY CNY", 1);
        money("$", "USD CAD AUD NZD MXN SGD", 1);
        money("kr", "NOK SEK DKK ISK", 1);
        money("zł", "PLN", 1);
        money("kč", "CZK", 1);
        money("ct c cent cents ¢", "", 0.01);
        money("c€ €ct €c eurocent", "EUR", 0.01);
        money("p pence", "GBP", 0.01);
        money("øre öre ore", "NOK SEK DKK", 0.01);
        money("rp", "CHF", 0.01);
        CODES.forEach(code -> money(code.toLowerCase(Locale.ROOT), code, 1));
    }

    private static void define(String kind, String sizes) {
        for (String each : sizes.split(",")) {
            String[] sides = each.split("=");
            for (String symbol : sides[0].split(" ")) {
                SYMBOLS.put(symbol, new FileUnit(symbol, Set.of(), List.of(kind), Double.parseDouble(sides[1])));
            }
        }
    }

    private static void money(String symbols, String codes, double size) {
        for (String symbol : symbols.split(" ")) {
            SYMBOLS.put(
                    symbol,
                    new FileUnit(symbol, codes.isEmpty() ? Set.of() : CellText.setOf(codes), List.of(MONEY), size));
        }
    }

    /** Empty unless all of the text is a unit. */
    static Optional<FileUnit> parse(String text) {
        if (text.isEmpty() || text.length() > 40) {
            return Optional.empty();
        }
        Set<String> currencies = Set.of();
        List<String> kinds = new ArrayList<>();
        double size = 1;
        for (String part : PER.split(UNSAID.matcher(CellText.plain(text)).replaceAll(""), -1)) {
            FileUnit symbol = SYMBOLS.get(part.replace(".", "").strip().toLowerCase(Locale.ROOT));
            if (symbol == null) {
                return Optional.empty();
            }
            size = kinds.isEmpty() ? symbol.size : size / symbol.size;
            currencies = kinds.isEmpty() ? symbol.currencies : currencies;
            kinds.addAll(symbol.kinds);
        }
        return Optional.of(new FileUnit(text.strip(), currencies, kinds, size));
    }

    /** A plan's money may have any ISO code, which in a header could as well be a word. */
    static Optional<FileUnit> planned(String text) {
        Matcher code = Pattern.compile("[A-Z]{3}(?=/|$)").matcher(text);
        return code.lookingAt()
                ? parse("EUR" + text.substring(code.end()))
                        .map(unit -> new FileUnit(text, Set.of(code.group()), unit.kinds, unit.size))
                : parse(text);
    }

    /** The units that a header names, any of which may be its column's: "Price (EUR/MWh, EUR/tCO2)", "load_kw". */
    static List<FileUnit> namedIn(String header) {
        String text = CellText.plain(header).replaceAll("(?<=\\p{Ll})\\((s|n|e|en)\\)", "");
        List<FileUnit> bracketed = BRACKETS.matcher(text)
                .results()
                .flatMap(match -> Arrays.stream(match.group(1).split(", ?| in |^in ")))
                .flatMap(part -> parse(part).stream())
                // "Line (C)" and "Stock (M)" name no units.
                .filter(unit -> !unit.text.matches("[A-VX-Zcp]|(?i:to|st)"))
                .toList();
        return bracketed.isEmpty() ? bare(text) : bracketed;
    }

    /** Outside brackets, only what cannot be an ordinary word counts. */
    private static List<FileUnit> bare(String header) {
        String text = GAS.matcher(header).replaceAll("");
        List<String> words = Arrays.asList(
                PER.matcher(text.replace('_', ' ')).replaceAll("/").split("[ ,;:()\\[\\]]+"));
        List<FileUnit> ratios = words.stream()
                .filter(word -> word.contains("/") && !word.matches("(?i).?/.?|.*/(day|days)"))
                .flatMap(word -> parse(word).stream())
                .toList();
        int last = words.size() - 1;
        if (!ratios.isEmpty() || last < 1) {
            return ratios;
        }
        String end = words.get(last);
        boolean energy = end.matches("(?i)[kmg]wh?");
        Optional<FileUnit> ratio = parse(words.get(last - 1) + "/" + end)
                .filter(unit -> unit.kinds.equals(List.of(MONEY, "energy"))
                        || unit.text.matches("(?i)k?g/[km]wh|[a-z]{3}/[km]w") && !unit.kinds.contains("time"));
        if (ratio.isPresent()) {
            return List.of(ratio.get());
        }
        // "price_mwh" is a price per MWh, and "KW" a calendar week.
        boolean amount = energy
                && !end.equals("KW")
                && !text.matches("(?i).*(pri[cxsj]|prei|prec|cost|kost|tarif|rate).*")
                && text.equals(header);
        boolean named = words.get(last - 1).equals("in") || end.matches("kg|pcs|%");
        return amount || named ? parse(end).stream().toList() : List.of();
    }

    boolean isMoney() {
        return kinds.get(0).equals(MONEY);
    }

    /** Whether this unit of a file leaves room for a plan's. "Price (EUR)" does for EUR/MWh. */
    boolean allows(FileUnit planned) {
        // A plan in pounds calls its hundredths "p", so "ct" is any other currency's.
        boolean sameMoney = planned.currencies.isEmpty()
                ? !currencies.contains("GBP")
                : currencies.isEmpty() || !Collections.disjoint(currencies, planned.currencies);
        if (kinds.size() == 1 && planned.kinds.size() > 1 && isMoney() && planned.isMoney()) {
            String coin = PER.split(planned.text)[0];
            return sameMoney && planned(coin).filter(unit -> unit.size == size).isPresent();
        }
        return sameMoney && kinds.equals(planned.kinds) && Math.abs(size / planned.size - 1) < 1e-9;
    }
}
