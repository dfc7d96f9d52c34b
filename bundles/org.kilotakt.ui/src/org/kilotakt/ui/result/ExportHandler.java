package org.kilotakt.ui.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.exchange.files.OutputFiles;
import org.kilotakt.exchange.history.ResultPlace;
import org.kilotakt.model.Joined;
import org.kilotakt.model.result.Run;
import org.kilotakt.report.export.Export;
import org.kilotakt.ui.widgets.BusyWriting;
import org.kilotakt.ui.widgets.FolderField;
import org.kilotakt.ui.widgets.Form;

/** File &gt; Export: the result file, and the report, workbook, dispatch lists and charts of the run that is shown. */
public final class ExportHandler extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        if (HandlerUtil.getActiveEditorChecked(event) instanceof ResultEditor editor
                && editor.getEditorInput() instanceof ResultInput input) {
            Shell shell = editor.getSite().getShell();
            String stem = InputFiles.stemOf(input.file());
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
                    .ifPresent(folder -> BusyWriting.run(
                            shell,
                            "Export",
                            List.of(input.file()),
                            output -> export(input, run, folder, stem, output)));
        }
        return null;
    }

    private static String export(ResultInput input, @Nullable Run run, Path folder, String stem, OutputFiles output)
            throws IOException {
        Export.Outcome outcome = Export.write(input.result(), run, folder, stem, output);
        Path file = folder.resolve(stem + ".result.json");
        Path copy = Files.exists(file) && Files.exists(input.file()) && Files.isSameFile(file, input.file())
                ? file
                : new ResultPlace(file, input.planName()).copy(input.result(), output);
        return BusyWriting.listing(folder, Joined.prepend(copy, outcome.files()))
                + (outcome.warning() == null ? "" : "\n\nBut " + outcome.warning() + ".");
    }
}
