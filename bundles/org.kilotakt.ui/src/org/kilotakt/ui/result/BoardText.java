package org.kilotakt.ui.result;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.Board;
import org.kilotakt.api.Kilotakt;
import org.kilotakt.api.PlanException;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.UsageException;
import org.kilotakt.model.Location;
import org.kilotakt.model.Timeline;
import org.kilotakt.model.result.Placement;
import org.kilotakt.model.result.Run;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.files.Opener;

/** The board's side of the plan's text: it reads the pins from there, writes lines into it, and takes them back. */
final class BoardText {
    private final ResultEditor editor;
    private final ResultInput input;
    private final Display display = Display.getCurrent();
    private final Deque<Change> changes = new ArrayDeque<>();
    private int latest;
    private @Nullable Read read;

    private record Change(String before, String after) {}

    /** @param text that to which the pins' offsets refer; null if the plan was read from disk */
    private record Read(Board board, @Nullable String text) {}

    BoardText(ResultEditor editor, ResultInput input) {
        this.editor = editor;
        this.input = input;
    }

    /** Empty while the plan is being read for the first time, or after a change of the board's. */
    Optional<Board> board() {
        return Optional.ofNullable(read).map(Read::board);
    }

    /** @param then is told why there is no board, or else nothing */
    void load(Run run, Consumer<String> then) {
        int turn = ++latest;
        Optional<String> typed = openEditor().map(plan -> plan.document().get());
        Job.createSystem("Reading the board's plan", (ICoreRunnable) monitor -> {
                    Read loaded = null;
                    String fault = "";
                    try {
                        Path file = input.plan()
                                .filter(Files::isRegularFile)
                                .orElseThrow(() -> new IOException("its plan cannot be found"));
                        PlanFile plan = typed.isPresent()
                                ? Kilotakt.create().open(file, typed.get())
                                : Kilotakt.create().open(file);
                        loaded = new Read(
                                Board.of(plan, input.file().getFileName(), input.result(), run), typed.orElse(null));
                    } catch (IOException | PlanException | UsageException e) {
                        fault = "Orders cannot be moved or explained: "
                                + String.valueOf(e.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("");
                    }
                    deliver(turn, loaded, fault, then);
                })
                .schedule();
    }

    private void deliver(int turn, @Nullable Read loaded, String fault, Consumer<String> then) {
        if (!display.isDisposed()) {
            display.asyncExec(() -> {
                if (turn == latest) {
                    read = loaded;
                    then.accept(fault);
                }
            });
        }
    }

    /** Any earlier pin of the operation goes. */
    void pin(Placement at, Timeline timeline) {
        edit(text -> withLine(
                withoutPin(text, at, false),
                "pin " + quoted(at.job()) + " operation " + at.operation() + " on " + quoted(at.machine()) + " at "
                        + timeline.clock(at.slots().from())));
    }

    void unpin(Placement at) {
        edit(text -> withoutPin(text, at, true));
    }

    void append(String line) {
        edit(text -> withLine(text, line));
    }

    boolean canUndo() {
        return !changes.isEmpty();
    }

    void undo() {
        Change last = changes.pop();
        edit(text -> {
            if (!text.equals(last.after())) {
                throw new IllegalArgumentException("The plan has been edited since. Use Undo in its editor.");
            }
            return last.before();
        });
        changes.pop();
    }

    /** @throws IllegalArgumentException for a name that a plan cannot spell */
    static String quoted(String name) {
        if (name.contains("\"")) {
            throw new IllegalArgumentException(name + " has a quotation mark, so a plan's text cannot name it.");
        }
        return '"' + name + '"';
    }

    private static String withLine(String text, String line) {
        String end = text.contains("\r\n") ? "\r\n" : "\n";
        return text + (text.isEmpty() || text.endsWith("\n") ? "" : end) + line + end;
    }

    /** @param whole whether a pin that names no operation goes too, though it may hold others */
    private String withoutPin(String text, Placement at, boolean whole) {
        Read known = requireNonNull(read);
        Location pin = known.board().pinOf(at.job(), at.operation()).orElse(null);
        if (pin == null) {
            return text;
        }
        int end = pin.offset() + pin.length();
        if (!input.plan().orElseThrow().equals(Path.of(pin.file()))
                || known.text() != null && !text.equals(known.text())
                || end > text.length()
                || !text.startsWith("pin", pin.offset())) {
            throw new IllegalArgumentException("Change this pin in its text, at " + pin + ".");
        }
        if (!whole && text.substring(pin.offset(), end).matches("pin\\s+(\"[^\"]*\"|\\S+)")) {
            return text;
        }
        boolean alone = pin.offset() == 0 || text.charAt(pin.offset() - 1) == '\n';
        return text.substring(0, pin.offset())
                + (alone ? text.substring(end).replaceFirst("^[ \\t]*\\r?\\n", "") : text.substring(end));
    }

    /** A plan without other unsaved changes is saved, so that git sees the line at once. */
    private void edit(UnaryOperator<String> change) {
        IWorkbenchPage page = editor.getSite().getPage();
        PlanEditor plan = openEditor()
                .or(() -> input.plan().flatMap(file -> Opener.edit(page, file)).map(PlanEditor.class::cast))
                .orElseThrow(() -> new IllegalArgumentException("The plan cannot be opened."));
        page.activate(editor);
        plan.followDisk();
        boolean saved = !plan.isDirty();
        String before = plan.document().get();
        String after = change.apply(before);
        plan.replaceText(after);
        changes.push(new Change(before, after));
        read = null;
        if (saved) {
            plan.doSave(null);
        }
    }

    private Optional<PlanEditor> openEditor() {
        return Arrays.stream(editor.getSite().getPage().getEditorReferences())
                .map(open -> open.getEditor(false))
                .filter(PlanEditor.class::isInstance)
                .map(PlanEditor.class::cast)
                .filter(plan -> input.plan().filter(plan.file()::equals).isPresent())
                .findFirst();
    }
}
