package org.kilotakt.ui.solve;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Spinner;
import org.eclipse.swt.widgets.Text;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.PlanToday;
import org.kilotakt.api.Replanning;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.model.result.Assessment;
import org.kilotakt.model.result.Result;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.widgets.Busy;
import org.kilotakt.ui.widgets.Form;

/** Asks for the study, the variant, the time limit and the baseline, and when a plan is solved again, for what must stay. */
final class SolveDialog {
    private static final int LONGEST_SECONDS = 7 * 24 * 3600;

    private SolveDialog() {}

    record Answer(SolveChoice choice, SolveOptions options) {
        /** While the dialog is still open, so that a slip does not cost what was typed. */
        Answer checkedAgainst(PlanFile plan, boolean hasTypedInput) {
            try {
                if (hasTypedInput) {
                    Busy.until(() -> plan.warnings(options));
                }
                return this;
            } catch (InvocationTargetException e) {
                throw new IllegalArgumentException(
                        Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
            } catch (InterruptedException e) {
                throw new IllegalArgumentException("The check of these settings was cancelled.", e);
            }
        }
    }

    /** Empty if the planner cancels. */
    static Optional<Answer> ask(Shell parent, PlanFile plan, SolveChoice last) {
        return new Form<Answer>(parent, "Solve " + plan.path().getFileName(), "Solve", 2, area -> {
                    Supplier<SolveChoice> choice = choice(area, plan, last);
                    BaselineField baseline = new BaselineField(area, plan);
                    return () -> new Answer(
                                    choice.get(), baseline.applyTo(choice.get().options()))
                            .checkedAgainst(plan, baseline.isGiven());
                })
                .ask();
    }

    /** @param file holds the result */
    static Optional<Answer> askAgain(Shell parent, PlanFile plan, Path file, Result result, Run run) {
        SolveChoice last = new SolveChoice(
                result.study(),
                result.variant(),
                SolveChoices.lastFor(plan.path()).timeLimit());
        return new Form<Answer>(parent, "Solve " + plan.path().getFileName() + " again", "Solve", 2, area -> {
                    Text time = text(
                            area,
                            "&Frozen until:",
                            result.frozenUntil()
                                    .orElse(result.backdrop().timeline().clock(0)),
                            "What has begun before this time stays as it was.");
                    Combo pins = list(
                            area,
                            "&Pinned:",
                            pinnable(run),
                            true,
                            "Machines, jobs, products, generators and batteries that stay as planned, with commas between.");
                    Text cost = text(
                            area,
                            "&Cost of a change:",
                            "0",
                            "Added to the first objective, in its unit, for each hour of planned work that moves.");
                    Combo promised = list(
                            area,
                            "P&romise for:",
                            addedJobs(plan, result, run),
                            false,
                            "A job that was added to the plan since. You get its earliest end, what it costs, and what it delays.");
                    Supplier<SolveChoice> choice = choice(area, plan, last);
                    BaselineField baseline = new BaselineField(area, plan);
                    return () -> {
                        if (!cost.getText().strip().matches("\\d+(\\.\\d+)?")) {
                            throw new IllegalArgumentException("The cost of a change is a number such as 0 or 2.5.");
                        }
                        return new Answer(
                                        choice.get(),
                                        baseline.applyTo(choice.get().options())
                                                .withOverrides(result.overrides())
                                                .withReplanning(Replanning.from(file)
                                                        .withRun(run.name())
                                                        .at(time.getText())
                                                        .promising(
                                                                promised.getText()
                                                                                .isBlank()
                                                                        ? null
                                                                        : promised.getText()
                                                                                .strip())
                                                        .withPins(Arrays.stream(pins.getText()
                                                                        .split(","))
                                                                .map(String::strip)
                                                                .filter(name -> !name.isEmpty())
                                                                .toList())
                                                        .withChangeCost(Double.parseDouble(cost.getText()))))
                                .checkedAgainst(plan, true);
                    };
                })
                .ask();
    }

    private static Supplier<SolveChoice> choice(Composite area, PlanFile plan, SolveChoice last) {
        StudyFields fields = new StudyFields(area, plan, last);
        new Label(area, SWT.NONE).setText("&Time limit in seconds:");
        Spinner seconds = new Spinner(area, SWT.BORDER);
        seconds.setValues((int) last.timeLimit().toSeconds(), 1, LONGEST_SECONDS, 0, 10, 60);
        seconds.setToolTipText("For the whole study. When it is up, you get the best schedule so far.");
        StudyFields.spread(seconds);
        return () -> fields.with(Duration.ofSeconds(seconds.getSelection()));
    }

    private static List<String> pinnable(Run run) {
        return Stream.ofNullable(run.solution())
                .flatMap(solution -> Stream.of(
                                solution.schedule().machines().keySet().stream(),
                                solution.schedule().dispatch().keySet().stream(),
                                solution.assessment().outputs().stream().map(Assessment.Output::product),
                                solution.assessment().jobs().stream().map(Assessment.Completion::job))
                        .flatMap(names -> names))
                .toList();
    }

    /** The plan has just been checked, so it need not be read again. */
    private static List<String> addedJobs(PlanFile plan, Result result, Run run) {
        Set<String> known = Set.copyOf(pinnable(run));
        return PlanToday.of(result, plan).jobs().stream()
                .filter(job -> !known.contains(job))
                .toList();
    }

    /** @param several whether a choice adds to what is there */
    private static Combo list(Composite area, String label, List<String> names, boolean several, String help) {
        new Label(area, SWT.NONE).setText(label);
        Combo list = new Combo(area, SWT.DROP_DOWN);
        list.setItems(names.toArray(String[]::new));
        list.setToolTipText(help);
        StudyFields.spread(list);
        AtomicReference<String> typed = new AtomicReference<>("");
        list.addListener(SWT.KeyUp, event -> typed.set(list.getText()));
        list.addListener(SWT.Selection, event -> {
            if (several) {
                list.setText(typed.updateAndGet(before -> (before.isBlank() ? "" : before + ", ") + list.getText()));
            }
        });
        return list;
    }

    private static Text text(Composite area, String label, String initial, String help) {
        new Label(area, SWT.NONE).setText(label);
        Text text = new Text(area, SWT.BORDER);
        text.setText(initial);
        text.setToolTipText(help);
        StudyFields.spread(text);
        return text;
    }
}
