package org.kilotakt.language.validation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.kilotakt.language.plan.Actual;
import org.kilotakt.language.plan.Argument;
import org.kilotakt.language.plan.AssetDecl;
import org.kilotakt.language.plan.Backlog;
import org.kilotakt.language.plan.Burns;
import org.kilotakt.language.plan.Buy;
import org.kilotakt.language.plan.Capacity;
import org.kilotakt.language.plan.CarbonPrice;
import org.kilotakt.language.plan.Case;
import org.kilotakt.language.plan.ChangeoverClause;
import org.kilotakt.language.plan.ChargesFrom;
import org.kilotakt.language.plan.ClosingStock;
import org.kilotakt.language.plan.Copies;
import org.kilotakt.language.plan.Costs;
import org.kilotakt.language.plan.Crew;
import org.kilotakt.language.plan.Curtailable;
import org.kilotakt.language.plan.DateOrderOption;
import org.kilotakt.language.plan.Deadline;
import org.kilotakt.language.plan.DecimalOption;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Depth;
import org.kilotakt.language.plan.Due;
import org.kilotakt.language.plan.Efficiency;
import org.kilotakt.language.plan.Emits;
import org.kilotakt.language.plan.EndsOption;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.FinalCharge;
import org.kilotakt.language.plan.FinalState;
import org.kilotakt.language.plan.Forecast;
import org.kilotakt.language.plan.FuelClause;
import org.kilotakt.language.plan.FuelDecl;
import org.kilotakt.language.plan.GapsOption;
import org.kilotakt.language.plan.History;
import org.kilotakt.language.plan.Holding;
import org.kilotakt.language.plan.Holds;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.InitialCharge;
import org.kilotakt.language.plan.InitialState;
import org.kilotakt.language.plan.Input;
import org.kilotakt.language.plan.JobDecl;
import org.kilotakt.language.plan.Labour;
import org.kilotakt.language.plan.Lasts;
import org.kilotakt.language.plan.Leaks;
import org.kilotakt.language.plan.LetOverride;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.Membership;
import org.kilotakt.language.plan.Meter;
import org.kilotakt.language.plan.MeteredSeparately;
import org.kilotakt.language.plan.ObjectiveWeight;
import org.kilotakt.language.plan.Offtake;
import org.kilotakt.language.plan.OpeningSetup;
import org.kilotakt.language.plan.OpeningStock;
import org.kilotakt.language.plan.OperationClause;
import org.kilotakt.language.plan.OrderClause;
import org.kilotakt.language.plan.Output;
import org.kilotakt.language.plan.Pauses;
import org.kilotakt.language.plan.PlanPackage;
import org.kilotakt.language.plan.Power;
import org.kilotakt.language.plan.PowerCurve;
import org.kilotakt.language.plan.Produces;
import org.kilotakt.language.plan.Property;
import org.kilotakt.language.plan.Pump;
import org.kilotakt.language.plan.Rate;
import org.kilotakt.language.plan.Recipe;
import org.kilotakt.language.plan.Release;
import org.kilotakt.language.plan.Runs;
import org.kilotakt.language.plan.Sell;
import org.kilotakt.language.plan.Share;
import org.kilotakt.language.plan.Shifts;
import org.kilotakt.language.plan.SlotUse;
import org.kilotakt.language.plan.SortOption;
import org.kilotakt.language.plan.Speeds;
import org.kilotakt.language.plan.StartCosts;
import org.kilotakt.language.plan.StateDecl;
import org.kilotakt.language.plan.Stock;
import org.kilotakt.language.plan.StockFloor;
import org.kilotakt.language.plan.TableDecl;
import org.kilotakt.language.plan.TariffDecl;
import org.kilotakt.language.plan.Title;
import org.kilotakt.language.plan.Tools;
import org.kilotakt.language.plan.Turbine;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.Variant;
import org.kilotakt.language.plan.Wage;
import org.kilotakt.language.plan.Wait;
import org.kilotakt.language.plan.Weight;
import org.kilotakt.language.plan.WeightsDecl;
import org.kilotakt.language.plan.WindSpeed;
import org.kilotakt.language.plan.ZoneOption;
import org.kilotakt.language.scoping.MachineBody;
import org.kilotakt.language.source.Code;
import org.kilotakt.language.source.Diagnostics;
import org.kilotakt.language.source.Place;
import org.kilotakt.language.source.RowCopy;
import org.kilotakt.language.source.SourceText;
import org.kilotakt.language.source.Sources;

