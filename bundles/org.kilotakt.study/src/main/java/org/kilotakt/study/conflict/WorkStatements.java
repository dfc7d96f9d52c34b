package org.kilotakt.study.conflict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kilotakt.model.Job;
import org.kilotakt.model.Location;
import org.kilotakt.model.Places;
import org.kilotakt.model.Plan;
import org.kilotakt.model.Product;
import org.kilotakt.model.Profile;
import org.kilotakt.model.Records;
import org.kilotakt.model.Revision;
import org.kilotakt.model.Span;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.UpperLimit;
import org.kilotakt.model.Wording;

/** What a plan asks of its jobs and products. */
final class WorkStatements {
    private static final int MOST_NAMES = 3;

    private final Plan plan;
    private final Timeline timeline;

    WorkStatements(Plan plan) {
        this.plan = plan;
        timeline = plan.timeline();
    }

    /** Jobs with little time to spare come first, as the likelier causes. */
    Stream<Statement> limits() {
        return Stream.concat(
                Stream.concat(
                        plan.products().stream().flatMap(this::limitsOf),
                        Records.find(plan, UpperLimit.class).stream().map(Statement::of)),
                copies().sorted(Comparator.comparingInt(copies -> slackOf(copies.get(0))))
                        .flatMap(copies -> Stream.concat(timesOf(copies), new TieStatements(plan, copies).all())));
    }

    Stream<Statement> jobs() {
        return copies().map(copies -> new Statement(
                (copies.size() == 1 ? "the job " : "the jobs ") + namesOf(copies),
                copies.get(0).location(),
                revision -> revision.jobs().removeIf(among(copies)),
                null));
    }

