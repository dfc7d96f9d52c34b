package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Table;
import org.eclipse.ui.IPageLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.ProblemsView;
import org.kilotakt.ui.editor.ReferencesView;
import org.kilotakt.ui.editor.SeriesView;
import org.kilotakt.ui.editor.StatesView;

/** With real events. Its name keeps it out of the quick tests; releng/at-pace runs it. */
@InWorkbench
@ExtendWith(BesideTheWindow.class)
class TypingAtPace {
    private static final String PLAN = """
            horizon from 2025-03-17 00:00 for 3 h step 1 h zone "Europe/Berlin"
            let spot = [30, 10, 20] ct/kWh  tariff grid { buy at spot }
            product bolt { demand exactly 5 pcs  rate 5 pcs/h }
            machine press {
              state off
              state on { power 1000 kW  produces }
              transition on -> off  transition off -> on
              initial off  makes bolt
            }
            machine saw
            job frame {
              operation on saw takes 1 h power 2000 kW
              operation on saw takes 1 h power 3000 kW
            }
            objective cost = minimize energy_cost
            """;

    @Test
    void typingOverANumberChangesOnlyThatNumber(@TempDir Path folder) throws IOException {
        PlanEditor editor = Person.open(folder.resolve("week.plan"), PLAN);
        for (String number : List.of("1000", "3000")) {
            Person.click(Person.placeOf(editor, PLAN.indexOf(number) + 1), 2);
            for (String key : List.of("4", "7", "1", "1")) {
                Person.press(key);
                Person.pause(500);
            }
        }
        assertEquals(PLAN.replace("1000", "4711").replace("3000", "4711"), Person.textOf(editor));
    }

    /** Half of the edits are in numbers, so that the plan mostly stays valid and all views have work. */
    @Test
    void fiveHundredKeystrokesWithEveryViewOpenGiveExactlyTheirText(@TempDir Path folder) throws IOException {
        PlanEditor editor = Person.open(folder.resolve("week.plan"), PLAN);
        Person.click(Person.placeOf(editor, PLAN.indexOf("bolt") + 1), 1);
        Person.press("ctrl+shift+g");
        StringBuilder expected = new StringBuilder(PLAN);
        Random random = new Random(18);
        List<String> views =
                List.of(StatesView.ID, SeriesView.ID, ProblemsView.ID, ReferencesView.ID, IPageLayout.ID_PROGRESS_VIEW);
        for (int keys = 0, round = 0; keys < 500; round++) {
            String view = views.get(round % views.size());
            Person.see(() -> {
                Planner.page().bringToTop(Planner.page().findView(view));
                return view;
            });
            List<Integer> places = Pattern.compile(random.nextBoolean() ? "(?<=power )\\d" : "\\w")
                    .matcher(expected)
                    .results()
                    .map(MatchResult::start)
                    .toList();
            int caret = places.get(random.nextInt(places.size()));
            // Two quick clicks in one place would be a double click.
            Person.pause(400);
            Person.click(Person.placeOf(editor, caret), 1);
            keys += edit(expected, caret, random);
            String text = expected.toString();
            Person.await("the text " + text, () -> editor.document().get().equals(text));
        }
        Person.press("ctrl+s");
        Person.await("the text saved", () -> !editor.isDirty());
        assertEquals(expected.toString(), Files.readString(editor.file()));
    }

    /** Types some signs, and takes most of them back. Returns the number of keys. */
    private static int edit(StringBuilder expected, int caret, Random random) {
        String signs = Character.isDigit(expected.charAt(caret)) ? "123456789" : "abcxyz_09";
        int typed = 2 + random.nextInt(7);
        for (int index = 0; index < typed; index++) {
            char sign = signs.charAt(random.nextInt(signs.length()));
            Person.type(String.valueOf(sign));
            expected.insert(caret + index, sign);
        }
        int erased = signs.startsWith("1") ? typed - random.nextInt(2) : typed - random.nextInt(8) / 7;
        IntStream.range(0, erased).forEach(any -> Person.press("BackSpace"));
        expected.delete(caret + typed - erased, caret + typed);
        return typed + erased;
    }