/** What may be said once is said once, and what must be said is said. */
public final class ClauseRules {
    private static final List<Class<? extends EObject>> ONCE = List.of(
            Buy.class,
            Sell.class,
            Emits.class,
            CarbonPrice.class,
            Meter.class,
            FuelClause.class,
            Runs.class,
            StartCosts.class,
            Share.class,
            Efficiency.class,
            Pump.class,
            Turbine.class,
            Capacity.class,
            Depth.class,
            InitialCharge.class,
            FinalCharge.class,
            ChargesFrom.class,
            Output.class,
            WindSpeed.class,
            PowerCurve.class,
            Curtailable.class,
            MeteredSeparately.class,
            Rate.class,
            Tools.class,
            Stock.class,
            OpeningStock.class,
            Holding.class,
            Backlog.class,
            Power.class,
            Produces.class,
            Speeds.class,
            Crew.class,
            ChangeoverClause.class,
            OpeningSetup.class,
            InitialState.class,
            FinalState.class,
            Weight.class,
            Release.class,
            Due.class,
            Deadline.class,
            Burns.class,
            Membership.class,
            StockFloor.class,
            ClosingStock.class,
            Offtake.class,
            Leaks.class,
            Wage.class,
            Holds.class,
            Pauses.class,
            SlotUse.class,
            Copies.class,
            DateOrderOption.class,
            DecimalOption.class,
            ZoneOption.class,
            EndsOption.class,
            GapsOption.class,
            SortOption.class);

    private final Sources sources;
    private final Diagnostics diagnostics;

    public ClauseRules(Sources sources, Diagnostics diagnostics) {
        this.sources = sources;
        this.diagnostics = diagnostics;
    }

    public void check() {
        saidOnce(sources.all(Title.class), SourceText::of);
        saidOnce(sources.all(Horizon.class), EObject::eClass);
        saidOnce(sources.all(Shifts.class), EObject::eClass);
        saidOnce(sources.all(Labour.class), EObject::eClass);
        new RoutineClauses(diagnostics).checkCompany(sources);
        for (Declaration declaration : sources.all(Declaration.class)) {
            // A table's templates may be partial. What its rows make of them is checked.
            (declaration instanceof TableDecl
                            ? List.<EObject>of(declaration)
                            : EcoreUtil2.eAllOfType(declaration, EObject.class))
                    .forEach(this::checkBody);
        }
    }

    private void checkBody(EObject body) {
        if (body instanceof Expression) {
            return;
        }
        saidOnce(
                body.eContents().stream()
                        .filter(clause -> ONCE.stream().anyMatch(kind -> kind.isInstance(clause))
                                || RoutineClauses.isSaidOnce(clause)
                                || body instanceof Uncertain && clause instanceof Property)
                        .toList(),
                EObject::eClass);
        if (body instanceof TariffDecl || body instanceof FuelDecl) {
            needs(body, Buy.class, "buy at 20 ct/kWh");
        } else if (body instanceof AssetDecl asset) {
            saidOnce(Clauses.all(asset.getProperties(), Costs.class), EObject::eClass);
            new AssetClauses(diagnostics).check(asset);
        } else if (body instanceof JobDecl job) {
            checkJob(job);
        } else if (body instanceof Uncertain uncertain) {
            checkUncertain(uncertain);
        } else if (RoutineClauses.governs(body)) {
            new RoutineClauses(diagnostics).check(body);
        } else if (body instanceof Recipe recipe) {
            saidOnce(recipe.getInputs(), Input::getMaterial);
            if (recipe.getRate() != null && recipe.getDuration() != null) {
                diagnostics.error(
                        Code.CONFLICT,
                        Place.of(recipe.getRate()),
                        "the rate follows from a batch's size and time",
                        "keep one of 'at' and 'taking'");
            }
        } else if (body instanceof StateDecl state) {
            checkState(state);
        } else if (body instanceof MachineDecl machine) {
            checkArguments(machine);
            saidOnce(MachineBody.of(machine).recipes(), Recipe::getProduct);
        } else if (body instanceof Variant variant) {
            saidOnce(Clauses.all(variant.getChanges(), LetOverride.class), LetOverride::getTarget);
        } else if (body instanceof WeightsDecl weights) {
            saidOnce(weights.getEntries(), ObjectiveWeight::getObjective);
        }
    }

