package org.kilotakt.ui.result;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Board;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Move;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Run;
import org.kilotakt.model.result.Shop;
import org.kilotakt.model.result.Solution;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.Explanations;
import org.kilotakt.report.chart.BoardLook;
import org.kilotakt.report.chart.Panel;
import org.kilotakt.report.chart.Tooltip;
import org.kilotakt.ui.widgets.PlainLabels;

/** The planning board: a shop's schedule to search, question and change. */
final class BoardPage {
    /** With more machines, the curves other than the load start switched off. */
    private static final int FEW_MACHINES = 10;

    private final Composite area;
    private final ScheduleViewer viewer;
    private final WhyPane why;
    private final Label status;
    private final OrderFilter filter;
    private final Button undo;
    private final BoardText text;
    private final BoardActions actions;
    private final Dragging dragging;
    private final List<Consumer<Boolean>> listeners = new ArrayList<>();
    private @Nullable Run run;
    private Solution solution;
    private BoardLook look;
    private @Nullable Solution compared;

    BoardPage(
            Composite parent,
            ResultEditor editor,
            ResultInput input,
            Solution first,
            Consumer<Subject> goTo,
            Runnable compare) {
        solution = first;
        String frozenUntil = input.result().frozenUntil().orElse(null);
        Timeline timeline = first.backdrop().timeline();
        look = BoardLook.usualFor(first)
                .with(
                        BoardLook::frozen,
                        frozenUntil == null
                                ? 0
                                : IntStream.rangeClosed(0, timeline.slots())
                                        .filter(slot -> timeline.clock(slot).equals(frozenUntil))
                                        .findFirst()
                                        .orElse(0));
        area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(area);
        SashForm halves = new SashForm(area, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).hint(1, 1).applyTo(halves);
        viewer = new ScheduleViewer(
                halves,
                first.schedule().machines().size() > FEW_MACHINES ? Set.of(Panel.LOAD) : EnumSet.allOf(Panel.class),
                goTo);
        why = new WhyPane(halves);
        halves.setWeights(79, 21);
        Composite foot = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(4).margins(8, 3).applyTo(foot);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(foot);
        status = new Label(foot, SWT.NONE);
        status.setText("\n ");
        // Its height is fixed, so that the chart does not move under a drag.
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(1, status.computeSize(SWT.DEFAULT, SWT.DEFAULT).y)
                .applyTo(status);
        text = new BoardText(editor, input);
        actions = new BoardActions(this, editor, text, frozenUntil);
        dragging = new Dragging(this, viewer);
        filter = new OrderFilter(viewer.tools(), this);
        undo = button(foot, "Undo", "Takes the board's last change out of the plan (Ctrl+Z)", actions::undo);
        button(foot, "Solve the Rest", "Plans all other work again around the pins", actions::solve);
        button(foot, "Compare...", "Sets this result beside one from the history", compare);
        addColourings();
        actions.addMenu(viewer);
        viewer.canvas().control().addListener(SWT.MouseDown, this::press);
        viewer.intercept(event -> event.type == SWT.KeyDown ? type(event) : dragging.follow(event));
    }

    Page page() {
        return new Page(area, this::show);
    }

    void show(Run next) {
        if (run != next) {
            run = next;
            dragging.cancel();
            solution = Objects.requireNonNullElse(next.solution(), solution);
            viewer.show(next.solution(), Page.NO_SCHEDULE);
            change(look.with(BoardLook::selected, null), true);
            followPlan();
        }
    }

    /** With the moves of the plan's pins. */
    Solution solution() {
        return solution;
    }

    BoardLook look() {
        return look;
    }

    Optional<Board> board() {
        return text.board();
    }

    /** @param listener is told whether more than the selection has changed */
    void onChange(Consumer<Boolean> listener) {
        listeners.add(listener);
    }

