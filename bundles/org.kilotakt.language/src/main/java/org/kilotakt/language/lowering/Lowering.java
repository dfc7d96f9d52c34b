package org.kilotakt.language.lowering;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.kilotakt.language.plan.CycleDecl;
import org.kilotakt.language.plan.DateTime;
import org.kilotakt.language.plan.Declaration;
import org.kilotakt.language.plan.Definition;
import org.kilotakt.language.plan.Expression;
import org.kilotakt.language.plan.Horizon;
import org.kilotakt.language.plan.Labour;
import org.kilotakt.language.plan.Let;
import org.kilotakt.language.plan.LineDecl;
import org.kilotakt.language.plan.LotsDecl;
import org.kilotakt.language.plan.MachineDecl;
import org.kilotakt.language.plan.MachineType;
import org.kilotakt.language.plan.ProductDecl;
import org.kilotakt.language.plan.RoutineDecl;
import org.kilotakt.language.plan.TimeSpan;
import org.kilotakt.language.plan.Title;
import org.kilotakt.language.plan.Uncertain;
import org.kilotakt.language.plan.WindowDecl;
import org.kilotakt.language.plan.Workplace;
import org.kilotakt.language.scoping.Families;
import org.kilotakt.language.syntax.Clauses;
import org.kilotakt.language.syntax.Diagnostics;
import org.kilotakt.language.values.Clock;
import org.kilotakt.language.values.Evaluator;
import org.kilotakt.language.values.GridNeeds;
import org.kilotakt.language.values.PointsInTime;
import org.kilotakt.language.values.Quantities;
import org.kilotakt.language.values.UncertainValues;
import org.kilotakt.language.values.Units;
import org.kilotakt.model.Asset;
import org.kilotakt.model.Job;
import org.kilotakt.model.Machine;
import org.kilotakt.model.Measurement;
import org.kilotakt.model.Objective;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Tariff;
import org.kilotakt.model.Window;
import org.kilotakt.model.WorkInProgress;
import org.kilotakt.model.routine.Routine;

/** One pass over a variant. It leaves its faults in the diagnostics; the plan is usable only if none is an error. */
public final class Lowering {
    private final VariantSelection selection;
    private final Evaluator evaluator;
    private final Quantities quantities;
    /** What only the whole plan can show, known once it is lowered. */
    private Runnable checks = () -> {};

    public Lowering(VariantSelection selection, Diagnostics diagnostics) {
        this.selection = selection;
        Units units = new Units(selection.sources(), diagnostics);
        Clock standIn = Clock.standIn(diagnostics);
        Quantities timeless = Quantities.ofPlan(new Evaluator(diagnostics, units, standIn, selection.lets()));
        Clock clock = selection
                .first(Horizon.class)
                .flatMap(horizon -> HorizonLowering.slots(horizon, selection, timeless))
                .map(slots -> new Clock(slots, selection.shift(), diagnostics))
                .orElse(standIn);
        evaluator = new Evaluator(diagnostics, units, clock, selection.lets());
        quantities = Quantities.ofPlan(evaluator);
        clock.readMomentsWith(new PointsInTime(timeless, clock.timeline().zone()));
    }

    public Quantities quantities() {
        return quantities;
    }

