package org.kilotakt.language.clauses;

import static org.kilotakt.language.clauses.Clause.Occurrence.MANY;
import static org.kilotakt.language.clauses.Clause.Occurrence.ONCE;
import static org.kilotakt.language.clauses.Clause.Occurrence.PART;
import static org.kilotakt.language.clauses.ClauseDetails.value;
import static org.kilotakt.language.clauses.ClauseDetails.words;
import static org.kilotakt.language.clauses.QuantityKind.AMOUNT;
import static org.kilotakt.language.clauses.QuantityKind.ANY;
import static org.kilotakt.language.clauses.QuantityKind.CARBON_FACTOR;
import static org.kilotakt.language.clauses.QuantityKind.DURATION;
import static org.kilotakt.language.clauses.QuantityKind.ENERGY;
import static org.kilotakt.language.clauses.QuantityKind.ENERGY_OR_SHARE;
import static org.kilotakt.language.clauses.QuantityKind.ENERGY_PER_AMOUNT;
import static org.kilotakt.language.clauses.QuantityKind.ENERGY_PRICE;
import static org.kilotakt.language.clauses.QuantityKind.ENTHALPY;
import static org.kilotakt.language.clauses.QuantityKind.HOURLY_PRICE;
import static org.kilotakt.language.clauses.QuantityKind.MONEY;
import static org.kilotakt.language.clauses.QuantityKind.NUMBER;
import static org.kilotakt.language.clauses.QuantityKind.OF_MEASURES;
import static org.kilotakt.language.clauses.QuantityKind.PIECES;
import static org.kilotakt.language.clauses.QuantityKind.PIECES_PER_TIME;
import static org.kilotakt.language.clauses.QuantityKind.POWER_OR_SHARE;
import static org.kilotakt.language.clauses.QuantityKind.POWER_PRICE;
import static org.kilotakt.language.clauses.QuantityKind.RATIO;
import static org.kilotakt.language.clauses.QuantityKind.SHARE_PER_TIME;
import static org.kilotakt.language.clauses.QuantityKind.STOCK_PRICE;
import static org.kilotakt.language.clauses.QuantityKind.UNCERTAIN_VALUE;
import static org.kilotakt.language.clauses.QuantityKind.WIND;
import static org.kilotakt.language.clauses.QuantityKind.WORK_TIME;
import static org.kilotakt.language.clauses.Range.BELOW_ALL;
import static org.kilotakt.language.clauses.Range.NOT_NEGATIVE;
import static org.kilotakt.language.clauses.Range.POSITIVE;
import static org.kilotakt.language.clauses.Range.POSITIVE_SHARE;
import static org.kilotakt.language.clauses.Range.UP_TO_ALL;
import static org.kilotakt.language.clauses.Range.WHOLE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Method;
import org.kilotakt.language.plan.SweepAxis;
import org.kilotakt.language.plan.ValueClause;

/**
 * The table of clauses: a row for each rule of the grammar, under that rule's name. A row says how often the clause may be
 * given, how it is written, what it means, and the kind and range of each of its values. The checks, completion, hovers,
 * the TextMate grammar and the manual's index all follow from it.
 */
public enum Clause {
    // spotless:off
    TITLE(ONCE, "plan \"TITLE\"", "The title of the plan in its results."),
    IMPORT(MANY, "import \"FILE\"", "Shares all declarations between the two files. The path is relative to this file."),
    LET(MANY, "let NAME = VALUE", "Names a value, a date with its time, or a file. A variant or --set may set it anew.", value(ANY)),
    SIZE_CHOICE(PART, "choose from VALUE to VALUE [step VALUE] [costs PRICE per year | over NUMBER years]", "The solver decides this size of a battery, a renewable, a block, a limit or a store. The horizon pays its share of the cost, as size_cost.",
            value("from to step price", ANY, NOT_NEGATIVE), value("years", NUMBER, POSITIVE)),
    VARIANT(MANY, "variant NAME { set …  without … }", "The same plan with other values, or with parts left out."),
    LET_OVERRIDE(MANY, "set NAME = VALUE", "Gives a let another value in this variant. Inside it, the name stands for its value before.", value(ANY)),
    WITHOUT(MANY, "without NAME, …", "Leaves machines, groups, products, families, jobs, campaigns, resources, assets, reserves or tariffs out of this variant."),
    CONDITIONAL(PART, "if WINDOW then VALUE else VALUE", "The first value inside the window, the second outside it."),

