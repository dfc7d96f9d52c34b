package org.kilotakt.ui.result;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.ResultJson;
import org.kilotakt.report.export.Export;
import org.kilotakt.ui.widgets.FolderField;
import org.kilotakt.ui.widgets.Form;
import org.kilotakt.ui.widgets.Writing;

/** File &gt; Export: the result file, and the report, workbook, dispatch lists and charts of the run that is shown. */
public final class ExportHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditorChecked(event) instanceof ResultEditor editor
                && editor.getEditorInput() instanceof ResultInput input) {
            Shell shell = editor.getSite().getShell();
            String stem = Export.stemOf(input.file());
            Run run = editor.shownRun().orElse(null);
            new Form<Path>(
                            shell,
                            "Export " + input.getName(),
                            "Export",
                            3,
                            area -> new FolderField(
                                            area,
                                            input.file().toAbsolutePath().resolveSibling(stem + "-export"),
                                            () -> {})::needed)
                    .ask()
                    .ifPresent(folder -> Writing.run(shell, "Export", () -> {
                        Export.Outcome outcome = Export.write(input.result(), run, folder, stem);
                        Path file = folder.resolve(stem + ".result.json");
                        ResultJson.write(input.result(), file);
                        return Writing.listing(
                                        folder,
                                        Stream.concat(Stream.of(file), outcome.files().stream())
                                                .toList())
                                + (outcome.warning() == null ? "" : "\n\nBut " + outcome.warning() + ".");
                    }));
        }
        return null;
    }
}