    Plan plan() {
        ShiftCalendar calendar = new ShiftCalendar(selection, quantities);
        List<Window> windows = windows();
        SizeLowering sizes = new SizeLowering(selection, quantities, calendar);
        UncertaintyCases cases = new UncertaintyCases(selection, quantities);
        Tariff tariff = new TariffLowering(selection, quantities, calendar, cases, sizes).tariff();
        ProductLowering goods = new ProductLowering(selection, quantities, cases, sizes);
        ResourceLowering supplies = new ResourceLowering(selection, quantities, goods, calendar, cases);
        Workplaces workplaces = new Workplaces(selection, quantities.diagnostics());
        FactLowering facts = new FactLowering(selection, quantities, workplaces);
        Map<MachineDecl, MachineLowering> machines = machines(supplies, workplaces, facts);
        List<Machine> lowered =
                machines.values().stream().map(MachineLowering::machine).toList();
        List<Asset> assets = new AssetLowering(selection, quantities, cases, sizes, supplies)
                .assets().stream().map(facts::applyTo).toList();
        JobLowering work = new JobLowering(selection, quantities, machines, workplaces, supplies);
        PrecedenceLowering ties = new PrecedenceLowering(selection, quantities, workplaces, work.jobs());
        List<Job> jobs = new PinLowering(selection, quantities, ties.jobs(lowered)).jobs();
        List<Product> products = goods.products(supplies);
        evaluator.measures().countProductsIn(goods.deviationUnit(), goods.units()::unitOf);

        Routine routine = routine(tariff);
        GoalLowering goals = new GoalLowering(selection, quantities, goods.deviationUnit(), calendar);
        Consumption consumption = new Consumption(tariff, lowered, jobs, assets, routine);
        Unknowns unknowns = new Unknowns(selection, quantities.diagnostics(), consumption, quantities.currency());
        Plan written = new Plan(
                title(),
                quantities.currency(),
                quantities.timeline(),
                calendar.shiftStarts(),
                windows,
                tariff,
                assets,
                cases.probabilities(),
                products,
                lowered,
                jobs,
                wage(),
                goals.requirements(),
                objectives(goals, routine),
                goals.studies(),
                calendar.staffed(),
                supplies.resources(),
                supplies.fuels(),
                null,
                routine,
                facts.applyTo(cases.weather()),
                null,
                null,
                ties.sameOrders(lowered),
                facts.failures(),
                facts.measurements(goods.units(), assets),
                new ReserveLowering(selection, quantities, cases, workplaces, machines).reserves(),
                sizes.sizes(),
                ClausePlaces.of(selection).lacking(unknowns.omissions()));
        Plan plan = asItOpens(written, work);
        checkUnusedValues();
        checks = () -> check(plan, cases, unknowns);
        return insideSlots(plan, machines);
    }

    private List<Window> windows() {
        return selection.all(WindowDecl.class).stream()
                .map(quantities.clock()::windowOf)
                .toList();
    }

    private List<Objective> objectives(GoalLowering goals, @Nullable Routine routine) {
        return routine == null
                ? goals.objectives()
                : RoutineGoals.orUsual(goals.objectives(), routine, quantities.currency());
    }

    /** With the work in progress, and with what was measured at the horizon's start. */
    private Plan asItOpens(Plan written, JobLowering work) {
        return quantities.diagnostics().hasErrors()
                ? written
                : Measurement.asOpening(WorkInProgress.takenFrom(written, work.progress()));
    }

    /** Adds what the slots' means do not show. */
    private Plan insideSlots(Plan plan, Map<MachineDecl, MachineLowering> machines) {
        if (!quantities.clock().isReal()
                || plan.routine() != null
                || quantities.diagnostics().hasErrors()) {
            return plan;
        }

        quantities
                .clock()
                .needs()
                .add(
                        GridNeeds.Kind.CALENDAR,
                        plan.timeline().seconds(),
                        HorizonLowering.extentOf(selection.all(Horizon.class).get(0)));
        Metering meter = Metering.of(selection, quantities);
        boolean unusual = meter.isWritten()
                && meter.seconds() != Plan.USUAL_METER.toSeconds()
                && (plan.operationsEndEarly() || plan.machines().stream().anyMatch(Machine::endsEarly));
        return plan.with(Plan::meter, unusual ? Duration.ofSeconds(meter.seconds()) : null)
                .with(
                        Plan::longSlots,
                        StepNeeds.keepsLongSlots(plan) && StepNeeds.isLinear(plan)
                                ? new LongSlotLowering(selection, quantities, plan.assets(Asset.BaseLoad.class))
                                        .of(machines)
                                : null);
    }

