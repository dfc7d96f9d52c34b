package org.kilotakt.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.kilotakt.model.Measure;
import org.kilotakt.model.Tolerance;
import org.kilotakt.model.result.Account;
import org.kilotakt.model.result.Answer;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Backdrop;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Stage;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.ReportTable.Row;

/** One run as tables for a screen: how good it is, what it costs and what it delivers. */
public final class RunTables {
    private final Run run;
    private final Account account;

    private RunTables(Run run, Account account) {
        this.run = run;
        this.account = account;
    }

    /** Those that have rows. */
    public static List<ReportTable> of(Run run) {
        return run.account().stream()
                .flatMap(account -> new RunTables(run, account).all().stream())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    private List<ReportTable> all() {
        List<ReportTable> tables = new ArrayList<>(List.of(bill(), objectives()));
        Optional<Solution> solution = Optional.ofNullable(run.solution());
        solution.ifPresent(each -> tables.addAll(DecisionTables.of(run, each)));
        solution.ifPresent(each -> tables.addAll(RemarkTables.of(run, each)));
        solution.ifPresent(each -> tables.add(reconciliation(each.backdrop())));
        tables.addAll(List.of(measures(account), unknown(account)));
        solution.ifPresent(each -> tables.add(products(each.assessment())));
        Optional<Answer> answer = Optional.ofNullable(run.answer());
        answer.map(Answer::repetition).ifPresent(each -> tables.addAll(RoundTables.of(each, account, run.stages())));
        answer.map(Answer::experiment)
                .ifPresent(each ->
                        run.stages().stream().limit(1).forEach(goal -> tables.addAll(LineTables.of(each, goal))));
        return tables;
    }

    /** What was chosen for a plan without a horizon, by its column in a sweep's table. */
    static Map<String, Cell> decisions(List<Run> some) {
        Optional<Answer> answer = some.stream().findFirst().map(Run::answer);
        return answer.map(Answer::repetition)
                .map(RoundTables::decisions)
                .or(() -> answer.map(Answer::experiment)
                        .map(each -> LineTables.decisions(each.choices().get(0))))
                .orElse(Map.of());
    }

    /** The columns of {@link #decisions}. */
    static Set<String> decided(Result result) {
        return decisions(result.runs().stream().filter(Run::isAnswered).toList())
                .keySet();
    }

    private ReportTable objectives() {
        List<Row> rows = new ArrayList<>();
        for (Stage stage : run.stages()) {
            rows.add(Row.of(
                    new Subject(Subject.Kind.OBJECTIVE, stage.objective()),
                    Cell.of(stage.objective()),
                    Cell.of(stage.value(), stage.unit()),
                    Cell.of(stage.bound(), stage.unit()),
                    stage.gap().isPresent() ? Cell.percent(stage.gap().getAsDouble()) : Cell.EMPTY,
                    Cell.of((stage.proven() ? "optimal" : "not proven") + DecisionTables.foresight(run.solution()))));
        }
        account.objectives().forEach((name, value) -> {
            if (run.stages().stream().noneMatch(stage -> stage.objective().equals(name))) {
                rows.add(Row.of(
                        new Subject(Subject.Kind.OBJECTIVE, name),
                        Cell.of(name),
                        Cell.of(value, account.unitOf(name)),
                        Cell.EMPTY,
                        Cell.EMPTY,
                        Cell.EMPTY));
            }
        });
        return new ReportTable("Objectives", List.of("Objective", "Value", "Bound", "Gap", "Status"), rows);
    }

    private ReportTable bill() {
        return new ReportTable(
                "Bill",
                List.of("Item", "Quantity", "Amount"),
                Bill.of(account, Integer.MAX_VALUE).stream()
                        .map(line -> new Row(
                                List.of(
                                        Cell.of(line.label()),
                                        Cell.of(line.quantity(), line.unit()),
                                        Cell.orUnknown(line.amount(), account.money())),
                                null,
                                line.foot()))
                        .toList());
    }

    static ReportTable measures(Account account) {
        return new ReportTable(
                "Measures",
                List.of("Measure", "Value"),
                account.measures().entrySet().stream()
                        .filter(each ->
                                each.getValue() != 0 || account.unknown().containsKey(each.getKey()))
                        .map(Map.Entry::getKey)
                        .filter(measure -> measure != Measure.TOTAL_COST && isTelling(measure, account))
                        .map(measure -> Row.of(
                                null,
                                Cell.of(measure.key()),
                                Cell.orUnknown(account.known(measure), account.unitOf(measure))))
                        .toList());
    }

    /** Without revenue, the profit only repeats the total cost. */
    static boolean isTelling(Measure measure, Account account) {
        return measure != Measure.PROFIT || account.measures().getOrDefault(Measure.REVENUE, 0.0) != 0;
    }

    /** The total cost and the profit are unknown for the reasons of their parts. */
    static ReportTable unknown(Account account) {
        return new ReportTable(
                "Unknown",
                List.of("Measure", "Because"),
                account.unknown().entrySet().stream()
                        .filter(each -> each.getKey() != Measure.TOTAL_COST && each.getKey() != Measure.PROFIT)
                        .map(each -> Row.of(null, Cell.of(each.getKey().key()), Cell.of(each.getValue())))
                        .toList());
    }

    private static ReportTable products(Assessment assessment) {
        return new ReportTable(
                "Products",
                List.of("Product", "Made", "Demand"),
                assessment.outputs().stream()
                        .map(output -> Row.of(
                                new Subject(Subject.Kind.PRODUCT, output.product()),
                                Cell.of(output.product()),
                                Cell.of(output.made(), output.unit()),
                                Cell.of(output.demanded(), output.unit())))
                        .toList());
    }

    /** From the bill to the first objective; it has no rows where that is one measure. */
    private ReportTable reconciliation(Backdrop backdrop) {
        String name = account.objectives().keySet().stream().findFirst().orElse("");
        Map<Measure, Double> terms = Measure.inOrder(
                Optional.ofNullable(backdrop.terms()).map(all -> all.get(name)).orElse(Map.of()));
        String unit = account.unitOf(name);
        List<Row> rows = new ArrayList<>();
        if (terms.size() > 1) {
            double value = requireNonNull(account.objectives().get(name));
            double rest = value;
            for (Map.Entry<Measure, Double> term : terms.entrySet()) {
                double amount = account.measures().getOrDefault(term.getKey(), 0.0);
                rows.add(Row.of(
                        null,
                        Cell.of(
                                term.getKey() == Measure.TOTAL_COST
                                        ? "The bill"
                                        : term.getKey().key()),
                        Cell.of(amount, account.unitOf(term.getKey())),
                        Cell.number(term.getValue()),
                        Cell.of(amount * term.getValue(), unit)));
                rest -= amount * term.getValue();
            }
            if (!Tolerance.same(value, value - rest)) {
                rows.add(Row.of(null, Cell.of("A constant"), Cell.EMPTY, Cell.EMPTY, Cell.of(rest, unit)));
            }
            rows.add(new Row(
                    List.of(Cell.of(name), Cell.EMPTY, Cell.EMPTY, Cell.of(value, unit)),
                    new Subject(Subject.Kind.OBJECTIVE, name),
                    true));
        }
        return new ReportTable("What the objective is made of", List.of("Part", "Amount", "Times", "Counts as"), rows);
    }
}
