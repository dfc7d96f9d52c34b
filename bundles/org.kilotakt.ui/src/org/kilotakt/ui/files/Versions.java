package org.kilotakt.ui.files;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.TimeZone;
import org.eclipse.compare.CompareConfiguration;
import org.eclipse.compare.CompareEditorInput;
import org.eclipse.compare.CompareUI;
import org.eclipse.compare.IEncodedStreamContentAccessor;
import org.eclipse.compare.ITypedElement;
import org.eclipse.compare.structuremergeviewer.DiffNode;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchPage;
import org.jspecify.annotations.Nullable;
import org.kilotakt.series.TextFiles;
import org.kilotakt.ui.editor.files.LocalHistory;
import org.kilotakt.ui.widgets.Form;

/** Sets a file's text beside an earlier one: from git, or from before a save. */
final class Versions {
    private static final int MOST_BYTES = 20_000_000;

    private Versions() {}

    private record Side(String name, String text) implements ITypedElement, IEncodedStreamContentAccessor {
        @Override
        public String getName() {
            return name;
        }

        @Override
        public @Nullable Image getImage() {
            return null;
        }

        @Override
        public String getType() {
            return TEXT_TYPE;
        }

        @Override
        public InputStream getContents() {
            return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public String getCharset() {
            return StandardCharsets.UTF_8.name();
        }
    }

    static void compareWithGit(Shell shell, Path file) throws IOException {
        Path real = file.toRealPath();
        FileRepositoryBuilder finder =
                new FileRepositoryBuilder().findGitDir(real.resolveSibling("").toFile());
        if (finder.getGitDir() == null) {
            throw new IOException("it is in no git repository");
        }
        try (Repository git = finder.build()) {
            ObjectId committed = git.resolve("HEAD:"
                    + git.getWorkTree()
                            .toPath()
                            .toRealPath()
                            .relativize(real)
                            .toString()
                            .replace(File.separatorChar, '/'));
            if (committed == null) {
                throw new IOException("it has not been committed");
            }
            compare(
                    shell,
                    new Side(
                            "Git's version",
                            TextFiles.decode(git.open(committed).getCachedBytes(MOST_BYTES))),
                    file);
        }
    }

    static void compareWithEarlier(IWorkbenchPage page, Path plan) throws IOException {
        Shell shell = page.getWorkbenchWindow().getShell();
        List<Path> versions = LocalHistory.versionsOf(plan);
        if (versions.isEmpty()) {
            throw new IOException("it has not been saved over here yet");
        }
        DateTimeFormatter clock = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss")
                .withZone(TimeZone.getDefault().toZoneId());
        String[] times = versions.stream()
                .map(version -> "Until "
                        + clock.format(Instant.ofEpochMilli(Long.parseLong(String.valueOf(version.getFileName())))))
                .toArray(String[]::new);
        Integer chosen = new Form<Integer>(shell, "Local History of " + plan.getFileName(), "Compare", 1, area -> {
                    Combo list = new Combo(area, SWT.READ_ONLY);
                    list.setItems(times);
                    list.select(0);
                    return list::getSelectionIndex;
                })
                .ask()
                .orElse(null);
        if (chosen != null) {
            compare(shell, new Side(times[chosen], Files.readString(versions.get(chosen))), plan);
        }
    }

    private static void compare(Shell shell, Side earlier, Path file) throws IOException {
        Side now = new Side("As it is saved now", TextFiles.read(file, MOST_BYTES));
        if (earlier.text().lines().toList().equals(now.text().lines().toList())) {
            MessageDialog.openInformation(
                    shell,
                    "Compare",
                    LegacyActionTools.escapeMnemonics(file.getFileName() + " has not changed since."));
            return;
        }
        CompareConfiguration sides = new CompareConfiguration();
        sides.setLeftLabel(earlier.name());
        sides.setRightLabel(now.name());
        sides.setLeftEditable(false);
        sides.setRightEditable(false);
        CompareEditorInput input = new CompareEditorInput(sides) {
            @Override
            protected Object prepareInput(IProgressMonitor monitor) {
                return new DiffNode(earlier, now);
            }
        };
        input.setTitle("Changes of " + file.getFileName());
        CompareUI.openCompareEditor(input);
    }
}