    void followPlan() {
        Run shown = run;
        undo.setEnabled(text.canUndo());
        if (shown != null && shown.solution() != null && !dragging.isActive()) {
            text.load(shown, fault -> {
                if (!area.isDisposed() && !dragging.isActive()) {
                    settle(fault);
                }
            });
        }
    }

    /** Shows what the plan's text says. */
    private void settle(String fault) {
        Solution solved = requireNonNull(requireNonNull(run).solution());
        Solution pinned = board().filter(Board::isChanged).map(Board::solution).orElse(null);
        boolean same = solution.schedule()
                .equals(Objects.requireNonNullElse(pinned, solved).schedule());
        solution = Objects.requireNonNullElse(pinned, solved);
        viewer.show(solution, "");
        PlainLabels.set(
                status,
                pinned == null
                        ? fault
                        : Explanations.broken(pinned.assessment().violations())
                                + "The new pins have moved work, and the rest is not solved again yet.\n"
                                + Explanations.change(solved, pinned));
        change(
                look.with(BoardLook::pinned, board().map(Board::pinned).orElse(Set.of()))
                        .with(BoardLook::earlier, pinned != null ? solved : compared),
                !same);
    }

    void showEarlier(@Nullable Solution earlier) {
        compared = earlier;
        change(look.with(BoardLook::earlier, earlier), false);
    }

    void filter(String search, boolean onlyLate) {
        if (!search.equals(look.search()) || onlyLate != look.onlyLate()) {
            change(
                    look.with(BoardLook::search, search)
                            .with(BoardLook::onlyLate, onlyLate)
                            .with(BoardLook::selected, null),
                    true);
        }
    }

    /** Of those that the search finds, the one after the selected. */
    void revealNext() {
        List<String> found = solution.assessment().jobs().stream()
                .map(Assessment.Completion::job)
                .filter(look.matching(solution))
                .toList();
        if (!found.isEmpty()) {
            reveal(new Subject(
                    Subject.Kind.JOB,
                    found.get((found.indexOf(
                                            look.selected() == null
                                                    ? ""
                                                    : look.selected().name())
                                    + 1)
                            % found.size())));
        }
    }

    /** Selects an order at its last operation, and zooms to its route and due date. */
    void reveal(Subject order) {
        List<Placement> route = Placement.route(solution.schedule(), order.name());
        if (!route.isEmpty()) {
            Placement last = route.get(route.size() - 1);
            Timeline timeline = solution.backdrop().timeline();
            double due = Optional.ofNullable(Shop.ordersOf(solution.backdrop()).get(order.name()))
                    .map(Shop.Order::due)
                    .map(hours -> Math.max(0, Math.min(timeline.slots(), hours / timeline.slotHours())))
                    .orElse((double) last.slots().to());
            select(last);
            viewer.reveal(
                    Math.min(due, route.get(0).slots().from()),
                    Math.max(due, last.slots().to()),
                    last.machine());
            if (area.isVisible()) {
                viewer.canvas().control().setFocus();
            }
        }
    }

    Optional<Placement> selectedOperation() {
        return Optional.ofNullable(look.selected())
                .flatMap(bar -> Placement.route(solution.schedule(), bar.name()).stream()
                        .filter(each -> Integer.toString(each.operation()).equals(bar.part()))
                        .findFirst());
    }

    /** Returns what is there. */
    Optional<Subject> selectAt(int x, int y) {
        Optional<Subject> hit = viewer.canvas()
                .picture()
                .flatMap(picture -> picture.hitAt(x, y))
                .map(Tooltip::subject);
        hit.filter(subject -> subject.kind() == Subject.Kind.JOB && !subject.equals(look.selected()))
                .ifPresent(bar -> change(look.with(BoardLook::selected, bar), false));
        return hit;
    }

    void preview(Move move) {
        PlainLabels.set(status, Explanations.of(move));
        viewer.setLook(look.with(BoardLook::earlier, solution));
        viewer.show(Objects.requireNonNullElse(move.after(), solution), "");
    }

