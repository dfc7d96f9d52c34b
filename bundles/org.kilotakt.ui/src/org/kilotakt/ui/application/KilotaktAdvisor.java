package org.kilotakt.ui.application;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.IWorkbenchConfigurer;
import org.eclipse.ui.application.IWorkbenchWindowConfigurer;
import org.eclipse.ui.application.WorkbenchAdvisor;
import org.eclipse.ui.application.WorkbenchWindowAdvisor;
import org.eclipse.ui.ide.IDE;
import org.kilotakt.ui.editor.OpenPlans;
import org.kilotakt.ui.files.RecentFiles;
import org.kilotakt.ui.files.UnsavedWork;
import org.kilotakt.ui.solve.SolveJob;
import org.kilotakt.ui.welcome.StartupContent;

/** What happens when the workbench starts and ends. */
final class KilotaktAdvisor extends WorkbenchAdvisor {
    /** The Problems view takes these from the registry, which only the Eclipse IDE's own application fills. */
    private static final Map<String, String> PROBLEM_IMAGES = Map.of(
            "IMG_OBJS_ERROR_PATH", "obj16/error_tsk.svg",
            "IMG_OBJS_WARNING_PATH", "obj16/warn_tsk.svg",
            "IMG_OBJS_INFO_PATH", "obj16/info_tsk.svg");

    private final Path subject;

    KilotaktAdvisor(Path subject) {
        this.subject = subject;
    }

    @Override
    public void initialize(IWorkbenchConfigurer configurer) {
        IDE.registerAdapters();
        PROBLEM_IMAGES.forEach(
                (key, file) -> ResourceLocator.imageDescriptorFromBundle("org.eclipse.ui.ide", "icons/full/" + file)
                        .ifPresent(image -> configurer.declareImage(key, image, true)));
    }

    @Override
    public String getInitialWindowPerspectiveId() {
        return PlanPerspective.ID;
    }

    @Override
    public WorkbenchWindowAdvisor createWorkbenchWindowAdvisor(IWorkbenchWindowConfigurer configurer) {
        return new PlanWindow(configurer);
    }

    @Override
    public void postStartup() {
        IWorkbenchPage page = PlatformUI.getWorkbench().getWorkbenchWindows()[0].getActivePage();
        Display.getCurrent().asyncExec(() -> {
            StartupContent.show(page, subject);
            OpenPlans.recover(page);
        });
    }

    @Override
    public boolean preShutdown() {
        Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .forEach(window -> RecentFiles.keep(window.getActivePage()));
        RecentFiles.save();
        return Stream.of(PlatformUI.getWorkbench().getWorkbenchWindows())
                .allMatch(window -> UnsavedWork.settle(window.getActivePage()));
    }

    @Override
    public void postShutdown() {
        try {
            SolveJob.stopAndWait();
            ResourcesPlugin.getWorkspace().save(true, null);
        } catch (CoreException e) {
            ILog.get().log(e.getStatus());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
