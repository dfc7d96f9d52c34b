package org.kilotakt.ui.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.jspecify.annotations.Nullable;
import org.kilotakt.exchange.history.ResultPlace;
import org.kilotakt.ui.editor.files.DataViewer;
import org.kilotakt.ui.result.ResultFiles;

/** A folder's plans, each above its results, and then its subfolders, read only when the tree unfolds them. */
final class FolderContent implements ITreeContentProvider {
    @Override
    public Object[] getElements(Object folder) {
        return getChildren(folder);
    }

    @Override
    public Object[] getChildren(Object folder) {
        File[] entries = ((Path) folder).toFile().listFiles(FolderContent::isListed);
        return Arrays.stream(entries == null ? new File[0] : entries)
                .sorted(Comparator.comparing(File::isDirectory)
                        .thenComparing(entry -> entry.getName().split("\\.", 2)[0], String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(entry -> !entry.getName().endsWith(".plan"))
                        .thenComparing(File::getName, String.CASE_INSENSITIVE_ORDER))
                .map(File::toPath)
                .toArray();
    }

    @Override
    public @Nullable Object getParent(Object entry) {
        return ((Path) entry).getParent();
    }

    @Override
    public boolean hasChildren(Object entry) {
        return Files.isDirectory((Path) entry);
    }

    private static boolean isListed(File entry) {
        return !entry.isHidden()
                && (entry.isDirectory() && !entry.getName().matches(".*\\.(sweep|history)")
                        || entry.getName().endsWith(".plan")
                        || entry.isFile() && DataViewer.shows(entry.toPath()));
    }

    /** A JSON file may be either data or a result, and only its content tells. */
    static boolean isData(Path entry) {
        return DataViewer.shows(entry) && !isResult(entry);
    }

    private static boolean isResult(Path entry) {
        try {
            return ResultFiles.isOne(entry) && ResultPlace.holdsResult(entry);
        } catch (IOException e) {
            return false;
        }
    }
}