    private void checkUncertain(Uncertain uncertain) {
        List<Property> body = uncertain.getProperties();
        if (Clauses.has(body, History.class)) {
            needs(uncertain, Forecast.class, "forecast predicted");
            uncertain.getCases().stream()
                    .limit(1)
                    .forEach(each -> diagnostics.error(
                            Code.CONFLICT,
                            Place.of(each),
                            "the cases are drawn from the history",
                            "keep one of 'case' and 'history'"));
        } else {
            needs(uncertain, Case.class, "case 50 % 100 kW");
            body.stream()
                    .filter(clause -> !(clause instanceof Forecast || clause instanceof Actual))
                    .forEach(clause -> diagnostics.error(
                            Code.CONFLICT,
                            Place.of(clause),
                            "'" + Clauses.keyword(clause) + "' needs a 'history' to draw cases from"));
        }
    }

    private void checkJob(JobDecl job) {
        List<Property> steps = job.getProperties().stream()
                .filter(clause -> clause instanceof OperationClause || clause instanceof OrderClause)
                .toList();
        if (steps.isEmpty()) {
            needs(job, OperationClause.class, "operation on m1 takes 2 h");
            return;
        }
        List<Property> body = job.getProperties();
        // In a table, the first or last row of a job has a wait too.
        Stream.concat(
                        body.subList(0, body.indexOf(steps.get(0))).stream(),
                        body.subList(body.indexOf(steps.get(steps.size() - 1)), body.size()).stream())
                .filter(clause -> clause instanceof Wait && !RowCopy.marks(clause))
                .forEach(wait ->
                        diagnostics.error(Code.CONFLICT, Place.of(wait), "a wait stands between two operations"));
    }

    private void checkState(StateDecl state) {
        List<Lasts> durations = Clauses.all(state.getProperties(), Lasts.class);
        saidOnce(durations.stream().filter(lasts -> !lasts.isAtMost()).toList(), EObject::eClass);
        saidOnce(durations.stream().filter(lasts -> !lasts.isAtLeast()).toList(), EObject::eClass);
        if (!Clauses.has(state.getProperties(), Produces.class)) {
            Clauses.one(state.getProperties(), Speeds.class)
                    .ifPresent(speeds -> diagnostics.error(
                            Code.CONFLICT,
                            Place.of(speeds),
                            "only a state that produces has speeds",
                            "add 'produces'"));
        }
    }

    private void checkArguments(MachineDecl machine) {
        saidOnce(machine.getArguments(), Argument::getParameter);
        for (Definition parameter : machine.getType() == null
                ? List.<Definition>of()
                : machine.getType().getParameters()) {
            if (machine.getArguments().stream().noneMatch(argument -> argument.getParameter() == parameter)) {
                diagnostics.error(
                        Code.MISSING,
                        Place.of(machine, PlanPackage.eINSTANCE.getMachineDecl_Type()),
                        machine.getName() + " gives no value for '" + parameter.getName() + "'");
            }
        }
    }

    private <T extends EObject> void saidOnce(List<T> clauses, Function<T, Object> subject) {
        Map<Object, Place> first = new HashMap<>();
        for (T clause : clauses) {
            Place place = Place.of(clause);
            Place earlier = first.putIfAbsent(subject.apply(clause), place);
            if (earlier != null) {
                diagnostics.error(
                        Code.REPEATED,
                        place,
                        "'" + Clauses.keyword(clause) + "' is given twice; see " + earlier.seenFrom(place));
            }
        }
    }

    private void needs(EObject body, Class<?> clause, String example) {
        Clauses.need(body, clause, example, diagnostics);
    }
}