    HORIZON(ONCE, "horizon from DATE TIME for DURATION [step DURATION] zone \"ZONE\"", "The time to plan. In place of 'for', 'to' gives its end.", value("length step", DURATION, POSITIVE),
            words("step", "step DURATION", "When work may start and decisions may change. It never changes what a schedule costs. Without it, the plan gets one that suits its times."),
            words("zone", "zone \"ZONE\"", "The clock of all dates, windows and shifts, such as \"Europe/Berlin\".")),
    MEASURE_DURING(PART, "MEASURE during WINDOW", "In a goal: the part of the measure that arises in the window."),
    OUTPUT_OF(PART, "output of PRODUCT", "In a goal: what machines and generators add to the product's stock."),
    WORST_OF(PART, "worst MEASURE | mean of the worst SHARE MEASURE", "In a goal: the measure in its worst case, or its mean over the worst cases that have this probability.", value("share", QuantityKind.SHARE, POSITIVE_SHARE)),
    SHIFTS(ONCE, "shifts start TIME, … [during WINDOW]", "When shifts start each day. People are paid by the shift. Outside the window nobody is there, and nobody is paid."),
    WINDOW_DECL(MANY, "window NAME = DAYS from TIME to TIME, … [except WINDOW, …]", "Names times of the day, the week or the calendar, for 'if', 'during' and 'outside'."),
    SPAN_CLAUSE(PART, "SPAN and SPAN", "The times that lie in both. A window's name stands for its times."),
    TIME_SPAN(PART, "from DATE TIME to DATE TIME", "One stretch of time, which may last for days."),
    MONTHS(PART, "MONTH to MONTH", "These months of each year, the last one included."),
    MONTH_NAME(PART, "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "A month of each year, by the clock of the horizon's zone."),
    DATES(PART, "DATE to DATE", "These days, the last one included."),
    DAYS(PART, "DAY to DAY", "These days of each week, the last one included."),
    HOURS(PART, "from TIME to TIME", "A span of the day. One that crosses midnight belongs to the day on which it starts."),
    WEEKDAY(PART, "Mon Tue Wed Thu Fri Sat Sun", "A day of each week, by the clock of the horizon's zone."),
    SERIES(MANY, "series NAME from \"FILE\" column \"HEADER\" in UNIT", "Values over time from a file, as it was downloaded."),
    TABLE_DECL(MANY, "table NAME from \"FILE\" { product <HEADER> { … } }", "Each row fills in the declarations inside. <HEADER> stands for its cell."),
    DATA_FILE(PART, "from \"FILE\" [sheet \"NAME\"]", "The file, relative to this one, or a let that names it. A workbook with several sheets may need one named."),
    FURTHER_FILE(PART, ", \"FILE\" [sheet \"NAME\"]", "Another file of the same series. Where two overlap, they must agree."),
    ROW_FILTER(PART, "where \"HEADER\" = \"TEXT\" [and …]", "Keeps only the rows that have this text in that column."),
    TABLE_FILTER(PART, "where CONDITION [or …]", "Keeps only the rows of a table that meet one of these."),
    CONDITIONS(PART, "\"HEADER\" = | != | <= | >= VALUE [and …]", "Compares a row's cell with a text, a number or a date. All that 'and' joins must hold."),
    ZONE_OPTION(ONCE, "zone \"ZONE\"", "The clock of the file's times that have no offset."),
    DATE_ORDER_OPTION(ONCE, "dates day first | dates month first", "How to read 03/04/2025, where the rest of the file does not settle it."),
    DECIMAL_OPTION(ONCE, "decimal comma | decimal point", "How to read 1,234, where the rest of the file does not settle it."),
    ENDS_OPTION(ONCE, "times mark ends | times mark starts", "Each time in the file is the end of its period, or its start."),
    TIMES_OPTION(ONCE, "times from \"HEADER\"", "The column that has the times, where the file has several."),
    ENCODING_OPTION(ONCE, "encoding \"NAME\"", "For a text that is neither UTF-8, Windows-1252 nor UTF-16 with a byte order mark."),
    HIDDEN_ROWS_OPTION(ONCE, "with hidden rows | without hidden rows", "Whether the rows count that a workbook hides, as a filter does."),
    EMPTY_CELLS_OPTION(MANY, "gaps in \"HEADER\" take zero | previous", "An empty cell of this column is 0, or repeats the one above it in its group."),
    GAPS_OPTION(ONCE, "gaps take previous | linear | zero | last week [up to DURATION]", "Fills missing values with the one before, along a straight line, with zero, or with those of a week earlier.", value("longest", DURATION, POSITIVE)),
    SORT_OPTION(ONCE, "sorted by \"HEADER\"", "Takes the rows in the order of this column's numbers, as a job's operations need it."),
    UNCERTAIN(MANY, "uncertain NAME { case … | forecast … history … }", "A price, a carbon factor, a load, or a renewable's output or wind speed in several cases, given or drawn from a history. One schedule serves them all."),
    FORECAST(ONCE, "forecast VALUE", "The point forecast over the horizon. With cases and without this, it is their mean.", value(UNCERTAIN_VALUE)),
    ACTUAL(ONCE, "actual VALUE", "What really came. Only settling uses it.", value(UNCERTAIN_VALUE)),
    HISTORY(ONCE, "history of [FORECASTS and] OBSERVATIONS for DURATION [to DATE TIME]", "The past from which the forecast's errors are learnt. Without forecasts, each of its weeks is a case. It ends where the horizon begins, unless 'to' says otherwise.", value("forecasts observations", UNCERTAIN_VALUE), value("length", DURATION, POSITIVE)),
    BINS(ONCE, "bins NUMBER", "Into how many levels the history's forecasts are divided, each with its own errors. By default 10.", value(NUMBER, WHOLE)),
    SAMPLES(ONCE, "samples NUMBER", "How many are drawn: by default 1000 courses of an uncertain value, or 500 lines.", value(NUMBER, WHOLE)),
    KEEP(ONCE, "keep NUMBER", "How many weighted cases the samples are reduced to. By default 10.", value(NUMBER, WHOLE)),
    SEED(ONCE, "seed NUMBER", "The same seed draws the same samples. By default 1.", value(NUMBER, WHOLE)),
    CASE(MANY, "case PROBABILITY VALUE", "One possible course of the value. The probabilities add up to 100 %.", value("probability", QuantityKind.SHARE, POSITIVE_SHARE), value(UNCERTAIN_VALUE)),

    TARIFF_DECL(MANY, "tariff NAME { … }", "What power from the grid costs and emits. One tariff applies."),
    BUY(ONCE, "buy at PRICE", "The price of purchased power or fuel. It may vary over time, and be negative.", value(ENERGY_PRICE)),
    SELL(ONCE, "sell at PRICE", "The price of exported energy. Without it, the site cannot export.", value(ENERGY_PRICE)),
    EMITS(ONCE, "emits MASS PER ENERGY", "The emissions of purchased power or fuel.", value(CARBON_FACTOR, NOT_NEGATIVE)),
    PEAK_CHARGE_CLAUSE(MANY, "peak charge [\"NAME\"] PRICE PER POWER [per month] [pro rata] [above POWER] [during WINDOW] [at least SHARE of POWER] [so far POWER]", "Prices the highest purchased power, once for the horizon or for each billing period; with 'above', only the excess. 'so far' is the peak that the first period has already reached.", value(POWER_PRICE, NOT_NEGATIVE), value("level reached base", QuantityKind.POWER, NOT_NEGATIVE), value("least", POWER_OR_SHARE, NOT_NEGATIVE),
            words("at least of", "at least POWER | SHARE of POWER", "A ratchet: the least that is billed, however low the peak."), words("pro rata", "pro rata", "The horizon pays only its share of the period.")),
    BILLING(PART, "per day | week | month [from day NUMBER] | year", "The billing period. Each one that the horizon touches is billed on its own. 'from day' is the day on which the meter is read.", value("firstDay", NUMBER, WHOLE)),
    CHARGE_CLAUSE(MANY, "charge \"NAME\" PRICE | MONEY [per month [pro rata]] | PRICE up to ENERGY [per year] then PRICE [so far ENERGY]", "A line of the bill: on all purchased energy, standing, or in tiers. 'so far' is what the first period has had already.",
            value(QuantityKind.PRICE_OR_MONEY, NOT_NEGATIVE), value("reached", ENERGY, NOT_NEGATIVE)),
    TIER_CLAUSE(PART, "up to ENERGY [per year] then PRICE", "Each kWh of the period beyond this amount has the next price.", value("limit", ENERGY, POSITIVE), value("price", ENERGY_PRICE, NOT_NEGATIVE)),
    DISCOUNT_CLAUSE(MANY, "discount SHARE of \"NAME\" if MEASURES <= | >= VALUE [and …]", "Takes this share off all charges of that name, if the horizon meets the conditions.", value("share", QuantityKind.SHARE, POSITIVE_SHARE)),
    CRITERION(PART, "MEASURES <= | >= VALUE", "A condition on bought, sold, energy and peak_power.", value("left right", OF_MEASURES)),
    EXPORT_LIMIT(MANY, "export limit POWER [during WINDOW]", "A hard cap on the power that is sold, on all meters together.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    BLOCK_CLAUSE(MANY, "block POWER at PRICE [during WINDOW] [unused sells at PRICE]", "Power bought ahead, take or pay. Only purchases beyond it cost the price after 'buy at'. What is not taken may be sold back.", value("power", QuantityKind.POWER, NOT_NEGATIVE), value("price resale", ENERGY_PRICE)),
    PEAK_FEE_CLAUSE(MANY, "peak fee MONEY [per month] above POWER [during WINDOW]", "Paid once, or once for each billing period, if purchased power exceeds the level.", value(MONEY, NOT_NEGATIVE), value("level", QuantityKind.POWER, NOT_NEGATIVE)),
    LIMIT_CLAUSE(MANY, "limit POWER [during WINDOW]", "A hard cap on the power that is purchased at any moment.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    CARBON_PRICE(ONCE, "carbon price PRICE PER MASS", "Paid on all emissions, from the grid and from fuel.", value(QuantityKind.CARBON_PRICE, NOT_NEGATIVE)),
    METER(ONCE, "meter averages over DURATION", "Peak charges, fees and peak_power see the mean of each such interval.", value(DURATION, POSITIVE)),
    TRACK(MANY, "track POWER [within TOLERANCE] costs PRICE [above and PRICE below]", "Prices purchased energy that departs from a contracted curve by more than the tolerance.", value(QuantityKind.POWER, NOT_NEGATIVE), value("tolerance", POWER_OR_SHARE, NOT_NEGATIVE), value("price priceBelow", ENERGY_PRICE, NOT_NEGATIVE)),

    LOAD_DECL(MANY, "load NAME { power … }", "Power that the site draws whatever the schedule."),
    COGENERATION_DECL(MANY, "cogeneration NAME { fuel …  mode … }", "A generator that is off, or in one of its modes."),
    RECOVERY_DECL(MANY, "recovery NAME { share …  efficiency … }", "Turns a part of the machines' power back into electricity."),
    BATTERY_DECL(MANY, "battery NAME { capacity …  power … }", "Stores energy. It never charges and discharges in one slot."),
    RENEWABLE_DECL(MANY, "renewable NAME { output … }", "Wind or sun on the site. It delivers all its output unless it is curtailable."),
    RESERVE_DECL(MANY, "reserve NAME { sheds …  earns …  in blocks of … }", "Flexibility that is sold block by block, and could be delivered in every slot of a sold block."),
    RESERVE_OFFER(ONCE, "sheds | raises POWER from MACHINE | ASSET, …", "These could together lower, or raise, the purchased power by so much.", value("power", QuantityKind.POWER, POSITIVE)),
    EARNS(ONCE, "earns PRICE PER POWER AND TIME", "What a sold block adds to the revenue, such as 10 EUR/MW/h.", value(QuantityKind.RESERVE_PRICE)),
    RESERVE_BLOCKS(ONCE, "in blocks of DURATION", "The length of a block. Blocks are counted from midnight.", value(DURATION, POSITIVE)),
    ADAPTS(ONCE, "adapts", "The battery or generator is decided for each case, as if all of that case were known from the start."),
    RUNS(ONCE, "runs at least DURATION", "The shortest run once it has started.", value(DURATION, POSITIVE)),
    START_COSTS(ONCE, "start costs MONEY", "Paid for each start.", value(MONEY, NOT_NEGATIVE)),
    SHARE(ONCE, "share SHARE", "The part of the machines' power that is caught as heat.", value(QuantityKind.SHARE, UP_TO_ALL)),
    EFFICIENCY(ONCE, "efficiency SHARE", "Of a battery: what is kept, each way. Of recovery: the part of the heat that becomes power.", value(QuantityKind.SHARE, POSITIVE_SHARE)),
    PUMP(ONCE, "pump from ENTHALPY to ENTHALPY [at EFFICIENCY]", "The fluid before and after the ideal pump of a Rankine cycle.", value("from to", ENTHALPY), value("efficiency", QuantityKind.SHARE, POSITIVE_SHARE)),
    TURBINE(ONCE, "turbine from ENTHALPY to ENTHALPY [at EFFICIENCY]", "The fluid before and after the ideal turbine of a Rankine cycle.", value("from to", ENTHALPY), value("efficiency", QuantityKind.SHARE, POSITIVE_SHARE)),
    CAPACITY(ONCE, "capacity ENERGY | NUMBER", "Of a battery: what it holds when it is full. Of a resource: how many there are, by default 1.", value(ENERGY, NOT_NEGATIVE)),
    DEPTH(ONCE, "depth SHARE", "The usable part of the capacity.", value(QuantityKind.SHARE, POSITIVE_SHARE)),
    INITIAL_CHARGE(ONCE, "initial ENERGY or SHARE", "The charge at the start. The battery ends at least as full, unless 'final' says otherwise.", value(ENERGY_OR_SHARE, NOT_NEGATIVE)),
    FINAL_CHARGE(ONCE, "final ENERGY or SHARE", "The least charge at the end of the horizon.", value(ENERGY_OR_SHARE, NOT_NEGATIVE)),
    CHARGES_FROM(ONCE, "charges from ASSET", "The battery takes only what that asset gives the site in the same slot."),
    OUTPUT(ONCE, "output POWER", "What the renewable can deliver. It may be a series, or uncertain.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    WIND_SPEED(ONCE, "wind speed SPEED", "The wind that the power curve turns into output.", value(WIND, NOT_NEGATIVE)),
    POWER_CURVE(ONCE, "curve POWER at SPEED, …", "Output is linear between these points, and zero outside them."),
    CURVE_POINT(PART, "POWER at SPEED", "The output at this wind speed.", value("power", QuantityKind.POWER, NOT_NEGATIVE), value("speed", WIND, NOT_NEGATIVE)),
    CURTAILABLE(ONCE, "curtailable", "The renewable may deliver less than it could."),
    METERED_SEPARATELY(ONCE, "metered separately", "In each slot its output is either used, or all sold on a meter of its own."),
    BURNS(ONCE, "burns FUEL", "The generator takes price and emissions from this fuel."),
    FUEL_CLAUSE(ONCE, "fuel at PRICE [emits MASS PER ENERGY]", "Price and emissions of the fuel. Fuel is output over efficiency.", value("price", ENERGY_PRICE), value("emissions", CARBON_FACTOR, NOT_NEGATIVE)),
    MODE_CLAUSE(MANY, "mode POWER efficiency SHARE [gives RATE of PRODUCT and …]", "An output at which the generator can run, and the heat or other products that it then adds to the stock.", value("output", QuantityKind.POWER, POSITIVE), value("efficiency", QuantityKind.SHARE, POSITIVE_SHARE)),
    COSTS(MANY, "costs PRICE", "Of a state: money for each entry, or money per time. Of an asset: a price per energy delivered.", value(ENERGY_PRICE)),

    PRODUCT_DECL(MANY, "product NAME { demand …  rate … }", "Something that machines make or use, counted in pieces, by mass or in kWh."),
    FAMILY_DECL(MANY, "family NAME { rate …  needs … }", "Clauses that several products share. After 'makes' and in changeovers, its name stands for all of them."),
    MEMBERSHIP(ONCE, "family FAMILY", "The product has the family's clauses, unless it gives its own."),
    SETUP_DECL(MANY, "setup NAME", "Something that a machine must be set up for, such as a tool, a colour or a grade. Work with the same one needs no changeover."),
    FUEL_DECL(MANY, "fuel NAME { buy at …  emits … }", "Gas or another fuel, in kWh. What machines use of it counts in energy_cost and emissions."),
    RESOURCE_DECL(MANY, "resource NAME { capacity …  wage … }", "People or equipment that machines share. They never need more at once than there are."),
    WAGE(ONCE, "wage MONEY PER TIME", "Makes the resource people: they are there only while shifts are on, and a shift is paid for the most that it needs.", value(HOURLY_PRICE, NOT_NEGATIVE)),
    NEEDS(MANY, "needs [NUMBER of] RESOURCE [and …]", "Taken while the machine works, is in the state, runs the operation, or is set up for the product."),
    NEED(PART, "NUMBER of RESOURCE", "How many are needed at once, or which share of one.", value("count", NUMBER, Range.WHOLE_OR_SHARE)),
    USES(MANY, "uses RATE of FUEL or PRODUCT [and …]", "Used up in the state or the operation, such as gas or heat."),
    FLOW(PART, "RATE of FUEL or PRODUCT", "An amount per time; for fuel, heat or cold, a power. An operation may give its whole amount, and a routing that for each piece.", value("rate", QuantityKind.FLOW, NOT_NEGATIVE)),
    STOCK_FLOOR(ONCE, "stock at least AMOUNT", "The least in stock at any time. It may vary over time.", value(AMOUNT, NOT_NEGATIVE)),
    CLOSING_STOCK(ONCE, "closing stock AMOUNT", "The least in stock at the end of the horizon, so that emptying the store is no saving.", value(AMOUNT, NOT_NEGATIVE)),
    CLOSING_LIMIT(ONCE, "closing stock at most AMOUNT", "The most in stock at the end of the horizon, after the last delivery.", value(AMOUNT, NOT_NEGATIVE)),
    OFFTAKE(ONCE, "offtake AMOUNT PER TIME", "What leaves the stock all the time. It may vary over time.", value(QuantityKind.FLOW, NOT_NEGATIVE)),
    LEAKS(ONCE, "leaks SHARE PER TIME", "The stock shrinks continuously at this rate.", value(SHARE_PER_TIME, NOT_NEGATIVE)),
    DEMAND_CLAUSE(MANY, "demand at least | exactly | about AMOUNT [by DATE TIME]", "What leaves the stock at the end of the horizon, or at the time after 'by'.", value(AMOUNT, NOT_NEGATIVE),
            words("exactly", "demand exactly AMOUNT", "The stock covers it, and nothing is left at the end of the horizon."),
            words("about", "demand about AMOUNT", "What is missing or in excess counts in demand_deviation.")),
    RECEIVES(MANY, "receives AMOUNT at DATE TIME", "Material that arrives in the stock.", value("amount", AMOUNT, NOT_NEGATIVE)),
    SALE_CLAUSE(ONCE, "sell at PRICE [up to AMOUNT | RATE [and …]]", "Any amount may leave the stock at this price, which counts as revenue. It may be limited for the horizon, per time, or both.",
            value("price", QuantityKind.UNIT_PRICE), value("limits", QuantityKind.FLOW, NOT_NEGATIVE)),
    STOCK(ONCE, "stock at most AMOUNT", "The most in stock at any time. It may vary over time.", value(AMOUNT, NOT_NEGATIVE)),
    OPENING_STOCK(ONCE, "opening stock AMOUNT", "The stock before the first slot.", value(AMOUNT, NOT_NEGATIVE)),
    HOLDING(ONCE, "holding PRICE PER AMOUNT AND TIME", "The cost of keeping stock.", value(STOCK_PRICE, NOT_NEGATIVE)),
    BACKLOG(ONCE, "backlog PRICE PER AMOUNT AND TIME", "Lets a demand be late at this price. All is delivered by the end of the horizon.", value(STOCK_PRICE, NOT_NEGATIVE)),
    RATE(ONCE, "rate AMOUNT PER TIME", "What a machine makes at full speed, unless its 'makes' gives another rate.", value(QuantityKind.FLOW, POSITIVE)),
    TOOLS(ONCE, "tools NUMBER", "At most this many machines make the product at once.", value(NUMBER, WHOLE)),

    MACHINE_TYPE(MANY, "type NAME(PARAMETER, …) { … }", "States and transitions that several machines share."),
    MACHINE_DECL(MANY, "machine NAME [is TYPE(PARAMETER = VALUE, …)] { … }", "In each slot a machine is in one state. One without states is idle or working at will."),
    GROUP_DECL(MANY, "group NAME { … }", "Clauses that several machines share. Where machines are listed, its name stands for all of them."),
    GROUP_MEMBERSHIP(ONCE, "group GROUP", "The machine has the group's clauses, unless it gives its own."),
    STATE_DECL(MANY, "state NAME { power …  lasts …  produces }", "The machine stays in a state, or leaves it by a transition."),
    POWER(ONCE, "power POWER", "Of a state or a load: what it draws. Of a machine without states: what it draws while it works. Of a product: what a machine draws for it, in place of the state's power. Of a battery: the most that it takes or gives.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    LASTS(MANY, "lasts [at least | at most] DURATION", "The length of each stay in the state.", value(DURATION, POSITIVE)),
    PRODUCES(ONCE, "produces", "The machine is in this state only while it makes a product or runs an operation."),
    SPEEDS(ONCE, "speeds from SHARE to SHARE [step SHARE]", "The speeds to choose from in each slot. Without 'step', any speed between.", value("from to step", QuantityKind.SHARE, POSITIVE_SHARE)),
    RAMP_CLAUSE(ONCE, "speed changes at most SHARE per DURATION", "How fast the speed may change from one slot of the state to the next, in points of the full speed.", value("change", QuantityKind.SHARE, UP_TO_ALL), value("time", DURATION, POSITIVE)),
    SERVICE_CLAUSE(MANY, "after at most DURATION of STATE, … [so far DURATION]", "Cleaning or service by use: the time in those states adds up until this state is entered.", value("time", DURATION, POSITIVE), value("used", DURATION, NOT_NEGATIVE)),
    GENERATES(ONCE, "generates POWER", "What the machine gives the site in this state, as a turbine does. It may depend on rate or speed.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    CREW(ONCE, "crew NUMBER", "The people that the state needs.", value(NUMBER, WHOLE)),
    STARTS(MANY, "starts at most NUMBER [per day | per shift | over any DURATION]", "How often the machine may enter the state.", value("count", NUMBER, WHOLE)),
    PERIODS(PART, "per day | per shift | over any DURATION", "The rule holds in each such period, not for the horizon as a whole.", value("period", DURATION, POSITIVE)),
    CLOSED(MANY, "closed during | outside WINDOW [in STATE]", "The machine keeps this state then; by default its initial one. An asset takes and gives nothing."),
    HOLDS(ONCE, "holds NUMBER", "The machine runs up to so many operations at once. Its state's power counts once.", value("count", NUMBER, WHOLE)),
    LOADS(ONCE, "loads up to AMOUNT", "Operations with the same set-up start and end together, last as long as the longest, and draw the machine's power once.", value(AMOUNT, POSITIVE)),
    PAUSES(ONCE, "operations pause", "An operation stops for a closure, or while nobody is there, and goes on as soon as it can."),
    ATTENDED_STARTS(ONCE, "operations start during WINDOW", "People load the machine in these hours, and it then runs alone."),
    SLOT_USE(ONCE, "partial slots | divides slots", "With 'partial', a run may end inside its last slot. With 'divides', a slot's hours go to any products and changeovers."),
    CHANGEOVER_NEEDS(MANY, "changeover needs [NUMBER of] RESOURCE [and …]", "Taken for as long as any changeover of this machine lasts."),
    TRANSITION(MANY, "transition STATE -> STATE, …", "The states that may follow the first."),
    CHANGEOVER_CLAUSE(ONCE, "changeover through STATE, … [at shift start]", "Passing through these states, in order, sets the machine up for another product."),
    CHANGEOVER_RULE(MANY, "changeover [from PRODUCT, …] [to PRODUCT, …] | within family  takes DURATION costs MONEY", "Time or cost of a changeover between products or set-ups. The rule that names more of a pair wins.", value("duration", DURATION, NOT_NEGATIVE), value("cost", MONEY, NOT_NEGATIVE),
            words("never", "changeover from PRODUCT to PRODUCT never", "The machine cannot change over directly from the one to the other."),
            words("both ways", "changeover from PRODUCT to PRODUCT takes DURATION both ways", "The rule also holds for the way back.")),
    OPENING_SETUP(ONCE, "set up for PRODUCT", "The product or set-up that the machine is set up for before the first slot."),
    INITIAL_STATE(ONCE, "initial STATE [for DURATION] [at SPEED]", "The state before the first slot, for how long it has held, and the speed that a ramp starts from.", value("speed", QuantityKind.SHARE, POSITIVE_SHARE), value("held", DURATION, NOT_NEGATIVE)),
    FINAL_STATE(ONCE, "final STATE", "The state in the last slot."),
    MAKES(MANY, "makes PRODUCT [from INPUT and …] [at RATE], …", "The products that the machine can make."),
    RECIPE(PART, "PRODUCT [from INPUT and …] [at RATE] [gives AMOUNT of PRODUCT and …] [power POWER]", "What the product is made from, and this machine's rate and power in place of the product's.", value("yield", QuantityKind.SHARE, POSITIVE_SHARE), value("rate", QuantityKind.FLOW, POSITIVE), value("batch", AMOUNT, POSITIVE), value("duration", DURATION, POSITIVE), value("power", QuantityKind.POWER, NOT_NEGATIVE),
            words("gives", "gives AMOUNT of PRODUCT [and …]", "Co-products, which enter the stock in proportion to the output."), words("yield", "from INPUT yield SHARE", "The part of the inputs that becomes output, so more of them is used."),
            words("in batches", "in batches of AMOUNT [taking DURATION]", "A batch takes its inputs at its start, and gives its output at its end."),
            words("of", "in batches of AMOUNT [taking DURATION]", "The output of one batch."),
            words("taking", "in batches of AMOUNT taking DURATION", "The time of one batch, in place of a rate.")),
    INPUT(PART, "AMOUNT of PRODUCT", "The input for each piece of output, or its ratio to an output by mass.", value("amount", RATIO, POSITIVE)),
    JOB_DECL(MANY, "job NAME { operation … }", "Operations that run in the order written, each without interruption."),
    WEIGHT(ONCE, "weight NUMBER", "The job's factor in weighted flow time and tardiness; 1 by default.", value(NUMBER, NOT_NEGATIVE)),
    RELEASE(ONCE, "release DATE TIME", "The job starts no earlier. Its flow time counts from here."),
    DUE(ONCE, "due DATE TIME", "Ending later counts as tardiness."),
    DEADLINE(ONCE, "deadline DATE TIME", "The job must end by then."),
    OPERATION_CLAUSE(MANY, "operation on MACHINE takes DURATION [or on …]", "A step of a job or of a product's routing, done in one of the ways given."),
    WAY_CLAUSE(PART, "on MACHINE, … takes DURATION [power POWER]", "One of these machines runs the operation. Its power replaces that of the machine or its state.", value("duration", WORK_TIME, POSITIVE), value("fixed", DURATION, NOT_NEGATIVE),
            words("plus", "takes TIME PER AMOUNT plus DURATION", "In a product's routing: a time that grows with the quantity, and one that does not.")),
    SETUP_NEED(ONCE, "set up for SETUP", "What the machine must be set up for while it runs the operation."),
    LOAD_PROFILE(ONCE, "power POWER [for DURATION then POWER …]", "What the operation draws, in place of the power of its machine or state.", value("levels", QuantityKind.POWER, NOT_NEGATIVE), value("lengths", DURATION, POSITIVE)),
    SIZE(ONCE, "size AMOUNT", "The part of a machine's load that the operation takes. In a routing it may be given for each piece.", value(AMOUNT, NOT_NEGATIVE)),
    ORDER_CLAUSE(MANY, "makes AMOUNT of PRODUCT [on MACHINE, …] [into stock]", "The operations of the product's routing. Without one, an operation on any machine that makes the product, at its rate and set up for it. With `into stock`, others can use its output.", value("amount", AMOUNT, POSITIVE),
            words("into", "makes AMOUNT of PRODUCT into stock", "What the job makes enters the stock at its end, for other work to use.")),
    WAIT(MANY, "wait at least | at most DURATION", "The time between the operations that it stands between, or between each two of a campaign.", value("duration", DURATION, NOT_NEGATIVE)),
    COPIES(ONCE, "copies NUMBER", "So many such jobs, each with a number after the name.", value("count", NUMBER, WHOLE)),
    AFTER(MANY, "after JOB, …", "The job's first operation starts once these jobs have ended."),
    DROP_COST(ONCE, "optional costs MONEY", "The job may be left out at this price, and then so are those that come after it.", value(MONEY, NOT_NEGATIVE)),
    DONE(ONCE, "done NUMBER operations", "So many of the job's operations have ended before the horizon.", value(NUMBER, WHOLE)),
    RUNNING(ONCE, "running on MACHINE with AMOUNT | DURATION left", "The job's next operation is under way at the horizon's start.", value("rest", ANY, POSITIVE)),
    CAMPAIGN_DECL(MANY, "campaign NAME { on …  runs … }", "Operations of several jobs that take one and the same machine, one after the other, with no other work between."),
    CAMPAIGN_MACHINES(ONCE, "on MACHINE, …", "The campaign consists of its jobs' operations on these machines."),
    CAMPAIGN_JOBS(MANY, "runs JOB, …", "The campaign's jobs, in their order."),
    SAME_ORDER_DECL(MANY, "same order on MACHINE, …", "The jobs pass all these machines in one and the same order."),
    PIN_DECL(MANY, "pin JOB [operation NUMBER] [on MACHINE] [at DATE TIME]", "Fixes where an operation runs, or when it starts. Without either, it stays where the earlier schedule has it.", value("number", NUMBER, WHOLE)),
    FACTS(MANY, "on DATE TIME { … }", "What has happened, or was measured, at this time."),
    FAILS(MANY, "MACHINE | ASSET fails for DURATION", "It stops at once, whatever its transitions and stays.", value("duration", DURATION, POSITIVE)),
    AFTER_FAILURE(ONCE, "work resumes | restarts", "An operation that the failure interrupts goes on afterwards on the same machine, or starts anew on any."),
    MEASURED(MANY, "stock of PRODUCT | charge of BATTERY is AMOUNT", "It replaces the computed level from then on.", value(AMOUNT, NOT_NEGATIVE)),
    LABOUR(ONCE, "labour { wage MONEY PER TIME }", "Prices crews. A shift is paid for the largest crew that any of its slots needs.", value("wage", HOURLY_PRICE, NOT_NEGATIVE)),

    CYCLE_DECL(MANY, "cycle NAME { idle power …  item … }", "One machine that makes its items in turn, for ever. The plan has no horizon, and its costs are per hour."),
    ITEM_DECL(MANY, "item NAME { demand …  rate …  holding …  setup … }", "A product of a cycle."),
    LOTS_DECL(MANY, "lots NAME { demand …  shipment costs …  stage …  stage … }", "Lots that pass two stages in equal shipments, for ever. The plan has no horizon, and its costs are per hour."),
    STATION_DECL(MANY, "stage NAME { rates …  holding …  idle power … }", "One of the two stages of lots. Its holding is the price of keeping what it has made."),
    LINE_DECL(MANY, "line NAME { lot …  shipments of …  stage … }", "One lot through stages whose workers learn and forget. It is simulated, and the plan has no horizon."),
    WORKER_DECL(MANY, "stage NAME { rate …  learning …  forgetting … }", "A stage of a line."),
    IDLE_POWER(ONCE, "idle power POWER", "Of a machine without states: what it draws while it is open and not working. In a cycle or lots: what it draws while it is on, whether it works or not.", value(QuantityKind.POWER, NOT_NEGATIVE)),
    RESTART(ONCE, "restart takes DURATION power POWER", "Lets the machine be switched off while it rests.", value("duration", DURATION, NOT_NEGATIVE), value("power", QuantityKind.POWER, NOT_NEGATIVE)),
    RESTS(ONCE, "rests idle | off", "Fixes what the machine does between its work. Otherwise the cheaper is chosen."),
    FREE_RATES(ONCE, "rates free | within SHARE", "Lets the items' rates be chosen: up to the tariff's limit, or around their own.", value(QuantityKind.SHARE, UP_TO_ALL)),
    RATE_RANGE(ONCE, "rates from RATE to RATE", "The range that the rate is chosen from.", value("from to", QuantityKind.RATE, POSITIVE)),
    PEAK_IGNORES_SETUPS(ONCE, "peak ignores setups", "Leaves the power of set-ups out of the peak charge, as the published model does. A meter would count it."),
    CYCLE_LENGTH(ONCE, "length DURATION", "Fixes the length of the cycle.", value(DURATION, POSITIVE)),
    BASIC_PERIOD(ONCE, "basic period", "Lets an item run only every 2nd, 4th, 8th or 16th time. The result is never worse than the common cycle, but not proven best."),
    STEADY_DEMAND(ONCE, "demand AMOUNT PER TIME", "What leaves the stock at all times.", value(QuantityKind.RATE, POSITIVE)),
    UNIT_ENERGY(ONCE, "uses ENERGY PER AMOUNT", "What making takes on top of the idle power.", value(ENERGY_PER_AMOUNT, NOT_NEGATIVE)),
    ITEM_SETUP(ONCE, "setup takes DURATION [power POWER] [costs MONEY]", "Comes before each run of the item. Without 'power', it draws the idle power.", value("duration", DURATION, NOT_NEGATIVE), value("power", QuantityKind.POWER, NOT_NEGATIVE), value("cost", MONEY, NOT_NEGATIVE)),
    SETUP_COSTS(ONCE, "setup costs MONEY", "Of lots: paid for each lot. Of a line: paid whenever a stage starts work.", value(MONEY, NOT_NEGATIVE)),
    SHIPMENT_COSTS(ONCE, "shipment costs MONEY", "Paid for each shipment from the first stage to the second.", value(MONEY, POSITIVE)),
    BATCHES(ONCE, "batches continuous | interrupted", "Fixes whether the first stage makes a lot in one go, or idles after each shipment until the next is needed."),
    GAPS_FIT_RESTARTS(ONCE, "gaps fit restarts", "Leaves the time for a restart even to a stage that stays on, as the published model does."),
    LOT_SIZE(ONCE, "lot PIECES", "What passes the line.", value(PIECES, POSITIVE)),
    LINE_STEP(ONCE, "step DURATION", "One period of the simulation. By default 1 h.", value(DURATION, POSITIVE)),
    SHIPMENTS(ONCE, "shipments of PIECES, … | PIECES to PIECES [every PIECES]", "The sizes to choose from. A range without 'every' is sampled.", value("sizes to step", PIECES, POSITIVE)),
    BUFFER_LIMITS(ONCE, "buffers up to SHARE, …", "Rules to choose from: while the bottleneck has this share of a shipment waiting, all stages before it are held.", value("limits", QuantityKind.SHARE, POSITIVE)),
    FREE_BUFFERS(ONCE, "buffers free", "Makes holding no stage a choice beside 'buffers up to'."),
    STARTING_RATE(ONCE, "rate RATE [to RATE]", "What the stage makes without experience. A range is sampled.", value("value to", PIECES_PER_TIME, POSITIVE)),
    LEARNING(ONCE, "learning EXPONENT [to EXPONENT]", "The time for a piece falls with the pieces made, to this power. A range is sampled.", value("value to", QuantityKind.SHARE, BELOW_ALL)),
    FORGETTING(ONCE, "forgetting EXPONENT [to EXPONENT]", "How much of the experience a pause costs. A range is sampled.", value("value to", QuantityKind.SHARE, BELOW_ALL)),

    OBJECTIVE_DECL(MANY, "objective NAME = minimize | maximize MEASURES", "A goal: a linear expression of measures.", value("value from to", OF_MEASURES),
            words("between and", "between VALUE and VALUE", "The best and worst levels, by which weights scale the objective.")),
    REQUIRE(MANY, "require MEASURES <= | >= | = VALUE [per day | per shift | over any DURATION]", "A rule that every schedule keeps, over the horizon or in each period.", value("left right", OF_MEASURES)),
    WEIGHTS_DECL(MANY, "weights NAME = OBJECTIVE NUMBER, …", "How much each objective counts. The numbers add up to 1."),
    OBJECTIVE_WEIGHT(PART, "OBJECTIVE NUMBER", "How much this objective counts.", value(NUMBER, NOT_NEGATIVE)),
    STUDY_DECL(MANY, "study NAME = optimize | weighted | chebyshev | pareto | compare | sweep …", "A question to put to the plan."),
    METHOD(PART, "optimize | weighted | chebyshev | pareto | compare | settle | sweep …", "What a study asks.", value("points", NUMBER, WHOLE),
            words("optimize", "optimize OBJECTIVE, …", "One schedule. Each objective is optimized without giving up anything of those before it."),
            words("chebyshev", "chebyshev WEIGHTS, …", "For each weighting, the schedule whose largest weighted shortfall is least."),
            words("weighted", "weighted WEIGHTS", "As a study: the least weighted sum of the scaled objectives. After 'compare': how much each objective counts."),
            words("between extremes", "between extremes", "Scales each objective by its least and greatest value over all schedules."),
            words("pareto", "pareto OBJECTIVE, OBJECTIVE, …", "The front: all schedules that no other beats in every objective."),
            words("points", "points NUMBER", "At most this many points of the front, spread out, with its ends."),
            words("compare", "compare STUDY of VARIANT with VARIANT", "Rates the first variant's front against the second's."),
            words("of", "compare STUDY of VARIANT with VARIANT", "After 'of' stands the variant that is rated."),
            words("with", "compare STUDY of VARIANT with VARIANT", "After 'with' stands the baseline."),
            words("settle", "settle STUDY", "Plans with the cases, with the forecast alone and with perfect foresight, and prices each schedule under the actual output. A front is found with the cases, their mean and foresight, and the settled fronts are compared."),
            words("sweep", "sweep STUDY { set …  variants …  horizons … }", "Runs the study for every combination, and gives one table.")),
    SWEEP_AXIS(MANY, "set NAME = VALUE, …   or   set NAME from VALUE to VALUE step VALUE", "The values of a let to try.", value("values from to step", ANY), value("count", NUMBER, WHOLE), value("every", DURATION, POSITIVE),
            words("variants", "variants VARIANT, …", "The variants to try."),
            words("horizons", "horizons NUMBER every DURATION", "Moves the horizon later, with releases, due dates and deadlines."),
            words("every", "horizons NUMBER every DURATION", "The distance from one horizon's start to the next."));
    // spotless:on

    public enum Occurrence {
        /** In each body, or for a declaration in each plan. */
        ONCE,
        MANY,
        /** Of another clause, whose rule says where. */
        PART
    }

    /** What a row says beyond the clause as a whole. */
    public sealed interface Detail {}

    /** @param features those of the rule that it describes */
    public record Operand(List<String> features, QuantityKind kind, Range range) implements Detail {}

    /** @param keywords those of the rule that it is shown for; none for all others */
    public record Help(List<String> keywords, String form, String meaning) implements Detail {}

    private static final Map<String, Optional<Clause>> BY_RULE = new ConcurrentHashMap<>();

    private final Occurrence occurrence;
    private final List<Detail> details = new ArrayList<>();

    Clause(Occurrence occurrence, String form, String meaning, Detail... more) {
        this.occurrence = occurrence;
        details.add(new Help(List.of(), form, meaning));
        details.addAll(List.of(more));
    }

    public static Optional<Clause> ofRule(String rule) {
        return BY_RULE.computeIfAbsent(
                rule,
                key -> Stream.of(values())
                        .filter(clause -> clause.name().replace("_", "").equalsIgnoreCase(rule))
                        .findFirst());
    }

    /** Empty for an element that has no row, such as most parts of an expression. */
    public static Optional<Clause> of(EObject element) {
        if (element instanceof ValueClause clause) {
            return ofRule(clause.getRule());
        }
        EClass type = element.eClass();
        return ofRule(
                element instanceof Method || element instanceof SweepAxis
                        ? type.getESuperTypes().get(0).getName()
                        : type.getName());
    }

    /** What the table says of the place in which a value stands. */
    public static Operand operandOf(Expression value) {
        return of(value.eContainer())
                .flatMap(clause -> clause.operand(value.eContainingFeature().getName()))
                .orElseThrow();
    }

    public boolean isOnce() {
        return occurrence == ONCE;
    }

    public Optional<Operand> operand(String feature) {
        for (Detail detail : details) {
            if (detail instanceof Operand operand && operand.features().contains(feature)) {
                return Optional.of(operand);
            }
        }
        return Optional.empty();
    }

    public <T extends Detail> List<T> details(Class<T> kind) {
        return details.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    public Help helpFor(String keyword) {
        List<Help> all = details(Help.class);
        return all.stream()
                .filter(help -> help.keywords().contains(keyword))
                .findFirst()
                .orElse(all.get(0));
    }

    public Occurrence occurrence() {
        return occurrence;
    }
}
