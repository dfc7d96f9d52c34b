package org.kilotakt.ui.result;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.history.ResultHistory;
import org.kilotakt.model.result.Subject;
import org.kilotakt.report.HistoryTable;
import org.kilotakt.report.ReportTable;
import org.kilotakt.ui.editor.PlanEditor;
import org.kilotakt.ui.editor.files.Notice;
import org.kilotakt.ui.widgets.Busy;
import org.kilotakt.ui.widgets.Form;

/** Plan &gt; History: the kept results of the plan or result in front, of which the planner opens one. */
public final class HistoryHandler extends AbstractHandler {
    private static final int MOST_ROWS = 14;

    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IEditorPart active = HandlerUtil.getActiveEditorChecked(event);
        choose(active, "Open", 0)
                .ifPresent(file -> ResultFiles.open(active.getSite().getPage(), file));
        return null;
    }

    /** @param usual the row that is selected at first, counted from the latest result */
    static Optional<Path> choose(IEditorPart active, String action, int usual) {
        Shell shell = active.getSite().getShell();
        ResultHistory history = historyOf(active);
        try {
            ReportTable figures = Busy.until(
                    () -> HistoryTable.of(history, TimeZone.getDefault().toZoneId()));
            if (figures.rows().isEmpty()) {
                MessageDialog.openInformation(shell, "History", "This plan has no results yet.");
            } else {
                return choose(
                        shell,
                        history,
                        figures,
                        action,
                        Math.min(usual, figures.rows().size() - 1));
            }
        } catch (InvocationTargetException e) {
            Notice.error(
                    shell,
                    "History",
                    history.folder() + " cannot be read: "
                            + Notice.reason(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException e) {
            // The planner cancelled the wait.
        }
        return Optional.empty();
    }

    private static ResultHistory historyOf(IEditorPart active) {
        if (active.getEditorInput() instanceof ResultInput result) {
            return result.isInHistory()
                    ? new ResultHistory(result.file().resolveSibling(""))
                    : ResultHistory.beside(result.file(), result.planName());
        }
        Path plan = ((PlanEditor) active).file();
        return ResultHistory.beside(plan, InputFiles.stemOf(plan));
    }

    private static Optional<Path> choose(
            Shell shell, ResultHistory history, ReportTable figures, String action, int usual) {
        return new Form<Path>(shell, "History of " + history.plan(), action, 1, area -> {
                    TablePane table = new TablePane(area);
                    table.show(figures);
                    table.fitHeight(MOST_ROWS);
                    GridDataFactory.fillDefaults()
                            .grab(true, true)
                            .hint(900, SWT.DEFAULT)
                            .applyTo(table.control());
                    AtomicReference<Subject> chosen =
                            new AtomicReference<>(figures.rows().get(usual).subject());
                    table.select(requireNonNull(chosen.get()));
                    area.getDisplay().asyncExec(table::setFocus);
                    table.onSubject(SWT.Selection, chosen::set);
                    table.onSubject(
                            SWT.DefaultSelection,
                            any -> area.getShell().getDefaultButton().notifyListeners(SWT.Selection, new Event()));
                    return () -> Path.of(requireNonNull(chosen.get()).name());
                })
                .ask();
    }
}