    /** Copies of a job are written once, and so count as one statement. */
    private Stream<List<Job>> copies() {
        return plan.alikeJobs().stream()
                .flatMap(alike -> alike.stream()
                        .collect(Collectors.groupingBy(Job::location, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream());
    }

    private Stream<Statement> timesOf(List<Job> copies) {
        Job job = copies.get(0);
        Predicate<Job> among = among(copies);
        BiConsumer<Revision, UnaryOperator<Job>> change =
                (revision, how) -> revision.jobs().replaceAll(each -> among.test(each) ? how.apply(each) : each);
        List<Statement> found = new ArrayList<>();
        Span allowed = job.allowed();
        if (allowed.to() < plan.slots()) {
            found.add(Statement.count(
                    "the deadline of " + namesOf(copies) + " at " + timeline.clock(allowed.to()),
                    plan.places().of(job.location(), Places.Clause.DEADLINE),
                    allowed.to(),
                    plan.slots(),
                    timeline::clock,
                    (revision, to) -> change.accept(
                            revision,
                            each -> each.with(
                                    Job::allowed, new Span(each.allowed().from(), to)))));
        }
        if (allowed.from() > 0) {
            found.add(Statement.count(
                    "the release of " + namesOf(copies) + " at " + timeline.clock(allowed.from()),
                    plan.places().of(job.location(), Places.Clause.RELEASE),
                    allowed.from(),
                    0,
                    timeline::clock,
                    (revision, from) -> change.accept(
                            revision,
                            each -> each.with(Job::release, Math.min(each.release(), from * timeline.slotHours()))
                                    .with(
                                            Job::allowed,
                                            new Span(from, each.allowed().to())))));
        }
        return Stream.concat(found.stream(), waitsOf(copies, change));
    }

    private Stream<Statement> waitsOf(List<Job> copies, BiConsumer<Revision, UnaryOperator<Job>> change) {
        Job job = copies.get(0);
        List<Statement> found = new ArrayList<>();
        IntStream.range(0, job.operations().size()).forEach(index -> {
            Job.Operation operation = job.operations().get(index);
            String before = " before operation " + job.task(index).operation() + " of " + namesOf(copies);
            BiConsumer<Revision, UnaryOperator<Job.Operation>> waits =
                    (revision, how) -> change.accept(revision, each -> each.withOperation(index, how));
            if (operation.leastWait() > 0) {
                found.add(Statement.count(
                        "the wait of at least " + hours(operation.leastWait()) + before,
                        operation.location(),
                        operation.leastWait(),
                        0,
                        this::hours,
                        (revision, least) ->
                                waits.accept(revision, each -> each.with(Job.Operation::leastWait, least))));
            }
            Integer most = operation.mostWait();
            if (most != null && most < plan.slots()) {
                found.add(Statement.count(
                        "the wait of at most " + hours(most) + before,
                        operation.location(),
                        most,
                        plan.slots(),
                        this::hours,
                        (revision, longer) -> waits.accept(
                                revision,
                                each -> each.with(Job.Operation::mostWait, longer == plan.slots() ? null : longer))));
            }
        });
        return found.stream();
    }

    private Stream<Statement> limitsOf(Product product) {
        List<Statement> found = new ArrayList<>();
        if (!product.hasTarget()) {
            product.demands().stream().distinct().forEach(demand -> found.add(demand(product, demand)));
        }
        found.addAll(stockLimitsOf(product));
        Profile offtake = product.offtake();
        if (offtake != null && offtake.max() > 0) {
            found.add(Statement.quantity(
                    "the offtake of " + product.name(),
                    placeOf(product, Places.Clause.OFFTAKE),
                    100,
                    0,
                    "% of what it is",
                    (revision, percent) -> revision.product(
                            product.name(),
                            each -> each.with(Product::offtake, percent == 0 ? null : offtake.times(percent / 100)))));
        }
        Integer tools = product.tools();
        if (tools != null && tools < plan.machines().size()) {
            found.add(Statement.count(
                    "'tools " + tools + "' of " + product.name(),
                    placeOf(product, Places.Clause.TOOLS),
                    tools,
                    plan.machines().size(),
                    String::valueOf,
                    (revision, more) -> revision.product(product.name(), each -> each.with(Product::tools, more))));
        }
        return found.stream();
    }

    /** Whole slots seldom add up to a smaller exact amount, so one that is eased also becomes a least amount. */
    private Statement demand(Product product, Product.Demand demand) {
        boolean exact = demand.kind() == Product.Demand.Kind.EXACTLY;
        BiConsumer<Revision, Double> change = (revision, amount) -> revision.product(
                product.name(),
                each -> each.with(
                        Product::demands,
                        each.demands().stream()
                                .map(other -> other.with(Product.Demand::kind, Product.Demand.Kind.AT_LEAST)
                                        .with(
                                                Product.Demand::amount,
                                                other.with(Product.Demand::kind, demand.kind())
                                                                .equals(demand)
                                                        ? amount
                                                        : other.amount()))
                                .filter(other -> other.amount() > 0)
                                .toList()));
        return new Statement(
                "the demand for " + (exact ? "exactly " : "") + Statement.amount(demand.amount(), product.unit())
                        + " of " + product.name()
                        + (demand.due() < plan.slots() ? " by " + timeline.clock(demand.due()) : ""),
                demand.location(),
                revision -> change.accept(revision, 0.0),
                Statement.Easing.between(
                        demand.amount(),
                        0,
                        change::accept,
                        amount -> "would have to be "
                                + (exact
                                        ? "'at least " + Statement.amount(amount, product.unit()) + "'"
                                        : Statement.amount(amount, product.unit()))));
    }

    private List<Statement> stockLimitsOf(Product product) {
        Product.Storage storage = product.storage();
        BiConsumer<Revision, UnaryOperator<Product.Storage>> change = (revision, how) ->
                revision.product(product.name(), each -> each.with(Product::storage, how.apply(each.storage())));
        DoubleFunction<String> amount = value -> Statement.amount(value, product.unit()) + " of " + product.name();
        List<Statement> found = new ArrayList<>();
        // A closing stock is never below the floor, and follows the floor where the plan gives none of its own.
        if (storage.floor() > 0) {
            found.add(Statement.quantity(
                    "the least stock of " + amount.apply(storage.floor()),
                    placeOf(product, Places.Clause.STOCK_FLOOR),
                    storage.floor(),
                    0,
                    product.unit(),
                    (revision, less) -> change.accept(
                            revision,
                            each -> each.with(Product.Storage::floor, less)
                                    .with(
                                            Product.Storage::closing,
                                            each.closing() > each.floor() ? each.closing() : less))));
        }
        if (storage.closing() > storage.floor()) {
            found.add(Statement.quantity(
                    "the closing stock of " + amount.apply(storage.closing()),
                    placeOf(product, Places.Clause.CLOSING_STOCK),
                    storage.closing(),
                    0,
                    product.unit(),
                    (revision, less) -> change.accept(
                            revision, each -> each.with(Product.Storage::closing, Math.max(each.floor(), less)))));
        }
        return found;
    }

    private Location placeOf(Product product, Places.Clause clause) {
        return plan.places().of(product.location(), clause);
    }

    private String hours(int slots) {
        return Statement.amount(slots * timeline.slotHours(), "h");
    }

    private static int slackOf(Job job) {
        return job.allowed().length() - job.leastSlots();
    }

    static Predicate<Job> among(List<Job> copies) {
        Set<String> names = copies.stream().map(Job::name).collect(Collectors.toSet());
        return job -> names.contains(job.name());
    }

    private static String namesOf(List<Job> copies) {
        return Wording.list(copies.stream().map(Job::name).toList(), MOST_NAMES);
    }
}
