package org.kilotakt.language.syntax;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.kilotakt.model.Location;

/** The text of a file as its author wrote it. It is attached to the resource that was parsed from it. */
public final class SourceText extends AdapterImpl {
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    private static final Pattern CELL_START = Pattern.compile("<[^= ]");

    private final String name;
    private final Path folder;
    private final String text;
    private final int[] lineStarts;
    private final boolean hasCells;

    /**
     * @param name what diagnostics call it
     * @param folder what its paths are relative to
     */
    public SourceText(String name, Path folder, String text) {
        this.name = name;
        this.folder = folder;
        this.text = text;
        hasCells = CELL_START.matcher(text).find();
        lineStarts = IntStream.concat(
                        IntStream.of(0), LINE_END.matcher(text).results().mapToInt(end -> end.end()))
                .toArray();
    }

    public static SourceText of(Path file, String text) {
        Path folder = file.getParent();
        return new SourceText(file.toString(), folder == null ? Path.of("") : folder, text);
    }

    public static SourceText of(EObject element) {
        return (SourceText)
                EcoreUtil.getAdapter(RowCopy.written(element).eResource().eAdapters(), SourceText.class);
    }

    @Override
    public boolean isAdapterForType(Object type) {
        return type == SourceText.class;
    }

    /** A text that names files from the same folder. */
    public SourceText beside(String otherName, String otherText) {
        return new SourceText(otherName, folder, otherText);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The file that this one names. Either slash separates folders, so that a plan works on every system. */
    public Optional<Path> resolve(String path) {
        try {
            return Optional.of(folder.resolve(path.replace('\\', '/')));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** False only if it has none, which spares most plans the search. */
    boolean hasCells() {
        return hasCells;
    }

    public Location locate(int offset, int length) {
        int found = Arrays.binarySearch(lineStarts, offset);
        int line = found >= 0 ? found : -found - 2;
        return new Location(name, line + 1, offset - lineStarts[line] + 1, offset, length);
    }

    public String line(int number) {
        return text.substring(lineStarts[number - 1], number < lineStarts.length ? lineStarts[number] : text.length())
                .stripTrailing();
    }
}