    @Test
    void aSolveThatEndsLeavesTheCaretWhereItIs(@TempDir Path folder) throws IOException {
        // It uses all of its time limit.
        Path examples = Path.of(System.getProperty("kilotakt.root"), "examples");
        String plan =
                Files.readString(examples.resolve("metal-bending.plan")).replace("\"data/", "\"" + examples + "/data/");
        PlanEditor editor = Person.open(folder.resolve("week.plan"), plan);
        Person.press("ctrl+End", "ctrl+r");
        Person.awaitWindow("Solve");
        Person.press("alt+t", "ctrl+a", "1", "5", "Return");
        Person.awaitWindow("Solving");
        Person.press("ctrl+Prior");
        Person.await("the plan in front", () -> Planner.textOf(editor).isFocusControl());
        assertFalse(Person.see(() -> Planner.can(SolveTest.SOLVE)), "the solve has ended too soon");
        StringBuilder typed = new StringBuilder("//");
        Person.type("//");
        for (int after = 0; after < 4; after += Person.see(() -> Planner.can(SolveTest.SOLVE)) ? 1 : 0) {
            Person.type("x");
            typed.append('x');
        }
        assertEquals(plan + typed, Person.textOf(editor));
    }

    @Test
    void aClickInTheOutlineAndAReferenceLeadToWhereTheTextNowIs(@TempDir Path folder) throws IOException {
        PlanEditor editor = Person.open(folder.resolve("week.plan"), PLAN);
        Person.click(Person.placeOf(editor, PLAN.indexOf("bolt") + 1), 1);
        Person.press("ctrl+shift+g", "ctrl+Home", "Return", "Return");

        Person.click(
                Person.see(() -> middleOf(
                        Planner.row("machine saw").getParent(),
                        Planner.row("machine saw").getBounds())),
                1);
        Person.await(
                "saw selected", () -> Planner.textOf(editor).getSelectionText().equals("saw"));

        Person.click(
                Person.see(() -> {
                    Table usages =
                            Planner.visible(Table.class, Planner.window()).get(0);
                    return middleOf(usages, usages.getItem(1).getBounds());
                }),
                2);
        Person.await(
                "the use selected",
                () -> Planner.textOf(editor)
                        .getSelection()
                        .equals(new Point(PLAN.lastIndexOf("bolt") + 2, PLAN.lastIndexOf("bolt") + 6)));
    }

    @Test
    void allOfALongHelpIsShown(@TempDir Path folder) throws IOException {
        Person.open(folder.resolve("week.plan"), "machine m {\n  divides");
        Person.press("ctrl+End", "BackSpace", "ctrl+space");
        Supplier<Optional<StyledText>> help =
                () -> Stream.of(Display.getCurrent().getShells())
                        .filter(shell -> shell != Planner.window())
                        .flatMap(shell -> Planner.visible(StyledText.class, shell).stream())
                        .findFirst();
        Person.await("the help", () -> help.get().isPresent());

        assertTrue(Person.see(() -> {
            StyledText text = help.get().orElseThrow();
            Rectangle used = text.getTextBounds(0, text.getCharCount() - 1);
            return used.height > text.getLineHeight()
                    && text.getClientArea().union(used).equals(text.getClientArea());
        }));
        Person.press("Escape");
    }

    @Test
    void conflictMarkersAndSeveralMistakesAreListedAsWhatTheyAre(@TempDir Path folder) throws IOException {
        PlanEditor editor = Person.open(folder.resolve("week.plan"), PLAN);
        Files.writeString(editor.file(), "<<<<<<< HEAD\n" + PLAN + "=======\n>>>>>>> main\n");
        Person.await(
                "the conflict",
                () -> Typist.markers().size() == 1
                        && Typist.markers()
                                .get(0)
                                .getAttribute(IMarker.MESSAGE, "")
                                .contains("merge conflict"));

        // As after git merge --abort.
        Files.writeString(editor.file(), PLAN);
        Person.await("no error", () -> Typist.markers().isEmpty());

        for (String word : List.of("rate", "/kWh", "_cost", "n saw takes 1 h power 2")) {
            Person.click(Person.placeOf(editor, Person.textOf(editor).indexOf(word) + 3), 1);
            Person.type("q");
        }
        Person.await("four errors", () -> Typist.markers().size() == 4);
    }

    private static Point middleOf(Control control, Rectangle part) {
        return control.toDisplay(part.x + 30, part.y + part.height / 2);
    }
}
