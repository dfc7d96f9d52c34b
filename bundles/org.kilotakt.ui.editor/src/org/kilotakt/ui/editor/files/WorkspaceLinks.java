package org.kilotakt.ui.editor.files;

import java.nio.file.Path;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;

/**
 * Gives files a place in the workspace, which markers need. Each file is linked by itself into one project: a project
 * in the planner's folder would leave files there, and a linked folder would have Eclipse scan all that lies below it.
 */
public final class WorkspaceLinks {
    private static final String PROJECT = "Plans";

    private WorkspaceLinks() {}

    public static IFile to(Path file) throws CoreException {
        Path absolute = file.toAbsolutePath().normalize();
        IFile link = folderFor(absolute).getFile(IPath.fromOSString(String.valueOf(absolute.getFileName())));
        if (link.exists()) {
            link.refreshLocal(IResource.DEPTH_ZERO, null);
        } else {
            link.createLink(IPath.fromPath(absolute), IResource.ALLOW_MISSING_LOCAL, null);
        }
        return link;
    }

    public static Path target(IFile link) {
        return link.getLocation().toPath();
    }

    /** Virtual folders mirror the path, so that files of one name do not collide. */
    private static IContainer folderFor(Path file) throws CoreException {
        IContainer parent = project();
        for (String name : String.valueOf(file.getParent()).split("[/\\\\:]+")) {
            if (!name.isEmpty()) {
                IFolder folder = parent.getFolder(IPath.fromOSString(name));
                if (!folder.exists()) {
                    folder.create(IResource.VIRTUAL, true, null);
                }
                parent = folder;
            }
        }
        return parent;
    }

    private static IProject project() throws CoreException {
        IProject project = ResourcesPlugin.getWorkspace().getRoot().getProject(PROJECT);
        if (!project.exists()) {
            project.create(null);
        }
        project.open(null);
        return project;
    }
}
