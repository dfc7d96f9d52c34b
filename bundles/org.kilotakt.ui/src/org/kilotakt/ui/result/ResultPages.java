package org.kilotakt.ui.result;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.model.result.SweepTable;
import org.kilotakt.model.result.Weighing;
import org.kilotakt.report.Difference;
import org.kilotakt.report.InputTables;
import org.kilotakt.report.RunTables;
import org.kilotakt.report.StudyTables;
import org.kilotakt.report.Summary;
import org.kilotakt.report.WeatherTables;
import org.kilotakt.report.chart.ModelCharts;
import org.kilotakt.report.chart.Panel;

/** The pages that a result calls for, and the run that they show. A page catches up when it comes to the front. */
final class ResultPages {
    private static final String SCHEDULE = "&Schedule";
    private static final String COMPARISON = "Compar&ison";

    private final ResultEditor editor;
    private final ResultInput input;
    private final Result result;
    private final ResultHeader header;
    private final PlanLink plan;
    private final CTabFolder tabs;
    private final Map<CTabItem, Page> pages = new HashMap<>();
    private final Set<Page> upToDate = new HashSet<>();
    private @Nullable Run run;
    private @Nullable BoardPage board;

    ResultPages(Composite parent, ResultEditor editor, ResultInput input) {
        this.editor = editor;
        this.input = input;
        result = input.result();
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        header = new ResultHeader(area, input, this::choose);
        plan = new PlanLink(editor.getSite().getPage(), result, header.mark(), this::followPlan);
        tabs = new CTabFolder(area, SWT.TOP | SWT.FLAT);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(tabs);
        Optional<Run> solved = result.runs().stream().filter(Run::isAnswered).findFirst();
        addStudyPages(solved.map(Run::answer).isPresent());
        solved.ifPresent(this::addRunPages);
        add("Su&mmary", text(Summary.of(result)));
        boolean failed =
                solved.isEmpty() || solved.get().remarks().promise() != null || result.ending() == Result.Ending.FAILED;
        tabs.setSelection(failed ? tabs.getItemCount() - 1 : 0);
        InputTables.planText(result).ifPresent(texts -> add("P&lan as solved", text(texts)));
        tabs.addListener(SWT.Selection, event -> catchUp());
        solved.or(() -> result.runs().stream().findFirst()).ifPresent(this::choose);
    }

    @Nullable
    Run run() {
        return run;
    }

    String pageTitle() {
        return tabs.getSelection().getText();
    }

    void turnTo(String title) {
        Arrays.stream(tabs.getItems())
                .filter(tab -> tab.getText().equals(title))
                .forEach(tabs::setSelection);
        catchUp();
    }

    void checkPlan() {
        plan.check();
    }

    void setFocus() {
        tabs.setFocus();
    }

    private void addRunPages(Run first) {
        Solution solution = first.solution();
        if (solution != null && !solution.assessment().jobs().isEmpty()) {
            BoardPage shown = new BoardPage(tabs, editor, input, solution, this::goTo, this::compare);
            board = shown;
            add(SCHEDULE, shown.page());
            add("Or&ders", new OrdersPage(tabs, shown, () -> turnTo(SCHEDULE)).page());
        } else if (solution != null) {
            add(SCHEDULE, schedule(tabs, EnumSet.allOf(Panel.class)));
        }
        ModelCharts.of(first, result.backdrop())
                .ifPresent(charts -> add(
                        charts.kind() == ModelCharts.Kind.CASES ? "&Cases" : "&Charts",
                        ModelPage.in(tabs, result.backdrop())));
        add("&Overview", OverviewPage.in(tabs, RunTables::of, this::goTo));
    }

    private void followPlan() {
        Optional.ofNullable(board).ifPresent(BoardPage::followPlan);
    }

    /** With a result from the history; of several runs, that with the same name or else the first with a schedule. */
    void compare() {
        Run now = run;
        if (now != null) {
            HistoryHandler.choose(editor, "Compare", input.isInHistory() ? 0 : 1)
                    .flatMap(file -> ResultFiles.read(editor.getSite().getPage(), file)
                            .map(other -> new ResultInput(file, other)))
                    .ifPresent(earlier ->
                            counterpartOf(now, earlier.result()).ifPresent(then -> showComparison(earlier, then)));
        }
    }

