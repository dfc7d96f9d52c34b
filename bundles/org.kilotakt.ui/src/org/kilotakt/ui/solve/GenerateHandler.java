package org.kilotakt.ui.solve;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.commands.ExecutionException;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.kilotakt.api.PlanFile;
import org.kilotakt.api.SolveOptions;
import org.kilotakt.api.Target;
import org.kilotakt.exchange.files.InputFiles;
import org.kilotakt.ui.widgets.BusyWriting;
import org.kilotakt.ui.widgets.FolderField;
import org.kilotakt.ui.widgets.Form;

/** Writes the program for the text in the editor. */
public final class GenerateHandler extends AbstractHandler {
    private static final Map<Target, String> TARGETS = new EnumMap<>(
            Map.of(Target.MPS, "MPS file", Target.LP, "LP file", Target.JAVA, "Java project on OR-Tools"));

    private record Order(Target target, SolveOptions options, Path folder) {}

    @Override
    public @Nullable Object execute(ExecutionEvent event) throws ExecutionException {
        IEditorPart active = HandlerUtil.getActiveEditorChecked(event);
        Shell shell = active.getSite().getShell();
        CheckedPlan.of(active)
                .map(CheckedPlan::plan)
                .ifPresent(plan -> ask(shell, plan)
                        .ifPresent(order -> BusyWriting.run(
                                shell,
                                "Generate",
                                plan.inputs(order.options()),
                                output -> BusyWriting.listing(
                                        order.folder(),
                                        plan.generate(order.target(), order.options())
                                                .writeTo(order.folder(), output)))));
        return null;
    }

    private static Optional<Order> ask(Shell shell, PlanFile plan) {
        SolveChoice last = SolveChoices.lastFor(plan.path());
        return new Form<Order>(shell, "Generate from " + plan.path().getFileName(), "Generate", 3, area -> {
                    Combo target = StudyFields.combo(area, "&What:", List.copyOf(TARGETS.values()), null);
                    StudyFields fields = new StudyFields(area, plan, last);
                    FolderField folder = new FolderField(
                            area, plan.path().resolveSibling(InputFiles.stemOf(plan.path()) + "-model"), () -> {});
                    return () -> new Order(
                            Target.values()[target.getSelectionIndex()],
                            fields.with(last.timeLimit()).options(),
                            folder.needed());
                })
                .ask();
    }
}
