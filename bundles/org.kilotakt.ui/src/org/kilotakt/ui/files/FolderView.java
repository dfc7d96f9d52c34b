package org.kilotakt.ui.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Listener;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;
import org.kilotakt.ui.editor.FolderCheck;
import org.kilotakt.ui.editor.files.DataViewer;
import org.kilotakt.ui.editor.files.DiskWatch;
import org.kilotakt.ui.result.ResultFiles;

/** The plans and results in a folder. */
public final class FolderView extends ViewPart {
    public static final String ID = "org.kilotakt.ui.plans";

    private @Nullable TreeViewer viewer;

    static void show(IWorkbenchPage page, Path folder, Path selected) {
        try {
            if (page.showView(ID, null, IWorkbenchPage.VIEW_VISIBLE) instanceof FolderView view) {
                view.list(folder, selected);
            }
        } catch (PartInitException e) {
            ILog.get().log(e.getStatus());
        }
    }

    public static void refresh(IWorkbenchPage page) {
        if (page.findView(ID) instanceof FolderView view && view.viewer != null) {
            view.viewer.refresh();
        }
    }

    public static Optional<Path> shownIn(IWorkbenchPage page) {
        return page.findView(ID) instanceof FolderView view && view.viewer != null
                ? Optional.ofNullable((Path) view.viewer.getInput())
                : Optional.empty();
    }

    @Override
    public void createPartControl(Composite parent) {
        TreeViewer tree = new TreeViewer(parent, SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL);
        tree.setContentProvider(new FolderContent());
        tree.setLabelProvider(LabelProvider.createTextImageProvider(
                entry -> String.valueOf(((Path) entry).getFileName()), entry -> icon((Path) entry)));
        tree.addOpenListener(event -> {
            if (tree.getStructuredSelection().getFirstElement() instanceof Path entry) {
                if (Files.isDirectory(entry)) {
                    tree.setExpandedState(entry, !tree.getExpandedState(entry));
                } else if (FolderContent.isData(entry)) {
                    DataViewer.open(getSite().getPage(), entry, 0);
                } else {
                    Opener.show(getSite().getPage(), entry);
                }
            }
        });
        // Other programs add and remove files while the window is in the background.
        Listener refresh = event -> tree.refresh();
        Shell window = getSite().getShell();
        window.addListener(SWT.Activate, refresh);
        DiskWatch watch = new DiskWatch(() -> FolderCheck.folder().stream().toList(), tree::refresh);
        tree.getTree().addDisposeListener(event -> {
            watch.close();
            window.removeListener(SWT.Activate, refresh);
        });
        new FileMenu(getSite().getPage(), tree);
        viewer = tree;
        // A view that was closed and is shown again has no folder yet.
        FolderCheck.folder().ifPresent(folder -> list(folder, folder));
    }

    @Override
    public void setFocus() {
        if (viewer != null) {
            viewer.getControl().setFocus();
        }
    }

    private void list(Path folder, Path selected) {
        if (viewer != null) {
            viewer.setInput(folder);
            viewer.setSelection(new StructuredSelection(selected), true);
            setPartName("Plans in " + Objects.requireNonNullElse(folder.getFileName(), folder));
            setTitleToolTip(folder.toString());
        }
    }

    private Image icon(Path entry) {
        if (FolderContent.isData(entry)) {
            return PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJ_FILE);
        }
        if (ResultFiles.isOne(entry)) {
            return JFaceResources.getResources()
                    .create(ResourceLocator.imageDescriptorFromBundle(FolderView.class, "icons/result.svg")
                            .orElseThrow());
        }
        return Files.isDirectory(entry)
                ? PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_OBJ_FOLDER)
                : getTitleImage();
    }
}
