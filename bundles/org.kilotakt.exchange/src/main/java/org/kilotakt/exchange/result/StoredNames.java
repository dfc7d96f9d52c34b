package org.kilotakt.exchange.result;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.kilotakt.model.Diagnostic;
import org.kilotakt.model.Location;
import org.kilotakt.model.Method;
import org.kilotakt.model.Records;
import org.kilotakt.model.Span;
import org.kilotakt.model.Weather;
import org.kilotakt.model.Window;
import org.kilotakt.model.result.Activity;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Baseline;
import org.kilotakt.model.result.BillItem;
import org.kilotakt.model.result.Comparison;
import org.kilotakt.model.result.Conflict;
import org.kilotakt.model.result.Decision;
import org.kilotakt.model.result.EarlyEnd;
import org.kilotakt.model.result.Experiment;
import org.kilotakt.model.result.Front;
import org.kilotakt.model.result.Handover;
import org.kilotakt.model.result.Inputs;
import org.kilotakt.model.result.Insights;
import org.kilotakt.model.result.InterruptedChangeover;
import org.kilotakt.model.result.Outlook;
import org.kilotakt.model.result.Payback;
import org.kilotakt.model.result.Promise;
import org.kilotakt.model.result.Repetition;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Round;
import org.kilotakt.model.result.Schedule;
import org.kilotakt.model.result.SettledFronts;
import org.kilotakt.model.result.Settlement;
import org.kilotakt.model.result.Shard;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Shortfall;
import org.kilotakt.model.result.Significance;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Status;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Trace;
import org.kilotakt.model.result.Unplanned;
import org.kilotakt.model.result.Violation;
import org.kilotakt.model.result.Weighing;
import org.kilotakt.model.routine.Interval;

/**
 * The keys and words of the result file. They stand here, and not in the names of the model's records, so that renaming
 * one changes no file. Each line follows the order of its record's components, or of its enum's constants.
 */
final class StoredNames {
    private static final Map<Class<?>, List<String>> NAMES = new HashMap<>();