    private static Optional<Run> counterpartOf(Run now, Result other) {
        return other.runs().stream()
                .min(Comparator.comparing((Run each) -> !each.isAnswered())
                        .thenComparing(each -> !each.name().equals(now.name())));
    }

    private void showComparison(ResultInput earlier, Run then) {
        Difference.Side side = new Difference.Side("no. " + earlier.historyNumber(), earlier.result(), then);
        Arrays.stream(tabs.getItems())
                .filter(tab -> tab.getText().equals(COMPARISON))
                .forEach(tab -> {
                    pages.remove(tab);
                    tab.getControl().dispose();
                    tab.dispose();
                });
        add(
                COMPARISON,
                OverviewPage.in(
                        tabs,
                        shown -> Difference.tables(side, new Difference.Side("this", result, shown)).stream()
                                .filter(table -> !table.rows().isEmpty())
                                .toList(),
                        this::goTo));
        Optional.ofNullable(board).ifPresent(shown -> shown.showEarlier(then.solution()));
        turnTo(COMPARISON);
    }

    private Page schedule(Composite parent, Set<Panel> panels) {
        ScheduleViewer schedule = new ScheduleViewer(parent, panels, this::goTo);
        return new Page(schedule.control(), shown -> schedule.show(shown.solution(), Page.NO_SCHEDULE));
    }

    private void addStudyPages(boolean routine) {
        Function<Composite, Page> below =
                parent -> routine ? ModelPage.in(parent, result.backdrop()) : schedule(parent, Set.of(Panel.LOAD));
        StudyTables tables = new StudyTables(result);
        SweepTable sweep = result.insights().sweep();
        Weighing weighing = result.insights().weighing();
        if (sweep != null) {
            add("S&weep", RunsPage.in(tabs, tables.sweep(sweep), name -> leaderOf(sweep, name), this::goTo, below));
        }
        WeatherTables.settlement(result)
                .ifPresent(table -> add("Se&ttlement", RunsPage.in(tabs, table, name -> name, this::goTo, below)));
        if (weighing != null) {
            add("&Weightings", RunsPage.in(tabs, tables.weightings(weighing), name -> name, this::goTo, below));
        }
        boolean fronts = Stream.concat(
                        Stream.of(result.insights()),
                        sweep == null ? Stream.empty() : sweep.rows().stream().map(SweepTable.Row::insights))
                .flatMap(insights -> insights.fronts().stream())
                .anyMatch(front -> !front.points().isEmpty());
        if (fronts) {
            add("F&ront", new FrontPage(tabs, tables, this::goTo).page());
        }
    }

    private static String leaderOf(SweepTable sweep, String run) {
        return sweep.rows().stream()
                .filter(row -> row.runs().contains(run))
                .map(row -> row.runs().get(0))
                .findFirst()
                .orElse(run);
    }

    private Page text(String content) {
        StyledText text = new StyledText(tabs, SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
        text.setFont(JFaceResources.getTextFont());
        text.setMargins(12, 8, 12, 8);
        text.setText(content);
        return new Page(text, any -> {});
    }

    private void add(String title, Page page) {
        CTabItem tab = new CTabItem(tabs, SWT.NONE);
        tab.setText(title);
        tab.setControl(page.control());
        pages.put(tab, page);
    }

    private void goTo(Subject subject) {
        if (subject.kind() == Subject.Kind.RUN) {
            result.runs().stream()
                    .filter(each -> each.name().equals(subject.name()))
                    .findFirst()
                    .ifPresent(this::choose);
        } else {
            plan.goTo(subject);
        }
    }

    private void choose(Run chosen) {
        run = chosen;
        header.show(chosen);
        upToDate.clear();
        catchUp();
    }

    private void catchUp() {
        Page page = pages.get(tabs.getSelection());
        if (run != null && page != null && upToDate.add(page)) {
            page.show().accept(run);
        }
    }
}
