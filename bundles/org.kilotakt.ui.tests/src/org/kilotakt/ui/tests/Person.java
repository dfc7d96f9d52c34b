package org.kilotakt.ui.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.kilotakt.ui.editor.PlanEditor;

/** Sends real key and mouse events through the X server, 0.1 to 1 s apart. Not for the UI thread. */
final class Person {
    /** Only so that a broken feature fails its test instead of hanging the build. */
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private static final Random PACE = new Random(1);

    private Person() {}

    static void press(String... keys) {
        for (String key : keys) {
            act("key", key);
        }
    }

    static void type(String text) {
        text.codePoints().forEach(each -> act("type", "--", Character.toString(each)));
    }

    /** Such as a path, which a person would paste. */
    static void enter(String text) {
        act("type", "--", text);
    }

    static void point(Point at) {
        act("mousemove", "" + at.x, "" + at.y);
    }

    static void click(Point at, int times) {
        act("mousemove", "" + at.x, "" + at.y, "click", "--repeat", "" + times, "--delay", "60", "1");
    }

    static PlanEditor open(Path file, String text) throws IOException {
        Files.writeString(file, text);
        PlanEditor editor = see(() -> Planner.open(file));
        await("the focus in the editor", () -> Planner.textOf(editor).isFocusControl());
        return editor;
    }

    /** Where a click puts the caret before this character, which must be in view. */
    static Point placeOf(PlanEditor editor, int offset) {
        return see(() -> {
            StyledText text = Planner.textOf(editor);
            Point at = text.getLocationAtOffset(offset);
            return text.toDisplay(at.x + 1, at.y + text.getLineHeight() / 2);
        });
    }

    static String textOf(PlanEditor editor) {
        return see(() -> editor.document().get());
    }

    /** Also one of the system's dialogs. */
    static void awaitWindow(String title) {
        awaitHere(
                "a window named " + title,
                () -> xdotool("getactivewindow", "getwindowname").startsWith(title));
        pause(1000);
    }

    static void awaitLabel(String text) {
        await(
                "the words " + text,
                () -> Stream.of(Display.getCurrent().getShells())
                        .anyMatch(shell -> Planner.labels(shell).contains(text)));
    }

    static void await(String what, BooleanSupplier condition) {
        awaitHere(what, () -> see(condition::getAsBoolean));
    }

    static <T> T see(Supplier<T> look) {
        return PlatformUI.getWorkbench().getDisplay().syncCall(look::get);
    }

    static void pause(long millis) {
        long end = System.nanoTime() + 1_000_000 * millis;
        while (end - System.nanoTime() > 0) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
    }

    private static void awaitHere(String what, BooleanSupplier condition) {
        for (long end = System.nanoTime() + PATIENCE.toNanos(); !condition.getAsBoolean(); pause(50)) {
            assertTrue(
                    end - System.nanoTime() > 0,
                    () -> "never saw " + what + " in " + see(() -> Planner.labels(Planner.window())));
        }
    }

    /** Short pauses are the more common. */
    private static void act(String... words) {
        xdotool(words);
        pause(Math.round(100 * Math.pow(10, PACE.nextDouble())));
    }

    private static String xdotool(String... words) {
        try {
            Process tool = new ProcessBuilder(Stream.concat(Stream.of("xdotool"), Stream.of(words))
                            .toList())
                    .redirectErrorStream(true)
                    .start();
            return new String(tool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
