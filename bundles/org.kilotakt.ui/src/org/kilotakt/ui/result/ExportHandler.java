package org.kilotakt.ui.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.export.Export;
import org.kilotakt.report.files.Output;
import org.kilotakt.report.history.ResultPlace;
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
                    .ifPresent(folder -> Writing.run(
                            shell,
                            "Export",
                            List.of(input.file()),
                            output -> export(input, run, folder, stem, output)));
        }
        return null;
    }

    private static String export(ResultInput input, @Nullable Run run, Path folder, String stem, Output output)
            throws IOException {
        Export.Outcome outcome = Export.write(input.result(), run, folder, stem, output);
        Path file = folder.resolve(stem + ".result.json");
        Path copy = Files.exists(file) && Files.exists(input.file()) && Files.isSameFile(file, input.file())
                ? file
                : new ResultPlace(file, input.planName()).copy(input.result(), output);
        return Writing.listing(
                        folder,
                        Stream.concat(Stream.of(copy), outcome.files().stream()).toList())
                + (outcome.warning() == null ? "" : "\n\nBut " + outcome.warning() + ".");
    }
}