    private Map<MachineDecl, MachineLowering> machines(
            ResourceLowering supplies, Workplaces workplaces, FactLowering facts) {
        MachineLowering.Shared shared = new MachineLowering.Shared(
                new Closures(quantities.clock()), new ChangeoverLowering.Known(), workplaces, facts);
        Map<MachineDecl, MachineLowering> machines = new LinkedHashMap<>();
        for (MachineDecl machine : selection.all(MachineDecl.class)) {
            machines.put(machine, new MachineLowering(machine, selection, quantities, supplies, shared));
        }
        return machines;
    }

    /** Checks what {@link #plan} gave. It is a step of its own, so that a plan that needs finer slots is checked only in those. */
    void check() {
        if (!quantities.diagnostics().hasErrors()) {
            checks.run();
        }
    }

    private void check(Plan plan, UncertaintyCases cases, Unknowns unknowns) {
        Routine routine = plan.routine();
        if (routine != null) {
            new RoutineGoals(plan, routine, selection, quantities.diagnostics()).check();
            unknowns.check(plan);
        } else if (quantities.clock().isReal()) {
            unknowns.check(plan);
            new PlantRules(plan, selection, quantities.diagnostics()).check();
            new ProcessRules(plan, selection, quantities).check();
            CapacityRules.check(plan, selection, quantities.diagnostics());
            ModelSize.check(plan, selection.all(Horizon.class).get(0), quantities.diagnostics());
            cases.checkSettling();
        }
    }

    private Profile wage() {
        return quantities.profile(
                selection.first(Labour.class).map(Labour::getWage).orElse(null));
    }

    private @Nullable Routine routine(Tariff tariff) {
        Routine routine = declaredRoutine(tariff);
        if (routine != null && routine.isSteady()) {
            evaluator.measures().countPerHour();
        }
        return routine;
    }

    private @Nullable Routine declaredRoutine(Tariff tariff) {
        RoutineDecl declared = selection.first(RoutineDecl.class).orElse(null);
        if (declared instanceof CycleDecl cycle) {
            return new CycleLowering(cycle, tariff, quantities).cycle();
        } else if (declared instanceof LotsDecl lots) {
            return new LotsLowering(lots, quantities).lots();
        }
        return declared instanceof LineDecl line ? new LineLowering(line, quantities).line() : null;
    }

    /** A fault should show when it is typed, not when the value is first used. */
    private void checkUnusedValues() {
        Quantities partial = quantities.partial();
        Set<Definition> past = UncertainValues.inHistories(selection.all(Uncertain.class), quantities.lets());
        for (Definition definition : selection.all(Definition.class)) {
            if (past.contains(definition) && quantities.clock().isReal()) {
                // What has been observed need not reach into the horizon.
                continue;
            }
            if (!quantities.lets().isLiteral(definition)) {
                partial.valueOf(definition);
            } else if (definition instanceof Let let && quantities.lets().origin(let.getValue()) instanceof DateTime) {
                quantities.secondsTo(let.getValue());
            }
        }
        for (Declaration declaration : selection.all(Declaration.class)) {
            Stream<? extends EObject> parts = declaration instanceof MachineType || declaration instanceof Workplace
                    ? Stream.of(declaration)
                    : declaration instanceof ProductDecl product
                            ? Families.routingOf(product).stream()
                            : Stream.empty();
            parts.flatMap(part -> EcoreUtil2.eAllOfType(part, Expression.class).stream())
                    .filter(each -> !(each.eContainer() instanceof Expression || each.eContainer() instanceof TimeSpan))
                    .forEach(partial::any);
        }
    }

    private String title() {
        return Clauses.one(selection.sources().document().getDeclarations(), Title.class)
                .map(Title::getText)
                .orElseGet(() -> selection.sources().start().source().name().replaceAll(".*[/\\\\]|\\.plan$", ""));
    }
}