    /** A bar that is back where it was, or for which there is no room, writes nothing. */
    void drop(@Nullable Move move) {
        if (move == null
                || move.after() == null
                || selectedOperation().filter(move.placement()::equals).isPresent()
                || !actions.pin(move.placement())) {
            settle("");
        }
    }

    private void select(Placement operation) {
        change(
                look.with(
                        BoardLook::selected,
                        new Subject(Subject.Kind.JOB, operation.job(), Integer.toString(operation.operation()))),
                false);
    }

    private void press(Event pointer) {
        Subject hit = pointer.button != 1 || dragging.isActive()
                ? null
                : selectAt(pointer.x, pointer.y).orElse(null);
        if (hit != null && hit.kind() == Subject.Kind.JOB) {
            selectedOperation().ifPresent(bar -> dragging.grab(pointer, bar));
        } else if (hit != null
                && hit.kind() == Subject.Kind.GROUP
                && pointer.count == 1
                && viewer.canvas()
                        .picture()
                        .filter(picture -> picture.shareAt(pointer.x) < 0)
                        .isPresent()) {
            Set<String> folded = new HashSet<>(look.folded());
            if (!folded.remove(hit.name())) {
                folded.add(hit.name());
            }
            change(look.with(BoardLook::folded, folded), false);
        }
    }

    private boolean type(Event key) {
        int modifiers = key.stateMask & SWT.MODIFIER_MASK;
        int across = key.keyCode == SWT.ARROW_RIGHT ? 1 : key.keyCode == SWT.ARROW_LEFT ? -1 : 0;
        int down = key.keyCode == SWT.ARROW_DOWN ? 1 : key.keyCode == SWT.ARROW_UP ? -1 : 0;
        if (modifiers == SWT.SHIFT && (across != 0 || down != 0)) {
            dragging.step(across, down);
        } else if (modifiers == SWT.MOD1 && across != 0 && !dragging.isActive()) {
            selectedOperation()
                    .flatMap(at -> Placement.route(solution.schedule(), at.job()).stream()
                            .filter(other -> other.operation() == at.operation() + across)
                            .findFirst())
                    .ifPresent(this::select);
        } else if (modifiers == SWT.MOD1 && key.keyCode == 'f') {
            filter.setFocus();
        } else if (modifiers == SWT.MOD1 && key.keyCode == 'z') {
            actions.undo();
        } else if (key.character == SWT.CR) {
            dragging.drop();
        } else if (key.character == SWT.ESC && dragging.isActive()) {
            dragging.cancel();
            settle("");
        } else if (key.character == SWT.ESC) {
            change(look.with(BoardLook::selected, null), false);
        } else {
            return false;
        }
        key.doit = false;
        return true;
    }

    private void change(BoardLook next, boolean beyondSelection) {
        look = next;
        viewer.setLook(next);
        filter.show(next);
        Subject selected = next.selected();
        if (selected == null) {
            why.showPeak(solution);
        } else {
            board().ifPresent(board -> why.explain(selected.name(), board));
        }
        listeners.forEach(listener -> listener.accept(beyondSelection));
    }

    private void addColourings() {
        Combo colours = new Combo(viewer.tools(), SWT.READ_ONLY);
        colours.setItems(Arrays.stream(BoardLook.Colouring.values())
                .map(each -> "Colour by " + each.label())
                .toArray(String[]::new));
        colours.select(look.colouring().ordinal());
        colours.addListener(
                SWT.Selection,
                event -> change(
                        look.with(BoardLook::colouring, BoardLook.Colouring.values()[colours.getSelectionIndex()]),
                        false));
    }

    private static Button button(Composite parent, String label, String help, Runnable action) {
        Button button = new Button(parent, SWT.PUSH);
        button.setText(label);
        button.setToolTipText(help);
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }
}