    static {
        store(Activity.Portion.class, "product changeover_hours hours");
        store(Activity.Task.class, "job operation product");
        store(Assessment.Completion.class, "job slots hours_late");
        store(Assessment.Output.class, "product unit made demanded stock floor ceiling floors ceilings sold");
        store(Assessment.Usage.class, "resource used capacity");
        store(
                Backdrop.class,
                "title currency timeline price carbon peak_windows units closed bought_ahead consuming outlook unknown shop terms");
        store(Shop.class, "orders groups");
        store(Shop.Order.class, "name article quantity unit release due parts");
        store(Backdrop.Units.class, "objectives measures");
        store(Baseline.class, "measures bill earliest against weighed notes");
        store(BillItem.class, "measure label quantity unit amount billed period incurred");
        store(BillItem.Incurred.class, "quantity amount");
        store(Comparison.class, "subject baseline relation cog gains triplet approximation indicators verdict");
        store(Comparison.Gain.class, "objective weight subject baseline gain");
        store(Comparison.Relation.class, "better worse equal crossing");
        store(Comparison.Triplet.class, "whole minimally_pruned euclidean_pruned prudent");
        store(Conflict.class, "statements minimal window step");
        store(Conflict.Statement.class, "words location change enough");
        store(Decision.class, "kind name case unit values");
        store(Decision.Kind.class, "sale reserve own_meter size output");
        store(Diagnostic.class, "severity code message hint location source_line");
        store(Diagnostic.Severity.class, "error warning");
        store(EarlyEnd.class, "machine slot task share then");
        store(InterruptedChangeover.class, "machine slot setup hours_left");
        store(Experiment.class, "samples choices effects rates buffers significance");
        store(Experiment.Choice.class, "shipment buffer_limit setups inventory hours value");
        store(Experiment.Effects.class, "outcome adjusted_r2 effects p_values");
        store(Experiment.Spread.class, "mean deviation least most");
        store(Front.class, "variant axes points complete finished");
        store(Front.Axis.class, "name unit maximize");
        store(Front.Point.class, "run values");
        store(Handover.class, "machines jobs stocks charges peaks unknown");
        store(Handover.JobEnd.class, "job done ends running");
        store(Handover.MachineEnd.class, "machine state hours_in_state setup making hours_to_change_over");
        store(Handover.Making.class, "product speed hours");
        store(Handover.OperationEnd.class, "operation machine hours_ago");
        store(Handover.Peak.class, "period during power");
        store(Handover.Running.class, "machine state speed hours_worked hours_ahead");
        store(Inputs.class, "texts series tables settings");
        store(Inputs.Replanning.class, "from frozen_until pins change_cost handover notes");
        store(Inputs.Series.class, "unit values");
        store(Inputs.Settings.class, "limit_seconds counts_work gap threads seed methods rolling replanning");
        store(Inputs.Windows.class, "step_hours look_ahead_hours");
        store(Insights.class, "weighing fronts comparison price_and_carbon sweep settled");
        store(Insights.Correlation.class, "over value");
        store(Interval.class, "low high");
        store(Location.class, "file line column offset length");
        store(Method.class, "sequence local lns mip outline cp paths relax dp lots");
        store(Outlook.class, "probabilities fans derivations");
        store(Outlook.Fan.class, "renewable cases forecast actual");
        store(Payback.class, "saving cost outlay yearly years proven");
        store(Promise.class, "job end cost emissions delays");
        store(Promise.Delay.class, "job hours hours_late");
        store(Repetition.class, "round units power stocks policies curves");
        store(Repetition.Policy.class, "name round value bill");
        store(Result.Ending.class, "completed time_limit stopped failed");
        store(Round.class, "hours shipments lanes");
        store(Round.Lane.class, "machine phases");
        store(Round.Phase.class, "state item from to rate");
        store(Round.State.class, "setup making idle off restart");
        store(Schedule.RenewableUse.class, "sold_separately curtailed");
        store(SettledFronts.class, "fronts against_foresight");
        store(Settlement.class, "objectives bill violations");
        store(Shard.class, "number count");
        store(Shortfall.class, "product due missing unit reason location");
        store(Significance.class, "learning rules pairs");
        store(Significance.Difference.class, "outcome mean equal p_value effect_size");
        store(Significance.Pair.class, "choice against differences");
        store(Significance.Rules.class, "shipment outcome chi_squared p_value");
        store(Span.class, "from to");
        store(Stage.class, "objective unit value bound proven fixed");
        store(Status.class, "optimal feasible infeasible unknown partial");
        store(SweepTable.class, "columns size rows shard edition over totals");
        store(SweepTable.Horizons.class, "column count");
        store(SweepTable.Row.class, "number settings runs ending insights warnings");
        store(SweepTable.Total.class, "settings run horizons hours_twice measures bill");
        store(Trace.class, "name unit x y");
        store(Unplanned.class, "job reason");
        store(Violation.class, "rule message location");
        store(Weather.Derivation.class, "name unit history samples kept space_distance moment_distance");
        store(Weather.Errors.class, "count spread correlation");
        store(Weighing.class, "levels achievement correlations");
        store(Weighing.Levels.class, "objective best worst source proven");
        store(Weighing.Source.class, "plan payoff_table extremes");
        store(Window.class, "name slots");
    }

    private StoredNames() {}

    static boolean knows(Class<?> type) {
        return NAMES.containsKey(type);
    }

    static String keyOf(Class<?> record, String component) {
        List<String> components = Records.shapeOf(record).components().stream()
                .map(RecordComponent::getName)
                .toList();
        return namesOf(record, components.size()).get(components.indexOf(component));
    }

    static String wordFor(Enum<?> constant) {
        Class<?> type = constant.getDeclaringClass();
        return namesOf(type, type.getEnumConstants().length).get(constant.ordinal());
    }

    static Optional<Object> constantFor(Class<?> type, String word) {
        return Stream.<Object>of(type.getEnumConstants())
                .filter(constant -> wordFor((Enum<?>) constant).equalsIgnoreCase(word))
                .findFirst();
    }

    private static void store(Class<?> type, String names) {
        NAMES.put(type, List.of(names.split(" ")));
    }

    private static List<String> namesOf(Class<?> type, int count) {
        List<String> names = NAMES.getOrDefault(type, List.of());
        if (names.size() != count) {
            throw new IllegalStateException("StoredNames needs " + count + " names for " + type.getName());
        }
        return names;
    }
}
